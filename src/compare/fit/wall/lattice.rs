//! Grids that repeat over a block of cells, whatever is in the cells and between them.

use super::grid::{Dot, Grid, Patch, Span, cells, count, scattered};
use super::sample::{ROUNDING, Sample};
use super::seeds::{self, Seed};
use super::{Model, Shot, Wall, extent, gap, mosaic};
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
    let promise = |Seed { grid, span }| {
        let light = with_blob(&brightness, grid, &span).filter(|it| it.evidence > 0.15)?;
        if light.evidence > 0.8 {
            return Some(light);
        }
        let dark = with_blob(&brightness, on_corners(grid), &span)?;
        cheapest([light, dark], |it| -it.evidence).filter(|it| it.evidence > 0.4)
    };
    let mut lattices =
        grow_best(shot, seeds::find(&brightness, 0.5).into_iter().filter_map(promise).collect());
    for lattice in lattices.iter_mut().take(TRIED) {
        let inner = lattice.span.clone().map(|cells| cells.start..cells.end - 1);
        let Some(mut other) = with_blob(&brightness, on_corners(lattice.model.grid), &inner) else {
            continue;
        };
        other.refine(shot);
        if other.misfit(&brightness) < 0.9 * lattice.misfit(&brightness) {
            *lattice = other.grown(shot, 0);
        }
    }
    lattices
}

pub(super) fn of_flat_cells(shot: &Shot) -> Vec<Lattice> {
    let promise = |Seed { grid, span }| {
        let model = Model::billboard(mosaic::refined(shot, grid, &span), Dot::SQUARE, false);
        let scores: Vec<_> = scattered(&span, 200)
            .into_iter()
            .map(|cell| mosaic::evidence(shot, &model, cell))
            .collect();
        let (evidence, against) =
            (scores.iter().sum::<f64>(), scores.iter().filter(|score| **score < -0.3).count());
        (evidence > 6.0 + against as f64).then_some(Lattice {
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
        seeds::find(&mosaic::edges(shot), 0.0)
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
            .map(|cell| Patch::new(&grid, cell, signal.sides(), 8.0));
        patches.filter(is_uneven).collect::<Vec<_>>()
    };
    let patches = Some(uneven(25))
        .filter(|it| it.len() > 12 || count(span) <= 25)
        .unwrap_or_else(|| uneven(300));
    let blobs = BLOBS.map(|(outline, radius, tolerance)| {
        let model = Model { outline, ..Model::billboard(grid, Dot { radius, tolerance }, true) };
        let explained = |patch: &Patch| {
            patch.line(&grid, signal, |u, v| model.cover(u, v)).correlation().powi(2)
        };
        let evidence = patches.iter().map(explained).sum::<f64>() / (patches.len() + 3) as f64;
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
    /// A mosaic is also one of any finer grid, so there the coarser has an edge.
    fn worth(&self) -> f64 {
        let area = self.model.grid[0].pitch * self.model.grid[1].pitch;
        self.evidence * area.powf(if self.model.is_mosaic() { 1.25 } else { 1.0 })
    }

    /// The share of a typical uneven cell's variation that the blob leaves.
    fn misfit(&self, signal: &Plane) -> f64 {
        let Model { grid, .. } = &self.model;
        let of_cell = |cell| {
            let line = Patch::new(grid, cell, signal.sides(), 12.0)
                .line(grid, signal, |u, v| self.model.cover(u, v));
            (line.spreads()[1] > line.count * LEVEL * LEVEL)
                .then(|| line.misfit() / line.spreads()[1])
        };
        let shares: Vec<_> = scattered(&self.span, 600).into_iter().filter_map(of_cell).collect();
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
        let is_alike =
            (0..2).all(|i| (self.model.grid[i].pitch / seed.model.grid[i].pitch - 1.0).abs() < 0.1);
        let is_plain = !self.model.is_mosaic() && self.evidence > 0.7 * count(&self.span) as f64;
        self.holds_middle_of(seed) && (is_alike || is_plain)
    }

    /// Whether it has LEDs like a wall's, outside that wall.
    pub fn lies_beside(&self, wall: &Wall) -> bool {
        let is_alike =
            (0..2).all(|i| (self.model.grid[i].pitch / wall.grid[i].pitch).ln().abs() < 0.3);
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
        match cells(around.clone()).step_by(7).filter(is_blank).count() * 70 > count(&around) {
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
            *model = Sample::new(shot, model, span, 3000).refined(*model, span, true);
        }
    }

    /// Grows until it stops. Each round looks at least `reach` cells beyond its span.
    fn grown(mut self, shot: &Shot, reach: i32) -> Self {
        for _ in 0..12 {
            self.refine(shot);
            let Self { model, span, .. } = &self;
            let noise = if model.is_mosaic() {
                ROUNDING
            } else {
                Sample::new(shot, model, span, 1000).noise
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
