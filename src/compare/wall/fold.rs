//! Many LEDs folded into the shape of one, and the dot and the scaling that explain that shape.
//!
//! Scaling blurs a dot, which a fit to bare pixels would take for a softer rim. The folded shape
//! is small enough to try every likely scaling on.

use super::grid::{Dot, GAP};
use super::model::Model;
use super::optics::Optics;
use super::sample::{Sample, unrounded};
use crate::compare::solve::{Line, Unknown, least_squares, squares};
use crate::compare::{TINY, cheapest};

/// Bins from a cell's centre to its side. Symmetry leaves an eighth of the cell.
const BINS: usize = 16;

/// Keeps a pixel on a bin's border from falling to either side, in bins.
const NUDGE: f64 = 0.01;

/// A dot of this radius fills its cell.
const FULL: f64 = 0.75;

/// Radii are tried this far apart: in a survey, and from a start until the misfit is this many times its.
const SURVEY_STEP: f64 = 0.01;
const WALK: (f64, f64) = (0.02, 6.0);

/// A survey tries so many tolerances. They start this far apart, and spread out by this.
const TOLERANCES: (u32, f64, f64) = (50, 0.005, 2e-4);

#[derive(Clone, Copy, Default)]
struct Bin {
    place: [f64; 2],
    cover: f64,
    weight: f64,
}

#[derive(Clone, Default)]
pub(crate) struct Fold {
    /// Weights add up to 1.
    bins: Vec<Bin>,
    /// A typical LED's value above the gap's. It turns errors of cover into levels.
    contrast: f64,
    /// The largest of those values, as a share of white's.
    brightest: f64,
    glow: bool,
}

/// A dot, and how far its shape is from the folded one: the mean squared error of a pixel.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Rated {
    pub dot: Dot,
    pub optics: Optics,
    pub misfit: f64,
    /// What this dot makes of the brightest LED, as a share of white.
    pub brightest: f64,
}

impl Fold {
    /// Each LED is scaled by its value, as the model's dot measures that through `optics`.
    pub(super) fn new(sample: &Sample, model: &Model, optics: Optics) -> Self {
        let cover = optics.cover(model.dot);
        let (mut bins, mut weights) = (vec![Bin::default(); BINS * BINS], 0.0);
        let mut brightest = 0f64;
        for led in &sample.leds {
            let (value, floor) = model.value_and_floor(&sample.line(led, model, &cover));
            brightest = brightest.max(value / (1.0 - GAP));
            let weight = value * value / led.noise;
            led.patch.each(&model.grid, &sample.shot.planes[led.channel], |u, v, pixel| {
                let place = [u.abs().max(v.abs()), u.abs().min(v.abs())];
                let index =
                    |offset: f64| ((offset * 2.0 * BINS as f64 + NUDGE) as usize).min(BINS - 1);
                let bin = &mut bins[index(place[0]) * BINS + index(place[1])];
                bin.place = [bin.place[0] + weight * place[0], bin.place[1] + weight * place[1]];
                bin.cover +=
                    value * (unrounded(pixel, value * cover(u, v) + floor) - floor) / led.noise;
                bin.weight += weight;
                weights += 1.0 / led.noise;
            });
        }
        bins.retain(|bin| bin.weight > 0.0);
        let total: f64 = bins.iter().map(|bin| bin.weight).sum();
        for bin in &mut bins {
            let Bin { place, cover, weight } = *bin;
            *bin = Bin {
                place: place.map(|p| p / weight),
                cover: cover / weight,
                weight: weight / total,
            };
        }
        Self { bins, contrast: (total / (weights + TINY)).sqrt(), brightest, glow: model.glow }
    }

    /// The share of the shape's variation that a misfit leaves unexplained.
    pub fn unexplained(&self, misfit: f64) -> f64 {
        let mean: f64 = self.bins.iter().map(|bin| bin.weight * bin.cover).sum();
        let spread: f64 = self.bins.iter().map(|bin| bin.weight * (bin.cover - mean).powi(2)).sum();
        misfit / (spread * self.contrast.powi(2) + TINY)
    }

