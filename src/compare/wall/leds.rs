//! The colour of each LED of a wall.

use std::ops::Range;

use super::found::Wall;
use super::grid::{GAP, Grid, Patch, cells};
use super::lamp::Lamp;
use super::model::{Model, Shot};
use super::shape::Shape;
use crate::Size;
use crate::compare::GOLDEN;
use crate::compare::area::Area;
use crate::compare::color::{Color, LUMA, light, luminance, stored};
use crate::compare::solve::Line;
use crate::effect::Blend;

/// Pixels whose covers vary by less than this, as a sum of squares, show too little of the dot's rim.
const RIM: f64 = 0.05;

/// A screened glow is undone as if it left at least this share of the room up to white.
const LEAST_ROOM: f64 = 0.1;

/// A cell's covers add up to at least this.
const LEAST_COVER: f64 = 1e-3;

/// Scaling and JPEG take a clipped dot as far under white as this, where it passes for whole.
const NEARLY_WHITE: f64 = 0.93;

/// Blocks are looked for up to so many cells wide. A wall must have so many of them on a side.
const BLOCKS: (usize, usize) = (8, 4);

/// Its squared changes must come to the first, with the second as their share on the blocks' borders.
const CHANGES: (f64, f64) = (0.5, 0.95);

/// With fewer clear LEDs than this, the others have to do.
const LEAST_CLEAR: usize = 8;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Led {
    /// In the grid.
    pub cell: [i32; 2],
    /// Its column and row, from the wall's lower left.
    pub place: [i32; 2],
    /// As it was before the mask. Stepping may have taken it past 1.
    pub color: Color,
    /// Whether it is whole, and not so bright that clipping hides its colour.
    pub clear: bool,
}

pub(crate) struct Leds {
    /// Rows of LEDs, top row first. Partial ones are included.
    pub all: Vec<Led>,
    /// The grid's cells that they are in.
    span: [Range<i32>; 2],
    pub grid: Grid,
}

impl Leds {
    /// `read` gives the colour in a patch, and whether that is sure.
    fn by(
        shot: &Shot,
        Wall { grid, area, .. }: &Wall,
        read: impl Fn(&Patch) -> (Color, bool),
    ) -> Self {
        let span = [0, 1].map(|i| {
            grid[i].cell(area.start[i] + 0.5)
                ..grid[i].cell(area.end(i) - 0.5).max(grid[i].cell(area.start[i] + 0.5)) + 1
        });
        let limits = [0, 1].map(|i| {
            let end = (area.end(i).round() as usize).min(shot.sides()[i]);
            (area.start[i].round() as usize).min(end)..end
        });
        let led = |cell: [i32; 2]| {
            let pixels = [0, 1].map(|i| grid[i].pixels(cell[i], limits[i].clone()));
            let is_whole = (0..2).all(|i| pixels[i].len() as f64 + 1.0 > grid[i].pitch);
            let (color, is_sure) = read(&Patch { cell, pixels, stride: 1 });
            let place = [cell[0] - span[0].start, span[1].end - 1 - cell[1]];
            Led { cell, place, color, clear: is_whole && is_sure }
        };
        Self { all: cells(span.clone()).map(led).collect(), span, grid: *grid }
    }

    pub fn of_lamps(shot: &Shot, wall: &Wall, lamp: &Lamp) -> Self {
        Self::by(shot, wall, |patch| (lamp.color(shot, patch), true))
    }

    /// Each cell's mean, gaps and all. Scaling and compression keep that.
    pub fn means(shot: &Shot, wall: &Wall) -> Self {
        let mean = |patch: &Patch, c: usize| patch.line(&wall.grid, &shot.planes[c], |_, _| 1.0);
        Self::by(shot, wall, |patch| ([0, 1, 2].map(|c| mean(patch, c).ratio() + GAP), true))
    }

    /// The same, averaged as light.
    pub fn of_light(shot: &Shot, wall: &Wall) -> Self {
        let mean = |patch: &Patch, c: usize| {
            let mut line = Line::default();
            patch.each(&wall.grid, &shot.planes[c], |_, _, it| line.add(1.0, light(it + GAP)));
            stored(line.ratio())
        };
        Self::by(shot, wall, |patch| ([0, 1, 2].map(|c| mean(patch, c)), true))
    }

