//! How far a wall reaches: first in whole cells, then to the pixel.

use std::ops::Range;

use super::grid::{Across, Patch, Span};
use super::model::{Model, Shot};
use super::{gap, mosaic};
use crate::compare::area::Area;
use crate::compare::solve::Line;
use crate::compare::{LEVEL, TINY, best_run, median};

/// What a cell that says nothing counts for or against.
const SILENCE: f64 = 0.005;

/// A cell speaks for the dot if that leaves less than this share of its variation.
const BREAK_EVEN: f64 = 0.7;

/// Evidence from this on is clear.
const CLEAR: f64 = 0.5;

/// A window reaches so many cells further than twice its span.
const BEYOND: i32 = 4;

/// So many cells of a row or column tell as much as all, down to one in so many.
const IN_A_LINE: (i32, i32) = (24, 5);

/// A line of pixels is not the wall's if it fits this many times worse than any that is, or if it fits
/// this many times worse than a flat colour, and is off by this much.
const FOREIGN: f64 = 4.0;
const FLATTER: (f64, f64) = (10.0, 3.0 * LEVEL);

/// Ringing runs up to so many pixels ahead of a smeared edge, with under this share of its error.
const RINGING: (usize, f64) = (5, 0.25);

/// In a blurred picture a dark frame passes for gaps. A partial cell wider than this must show dots.
const WITHOUT_DOTS: f64 = 0.42;

/// An edge this many pixels from a cell's border is on it: if the picture is exact, and if not.
const ON_BORDER: [f64; 2] = [0.6, 1.25];

/// From 1 for a cell that the dot explains far better than a flat colour does, to -1.
fn evidence(shot: &Shot, model: &Model, cell: [i32; 2], noise: f64) -> f64 {
    if model.is_mosaic() {
        return mosaic::evidence(shot, model, cell);
    }
    let patch = Patch::new(&model.grid, cell, shot.sides(), Across::USUAL);
    let in_plane = |plane: usize| {
        let line = model.line(shot, &patch, plane);
        let (flat, noise) = (BREAK_EVEN * line.spreads()[1], noise * line.count + TINY);
        let score = |misfit: f64| (flat - misfit) / (flat + misfit + noise);
        match score(line.misfit()) {
            on_its_own_floor @ CLEAR.. => on_its_own_floor,
            _ if gap::is_faint(&line) => score(line.ratio_misfit()).max(0.0),
            _ => score(line.ratio_misfit()),
        }
    };
    // Blue may have the luma of the gaps, so when luma cannot tell, the colours are asked.
    let luma = in_plane(Shot::LUMA);
    let colors = (0..3).take_while(|_| luma.abs() < CLEAR).map(in_plane);
    colors.filter(|&score| score > CLEAR).fold(luma, f64::max)
}

/// The block of cells with the most evidence, and that evidence. It is grown from `span` by up to
/// twice its size on each side, or by `reach` cells.
pub(super) fn grown(
    shot: &Shot,
    model: &Model,
    span: &Span,
    reach: i32,
    noise: f64,
) -> (Span, f64) {
    let window = [0, 1].map(|i| {
        let (all, reach) =
            (model.grid[i].cells_in(shot.sides()[i]), reach.max(2 * span[i].len() as i32 + BEYOND));
        (span[i].start - reach).max(all.start)..(span[i].end + reach).min(all.end)
    });
    // Where rows and columns are long, every so many diagonals tell as much. A few lit LEDs do not.
    let stride = if reach > 0 {
        1
    } else {
        (window[0].len().min(window[1].len()) as i32 / IN_A_LINE.0).clamp(1, IN_A_LINE.1)
    };
    let score = |x: i32, y: i32| {
        if (x + y) % stride == 0 {
            f64::from(stride) * evidence(shot, model, [x, y], noise)
        } else {
            0.0
        }
    };
    let row = |y| window[0].clone().map(|x| score(x, y)).collect();
    let scores: Vec<Vec<f64>> = window[1].clone().map(row).collect();

    let inside =
        |i: usize, cell: i32| ((cell - window[i].start).max(0) as usize).min(window[i].len());
    let [mut columns, mut rows] = [0, 1].map(|i| inside(i, span[i].start)..inside(i, span[i].end));
    let mut total = 0.0;
    // The block first spreads over blank space, to find LEDs beyond that, and then draws back.
    for bias in [SILENCE, SILENCE, -SILENCE, -SILENCE] {
        let column = |x| scores[rows.clone()].iter().map(|row| row[x] + bias).sum();
        (columns, _) = best_run((0..window[0].len()).map(column));
        (rows, total) = best_run(
            scores.iter().map(|row| row[columns.clone()].iter().map(|it| it + bias).sum()),
        );
    }
    let cells = |i: usize, run: Range<usize>| {
        window[i].start + run.start as i32..window[i].start + run.end as i32
    };
    ([cells(0, columns), cells(1, rows)], total)
}

/// The wall's area, with the partial cells that it may have on any side.
pub(super) fn area(shot: &Shot, model: &Model, span: &Span, exact: bool) -> Area {
    let edge = |axis, outward| Edge { shot, model, span, exact, axis, outward }.find();
    let start = [edge(0, -1), edge(1, -1)];
    Area { start, size: [0, 1].map(|axis| edge(axis, 1) - start[axis]) }
}

