//! Doing to our picture what was done to theirs, and then comparing.
//!
//! Ours is [scaled](Scaling) onto the screenshot's pixels. Where it leaves those open, as at the
//! frame, it takes theirs. It then has to be a picture that their [compression](jpeg) would turn
//! into theirs. The least change that makes it one is the *residual*, which nothing explains.

mod jpeg;
mod place;
mod scaling;

use std::rc::Rc;

use glam::Vec4;

use self::jpeg::{BLOCK, Components};
pub(crate) use self::scaling::Scaling;
use self::scaling::row;
use super::plane::to_picture;
use super::solve::squares;
use crate::geometry::places;
use crate::media::loss::Loss;
use crate::{Picture, Rect};

/// A search looks at about so many pixels, in at least so many strips.
const SAMPLE: (u32, u32) = (24_000, 4);

/// The levels by which two right drivers may differ.
pub(crate) const DRIVERS: f64 = 2.0;

/// The share of a block's contrast that may be lost to a filter unlike any of ours, and to a loss of
/// unknown kind. Neither changes the block's mean.
const SLACK: [f32; 2] = [0.025, 0.25];

/// A scaled or compressed picture may be one level off on the whole, and so many in one place.
const MOST_IN_A_BLOCK: f64 = 10.0;

#[derive(Clone)]
pub(crate) struct Screenshot {
    pub picture: Rc<Picture>,
    components: Option<Rc<Components>>,
    /// Whether it has lost more than can be repeated.
    pub is_rough: bool,
    /// The part that counts.
    pub window: Rect,
}

/// What scaling and compression do not explain.
pub(crate) struct Residual {
    /// Its root mean square, in levels.
    pub rms: f64,
    pub is_negligible: bool,
    /// The region of the screenshot, less the residual: ours, as near as it can be brought.
    pub ours: Picture,
}

/// Sums over a block of their pixels and of the residual, and of the squares of each.
#[derive(Clone, Default)]
struct Block([Vec4; 4], f32);

impl Block {
    fn add(&mut self, theirs: Vec4, residual: Vec4) {
        let terms = [theirs, theirs * theirs, residual, residual * residual];
        *self = Self(std::array::from_fn(|i| self.0[i] + terms[i]), self.1 + 1.0);
    }

    /// In levels: the error of its mean, or of its pixels beyond a share of their contrast.
    fn error(&self, slack: f32) -> f64 {
        let [mean, square, bias, error] = self.0.map(|sum| sum / self.1);
        let [contrast, bias, error] = [square - mean * mean, bias * bias, error]
            .map(|it| (it.element_sum().max(0.0) / 3.0).sqrt());
        f64::from(255.0 * bias.max(error - slack * contrast))
    }
}

impl Screenshot {
    /// `is_rough` allows for more loss than its file tells of, as when ours is a JPEG too.
    pub fn new(picture: Picture, loss: &Loss, is_rough: bool) -> Self {
        let sides = picture.size().to_f32().map(|side| side as usize);
        let color = |x, y| Vec4::from(picture.pixel(x as u32, y as u32));
        let is_rough = is_rough || matches!(loss, Loss::Unknown);
        let components = Components::of(loss, is_rough, sides, |x, y| color(x, y) * color(x, y).w);
        Self {
            window: picture.size().into(),
            picture: picture.into(),
            components: components.map(Rc::new),
            is_rough,
        }
    }

    pub fn is_compressed(&self) -> bool {
        self.components.is_some()
    }

    /// The pixels that are compared.
    pub fn region(&self, scaling: &Scaling) -> Rect {
        scaling.area.pixels(self.window)
    }

    /// Ours, scaled but not compressed, and theirs, in the region.
    pub fn overlay(&self, ours: &Picture, scaling: &Scaling) -> [Picture; 2] {
        let region = self.region(scaling);
        [scaling.picture(ours, region), super::crop(&self.picture, region)]
    }

    /// The residual in levels, over a sample of the region. `rough` says where that is, so that
    /// scalings near it are all sampled in the same places.
    pub fn errors(&self, ours: &Picture, scaling: &Scaling, rough: &Scaling) -> Vec<f64> {
        let (strips, width) = (self.strips(rough), self.region(rough).size.width);
        let count = strips.len().min((SAMPLE.0 / BLOCK / width).max(SAMPLE.1) as usize);
        let mut errors = Vec::new();
        for strip in (0..count).map(|i| strips[(2 * i + 1) * strips.len() / (2 * count)]) {
            let (_, residual) = self.compare(std::slice::from_ref(ours), scaling, strip, 1);
            errors.extend(
                residual.iter().flat_map(|it| (it.truncate() * 255.0).as_dvec3().to_array()),
            );
        }
        errors
    }

    /// The root mean square of the `errors`.
    pub fn error(&self, ours: &Picture, scaling: &Scaling) -> f64 {
        let errors = self.errors(ours, scaling, scaling);
        (squares(&errors) / errors.len() as f64).sqrt()
    }

