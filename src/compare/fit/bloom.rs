//! Bloom's parameters, from a picture before and after it.
//!
//! The glow is worked out only at a few thousand pixels, along a few rows, so that each try is
//! cheap however large the picture is.

use super::Doubt;
use crate::Picture;
use crate::compare::plane::Plane;
use crate::compare::solve::{Line, Unknown, least_squares, squares};
use crate::compare::{LEVEL, cheapest, rounded};
use crate::effect::{Blend, Bloom, Blur};

const ROWS: usize = 16;
const POINTS_IN_ROW: usize = 64;

/// `scale` is the pictures' pixels for each pixel of the source.
pub(super) fn fit(
    before: &Picture,
    after: &Picture,
    scale: f64,
    blend: Blend,
    doubts: &mut Vec<Doubt>,
) -> Bloom {
    let scene = Scene::new(before, after);
    let widest = (scene.before[0].width.max(scene.before[0].height) as f64 / 8.0)
        .min(256.0 * scale)
        .max(1.0);
    let sigmas = std::iter::successors(Some(1.0), |sigma| Some(sigma * 2.5));
    let sigmas = sigmas.take_while(|&sigma| sigma <= widest);
    let starts = sigmas.flat_map(|sigma| [0.15, 0.45, 0.75].map(|threshold| [threshold, sigma]));
    let errors = |shape, filter| scene.errors(&scene.glow(shape, filter), blend).1;
    let start = cheapest(starts, |&start| squares(&errors(start, Blur::Gaussian)));
    let solve = |[threshold, sigma]: [f64; 2], filter| {
        let threshold = Unknown::new(threshold, [0.0, 0.995], 1e-3);
        let sigma = Unknown::new(sigma, [0.3, widest], 4e-3 * sigma);
        let (shape, cost) = least_squares([threshold, sigma], |shape| errors(shape, filter));
        (cost, shape, filter)
    };
    let bell = solve(start.unwrap_or([0.6, 1.0]), Blur::Gaussian);
    let boxy = solve(bell.1, Blur::Box);
    // The default keeps its place unless it is clearly beaten.
    let (cost, shape @ [threshold, sigma], filter) =
        if boxy.0 < 0.9 * bell.0 { boxy } else { bell };
    let intensity = scene.errors(&scene.glow(shape, filter), blend).0;

    let unlit: f64 = scene.points.iter().map(|p| (p.weight * (p.after - p.before)).powi(2)).sum();
    if unlit <= 1.2 * cost + LEVEL * LEVEL {
        let names = ["threshold", "sigma", "filter", "passes", "blend"];
        doubts.extend(names.map(|name| Doubt::new(name, "no glow shows")));
        return Bloom::default().intensity(0.0);
    }
    doubts.push(Doubt::new("passes", "several passes look like one wider Gaussian"));
    let bloom =
        Bloom::default().filter(filter).blend(blend).threshold(rounded(threshold, 3) as f32);
    bloom.sigma(rounded(sigma / scale, 2).min(256.0) as f32).intensity(rounded(intensity, 3) as f32)
}

/// One channel of one pixel.
struct Point {
    x: usize,
    before: f64,
    after: f64,
    weight: f64,
}

struct Scene {
    before: [Plane; 3],
    rows: Vec<usize>,
    /// By row, then by channel.
    points: Vec<Point>,
}

impl Scene {
    fn new(before: &Picture, after: &Picture) -> Self {
        let (before, after) = (Plane::colors(before), Plane::colors(after));
        let [width, height] = before[0].sides();
        let gained = |x: usize, y: usize| {
            (0..3).map(|c| after[c].at(x, y) - before[c].at(x, y)).sum::<f32>()
        };
        let rows = spread_by((0..height).map(|y| (0..width).map(|x| gained(x, y)).sum()), ROWS);

        let mut points = Vec::new();
        for &y in &rows {
            let columns = spread_by((0..width).map(|x| gained(x, y)), POINTS_IN_ROW);
            for (before, after) in before.iter().zip(&after) {
                points.extend(columns.iter().map(|&x| {
                    // Scaling and JPEG do least harm where the picture is flat.
                    let across =
                        before.at((x + 1).min(width - 1), y) - before.at(x.saturating_sub(1), y);
                    let down =
                        before.at(x, (y + 1).min(height - 1)) - before.at(x, y.saturating_sub(1));
                    let weight = 1.0 / (1.0 + f64::from(across.hypot(down)) / (16.0 * LEVEL));
                    Point {
                        x,
                        before: before.at(x, y).into(),
                        after: after.at(x, y).into(),
                        weight,
                    }
                }));
            }
        }
        Self { before, rows, points }
    }