/// One side of a span.
struct Edge<'a> {
    shot: &'a Shot,
    model: &'a Model,
    span: &'a Span,
    /// If not, scaling or JPEG has smeared the edge.
    exact: bool,
    axis: usize,
    /// -1 for the left or top, 1 for the right or bottom.
    outward: i32,
}

impl Edge<'_> {
    /// Walks outward, a line of pixels at a time, until one does not belong to its cells.
    fn find(&self) -> f64 {
        let (axis, cells) = (self.model.grid[self.axis], &self.span[self.axis]);
        let last = if self.outward > 0 { cells.end - 1 } else { cells.start };
        let border = axis.line(last + self.outward.max(0));
        let usual = self.strips(last - self.outward).into_iter().map(|strip| strip.as_wall);
        let limit = FOREIGN * usual.fold(0.0, f64::max) + LEVEL * LEVEL;
        let is_foreign = |strip: &Strip| {
            strip.as_wall > limit || strip.as_wall > FLATTER.1.powi(2) + FLATTER.0 * strip.as_flat
        };

        let mut strips = self.strips(last);
        strips.drain(..strips.len() / 2);
        let outer = self.strips(last + self.outward);
        let has_dots = outer
            .iter()
            .map(|strip| strip.as_flat - 2.0 * strip.as_wall)
            .take(outer.len() * 2 / 3)
            .sum::<f64>()
            > 0.0;
        strips.extend(outer);
        let length = self.shot.sides()[self.axis];
        let edge = match strips.iter().position(is_foreign) {
            Some(first) => {
                let near = &strips
                    [first..strips.len().min(first + if self.exact { 1 } else { RINGING.0 })];
                let peak = near.iter().fold(0.0, |peak, strip| strip.as_wall.max(peak));
                let strip =
                    near.iter().find(|strip| strip.as_wall >= RINGING.1 * peak).unwrap_or(&near[0]);
                (strip.pixel + usize::from(self.outward < 0)) as f64
            }
            None if axis.cells_in(length).contains(&(last + self.outward)) => border,
            None if self.outward > 0 => length as f64,
            None => 0.0,
        };
        if !(self.exact || has_dots || self.model.is_mosaic())
            && (edge - border) * f64::from(self.outward) > WITHOUT_DOTS * axis.pitch
        {
            return border;
        }
        // On the left and at the bottom the shader ends on a cell's border, unless it is cropped.
        let is_inside = 0.0 < edge && edge < length as f64;
        let reach = match (self.exact, (self.axis == 0) == (self.outward < 0)) {
            (true, _) => ON_BORDER[0],
            (false, true) if is_inside => axis.pitch,
            (false, _) => ON_BORDER[1],
        };
        let nearest = axis.line(axis.cell(edge + axis.pitch / 2.0));
        if (edge - nearest).abs() <= reach { nearest } else { edge }
    }

    /// The lines of pixels through one line of cells, going outward.
    fn strips(&self, cell: i32) -> Vec<Strip> {
        let (Model { grid, gap, .. }, sides) = (self.model, self.shot.sides());
        let mut pixels: Vec<usize> = grid[self.axis].pixels(cell, 0..sides[self.axis]).collect();
        if self.outward < 0 {
            pixels.reverse();
        }
        let along = self.span[1 - self.axis].clone();
        let mut cells: Vec<_> = along.map(|other| (other, [Line::default(); 3])).collect();
        let strip = |pixel: usize| {
            let added = cells.iter_mut().map(|(other, lines)| {
                let place = if self.axis == 0 { [cell, *other] } else { [*other, cell] };
                let mut patch = Patch::new(grid, place, sides, f64::MAX);
                patch.pixels[self.axis] = pixel..pixel + 1;
                let (before, count) = (self.errors(lines), 3.0 * grid[1 - self.axis].pitch);
                for ((line, plane), gap) in lines.iter_mut().zip(&self.shot.planes).zip(gap) {
                    patch.each(grid, plane, |u, v, value| {
                        line.add(self.model.cover(u, v), value - gap)
                    });
                }
                let after = self.errors(lines);
                ((after[0] - before[0]) / count, (after[1] - before[1]) / count)
            });
            let (as_wall, as_flat): (Vec<f64>, Vec<f64>) = added.unzip();
            Strip { pixel, as_wall: median(as_wall), as_flat: median(as_flat) }
        };
        pixels.into_iter().map(strip).collect()
    }

    /// The squared errors of a cell's channels, as an LED and as a flat colour.
    fn errors(&self, lines: &[Line; 3]) -> [f64; 2] {
        let as_wall = lines.iter().map(|line| self.model.misfit(line));
        [as_wall.sum(), lines.iter().map(|line| line.spreads()[1]).sum()]
    }
}

/// A line of pixels, and the squared error that each adds to a typical cell, if that is taken for
/// an LED and if it is taken for a flat colour.
struct Strip {
    pixel: usize,
    as_wall: f64,
    as_flat: f64,
}
