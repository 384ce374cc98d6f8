//! The billboard's dot that fits a wall best, and how sure that is.

use super::fold::{Fold, Rated, Seen};
use super::grid::{Across, Dot, MANY_CELLS, Patch, Span, scattered};
use super::model::{Model, Shot};
use super::optics::Optics;
use super::sample::{MOST_ROUNDING, Sample, on_whole_pixels};
use crate::compare::{LEVEL, TINY, cheapest, rounded};

/// Pixels that are enough to measure a dot by.
const SAMPLE_PIXELS: usize = 30_000;

/// How many of the best scalings have a say.
const SCALINGS: usize = 10;

/// The share of lit gaps from which a wall glows, and from which each cell gets a floor of its own.
const LIT_GAPS: [f64; 2] = [0.02, 0.25];

/// A gap is lit if it lies this far above the grey, beside an LED of this contrast, and a floor leaves
/// less than this share of the misfit.
const LIFTED: f64 = 2.0 * LEVEL;
const CONTRAST: f64 = 0.05;
const FLOOR_LEAVES: f64 = 0.2;

/// A range of radii or tolerances is one value if it is under the first, and vague over the second.
const RANGE: [f64; 2] = [0.015, 0.025];

/// With a hundred to choose from, some scaling always fits a little better. So none counts this much.
const UNSCALED: f64 = 0.5;

/// A dot is given in hundredths if that moves it by less than this, or adds less than this error.
const ROUND: (f64, f64) = (0.002, 0.2 * LEVEL);

/// Misfits cannot be told apart up to so many times the least, plus this error. Those of an exact
/// picture are level with each other up to the second pair.
const AS_GOOD: (f64, f64) = (2.5, 0.05 * LEVEL);
const LEVEL_WITH: (f64, f64) = (1.02, 0.002 * LEVEL);

/// An LED may read this many times as bright as white, and be white.
const WHITE: f64 = 1.005;

/// A small soft dot shows only the tail of its rim, which smaller ones share, and JPEG wears it down
/// further. A radius counts by this power of itself, to offset that. It was set on compressed photos.
const RADIUS_POWER: i32 = 5;

/// A fit counts less by a factor of e for each so many times the least misfit.
const LIKELIHOOD: f64 = 3.0;

#[derive(Clone)]
pub(crate) struct Shape {
    pub dot: Dot,
    pub optics: Optics,
    /// Whether something, such as bloom, lights some of the gaps.
    pub glow: bool,
    /// Whether the pixels are the shader's, but for rounding.
    pub exact: bool,
    /// The dots that fit about as well.
    rivals: Vec<Dot>,
    fold: Fold,
}

impl Shape {
    /// The billboard's dot that is nearest to what the cells hold.
    pub(super) fn measure(shot: &Shot, rough: Model, span: &Span) -> (Model, Self) {
        let start = |glow| Model::billboard(rough.grid, rough.dot, glow);
        let (mut model, mut shape) = Self::fit(shot, start(false), span);
        let lit = shape.share_of_lit_gaps(shot, model, span);
        // A floor under each cell leaves less to tell dots apart by, so it is a last resort.
        if lit > LIT_GAPS[1] && !shape.exact {
            (model, shape) = Self::fit(shot, start(true), span);
        }
        shape.glow = lit > LIT_GAPS[0];
        (Model { glow: shape.glow, ..model }, shape)
    }

    /// A mosaic's.
    pub(super) fn flat(exact: bool) -> Self {
        let (rivals, fold) = Default::default();
        Self { dot: Dot::SQUARE, optics: Optics::Sharp, glow: false, exact, rivals, fold }
    }

    /// The share of the folded shape's variation that the dot leaves.
    pub fn unexplained(&self) -> f64 {
        self.fold.unexplained(self.misfit())
    }

    fn sharp(Model { dot, glow, .. }: Model, exact: bool, fold: Fold) -> Self {
        Self { dot, optics: Optics::Sharp, glow, exact, rivals: Vec::new(), fold }
    }

    fn fit(shot: &Shot, rough: Model, span: &Span) -> (Model, Self) {
        let (model, sample) = settle(shot, rough, span);
        let exact = sample.misfit(&model) < MOST_ROUNDING;
        let mut shape = Self::sharp(model, exact, Fold::new(&sample, &model, Optics::Sharp));
        let scalings = Optics::scalings(model.grid[0].pitch).filter(|_| !exact);
        shape.choose([Optics::Sharp].into_iter().chain(scalings));
        shape.fold = Fold::new(&sample, &Model { dot: shape.dot, ..model }, shape.optics);
        (model, shape)
    }

    /// For the radius and for the tolerance, the range it may lie in, if that is too wide.
    pub fn vague_ranges(&self) -> [Option<[f64; 2]>; 2] {
        ranges(self.rivals.iter().chain([&self.dot]))
            .map(|r| Some(r).filter(|r| r[1] - r[0] > RANGE[1]))
    }

    fn misfit(&self) -> f64 {
        self.fold.seen_through(self.optics).misfit(self.dot)
    }

