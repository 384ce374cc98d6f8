//! Which pixels of the source each LED shows.

use super::leds::{Led, Leds};
use crate::compare::LEVEL;
use crate::compare::cells::{self, Color};
use crate::compare::cheapest;
use crate::compare::plane::Plane;
use crate::compare::solve::Line;

const LEAST_CORRELATION: f64 = 0.6;

/// Columns or rows of LEDs that the screenshot may lack, on the left or at the bottom.
const MOST_SKIPPED: i32 = 16;

pub(super) struct Mapping {
    pub pixel_size: u32,
    /// The source's cells to the left of the wall's first LED, and below it.
    pub skipped: [i32; 2],
}

impl Mapping {
    /// None if the LEDs show some other picture.
    pub fn find(source: &[Plane; 3], leds: &Leds) -> Option<Self> {
        let (sides, counts, some) = (source[0].sides(), leds.counts(), leds.some(150));
        let ratio = |i: usize| sides[i] as f64 / counts[i] as f64;
        // If the whole wall is there, this is the answer. With part of it, cells are smaller.
        let likely = ratio(0).min(ratio(1)).ceil() as u32;
        let sizes = (likely.div_ceil(2)..=likely + 1).rev().take(24).filter(|&size| size <= 4096);

        let mappings = sizes.flat_map(|pixel_size| {
            let spare =
                [0, 1].map(|i| sides[i].div_ceil(pixel_size as usize) as i32 - counts[i] as i32);
            let skips = spare.map(|spare| 0..spare.clamp(0, MOST_SKIPPED) + 1);
            let mismatch = f64::from(spare[0].abs()) / counts[0] as f64
                + f64::from(spare[1].abs()) / counts[1] as f64;
            super::wall::cells(skips).map(move |skipped| (Self { pixel_size, skipped }, mismatch))
        });
        // The sizes decide between mappings that a plain picture cannot tell apart.
        let cost = |(mapping, mismatch): &(Self, f64)| {
            (1.002 - mapping.likeness(source, &some)) * (1.0 + mismatch)
        };
        let whole = cheapest(mappings.clone().filter(|(_, mismatch)| *mismatch == 0.0), cost);
        let (best, _) =
            whole.filter(|whole| cost(whole) < 0.02).or_else(|| cheapest(mappings, cost))?;
        (best.likeness(source, &leds.some(2000)) > LEAST_CORRELATION).then_some(best)
    }

    /// The colour that the shader starts from for an LED.
    pub fn color(&self, source: &[Plane; 3], led: &Led) -> Color {
        cells::color(source, self.pixel_size, self.cell(led))
    }

    pub fn variation(&self, source: &[Plane; 3], led: &Led) -> f64 {
        cells::variation(source, self.pixel_size, self.cell(led))
    }

    pub fn cell(&self, led: &Led) -> [i32; 2] {
        [0, 1].map(|i| led.place[i] + self.skipped[i])
    }

    /// The correlation of the LEDs with their cells, in which flat matches flat.
    fn likeness(&self, source: &[Plane; 3], leds: &[Led]) -> f64 {
        let mut lines = [Line::default(); 3];
        for led in leds {
            let color = self.color(source, led);
            (0..3).for_each(|c| lines[c].add(color[c], led.color[c]));
        }
        let floor = leds.len() as f64 * (2.0 * LEVEL).powi(2) + 1e-12;
        let sum = |part: fn(&Line) -> f64| floor + lines.iter().map(part).sum::<f64>();
        sum(|l| l.covariation().abs()) / (sum(|l| l.spreads()[0]) * sum(|l| l.spreads()[1])).sqrt()
    }
}
