//! The pictures that JPEG would turn into a screenshot.
//!
//! JPEG rounds each frequency of each block to a step, so the picture that went in was within half
//! a step of the one that came out. Asking that of ours is the same as encoding it, except that a
//! frequency which rounds the other way by a hair counts as a hair, and not as a whole step.

use std::array::from_fn;
use std::f32::consts::PI;
use std::sync::LazyLock;

use glam::{Vec3, Vec4};

use crate::compare::plane::{LUMA, Plane};
use crate::media::loss::Loss;
use crate::{Picture, Rect};

/// The side of a block of chroma at half resolution. Rectangles must start on multiples of it.
pub(super) const BLOCK: u32 = 16;

/// Steps in levels for a loss that we cannot repeat: for a block's mean, and for its detail.
const ROUGH_STEPS: [f32; 2] = [12.0, 40.0];

/// Y, Cb and Cr.
pub(super) struct Components([Component; 3]);

struct Component {
    samples: Plane,
    /// Pixels across and down for each sample.
    pitch: [usize; 2],
    steps: [f32; 64],
}

impl Components {
    /// `is_rough` allows for a loss of unknown kind on top of its own. None if there was no loss.
    pub fn of(picture: &Picture, loss: &Loss, is_rough: bool) -> Option<Self> {
        let jpeg = if let Loss::Jpeg(jpeg) = loss { Some(jpeg) } else { None };
        let (sides, zeros) = (picture.size().to_f32().map(|it| it as usize), [0.0, 128.0, 128.0]);
        let over_black = |pixel: Vec4| to_ycbcr(pixel * pixel.w);
        let component = |c: usize| {
            let value = |x: usize, y: usize| match jpeg {
                Some(jpeg) => (f32::from(jpeg.pixels[y * sides[0] + x][c]) - zeros[c]) / 255.0,
                None => over_black(picture.pixel(x as u32, y as u32).into())[c],
            };
            let pitch = if c == 0 { [1, 1] } else { jpeg.map_or([2, 2], |jpeg| jpeg.chroma) };
            let taps = |i: usize, sample| undoubled(sample, pitch[i], sides[i]);
            let across = |x, y| taps(0, x).map(|(x, weight)| weight * value(x, y)).sum::<f32>();
            let sample = |x, y| taps(1, y).map(|(y, weight)| weight * across(x, y)).sum();
            let [width, height] = [0, 1].map(|i| sides[i].div_ceil(pitch[i]));
            let rough = if is_rough { ROUGH_STEPS } else { [0.0; 2] };
            let step = |i: usize| (jpeg.map_or(0.0, |it| it.steps[c][i]) + rough[i.min(1)]) / 255.0;
            Component {
                samples: Plane::from_fn(width, height, sample),
                pitch,
                steps: from_fn(step),
            }
        };
        (is_rough || jpeg.is_some()).then(|| Self([0, 1, 2].map(component)))
    }

    /// The least change to a rectangle's pixels with which they would compress to the screenshot.
    pub fn correction(&self, pixels: &[Vec4], rect: Rect) -> Vec<Vec4> {
        let ycbcr: Vec<Vec3> = pixels.iter().copied().map(to_ycbcr).collect();
        let [columns, rows] = rect.size.to_f32().map(|side| side as usize);
        let mut changes = vec![Vec3::ZERO; pixels.len()];
        for (c, &Component { ref samples, pitch: [across, down], ref steps }) in
            self.0.iter().enumerate()
        {
            let (left, top) = (rect.x as usize / across, rect.y as usize / down);
            let (width, height) = (columns.div_ceil(across), rows.div_ceil(down));
            let ours =
                |x: usize, y: usize| ycbcr[y.min(rows - 1) * columns + x.min(columns - 1)][c];
            let pair = |x: usize, y| ours(x * across, y) + ours((x + 1) * across - 1, y);
            let mean = |x, y: usize| (pair(x, y * down) + pair(x, (y + 1) * down - 1)) / 4.0;
            let difference = |x, y| samples.at(left + x, top + y) - mean(x, y);
            for (y, x) in
                (0..height).step_by(8).flat_map(|y| (0..width).step_by(8).map(move |x| (y, x)))
            {
                // What the encoder put beyond the picture's edge is not known, and taken to match.
                let mut block = [0.0; 64];
                for j in 0..8.min(height - y) {
                    (0..8.min(width - x)).for_each(|i| block[j * 8 + i] = difference(x + i, y + j));
                }
                let Some(excess) = excess(block, steps) else { continue };
                for (j, row) in (y * down..rows.min((y + 8) * down)).enumerate() {
                    for (i, column) in (x * across..columns.min((x + 8) * across)).enumerate() {
                        changes[row * columns + column][c] = excess[j / down * 8 + i / across];
                    }
                }
            }
        }
        changes.into_iter().map(to_rgb).collect()
    }
}

/// What is left of a block once each frequency has come half a step nearer to zero, if anything.
fn excess(block: [f32; 64], steps: &[f32; 64]) -> Option<[f32; 64]> {
    static BASES: LazyLock<[[f32; 64]; 2]> = LazyLock::new(|| {
        let norm = |k: usize| if k == 0 { 0.125f32.sqrt() } else { 0.5 };
        let wave = |k: usize, at: usize| norm(k) * (PI * k as f32 * (at as f32 + 0.5) / 8.0).cos();
        [from_fn(|i| wave(i / 8, i % 8)), from_fn(|i| wave(i % 8, i / 8))]
    });
    let [cosines, inverse] = &*BASES;
    let mut frequencies = product(&product(cosines, &block), inverse);
    for (value, step) in frequencies.iter_mut().zip(steps) {
        *value -= value.max(-step / 2.0).min(step / 2.0);
    }
    (frequencies != [0.0; 64]).then(|| product(&product(inverse, &frequencies), cosines))
}

/// Of two 8x8 matrices.
fn product(a: &[f32; 64], b: &[f32; 64]) -> [f32; 64] {
    let mut product = [0.0; 64];
    for (sums, factors) in product.as_chunks_mut::<8>().0.iter_mut().zip(a.as_chunks::<8>().0) {
        for (factor, row) in factors.iter().zip(b.as_chunks::<8>().0) {
            sums.iter_mut().zip(row).for_each(|(sum, value)| *sum += factor * value);
        }
    }
    product
}

/// The pixels and weights that give a sample back, after a decoder has doubled the samples by
/// linear interpolation.
fn undoubled(sample: usize, pitch: usize, pixels: usize) -> impl Iterator<Item = (usize, f32)> {
    let weights: &[f32] = if pitch == 1 { &[1.0] } else { &[-0.25, 0.75, 0.75, -0.25] };
    let pixel = move |i: usize| (sample * pitch + i).saturating_sub(pitch - 1).min(pixels - 1);
    weights.iter().enumerate().map(move |(i, &weight)| (pixel(i), weight))
}

fn to_ycbcr(color: Vec4) -> Vec3 {
    let y = color.truncate().dot(LUMA.into());
    Vec3::new(y, (color.z - y) / (2.0 - 2.0 * LUMA[2]), (color.x - y) / (2.0 - 2.0 * LUMA[0]))
}

fn to_rgb(Vec3 { x: y, y: cb, z: cr }: Vec3) -> Vec4 {
    let (red, blue) = (y + cr * (2.0 - 2.0 * LUMA[0]), y + cb * (2.0 - 2.0 * LUMA[2]));
    Vec4::new(red, (y - LUMA[0] * red - LUMA[2] * blue) / LUMA[1], blue, 0.0)
}
