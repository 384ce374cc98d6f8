//! Resizing as browsers and picture editors do, to repeat what happened to a screenshot.

use std::f64::consts::PI;

use super::plane::Plane;
use crate::{Rect, Size};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kernel {
    Nearest,
    Triangle,
    Hamming,
    CatmullRom,
    Mitchell,
    Lanczos,
}

impl Kernel {
    pub const ALL: [Self; 6] = [
        Self::Nearest,
        Self::Triangle,
        Self::Hamming,
        Self::CatmullRom,
        Self::Mitchell,
        Self::Lanczos,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Nearest => "nearest",
            Self::Triangle => "bilinear",
            Self::Hamming => "Hamming",
            Self::CatmullRom => "Catmull-Rom",
            Self::Mitchell => "Mitchell",
            Self::Lanczos => "Lanczos",
        }
    }

    /// The old pixels, with their weights, that make a new one centred on `place`. New pixels lie
    /// `step` old ones apart.
    pub(super) fn taps(self, place: f64, step: f64) -> Vec<(i64, f64)> {
        let (reach, weight): (f64, fn(f64) -> f64) = match self {
            Self::Nearest => return vec![(place.floor() as i64, 1.0)],
            Self::Triangle => (1.0, |x| 1.0 - x),
            Self::Hamming => (1.0, |x| sinc(x) * (0.54 + 0.46 * (PI * x).cos())),
            Self::CatmullRom => (2.0, |x| cubic(0.0, 0.5, x)),
            Self::Mitchell => (2.0, |x| cubic(1.0 / 3.0, 1.0 / 3.0, x)),
            Self::Lanczos => (3.0, |x| sinc(x) * sinc(x / 3.0)),
        };
        let stretch = step.max(1.0);
        let [first, last] = [-reach, reach].map(|end| place - 0.5 + end * stretch);
        let mut taps: Vec<_> = (first.ceil() as i64..=last.floor() as i64)
            .map(|i| (i, weight((i as f64 + 0.5 - place).abs() / stretch)))
            .collect();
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

/// A rectangle whose edges may lie between pixels: x and then y, from the upper left.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Area {
    pub start: [f64; 2],
    pub size: [f64; 2],
}

impl Area {
    pub(super) fn whole(sides: [usize; 2]) -> Self {
        Self { start: [0.0; 2], size: sides.map(|side| side as f64) }
    }

    pub(super) fn end(self, axis: usize) -> f64 {
        self.start[axis] + self.size[axis]
    }

    /// Left, top, right and bottom.
    pub(super) fn edges(self) -> [f64; 4] {
        [self.start[0], self.start[1], self.end(0), self.end(1)]
    }

    pub(super) fn of_edges([left, top, right, bottom]: [f64; 4]) -> Self {
        Self { start: [left, top], size: [right - left, bottom - top] }
    }

    pub(super) fn whole_size(self) -> Size {
        let [width, height] = self.size.map(|side| (side.round() as u32).max(1));
        Size::new(width, height)
    }

    /// If this is where a picture of size `inner` lies in one of size `outer`, the other way round.
    pub fn inverse(self, inner: Size, outer: Size) -> Self {
        let scale = |i: usize| f64::from(inner.to_f32()[i]) / self.size[i];
        Self {
            start: [0, 1].map(|i| -self.start[i] * scale(i)),
            size: [0, 1].map(|i| f64::from(outer.to_f32()[i]) * scale(i)),
        }
    }

    /// The nearest whole pixels, as far as they lie in `bounds`. At least one.
    pub(super) fn pixels(self, bounds: impl Into<Rect>) -> Rect {
        let bounds = Self::from(bounds.into());
        let [(x, width), (y, height)] = [0, 1].map(|i| {
            let start = self.start[i].round().clamp(bounds.start[i], bounds.end(i) - 1.0);
            (start as i32, (self.end(i).round().clamp(start + 1.0, bounds.end(i)) - start) as u32)
        });
        Rect::new(x, y, width, height)
    }
}

impl From<Rect> for Area {
    fn from(Rect { x, y, size }: Rect) -> Self {
        Self { start: [x.into(), y.into()], size: [size.width.into(), size.height.into()] }
    }
}

impl Plane {
    /// `area` of this plane, at a new size. Beyond the edge, the edge repeats.
    pub fn resized(&self, area: Area, sides: [usize; 2], kernel: Kernel) -> Self {
        let [columns, rows] = [0, 1].map(|axis| {
            let (step, last) = (area.size[axis] / sides[axis] as f64, self.sides()[axis] - 1);
            let clamped = |(i, weight): (i64, f64)| ((i.max(0) as usize).min(last), weight as f32);
            (0..sides[axis])
                .map(|i| kernel.taps(area.start[axis] + (i as f64 + 0.5) * step, step))
                .map(|taps| taps.into_iter().map(clamped).collect())
                .collect::<Vec<Vec<_>>>()
        });
        let used = || columns.iter().flatten().map(|tap| tap.0);
        let (left, right) = (used().min().unwrap_or(0), used().max().unwrap_or(0));

        let mut values = Vec::with_capacity(sides[0] * sides[1]);
        let mut line = vec![0.0; right - left + 1];
        for taps in &rows {
            line.fill(0.0);
            for &(y, weight) in taps {
                for (sum, value) in line.iter_mut().zip(&self.row(y)[left..]) {
                    *sum += weight * value;
                }
            }
            let across = |taps: &Vec<(usize, f32)>| -> f32 {
                taps.iter().map(|&(x, weight)| weight * line[x - left]).sum()
            };
            values.extend(columns.iter().map(across));
        }
        Self { width: sides[0], height: sides[1], values }
    }
}
