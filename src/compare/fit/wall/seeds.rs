//! Places where a wall may be: tiles that repeat at the same pitch across and down.
//!
//! Tiles of every size are tried, so a small wall stands out in a large and busy screenshot.

use std::f64::consts::{PI, TAU};

use rustfft::num_complex::{Complex32, Complex64};
use rustfft::{Fft, FftPlanner};

use super::grid::{Axis, Grid};
use crate::compare::plane::Plane;
use crate::compare::{LEVEL, cheapest};

const SMALLEST_TILE: usize = 24;

/// The spectrum of a tile has this many bins, whatever its size: four for each cycle.
const PADDING: usize = 4;

/// A tile looks for 3.5 to 10 cells. The next size takes over from there.
const BINS: std::ops::RangeInclusive<usize> = 14..=40;

const MOST_PER_SIZE: usize = 600;

/// `signal` peaks once in each cell, at `phase` of the way through it. In each grid that is
/// returned, cell (0, 0) starts near the middle of its tile.
pub(super) fn find(signal: &Plane, phase: f64) -> Vec<Grid> {
    let mut planner = FftPlanner::new();
    let shorter = signal.width.min(signal.height);
    let tiles = std::iter::successors(Some(SMALLEST_TILE), |tile| Some(tile * 2));
    let tiles = tiles.take_while(|&tile| tile < 2 * shorter);
    let of_size = |tile| {
        let mut found = in_tiles(signal, tile, &*planner.plan_fft_forward(tile * PADDING), phase);
        found.sort_by(|a, b| b.0.total_cmp(&a.0));
        found.into_iter().take(MOST_PER_SIZE).map(|(_, grid)| grid)
    };
    tiles.flat_map(of_size).collect()
}

/// The grids in tiles of one size, which overlap by half, each with its strength.
fn in_tiles(signal: &Plane, tile: usize, fft: &dyn Fft<f32>, phase: f64) -> Vec<(f64, Grid)> {
    let [width, height] = signal.sides().map(|side| side.min(tile));
    let starts = |length: usize, side: usize| {
        (0..length - side).step_by(side.div_ceil(2)).chain([length - side])
    };
    let mut found = Vec::new();
    for top in starts(signal.height, height) {
        let mut columns = vec![0.0; signal.width];
        for y in top..top + height {
            columns.iter_mut().zip(signal.row(y)).for_each(|(sum, value)| *sum += value);
        }
        for left in starts(signal.width, width) {
            let across = columns[left..][..width].iter().map(|sum| sum / height as f32);
            let Some(across) = Spectrum::of(across.collect(), fft) else { continue };
            let mean = |y| signal.row(y)[left..][..width].iter().sum::<f32>() / width as f32;
            let Some(down) = Spectrum::of((top..top + height).map(mean).collect(), fft) else {
                continue;
            };
            let Some((strength, bin)) = common_peak(&across, &down) else { continue };
            let pitch = fft.len() as f64 / bin;
            let axis = |spectrum: &Spectrum, start: usize| Axis {
                origin: start as f64 + spectrum.crest(pitch) - phase * pitch,
                pitch,
            };
            found.push((strength, [axis(&across, left), axis(&down, top)]));
        }
    }
    found
}

/// The share of both spectra that their best common peak has, and its fractional bin.
fn common_peak(across: &Spectrum, down: &Spectrum) -> Option<(f64, f64)> {
    let both = |bin: usize| f64::from(across.shares[bin] * down.shares[bin]).sqrt();
    let peaks = BINS.filter(|&bin| both(bin) > both(bin - 1) && both(bin) >= both(bin + 1));
    // Small dots have overtones as strong as their pitch, so the lower of two peaks is favoured.
    let bin = cheapest(peaks, |&bin| -both(bin) / bin as f64)?;
    let [before, peak, after] = [bin - 1, bin, bin + 1].map(|bin| (both(bin) + 1e-12).ln());
    let between = 0.5 * (before - after) / (before - 2.0 * peak + after - 1e-12);
    (both(bin) > 0.01).then_some((both(bin), bin as f64 + between))
}

struct Spectrum {
    windowed: Vec<f32>,
    /// Each bin's share of the power, slow changes aside.
    shares: Vec<f32>,
}

impl Spectrum {
    /// None if the values are flat.
    fn of(mut values: Vec<f32>, fft: &dyn Fft<f32>) -> Option<Self> {
        let count = values.len() as f32;
        let mean = values.iter().sum::<f32>() / count;
        if values.iter().all(|value| f64::from((value - mean).abs()) < 0.2 * LEVEL) {
            return None;
        }
        let mut bins = vec![Complex32::ZERO; fft.len()];
        for (i, value) in values.iter_mut().enumerate() {
            *value = (*value - mean) * (PI as f32 * (i as f32 + 0.5) / count).sin().powi(2);
            bins[i].re = *value;
        }
        fft.process(&mut bins);
        let total: f32 = bins[*BINS.start()..=bins.len() / 2].iter().map(Complex32::norm_sqr).sum();
        let shares = bins[..BINS.end() + 2].iter().map(|bin| bin.norm_sqr() / (total + 1e-12));
        Some(Self { windowed: values, shares: shares.collect() })
    }

    /// The crest of the wave of this pitch that is nearest the middle.
    fn crest(&self, pitch: f64) -> f64 {
        let middle = self.windowed.len() as f64 / 2.0;
        let turn = |i: usize| TAU * (i as f64 + 0.5 - middle) / pitch;
        let waves = self.windowed.iter().enumerate();
        let sum: Complex64 = waves.map(|(i, &v)| Complex64::from_polar(v.into(), turn(i))).sum();
        middle + sum.arg() / TAU * pitch
    }
}