    /// The blurred highlights at each point.
    fn glow(&self, [threshold, sigma]: [f64; 2], filter: Blur) -> Vec<f64> {
        let (weights, [width, height]) = (weights(sigma, filter), self.before[0].sides());
        let tap = |centre: usize, i: usize, length: usize| {
            (centre + i).saturating_sub(weights.len() / 2).min(length - 1)
        };
        let lines = self.rows.iter().flat_map(|&y| self.before.iter().map(move |plane| (y, plane)));
        let (mut glow, mut line, cut) = (Vec::new(), vec![0.0; width], threshold as f32);
        for ((y, plane), points) in lines.zip(self.points.chunks(POINTS_IN_ROW)) {
            line.fill(0.0);
            for (i, weight) in weights.iter().enumerate() {
                for (sum, value) in line.iter_mut().zip(plane.row(tap(y, i, height))) {
                    *sum += weight * (value - cut).max(0.0);
                }
            }
            glow.extend(points.iter().map(|point| {
                let across =
                    weights.iter().enumerate().map(|(i, w)| w * line[tap(point.x, i, width)]);
                f64::from(across.sum::<f32>()) / (1.0 - threshold)
            }));
        }
        glow
    }

    /// The intensity that suits a glow best, and the errors that are left.
    fn errors(&self, glow: &[f64], blend: Blend) -> (f64, Vec<f64>) {
        let room = |point: &Point| if blend == Blend::Screen { 1.0 - point.before } else { 1.0 };
        let pairs =
            || self.points.iter().zip(glow).map(|(point, glow)| (point, glow * room(point)));
        let unclipped = pairs().filter(|(point, _)| point.after < 1.0 - 4.0 * LEVEL);
        let line = Line::through(
            unclipped.map(|(p, glow)| (p.weight * glow, p.weight * (p.after - p.before))),
        );
        let intensity = line.ratio().clamp(0.0, 16.0);
        let error = |(p, glow): (&Point, f64)| {
            p.weight * ((p.before + intensity * glow).min(1.0) - p.after)
        };
        (intensity, pairs().map(error).collect())
    }
}

/// The blur's weights. A box may end in part of a pixel, so that its width has a slope to follow.
fn weights(sigma: f64, filter: Blur) -> Vec<f32> {
    let half = 3f64.sqrt() * sigma + 0.5;
    let reach = if filter == Blur::Box { half } else { 3.0 * sigma }.ceil() as i32;
    let weight = |i: i32| match filter {
        Blur::Box => (half + 0.5 - f64::from(i.abs())).clamp(0.0, 1.0),
        _ => (-0.5 * (f64::from(i) / sigma).powi(2)).exp(),
    };
    let total: f64 = (-reach..=reach).map(weight).sum();
    (-reach..=reach).map(|i| (weight(i) / total) as f32).collect()
}

/// `count` indices, closer together where the values are high, but from everywhere.
fn spread_by(values: impl Iterator<Item = f32>, count: usize) -> Vec<usize> {
    let values: Vec<f64> = values.map(|value| f64::from(value.max(0.0)).sqrt()).collect();
    let base = 0.3 * values.iter().sum::<f64>() / values.len() as f64 + 1e-6;
    let mut total = 0.0;
    let sums: Vec<f64> = values
        .iter()
        .map(|value| {
            total += value + base;
            total
        })
        .collect();
    (0..count)
        .map(|i| sums.partition_point(|&sum| sum < total * (i as f64 + 0.5) / count as f64))
        .collect()
}
