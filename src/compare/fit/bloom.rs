//! The bloom that turns a render into the screenshot.
//!
//! The glow is worked out only at a few thousand pixels, along a few rows, so that each try is
//! cheap however large the picture is.

use super::Undetermined;
use crate::compare::judge::Judge;
use crate::compare::plane::Plane;
use crate::compare::solve::{Line, Unknown, least_squares};
use crate::compare::trial::Trial;
use crate::compare::{cheapest, rounded};
use crate::effect::{Blend, Bloom, Blur};
use crate::{Picture, Result};

const ROWS: usize = 16;
const POINTS_IN_ROW: usize = 64;

/// A glow with n times this sigma, in pixels, is fitted on one row in n.
const NARROW: f64 = 16.0;

/// `bare` with a bloom after it.
pub(super) fn after(judge: &mut Judge, bare: &Trial, blend: Blend) -> Result<Trial> {
    let mut scene = Scene::new(judge.screenshot.overlay(&judge.draw(bare)?, &bare.scaling), blend);
    let scale = bare.scaling.area.size[0] / f64::from(bare.source.size().width);
    let widest = (scene.before[0].width.max(scene.before[0].height) as f64 / 8.0).max(1.0);
    let sigmas = std::iter::successors(Some(1.0), |sigma| Some(sigma * 2.5));
    let sigmas = sigmas.take_while(|&sigma| sigma <= widest);
    let dark = scene.errors([0.0, 1.0, 0.0], Blur::Gaussian);
    let at_best_intensity = |threshold, sigma| {
        let lit = scene.errors([threshold, sigma, 1.0], Blur::Gaussian);
        let line = Line::through(lit.iter().zip(&dark).map(|(lit, dark)| (lit - dark, -dark)));
        ([threshold, sigma, line.ratio()], line.ratio_misfit())
    };
    let starts = sigmas.flat_map(|sigma| [0.15, 0.45, 0.75].map(|it| at_best_intensity(it, sigma)));
    let start = cheapest(starts, |it| it.1).unwrap_or_default().0;
    // A wide glow costs more for each row, and changes less from one to the next.
    let stride = ((start[1] / NARROW) as usize).clamp(1, ROWS / 4);
    scene.points = scene.points.into_iter().skip(stride / 2).step_by(stride).collect();
    let solve = |[threshold, sigma, intensity]: [f64; 3], filter| {
        let threshold = Unknown::new(threshold, [0.0, 0.995], 1e-3);
        let sigma = Unknown::new(sigma, [0.3, widest], 4e-3 * sigma);
        let unknowns = [threshold, sigma, Unknown::new(intensity, [0.0, 16.0], 1e-3)];
        (least_squares(unknowns, |values| scene.errors(values, filter)), filter)
    };
    let bell = solve(start, Blur::Gaussian);
    let boxy = solve(bell.0.0, Blur::Box);
    // The default keeps its place unless it is clearly beaten.
    let (([threshold, sigma, intensity], _), filter) =
        if boxy.0.1 < 0.9 * bell.0.1 { boxy } else { bell };

    let unlit = Bloom::default().intensity(0.0);
    let bloom =
        Bloom::default().filter(filter).blend(blend).threshold(rounded(threshold, 3) as f32);
    let bloom = bloom
        .sigma(rounded(sigma / scale, 2).min(256.0) as f32)
        .intensity(rounded(intensity, 3) as f32);
    let [unlit, lit] =
        [unlit, bloom].map(|it| Trial { chain: bare.chain.clone().then(it), ..bare.clone() });
    let (unlit, lit) = (Trial { error: bare.error, ..unlit }, judge.scored(lit)?);
    Ok(if unlit.is_as_good_as(&lit) { unlit } else { lit })
}

/// What the screenshot cannot tell of the bloom that ends a trial's chain.
pub(super) fn undetermined(trial: &Trial) -> Vec<Undetermined> {
    if trial.number((trial.chain.effects.len() - 1, "intensity")) > 0.0 {
        return vec![Undetermined::new("passes", "several passes look like one wider Gaussian")];
    }
    let names = ["threshold", "sigma", "filter", "passes", "blend"];
    names.map(|name| Undetermined::new(name, "no glow shows")).into()
}

struct Scene {
    before: [Plane; 3],
    after: [Plane; 3],
    blend: Blend,
    /// Each row, and the columns that are looked at in it.
    points: Vec<(usize, Vec<usize>)>,
}

impl Scene {
    fn new(pictures: [Picture; 2], blend: Blend) -> Self {
        let [before, after] = pictures.each_ref().map(Plane::colors);
        let [width, height] = before[0].sides();
        let gained = |x, y| (0..3).map(|c| after[c].at(x, y) - before[c].at(x, y)).sum::<f32>();
        let rows = spread_by((0..height).map(|y| (0..width).map(|x| gained(x, y)).sum()), ROWS);
        let points =
            rows.iter().map(|&y| (y, spread_by((0..width).map(|x| gained(x, y)), POINTS_IN_ROW)));
        Self { points: points.collect(), before, after, blend }
    }

    fn errors(&self, [threshold, sigma, intensity]: [f64; 3], filter: Blur) -> Vec<f64> {
        let (weights, [width, height]) = (weights(sigma, filter), self.before[0].sides());
        let taps = |centre: usize, length: usize| {
            let reach = weights.len() / 2;
            (0..)
                .map(move |i: usize| (centre + i).saturating_sub(reach).min(length - 1))
                .zip(&weights)
        };
        let mut errors = Vec::new();
        for ((y, columns), c) in self.points.iter().flat_map(|row| (0..3).map(move |c| (row, c))) {
            let mut line = vec![0.0; width];
            for (y, weight) in taps(*y, height) {
                for (sum, value) in line.iter_mut().zip(self.before[c].row(y)) {
                    *sum += weight * (value - threshold as f32).max(0.0);
                }
            }
            errors.extend(columns.iter().map(|&x| {
                let blurred: f32 = taps(x, width).map(|(x, weight)| weight * line[x]).sum();
                let [before, after] =
                    [&self.before, &self.after].map(|it| f64::from(it[c].at(x, *y)));
                let room = if self.blend == Blend::Screen { 1.0 - before } else { 1.0 };
                (before + room * intensity * f64::from(blurred) / (1.0 - threshold)).min(1.0)
                    - after
            }));
        }
        errors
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
