//! From a rough place to a fraction of a pixel. Detail doubles at each step, so that the picture
//! as a whole has settled before its dots show, any of which would fit its neighbour as well.

use super::pyramid::{Pyramid, agreement, slopes};
use crate::Picture;
use crate::compare::area::Area;
use crate::compare::plane::Plane;
use crate::compare::solve::{Line, Unknown, least_squares};
use crate::compare::wall::Grid;
use crate::compare::{cheapest, median};

/// Detail is counted as the side of a square with as many pixels as the part that both pictures show.
/// The search starts at this.
pub(super) const THUMBNAIL: f64 = 32.0;

/// Past this detail, a place is as exact as the model of loss needs it.
const FINEST: f64 = 700.0;

/// A view with a shorter side than this would agree with too much.
pub(super) const LEAST_SIDE: usize = 6;

/// How far an edge may move in one step, in pixels of that step's view.
const REACH: f64 = 2.5;

/// A move too small to matter, in the same pixels.
const HAIR: f64 = 0.02;

/// Places at which a step compares the pictures.
const POINTS: usize = 3000;

/// A step that keeps less of the correlation than this has come to detail that only one picture has,
/// such as dots of another pitch. That would lead astray.
const KEPT: f64 = 0.75;

/// Pictures that agree this well are in their place, if their detail agrees as well as the second. Dots
/// that line up along one axis only come to a half.
const CERTAIN: f64 = 0.8;
const LINED_UP: f64 = 0.65;

/// A part of a wall with fewer LEDs a side than this is mostly dots, which many patterns resemble.
const FEW_LEDS: f64 = 20.0;

/// A place for our picture.
#[derive(Debug, Clone, Copy)]
pub(super) struct Match {
    pub area: Area,
    /// Of their slopes, from afar or from close by, whichever is better.
    pub agreement: f64,
    /// Whether no other place need be looked for.
    pub is_certain: bool,
    /// Both of those count here, and so does how much the pictures overlap.
    pub score: f64,
}

impl Match {
    pub fn or_better(self, other: Self) -> Self {
        let is_certain = self.is_certain || other.is_certain;
        Self { is_certain, ..if other.score > self.score { other } else { self } }
    }
}

pub(super) struct Pair {
    pub ours: Pyramid,
    pub theirs: Pyramid,
    /// Of our LEDs, if we have any.
    pub grid: Option<Grid>,
}

impl Pair {
    pub fn new(ours: &Picture, grid: Option<Grid>, theirs: &Picture) -> Self {
        let theirs = Pyramid::new(theirs, 0.0);
        // What shows through ours is likely to be their commonest grey.
        let some = theirs.base().values.iter().step_by(theirs.base().values.len() / POINTS + 1);
        Self { ours: Pyramid::new(ours, median(some.map(|&it| it.into())) as f32), theirs, grid }
    }

    pub fn judged(&self, area: Area) -> Match {
        let [far, near] = [self.far(area), FINEST].map(|detail| self.agreement(area, detail));
        let (agreement, whole) = (far.max(near), self.theirs.area());
        let is_certain =
            agreement * self.ample(area.within(whole), area) > CERTAIN && near > LINED_UP;
        Match { area, agreement, is_certain, score: far.midpoint(near) * self.worth(area) }
    }

    /// From 0 to 1, by how much of the smaller picture the other covers, and how much that tells.
    fn worth(&self, area: Area) -> f64 {
        let whole = self.theirs.area();
        area.share_in(whole).max(whole.share_in(area)).sqrt() * self.ample(area.within(whole), area)
    }

    /// Less than 1 if a `part` of ours, which lies on `area`, has only a few of our LEDs.
    pub fn ample(&self, part: Area, area: Area) -> f64 {
        let own = self.ours.area();
        let enough = self.grid.map_or(0.0, |it| (FEW_LEDS * it[0].pitch).min(own.side() / 2.0));
        (part.mapped(area, own).side() / enough).min(1.0)
    }

    /// The best of some rough places. Unless it `may_stretch`, a place keeps its shape until there is
    /// detail enough to tell.
    pub fn refined(&self, rough: Vec<Area>, may_stretch: bool) -> Option<Match> {
        let settled = rough.into_iter().filter_map(|area| {
            self.step(self.step(area, THUMBNAIL, may_stretch)?.0, self.far(area), may_stretch)
        });
        let cost =
            |&(area, _): &(Area, f64)| -self.agreement(area, self.far(area)) * self.worth(area);
        let (mut area, mut correlation) = cheapest(settled, cost)?;
        let mut detail = self.far(area);
        while detail < self.finest(area) {
            detail *= 2.0;
            match self.step(area, detail, true) {
                Some(finer) if finer.1 > KEPT * correlation => (area, correlation) = finer,
                _ => break,
            }
        }
        Some(self.judged(area))
    }

