//! What the billboard shaders see of a picture.

use glam::DVec3;

use super::LEVEL;
use super::plane::{LUMA, Plane};

pub(super) type Color = [f64; 3];

/// A cell's nine samples, and their mean. Cells count from the lower left. `moved` may change a
/// sample's place along an axis, in texels.
pub(super) fn samples(
    source: &[Plane; 3],
    pixel_size: u32,
    cell: [i32; 2],
    moved: impl Fn(usize, f64) -> f64,
) -> ([DVec3; 9], DVec3) {
    let sixth = f64::from(pixel_size) / 6.0;
    let place = |axis: usize, i: i32| moved(axis, f64::from(cell[axis] * 6 + i * 2 + 1) * sixth);
    let sample =
        |plane: &Plane, i| plane.sample(place(0, i % 3), plane.height as f64 - place(1, i / 3));
    let all = std::array::from_fn(|i| source.each_ref().map(|it| sample(it, i as i32)).into());
    (all, all.iter().sum::<DVec3>() / 9.0)
}

pub(super) fn luminance(color: Color) -> f64 {
    color.iter().sum::<f64>() / 3.0
}

pub(super) fn luma(color: Color) -> f64 {
    LUMA.iter().zip(color).map(|(&share, value)| f64::from(share) * value).sum()
}

/// Whether an error of one level could put an LED on another step. Black is on none.
pub(super) fn is_on_step_boundary(luminance: f64, steps: u32) -> bool {
    let steps = f64::from(steps);
    luminance > 0.0 && (luminance - (luminance * steps).round() / steps).abs() < LEVEL
}

/// An sRGB value as linear light.
pub(super) fn light(stored: f64) -> f64 {
    moxcms::TransferCharacteristics::Srgb.linearize(stored)
}

pub(super) fn stored(light: f64) -> f64 {
    moxcms::TransferCharacteristics::Srgb.gamma(light.clamp(0.0, 1.0))
}