    /// A right picture may lie anywhere between `ours`, pixel by pixel.
    pub fn residual(&self, ours: &[Picture], scaling: &Scaling) -> Residual {
        let (region, mut total, mut worst) = (self.region(scaling), 0.0, 0.0);
        let rounds = if self.is_compressed() { 4 } else { 1 };
        let mut blocks = Vec::new();
        let pixels = self.strips(scaling).into_iter().flat_map(|strip| {
            let (theirs, residual) = self.compare(ours, scaling, strip, rounds);
            let (mut sums, mut pixels) =
                (vec![Block::default(); strip.size.width.div_ceil(BLOCK) as usize], Vec::new());
            for ((x, y), (theirs, residual)) in
                places(strip.size).zip(theirs.into_iter().zip(residual))
            {
                sums[(x / BLOCK) as usize].add(theirs, residual);
                if Rect::new(strip.x + x as i32 - region.x, strip.y + y as i32 - region.y, 1, 1)
                    .lies_in(region.size)
                {
                    total += f64::from(residual.length_squared());
                    worst = f64::from(255.0 * residual.abs().max_element()).max(worst);
                    pixels.push(theirs - residual);
                }
            }
            blocks.extend(sums);
            pixels
        });
        let ours = to_picture(region.size, self.picture.is_deep(), pixels);

        let slack = if self.is_rough { SLACK[1] } else { scaling.kernel.map_or(0.0, |_| SLACK[0]) };
        let errors: Vec<f64> = blocks.iter().map(|block| block.error(slack)).collect();
        let is_negligible = match scaling.kernel.is_none() && !self.is_compressed() {
            true => worst < DRIVERS + 1e-3,
            false => {
                squares(&errors) < errors.len() as f64
                    && errors.iter().all(|&it| it < MOST_IN_A_BLOCK)
            }
        };
        Residual {
            rms: 255.0 * (total / 3.0 / region.size.pixels() as f64).sqrt(),
            is_negligible,
            ours,
        }
    }

    /// The region and what shares its blocks, in strips of one block's height.
    fn strips(&self, scaling: &Scaling) -> Vec<Rect> {
        let (Rect { x, y, size }, bounds) = (self.region(scaling), self.picture.size());
        let span = |start: u32, length: u32, limit: u32| {
            start / BLOCK * BLOCK..(start + length).next_multiple_of(BLOCK).min(limit)
        };
        let (columns, rows) =
            (span(x as u32, size.width, bounds.width), span(y as u32, size.height, bounds.height));
        let strip = |top: u32| {
            Rect::new(
                columns.start as i32,
                top as i32,
                columns.len() as u32,
                BLOCK.min(rows.end - top),
            )
        };
        rows.clone().step_by(BLOCK as usize).map(strip).collect()
    }

    /// Their pixels in a strip, and the residual. It is the gap between two sets of pictures: what
    /// ours may be, and what compresses to theirs. Each round steps from one to the other and back.
    fn compare(
        &self,
        ours: &[Picture],
        scaling: &Scaling,
        strip: Rect,
        rounds: usize,
    ) -> (Vec<Vec4>, Vec<Vec4>) {
        let (left, width) = (strip.x as usize, strip.size.width as usize);
        let rows = (0..strip.size.height as usize)
            .map(|y| row(&self.picture, strip.y as usize + y, |it| it));
        let theirs: Vec<Vec4> =
            rows.flat_map(|row| row.into_iter().skip(left).take(width)).collect();

        let mut ranges = vec![[Vec4::ONE, Vec4::ZERO]; theirs.len()];
        for picture in ours {
            for ((range, ours), theirs) in
                ranges.iter_mut().zip(scaling.apply(picture, strip)).zip(&theirs)
            {
                // What shows through ours may be anything from black to white.
                let over_white = ours + (theirs.w - ours.w);
                *range = [range[0].min(ours.min(over_white)), range[1].max(ours.max(over_white))];
            }
        }
        for (y, row) in ranges.chunks_mut(width).enumerate() {
            for (x, range) in row.iter_mut().enumerate() {
                let place = Rect::new(
                    strip.x + x as i32 - self.window.x,
                    strip.y + y as i32 - self.window.y,
                    1,
                    1,
                );
                *range = if place.lies_in(self.window.size) {
                    range.map(|end| end.max(Vec4::ZERO).min(Vec4::ONE))
                } else {
                    [Vec4::ZERO, Vec4::ONE]
                };
            }
        }

        let (mut nearest, mut residual) = (theirs.clone(), vec![Vec4::ZERO; theirs.len()]);
        for _ in 0..rounds {
            for ((pixel, change), [low, high]) in nearest.iter_mut().zip(&residual).zip(&ranges) {
                *pixel = (*pixel + change).max(*low).min(*high);
            }
            residual = match &self.components {
                Some(components) => components.correction(&nearest, strip),
                None => theirs.iter().zip(&nearest).map(|(theirs, ours)| theirs - ours).collect(),
            };
        }
        (theirs, residual)
    }
}
