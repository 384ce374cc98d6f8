//! What became of a dot between the shader and the screenshot.

use super::grid::Dot;
use crate::compare::TINY;
use crate::compare::resample::Kernel;

/// A wall is taken to have been enlarged by no more than the first, and reduced by no more than the second.
const SCALED: [f64; 2] = [3.0, 2.0];

/// The fewest pixels that a cell was drawn with. Large cells look alike, so each size that is tried is
/// larger by one part in so many.
const DRAWN: (u32, u32) = (3, 10);

/// Places from a cell's centre to its side at which a scaled dot is worked out.
const STEPS: usize = 64;

/// Those that look unlike in a folded dot.
const KERNELS: [Kernel; 6] = {
    use Kernel::*;
    [Nearest, Triangle, Hamming, CatmullRom, Mitchell, Lanczos]
};

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Optics {
    /// The shader ran once for each pixel of the screenshot.
    Sharp,
    /// It drew cells of `drawn` pixels, and the picture was then scaled to cells of `pitch`.
    Scaled { drawn: u32, pitch: f64, kernel: Kernel },
}

impl Optics {
    /// The scalings that may have led to this pitch.
    pub fn scalings(pitch: f64) -> impl Iterator<Item = Self> {
        let next = |&drawn: &u32| Some(drawn + (drawn / DRAWN.1).max(1));
        std::iter::successors(Some(((pitch / SCALED[0]).round() as u32).max(DRAWN.0)), next)
            .take_while(move |&drawn| f64::from(drawn) <= SCALED[1] * pitch + 0.5)
            .flat_map(move |drawn| KERNELS.map(|kernel| Self::Scaled { drawn, pitch, kernel }))
    }

    /// What is mixed into a pixel at these offsets from the centre: points of the dot, each as its
    /// squared distance and its weight. Neighbours are taken to be as bright as this LED.
    pub fn taps(self, offsets: [f64; 2]) -> Vec<(f64, f64)> {
        let [across, down] = offsets.map(|offset| self.taps_along(offset));
        across.iter().flat_map(|a| down.iter().map(move |b| (a.0 + b.0, a.1 * b.1))).collect()
    }

    fn taps_along(self, offset: f64) -> Vec<(f64, f64)> {
        let Self::Scaled { drawn, pitch, kernel } = self else {
            return vec![(offset * offset, 1.0)];
        };
        let (size, mut merged) = (f64::from(drawn), Vec::<(f64, f64)>::new());
        for (pixel, weight) in kernel.taps((offset + 0.5) * size, size / pitch) {
            let squared = ((pixel.rem_euclid(drawn.into()) as f64 + 0.5) / size - 0.5).powi(2);
            match merged.iter_mut().find(|tap| (tap.0 - squared).abs() < TINY) {
                Some(mirror) => mirror.1 += weight,
                None => merged.push((squared, weight)),
            }
        }
        merged
    }

    #[inline]
    pub fn blend(taps: &[(f64, f64)], dot: Dot) -> f64 {
        taps.iter().map(|&(squared, weight)| weight * dot.cover_at(squared)).sum()
    }

    /// A dot's cover as the screenshot has it, by offsets from the centre.
    pub fn cover(self, dot: Dot) -> impl Fn(f64, f64) -> f64 {
        let offset = |i: usize| (i as f64 + 0.5) / (2 * STEPS) as f64;
        let entry = |i| Self::blend(&self.taps([offset(i / STEPS), offset(i % STEPS)]), dot);
        let table: Option<Vec<f64>> =
            (self != Self::Sharp).then(|| (0..STEPS * STEPS).map(entry).collect());
        let index = |offset: f64| ((offset.abs() * (2 * STEPS) as f64) as usize).min(STEPS - 1);
        move |u, v| match &table {
            Some(table) => table[index(u) * STEPS + index(v)],
            None => dot.cover(u, v),
        }
    }
}
