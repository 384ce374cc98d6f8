//! Whether what the model of loss leaves is nothing.
//!
//! A port's own output is judged by its pixels. Anything that has lost something is judged by its
//! broad [`tones`]. A file does not say which it is, so its [`noise`] has to.

mod noise;
mod stage;
mod tones;

pub(crate) use self::stage::Stage;
use super::loss::{Loss, Residual, weighed};
use super::numbers::rms;
use super::plane::Plane;
use super::solve::Line;
use super::wall::Layout;
use crate::{Picture, Rect};

/// The levels by which two right drivers may differ.
pub(super) const DRIVERS: f64 = 2.0;

/// A filter that puts all but this share of the differing pixels right was really applied.
const MENDED: f64 = 0.05;

/// So was one that leaves less than this share of the difference, unless a mistake leaves none.
const HELPED: f64 = 0.3;

/// Another dot or other steps leave a correlation of more than this.
const ALIKE: f64 = 0.9;

/// Programs differ on what a filter meets beyond a picture's edge. So this many of its outermost pixels do
/// not count, if its side is longer than that.
const RIM: usize = 2;
const AMPLE: usize = 32;

/// Covers float rounding, and is well under one step of 16 bits.
const SLACK: f64 = 1e-3;

pub(crate) struct Verdict {
    pub residual: Residual,
    /// For each pixel, in levels.
    pub unexplained: Plane,
    /// A pixel differs if more than this is unexplained.
    pub tolerance: f64,
    /// Whether the screenshot has lost nothing, and so was judged by its pixels.
    pub by_pixel: bool,
    /// Whether all but the pixels that differ is the same.
    pub is_local: bool,
}

impl Verdict {
    /// `ours` may lie anywhere within its `bounds`. `layout` gives its LEDs, if it has a billboard's.
    pub fn of(loss: &Loss, ours: &Picture, bounds: &[Picture], layout: Option<Layout>) -> Self {
        if !loss.may_be_copy() {
            return Self::by_tones(loss.residual(ours, bounds));
        }
        let plain = Self::by_pixels(loss.pristine().residual(ours, bounds));
        if loss.is_pristine() || plain.differing() == 0 {
            return plain;
        }
        let filtered = Self::by_pixels(loss.residual(ours, bounds));
        let left = |it: &Self| rms(it.unexplained.values.iter().copied());
        let is_noisy =
            || noise::breaks_ties(&plain.residual) || left(&filtered) < HELPED * left(&plain);
        let is_one_stage = || layout.is_some_and(|it| stage::exact(&it, &plain.residual).is_some());
        let has_lost = filtered.residual.reduction.is_some()
            || (filtered.differing() as f64) < MENDED * plain.differing() as f64
            || is_noisy() && !is_one_stage();
        if has_lost { Self::by_tones(filtered.residual) } else { plain }
    }

    fn by_pixels(residual: Residual) -> Self {
        let unexplained = residual.left.map(|it| 255.0 * it.abs().max_element());
        Self { residual, unexplained, tolerance: DRIVERS, by_pixel: true, is_local: true }
    }

    fn by_tones(mut residual: Residual) -> Self {
        let [width, height] = residual.left.sides();
        let is_rim = |at: usize, side: usize| side > AMPLE && !(RIM..side - RIM).contains(&at);
        for (i, left) in residual.left.values.iter_mut().enumerate() {
            *left *= f32::from(!is_rim(i % width, width) && !is_rim(i / width, height));
        }
        let tones::Tones { unexplained, tolerance, is_local } = tones::of(&residual);
        Self { residual, unexplained, tolerance, by_pixel: false, is_local }
    }

    /// With only what a rival's verdict explains better. That holds though the tones are right.
    pub fn against(self, rival: &Self) -> Self {
        let (ours, theirs) = (&self.residual, &rival.residual);
        let better = |pixel: usize| {
            let x = pixel % ours.left.width + ours.region.x as usize;
            let y = pixel / ours.left.width + ours.region.y as usize;
            let [x, y] = [(x, theirs.region.x), (y, theirs.region.y)]
                .map(|(at, start)| at.wrapping_sub(start as usize));
            let is_shared = x < theirs.ours.width && y < theirs.ours.height;
            let apart = || (ours.ours.values[pixel] - theirs.ours.at(x, y)).abs().max_element();
            if is_shared { 255.0 * apart() } else { 0.0 }
        };
        let unexplained =
            Plane { values: (0..ours.left.values.len()).map(better).collect(), ..self.unexplained };
        Self { unexplained, tolerance: DRIVERS, is_local: false, ..self }
    }

    /// With no more than so many levels allowed anywhere.
    pub fn within(self, levels: f64) -> Self {
        Self { tolerance: self.tolerance.min(levels), is_local: false, ..self }
    }

    pub fn differs(&self, unexplained: f32) -> bool {
        f64::from(unexplained) > self.tolerance + SLACK
    }

    pub fn differing(&self) -> usize {
        self.unexplained.values.iter().filter(|&&it| self.differs(it)).count()
    }

    /// Whether no more than `allowed` percent of the pixels differ.
    pub fn is_same(&self, allowed: f64) -> bool {
        100.0 * self.differing() as f64 <= allowed * self.unexplained.values.len() as f64
    }

    /// All that is left, noise too, as a search counts it.
    pub fn error(&self) -> f64 {
        rms(weighed(&self.residual.left).values.into_iter().map(glam::Vec4::length))
    }

    /// Whether both show the same picture on the same grid, whatever else differs.
    pub fn is_alike(&self) -> bool {
        let Residual { ours, left, .. } = &self.residual;
        let pairs = ours.values.iter().zip(&left.values).map(|(&ours, &left)| [ours, ours + left]);
        Line::through(pairs.map(|it| it.map(|it| f64::from(it.element_sum())).into())).correlation()
            > ALIKE
    }

    /// The box round the pixels that differ, in the screenshot.
    pub fn extent(&self) -> Option<Rect> {
        let (plane, region) = (&self.unexplained, self.residual.region);
        let differing = (0..plane.values.len()).filter(|&i| self.differs(plane.values[i]));
        let places = differing.map(|i| glam::ivec2((i % plane.width) as _, (i / plane.width) as _));
        let (first, last) =
            places.map(|it| (it, it)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))?;
        let size = (last - first + 1).as_uvec2();
        Some(Rect::new(region.x + first.x, region.y + first.y, size.x, size.y))
    }

    /// The one stage that accounts for every pixel, if one does.
    pub fn exact_stage(&self, layout: &Layout) -> Option<Stage> {
        self.by_pixel.then(|| stage::exact(layout, &self.residual))?
    }

    /// That, or else the one that accounts for most of the difference.
    pub fn stage(&self, layout: &Layout) -> Option<Stage> {
        self.exact_stage(layout).or_else(|| stage::likely(layout, &self.residual))
    }
}
