//! Which pixels of the source each LED shows.

use glam::DVec3;

use super::leds::{Led, Leds};
use crate::Picture;
use crate::compare::LEVEL;
use crate::compare::cells::{self, Color};
use crate::compare::cheapest;
use crate::compare::plane::Plane;
use crate::compare::solve::Line;

const LEAST_CORRELATION: f64 = 0.6;

/// Columns or rows of LEDs that the screenshot may lack, on the left or at the bottom.
const MOST_SKIPPED: i32 = 16;

pub(super) struct Mapping {
    source: [Plane; 3],
    pub pixel_size: u32,
    /// The source's cells to the left of the wall's first LED, and below it.
    pub skipped: [i32; 2],
    /// Whether the wall has all of the source's cells, give or take a partial one.
    pub is_whole: bool,
}

impl Mapping {
    /// None if the LEDs show some other picture.
    pub fn find(source: &Picture, leds: &Leds) -> Option<Self> {
        let source = Plane::colors(source);
        let (sides, counts, some) = (source[0].sides(), leds.counts(), leds.some(150));
        let ratio = |i: usize| sides[i] as f64 / counts[i] as f64;
        // If the whole wall is there, this is the answer. With part of it, cells are smaller.
        let likely = ratio(0).min(ratio(1)).ceil() as u32;
        let sizes = (likely.div_ceil(2)..=likely + 1).rev().take(24).filter(|&size| size <= 4096);

        let spare =
            |size: u32| [0, 1].map(|i| sides[i].div_ceil(size as usize) as i32 - counts[i] as i32);
        let mappings = sizes.flat_map(|size| {
            // A dark frame may have passed for one more line of LEDs.
            let skips = spare(size).map(|spare| -1..spare.clamp(0, MOST_SKIPPED) + 1);
            super::wall::cells(skips).map(move |skipped| (size, skipped))
        });
        // The counts decide between mappings that a plain picture cannot tell apart.
        let cost = |&(size, skipped): &(u32, [i32; 2])| {
            let mismatch = (0..2)
                .map(|i| f64::from(spare(size)[i].abs() - skipped[i].min(0)) / counts[i] as f64);
            (1.002 - likeness(&source, size, skipped, &some)) * (1.0 + 10.0 * mismatch.sum::<f64>())
        };
        let whole = cheapest(mappings.clone().filter(|it| spare(it.0) == [0, 0]), cost);
        let (pixel_size, skipped) =
            whole.filter(|it| cost(it) < 0.02).or_else(|| cheapest(mappings, cost))?;
        let is_whole = spare(pixel_size).iter().all(|&spare| spare < 2);
        (likeness(&source, pixel_size, skipped, &leds.some(2000)) > LEAST_CORRELATION)
            .then_some(Self { source, pixel_size, skipped, is_whole })
    }

    /// The colour that the shader starts from for an LED.
    pub fn color(&self, led: &Led) -> Color {
        cells::samples(&self.source, self.pixel_size, cell(led, self.skipped), |_, at| at).1.into()
    }

    /// How far an LED's samples stray from their mean, in all three channels.
    pub fn variation(&self, led: &Led) -> f64 {
        let (all, mean) =
            cells::samples(&self.source, self.pixel_size, cell(led, self.skipped), |_, at| at);
        all.iter().fold(DVec3::ZERO, |most, it| most.max((it - mean).abs())).element_sum()
    }

    /// In texture coordinates.
    pub fn centre(&self, led: &Led) -> [f64; 2] {
        let side = |i: usize| f64::from(self.pixel_size) / self.source[0].sides()[i] as f64;
        [0, 1].map(|i| (f64::from(cell(led, self.skipped)[i]) + 0.5) * side(i))
    }
}

fn cell(led: &Led, skipped: [i32; 2]) -> [i32; 2] {
    [0, 1].map(|i| led.place[i] + skipped[i])
}

/// The correlation of the LEDs with their cells, in which flat matches flat.
fn likeness(source: &[Plane; 3], pixel_size: u32, skipped: [i32; 2], leds: &[Led]) -> f64 {
    let mut lines = [Line::default(); 3];
    for led in leds {
        let (_, color) = cells::samples(source, pixel_size, cell(led, skipped), |_, at| at);
        (0..3).for_each(|c| lines[c].add(color[c], led.color[c]));
    }
    let floor = leds.len() as f64 * (2.0 * LEVEL).powi(2) + 1e-12;
    let sum = |part: fn(&Line) -> f64| floor + lines.iter().map(part).sum::<f64>();
    sum(|l| l.covariation().abs()) / (sum(|l| l.spreads()[0]) * sum(|l| l.spreads()[1])).sqrt()
}
