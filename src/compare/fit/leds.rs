//! The colour of each LED of a wall.

use std::ops::Range;

use super::wall::{GAP, Lamp, Model, Patch, Shape, Shot, Wall, cells};
use crate::compare::cells::{Color, luminance};
use crate::compare::plane::LUMA;
use crate::compare::solve::Line;
use crate::effect::Blend;

#[derive(Debug, Clone, Copy)]
pub(super) struct Led {
    /// Its column and row, from the lower left.
    pub place: [i32; 2],
    /// As it was before the mask. Stepping may have taken it past 1.
    pub color: Color,
    /// Whether it is whole, and not so bright that clipping hides its colour.
    pub clear: bool,
}

pub(super) struct Leds {
    /// Rows of LEDs, top row first. Partial ones are included.
    pub all: Vec<Led>,
    /// The grid's cells that they are in.
    pub span: [Range<i32>; 2],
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
            Led { place, color, clear: is_whole && is_sure }
        };
        Self { all: cells(span.clone()).map(led).collect(), span }
    }

    pub fn of_lamps(shot: &Shot, wall: &Wall, lamp: &Lamp) -> Self {
        Self::by(shot, wall, |patch| (lamp.color(shot, patch), true))
    }

    /// Each cell's mean luma, gaps and all, as a grey. Scaling and compression keep that.
    pub fn means(shot: &Shot, wall: &Wall) -> Self {
        let mean = |patch: &Patch| {
            patch.line(&wall.grid, &shot.planes[Shot::LUMA], |_, _| 1.0).ratio() + GAP
        };
        Self::by(shot, wall, |patch| ([mean(patch); 3], true))
    }

    /// `glow` is how a glow was laid over them, if one is to be taken off.
    pub fn of_billboard(shot: &Shot, wall: &Wall, shape: &Shape, glow: Option<Blend>) -> Self {
        let (grid, cover) = (&wall.grid, shape.optics.cover(shape.dot));
        let model = Model::billboard(*grid, shape.dot, glow.is_some());

        let value = |line: &Line| match model.value_and_floor(line) {
            // A partial cell may show too little of its dot to tell the two apart.
            _ if line.spreads()[0] < 0.05 => line.ratio(),
            (value, floor) if glow == Some(Blend::Screen) => {
                value / (1.0 - floor / (1.0 - GAP)).max(0.1)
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
                let has_rim = unclipped.spreads()[0] > 0.05;
                clear &= has_rim || unclipped.count == all.count;
                if has_rim && value(&unclipped) > value(&all) { unclipped } else { all }
            });
            let mut values = lines.each_ref().map(value);
            if !shape.exact && glow.is_none() {
                // JPEG blurs colour but not luma, and a blur keeps sums.
                let sums = lines.map(|line| line.y / (line.x + 1e-3));
                let lost: f64 = (0..3).map(|c| f64::from(LUMA[c]) * (values[c] - sums[c])).sum();
                values = sums.map(|sum| sum + lost);
            }
            // Scaling and JPEG take a clipped dot just under white, where it passes for whole.
            clear &= shape.exact || values.iter().all(|value| value + GAP < 0.93);
            (values.map(|value| value + GAP), clear)
        })
    }

    /// Whether colours change only at every so many cells, across and down. Such a block may be the
    /// true LED.
    pub fn block_size(&self) -> Option<usize> {
        let changes = |axis: usize| -> Vec<f64> {
            let change = |at: usize, other: usize| {
                let [a, b] = [at, at + 1]
                    .map(|at| if axis == 0 { self.at(at, other) } else { self.at(other, at) });
                (luminance(a.color) - luminance(b.color)).powi(2)
            };
            let counts = self.counts();
            (0..counts[axis] - 1)
                .map(|at| (0..counts[1 - axis]).map(|other| change(at, other)).sum())
                .collect()
        };
        let changes = [0, 1].map(changes);
        (2..=8).rev().find(|&size| {
            changes.iter().all(|changes| {
                let total: f64 = changes.iter().sum();
                let on_borders = |first| changes.iter().skip(first).step_by(size).sum::<f64>();
                changes.len() >= 4 * size
                    && total > 0.5
                    && (0..size).any(|first| on_borders(first) > 0.95 * total)
            })
        })
    }

    pub fn counts(&self) -> [usize; 2] {
        self.span.each_ref().map(Range::len)
    }

    /// The LED nearest to a column and row from the lower left.
    pub fn at(&self, column: usize, row: usize) -> &Led {
        let [columns, rows] = self.counts();
        &self.all[(rows - 1).saturating_sub(row) * columns + column.min(columns - 1)]
    }

    /// At most about `count` of the clear ones, from all over the wall.
    pub fn some(&self, count: usize) -> Vec<Led> {
        let share = count as f64 / self.all.len() as f64;
        let is_picked = |i: usize| (i as f64 * 0.618_034).fract() < share;
        let picked =
            self.all.iter().enumerate().filter(|&(i, _)| is_picked(i)).map(|(_, led)| *led);
        let clear: Vec<Led> = picked.clone().filter(|led| led.clear).collect();
        if clear.len() < 8 { picked.collect() } else { clear }
    }
}
