//! Places where a wall may be: tiles that repeat across and down.
//!
//! Tiles of every size are tried, so a small wall stands out in a large and busy screenshot.

use std::f64::consts::{PI, TAU};

use rustfft::num_complex::{Complex32, Complex64};
use rustfft::{Fft, FftPlanner};

use super::grid::{Axis, Grid, Span};
use crate::compare::plane::Plane;
use crate::compare::{LEVEL, cheapest};

const SMALLEST_TILE: usize = 24;

/// The spectrum of a tile has this many bins, whatever its size: four for each cycle.
const PADDING: usize = 4;

/// A tile looks for 3.5 to 10 cells. The next size takes over from there.
const BINS: std::ops::RangeInclusive<usize> = 14..=40;

/// A tile this large also looks for finer grids, of which only a few cells here and there may show.
const LARGE_TILE: usize = 192;

const MOST_PER_SIZE: usize = 300;

pub(super) struct Seed {
    pub grid: Grid,
    pub span: Span,
}

/// `signal` peaks once in each cell, at `phase` of the way through it.
pub(super) fn find(signal: &Plane, phase: f64) -> Vec<Seed> {
    let mut planner = FftPlanner::new();
    let longer = signal.width.max(signal.height);
    let tiles = std::iter::successors(Some(SMALLEST_TILE), |tile| Some(tile * 2));
    let of_size = |tile| {
        let mut found = in_tiles(signal, tile, &*planner.plan_fft_forward(tile * PADDING), phase);
        found.sort_by(|a, b| b.0.total_cmp(&a.0));
        found.into_iter().take(MOST_PER_SIZE).map(|(_, seed)| seed)
    };
    tiles.take_while(|&tile| tile < 2 * longer).flat_map(of_size).collect()
}

/// The seeds in tiles of one size, which overlap by half, each with its strength.
fn in_tiles(signal: &Plane, tile: usize, fft: &dyn Fft<f32>, phase: f64) -> Vec<(f64, Seed)> {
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

            let spectra = [across, down];
            let seed = |bins: [f64; 2], reach: f64| {
                let grid = [(0, left), (1, top)].map(|(i, start)| {
                    let pitch = fft.len() as f64 / bins[i];
                    Axis { origin: start as f64 + spectra[i].crest(pitch) - phase * pitch, pitch }
                });
                let span = [0, 1].map(|i| {
                    let (all, half) = (
                        grid[i].cells_in(signal.sides()[i]),
                        (reach / grid[i].pitch).max(2.0) as i32,
                    );
                    all.start.max(-half)..all.end.min(half + 1)
                });
                let strength = (0..2)
                    .map(|i| f64::from(spectra[i].shares[bins[i].round() as usize]))
                    .product::<f64>();
                let is_sound = (bins[0] / bins[1]).ln().abs() < 0.8
                    && span.iter().all(|cells| cells.len() >= 3);
                is_sound.then_some((strength.sqrt(), Seed { grid, span }))
            };
            let common =
                coarse_peak(|bin| (spectra[0].shares[bin] * spectra[1].shares[bin]).sqrt());
            found.extend(common.and_then(|bin| seed([bin; 2], 0.0)));
            if let [Some(x), Some(y)] =
                spectra.each_ref().map(|it| coarse_peak(|bin| it.shares[bin]))
            {
                found.extend(seed([x, y], 0.0).filter(|_| (x / y).ln().abs() > 0.08));
            }
            if tile >= LARGE_TILE {
                let [xs, ys] = spectra.each_ref().map(Spectrum::fine_peaks);
                let pairs = xs.iter().flat_map(|&x| ys.iter().map(move |&y| [x, y]));
                let squares = xs.iter().chain(&ys).map(|&bin| [bin; 2]);
                found.extend(pairs.chain(squares).filter_map(|bins| seed(bins, 0.4 * tile as f64)));
            }
        }
    }
    found
}

/// The fractional bin of the best peak among `BINS`.
fn coarse_peak(share: impl Fn(usize) -> f32) -> Option<f64> {
    let peaks = BINS.filter(|&bin| share(bin) > share(bin - 1) && share(bin) >= share(bin + 1));
    // Small dots have overtones as strong as their pitch, so the lower of two peaks is favoured.
    let bin = cheapest(peaks, |&bin| -f64::from(share(bin)) / bin as f64)?;
    (share(bin) > 0.01).then(|| summit(bin, [bin - 1, bin, bin + 1].map(share)))
}

/// The top of the bell through a bin and its neighbours.
pub(in crate::compare::fit) fn summit(bin: usize, powers: [f32; 3]) -> f64 {
    let [before, peak, after] = powers.map(|power| (f64::from(power) + 1e-12).ln());
    bin as f64 + (0.5 * (before - after) / (before - 2.0 * peak + after - 1e-12)).clamp(-0.5, 0.5)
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
        let shares = bins[..bins.len() / 2].iter().map(|bin| bin.norm_sqr() / (total + 1e-12));
        Some(Self { windowed: values, shares: shares.collect() })
    }

    /// The two lowest of the strongest peaks past `BINS` that stand well above the bins round them.
    fn fine_peaks(&self) -> Vec<f64> {
        let shares = &self.shares;
        let stands_out = |&bin: &usize| {
            let around = &shares[bin * 3 / 4..(bin * 5 / 4).min(shares.len())];
            shares[bin] > shares[bin - 1]
                && shares[bin] >= shares[bin + 1]
                && shares[bin] * around.len() as f32 > 4.0 * around.iter().sum::<f32>()
        };
        // A cell has three pixels or more.
        let peaks: Vec<_> = (*BINS.end()..=shares.len() * 2 / 3 + 1).filter(stands_out).collect();
        let strongest = peaks.iter().map(|&bin| shares[bin]).fold(0.0, f32::max);
        let strong = peaks.into_iter().filter(|&bin| shares[bin] > 0.4 * strongest);
        strong
            .take(2)
            .map(|bin| summit(bin, [bin - 1, bin, bin + 1].map(|it| shares[it])))
            .collect()
    }

    /// The crest of the wave of this pitch that is nearest the middle.
    fn crest(&self, pitch: f64) -> f64 {
        let middle = self.windowed.len() as f64 / 2.0;
        let step = Complex64::cis(TAU / pitch);
        let first = Complex64::cis(TAU * (0.5 - middle) / pitch);
        let turns = std::iter::successors(Some(first), |turn| Some(turn * step));
        let sum: Complex64 = turns.zip(&self.windowed).map(|(turn, &v)| turn * f64::from(v)).sum();
        middle + sum.arg() / TAU * pitch
    }
}
