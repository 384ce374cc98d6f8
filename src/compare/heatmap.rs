//! A picture of where two pictures differ.

use image::{Rgba, RgbaImage};

use crate::Picture;
use crate::difference::exceeds;

/// The colours of errors of 1, 4, 16, 64 and 256 levels. The scale is fixed, so that two maps can
/// be compared, and grows lighter, so that it reads without colour vision.
pub(super) const SCALE: [[u8; 3]; 5] =
    [[50, 70, 230], [170, 50, 200], [245, 70, 70], [255, 180, 30], [255, 255, 220]];

/// Pixels over the tolerance are coloured by their error. The rest show `a`, dim and grey.
pub(super) fn of(a: &Picture, tolerance: f64, error: impl Fn(u32, u32) -> f32) -> Picture {
    let pixel = |x, y| {
        let error = error(x, y);
        let [r, g, b] = if exceeds(error, tolerance) {
            heat(error)
        } else {
            let [r, g, b, alpha] = a.pixel(x, y);
            [((r + g + b) * alpha * 20.0) as u8; 3]
        };
        Rgba([r, g, b, u8::MAX])
    };
    RgbaImage::from_fn(a.size().width, a.size().height, pixel).into()
}

fn heat(error: f32) -> [u8; 3] {
    let place = error.max(1.0).log(4.0);
    let index = (place as usize).min(SCALE.len() - 2);
    let [low, high] = [index, index + 1].map(|i| SCALE[i].map(f32::from));
    [0, 1, 2].map(|c| (low[c] + (high[c] - low[c]) * (place - index as f32)).round() as u8)
}
