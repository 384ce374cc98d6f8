//! Brightness, chroma and light.

use std::sync::LazyLock;

use glam::{Mat4, Vec4};
use moxcms::TransferCharacteristics::Srgb;

pub(super) type Color = [f64; 3];

/// JPEG's luma. Compression keeps this mix of the channels sharp, and blurs the rest.
pub(super) const LUMA: [f32; 3] = [0.299, 0.587, 0.114];

/// From red, green, blue and alpha to JPEG's luma, its two chromas and alpha.
pub(super) const TO_YCC: Mat4 = Mat4::from_cols_array_2d(&[
    [LUMA[0], -0.168_736, 0.5, 0.0],
    [LUMA[1], -0.331_264, -0.418_688, 0.0],
    [LUMA[2], 0.5, -0.081_312, 0.0],
    [0.0, 0.0, 0.0, 1.0],
]);

pub(super) const FROM_YCC: Mat4 = Mat4::from_cols_array_2d(&[
    [1.0, 1.0, 1.0, 0.0],
    [0.0, -0.344_136, 1.772, 0.0],
    [1.402, -0.714_136, 0.0, 0.0],
    [0.0, 0.0, 0.0, 1.0],
]);

/// Entries in a table of the sRGB curve. The nearest one is within a tenth of a level.
const ENTRIES: usize = 255 * 64 + 1;

/// As the billboard has it.
pub(super) fn luminance(color: Color) -> f64 {
    color.iter().sum::<f64>() / 3.0
}

pub(super) fn luma(color: Color) -> f64 {
    LUMA.iter().zip(color).map(|(&share, value)| f64::from(share) * value).sum()
}

/// An sRGB value as linear light.
pub(super) fn light(stored: f64) -> f64 {
    Srgb.linearize(stored)
}

pub(super) fn stored(light: f64) -> f64 {
    Srgb.gamma(light.clamp(0.0, 1.0))
}

pub(super) fn to_light(pixels: &mut [Vec4]) {
    static TABLE: LazyLock<Vec<f32>> = LazyLock::new(|| table(light));
    look_up(pixels, &TABLE);
}

pub(super) fn to_stored(pixels: &mut [Vec4]) {
    static TABLE: LazyLock<Vec<f32>> = LazyLock::new(|| table(stored));
    look_up(pixels, &TABLE);
}

fn table(curve: fn(f64) -> f64) -> Vec<f32> {
    (0..ENTRIES).map(|i| curve(i as f64 / (ENTRIES - 1) as f64) as f32).collect()
}

/// The pixels have premultiplied alpha.
fn look_up(pixels: &mut [Vec4], table: &[f32]) {
    for pixel in pixels {
        let place = clipped(*pixel / pixel.w.max(f32::EPSILON)) * (ENTRIES - 1) as f32 + 0.5;
        let [r, g, b] = [table[place.x as usize], table[place.y as usize], table[place.z as usize]];
        *pixel = Vec4::new(r, g, b, 1.0) * pixel.w;
    }
}

#[inline]
pub(super) fn clipped(pixel: Vec4) -> Vec4 {
    pixel.max(Vec4::ZERO).min(Vec4::ONE)
}
