//! Places where a wall may be: tiles that repeat across and down.
//!
//! Tiles of every size are tried, so a small wall stands out in a large and busy screenshot. Each is
//! summed along its columns and its rows, which may be slanted.

use std::f64::consts::{PI, TAU};

use rustfft::num_complex::{Complex32, Complex64};
use rustfft::{Fft, FftPlanner};

use super::grid::{Axis, Grid, Span};
use crate::compare::plane::Plane;
use crate::compare::solve::Line;
use crate::compare::{LEVEL, TINY, cheapest};

const SMALLEST_TILE: usize = 24;

/// The spectrum of a tile has this many bins, whatever its size: four for each cycle.
const PADDING: usize = 4;

/// A tile looks for 3.5 to 10 cells. The next size takes over from there.
const BINS: std::ops::RangeInclusive<usize> = 14..=40;

/// A peak there has at least this share of the power.
const LEAST_SHARE: f32 = 0.01;

/// A tile this large also looks for finer grids, of which only a few cells here and there may show.
/// Their span reaches over this share of it, to either side.
const LARGE_TILE: usize = 192;
const FINE_REACH: f64 = 0.4;

/// Their peaks stand this many times above the bins round them, and have this share of the strongest.
const STANDS_OUT: f32 = 4.0;
const STRONG: f32 = 0.4;

/// As logarithms of a cell's width over its height: the least that is not square, and the most.
const OBLONG: [f64; 2] = [0.08, 0.8];

/// The fewest cells that a seed has on a side, and the fewest pixels that a cell has.
const LEAST: usize = 3;

/// A sum that varies by less than this is flat.
const FLAT: f64 = 0.2 * LEVEL;

/// Slants go a little past 30 degrees, in steps that smear a tile's cells by less than half of one.
const SLANTS: (i32, f64) = (8, 1.0 / 12.0);

/// A wave that is much lower than this may be noise, however pure it is.
const FAINT: f64 = 8.0 * LEVEL;

/// In perspective a grid is straight only in a small tile.
const LARGEST_SLANTED: usize = 96;

/// The strongest seeds that are kept for each size of tile: from the front, and at an angle.
const MOST_PER_SIZE: [usize; 2] = [300, 5];

pub(super) struct Seed {
    /// Along the row and the column through the tile's `middle`.
    pub grid: Grid,
    pub span: Span,
    pub middle: [f64; 2],
    /// How far its columns go to the right for each pixel down, and its rows down for each to the right.
    pub slants: [f64; 2],
}

/// `signal` peaks once in each cell, at `phase` of the way through it.
pub(super) fn upright(signal: &Plane, phase: f64) -> Vec<Seed> {
    find(signal, phase, 2 * signal.width.max(signal.height) - 1, &[0.0])
}

pub(super) fn slanted(signal: &Plane, phase: f64) -> Vec<Seed> {
    let slants = Vec::from_iter((-SLANTS.0..=SLANTS.0).map(|i| f64::from(i) * SLANTS.1));
    find(signal, phase, LARGEST_SLANTED, &slants)
}

