//! Where a port of the billboard goes wrong, with no list of mistakes.
//!
//! A billboard is each cell's colour times one dot, plus gaps. Each of those is solved for in turn,
//! with the others held at ours. The one that accounts for the difference is the stage at fault.

use glam::{Vec3, Vec4};

use crate::compare::LEVEL;
use crate::compare::color::clipped;
use crate::compare::loss::Residual;
use crate::compare::plane::Image;
use crate::compare::solve::Line;
use crate::compare::wall::{GAP, Layout};

/// A pixel is accounted for if it is within this. Both pictures were rounded.
const CLOSE: f32 = 1.6 * LEVEL as f32;

/// A stage is exact if it leaves no more than this share of the pixels that were not that close.
const STRAYS: f64 = 0.08;

/// Failing that, it is likely if it leaves no more than this share of the squared difference.
const MOST_LEFT: f64 = 0.6;

/// An earlier stage may leave this many times as much as the best.
const PLAINER: f64 = 1.25;

/// The grid is wrong if moving each dot takes this share of the squared difference away, or if the
/// cells' patterns correlate by less than this.
const MOVED: f64 = 0.15;
const ALIKE: f64 = 0.62;

/// Colours vary within the LEDs if the difference there is this many times what it is round them.
const WITHIN: f64 = 4.0;

/// Places along a cell's side at which the dot is solved for, if it has no whole count of pixels.
const PLACES: f64 = 32.0;

/// About so many pixels are enough: those of every so many rows of LEDs, the outer two among them.
const PIXELS: usize = 400_000;

/// A channel at this may have been clipped.
const WHITE: f32 = 1.0 - 0.5 * LEVEL as f32;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stage {
    Grid,
    Sampling,
    Steps,
    Dot,
    Gaps,
}

/// Each is tried before any that could stand in for it.
const SOLVED: [Stage; 4] = [Stage::Steps, Stage::Gaps, Stage::Sampling, Stage::Dot];

pub(super) fn exact(layout: &Layout, residual: &Residual) -> Option<Stage> {
    let wall = Wall::new(layout, residual);
    let before = wall.left(&|_| Vec4::ZERO).strays;
    SOLVED.into_iter().find(|&stage| wall.solved(stage).strays <= STRAYS * before)
}

pub(super) fn likely(layout: &Layout, residual: &Residual) -> Option<Stage> {
    let wall = Wall::new(layout, residual);
    if wall.likeness() < ALIKE {
        return Some(Stage::Grid);
    }
    let before = wall.left(&|_| Vec4::ZERO).squares;
    let moved = [Vec3::X, Vec3::Y].map(|axis| {
        before - wall.one_factor(|it| it.cell, |it| wall.color(it) * it.slopes.dot(axis)).squares
    });
    let is_moved = moved[0] + moved[1] > MOVED * before;
    let left = SOLVED.map(|stage| wall.solved(stage).squares);
    let least = left.into_iter().fold(MOST_LEFT * before / PLAINER, f64::min);
    match SOLVED.into_iter().zip(left).find(|it| it.1 <= PLAINER * least).map(|it| it.0) {
        // What lies evenly on a cell, as a glow does, is no stage's.
        Some(_) if wall.each_channel(|_| 1.0).squares < least => None,
        None if wall.differs_most_in_its_dots() => Some(Stage::Sampling),
        Some(Stage::Dot) | None if is_moved => Some(Stage::Grid),
        stage => stage,
    }
}

struct Pixel {
    /// The numbers of its cell, and of its place in a cell.
    cell: usize,
    place: usize,
    /// How much of the LED's colour it shows, and how that changes across and down.
    cover: f32,
    slopes: Vec3,
    /// Ours is not clipped, as far as that can be undone.
    ours: Vec4,
    theirs: Vec4,
    leeway: f32,
}

struct Wall<'a> {
    layout: &'a Layout,
    residual: &'a Residual,
    theirs: Image,
    /// For each column and for each row: its cell, its place in that, and its offset from the middle.
    lines: [Vec<(usize, usize, f64)>; 2],
    /// Each of our LEDs' colours, above the gaps'.
    colors: Vec<Vec4>,
}

/// What is not accounted for.
struct Left {
    strays: f64,
    squares: f64,
}

impl<'a> Wall<'a> {
    fn new(layout: &'a Layout, residual: &'a Residual) -> Self {
        let corner = [residual.region.x, residual.region.y].map(|at| at as usize);
        let lines = [0, 1].map(|i| {
            let (axis, first) = (layout.grid[i], layout.grid[i].cell(corner[i] as f64 + 0.5));
            let places = if axis.pitch.fract() == 0.0 { axis.pitch } else { PLACES };
            let line = |pixel: usize| {
                let cell = axis.cell(pixel as f64 + 0.5);
                let offset = axis.offset(cell, pixel);
                ((cell - first) as usize, ((offset + 0.5) * places) as usize, offset)
            };
            (corner[i]..corner[i] + residual.ours.sides()[i]).map(line).collect()
        });
        let theirs = Image::of_all(&residual.theirs);
        let mut wall = Self { layout, residual, theirs, lines, colors: Vec::new() };
        let gap = Vec3::splat(GAP as f32).extend(1.0);
        wall.colors = wall.ratios(&|it| {
            let cover = seen(it.ours, Vec4::splat(it.cover));
            (it.cell, cover * seen(it.ours, it.ours - gap), cover * cover)
        });
        wall
    }