    /// How dots look in these bins, through some optics.
    pub fn seen_through(&self, optics: Optics) -> Seen<'_> {
        let taps = self.bins.iter().map(|bin| optics.taps(bin.place)).collect();
        Seen { fold: self, optics, taps }
    }
}

pub(crate) struct Seen<'a> {
    fold: &'a Fold,
    optics: Optics,
    taps: Vec<Vec<(f64, f64)>>,
}

impl Seen<'_> {
    /// The gain that suits a dot, and the errors that are left.
    fn errors(&self, dot: Dot) -> (f64, Vec<f64>) {
        let Fold { bins, contrast, glow, .. } = self.fold;
        let covers: Vec<f64> = self.taps.iter().map(|taps| Optics::blend(taps, dot)).collect();
        let mut line = Line::default();
        for (bin, &cover) in bins.iter().zip(&covers) {
            line.add_weighted(cover, bin.cover, bin.weight);
        }
        let (gain, floor) =
            if *glow { (line.slope(), line.intercept()) } else { (line.ratio(), 0.0) };
        let error =
            |(bin, cover): (&Bin, f64)| (bin.cover - gain * cover - floor) * bin.weight.sqrt();
        (gain, bins.iter().zip(covers).map(|pair| contrast * error(pair)).collect())
    }

    pub fn misfit(&self, dot: Dot) -> f64 {
        self.rate(dot).misfit
    }

    pub fn rate(&self, dot: Dot) -> Rated {
        let ((gain, errors), optics) = (self.errors(dot), self.optics);
        Rated { dot, optics, misfit: squares(&errors), brightest: gain * self.fold.brightest }
    }

    /// The best dot near `start`.
    pub fn refined(&self, start: Dot) -> Rated {
        self.solve([start.radius, start.tolerance].map(Dot::unknown))
    }

    pub fn with_radius(&self, radius: f64, start: Dot) -> Rated {
        // The outer edge of the rim is what shows best, so it is kept.
        let tolerance = start.tolerance + start.radius.powi(2) - radius.powi(2);
        self.solve([Unknown::pinned(radius), Dot::unknown(tolerance.max(0.5 * start.tolerance))])
    }

    /// The best dot of each radius, from `start` outward for as long as they fit at all well.
    pub fn by_radius(&self, start: Dot) -> Vec<Rated> {
        let first = self.rate(start);
        let side = |step: f64| {
            let next = move |last: &Rated| {
                let radius = last.dot.radius + step;
                (0.0..FULL).contains(&radius).then(|| self.with_radius(radius, last.dot))
            };
            let all = std::iter::successors(next(&first), next);
            all.take_while(move |rated| rated.misfit < WALK.1 * first.misfit)
        };
        side(-WALK.0).chain([first]).chain(side(WALK.0)).collect()
    }

    /// Dots of every shape, with the best radius for each tolerance among them.
    pub fn survey(&self) -> Vec<Rated> {
        let mut all = Vec::new();
        for tolerance in
            (0..TOLERANCES.0).map(f64::from).map(|i| TOLERANCES.1 * i + TOLERANCES.2 * i * i)
        {
            let row = (0..=(FULL / SURVEY_STEP) as u32)
                .map(|i| self.rate(Dot { radius: SURVEY_STEP * f64::from(i), tolerance }));
            let row: Vec<Rated> = row.collect();
            let start = cheapest(&row, |rated| rated.misfit).map_or(0.0, |rated| rated.dot.radius);
            all.push(self.solve([Dot::unknown(start), Unknown::pinned(tolerance)]));
            all.extend(row);
        }
        all
    }

    fn solve(&self, unknowns: [Unknown; 2]) -> Rated {
        let dot = |[radius, tolerance]: [f64; 2]| Dot { radius, tolerance };
        self.rate(dot(least_squares(unknowns, |values| self.errors(dot(values)).1).0))
    }
}
