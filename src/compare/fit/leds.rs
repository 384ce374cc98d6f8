//! The colour of each LED of a wall.

use std::ops::Range;

use glam::DVec3;

use super::steps::Steps;
use super::wall::{GAP, Grid, Lamp, Model, Optics, Patch, Shape, Shot, Wall, cells};
use crate::compare::cells::{Color, luminance};
use crate::compare::cheapest;
use crate::compare::lossy::Scaling;
use crate::compare::plane::{LUMA, to_picture};
use crate::compare::resample::{Area, Kernel};
use crate::compare::solve::Line;
use crate::compare::trial::Trial;
use crate::effect::Blend;
use crate::geometry::places;
use crate::{Chain, Effect, Result, Size};

/// A wall that starts further than this from a whole pixel was resampled.
const OFF_PIXEL: f64 = 0.3;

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
    span: [Range<i32>; 2],
    grid: Grid,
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

    /// Where a source lies whose cells are `cell` pixels wide. `skipped` cells lie left of the first
    /// LED, and below it.
    pub fn area_of(&self, source: Size, cell: f64, skipped: [i32; 2]) -> Area {
        let size = [0, 1].map(|i| f64::from(source.to_f32()[i]) * self.grid[i].pitch / cell);
        let bottom = self.grid[1].line(self.span[1].end + skipped[1]);
        Area { start: [self.grid[0].line(self.span[0].start - skipped[0]), bottom - size[1]], size }
    }

    /// `wall` on a source that is made of these colours, before any steps: one flat cell for each.
    pub fn stand_in(&self, mut wall: Effect, by: Optics, steps: Option<Steps>) -> Result<Trial> {
        let cell = (self.grid[0].pitch.round() as u32).clamp(3, 4096);
        wall.set_nearest("pixelSize", cell as f32)?;
        // A margin at the top and right lets a fractional pitch come to a whole number of pixels.
        let margins = if by == Optics::Sharp { 0..64 } else { 0..1 };
        let [width, height] = [0, 1].map(|i| {
            let sides = margins.clone().map(|margin| self.counts()[i] as u32 * cell + margin);
            let shown = |side: u32| f64::from(side) * self.grid[i].pitch / f64::from(cell);
            cheapest(sides, |&side| (shown(side) - shown(side).round()).abs()).unwrap_or(cell)
        });
        let undone = |led: &Led| DVec3::from(steps.map_or(led.color, |it| it.undo(led.color)));
        let colors: Vec<_> = self.all.iter().map(|it| undone(it).as_vec3().extend(1.0)).collect();
        let color = |(x, y)| colors[self.index((x / cell) as _, ((height - 1 - y) / cell) as _)];
        let size = Size::new(width, height);
        let source = to_picture(size, true, places(size).map(color)).into();

        let (area, chain) = (self.area_of(size, cell.into(), [0, 0]), Chain::new().then(wall));
        let (size, kernel) = match by {
            Optics::Scaled { drawn, kernel, .. } => {
                (size.scaled(f64::from(drawn) / f64::from(cell)), kernel)
            }
            Optics::Sharp if area.start.iter().any(|at| (at - at.round()).abs() > OFF_PIXEL) => {
                (area.whole_size(), Kernel::CatmullRom)
            }
            Optics::Sharp => return Ok(Trial::new(chain, &source, area.whole_size(), area)),
        };
        Ok(Trial {
            scaling: Scaling::by(area, Some(kernel)),
            ..Trial::new(chain, &source, size, area)
        })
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

    /// Of the LED nearest to a column and row from the lower left.
    fn index(&self, column: usize, row: usize) -> usize {
        let [columns, rows] = self.counts();
        (rows - 1).saturating_sub(row) * columns + column.min(columns - 1)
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
