//! Drawing a chain where its wall lies in the screenshot.

use super::Render;
use super::leds::Leds;
use super::source::Mapping;
use super::steps::Steps;
use super::wall::{Optics, Wall};
use crate::compare::align::Overlay;
use crate::compare::cheapest;
use crate::compare::plane::{Plane, to_picture};
use crate::compare::resample::Area;
use crate::{Chain, Picture, Rect, Result, Size};

/// What to render a chain from, and where the result lies in the screenshot.
#[derive(Clone)]
pub(super) struct Stage {
    pub source: Picture,
    pub size: Size,
    pub area: Area,
    /// The part of the screenshot that counts.
    pub region: Rect,
}

/// A wall as it was read from a screenshot of size `bounds`.
pub(super) struct Reading<'a> {
    pub wall: &'a Wall,
    pub leds: &'a Leds,
    pub optics: Optics,
    pub bounds: Size,
}

impl Stage {
    pub fn show(&self, chain: &Chain, screenshot: &Picture, render: Render) -> Result<Overlay> {
        let mut picture = render(chain, &self.source, self.size)?;
        if picture.is_deep() && !screenshot.is_deep() {
            picture = picture.into_shallow();
        }
        Ok(Overlay::within(&picture, screenshot, self.area, self.region))
    }

    /// Screenshot pixels for each pixel of the source.
    pub fn scale(&self) -> f64 {
        self.area.size[0] / f64::from(self.source.size().width)
    }
}

impl Reading<'_> {
    /// The cell of a stand-in for the source.
    pub fn pixel_size(&self) -> u32 {
        (self.wall.pitch().round() as u32).clamp(3, 4096)
    }

    /// From a source made of the LEDs' own colours, one flat cell for each.
    pub fn stand_in(&self, steps: Option<Steps>) -> Stage {
        let (Self { wall, leds, .. }, cell) = (self, self.pixel_size() as usize);
        // A margin at the top and right lets a fractional pitch come to a whole number of pixels.
        let [width, height] = [0, 1].map(|i| {
            let (least, scale) = (leds.counts()[i] * cell, wall.grid[i].pitch / cell as f64);
            let spare = if self.optics == Optics::Sharp { 64 } else { 1 };
            let off = |side: &usize| (*side as f64 * scale - (*side as f64 * scale).round()).abs();
            cheapest(least..least + spare, off).unwrap_or(least)
        });
        let mut planes = [0; 3].map(|_| Plane { width, height, values: Vec::new() });
        for y in (0..height).rev() {
            for column in 0..width.div_ceil(cell) {
                let color = leds.at(column, y / cell).color;
                let run = cell.min(width - column * cell);
                for (plane, value) in planes.iter_mut().zip(steps.map_or(color, |s| s.undo(color)))
                {
                    plane.values.extend(std::iter::repeat_n(value as f32, run));
                }
            }
        }
        let stage = self.with_source(to_picture(&planes, true), cell as f64, [0, 0]);
        Stage { region: wall.area.pixels(self.bounds), ..stage }
    }

    pub fn mapped(&self, source: &Picture, mapping: &Mapping) -> Stage {
        self.with_source(source.clone(), mapping.pixel_size.into(), mapping.skipped)
    }

    /// `cell` is in pixels of the source. `skipped` cells lie left of the first LED, and below it.
    pub fn with_source(&self, source: Picture, cell: f64, skipped: [i32; 2]) -> Stage {
        let (Self { wall, leds, .. }, sides) = (self, source.size().to_f32());
        let size = [0, 1].map(|i| f64::from(sides[i]) * wall.grid[i].pitch / cell);
        let left = wall.grid[0].line(leds.span[0].start - skipped[0]);
        let bottom = wall.grid[1].line(leds.span[1].end + skipped[1]);
        let mut area = Area { start: [left, bottom - size[1]], size };
        let size = match self.optics {
            Optics::Scaled { drawn, .. } => source.size().scaled(f64::from(drawn) / cell),
            Optics::Sharp => {
                let whole = size.map(|side| side.round().max(1.0));
                area = Area { start: [left, bottom - whole[1]], size: whole };
                Size::new(whole[0] as u32, whole[1] as u32)
            }
        };
        // The source's size tells where the wall ends better than its last, partial LEDs do.
        let is_whole = (0..2).all(|i| area.size[i] < wall.area.size[i] + 2.0 * wall.grid[i].pitch);
        Stage {
            source,
            size,
            area,
            region: if is_whole { area } else { wall.area }.pixels(self.bounds),
        }
    }
}
