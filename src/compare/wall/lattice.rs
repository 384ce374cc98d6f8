//! Grids that repeat over a block of cells, whatever is in the cells and between them.

use super::found::Wall;
use super::grid::{Across, Dot, FEW_CELLS, Grid, MANY_CELLS, Patch, Span, cells, count, scattered};
use super::model::{Model, Shot};
use super::sample::{ROUNDING, Sample};
use super::seeds::{self, Seed};
use super::{extent, gap, mosaic};
use crate::compare::plane::Plane;
use crate::compare::{LEVEL, cheapest};
use crate::effect::Shape as Outline;

/// Seeds that are grown, at most.
const ATTEMPTS: usize = 24;

/// How many of the best lattices are asked what they hold.
pub(super) const TRIED: usize = 4;

/// Fewer clear LEDs than this, or fewer on a side, could be chance.
const LEAST_EVIDENCE: f64 = 12.0;
const LEAST_CELLS: usize = 4;

/// Outline, radius and tolerance of blobs to start from. Any symmetric one is near one of them.
const BLOBS: [(Outline, f64, f64); 6] = [
    (Outline::Round, 0.2, 0.05),
    (Outline::Round, 0.33, 0.08),
    (Outline::Round, 0.45, 0.08),
    (Outline::Round, 0.45, 0.3),
    (Outline::Round, 0.58, 0.08),
    (Outline::Square, 0.4, 0.06),
];

/// The share of a seed's cells that a blob must explain: for the seed to be looked at, for it to be
/// grown, and for light dots to be taken with no look at dark ones.
const EXPLAINED: [f64; 3] = [0.15, 0.4, 0.8];

/// A grid that is half a cell off is taken if it leaves less than this share of the misfit.
const OTHER_CORNER: f64 = 0.9;

/// A mosaic's seed needs so much evidence, and one more for each cell that speaks against it.
const MOSAIC_EVIDENCE: f64 = 6.0;

/// A mosaic is also one of any finer grid, so there a cell counts by this power of its area.
const COARSER: f64 = 1.25;

/// A seed is rated by so many cells, or by the second count if more than half of those are flat.
const SEED_CELLS: [usize; 2] = [25, 300];

/// So many cells that show nothing are added to a seed's, so that one or two cannot make it.
const DOUBT: usize = 3;

/// Pitches are one if they are within the first share of each other, and of one wall in perspective if
/// their logarithms are within the second.
const ALIKE: [f64; 2] = [0.1, 0.3];

/// A lattice in which this share of the cells has a clear dot has no other pitch.
const PLAIN: f64 = 0.7;

/// If this share of the cells is blank, lit ones may lie beyond blank space. Every so many are asked.
const SPARSE: (f64, usize) = (0.1, 7);

/// Rounds of growth. Each may triple a side.
const ROUNDS: usize = 12;

/// Pixels that are enough to fit a grid to, and to tell their noise.
const PIXELS: [usize; 2] = [3000, 1000];

#[derive(Clone)]
pub(super) struct Lattice {
    pub model: Model,
    pub span: Span,
    /// About how many cells plainly belong to it.
    evidence: f64,
}

/// The most LEDs' worth of area comes first.
pub(super) fn of_dots(shot: &Shot) -> Vec<Lattice> {
    let brightness = shot.brightness();
    let promise = |Seed { grid, span, .. }| {
        let light = with_blob(&brightness, grid, &span).filter(|it| it.evidence > EXPLAINED[0])?;
        if light.evidence > EXPLAINED[2] {
            return Some(light);
        }
        let dark = with_blob(&brightness, on_corners(grid), &span)?;
        cheapest([light, dark], |it| -it.evidence).filter(|it| it.evidence > EXPLAINED[1])
    };
    let mut lattices =
        grow_best(shot, seeds::upright(&brightness, 0.5).into_iter().filter_map(promise).collect());
    for lattice in lattices.iter_mut().take(TRIED) {
        let inner = lattice.span.clone().map(|cells| cells.start..cells.end - 1);
        let Some(mut other) = with_blob(&brightness, on_corners(lattice.model.grid), &inner) else {
            continue;
        };
        other.refine(shot);
        if other.misfit(&brightness) < OTHER_CORNER * lattice.misfit(&brightness) {
            *lattice = other.grown(shot, 0);
        }
    }
    lattices
}

