//! Finding a wall of LEDs in a screenshot, and the shape of its dots.
//!
//! [Seeds](seeds) are small places that repeat. Each promising one is grown to its
//! [extent](extent), while a [sample](sample) of its LEDs keeps the grid in step. The LEDs of the
//! best wall are [folded](fold) into one, which must then have the shader's shape.

mod extent;
mod fold;
mod grid;
mod optics;
mod sample;
mod seeds;
mod shape;

pub(super) use grid::{Dot, GAP, Grid, Patch, cells};
use grid::{Span, count};
pub(super) use optics::Optics;
use sample::{ROUNDING, Sample};
pub(super) use shape::Shape;

use crate::Picture;
use crate::compare::plane::Plane;
use crate::compare::resample::Area;
use crate::compare::solve::Line;
use crate::compare::{LEVEL, cheapest};

/// Seeds that are grown, at most.
const ATTEMPTS: usize = 24;

/// Fewer clear LEDs than this, or fewer on a side, could be chance.
const LEAST_EVIDENCE: f64 = 12.0;
const LEAST_CELLS: usize = 4;

/// A screenshot's red, green, blue and luma.
pub(crate) struct Shot {
    pub planes: [Plane; 4],
}

impl Shot {
    pub const LUMA: usize = 3;

    pub fn new(picture: &Picture) -> Self {
        let colors = Plane::colors(picture);
        let luma = Plane::luma(&colors);
        let [r, g, b] = colors;
        Self { planes: [r, g, b, luma] }
    }

    pub fn sides(&self) -> [usize; 2] {
        self.planes[0].sides()
    }

    /// How far each pixel is from the gaps' grey. It peaks on a dot, be that lit or black.
    fn contrast(&self) -> Plane {
        let [r, g, b, _] = &self.planes;
        let from_gap = |plane: &Plane, i: usize| (plane.values[i] - GAP as f32).abs();
        let mean = |i| (from_gap(r, i) + from_gap(g, i) + from_gap(b, i)) / 3.0;
        Plane { values: (0..r.values.len()).map(mean).collect(), ..*r }
    }

    /// How far each pixel is from those before it. It peaks on a mosaic's first pixels.
    fn steps(&self) -> Plane {
        let luma = &self.planes[Self::LUMA];
        Plane::from_fn(luma.width, luma.height, |x, y| {
            let from = |other: f32| (luma.at(x, y) - other).abs().min(4.0 * LEVEL as f32);
            from(luma.at(x.saturating_sub(1), y)) + from(luma.at(x, y.saturating_sub(1)))
        })
    }
}

/// What the pixels of a wall are taken to be.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Model {
    pub grid: Grid,
    pub dot: Dot,
    /// Whether each cell may lie on a floor of its own, as it does after bloom.
    pub glow: bool,
}

impl Model {
    /// An LED's value above the gap's, and the glow on its cell.
    pub fn value_and_floor(&self, line: &Line) -> (f64, f64) {
        if self.glow { (line.slope(), line.intercept()) } else { (line.ratio(), 0.0) }
    }

    fn misfit(&self, line: &Line) -> f64 {
        if self.glow && line.intercept() > 0.0 { line.misfit() } else { line.ratio_misfit() }
    }
}

#[derive(Clone)]
pub(crate) struct Wall {
    pub grid: Grid,
    pub shape: Shape,
    pub area: Area,
}

impl Wall {
    pub fn pitch(&self) -> f64 {
        self.grid[0].pitch.midpoint(self.grid[1].pitch)
    }

    /// The wall with the most LEDs' worth of area. Dots are looked for first, then a mosaic.
    pub fn find(shot: &Shot) -> Option<Self> {
        let contrast = shot.contrast();
        let dots =
            seeds::find(&contrast, 0.5).into_iter().filter_map(|grid| promise(&contrast, grid));
        let mut dots: Vec<_> = dots.collect();
        dots.sort_by(|a, b| b.0.total_cmp(&a.0));
        drop(contrast);
        best(shot, dots.into_iter().map(|(_, model)| model)).or_else(|| best(shot, mosaics(shot)))
    }
}

