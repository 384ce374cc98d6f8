//! An LED as `led` draws it: of any outline, on gaps of any colour, and mixed as light.

use super::grid::{Dot, GAP, Patch, Span};
use super::model::{Model, Shot};
use super::sample::Sample;
use crate::compare::color::{Color, light, stored};
use crate::compare::solve::{Line, Unknown, least_squares};
use crate::compare::{TINY, cheapest, rounded};
use crate::effect::{Led, Shape as Outline};

/// Of the pixels' variation within their cells. Letters, bricks and other patterns leave more.
const MOST_UNEXPLAINED: f64 = 0.24;

/// Pixels that are enough to measure a lamp by.
const PIXELS: usize = 2500;

/// A search starts from a radius and a tolerance in these ranges, where both have a slope to follow.
const STARTS: [[f64; 2]; 2] = [[0.15, 0.5], [0.04, 0.2]];

/// A change of either that is too small to matter.
const HAIR: f64 = 4e-3;

/// Small dots look alike in any outline. Round is the usual one, so its misfit counts this much.
const ROUND: f64 = 0.8;

#[derive(Clone, Copy)]
pub(crate) struct Lamp {
    model: Model,
    /// The share of the pixels' variation that it leaves.
    pub unexplained: f64,
}

impl Lamp {
    /// None if no lamp explains the cells.
    pub(super) fn measure(shot: &Shot, rough: &Model, span: &Span) -> Option<Self> {
        let mut total = TINY;
        let read = |led: &super::sample::Led| {
            let mut pixels = Vec::new();
            led.patch.each(&rough.grid, &shot.planes[led.channel], |u, v, value| {
                pixels.push([u, v, value + GAP, light(value + GAP)])
            });
            total += Line::through(pixels.iter().map(|pixel| (0.0, pixel[2]))).spreads()[1];
            (light((rough.gap[led.channel] + GAP).max(0.0)), pixels)
        };
        let leds: Vec<_> = Sample::new(shot, rough, span, PIXELS).leds.iter().map(read).collect();

        let errors = |lamp: Self| {
            let of_led = |(gap, pixels): &(f64, Vec<[f64; 4]>)| {
                let masks: Vec<_> =
                    pixels.iter().map(|pixel| lamp.mask(pixel[0], pixel[1])).collect();
                let value = Line::through(
                    masks.iter().zip(pixels).map(|(&mask, pixel)| (mask, pixel[3] - gap)),
                )
                .ratio();
                masks
                    .iter()
                    .zip(pixels)
                    .map(|(mask, pixel)| stored(gap + value * mask) - pixel[2])
                    .collect::<Vec<_>>()
            };
            leds.iter().flat_map(of_led).collect()
        };
        let fitted = [Outline::Round, Outline::Rounded, Outline::Square].map(|outline| {
            let lamp = |[radius, tolerance]: [f64; 2], unexplained| Self {
                model: Model { dot: Dot { radius, tolerance }, outline, ..*rough },
                unexplained,
            };
            let start = [(rough.dot.radius, STARTS[0]), (rough.dot.tolerance, STARTS[1])]
                .map(|(it, [low, high])| it.clamp(low, high));
            let unknowns = start.map(|value| Unknown::new(value, [0.0, 1.0], HAIR));
            let (dot, cost) = least_squares(unknowns, |dot| errors(lamp(dot, 0.0)));
            lamp(dot.map(|value| rounded(value, 2)), cost / total)
        });
        let handicap = |lamp: &Self| if lamp.model.outline == Outline::Round { ROUND } else { 1.0 };
        cheapest(fitted, |lamp| lamp.unexplained * handicap(lamp))
            .filter(|it| it.unexplained < MOST_UNEXPLAINED)
    }

    /// The share of the LED's light in the pixel at these offsets from its centre.
    fn mask(&self, u: f64, v: f64) -> f64 {
        // Eight rooks: each has a column and a row of the pixel to itself.
        const ROWS: [f64; 8] = [2.0, 5.0, 0.0, 3.0, 6.0, 1.0, 4.0, 7.0];
        let [across, down] = self.model.grid.map(|axis| 0.125 / axis.pitch);
        let wrapped = |offset: f64| offset.abs().min(1.0 - offset.abs());
        let at = |(row, column): (&f64, u8)| {
            self.model.cover(
                wrapped(u + (f64::from(column) - 3.5) * across),
                wrapped(v + (row - 3.5) * down),
            )
        };
        ROWS.iter().zip(0..).map(|place| at(place).powi(2)).sum::<f64>() / 8.0
    }

    /// The colour of the LED in a patch.
    pub fn color(&self, shot: &Shot, patch: &Patch) -> Color {
        let (gap, mut masks) = (self.model.gap_color().map(light), Vec::new());
        patch.each(&self.model.grid, &shot.planes[0], |u, v, _| masks.push(self.mask(u, v)));
        [0, 1, 2].map(|channel| {
            let (mut line, mut masks) = (Line::default(), masks.iter());
            patch.each(&self.model.grid, &shot.planes[channel], |_, _, value| {
                line.add(masks.next().copied().unwrap_or(0.0), light(value + GAP) - gap[channel]);
            });
            stored(gap[channel] + line.ratio())
        })
    }

    /// With no compensation, each LED has just its cell's colour.
    pub fn effect(&self) -> Led {
        let Model { dot, outline, .. } = self.model;
        let led = Led::default()
            .shape(outline)
            .pixel_radius(dot.radius as f32)
            .tolerance(dot.tolerance as f32);
        led.compensation(0.0)
            .gap_color(self.model.gap_color().map(|value| (255.0 * value).round() as u8))
    }
}