    /// `glow` is how a glow was laid over them, if one is to be taken off.
    pub fn of_billboard(shot: &Shot, wall: &Wall, shape: &Shape, glow: Option<Blend>) -> Self {
        let (grid, cover) = (&wall.grid, shape.optics.cover(shape.dot));
        let model = Model::billboard(*grid, shape.dot, glow.is_some());

        let value = |line: &Line| match model.value_and_floor(line) {
            // A partial cell may show too little of its dot to tell the two apart.
            _ if line.spreads()[0] < RIM => line.ratio(),
            (value, floor) if glow == Some(Blend::Screen) => {
                value / (1.0 - floor / (1.0 - GAP)).max(LEAST_ROOM)
            }
            (value, _) => value,
        };
        Self::by(shot, wall, |patch| {
            let mut clear = true;
            let lines = [0, 1, 2].map(|channel| {
                let plane = &shot.planes[channel];
                let (all, unclipped) =
                    (patch.line(grid, plane, &cover), patch.unclipped_line(grid, plane, &cover));
                // The rim tells what the clipped middle would have been.
                let has_rim = unclipped.spreads()[0] > RIM;
                clear &= has_rim || unclipped.count == all.count;
                if has_rim && value(&unclipped) > value(&all) { unclipped } else { all }
            });
            let mut values = lines.each_ref().map(value);
            if !shape.exact && glow.is_none() {
                // JPEG blurs colour but not luma, and a blur keeps sums.
                let sums = lines.map(|line| line.y / (line.x + LEAST_COVER));
                let lost: f64 = (0..3).map(|c| f64::from(LUMA[c]) * (values[c] - sums[c])).sum();
                values = sums.map(|sum| sum + lost);
            }
            clear &= shape.exact || values.iter().all(|value| value + GAP < NEARLY_WHITE);
            (values.map(|value| value + GAP), clear)
        })
    }

    /// Where a source lies whose cells are `cell` pixels wide. `skipped` cells lie left of the first
    /// LED, and below it.
    pub fn area_of(&self, source: Size, cell: f64, skipped: [i32; 2]) -> Area {
        let size = [0, 1].map(|i| f64::from(source.to_f32()[i]) * self.grid[i].pitch / cell);
        let bottom = self.grid[1].line(self.span[1].end + skipped[1]);
        Area { start: [self.grid[0].line(self.span[0].start - skipped[0]), bottom - size[1]], size }
    }

    /// Whether colours change only at every so many cells, across and down. Such a block may be the
    /// true LED.
    pub fn block_size(&self) -> Option<usize> {
        let changes = |axis: usize| -> Vec<f64> {
            let change = |at: usize, other: usize| {
                let index =
                    |at| if axis == 0 { self.index(at, other) } else { self.index(other, at) };
                let [a, b] = [at, at + 1].map(|at| luminance(self.all[index(at)].color));
                (a - b).powi(2)
            };
            let counts = self.counts();
            (0..counts[axis] - 1)
                .map(|at| (0..counts[1 - axis]).map(|other| change(at, other)).sum())
                .collect()
        };
        let changes = [0, 1].map(changes);
        (2..=BLOCKS.0).rev().find(|&size| {
            changes.iter().all(|changes| {
                let total: f64 = changes.iter().sum();
                let on_borders = |first| changes.iter().skip(first).step_by(size).sum::<f64>();
                changes.len() >= BLOCKS.1 * size
                    && total > CHANGES.0
                    && (0..size).any(|first| on_borders(first) > CHANGES.1 * total)
            })
        })
    }

    pub fn counts(&self) -> [usize; 2] {
        self.span.each_ref().map(Range::len)
    }

    /// Of the LED nearest to a column and row from the lower left.
    pub fn index(&self, column: usize, row: usize) -> usize {
        let [columns, rows] = self.counts();
        (rows - 1).saturating_sub(row) * columns + column.min(columns - 1)
    }

    /// At most about `count` of the clear ones, from all over the wall.
    pub fn some(&self, count: usize) -> Vec<Led> {
        let share = count as f64 / self.all.len() as f64;
        let is_picked = |i: usize| (i as f64 * GOLDEN).fract() < share;
        let picked =
            self.all.iter().enumerate().filter(|&(i, _)| is_picked(i)).map(|(_, led)| *led);
        let clear: Vec<Led> = picked.clone().filter(|led| led.clear).collect();
        if clear.len() < LEAST_CLEAR { picked.collect() } else { clear }
    }
}
