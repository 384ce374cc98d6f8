//! Tone curves through control points, as Photoshop and ffmpeg draw them.

use crate::Result;
use crate::effect::Ramp;

/// (input, output), each in 0..1.
pub(super) type Point = [f64; 2];

/// The curves that make a ramp, in the order that [`ramp`] takes them.
pub(super) const CURVES: [&str; 4] = ["master", "red", "green", "blue"];

pub(super) const STRAIGHT: [Point; 2] = [[0.0, 0.0], [1.0, 1.0]];

/// Sorts a curve's points by input, or says what is wrong with them.
pub(super) fn put_in_order(points: &mut [Point]) -> Result<(), String> {
    points.sort_by(|a, b| a[0].total_cmp(&b[0]));
    match points.windows(2).find(|pair| pair[1][0] - pair[0][0] < 1e-6) {
        Some(pair) => Err(format!("has two points at input {:.3}", pair[0][0])),
        None if points.len() == 1 => Err("needs two points or more".into()),
        None => Ok(()),
    }
}

/// The ramp for master, red, green and blue curves: each channel's own, and then the master.
/// Each has been put in order. One with no points changes nothing.
pub(super) fn ramp(curves: &[Vec<Point>; 4]) -> Result<Ramp> {
    let [master, channels @ ..] = curves.each_ref().map(|points| Spline::through(points));
    super::sampled(|input, channel| master.at(channels[channel].at(input)))
}

/// A natural cubic spline, flat past its end points.
pub(super) struct Spline<'a> {
    points: &'a [Point],
    /// The second derivative at each point.
    bends: Vec<f64>,
}

impl<'a> Spline<'a> {
    /// Solves the tridiagonal system that makes slopes meet, with no bend at either end.
    pub fn through(points: &'a [Point]) -> Self {
        let (mut bends, mut upper) = (vec![0.0; points.len()], vec![0.0; points.len()]);
        let inner = 1..points.len().saturating_sub(1);
        for i in inner.clone() {
            let [[x0, y0], [x1, y1], [x2, y2]] = [points[i - 1], points[i], points[i + 1]];
            let (before, after) = (x1 - x0, x2 - x1);
            let turn = (y2 - y1) / after - (y1 - y0) / before;
            let pivot = 2.0 * (before + after) - before * upper[i - 1];
            upper[i] = after / pivot;
            bends[i] = (6.0 * turn - before * bends[i - 1]) / pivot;
        }
        for i in inner.rev() {
            bends[i] -= upper[i] * bends[i + 1];
        }
        Self { points, bends }
    }

    pub fn at(&self, x: f64) -> f64 {
        let next = self.points.partition_point(|point| point[0] <= x);
        match (next.checked_sub(1).map(|i| self.points[i]), self.points.get(next).copied()) {
            (None, None) => x,
            (Some([_, y]), None) | (None, Some([_, y])) => y,
            (Some([x0, y0]), Some([x1, y1])) => {
                let t = (x - x0) / (x1 - x0);
                let bow = self.bends[next - 1] * (2.0 - t) + self.bends[next] * (1.0 + t);
                let line = y0 + (y1 - y0) * t;
                (line - (x1 - x0).powi(2) / 6.0 * t * (1.0 - t) * bow).clamp(0.0, 1.0)
            }
        }
    }
}
