//! The colour between the LEDs, and the cells that show nothing else.

use super::grid::{FEW_CELLS, GAP, Patch, Span, scattered};
use super::model::{Model, Shot};
use crate::compare::area::Area;
use crate::compare::solve::Line;
use crate::compare::{LEVEL, cheapest, median};

/// Compression leaves this much on a flat colour.
const FAINT: f64 = 4.0 * LEVEL;

/// Pixels along a cell's side that are enough to part its middle from its corners, and to see that it
/// is blank.
const ACROSS: [f64; 2] = [16.0, 6.0];

/// A cell's middle reaches this far from its centre, in cells.
const MIDDLE: f64 = 0.25;

/// Its corners are its outermost pixels, and a hair more so that rounding drops none.
const CORNER: f64 = 1.01;

/// The share of a dot's colour that its cell's corners may have. Ringing takes it below nothing.
const IN_CORNERS: [f64; 2] = [-0.2, 0.7];

/// A miss counts from what rounding leaves, and up to where the cell is of another kind.
const MISS: [f64; 2] = [0.6 * LEVEL, 2.0 * FAINT];

/// A colour's misses count by so much if it is the billboard's grey, if it is black, and if it is that
/// of the blank cells and this share of all are blank. Such colours must be clearly beaten.
const GREY: f64 = 0.9;
const BLACK: f64 = 0.7;
const BLANK: (f64, f64) = (0.6, 0.2);

/// A wall goes on over blank space if this share of its cells is unlit.
const UNLIT: f64 = 1.0 / 6.0;

/// A line of pixels is blank if under this share of them is further than this from the gaps' colour.
const EMPTY: (f64, f64) = (0.1, 4.0 * FAINT);

/// An edge this many pixels from a cell's border is on it.
const ON_BORDER: f64 = 1.5;

/// A faint cell's variance is under this share of `FAINT` squared.
const EVEN: f64 = 1.0 / 6.0;

type Values = [f64; 4];

/// The gaps' values, above the billboard's grey. A cell's corners lie on the way from the gaps'
/// colour to its middle's, by the same share in every cell: this takes the likely colour for which
/// that holds best. In a mosaic it is the background.
pub(super) fn find(shot: &Shot, model: &Model, span: &Span) -> Values {
    let ends = |cell| {
        let patch = Patch::new(&model.grid, cell, shot.sides(), ACROSS[0]);
        let corner = model.grid.map(|axis| 0.5 - CORNER * patch.stride as f64 / axis.pitch);
        let means = shot.planes.each_ref().map(|plane| {
            let mut parts = [Line::default(); 2];
            patch.each(&model.grid, plane, |u, v, value| {
                if u.abs().max(v.abs()) < MIDDLE {
                    parts[0].add(0.0, value);
                } else if u.abs() > corner[0] && v.abs() > corner[1] {
                    parts[1].add(0.0, value);
                }
            });
            parts.map(|part| part.y / part.count)
        });
        Some([0, 1].map(|part| means.map(|mean| mean[part])))
            .filter(|it| it.as_flattened().iter().all(|x| x.is_finite()))
    };
    let cells: Vec<[Values; 2]> = scattered(span, FEW_CELLS).into_iter().filter_map(ends).collect();
    let is_flat = |[middle, corner]: &&[Values; 2]| apart(*middle, *corner) < FAINT;
    let usual = |values: Vec<Values>| [0, 1, 2, 3].map(|c| median(values.iter().map(|it| it[c])));
    let of_flat_cells = usual(cells.iter().filter(is_flat).map(|it| it[0]).collect());
    if model.is_mosaic() {
        return of_flat_cells;
    }
    let of_corners = usual(cells.iter().filter(|it| !is_flat(it)).map(|it| it[1]).collect());

    // Bloom lifts corners in step with their LEDs, which would pass for wide dots on black.
    let are_lifted =
        usual(cells.iter().map(|it| it[1]).collect()).iter().all(|above| *above > -FAINT);

    let cost = |gap: &Values| {
        let pairs = || {
            cells.iter().flat_map(|[middle, corner]| {
                (0..3).map(|c| (middle[c] - gap[c], corner[c] - gap[c]))
            })
        };
        let shares = pairs()
            .filter(|(middle, corner)| (middle - corner).abs() > FAINT)
            .map(|(middle, corner)| corner / middle);
        let share = median(shares).clamp(IN_CORNERS[0], IN_CORNERS[1]);
        let miss =
            |(middle, corner): (f64, f64)| (corner - share * middle).abs().clamp(MISS[0], MISS[1]);
        // Of two that hold, the one that leaves the corners unlit is the likelier.
        pairs().map(|pair| miss(pair) + FAINT * share.abs()).sum::<f64>()
    };
    let are_many_flat = cells.iter().filter(is_flat).count() as f64 > BLANK.1 * cells.len() as f64;
    let likely = [
        ([0.0; 4], GREY),
        (of_corners, 1.0),
        (of_flat_cells, if are_many_flat { BLANK.0 } else { 1.0 }),
        ([-GAP; 4], if are_lifted { f64::MAX } else { BLACK }),
    ];
    cheapest(likely, |(gap, handicap)| handicap * cost(gap)).map_or([0.0; 4], |best| best.0)
}

