//! Resizing as browsers and picture editors do, to repeat what happened to a screenshot.

use std::f64::consts::PI;
use std::ops::Range;

use super::area::Area;
use super::plane::{Plane, Texel};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kernel {
    Nearest,
    Triangle,
    Hamming,
    CatmullRom,
    Mitchell,
    Spline,
    /// With a sigma of half a pixel.
    Gaussian,
    Lanczos,
    /// The old pixels whose centres lie in the new one.
    Box,
    /// Each old pixel, by how much of it lies in the new one.
    Coverage,
}

impl Kernel {
    pub const ALL: [Self; 10] = [
        Self::Nearest,
        Self::Triangle,
        Self::Hamming,
        Self::CatmullRom,
        Self::Mitchell,
        Self::Spline,
        Self::Gaussian,
        Self::Lanczos,
        Self::Box,
        Self::Coverage,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Nearest => "nearest",
            Self::Triangle => "bilinear",
            Self::Hamming => "Hamming",
            Self::CatmullRom => "Catmull-Rom",
            Self::Mitchell => "Mitchell",
            Self::Spline => "B-spline",
            Self::Gaussian => "Gaussian",
            Self::Lanczos => "Lanczos",
            Self::Box => "box",
            Self::Coverage => "area",
        }
    }

    /// Whether the least move can give it other pixels.
    pub(super) fn jumps(self) -> bool {
        matches!(self, Self::Nearest | Self::Box)
    }

    /// The old pixels, with their weights, that make a new one centred on `place` and `step` old
    /// ones wide.
    pub(super) fn taps(self, place: f64, step: f64) -> Vec<(i64, f64)> {
        let stretch = step.max(1.0);
        let reach = match self {
            Self::Nearest => return vec![(place.floor() as i64, 1.0)],
            Self::Box => 0.5 * stretch,
            Self::Coverage => 0.5 * step + 0.5,
            Self::Triangle | Self::Hamming => stretch,
            Self::CatmullRom | Self::Mitchell | Self::Spline | Self::Gaussian => 2.0 * stretch,
            Self::Lanczos => 3.0 * stretch,
        };
        let weight = |distance: f64| match (self, distance / stretch) {
            (Self::Nearest | Self::Box, _) => 1.0,
            (Self::Coverage, _) => (reach - distance).min(step).min(1.0),
            (Self::Triangle, x) => 1.0 - x,
            (Self::Hamming, x) => sinc(x) * (0.54 + 0.46 * (PI * x).cos()),
            (Self::CatmullRom, x) => cubic(0.0, 0.5, x),
            (Self::Mitchell, x) => cubic(1.0 / 3.0, 1.0 / 3.0, x),
            (Self::Spline, x) => cubic(1.0, 0.0, x),
            (Self::Gaussian, x) => (-2.0 * x * x).exp(),
            (Self::Lanczos, x) => sinc(x) * sinc(x / 3.0),
        };
        let [before, last] = [-reach, reach].map(|end| (place - 0.5 + end).floor() as i64);
        let tap = |i: i64| (i, weight((i as f64 + 0.5 - place).abs()));
        let mut taps: Vec<_> = (before + 1..=last.max(before + 1)).map(tap).collect();
        let total: f64 = taps.iter().map(|tap| tap.1).sum();
        taps.iter_mut().for_each(|tap| tap.1 /= total);
        taps
    }
}

/// Mitchell and Netravali's family of cubics.
fn cubic(b: f64, c: f64, x: f64) -> f64 {
    let powers = if x < 1.0 {
        [12.0 - 9.0 * b - 6.0 * c, -18.0 + 12.0 * b + 6.0 * c, 0.0, 6.0 - 2.0 * b]
    } else {
        [-b - 6.0 * c, 6.0 * b + 30.0 * c, -12.0 * b - 48.0 * c, 8.0 * b + 24.0 * c]
    };
    powers.iter().fold(0.0, |sum, power| sum * x + power) / 6.0
}

fn sinc(x: f64) -> f64 {
    if x == 0.0 { 1.0 } else { (PI * x).sin() / (PI * x) }
}

/// Along one axis, the old pixels and the weights of each new pixel.
pub(super) struct Taps {
    /// All the old pixels that are used.
    pub used: Range<usize>,
    /// The first one, counted from the start of those, and the weights from there on.
    each: Vec<(usize, Vec<f32>)>,
}

impl Taps {
    /// For `count` new pixels that span `from` to `to` of `length` old ones. Beyond the edge, the
    /// edge repeats. Unless it `widens`, the kernel stays as narrow as when it enlarges.
    pub fn new(kernel: Kernel, widens: bool, ends: [f64; 2], count: usize, length: usize) -> Self {
        let step = (ends[1] - ends[0]) / count as f64;
        let inside = |at: i64| at.clamp(0, length as i64 - 1) as usize;
        let of_pixel = |i: usize| {
            let place = ends[0] + (i as f64 + 0.5) * step;
            let taps = kernel.taps(place, if widens { step } else { step.min(1.0) });
            let first = inside(taps[0].0);
            let mut weights = vec![0.0; inside(taps[taps.len() - 1].0) + 1 - first];
            taps.iter().for_each(|&(at, weight)| weights[inside(at) - first] += weight as f32);
            (first, weights)
        };
        let mut each: Vec<_> = (0..count).map(of_pixel).collect();
        let used = each[0].0..each[count - 1].0 + each[count - 1].1.len();
        each.iter_mut().for_each(|(first, _)| *first -= used.start);
        Self { used, each }
    }
}

impl<T: Texel> Plane<T> {
    /// `area` of this plane, at a new size.
    pub(super) fn resized(&self, area: Area, sides: [usize; 2], kernel: Kernel) -> Self {
        let taps = [0, 1].map(|i| {
            Taps::new(kernel, true, [area.start[i], area.end(i)], sides[i], self.sides()[i])
        });
        self.mixed(&taps, taps.each_ref().map(|it| it.used.start))
    }

    /// The new pixels of these columns and rows. The first that they use is at `corner`.
    pub(super) fn mixed(&self, [columns, rows]: &[Taps; 2], corner: [usize; 2]) -> Self {
        let (width, height) = (columns.each.len(), rows.each.len());
        let (mut values, mut line) = (Vec::with_capacity(width * height), Vec::new());
        for (top, weights) in &rows.each {
            line.clear();
            line.resize(columns.used.len(), T::default());
            for (y, &weight) in weights.iter().enumerate() {
                let row = &self.row(corner[1] + top + y)[corner[0]..];
                line.iter_mut().zip(row).for_each(|(sum, &value)| *sum = *sum + value * weight);
            }
            values.extend(columns.each.iter().map(|(left, weights)| {
                let taps = line[*left..].iter().zip(weights);
                taps.fold(T::default(), |sum, (&value, &weight)| sum + value * weight)
            }));
        }
        Self { width, height, values }
    }
}
