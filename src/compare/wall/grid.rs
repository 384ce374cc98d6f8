//! Where the cells lie in a screenshot, and what is drawn in each.

use std::ops::Range;

use crate::compare::area::Area;
use crate::compare::plane::Plane;
use crate::compare::solve::{Line, Unknown};
use crate::compare::{GOLDEN, LEVEL, TINY};

/// The grey between the dots.
pub(crate) const GAP: f64 = 0.1;

/// A value this far above the gap's is white.
pub(super) const CLIPPED: f64 = 1.0 - GAP - 0.5 * LEVEL;

/// Cells that are enough to tell what is usual in a wall, and to find what is rare.
pub(super) const FEW_CELLS: usize = 200;
pub(super) const MANY_CELLS: usize = 1200;

/// A change of a radius or a tolerance that is too small to matter.
const HAIR: f64 = 2e-4;

/// How many pixels along a cell's side are looked at, at most.
pub(super) struct Across;

impl Across {
    /// To tell whether anything is there.
    pub const GLANCE: f64 = 8.0;
    /// To tell what.
    pub const USUAL: f64 = 12.0;
    /// To measure its shape.
    pub const CLOSE: f64 = 32.0;
}

/// Cells along x or y. Cell 0 starts at `origin`, and pixel centres lie at halves.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Axis {
    pub origin: f64,
    pub pitch: f64,
}

impl Axis {
    /// Where a cell starts.
    pub fn line(self, cell: i32) -> f64 {
        self.origin + f64::from(cell) * self.pitch
    }

    pub fn shifted(self, cells: f64) -> Self {
        Self { origin: self.origin + cells * self.pitch, ..self }
    }

    /// Where it comes to lie when `from` is moved and stretched onto `to`.
    pub fn mapped(self, axis: usize, from: Area, to: Area) -> Self {
        let cell = Area { start: [self.origin; 2], size: [self.pitch; 2] }.mapped(from, to);
        Self { origin: cell.start[axis], pitch: cell.size[axis] }
    }

    /// The cell that a place is in.
    pub fn cell(self, place: f64) -> i32 {
        ((place - self.origin) / self.pitch).floor() as i32
    }

    /// The pixels whose centres are in a cell and within `limits`.
    pub fn pixels(self, cell: i32, limits: Range<usize>) -> Range<usize> {
        let first =
            |cell| ((self.line(cell) - 0.5).ceil() as usize).clamp(limits.start, limits.end);
        first(cell)..first(cell + 1)
    }

    /// How far a pixel's centre is from its cell's, in cells.
    #[inline]
    pub fn offset(self, cell: i32, pixel: usize) -> f64 {
        (pixel as f64 + 0.5 - self.origin) / self.pitch - f64::from(cell) - 0.5
    }

    /// The cells that lie whole in a picture of this length.
    pub fn cells_in(self, length: usize) -> Range<i32> {
        self.cell(-0.5) + 1..self.cell(length as f64 + 0.5)
    }
}

pub(crate) type Grid = [Axis; 2];

/// A block of cells: columns, then rows.
pub(crate) type Span = [Range<i32>; 2];

pub(super) fn count(span: &Span) -> usize {
    span[0].len() * span[1].len()
}

pub(crate) fn cells([columns, rows]: Span) -> impl Iterator<Item = [i32; 2]> + Clone {
    rows.flat_map(move |row| columns.clone().map(move |column| [column, row]))
}

/// At most so many cells, from all over a span.
pub(super) fn scattered(span: &Span, most: usize) -> Vec<[i32; 2]> {
    let picks = count(span).min(most);
    let pick = |i: usize| {
        let (first, next) = (i * count(span) / picks, (i + 1) * count(span) / picks);
        let index = first + ((i as f64 * GOLDEN).fract() * (next - first) as f64) as usize;
        [
            span[0].start + (index % span[0].len()) as i32,
            span[1].start + (index / span[0].len()) as i32,
        ]
    };
    (0..picks).map(pick).collect()
}

/// The shader's mask.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Dot {
    pub radius: f64,
    pub tolerance: f64,
}

impl Dot {
    /// Covers its whole cell, as in a mosaic.
    pub const SQUARE: Self = Self { radius: 1.0, tolerance: 0.0 };

    /// A radius or a tolerance, to be solved for.
    pub(super) fn unknown(start: f64) -> Unknown {
        Unknown::new(start, [0.0, 1.0], HAIR)
    }

    /// How much of the LED's colour shows at a squared distance from the centre.
    #[inline]
    pub fn cover_at(self, squared: f64) -> f64 {
        let inside = (self.radius * self.radius - squared) / (2.0 * self.tolerance + TINY);
        let t = (0.5 + inside).clamp(0.0, 1.0);
        t * t * (3.0 - 2.0 * t)
    }

    #[inline]
    pub fn cover(self, u: f64, v: f64) -> f64 {
        self.cover_at(u * u + v * v)
    }
}

/// Where a billboard's LEDs lie, and their shape.
#[derive(Clone, Copy)]
pub(crate) struct Layout {
    pub grid: Grid,
    pub dot: Dot,
}

/// The pixels of one cell: all of them, or every so many of a large one.
#[derive(Debug, Clone)]
pub(crate) struct Patch {
    pub cell: [i32; 2],
    pub pixels: [Range<usize>; 2],
    pub stride: usize,
}

impl Patch {
    /// With at most about `across` pixels on a side.
    pub fn new(grid: &Grid, cell: [i32; 2], sides: [usize; 2], across: f64) -> Self {
        let stride = (grid[0].pitch / across).ceil().max(1.0) as usize;
        let mut pixels = [0, 1].map(|i| grid[i].pixels(cell[i], 0..sides[i]));
        // Each cell starts elsewhere in the stride, so that together they miss nothing.
        for i in 0..2 {
            pixels[i].start += cell[1 - i].rem_euclid(stride as i32) as usize;
        }
        Self { cell, pixels, stride }
    }

    /// Calls `visit` with each pixel's offsets from the centre, and its value above the gap's.
    #[inline]
    pub fn each(&self, grid: &Grid, plane: &Plane, mut visit: impl FnMut(f64, f64, f64)) {
        let [columns, rows] = &self.pixels;
        let (left, step) =
            (grid[0].offset(self.cell[0], columns.start), self.stride as f64 / grid[0].pitch);
        let mut y = rows.start;
        while y < rows.end {
            let (row, v) = (plane.row(y), grid[1].offset(self.cell[1], y));
            let (mut x, mut u) = (columns.start, left);
            while x < columns.end {
                visit(u, v, f64::from(row[x]) - GAP);
                (x, u) = (x + self.stride, u + step);
            }
            y += self.stride;
        }
    }

    /// The pixels' values against the mask. For an LED that is a line through the origin, whose
    /// slope is the LED's value above the gap's. Glow lifts the line.
    #[inline]
    pub fn line(&self, grid: &Grid, plane: &Plane, cover: impl Fn(f64, f64) -> f64) -> Line {
        let mut line = Line::default();
        self.each(grid, plane, |u, v, value| line.add(cover(u, v), value));
        line
    }

    /// The same without white pixels, which may have been more than white.
    pub fn unclipped_line(
        &self,
        grid: &Grid,
        plane: &Plane,
        cover: impl Fn(f64, f64) -> f64,
    ) -> Line {
        let mut line = Line::default();
        self.each(grid, plane, |u, v, value| {
            if value < CLIPPED {
                line.add(cover(u, v), value);
            }
        });
        line
    }
}