fn apart(a: Values, b: Values) -> f64 {
    (0..3).map(|c| (a[c] - b[c]).abs()).fold(0.0, f64::max)
}

/// Whether a cell has the gaps' colour all over.
pub(super) fn is_blank(shot: &Shot, model: &Model, cell: [i32; 2]) -> bool {
    let patch = Patch::new(&model.grid, cell, shot.sides(), ACROSS[1]);
    (0..3).all(|plane| is_faint(&model.line(shot, &patch, plane)))
}

/// Whether values above the gaps' are next to nothing.
pub(super) fn is_faint(line: &Line) -> bool {
    line.yy <= line.count * FAINT * FAINT && line.spreads()[1] <= EVEN * line.count * FAINT * FAINT
}

/// If many of a wall's LEDs cannot be seen, it goes on over the blank space round it, up to a frame.
pub(super) fn over_unlit_leds(shot: &Shot, model: &Model, span: &Span, lit: Area) -> Area {
    let cells = scattered(span, 2 * FEW_CELLS);
    // Compression lets colour bleed into them, so luma decides.
    let is_unlit = |cell: &&[i32; 2]| {
        let line =
            model.line(shot, &Patch::new(&model.grid, **cell, shot.sides(), ACROSS[1]), Shot::LUMA);
        line.yy <= line.count * FAINT * FAINT
    };
    if (cells.iter().filter(is_unlit).count() as f64) < UNLIT * cells.len() as f64 {
        return lit;
    }
    let (gap, sides) = (model.gap_color(), shot.sides());
    let is_gap =
        |x, y| (0..3).all(|c| (f64::from(shot.planes[c].at(x, y)) - gap[c]).abs() < EMPTY.1);
    let mut pixels =
        [0, 1].map(|i| lit.start[i].round() as usize..(lit.end(i).round() as usize).min(sides[i]));
    for axis in [1, 0] {
        let along = pixels[1 - axis].clone();
        let is_empty = |at: &usize| {
            let others = along
                .clone()
                .filter(|&other| !if axis == 0 { is_gap(*at, other) } else { is_gap(other, *at) });
            (others.count() as f64) < EMPTY.0 * along.len() as f64
        };
        pixels[axis].start -= (0..pixels[axis].start).rev().take_while(is_empty).count();
        pixels[axis].end += (pixels[axis].end..sides[axis]).take_while(is_empty).count();
    }
    let on_grid = |i: usize, pixel: usize| {
        let axis = model.grid[i];
        let line = axis.line(axis.cell(pixel as f64 + axis.pitch / 2.0));
        if (line - pixel as f64).abs() < ON_BORDER { line.max(0.0) } else { pixel as f64 }
    };
    let start = [0, 1].map(|i| on_grid(i, pixels[i].start));
    Area { start, size: [0, 1].map(|i| on_grid(i, pixels[i].end) - start[i]) }
}
