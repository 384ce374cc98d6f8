//! How far apart two pictures of one size are.

pub(crate) mod ssim;
mod visible;

use visible::{channels, visible};

use crate::geometry::places;
use crate::{Error, Picture, Result, Size, limits};

/// Covers float rounding, and is well under one step of 16 bits.
const SLACK: f32 = 1e-3;

/// How far apart two pictures are: see [`Picture::compare`]. Errors are in levels of 255, whatever
/// the pictures' depth.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Difference {
    pub(crate) size: Size,
    /// The largest error in any channel of any pixel.
    pub max_error: f64,
    /// The column and row, from the upper left, of the first pixel with that error.
    pub worst: [u32; 2],
    /// Pixels with a channel over the tolerance.
    pub differing_pixels: u64,
    pub(crate) rmse: f64,
    /// Structural similarity, as ffmpeg's `ssim` filter has it. 1 is the same.
    pub ssim: f64,
}

impl Picture {
    /// Compares its stored values with another's of the same size, as `ledwall diff` does. A pixel
    /// differs if a channel is off by more than `tolerance` levels. Colour under alpha 0 is ignored.
    pub fn compare(&self, other: &Self, tolerance: f64) -> Result<Difference> {
        let (size, other_size) = (self.size(), other.size());
        limits::check_picture(size)?;
        if size != other_size {
            return Err(Error::Invalid(format!(
                "pictures of {size} and {other_size} cannot be compared"
            )));
        }
        if !(0.0..=255.0).contains(&tolerance) {
            return Err(Error::Invalid(format!(
                "tolerance {tolerance} is outside the range 0..255"
            )));
        }
        Ok(Difference::of(self, other, tolerance))
    }
}

impl Difference {
    pub(crate) fn of(a: &Picture, b: &Picture, tolerance: f64) -> Self {
        let (mut max_error, mut worst, mut differing) = (0.0, [0, 0], 0);
        for (x, y) in places(a.size()) {
            let error = error_at(a, b, x, y);
            if error > max_error + SLACK {
                (max_error, worst) = (error, [x, y]);
            }
            differing += u64::from(exceeds(error, tolerance));
        }
        let (max_error, ssim) = (max_error.into(), ssim::of(a, b));
        Self {
            size: a.size(),
            max_error,
            worst,
            differing_pixels: differing,
            rmse: rmse(a, b),
            ssim,
        }
    }

    /// The peak signal-to-noise ratio in dB. Equal pictures have none.
    pub fn psnr(&self) -> Option<f64> {
        psnr(self.rmse)
    }

    /// `differing_pixels` as a share of all.
    pub fn differing_percent(&self) -> f64 {
        100.0 * self.differing_pixels as f64 / self.size.pixels() as f64
    }
}

pub(crate) fn rmse(a: &Picture, b: &Picture) -> f64 {
    let squares = places(a.size()).map(|(x, y)| {
        let [a, b] = visible(a, b, x, y);
        (0..4).map(|c| f64::from(a[c] - b[c]).powi(2)).sum::<f64>()
    });
    255.0 * (squares.sum::<f64>() / (a.size().pixels() as f64 * channels(a, b) as f64)).sqrt()
}

pub(crate) fn psnr(rmse: f64) -> Option<f64> {
    (rmse > 0.0).then(|| 20.0 * (255.0 / rmse).log10())
}

/// The largest error of a pixel's four channels.
pub(crate) fn error_at(a: &Picture, b: &Picture, x: u32, y: u32) -> f32 {
    let [a, b] = visible(a, b, x, y);
    (0..4).map(|c| (a[c] - b[c]).abs() * 255.0).fold(0.0, f32::max)
}

pub(crate) fn exceeds(error: f32, tolerance: f64) -> bool {
    error > tolerance as f32 + SLACK
}
