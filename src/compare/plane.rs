//! One channel of a picture, as floats.

use glam::Vec4;
use image::{ImageBuffer, Rgba};

use crate::picture::{Pixels, to_unorm16};
use crate::{Error, Picture, Result, Size};

/// Searching keeps several planes of a picture in memory.
const MOST_PIXELS: u64 = 8192 * 8192;

/// JPEG's luma. It keeps this mix of the channels sharp, and blurs the rest.
pub(super) const LUMA: [f32; 3] = [0.299, 0.587, 0.114];

/// Values in rows, top row first.
#[derive(Clone)]
pub(crate) struct Plane {
    pub width: usize,
    pub height: usize,
    pub values: Vec<f32>,
}

impl Plane {
    pub fn from_fn(width: usize, height: usize, value: impl Fn(usize, usize) -> f32) -> Self {
        let mut values = Vec::with_capacity(width * height);
        for y in 0..height {
            values.extend((0..width).map(|x| value(x, y)));
        }
        Self { width, height, values }
    }

    /// Red, green and blue, over black.
    pub fn colors(picture: &Picture) -> [Self; 3] {
        let alpha = (!picture.is_opaque()).then(|| Self::stored(picture, 3));
        [0, 1, 2].map(|channel| {
            let mut plane = Self::stored(picture, channel);
            if let Some(alpha) = &alpha {
                plane.values.iter_mut().zip(&alpha.values).for_each(|(value, a)| *value *= a);
            }
            plane
        })
    }

    pub fn stored(picture: &Picture, channel: usize) -> Self {
        let values = match &picture.pixels {
            Pixels::Eight(image) => image.pixels().map(|p| f32::from(p[channel]) / 255.0).collect(),
            Pixels::Sixteen(image) => {
                image.pixels().map(|p| f32::from(p[channel]) / 65535.0).collect()
            }
        };
        let Size { width, height } = picture.size();
        Self { width: width as usize, height: height as usize, values }
    }

    pub fn luma([r, g, b]: &[Self; 3]) -> Self {
        let mix = |i: usize| LUMA[0] * r.values[i] + LUMA[1] * g.values[i] + LUMA[2] * b.values[i];
        Self { values: (0..r.values.len()).map(mix).collect(), ..*r }
    }

    pub fn sides(&self) -> [usize; 2] {
        [self.width, self.height]
    }

    #[inline]
    pub fn at(&self, x: usize, y: usize) -> f32 {
        self.values[y * self.width + x]
    }

    #[inline]
    pub fn row(&self, y: usize) -> &[f32] {
        &self.values[y * self.width..][..self.width]
    }

    /// Bilinear and clamped to the edge, like a texture. Pixel centres lie at halves.
    pub fn sample(&self, x: f64, y: f64) -> f64 {
        let between = |place: f64, length: usize| {
            let place = (place - 0.5).clamp(0.0, (length - 1) as f64);
            let low = place as usize;
            (low, (low + 1).min(length - 1), place - low as f64)
        };
        let ((left, right, s), (top, bottom, t)) =
            (between(x, self.width), between(y, self.height));
        let row = |y| f64::from(self.at(left, y)) * (1.0 - s) + f64::from(self.at(right, y)) * s;
        row(top) * (1.0 - t) + row(bottom) * t
    }
}

/// From pixels with premultiplied alpha, top row first.
pub(super) fn to_picture(
    size: Size,
    deep: bool,
    pixels: impl IntoIterator<Item = Vec4>,
) -> Picture {
    let mut pixels = pixels.into_iter().map(|pixel| (pixel / pixel.w.max(1e-6)).with_w(pixel.w));
    let mut next = move || pixels.next().unwrap_or_default().to_array();
    let Size { width, height } = size;
    if deep {
        Pixels::Sixteen(ImageBuffer::from_fn(width, height, |_, _| Rgba(next().map(to_unorm16))))
            .into()
    } else {
        ImageBuffer::from_fn(width, height, |_, _| Rgba(next().map(|it| (it * 255.0 + 0.5) as u8)))
            .into()
    }
}

pub(super) fn check_searchable(picture: &Picture) -> Result<()> {
    if picture.size().pixels() <= MOST_PIXELS {
        return Ok(());
    }
    Err(Error::Limit(format!(
        "{} is over the limit of {} megapixels for a search; crop it first",
        picture.size(),
        MOST_PIXELS / 1_000_000
    )))
}
