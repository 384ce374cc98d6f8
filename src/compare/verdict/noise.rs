//! Telling compression's noise from a port's mistakes.

use glam::Vec4;

use crate::compare::LEVEL;
use crate::compare::loss::Residual;
use crate::compare::plane::Image;

/// Equal values are within this of each other, and unequal ones further apart than that.
const EQUAL: f32 = 0.25 * LEVEL as f32;
const UNEQUAL: f32 = 1.5 * LEVEL as f32;

/// Compression spares what is flat, so a tie counts by the contrast beside it, up to this.
const BUSY: f32 = 32.0 * LEVEL as f32;

/// Loss breaks more than this share of the ties.
const BROKEN: f32 = 0.12;

/// A shader that gives two neighbours one value does so with most mistakes in it too. Compression
/// does not, and nor does a filter.
pub(super) fn breaks_ties(residual: &Residual) -> bool {
    let (ours, theirs) = (&residual.ours, Image::of_all(&residual.theirs));
    let (mut broken, mut all) = (0.0, 0.0);
    for step in [1, ours.width] {
        for first in step..ours.values.len().saturating_sub(2 * step) {
            let [before, a, b, after] = [0, 1, 2, 3].map(|i| ours.values[first + i * step - step]);
            // Clipping makes ties again.
            let is_tie = (a - b).abs().cmplt(Vec4::splat(EQUAL))
                & a.cmpgt(Vec4::splat(UNEQUAL))
                & a.cmplt(Vec4::splat(1.0 - UNEQUAL));
            let contrast = (before - a).abs().max((after - b).abs()).max_element().min(BUSY);
            let weights = Vec4::select(is_tie, Vec4::splat(contrast), Vec4::ZERO);
            let apart = (theirs.values[first] - theirs.values[first + step]).abs();
            let is_broken = apart.cmpgt(Vec4::splat(UNEQUAL));
            broken += f64::from(Vec4::select(is_broken, weights, Vec4::ZERO).element_sum());
            all += f64::from(weights.element_sum());
        }
    }
    broken > f64::from(BROKEN) * all
}