pub(super) fn of_flat_cells(shot: &Shot) -> Vec<Lattice> {
    let promise = |Seed { grid, span, .. }| {
        let model = Model::billboard(mosaic::refined(shot, grid, &span), Dot::SQUARE, false);
        let scores: Vec<_> = scattered(&span, FEW_CELLS)
            .into_iter()
            .map(|cell| mosaic::evidence(shot, &model, cell))
            .collect();
        let (evidence, against) = (
            scores.iter().sum::<f64>(),
            scores.iter().filter(|score| **score < -mosaic::CLEAR).count(),
        );
        (evidence > MOSAIC_EVIDENCE + against as f64).then_some(Lattice {
            model,
            span,
            evidence: evidence * grid[0].pitch,
        })
    };
    // The signal is at the pixel after each edge.
    let on_edges =
        |seed: Seed| Seed { grid: seed.grid.map(|axis| axis.shifted(-0.5 / axis.pitch)), ..seed };
    grow_best(
        shot,
        seeds::upright(&mosaic::edges(shot), 0.0)
            .into_iter()
            .map(on_edges)
            .filter_map(promise)
            .collect(),
    )
}

/// The blob that explains a span's cells best. Its evidence is the share that it explains.
fn with_blob(signal: &Plane, grid: Grid, span: &Span) -> Option<Lattice> {
    let is_uneven = |patch: &Patch| {
        let line = patch.line(&grid, signal, |_, _| 0.0);
        line.spreads()[1] > line.count * LEVEL * LEVEL
    };
    let uneven = |most| {
        let patches = scattered(span, most)
            .into_iter()
            .map(|cell| Patch::new(&grid, cell, signal.sides(), Across::GLANCE));
        patches.filter(is_uneven).collect::<Vec<_>>()
    };
    let patches = Some(uneven(SEED_CELLS[0]))
        .filter(|it| 2 * it.len() > SEED_CELLS[0] || count(span) <= SEED_CELLS[0])
        .unwrap_or_else(|| uneven(SEED_CELLS[1]));
    let blobs = BLOBS.map(|(outline, radius, tolerance)| {
        let model = Model { outline, ..Model::billboard(grid, Dot { radius, tolerance }, true) };
        let explained = |patch: &Patch| {
            patch.line(&grid, signal, |u, v| model.cover(u, v)).correlation().powi(2)
        };
        let evidence = patches.iter().map(explained).sum::<f64>() / (patches.len() + DOUBT) as f64;
        Lattice { model, span: span.clone(), evidence }
    });
    cheapest(blobs, |it| -it.evidence)
}

/// Dots may be lighter or darker than their gaps, so a crest may be a cell's middle or its corner.
fn on_corners(grid: Grid) -> Grid {
    grid.map(|axis| axis.shifted(0.5))
}

fn grow_best(shot: &Shot, mut seeds: Vec<Lattice>) -> Vec<Lattice> {
    seeds.sort_by(|a, b| b.evidence.total_cmp(&a.evidence));
    let mut grown: Vec<Lattice> = Vec::new();
    for seed in seeds {
        if grown.len() < ATTEMPTS && !grown.iter().any(|known| known.takes_in(&seed)) {
            grown.push(seed.grown(shot, 0));
        }
    }
    grown.retain(|it| {
        it.evidence >= LEAST_EVIDENCE && it.span.iter().all(|cells| cells.len() >= LEAST_CELLS)
    });
    grown.sort_by(|a, b| b.worth().total_cmp(&a.worth()));
    grown
}

impl Lattice {
    fn worth(&self) -> f64 {
        let area = self.model.grid[0].pitch * self.model.grid[1].pitch;
        self.evidence * area.powf(if self.model.is_mosaic() { COARSER } else { 1.0 })
    }