    fn each(&self, mut visit: impl FnMut(&Pixel)) {
        let count = |(cells, places): (usize, usize), line: &(usize, usize, f64)| {
            (cells.max(line.0 + 1), places.max(line.1 + 1))
        };
        let (cells, places) = self.lines[0].iter().fold((0, 0), count);
        let stride = self.theirs.values.len().div_ceil(PIXELS);
        let last = self.lines[1].last().map_or(0, |it| it.0);
        let rows = self.lines[1].iter().enumerate();
        for (y, &(row, down, v)) in rows.filter(|(_, it)| it.0 % stride == 0 || it.0 == last) {
            for (x, &(column, across, u)) in self.lines[0].iter().enumerate() {
                let (cell, cover) = (row * cells + column, self.layout.dot.cover(u, v) as f32);
                let mut ours = self.residual.ours.at(x, y);
                if let Some(color) = self.colors.get(cell) {
                    let drawn = (color * cover + GAP as f32).max(ours).with_w(ours.w);
                    ours = Vec4::select(ours.cmplt(Vec4::splat(WHITE)), ours, drawn);
                }
                // A dot's slope points away from its middle, and is steepest half way down its rim.
                let slopes = Vec3::new(u as f32, v as f32, 0.0) * (cover * (1.0 - cover)).sqrt();
                let (theirs, leeway) = (self.theirs.at(x, y), self.residual.leeway.at(x, y));
                let place = down * places + across;
                visit(&Pixel { cell, place, cover, slopes, ours, theirs, leeway });
            }
        }
    }

    fn color(&self, pixel: &Pixel) -> Vec4 {
        self.colors[pixel.cell]
    }

    fn solved(&self, stage: Stage) -> Left {
        let lit = |it: &Pixel| (self.color(it) + GAP as f32).with_w(0.0) * it.cover;
        match stage {
            Stage::Dot => self.one_factor(|it| it.place, |it| self.color(it)),
            Stage::Steps => self.one_factor(|it| it.cell, lit),
            Stage::Gaps => self.each_channel(|it| 1.0 - it.cover),
            Stage::Sampling | Stage::Grid => self.each_channel(|it| it.cover),
        }
    }

    /// If the pixels of a `group` may change by one multiple of their `way`.
    fn one_factor(&self, group: impl Fn(&Pixel) -> usize, way: impl Fn(&Pixel) -> Vec4) -> Left {
        let factors = self.ratios(&|it| {
            let way = seen(it.theirs, way(it));
            (
                group(it),
                Vec4::splat(way.dot(seen(it.theirs, it.theirs - it.ours))),
                Vec4::splat(way.dot(way)),
            )
        });
        self.left(&|it| factors[group(it)] * way(it))
    }

    /// If the pixels of a cell may change by their `share` of any one colour.
    fn each_channel(&self, share: impl Fn(&Pixel) -> f32) -> Left {
        let colors = self.ratios(&|it| {
            let way = seen(it.theirs, Vec4::splat(share(it)));
            (it.cell, way * seen(it.theirs, it.theirs - it.ours), way * way)
        });
        self.left(&|it| colors[it.cell] * share(it))
    }

    /// For each group, the one sum of its pixels' terms over the other.
    fn ratios(&self, terms: &dyn Fn(&Pixel) -> (usize, Vec4, Vec4)) -> Vec<Vec4> {
        let mut sums = Vec::new();
        self.each(|pixel| {
            let (group, above, below) = terms(pixel);
            sums.resize(sums.len().max(group + 1), (Vec4::ZERO, Vec4::ZERO));
            sums[group] = (sums[group].0 + above, sums[group].1 + below);
        });
        sums.into_iter().map(|(above, below)| above / (below + f32::EPSILON)).collect()
    }

    fn left(&self, change: &dyn Fn(&Pixel) -> Vec4) -> Left {
        let mut left = Left { strays: 0.0, squares: 0.0 };
        self.each(|pixel| {
            let error = pixel.theirs - clipped(pixel.ours + change(pixel));
            left.strays += f64::from(error.abs().max_element() > CLOSE + pixel.leeway);
            left.squares += f64::from(error.length_squared());
        });
        left
    }

    fn differs_most_in_its_dots(&self) -> bool {
        let mut parts = [Line::default(); 2];
        self.each(|it| {
            let squares = (it.theirs - clipped(it.ours)).length_squared();
            parts[usize::from(it.cover < 0.5)].add(0.0, squares.into());
        });
        parts[0].y * parts[1].count > WITHIN * parts[1].y * parts[0].count
    }

    /// The correlation of the two pictures within their cells.
    fn likeness(&self) -> f64 {
        let mut cells = vec![Line::default(); self.colors.len()];
        self.each(|it| {
            cells[it.cell].add(it.ours.element_sum().into(), it.theirs.element_sum().into())
        });
        let sum = |part: fn(&Line) -> f64| cells.iter().map(part).sum::<f64>() + LEVEL;
        sum(Line::covariation) / (sum(|it| it.spreads()[0]) * sum(|it| it.spreads()[1])).sqrt()
    }
}

/// A change, as far as `pixel` would show it. A clipped channel counts only where there is no other.
fn seen(pixel: Vec4, change: Vec4) -> Vec4 {
    Vec4::select(pixel.cmplt(Vec4::splat(WHITE)), change, change * LEVEL as f32).with_w(change.w)
}
