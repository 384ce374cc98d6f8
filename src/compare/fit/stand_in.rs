//! A source for a wall that came with none: the colours of its own LEDs.

use glam::DVec3;

use super::candidate::Study;
use crate::compare::cheapest;
use crate::compare::judge::Trial;
use crate::compare::loss::{Loss, Scaling};
use crate::compare::plane::Image;
use crate::compare::port::Port;
use crate::compare::resample::Kernel;
use crate::compare::wall::{Led, Leds, Optics, Steps};
use crate::{Chain, Effect, Result, Size};

/// A wall that starts further than this from a whole pixel was resampled.
const OFF_PIXEL: f64 = 0.3;

/// A margin of up to so many pixels at the top and right lets a fractional pitch come to a whole size.
const MARGIN: u32 = 64;

/// The least side with which all of a cell's samples lie inside it, and the most that a wall takes.
const CELL: (u32, u32) = (3, 4096);

/// `wall` on a source that has one flat cell for each LED, in its colour before any steps.
pub(super) fn trial(
    study: &mut Study,
    leds: &Leds,
    mut wall: Effect,
    by: Optics,
    steps: Option<Steps>,
) -> Result<Trial> {
    let cell = (leds.grid[0].pitch.round() as u32).clamp(CELL.0, CELL.1);
    wall.set_nearest("pixelSize", cell as f32)?;
    let margins = 0..if by == Optics::Sharp { MARGIN } else { 1 };
    let [width, height] = [0, 1].map(|i| {
        let sides = margins.clone().map(|margin| leds.counts()[i] as u32 * cell + margin);
        let shown = |side: u32| f64::from(side) * leds.grid[i].pitch / f64::from(cell);
        cheapest(sides, |&side| (shown(side) - shown(side).round()).abs()).unwrap_or(cell)
    });
    let undone = |led: &Led| DVec3::from(steps.map_or(led.color, |it| it.undo(led.color)));
    let colors: Vec<_> = leds.all.iter().map(|it| undone(it).as_vec3().extend(1.0)).collect();
    let (side, top) = (cell as usize, height as usize - 1);
    let color = |x: usize, y: usize| colors[leds.index(x / side, (top - y) / side)];
    let source = Image::from_fn(width as usize, height as usize, color).picture(true).into();

    let size = Size::new(width, height);
    let area = leds.area_of(size, cell.into(), [0, 0]);
    let is_off_pixel = area.start.iter().any(|at| (at - at.round()).abs() > OFF_PIXEL);
    let (size, kernel) = match by {
        Optics::Scaled { drawn, kernel, .. } => {
            (size.scaled(f64::from(drawn) / f64::from(cell)), Some(kernel))
        }
        Optics::Sharp => (area.whole_size(), is_off_pixel.then_some(Kernel::CatmullRom)),
    };
    let loss = Loss::new(&study.screenshot, size, area);
    let loss = if kernel.is_some() { loss.with(Scaling::by(area, kernel)) } else { loss };
    study.judge.scored(Port::new(Chain::new().then(wall), &source, size), &loss)
}
