//! The clearest LEDs of a wall, and the grid and dot that fit their pixels best.

use super::gap;
use super::grid::{Across, Axis, CLIPPED, Dot, Grid, Patch, Span, scattered};
use super::model::{Model, Shot};
use crate::compare::solve::{Line, Unknown, least_squares};
use crate::compare::{LEVEL, cheapest, median};

/// The squared error of rounding to 8 bits.
pub(super) const ROUNDING: f64 = LEVEL * LEVEL / 12.0;

/// The gap's grey lies halfway between two levels, so rounding leaves more there: up to this.
pub(super) const MOST_ROUNDING: f64 = 3.5 * ROUNDING;

/// A pixel is plainly in the gap if it is a rounding from that grey, and should be within this of it.
const IN_GAP: [f64; 2] = [0.51 * LEVEL, 0.25 * LEVEL];

/// A sample has at least so many LEDs. They are the best of so many times as many cells, and at most
/// this share of the lit ones.
const LEAST_LEDS: usize = 12;
const CHOICE: usize = 6;
const BEST: f64 = 2.0 / 3.0;

/// Where few cells are lit, up to so many times more are looked at.
const SPARSEST: usize = 30;

/// Clipped LEDs are left out if so many others remain, and one in so many of the cells.
const UNCLIPPED: (usize, usize) = (24, 20);

/// A cell with fewer pixels than this tells nothing.
const LEAST_PIXELS: f64 = 4.0;

/// A channel counts for this much if it is clipped, and if it may be JPEG's blurred chroma.
const CLIPPED_WORTH: f64 = 1e-3;
const BLURRED_WORTH: f64 = 0.02;

/// In pixels: a move of a line that is too small to matter, and one that cannot be noticed.
const HAIR: f64 = 0.002;
const UNNOTICED: f64 = 0.2;

/// A pixel's value above the gap's, without that rounding if it is plainly in the gap.
#[inline]
pub(super) fn unrounded(value: f64, expected: f64) -> f64 {
    if value.abs() < IN_GAP[0] && expected.abs() < IN_GAP[1] { expected } else { value }
}

/// One channel of one cell.
pub(super) struct Led {
    pub patch: Patch,
    pub channel: usize,
    /// The mean square of its pixels about their mean, and about the model.
    contrast: f64,
    pub noise: f64,
    clipped: bool,
}

impl Led {
    fn clarity(&self) -> f64 {
        self.contrast / self.noise
    }
}

pub(super) struct Sample<'a> {
    pub shot: &'a Shot,
    pub leds: Vec<Led>,
    /// The squared error of a pixel in a typical LED, clear or not.
    pub noise: f64,
}

impl<'a> Sample<'a> {
    /// About `pixels` pixels from the cells and channels that fit the model best for their
    /// contrast. That passes over JPEG's blurred chroma, burnt-out LEDs and whatever hides the wall.
    pub fn new(shot: &'a Shot, model: &Model, span: &Span, pixels: usize) -> Self {
        let wanted =
            (pixels / model.grid[0].pitch.min(Across::CLOSE).powi(2) as usize).max(LEAST_LEDS);
        let lit = |most| {
            scattered(span, most).into_iter().filter(|&cell| !gap::is_blank(shot, model, cell))
        };
        let mut cells: Vec<_> = lit(CHOICE * wanted).collect();
        if 2 * cells.len() < CHOICE * wanted {
            cells = lit(CHOICE * wanted * (CHOICE * wanted / (cells.len() + 1)).min(SPARSEST))
                .collect();
        }
        let mut rated: Vec<_> = cells.iter().filter_map(|&cell| rate(shot, model, cell)).collect();
        let noise = median(rated.iter().map(|led| led.noise));
        // Stepping takes colours past 1, which flattens the top of the dot.
        if rated.iter().filter(|led| !led.clipped).count()
            >= UNCLIPPED.0.max(cells.len() / UNCLIPPED.1)
        {
            rated.retain(|led| !led.clipped);
        }
        // Below the usual noise, an LED is not truer: JPEG has only smoothed it more.
        rated.iter_mut().for_each(|led| led.noise = led.noise.max(noise));
        rated.sort_by(|a, b| b.clarity().total_cmp(&a.clarity()));
        rated.truncate(wanted.min(((BEST * rated.len() as f64) as usize).max(LEAST_LEDS)));
        Self { shot, leds: rated, noise }
    }

    pub fn line(&self, led: &Led, model: &Model, cover: impl Fn(f64, f64) -> f64) -> Line {
        led.patch
            .line(&model.grid, &self.shot.planes[led.channel], cover)
            .lowered(model.gap[led.channel])
    }

