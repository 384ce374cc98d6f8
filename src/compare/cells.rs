//! What the billboard shaders see of a picture.

use super::LEVEL;
use super::plane::{LUMA, Plane};

pub(super) type Color = [f64; 3];

/// A cell's nine samples. Cells count from the lower left.
fn samples(plane: &Plane, pixel_size: u32, [column, row]: [i32; 2]) -> impl Iterator<Item = f64> {
    let place =
        move |cell: i32, i: i32| f64::from(cell * 6 + i * 2 + 1) / 6.0 * f64::from(pixel_size);
    (0..9).map(move |i| plane.sample(place(column, i % 3), plane.height as f64 - place(row, i / 3)))
}

pub(super) fn color(source: &[Plane; 3], pixel_size: u32, cell: [i32; 2]) -> Color {
    source.each_ref().map(|plane| samples(plane, pixel_size, cell).sum::<f64>() / 9.0)
}

/// How far a cell's samples stray from their mean, over all three channels.
pub(super) fn variation(source: &[Plane; 3], pixel_size: u32, cell: [i32; 2]) -> f64 {
    let strays = |(plane, mean): (&Plane, f64)| {
        samples(plane, pixel_size, cell).map(|sample| (sample - mean).abs()).fold(0.0, f64::max)
    };
    source.iter().zip(color(source, pixel_size, cell)).map(strays).sum()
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