/// The cells round a seed.
fn start(grid: &Grid, sides: [usize; 2]) -> Span {
    [0, 1].map(|i| {
        let all = grid[i].cells_in(sides[i]);
        all.start.max(-2)..all.end.min(3)
    })
}

/// How much of the variation round a seed the best of a few dots explains, if that is most of it.
fn promise(contrast: &Plane, grid: Grid) -> Option<(f64, Model)> {
    const DOTS: [(f64, f64); 5] =
        [(0.2, 0.05), (0.33, 0.08), (0.45, 0.08), (0.45, 0.3), (0.58, 0.08)];
    let cells = cells(start(&grid, contrast.sides()));
    let patches: Vec<_> =
        cells.map(|cell| Patch::new(&grid, cell, contrast.sides(), 8.0)).collect();
    let rated = DOTS.map(|(radius, tolerance)| {
        let dot = Dot { radius, tolerance };
        let explained = |patch: &Patch| {
            let line = patch.line(&grid, contrast, |u, v| dot.cover(u, v));
            let spread = line.spreads()[1] + line.count * 4.0 * ROUNDING + 1e-12;
            line.slope().max(0.0) * line.covariation() / spread
        };
        (patches.iter().map(explained).sum::<f64>() / patches.len().max(9) as f64, dot)
    });
    let (explained, dot) = cheapest(rated, |rated| -rated.0)?;
    (explained > 0.4).then_some((explained, Model { grid, dot, glow: true }))
}

/// Seeds of mosaics. Only those on whole pixels are told from a picture's own flat parts.
fn mosaics(shot: &Shot) -> impl Iterator<Item = Model> {
    seeds::find(&shot.steps(), 0.0).into_iter().filter_map(|mut grid| {
        for axis in &mut grid {
            (axis.origin, axis.pitch) = ((axis.origin - 0.5).round(), axis.pitch.round());
        }
        let model = Model { grid, dot: Dot::SQUARE, glow: false };
        let evidence = |cell| extent::evidence(shot, &model, cell, ROUNDING);
        (cells(start(&grid, shot.sides())).map(evidence).sum::<f64>() > LEAST_EVIDENCE)
            .then_some(model)
    })
}

fn best(shot: &Shot, seeds: impl Iterator<Item = Model>) -> Option<Wall> {
    let mut grown: Vec<(Model, Span, f64)> = Vec::new();
    for seed in seeds {
        let is_known = grown.iter().any(|(model, span, _)| {
            let holds = |i: usize| span[i].contains(&model.grid[i].cell(seed.grid[i].origin));
            holds(0) && holds(1) && (model.grid[0].pitch / seed.grid[0].pitch - 1.0).abs() < 0.1
        });
        if !is_known {
            grown.push(grow(shot, seed));
        }
        if grown.len() == ATTEMPTS {
            break;
        }
    }
    grown.retain(|(_, span, evidence)| {
        *evidence >= LEAST_EVIDENCE && span.iter().all(|cells| cells.len() >= LEAST_CELLS)
    });
    let worth = |(model, _, evidence): &(Model, Span, f64)| evidence * model.grid[0].pitch.powi(2);
    grown.sort_by(|a, b| worth(b).total_cmp(&worth(a)));
    grown.into_iter().take(4).find_map(|(model, span, _)| {
        let (model, shape) = Shape::measure(shot, model, &span)?;
        let area = extent::area(shot, &model, &span, shape.exact);
        Some(Wall { grid: model.grid, shape, area })
    })
}

/// Grows a seed until it stops, and returns it with its span and the evidence in that.
fn grow(shot: &Shot, mut model: Model) -> (Model, Span, f64) {
    let (mut span, mut evidence) = (start(&model.grid, shot.sides()), 0.0);
    for _ in 0..12 {
        let mut noise = ROUNDING;
        if model.dot != Dot::SQUARE {
            model = Sample::new(shot, &model, &span, 3000).refined(model, &span, true);
            noise = Sample::new(shot, &model, &span, 1000).noise;
        }
        let before = count(&span);
        let (wider, found) = extent::grown(shot, &model, &span, 2.0 * noise);
        if count(&wider) == 0 {
            return (model, span, 0.0);
        }
        (span, evidence) = (wider, found);
        if count(&span) <= before {
            break;
        }
    }
    (model, span, evidence)
}
