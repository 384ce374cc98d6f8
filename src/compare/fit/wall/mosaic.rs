//! Walls with no gaps: flat cells, whose grid shows only where neighbours differ.

use super::grid::{Axis, Grid, Patch, Span, scattered};
use super::sample::{ROUNDING, on_whole_pixels};
use super::{Model, Shape, Shot};
use crate::compare::LEVEL;
use crate::compare::plane::Plane;
use crate::compare::solve::Line;

/// Fewer lines of the grid than this could show by chance, among a page's boxes.
const LEAST_LINES: usize = 6;

/// How far each pixel is from those before it.
pub(super) fn edges(shot: &Shot) -> Plane {
    let luma = &shot.planes[Shot::LUMA];
    Plane::from_fn(luma.width, luma.height, |x, y| step(luma, 0, x, y) + step(luma, 1, y, x))
}

fn step(luma: &Plane, axis: usize, at: usize, other: usize) -> f32 {
    let value = |at| if axis == 0 { luma.at(at, other) } else { luma.at(other, at) };
    (value(at) - value(at.saturating_sub(1))).abs().min(0.25)
}

/// For each line of the grid that runs through a span: its number, where its edges lie, and how
/// strong they are.
fn lines(shot: &Shot, grid: &Grid, span: &Span, axis: usize) -> Vec<[f64; 3]> {
    let (luma, sides, other) = (&shot.planes[Shot::LUMA], shot.sides(), 1 - axis);
    let [first, last] = [span[other].start, span[other].end - 1]
        .map(|cell| grid[other].pixels(cell, 0..sides[other]));
    let along = (first.start..last.end).step_by((grid[other].pitch / 2.0) as usize + 1);
    let line = |cell: i32| {
        let near = grid[axis].shifted(-0.5).pixels(cell, 0..sides[axis]);
        let energy = |at| {
            f64::from(along.clone().map(|other| step(luma, axis, at, other)).sum::<f32>()).powi(2)
        };
        let (moment, total) = near.fold((0.0, 1e-12), |(moment, total), at| {
            let energy = energy(at);
            (moment + energy * at as f64, total + energy)
        });
        [cell.into(), moment / total, total.sqrt()]
    };
    (span[axis].start + 1..span[axis].end).map(line).collect()
}

/// The grid that passes through a span's edges.
pub(super) fn refined(shot: &Shot, grid: Grid, span: &Span) -> Grid {
    let refined = [0, 1].map(|axis| {
        let mut fit = Line::default();
        for [cell, place, strength] in lines(shot, &grid, span, axis) {
            // What is far from a line is no part of the mosaic.
            let off = (place - grid[axis].line(cell as i32)) / grid[axis].pitch;
            fit.add_weighted(cell, place, strength / (1.0 + (8.0 * off).powi(4)));
        }
        let is_near = (fit.slope() / grid[axis].pitch - 1.0).abs() < 0.1;
        if is_near { Axis { origin: fit.intercept(), pitch: fit.slope() } } else { grid[axis] }
    });
    on_whole_pixels(refined, span).unwrap_or(refined)
}

/// The variance of a cell, moved by a share of its pitch. Scaling may have blurred its border.
fn variance(shot: &Shot, model: &Model, cell: [i32; 2], shift: f64) -> f64 {
    let grid = model.grid.map(|axis| axis.shifted(shift));
    let is_whole = model.grid.iter().all(|axis| axis.pitch.fract() == 0.0 && axis.pitch < 8.0);
    let [across, down] =
        grid.map(|axis| if is_whole { 0.5 } else { 0.5 - (1.5 / axis.pitch).min(0.25) });
    let mut line = Line::default();
    Patch::new(&grid, cell, shot.sides(), 12.0).each(
        &grid,
        &shot.planes[Shot::LUMA],
        |u, v, value| {
            if u.abs() <= across && v.abs() <= down {
                line.add(0.0, value);
            }
        },
    );
    line.spreads()[1] / line.count.max(1.0)
}

/// From 1 for a cell that is flat where patches that straddle its corners are not, downward.
pub(super) fn evidence(shot: &Shot, model: &Model, cell: [i32; 2]) -> f64 {
    let [inside, before, after] = [0.0, -0.5, 0.5].map(|shift| variance(shot, model, cell, shift));
    let astride = 0.05 * (before + after);
    // Any flat edge speaks for a mosaic, but detail within a cell rules it out.
    if inside > (8.0 * LEVEL).powi(2) + 0.2 * astride {
        return -8.0;
    }
    (astride - inside) / (astride + inside + 0.1 * LEVEL * LEVEL)
}

/// None unless nearly every cell is flat, and enough of the grid's lines show.
pub(super) fn shape(shot: &Shot, model: &Model, span: &Span) -> Option<Shape> {
    let cells = scattered(span, 1000);
    let count =
        |holds: &dyn Fn([i32; 2]) -> bool| cells.iter().filter(|cell| holds(**cell)).count();
    let rough = count(&|cell| {
        evidence(shot, model, cell) < -0.3
            && variance(shot, model, cell, 0.0) > (4.0 * LEVEL).powi(2)
    });
    // Scaled, smaller cells have no inside.
    let is_whole = on_whole_pixels(model.grid, span).is_some();
    let is_large = model.grid.iter().all(|axis| axis.pitch > if is_whole { 2.5 } else { 4.0 });
    let exact = is_whole
        && count(&|cell| variance(shot, model, cell, 0.0) < 0.1 * ROUNDING) * 50
            >= cells.len() * 49;
    // JPEG's ripples make faint edges of their own.
    let is_plain = |cell| exact || variance(shot, model, cell, 0.5) > (8.0 * LEVEL).powi(2);
    let is_flat = is_large
        && (rough * 15).max(12)
            <= count(&|cell| evidence(shot, model, cell) > 0.3 && is_plain(cell));
    let has_lines = (0..2).all(|axis| {
        let strengths: Vec<_> =
            lines(shot, &model.grid, span, axis).iter().map(|line| line[2]).collect();
        let strongest = strengths.iter().copied().fold(0.0, f64::max);
        strengths.iter().filter(|strength| **strength > 0.05 * strongest).count() >= LEAST_LINES
    });
    (is_flat && has_lines && is_made_of_its_cells(shot, model, &cells)).then(|| Shape::flat(exact))
}

/// Whether the picture varies more between cells than within them, borders and all.
fn is_made_of_its_cells(shot: &Shot, model: &Model, cells: &[[i32; 2]]) -> bool {
    let (mut within, mut means) = (0.0, Line::default());
    for &cell in cells {
        let line = model.line(shot, &Patch::new(&model.grid, cell, shot.sides(), 12.0), Shot::LUMA);
        within += line.spreads()[1] / line.count.max(1.0);
        means.add(0.0, line.ratio());
    }
    3.0 * within < means.spreads()[1]
}