    /// The share of a typical uneven cell's variation that the blob leaves.
    fn misfit(&self, signal: &Plane) -> f64 {
        let Model { grid, .. } = &self.model;
        let of_cell = |cell| {
            let line =
                Patch::new(grid, cell, signal.sides(), Across::USUAL)
                    .line(grid, signal, |u, v| self.model.cover(u, v));
            (line.spreads()[1] > line.count * LEVEL * LEVEL)
                .then(|| line.misfit() / line.spreads()[1])
        };
        let shares: Vec<_> =
            scattered(&self.span, MANY_CELLS).into_iter().filter_map(of_cell).collect();
        shares.iter().sum::<f64>() / shares.len() as f64
    }

    pub fn holds_middle_of(&self, other: &Self) -> bool {
        (0..2).all(|i| self.span[i].contains(&self.model.grid[i].cell(other.middle(i))))
    }

    fn middle(&self, axis: usize) -> f64 {
        self.model.grid[axis].line(self.span[axis].start.midpoint(self.span[axis].end))
    }

    /// Whether a seed lies in it, and can have no better pitch to offer.
    fn takes_in(&self, seed: &Self) -> bool {
        let is_alike = (0..2)
            .all(|i| (self.model.grid[i].pitch / seed.model.grid[i].pitch - 1.0).abs() < ALIKE[0]);
        let is_plain = !self.model.is_mosaic() && self.evidence > PLAIN * count(&self.span) as f64;
        self.holds_middle_of(seed) && (is_alike || is_plain)
    }

    /// Whether it has LEDs like a wall's, outside that wall.
    pub fn lies_beside(&self, wall: &Wall) -> bool {
        let is_alike =
            (0..2).all(|i| (self.model.grid[i].pitch / wall.grid[i].pitch).ln().abs() < ALIKE[1]);
        is_alike
            && (0..2).any(|i| !(wall.area.start[i]..wall.area.end(i)).contains(&self.middle(i)))
    }

    /// Where unlit LEDs look like the gaps, the lit ones may lie far apart.
    pub fn with_distant_leds(&self, shot: &Shot) -> Self {
        let whole = [0, 1].map(|i| self.model.grid[i].cells_in(shot.sides()[i]));
        let around = [0, 1].map(|i| {
            (self.span[i].start - 1).max(whole[i].start)..(self.span[i].end + 1).min(whole[i].end)
        });
        let is_blank = |cell: &[i32; 2]| gap::is_blank(shot, &self.model, *cell);
        let blank = cells(around.clone()).step_by(SPARSE.1).filter(is_blank).count() * SPARSE.1;
        match blank as f64 > SPARSE.0 * count(&around) as f64 {
            true => self.clone().grown(shot, i32::from(i16::MAX)),
            false => self.clone(),
        }
    }

    /// Fits the gaps, the grid and the blob to its cells.
    fn refine(&mut self, shot: &Shot) {
        let Self { model, span, .. } = self;
        model.gap = gap::find(shot, model, span);
        if model.is_mosaic() {
            model.grid = mosaic::refined(shot, model.grid, span);
        } else {
            *model = Sample::new(shot, model, span, PIXELS[0]).refined(*model, span, true);
        }
    }

    /// Grows until it stops. Each round looks at least `reach` cells beyond its span.
    fn grown(mut self, shot: &Shot, reach: i32) -> Self {
        for _ in 0..ROUNDS {
            self.refine(shot);
            let Self { model, span, .. } = &self;
            let noise = if model.is_mosaic() {
                ROUNDING
            } else {
                Sample::new(shot, model, span, PIXELS[1]).noise
            };
            let (wider, evidence) = extent::grown(shot, model, span, reach, 2.0 * noise);
            if count(&wider) == 0 {
                return Self { evidence: 0.0, ..self };
            }
            let whole = [0, 1].map(|i| model.grid[i].cells_in(shot.sides()[i]));
            let is_settled = count(&wider) <= count(span) || wider == whole;
            (self.span, self.evidence) = (wider, evidence);
            if is_settled {
                break;
            }
        }
        self.refine(shot);
        self
    }
}