    /// The squared error of a pixel in a typical one of these LEDs.
    pub fn misfit(&self, model: &Model) -> f64 {
        let lines = self.leds.iter().map(|led| self.line(led, model, |u, v| model.cover(u, v)));
        median(lines.map(|line| model.misfit(&line) / line.count))
    }

    /// Moves the dot, and the grid if it is `loose`, to the nearest best fit. Each LED's own
    /// value is solved for on the way.
    pub fn refined(&self, model: Model, span: &Span, loose: bool) -> Model {
        let Model { grid: [x, y], dot, .. } = model;
        let near = |value, reach: f64, step| {
            if loose { Unknown::near(value, reach, step) } else { Unknown::pinned(value) }
        };
        let cells = span[0].len().max(span[1].len()) as f64;
        let [origin_x, origin_y] = [x, y].map(|a| near(a.origin, a.pitch / 4.0, HAIR));
        let [pitch_x, pitch_y] =
            [x, y].map(|a| near(a.pitch, a.pitch / 2.0 / cells, 2.0 * HAIR / cells));
        let [radius, tolerance] = [dot.radius, dot.tolerance].map(Dot::unknown);

        let model_of = |[x, y, pitch_x, pitch_y, radius, tolerance]: [f64; 6]| Model {
            grid: [Axis { origin: x, pitch: pitch_x }, Axis { origin: y, pitch: pitch_y }],
            dot: Dot { radius, tolerance },
            ..model
        };
        let unknowns = [origin_x, origin_y, pitch_x, pitch_y, radius, tolerance];
        model_of(least_squares(unknowns, |values| self.errors(&model_of(values))).0)
    }

    fn errors(&self, model: &Model) -> Vec<f64> {
        let (mut errors, mut pairs) = (Vec::new(), Vec::new());
        for led in &self.leds {
            let mut line = Line::default();
            led.patch.each(&model.grid, &self.shot.planes[led.channel], |u, v, value| {
                let (cover, value) = (model.cover(u, v), value - model.gap[led.channel]);
                line.add(cover, value);
                pairs.push((cover, value));
            });
            let ((value, floor), scale) = (model.value_and_floor(&line), led.noise.sqrt().recip());
            let expected = pairs.drain(..).map(|(cover, pixel)| (value * cover + floor, pixel));
            errors.extend(
                expected.map(|(wanted, pixel)| scale * (unrounded(pixel, wanted) - wanted)),
            );
        }
        errors
    }
}

/// A cell's clearest channel.
fn rate(shot: &Shot, model: &Model, cell: [i32; 2]) -> Option<Led> {
    let patch = Patch::new(&model.grid, cell, shot.sides(), Across::CLOSE);
    let mut clipped = [false; 4];
    let lines = [0, 1, 2, 3].map(|channel| {
        let mut line = Line::default();
        patch.each(&model.grid, &shot.planes[channel], |u, v, value| {
            line.add(model.cover(u, v), value - model.gap[channel]);
            clipped[channel] |= value > CLIPPED;
        });
        line
    });
    clipped[Shot::LUMA] = clipped.contains(&true);
    let leds = (0..4).filter(|&channel| lines[channel].count >= LEAST_PIXELS).map(|channel| {
        let line = &lines[channel];
        let (contrast, noise) =
            (line.spreads()[1] / line.count, model.misfit(line) / line.count + ROUNDING);
        Led { patch: patch.clone(), channel, contrast, noise, clipped: clipped[channel] }
    });
    cheapest(leds, |led| {
        // Where there is more than rounding, there may be JPEG, which keeps only luma sharp.
        let may_be_blurred = led.channel != Shot::LUMA && led.noise > ROUNDING + MOST_ROUNDING;
        -led.clarity()
            * if led.clipped { CLIPPED_WORTH } else { 1.0 }
            * if may_be_blurred { BLURRED_WORTH } else { 1.0 }
    })
}

/// The same grid on whole pixels, if that moves no line of `span` noticeably.
pub(super) fn on_whole_pixels(grid: Grid, span: &Span) -> Option<Grid> {
    let whole = grid.map(|axis| Axis { origin: axis.origin.round(), pitch: axis.pitch.round() });
    let stays = |i: usize| {
        let ends = [span[i].start, span[i].end];
        ends.iter().all(|&cell| (whole[i].line(cell) - grid[i].line(cell)).abs() < UNNOTICED)
    };
    (stays(0) && stays(1)).then_some(whole)
}
