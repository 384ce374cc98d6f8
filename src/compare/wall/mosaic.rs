//! Walls with no gaps: flat cells, whose grid shows only where neighbours differ.

use super::grid::{Across, Axis, Grid, MANY_CELLS, Patch, Span, scattered};
use super::model::{Model, Shot};
use super::sample::{ROUNDING, on_whole_pixels};
use super::shape::Shape;
use crate::compare::plane::Plane;
use crate::compare::solve::Line;
use crate::compare::{LEVEL, TINY};

/// Fewer lines of the grid than this could show by chance, among a page's boxes.
const LEAST_LINES: usize = 6;

/// A line shows if it has this share of the strongest one's edges.
const SHOWS: f64 = 0.05;

/// An edge counts up to this step, so that a few hard ones do not decide.
const HARDEST: f32 = 0.25;

/// An edge that is further than this much of a cell from a line is no part of the mosaic.
const OFF_LINE: f64 = 0.125;

/// Its edges change a pitch by less than this share.
const SAME_PITCH: f64 = 0.1;

/// Scaling may have blurred so many pixels at a cell's border, but no more than this much of the cell.
/// Whole cells that are smaller than this have none to spare.
const BORDER: (f64, f64) = (1.5, 0.25);
const SMALL: f64 = 8.0;

/// A cell is flat if it varies by under this share of what the patches on its corners do.
const FLAT: f64 = 0.1;

/// Compression leaves ripples of up to the first, and a cell that varies by more than the second has
/// detail. Beside an edge there is this share of that more.
const RIPPLES: f64 = 4.0 * LEVEL;
const DETAIL: (f64, f64) = (8.0 * LEVEL, 0.2);

/// A variance under this is none.
const STILL: f64 = 0.1 * LEVEL * LEVEL;

/// The evidence of a cell with detail. Beyond the second, either way, any is clear.
const RULED_OUT: f64 = -8.0;
pub(super) const CLEAR: f64 = 0.3;

/// A mosaic has so many clearly flat cells, and so many for each rough one.
const LEAST_FLAT: usize = 12;
const FOR_EACH_ROUGH: usize = 15;

/// Its cells have more pixels a side than this: if they are whole, and if they were scaled.
const LEAST_PITCH: [f64; 2] = [2.5, 4.0];

/// It is exact if this share of its cells varies by under this share of what rounding would leave.
const EXACT: (f64, f64) = (0.98, 0.1);

/// It varies this many times more between its cells than within them.
const BETWEEN: f64 = 3.0;

/// How far each pixel is from those before it.
pub(super) fn edges(shot: &Shot) -> Plane {
    let luma = &shot.planes[Shot::LUMA];
    Plane::from_fn(luma.width, luma.height, |x, y| step(luma, 0, x, y) + step(luma, 1, y, x))
}

fn step(luma: &Plane, axis: usize, at: usize, other: usize) -> f32 {
    let value = |at| if axis == 0 { luma.at(at, other) } else { luma.at(other, at) };
    (value(at) - value(at.saturating_sub(1))).abs().min(HARDEST)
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
        let (moment, total) = near.fold((0.0, TINY), |(moment, total), at| {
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
            let off = (place - grid[axis].line(cell as i32)) / grid[axis].pitch;
            fit.add_weighted(cell, place, strength / (1.0 + (off / OFF_LINE).powi(4)));
        }
        let is_near = (fit.slope() / grid[axis].pitch - 1.0).abs() < SAME_PITCH;
        if is_near { Axis { origin: fit.intercept(), pitch: fit.slope() } } else { grid[axis] }
    });
    on_whole_pixels(refined, span).unwrap_or(refined)
}

/// The variance of a cell, moved by a share of its pitch.
fn variance(shot: &Shot, model: &Model, cell: [i32; 2], shift: f64) -> f64 {
    let grid = model.grid.map(|axis| axis.shifted(shift));
    let is_whole = model.grid.iter().all(|axis| axis.pitch.fract() == 0.0 && axis.pitch < SMALL);
    let [across, down] =
        grid.map(|axis| if is_whole { 0.5 } else { 0.5 - (BORDER.0 / axis.pitch).min(BORDER.1) });
    let mut line = Line::default();
    Patch::new(&grid, cell, shot.sides(), Across::USUAL).each(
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
    let astride = FLAT * before.midpoint(after);
    // Any flat edge speaks for a mosaic, but detail within a cell rules it out.
    if inside > DETAIL.0.powi(2) + DETAIL.1 * astride {
        return RULED_OUT;
    }
    (astride - inside) / (astride + inside + STILL)
}

/// None unless nearly every cell is flat, and enough of the grid's lines show.
pub(super) fn shape(shot: &Shot, model: &Model, span: &Span) -> Option<Shape> {
    let cells = scattered(span, MANY_CELLS);
    let count =
        |holds: &dyn Fn([i32; 2]) -> bool| cells.iter().filter(|cell| holds(**cell)).count();
    let rough = count(&|cell| {
        evidence(shot, model, cell) < -CLEAR && variance(shot, model, cell, 0.0) > RIPPLES.powi(2)
    });
    let is_whole = on_whole_pixels(model.grid, span).is_some();
    let is_large = model.grid.iter().all(|axis| axis.pitch > LEAST_PITCH[usize::from(!is_whole)]);
    let exact = is_whole
        && count(&|cell| variance(shot, model, cell, 0.0) < EXACT.1 * ROUNDING) as f64
            >= EXACT.0 * cells.len() as f64;
    // JPEG's ripples make faint edges of their own.
    let is_plain = |cell| exact || variance(shot, model, cell, 0.5) > DETAIL.0.powi(2);
    let is_flat = is_large
        && (rough * FOR_EACH_ROUGH).max(LEAST_FLAT)
            <= count(&|cell| evidence(shot, model, cell) > CLEAR && is_plain(cell));
    let has_lines = (0..2).all(|axis| {
        let strengths: Vec<_> =
            lines(shot, &model.grid, span, axis).iter().map(|line| line[2]).collect();
        let strongest = strengths.iter().copied().fold(0.0, f64::max);
        strengths.iter().filter(|strength| **strength > SHOWS * strongest).count() >= LEAST_LINES
    });
    (is_flat && has_lines && is_made_of_its_cells(shot, model, &cells)).then(|| Shape::flat(exact))
}

/// Whether the picture varies more between cells than within them, borders and all.
fn is_made_of_its_cells(shot: &Shot, model: &Model, cells: &[[i32; 2]]) -> bool {
    let (mut within, mut means) = (0.0, Line::default());
    for &cell in cells {
        let line = model.line(
            shot,
            &Patch::new(&model.grid, cell, shot.sides(), Across::USUAL),
            Shot::LUMA,
        );
        within += line.spreads()[1] / line.count.max(1.0);
        means.add(0.0, line.ratio());
    }
    BETWEEN * within < means.spreads()[1]
}
