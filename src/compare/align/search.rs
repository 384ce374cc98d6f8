//! Normalised cross-correlation at every offset at once, by Fourier transform.

use rustfft::num_complex::Complex32;
use rustfft::{FftDirection, FftPlanner};

use super::Match;
use crate::compare::plane::Plane;
use crate::compare::resample::{Area, Kernel};
use crate::compare::{LEVEL, cheapest};

/// The side of a square with as many pixels as the needle's thumbnail.
pub(super) const THUMBNAIL: f64 = 24.0;

/// From one scale to the next, a thumbnail's edges move by about half a pixel.
const SCALE_STEP: f64 = 1.04;

/// The needle is looked for down to this share of the largest size at which it fits.
const SMALLEST_SHARE: f64 = 0.1;

/// Above this the transforms of a whole haystack take too long.
const MOST_UNSCALED_PIXELS: usize = 4096 * 2400;

/// The best whole-pixel place for the needle at its own size.
pub(super) fn unscaled(needle: &Plane, haystack: &Plane) -> Option<Match> {
    if haystack.values.len() > MOST_UNSCALED_PIXELS {
        return None;
    }
    let [needle, haystack] = [needle, haystack].map(std::slice::from_ref);
    correlate(needle, haystack, &mut FftPlanner::new())
}

/// The best place at each scale that beats the scales next to it, best first.
pub(super) fn thumbnails(needle: &[Plane; 3], haystack: &[Plane; 3]) -> Vec<Match> {
    let [inner, outer] = [needle, haystack].map(|planes| Area::whole(planes[0].sides()));
    let shrink = (THUMBNAIL / (inner.size[0] * inner.size[1]).sqrt()).min(1.0);
    let sides = inner.size.map(|side| (side * shrink).round().max(1.0) as usize);
    let thumbnail = needle.each_ref().map(|plane| plane.resized(inner, sides, Kernel::Triangle));

    let largest = (outer.size[0] / inner.size[0]).min(outer.size[1] / inner.size[1]);
    if largest < shrink / 2.0 {
        // So few pixels would match anything.
        return Vec::new();
    }
    let smallest = (largest * SMALLEST_SHARE).min(0.5).max(largest / 24.0).max(shrink);
    let scales = std::iter::successors(Some(largest), |scale| Some(scale / SCALE_STEP));
    let mut scales: Vec<f64> = scales.take_while(|&scale| scale >= smallest.min(largest)).collect();
    scales.reverse();

    // The haystack halves as the scale grows, so that little is read twice.
    let (mut level, mut planner) = (None::<[Plane; 3]>, FftPlanner::new());
    let mut at_scale = |scale: f64| {
        let step = [0, 1].map(|i| inner.size[i] * scale / sides[i] as f64);
        let reduced = [0, 1].map(|i| ((outer.size[i] / step[i]).round() as usize).max(sides[i]));
        let planes = level.as_ref().unwrap_or(haystack);
        if planes[0].width > 4 * reduced[0] {
            let (whole, sides) = (Area::whole(planes[0].sides()), reduced.map(|side| 2 * side));
            level = Some(planes.each_ref().map(|p| p.resized(whole, sides, Kernel::Triangle)));
        }
        let planes = level.as_ref().unwrap_or(haystack);
        let zoom = |i: usize| planes[0].sides()[i] as f64 / outer.size[i];
        let part = Area { size: [0, 1].map(|i| reduced[i] as f64 * step[i] * zoom(i)), ..outer };
        let planes = planes.each_ref().map(|plane| plane.resized(part, reduced, Kernel::Triangle));

        let found = correlate(&thumbnail, &planes, &mut planner)?;
        let start = [0, 1].map(|i| found.area.start[i] * step[i]);
        Some(Match { area: Area { start, size: inner.size.map(|side| side * scale) }, ..found })
    };
    let all: Vec<Match> = scales.into_iter().filter_map(&mut at_scale).collect();
    let is_peak = |&i: &usize| {
        let near = &all[i.saturating_sub(1)..all.len().min(i + 2)];
        near.iter().all(|other| other.correlation <= all[i].correlation)
    };
    let mut peaks: Vec<Match> = (0..all.len()).filter(is_peak).map(|i| all[i]).collect();
    peaks.sort_by(|a, b| b.correlation.total_cmp(&a.correlation));
    peaks
}

