//! A picture as floats: one channel of it, or all four.

use std::ops::{Add, Mul, Range};

use glam::Vec4;
use image::imageops::crop_imm;
use image::{ImageBuffer, Rgba};

use super::area::spans;
use super::color::clipped;
use crate::picture::Pixels;
use crate::{Picture, Rect, Size};

/// Values in rows, top row first.
#[derive(Clone)]
pub(crate) struct Plane<T = f32> {
    pub width: usize,
    pub height: usize,
    pub values: Vec<T>,
}

/// Red, green and blue in 0..1, each multiplied by the fourth channel, alpha.
pub(super) type Image = Plane<Vec4>;

/// What a filter can mix.
pub(crate) trait Texel:
    Copy + Default + Add<Output = Self> + Mul<f32, Output = Self>
{
}
impl Texel for f32 {}
impl Texel for Vec4 {}

impl<T: Copy> Plane<T> {
    pub fn from_fn(width: usize, height: usize, value: impl Fn(usize, usize) -> T) -> Self {
        let mut values = Vec::with_capacity(width * height);
        for y in 0..height {
            values.extend((0..width).map(|x| value(x, y)));
        }
        Self { width, height, values }
    }

    /// A value for each pixel of a part of a picture, from that pixel as an [`Image`] has it.
    pub fn of(picture: &Picture, part: Rect, value: impl Fn(Vec4) -> T) -> Self {
        let ([columns, rows], size) = (spans(part, picture.size().into()), picture.size());
        let mut values = Vec::with_capacity(columns.len() * rows.len());
        let pixel = |stored: Vec4| value(stored * Vec4::splat(stored.w).with_w(1.0));
        for start in rows.clone().map(|y| y * size.width as usize + columns.start) {
            let row = start..start + columns.len();
            match &picture.pixels {
                Pixels::Eight(all) => {
                    values.extend(all.as_chunks().0[row].iter().map(|&[r, g, b, a]| {
                        pixel(Vec4::new(r.into(), g.into(), b.into(), a.into()) / 255.0)
                    }))
                }
                Pixels::Sixteen(all) => {
                    values.extend(all.as_chunks().0[row].iter().map(|&[r, g, b, a]| {
                        pixel(Vec4::new(r.into(), g.into(), b.into(), a.into()) / 65535.0)
                    }))
                }
            }
        }
        Self { width: columns.len(), height: rows.len(), values }
    }

    pub fn sides(&self) -> [usize; 2] {
        [self.width, self.height]
    }

    #[inline]
    pub fn at(&self, x: usize, y: usize) -> T {
        self.values[y * self.width + x]
    }

    #[inline]
    pub fn row(&self, y: usize) -> &[T] {
        &self.values[y * self.width..][..self.width]
    }

    pub fn map<U>(&self, change: impl Fn(T) -> U) -> Plane<U> {
        let values = self.values.iter().map(|&value| change(value)).collect();
        Plane { width: self.width, height: self.height, values }
    }

    pub fn zip<U: Copy, V>(&self, other: &Plane<U>, join: impl Fn(T, U) -> V) -> Plane<V> {
        let values = self.values.iter().zip(&other.values).map(|(&a, &b)| join(a, b)).collect();
        Plane { width: self.width, height: self.height, values }
    }

    pub fn part(&self, [columns, rows]: [Range<usize>; 2]) -> Self {
        let values = Vec::from_iter(rows.clone().map(|y| &self.row(y)[columns.clone()])).concat();
        Self { width: columns.len(), height: rows.len(), values }
    }

    /// Copies `part` into these columns and rows.
    pub fn paste(&mut self, part: &Self, [columns, rows]: [Range<usize>; 2]) {
        for (y, row) in rows.zip(part.values.chunks(part.width)) {
            self.values[y * self.width..][columns.clone()].copy_from_slice(row);
        }
    }

    pub fn transposed(&self) -> Self {
        Self::from_fn(self.height, self.width, |x, y| self.at(y, x))
    }
}

impl<T: Texel> Plane<T> {
    /// Weighs three pixels, `step` apart, by 1, 2 and 1, across and down. That has a variance of half
    /// the step's square. The picture is mirrored at its edges, so that the last pixel comes twice, as in
    /// an editor's blur.
    pub fn blurred(&self, step: usize) -> Self {
        let mirrored = |padded: usize, length: usize| {
            let at = padded.abs_diff(step) - usize::from(padded < step);
            at.min((2 * length - 1).saturating_sub(at))
        };
        let (mut values, mut line) = (Vec::with_capacity(self.values.len()), Vec::new());
        for y in 0..self.height {
            let [a, b, c] = [0, step, 2 * step].map(|by| self.row(mirrored(y + by, self.height)));
            line.clear();
            line.resize(step, T::default());
            line.extend(a.iter().zip(b).zip(c).map(|((&a, &b), &c)| a + b + b + c));
            line.resize(self.width + 2 * step, T::default());
            for x in (0..step).chain(self.width + step..line.len()) {
                line[x] = line[step + mirrored(x, self.width)];
            }
            let threes = line.iter().zip(&line[step..]).zip(&line[2 * step..]);
            values.extend(threes.map(|((&a, &b), &c)| (a + b + b + c) * (1.0 / 16.0)));
        }
        Self { values, ..*self }
    }
}

impl Plane {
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

impl Image {
    pub fn of_all(picture: &Picture) -> Self {
        Self::of(picture, picture.size().into(), |pixel| pixel)
    }

    /// Of 16 bits a channel if it is `deep`, and else of 8.
    pub fn picture(&self, deep: bool) -> Picture {
        let pixel = |x: u32, y: u32, white: f32| {
            let pixel = self.at(x as usize, y as usize);
            clipped((pixel / pixel.w.max(f32::EPSILON)).with_w(pixel.w)) * white + 0.5
        };
        let [width, height] = self.sides().map(|side| side as u32);
        if deep {
            let pixel = |x, y| Rgba(pixel(x, y, 65535.0).as_u16vec4().to_array());
            Pixels::Sixteen(ImageBuffer::from_fn(width, height, pixel)).into()
        } else {
            let pixel = |x, y| Rgba(pixel(x, y, 255.0).as_u8vec4().to_array());
            ImageBuffer::from_fn(width, height, pixel).into()
        }
    }
}

/// The part of `picture` under `rect`, which must lie in it.
pub(super) fn crop(picture: &Picture, rect: Rect) -> Picture {
    let (x, y, Size { width, height }) = (rect.x as u32, rect.y as u32, rect.size);
    match &picture.pixels {
        Pixels::Eight(image) => Pixels::Eight(crop_imm(image, x, y, width, height).to_image()),
        Pixels::Sixteen(image) => Pixels::Sixteen(crop_imm(image, x, y, width, height).to_image()),
    }
    .into()
}
