//! How far apart two pictures of one size are.

use super::visible::{channels, visible};
use super::{places, ssim};
use crate::{Picture, Size};

/// Covers float rounding, and is well under one step of 16 bits.
const SLACK: f32 = 1e-3;

/// Errors are in levels of 255, whatever the pictures' depth.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Metrics {
    pub size: Size,
    pub max_error: f64,
    /// The column and row of the first pixel with that error.
    pub worst: [u32; 2],
    /// Pixels with a channel over the tolerance.
    pub differing: u64,
    pub rmse: f64,
    pub ssim: f64,
}

impl Metrics {
    pub fn of(a: &Picture, b: &Picture, tolerance: f64) -> Self {
        let (mut max_error, mut worst, mut differing) = (0.0, [0, 0], 0);
        for (x, y) in places(a.size()) {
            let error = error_at(a, b, x, y);
            if error > max_error + SLACK {
                (max_error, worst) = (error, [x, y]);
            }
            differing += u64::from(exceeds(error, tolerance));
        }
        let (max_error, ssim) = (max_error.into(), ssim::of(a, b));
        Self { size: a.size(), max_error, worst, differing, rmse: rmse(a, b), ssim }
    }

    pub fn differing_percent(&self) -> f64 {
        100.0 * self.differing as f64 / self.size.pixels() as f64
    }
}

pub(crate) fn rmse(a: &Picture, b: &Picture) -> f64 {
    let squares = places(a.size()).map(|(x, y)| {
        let [a, b] = visible(a, b, x, y);
        (0..4).map(|c| f64::from(a[c] - b[c]).powi(2)).sum::<f64>()
    });
    255.0 * (squares.sum::<f64>() / (a.size().pixels() as f64 * channels(a, b) as f64)).sqrt()
}

/// The peak signal-to-noise ratio in dB. Equal pictures have none.
pub(crate) fn psnr(rmse: f64) -> Option<f64> {
    (rmse > 0.0).then(|| 20.0 * (255.0 / rmse).log10())
}

/// The largest error of a pixel's four channels.
pub(super) fn error_at(a: &Picture, b: &Picture, x: u32, y: u32) -> f32 {
    let [a, b] = visible(a, b, x, y);
    (0..4).map(|c| (a[c] - b[c]).abs() * 255.0).fold(0.0, f32::max)
}

pub(super) fn exceeds(error: f32, tolerance: f64) -> bool {
    error > tolerance as f32 + SLACK
}