    /// The detail at which a place is first judged. If it can be, that is too coarse for dots.
    fn far(&self, area: Area) -> f64 {
        let shown = area.within(self.theirs.area()).mapped(area, self.ours.area()).side();
        self.grid.map_or(f64::MAX, |it| shown / it[0].pitch).clamp(THUMBNAIL, 2.0 * THUMBNAIL)
    }

    /// The most detail that both pictures have there.
    fn finest(&self, area: Area) -> f64 {
        let zoom = (self.ours.area().side() / area.side()).min(1.0);
        (zoom * area.within(self.theirs.area()).side()).min(FINEST)
    }

    /// The part of theirs that ours covers, and ours there. None if that is too small.
    fn overlap(&self, area: Area, detail: f64) -> Option<(Area, Plane)> {
        let shared = area.within(self.theirs.area());
        let zoom = detail.min(self.finest(area)) / shared.side();
        let sides = shared.size.map(|side| (side * zoom).round() as usize);
        let ours = || self.ours.resized(shared.mapped(area, self.ours.area()), sides);
        sides.iter().all(|&side| side >= LEAST_SIDE).then(|| (shared, ours()))
    }

    fn agreement(&self, area: Area, detail: f64) -> f64 {
        let Some((shared, ours)) = self.overlap(area, detail) else { return 0.0 };
        let [a, b] = [&ours, &self.theirs.resized(shared, ours.sides())].map(slopes);
        let products = a.values.iter().zip(&b.values).map(|(a, b)| (a.conj() * b).re).sum();
        let squares = [&a, &b].map(|it| it.values.iter().map(|slope| slope.norm_sqr()).sum());
        agreement(products, squares, a.values.len())
    }

    /// The nearby place at which the pictures correlate best, and how well.
    fn step(&self, area: Area, detail: f64, may_stretch: bool) -> Option<(Area, f64)> {
        let (shared, ours) = self.overlap(area, detail)?;
        let (own, margin) = (Area::whole(ours.sides()), (2.0 * REACH).ceil());
        let around = own.grown([margin; 2]);
        let theirs =
            self.theirs.resized(around.mapped(own, shared), around.size.map(|it| it as usize));

        // The outermost pixels are mixed with whatever surrounds our picture.
        let inner = own.grown([-1.5; 2]);
        let point = |i: usize| {
            // Roberts' sequence: even, and in step with no grid of dots.
            let spot = [0.754_877_666_2, 0.569_840_291].map(|turn| (i as f64 * turn).fract());
            let [x, y] = [0, 1].map(|axis| inner.start[axis] + spot[axis] * inner.size[axis]);
            ([x / own.size[0], y / own.size[1]], ours.sample(x, y))
        };
        let points: Vec<_> = (0..ours.values.len().min(POINTS)).map(point).collect();
        let moved = |[x, y, growth, stretch]: [f64; 4]| {
            let by = own.size.map(|side| growth * side / own.size[0].max(own.size[1]));
            own.moved([x, y]).grown([by[0], by[1] + stretch])
        };
        let compared = |moves: [f64; 4]| {
            let Area { start, size } = moved(moves).moved([margin; 2]);
            let at =
                |[u, v]: [f64; 2]| theirs.sample(start[0] + u * size[0], start[1] + v * size[1]);
            let pairs: Vec<_> = points.iter().map(|&(place, ours)| (at(place), ours)).collect();
            (Line::through(pairs.iter().copied()), pairs)
        };
        let free = Unknown::near(0.0, REACH, HAIR);
        let unknowns = [free, free, free, if may_stretch { free } else { Unknown::pinned(0.0) }];
        let (moves, _) = least_squares(unknowns, |moves| {
            let (line, pairs) = compared(moves);
            let (slope, intercept) = (line.slope(), line.intercept());
            pairs.iter().map(|(theirs, ours)| slope * theirs + intercept - ours).collect()
        });
        let area = area.mapped(shared, moved(moves).mapped(own, shared));
        (area.size.iter().all(|&side| side >= 1.0))
            .then(|| (area, compared(moves).0.correlation().abs()))
    }
}