fn find(signal: &Plane, phase: f64, largest: usize, slants: &[f64]) -> Vec<Seed> {
    let (mut planner, planes, is_slanted) =
        (FftPlanner::new(), [signal, &signal.transposed()], slants.len() > 1);
    let of_size = |tile: usize| {
        let (fft, sides) =
            (planner.plan_fft_forward(tile * PADDING), signal.sides().map(|it| it.min(tile)));
        // Tiles overlap by half, unless there are many slants to try.
        let [lefts, tops] = [0, 1].map(|i| {
            let (last, step) =
                (signal.sides()[i] - sides[i], sides[i].div_ceil(if is_slanted { 1 } else { 2 }));
            (0..last).step_by(step).chain([last])
        });
        let corners = tops.flat_map(|top| lefts.clone().map(move |left| [left, top]));
        let seeds = corners.filter_map(|corner| {
            let spectrum = |i: usize| {
                let (start, sides) = ([corner[i], corner[1 - i]], [sides[i], sides[1 - i]]);
                let of = |slant| Spectrum::of(planes[i], start, sides, slant, &*fft);
                let mut all: Vec<_> = slants.iter().map(|&it| of(it)).collect();
                let peak =
                    |at: usize| all.get(at).and_then(Option::as_ref).map_or(0.0, |it| it.peak);
                match cheapest(0..all.len(), |&at| -f64::from(peak(at)))? {
                    0 => all.swap_remove(0),
                    best => of(slants[0] + summit(best, peak) * SLANTS.1),
                }
            };
            let spectra = [spectrum(0)?, spectrum(1)?];
            // Of many slants, one makes a wave of anything. It must be most of what the tile has.
            let purity = is_slanted.then(|| {
                let part = signal.part([0, 1].map(|i| corner[i]..corner[i] + sides[i])).values;
                let line = Line::through(part.into_iter().map(|value| (0.0, value.into())));
                let variance = line.spreads()[1] / line.count + FAINT * FAINT;
                f64::from(spectra[0].peak.min(spectra[1].peak)).powi(2) / variance
            });
            let seeds = in_tile(signal, spectra, tile, phase).into_iter();
            Some(seeds.map(move |(strength, seed)| (purity.unwrap_or(strength), seed)))
        });
        let mut found: Vec<_> = seeds.flatten().collect();
        found.sort_by(|a, b| b.0.total_cmp(&a.0));
        found.into_iter().take(MOST_PER_SIZE[usize::from(is_slanted)]).map(|(_, seed)| seed)
    };
    let tiles = std::iter::successors(Some(SMALLEST_TILE), |tile| Some(tile * 2));
    tiles.take_while(|&tile| tile <= largest).flat_map(of_size).collect()
}

/// The seeds of a tile with these spectra across and down, each with its strength.
fn in_tile(signal: &Plane, spectra: [Spectrum; 2], tile: usize, phase: f64) -> Vec<(f64, Seed)> {
    let seed = |bins: [f64; 2], reach: f64| {
        let grid = [0, 1].map(|i| {
            let pitch = (tile * PADDING) as f64 / bins[i];
            Axis { origin: spectra[i].crest(pitch) - phase * pitch, pitch }
        });
        let span = [0, 1].map(|i| {
            let (all, half) =
                (grid[i].cells_in(signal.sides()[i]), (reach / grid[i].pitch).max(2.0) as i32);
            all.start.max(-half)..all.end.min(half + 1)
        });
        let shares = (0..2).map(|i| f64::from(spectra[i].shares[bins[i].round() as usize]));
        let is_sound =
            (bins[0] / bins[1]).ln().abs() < OBLONG[1] && span.iter().all(|it| it.len() >= LEAST);
        let (middle, slants) =
            (spectra.each_ref().map(|it| it.middle), spectra.each_ref().map(|it| it.slant));
        is_sound.then_some((shares.product::<f64>().sqrt(), Seed { grid, span, middle, slants }))
    };
    let common = coarse_peak(|bin| (spectra[0].shares[bin] * spectra[1].shares[bin]).sqrt());
    // From the front, cells are nearly always square.
    let is_upright = spectra.iter().all(|it| it.slant == 0.0);
    let mut found =
        Vec::from_iter(common.filter(|_| is_upright).and_then(|bin| seed([bin; 2], 0.0)));
    if let [Some(x), Some(y)] = spectra.each_ref().map(|it| coarse_peak(|bin| it.shares[bin])) {
        found.extend(seed([x, y], 0.0).filter(|_| !is_upright || (x / y).ln().abs() > OBLONG[0]));
    }
    if tile >= LARGE_TILE {
        let [xs, ys] = spectra.each_ref().map(Spectrum::fine_peaks);
        let pairs = xs.iter().flat_map(|&x| ys.iter().map(move |&y| [x, y]));
        let squares = xs.iter().chain(&ys).map(|&bin| [bin; 2]);
        found.extend(pairs.chain(squares).filter_map(|bins| seed(bins, FINE_REACH * tile as f64)));
    }
    found
}

/// The fractional bin of the best peak among `BINS`.
fn coarse_peak(share: impl Fn(usize) -> f32) -> Option<f64> {
    let peaks = BINS.filter(|&bin| share(bin) > share(bin - 1) && share(bin) >= share(bin + 1));
    // Small dots have overtones as strong as their pitch, so the lower of two peaks is favoured.
    let bin = cheapest(peaks, |&bin| -f64::from(share(bin)) / bin as f64)?;
    (share(bin) > LEAST_SHARE).then(|| summit(bin, share))
}

