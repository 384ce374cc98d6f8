//! The built-in picture: a striped sun setting over water, under lettering.

use glam::{Vec3, vec3};
use image::{Rgba, RgbaImage};

use super::lettering;
use crate::Picture;

const HORIZON: f32 = 400.0;

pub(crate) fn poster() -> Picture {
    RgbaImage::from_fn(1024, 576, |x, y| {
        let [r, g, b] = (color(x as f32, y as f32).clamp(Vec3::ZERO, Vec3::ONE) * 255.0).to_array();
        Rgba([r as u8, g as u8, b as u8, u8::MAX])
    })
    .into()
}

fn color(x: f32, y: f32) -> Vec3 {
    let (column, row) = ((x - 184.0) / 16.0, (y - 40.0) / 16.0);
    if column >= 0.0 && row >= 0.0 && lettering::is_lit("LEDWALL", column as usize, row as usize) {
        return Vec3::ONE.lerp(vec3(0.1, 0.9, 1.0), row / 7.0);
    }
    if y < HORIZON {
        return sky(x, y);
    }
    let depth = y - HORIZON;
    let ripple = (depth * 0.35).sin() * depth * 0.25;
    sky(x + ripple, HORIZON - depth) * (0.7 - depth / 300.0)
        + vec3(0.0, 0.1, 0.25) * (1.0 - depth / 176.0)
}

fn sky(x: f32, y: f32) -> Vec3 {
    let low = ((y - 120.0) / (HORIZON - 120.0)).max(0.0);
    let in_stripe = y > 300.0 && y % 32.0 < 8.0;
    if (x - 512.0).hypot(y - 350.0) < 160.0 && !in_stripe {
        return vec3(1.0, 1.0, 0.5).lerp(vec3(1.0, 0.3, 0.1), (y - 190.0) / 210.0);
    }
    vec3(0.9 * low * low, 0.15 * low.powi(4), 0.9 * low * (1.3 - low))
}
