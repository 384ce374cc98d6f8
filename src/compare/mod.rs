//! Comparing pictures: alignment, a verdict on a screenshot, and the settings behind one.
//!
//! All of it works on stored values, on the CPU. Only `verify` and a [`judge::Judge`] render.

pub(crate) mod align;
pub(crate) mod cause;
mod cells;
pub(crate) mod fit;
mod flips;
pub(crate) mod heatmap;
pub(crate) mod judge;
pub(crate) mod lossy;
mod plane;
pub(crate) mod report;
pub(crate) mod resample;
mod solve;
pub(crate) mod trial;
pub(crate) mod verify;

use std::ops::Range;

use crate::geometry::places;
use crate::picture::Pixels;
use crate::{Picture, Rect, Size};

/// One step of an 8-bit channel.
const LEVEL: f64 = 1.0 / 255.0;

/// The part of `picture` under `rect`, which must lie in it.
pub(crate) fn crop(picture: &Picture, rect: Rect) -> Picture {
    use image::imageops::crop_imm;
    let (x, y, Size { width, height }) = (rect.x as u32, rect.y as u32, rect.size);
    match &picture.pixels {
        Pixels::Eight(image) => Pixels::Eight(crop_imm(image, x, y, width, height).to_image()),
        Pixels::Sixteen(image) => Pixels::Sixteen(crop_imm(image, x, y, width, height).to_image()),
    }
    .into()
}

fn spanning(columns: Range<u32>, rows: Range<u32>) -> Rect {
    Rect::new(columns.start as i32, rows.start as i32, columns.len() as u32, rows.len() as u32)
}

/// The middle value, or 0 of none.
fn median(values: impl IntoIterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.into_iter().collect();
    match values.len() {
        0 => 0.0,
        count => *values.select_nth_unstable_by(count / 2, f64::total_cmp).1,
    }
}

/// The first of the items that cost least.
fn cheapest<T>(items: impl IntoIterator<Item = T>, cost: impl Fn(&T) -> f64) -> Option<T> {
    let priced = items.into_iter().map(|item| (cost(&item), item));
    priced.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, item)| item)
}

/// The run of values with the largest sum, and that sum (Kadane's algorithm).
fn best_run(values: impl Iterator<Item = f64>) -> (Range<usize>, f64) {
    let (mut best, mut start, mut sum) = ((0..0, 0.0), 0, 0.0);
    for (i, value) in values.enumerate() {
        if sum <= 0.0 {
            (start, sum) = (i, 0.0);
        }
        sum += value;
        if sum > best.1 {
            best = (start..i + 1, sum);
        }
    }
    best
}

pub(crate) fn rounded(value: f64, decimals: i32) -> f64 {
    // Adding zero takes the sign off -0.
    (value * 10f64.powi(decimals)).round() / 10f64.powi(decimals) + 0.0
}