/// The top of the bell through a bin and its neighbours.
fn summit(bin: usize, power: impl Fn(usize) -> f32) -> f64 {
    let [before, peak, after] =
        [bin - 1, bin, bin + 1].map(|it| (f64::from(power(it)) + TINY).ln());
    bin as f64 + (0.5 * (before - after) / (before - 2.0 * peak + after - TINY)).clamp(-0.5, 0.5)
}

/// Of a tile's sums along one direction.
struct Spectrum {
    middle: f64,
    slant: f64,
    windowed: Vec<f32>,
    /// Each bin's share of the power, slow changes aside.
    shares: Vec<f32>,
    /// The height of the strongest wave in `BINS`.
    peak: f32,
}

impl Spectrum {
    /// Of the means of a tile's columns. None if those are flat.
    fn of(
        plane: &Plane,
        [left, top]: [usize; 2],
        [width, height]: [usize; 2],
        slant: f64,
        fft: &dyn Fft<f32>,
    ) -> Option<Self> {
        let mut values = vec![0.0; width];
        for y in 0..height {
            let shift = (slant * (y as f64 + 0.5 - height as f64 / 2.0)).round() as isize;
            let first = left.saturating_add_signed(shift).min(plane.width - width);
            let row = &plane.row(top + y)[first..];
            values.iter_mut().zip(row).for_each(|(sum, value)| *sum += value);
        }
        let mean = values.iter().sum::<f32>() / width as f32;
        if values.iter().all(|value| f64::from((value - mean).abs()) < FLAT * height as f64) {
            return None;
        }
        let mut bins = vec![Complex32::ZERO; fft.len()];
        for (i, value) in values.iter_mut().enumerate() {
            *value = (*value - mean) * (PI as f32 * (i as f32 + 0.5) / width as f32).sin().powi(2);
            bins[i].re = *value;
        }
        fft.process(&mut bins);
        let total: f32 = bins[*BINS.start()..=bins.len() / 2].iter().map(Complex32::norm_sqr).sum();
        let shares =
            bins[..bins.len() / 2].iter().map(|bin| bin.norm_sqr() / (total + TINY as f32));
        // A wave's bin has half of it, and the window halves that.
        let power = bins[BINS].iter().map(Complex32::norm_sqr).fold(0.0, f32::max);
        let peak = 4.0 * power.sqrt() / (width * height) as f32;
        let middle = left as f64 + width as f64 / 2.0;
        Some(Self { middle, slant, windowed: values, shares: shares.collect(), peak })
    }

    /// The two lowest of the strongest peaks past `BINS` that stand well above the bins round them.
    fn fine_peaks(&self) -> Vec<f64> {
        let shares = &self.shares;
        let stands_out = |&bin: &usize| {
            let around = &shares[bin * 3 / 4..(bin * 5 / 4).min(shares.len())];
            shares[bin] > shares[bin - 1]
                && shares[bin] >= shares[bin + 1]
                && shares[bin] * around.len() as f32 > STANDS_OUT * around.iter().sum::<f32>()
        };
        let peaks: Vec<_> =
            (*BINS.end()..=2 * shares.len() / LEAST + 1).filter(stands_out).collect();
        let strongest = peaks.iter().map(|&bin| shares[bin]).fold(0.0, f32::max);
        let strong = peaks.into_iter().filter(|&bin| shares[bin] > STRONG * strongest);
        strong.take(2).map(|bin| summit(bin, |it| shares[it])).collect()
    }

    /// The crest of the wave of this pitch that is nearest the middle.
    fn crest(&self, pitch: f64) -> f64 {
        let step = Complex64::cis(TAU / pitch);
        let first = Complex64::cis(TAU * (0.5 - self.windowed.len() as f64 / 2.0) / pitch);
        let turns = std::iter::successors(Some(first), |turn| Some(turn * step));
        let sum: Complex64 = turns.zip(&self.windowed).map(|(turn, &v)| turn * f64::from(v)).sum();
        self.middle + sum.arg() / TAU * pitch
    }
}