    /// Settles on the dot and one of these optics.
    fn choose(&mut self, optics: impl IntoIterator<Item = Optics>) {
        let views = optics.into_iter().map(|optics| self.fold.seen_through(optics));
        let mut tried: Vec<(Rated, Seen)> =
            views.map(|view| (view.refined(self.dot), view)).collect();
        tried.sort_by(|a, b| a.0.misfit.total_cmp(&b.0.misfit));
        tried.truncate(SCALINGS);

        let (chosen, mut all) = if self.exact {
            let (_, view) = &tried[0];
            // The fit to bare pixels is finer than one to bins.
            let own = view.rate(self.dot);
            let all = view.survey();
            (on_plateau(own, &all), all)
        } else {
            let all: Vec<Rated> =
                tried.iter().flat_map(|(rated, view)| view.by_radius(rated.dot)).collect();
            let radius = likely_radius(&all);
            let there = tried.iter().map(|(rated, view)| view.with_radius(radius, rated.dot));
            let handicap =
                |rated: &Rated| if rated.optics == Optics::Sharp { UNSCALED } else { 1.0 };
            (cheapest(there, |rated| rated.misfit * handicap(rated)).unwrap_or(tried[0].0), all)
        };
        let least = all.iter().fold(chosen.misfit, |least, rated| least.min(rated.misfit));
        all.retain(|rated| rated.misfit <= as_good_as(least));

        let Dot { radius, tolerance } = chosen.dot;
        let to = |decimals| Dot {
            radius: rounded(radius, decimals),
            tolerance: rounded(tolerance, decimals),
        };
        let is_near =
            (to(2).radius - radius).abs().max((to(2).tolerance - tolerance).abs()) < ROUND.0;
        let limit = as_good_as(chosen.misfit) + ROUND.1.powi(2);
        let is_as_good = self.fold.seen_through(chosen.optics).misfit(to(2)) <= limit;
        drop(tried);
        self.dot = if is_as_good && (is_near || !self.exact) { to(2) } else { to(4) };
        (self.optics, self.rivals) = (chosen.optics, all.iter().map(|rated| rated.dot).collect());
    }

    /// The share of the LEDs that stand on a floor above the gaps' grey.
    fn share_of_lit_gaps(&self, shot: &Shot, model: Model, span: &Span) -> f64 {
        let cover = self.optics.cover(self.dot);
        let planes = if self.exact { &shot.planes[..3] } else { &shot.planes[Shot::LUMA..] };
        let is_lit = |cell: &[i32; 2]| {
            let patch = Patch::new(&model.grid, *cell, shot.sides(), Across::USUAL);
            planes.iter().map(|plane| patch.unclipped_line(&model.grid, plane, &cover)).any(
                |line| {
                    let is_lifted = line.intercept() > LIFTED && line.slope().abs() > CONTRAST;
                    is_lifted && line.misfit() < FLOOR_LEAVES * line.ratio_misfit()
                },
            )
        };
        let cells = scattered(span, MANY_CELLS);
        cells.iter().copied().filter(is_lit).count() as f64 / cells.len() as f64
    }
}

/// The largest misfit that cannot be told from this one.
fn as_good_as(misfit: f64) -> f64 {
    AS_GOOD.0 * misfit + AS_GOOD.1.powi(2)
}

/// The least and the most radius, and the same of tolerance.
fn ranges<'a>(dots: impl Iterator<Item = &'a Dot>) -> [[f64; 2]; 2] {
    let widened = |[low, high]: [f64; 2], value: f64| [low.min(value), high.max(value)];
    dots.fold([[f64::MAX, f64::MIN]; 2], |[r, t], dot| {
        [widened(r, dot.radius), widened(t, dot.tolerance)]
    })
}

/// A cell of few pixels shows few points of the rim, and many dots pass through those. Then the
/// middle one is the safest, of those that need no LED to be brighter than white.
fn on_plateau(own: Rated, all: &[Rated]) -> Rated {
    let limit = LEVEL_WITH.0 * own.misfit + LEVEL_WITH.1.powi(2);
    let mut level: Vec<&Rated> = all.iter().filter(|rated| rated.misfit <= limit).collect();
    if ranges(level.iter().map(|rated| &rated.dot)).iter().all(|[low, high]| high - low < RANGE[0])
    {
        return own;
    }
    let dimmest = level.iter().fold(f64::MAX, |least, rated| least.min(rated.brightest));
    level.retain(|rated| rated.brightest <= WHITE * dimmest.max(1.0));
    let [radius, tolerance] =
        ranges(level.iter().map(|rated| &rated.dot)).map(|[low, high]| low.midpoint(high));
    *cheapest(level, |r| (r.dot.radius - radius).hypot(r.dot.tolerance - tolerance)).unwrap_or(&own)
}

/// The mean radius, by how well each fits.
fn likely_radius(all: &[Rated]) -> f64 {
    let least = all.iter().fold(f64::MAX, |least, rated| least.min(rated.misfit)) + TINY;
    let weight = |rated: &Rated| {
        (rated.dot.radius + TINY).powi(RADIUS_POWER) * (-rated.misfit / (LIKELIHOOD * least)).exp()
    };
    all.iter().map(|rated| weight(rated) * rated.dot.radius).sum::<f64>()
        / all.iter().map(weight).sum::<f64>()
}

/// The best sharp model of a whole wall, and the sample that it was fitted to.
fn settle<'a>(shot: &'a Shot, mut model: Model, span: &Span) -> (Model, Sample<'a>) {
    model = Sample::new(shot, &model, span, SAMPLE_PIXELS / 4).refined(model, span, true);
    let whole = on_whole_pixels(model.grid, span);
    model.grid = whole.unwrap_or(model.grid);

    // A hard rim on few pixels leaves hollows that the solver cannot see out of.
    let sample = Sample::new(shot, &model, span, SAMPLE_PIXELS / 4);
    let all = Fold::new(&sample, &model, Optics::Sharp).seen_through(Optics::Sharp).survey();
    model.dot = cheapest(all, |rated| rated.misfit).map_or(model.dot, |rated| rated.dot);

    let sample = Sample::new(shot, &model, span, SAMPLE_PIXELS);
    (sample.refined(model, span, whole.is_none()), sample)
}
