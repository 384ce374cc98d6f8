//! The pictures that JPEG would turn into a screenshot.
//!
//! JPEG rounds each frequency of each block to a step, so the picture that went in was within half
//! a step of the one that came out. Asking that of ours is the same as encoding it, except that a
//! frequency which rounds the other way by a hair counts as a hair, and not as a whole step.

use std::f32::consts::PI;
use std::sync::LazyLock;

use glam::{Vec3, Vec4};

use crate::Rect;
use crate::compare::plane::{LUMA, Plane};
use crate::media::loss::Loss;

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
    /// `color` is the screenshot's at a column and row. `is_rough` allows for a loss of unknown kind
    /// on top of its own. None if there was no loss at all.
    pub fn of(
        loss: &Loss,
        is_rough: bool,
        sides: [usize; 2],
        color: impl Fn(usize, usize) -> Vec4,
    ) -> Option<Self> {
        let jpeg = if let Loss::Jpeg(jpeg) = loss { Some(jpeg) } else { None };
        let value = |x: usize, y: usize, c: usize| match jpeg {
            Some(jpeg) => {
                (f32::from(jpeg.pixels[y * sides[0] + x][c]) - [0.0, 128.0, 128.0][c]) / 255.0
            }
            None => to_ycbcr(color(x, y))[c],
        };
        let component = |c: usize| {
            let pitch = if c == 0 { [1, 1] } else { jpeg.map_or([2, 2], |jpeg| jpeg.chroma) };
            let sample = |x: usize, y: usize| {
                let row = |(y, down)| -> f32 {
                    undoubled(x, pitch[0], sides[0])
                        .map(|(x, across)| across * down * value(x, y, c))
                        .sum()
                };
                undoubled(y, pitch[1], sides[1]).map(row).sum()
            };
            let [width, height] = [0, 1].map(|i| sides[i].div_ceil(pitch[i]));
            let step = |i: usize| {
                let rough = if is_rough { ROUGH_STEPS[i.min(1)] } else { 0.0 };
                (jpeg.map_or(0.0, |jpeg| jpeg.steps[c][i]) + rough) / 255.0
            };
            Component {
                samples: Plane::from_fn(width, height, sample),
                pitch,
                steps: std::array::from_fn(step),
            }
        };
        (is_rough || jpeg.is_some()).then(|| Self([0, 1, 2].map(component)))
    }

    /// The least change to the pixels of a rectangle with which they would compress to the screenshot.
    pub fn correction(&self, pixels: &[Vec4], rect: Rect) -> Vec<Vec4> {
        let ycbcr: Vec<Vec3> = pixels.iter().copied().map(to_ycbcr).collect();
        let (start, sides) =
            ([rect.x, rect.y].map(|at| at as usize), rect.size.to_f32().map(|side| side as usize));
        let mut changes = vec![Vec3::ZERO; pixels.len()];
        for (c, Component { samples, pitch, steps }) in self.0.iter().enumerate() {
            let ([left, top], [width, height]) =
                ([0, 1].map(|i| start[i] / pitch[i]), [0, 1].map(|i| sides[i].div_ceil(pitch[i])));
            // An encoder repeats the last row and column to fill its blocks.
            let ours =
                |x: usize, y: usize| ycbcr[y.min(sides[1] - 1) * sides[0] + x.min(sides[0] - 1)][c];
            let difference = |x: usize, y: usize| {
                let (x, y) = (x.min(width - 1), y.min(height - 1));
                let [x0, x1, y0, y1] =
                    [x * pitch[0], (x + 1) * pitch[0] - 1, y * pitch[1], (y + 1) * pitch[1] - 1];
                let mean = if c == 0 {
                    ours(x, y)
                } else {
                    (ours(x0, y0) + ours(x1, y0) + ours(x0, y1) + ours(x1, y1)) / 4.0
                };
                samples.at(left + x, top + y) - mean
            };
            for (y, x) in
                (0..height).step_by(8).flat_map(|y| (0..width).step_by(8).map(move |x| (y, x)))
            {
                let Some(excess) =
                    excess(std::array::from_fn(|i| difference(x + i % 8, y + i / 8)), steps)
                else {
                    continue;
                };
                let [columns, rows] = [(x, 0), (y, 1)]
                    .map(|(at, i)| at * pitch[i]..((at + 8) * pitch[i]).min(sides[i]));
                for (j, row) in rows.enumerate() {
                    for (i, column) in columns.clone().enumerate() {
                        changes[row * sides[0] + column][c] =
                            excess[j / pitch[1] * 8 + i / pitch[0]];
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
        let wave = |frequency: usize, at: usize| {
            (if frequency == 0 { 0.125f32.sqrt() } else { 0.5 })
                * (PI * frequency as f32 * (at as f32 + 0.5) / 8.0).cos()
        };
        [std::array::from_fn(|i| wave(i / 8, i % 8)), std::array::from_fn(|i| wave(i % 8, i / 8))]
    });
    let [cosines, inverse] = &*BASES;
    let mut frequencies = product(&product(cosines, &block), inverse);
    frequencies
        .iter_mut()
        .zip(steps)
        .for_each(|(value, step)| *value -= value.max(-step / 2.0).min(step / 2.0));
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
