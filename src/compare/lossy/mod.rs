//! Doing to our picture what was done to theirs, and then comparing.
//!
//! Ours is [scaled](Scaling) onto the screenshot's pixels. Where it leaves those open, as at the
//! frame, it takes theirs. It then has to be a picture that their [compression](jpeg) would turn
//! into theirs. The least change that makes it one is the *residual*, which nothing explains.

mod jpeg;
mod place;
mod scaling;
mod verdict;

use std::rc::Rc;

use glam::Vec4;

use self::jpeg::{BLOCK, Components};
pub(crate) use self::scaling::Scaling;
use self::scaling::row;
pub(crate) use self::verdict::{DRIVERS, Residual};
use super::solve::squares;
use super::spanning;
use crate::geometry::places;
use crate::media::loss::Loss;
use crate::{Picture, Rect};

/// A search looks at about so many pixels, in at least so many strips.
const SAMPLE: (u32, u32) = (24_000, 4);

#[derive(Clone)]
pub(crate) struct Screenshot {
    pub picture: Rc<Picture>,
    components: Option<Rc<Components>>,
    /// Whether it has lost more than can be repeated.
    pub is_rough: bool,
    /// The part that counts.
    pub window: Rect,
}

impl Screenshot {
    /// `is_rough` allows for more loss than its file tells of, as when ours is a JPEG too.
    pub fn new(picture: Picture, loss: &Loss, is_rough: bool) -> Self {
        let is_rough = is_rough || matches!(loss, Loss::Unknown);
        let components = Components::of(&picture, loss, is_rough).map(Rc::new);
        Self { window: picture.size().into(), picture: picture.into(), components, is_rough }
    }

    /// Whether it would have our pixels one for one.
    pub fn is_copy(&self, scaling: &Scaling) -> bool {
        scaling.kernel.is_none() && !self.is_compressed()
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
        let strips = (0..count).map(|i| strips[(2 * i + 1) * strips.len() / (2 * count)]);
        let mut errors = Vec::new();
        for [_, left] in strips.map(|it| self.compare(std::slice::from_ref(ours), scaling, it, 1)) {
            errors.extend(left.iter().flat_map(|it| (it.truncate() * 255.0).as_dvec3().to_array()));
        }
        errors
    }

    /// The root mean square of the `errors`.
    pub fn error(&self, ours: &Picture, scaling: &Scaling) -> f64 {
        let errors = self.errors(ours, scaling, scaling);
        (squares(&errors) / errors.len() as f64).sqrt()
    }

    /// The region and what shares its blocks, in strips of one block's height.
    fn strips(&self, scaling: &Scaling) -> Vec<Rect> {
        let (Rect { x, y, size }, bounds) = (self.region(scaling), self.picture.size());
        let [left, top] = [x, y].map(|at| at as u32 / BLOCK * BLOCK);
        let right = (x as u32 + size.width).next_multiple_of(BLOCK).min(bounds.width);
        let strip = |top: u32| spanning(left..right, top..bounds.height.min(top + BLOCK));
        (top..y as u32 + size.height).step_by(BLOCK as usize).map(strip).collect()
    }

    /// Their pixels in a strip, and the residual. It is the gap between two sets of pictures: what
    /// ours may be, and what compresses to theirs. Each round steps from one to the other and back.
    fn compare(
        &self,
        ours: &[Picture],
        at: &Scaling,
        strip: Rect,
        rounds: usize,
    ) -> [Vec<Vec4>; 2] {
        let mut theirs = Vec::<Vec4>::new();
        for y in strip.y as usize..strip.y as usize + strip.size.height as usize {
            let row = row(&self.picture, y, |it| it);
            theirs.extend(&row[strip.x as usize..][..strip.size.width as usize]);
        }
        let (anything, nothing) = ([Vec4::ZERO, Vec4::ONE], [Vec4::ONE, Vec4::ZERO]);
        let start = |pixel| if holds(self.window, pixel) { nothing } else { anything };
        let mut ranges: Vec<_> = pixels_of(strip).map(start).collect();
        for scaled in ours.iter().map(|picture| at.apply(picture, strip)) {
            for (([low, high], ours), theirs) in ranges.iter_mut().zip(scaled).zip(&theirs) {
                // What shows through ours may be anything from black to white. Near an edge a
                // filter may overshoot, and so take some of that away.
                let behind = ours + (theirs.w - ours.w).max((1.0 - ours.w).min(0.0));
                *low = low.min(ours.min(behind).max(Vec4::ZERO).min(Vec4::ONE));
                *high = high.max(ours.max(behind).max(Vec4::ZERO).min(Vec4::ONE));
            }
        }

        let (mut nearest, mut left) = (theirs.clone(), vec![Vec4::ZERO; theirs.len()]);
        for _ in 0..if self.is_compressed() { rounds } else { 1 } {
            for ((pixel, change), [low, high]) in nearest.iter_mut().zip(&left).zip(&ranges) {
                *pixel = (*pixel + change).max(*low).min(*high);
            }
            left = match &self.components {
                Some(components) => components.correction(&nearest, strip),
                None => theirs.iter().zip(&nearest).map(|(theirs, ours)| theirs - ours).collect(),
            };
        }
        [theirs, left]
    }
}

fn pixels_of(rect: Rect) -> impl Iterator<Item = (i32, i32)> {
    places(rect.size).map(move |(x, y)| (rect.x + x as i32, rect.y + y as i32))
}

fn holds(rect: Rect, (x, y): (i32, i32)) -> bool {
    Rect::new(x - rect.x, y - rect.y, 1, 1).lies_in(rect.size)
}
