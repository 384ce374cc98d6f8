//! Which cell of the source each LED shows.

use std::rc::Rc;

use crate::compare::area::Area;
use crate::compare::color::Color;
use crate::compare::judge::Judge;
use crate::compare::port::Port;
use crate::compare::solve::Line;
use crate::compare::tone::variation;
use crate::compare::wall::{Led, Leds, Wall, cells};
use crate::compare::{LEVEL, cheapest, locate};
use crate::effect::Billboard1;
use crate::{Chain, Picture, Result};

/// LEDs that show the source correlate with their cells by more than the first. From the second on,
/// no other place is looked for.
const ALIKE: f64 = 0.6;
const CERTAIN: f64 = 0.98;

/// What a flat picture is taken to vary by, so that flat matches flat.
const NOISE: f64 = 2.0 * LEVEL;

/// A plain picture fits anywhere. So each side on which the wall does not end with the source costs
/// this much of the correlation. The left and the bottom, where no LED is partial, count twice.
const CUT: f64 = 1e-3;

/// LEDs that are enough to tell.
const SOME: usize = 1000;

#[derive(Clone)]
pub(super) struct Mapping {
    /// The source as `billboard1` draws it.
    mosaic: Rc<Picture>,
    pub pixel_size: u32,
    /// The source's cells to the left of the wall's first LED, and below it.
    pub skipped: [i32; 2],
    /// Whether the wall has all of the source's cells, give or take a partial one.
    pub is_whole: bool,
}

impl Mapping {
    /// The wall is taken to show the whole source, and else that is looked for. None if the LEDs show
    /// some other picture.
    pub fn find(
        judge: &mut Judge,
        source: &Rc<Picture>,
        screenshot: &Picture,
        (wall, leds): (&Wall, &Leds),
    ) -> Result<Option<Self>> {
        let mut best = Self::near(judge, source, wall.area, leds)?;
        if best.as_ref().is_none_or(|it| it.1 < CERTAIN)
            && let Some((_, area)) = locate::cells_of(source, wall, screenshot)
        {
            best = cheapest(best.into_iter().chain(Self::near(judge, source, area, leds)?), |it| {
                -it.1
            });
        }
        Ok(best.filter(|it| it.1 > ALIKE).map(|it| it.0))
    }

    /// The best one that puts the source within a cell of `area`, and how alike it makes them.
    fn near(
        judge: &mut Judge,
        source: &Rc<Picture>,
        area: Area,
        leds: &Leds,
    ) -> Result<Option<(Self, f64)>> {
        let (sides, some) = (Area::from(source.size()).size, leds.some(SOME));
        let across = area.size[0] / leds.grid[0].pitch;
        let [least, most] =
            [1.0, -1.0].map(|off| (sides[0] / (across + off)).round().max(1.0) as u32);
        let likely = (sides[0] / across).round() as u32;
        let mut all = Vec::new();
        for pixel_size in least.max(likely.saturating_sub(1))..=most.min(likely + 1) {
            let chain = Chain::new().then(Billboard1::default().pixel_size(pixel_size));
            if chain.check().is_err() {
                continue;
            }
            let mosaic = Rc::new(judge.sketch(&Port::new(chain, source, source.size()))?);
            let first = leds.area_of(source.size(), pixel_size.into(), [0, 0]);
            let lacking = [first.start[0] - area.start[0], area.end(1) - first.end(1)];
            let near = [0, 1].map(|i| (lacking[i] / leds.grid[i].pitch).round() as i32);
            let spare = [0, 1].map(|i| {
                (sides[i] / f64::from(pixel_size)).ceil() as i32 - leds.counts()[i] as i32
            });
            for skipped in cells(near.map(|it| it - 1..it + 2)) {
                let is_whole = spare.iter().all(|&spare| spare < 2);
                let mapping = Self { mosaic: mosaic.clone(), pixel_size, skipped, is_whole };
                let cut = (0..2).flat_map(|i| [skipped[i], skipped[i], spare[i] - skipped[i]]);
                let cost = CUT * cut.filter(|&cells| cells != 0).count() as f64;
                all.push((mapping.likeness(&some) - cost, mapping));
            }
        }
        Ok(cheapest(all, |it| -it.0).map(|(likeness, mapping)| (mapping, likeness)))
    }

    /// The colour that the shader starts from for an LED.
    pub fn color(&self, led: &Led) -> Color {
        let [x, y] = self.pixel(led);
        let [r, g, b, _] = self.mosaic.pixel(x, y);
        [r, g, b].map(f64::from)
    }

    /// How much the source changes from an LED's middle to its edges.
    pub fn variation(&self, led: &Led) -> f64 {
        let [x, y] = self.pixel(led);
        variation(&self.mosaic, x, y, self.pixel_size) / 4.0
    }

    /// In texture coordinates.
    pub fn centre(&self, led: &Led) -> [f64; 2] {
        let side = |i: usize| f64::from(self.pixel_size) / Area::from(self.mosaic.size()).size[i];
        [0, 1].map(|i| (f64::from(led.place[i] + self.skipped[i]) + 0.5) * side(i))
    }

    /// One in an LED's cell.
    fn pixel(&self, led: &Led) -> [u32; 2] {
        let [x, y] =
            [0, 1].map(|i| (led.place[i] + self.skipped[i]).max(0) as u32 * self.pixel_size);
        [x, (self.mosaic.size().height - 1).saturating_sub(y)]
    }

    /// The correlation of the LEDs with their cells.
    fn likeness(&self, leds: &[Led]) -> f64 {
        let lines = [0, 1, 2]
            .map(|c| Line::through(leds.iter().map(|it| (self.color(it)[c], it.color[c]))));
        let floor = (leds.len() + 1) as f64 * NOISE * NOISE;
        let sum = |part: fn(&Line) -> f64| floor + lines.iter().map(part).sum::<f64>();
        sum(|l| l.covariation().abs()) / (sum(|l| l.spreads()[0]) * sum(|l| l.spreads()[1])).sqrt()
    }
}