fn correlate(needle: &[Plane], haystack: &[Plane], planner: &mut FftPlanner<f32>) -> Option<Match> {
    let ([width, height], outer) = (needle[0].sides(), haystack[0].sides());
    let offsets = [outer[0].checked_sub(width)? + 1, outer[1].checked_sub(height)? + 1];
    let padded = outer.map(|side| side.next_multiple_of(side.next_power_of_two().div_ceil(8)));
    let count = (width * height) as f64;

    let mut products = vec![Complex32::ZERO; padded[0] * padded[1]];
    let (mut needle_spread, mut spreads) = (0.0, vec![0.0; offsets[0] * offsets[1]]);
    for (needle, haystack) in needle.iter().zip(haystack) {
        let [a, b] = [needle, haystack].map(|plane| spectrum(plane, padded, planner));
        products.iter_mut().zip(a.iter().zip(b)).for_each(|(sum, (a, b))| *sum += a.conj() * b);
        needle_spread += window_spreads(needle, [width, height])[0];
        let more = window_spreads(haystack, [width, height]);
        spreads.iter_mut().zip(more).for_each(|(sum, spread)| *sum += spread);
    }
    let products = transform(products, [padded[1], padded[0]], FftDirection::Inverse, planner);

    // Keeps a flat window from matching by its rounding errors.
    let floor = count * (0.1 * LEVEL).powi(2);
    let scored = spreads.iter().enumerate().map(|(i, spread)| {
        let (x, y) = (i % offsets[0], i / offsets[0]);
        let product = f64::from(products[y * padded[0] + x].re) / products.len() as f64;
        (x, y, product.abs() / ((needle_spread + floor) * (spread + floor)).sqrt())
    });
    let (x, y, correlation) = cheapest(scored, |place| -place.2)?;
    Some(Match {
        area: Area { start: [x as f64, y as f64], ..Area::whole([width, height]) },
        correlation,
    })
}

/// The transform of a plane less its mean, padded with zeros.
fn spectrum(plane: &Plane, padded: [usize; 2], planner: &mut FftPlanner<f32>) -> Vec<Complex32> {
    let mean = plane.values.iter().map(|&v| f64::from(v)).sum::<f64>() / plane.values.len() as f64;
    let mut values = vec![Complex32::ZERO; padded[0] * padded[1]];
    for (row, old) in values.chunks_mut(padded[0]).zip(plane.values.chunks(plane.width)) {
        row.iter_mut().zip(old).for_each(|(new, old)| new.re = old - mean as f32);
    }
    transform(values, padded, FftDirection::Forward, planner)
}

/// A two-dimensional transform. Its result is transposed.
fn transform(
    mut values: Vec<Complex32>,
    [width, height]: [usize; 2],
    direction: FftDirection,
    planner: &mut FftPlanner<f32>,
) -> Vec<Complex32> {
    planner.plan_fft(width, direction).process(&mut values);
    let mut turned = Vec::with_capacity(values.len());
    for x in 0..width {
        turned.extend(values[x..].iter().step_by(width));
    }
    planner.plan_fft(height, direction).process(&mut turned);
    turned
}

/// For each place of a window, the squares of the values in it about their mean.
fn window_spreads(plane: &Plane, [width, height]: [usize; 2]) -> Vec<f64> {
    let (mut columns, mut spreads) = (vec![[0.0; 2]; plane.width], Vec::new());
    for y in 0..plane.height {
        let leaving = y.checked_sub(height).map(|y| (y, -1.0));
        for (y, sign) in leaving.into_iter().chain([(y, 1.0)]) {
            for (column, &value) in columns.iter_mut().zip(plane.row(y)) {
                let value = f64::from(value);
                *column = [column[0] + sign * value, column[1] + sign * value * value];
            }
        }
        if y + 1 < height {
            continue;
        }
        let (mut sum, mut squares) = (0.0, 0.0);
        for (x, entering) in columns.iter().enumerate() {
            let leaving = x.checked_sub(width).map_or([0.0; 2], |x| columns[x]);
            sum += entering[0] - leaving[0];
            squares += entering[1] - leaving[1];
            if x + 1 >= width {
                spreads.push((squares - sum * sum / (width * height) as f64).max(0.0));
            }
        }
    }
    spreads
}
