//! From a rough place to a fraction of a pixel. Detail doubles at each step, so that the picture
//! as a whole has settled before its dots show, any of which would fit its neighbour as well.

use super::Match;
use super::search::THUMBNAIL;
use crate::compare::cheapest;
use crate::compare::plane::Plane;
use crate::compare::resample::{Area, Kernel};
use crate::compare::solve::{Line, Unknown, least_squares};

const CANDIDATES: usize = 6;
const MOST_POINTS: usize = 6000;

/// Room round the needle in the haystack's view, in pixels of that view.
const MARGIN: f64 = 4.0;

pub(super) fn best_of(
    rough: Vec<Match>,
    needle: &[Plane; 3],
    haystack: &[Plane; 3],
) -> Option<Match> {
    let own = Area::whole(needle[0].sides());
    let side = |area: Area| (area.size[0] * area.size[1]).sqrt();
    let finest = |area: Area| side(area).min(side(own));
    let step = |area: Area, detail: f64, stretch: bool| {
        View::new(area, detail.min(finest(area)) / side(area), needle, haystack).refined(stretch)
    };

    let settled = rough
        .into_iter()
        .take(CANDIDATES)
        .map(|rough| step(step(rough.area, THUMBNAIL, false).area, 2.0 * THUMBNAIL, false));
    let (mut best, mut detail) = (cheapest(settled, |found| -found.correlation)?, 2.0 * THUMBNAIL);
    loop {
        detail *= 2.0;
        let finer = step(best.area, detail, true);
        // Detail that only one of them has, such as dots of another pitch, would lead astray.
        if finer.correlation < 0.8 * best.correlation {
            return Some(best);
        }
        best = finer;
        if detail >= finest(best.area) {
            return Some(best);
        }
    }
}

/// How well the needle fits an area, at a detail that forgives JPEG but not another picture.
pub(super) fn judged(area: Area, needle: &Plane, haystack: &Plane) -> Match {
    let zoom = (needle.width as f64 / area.size[0]).min(1.0);
    let [needle, haystack] = [needle, haystack].map(std::slice::from_ref);
    let view = View::new(area, zoom, needle, haystack);
    Match { area, correlation: view.compare([0.0; 4]).1.correlation().abs() }
}

/// Whether their edges lie in the same places, coarse or fine. Unrelated pictures can correlate
/// by their broad light and shade alone.
pub(super) fn edges_agree(area: Area, needle: &Plane, haystack: &Plane) -> bool {
    let side = (area.size[0] * area.size[1]).sqrt();
    [(32.0 / side, 0.75), (64.0 / side, 0.5), (1.0, 0.5)].into_iter().any(|(zoom, least)| {
        let sides = area.size.map(|side| (side * zoom.min(1.0)).round().max(1.0) as usize);
        let a = needle.resized(Area::whole(needle.sides()), sides, Kernel::Mitchell).values;
        let b = haystack.resized(area, sides, Kernel::Mitchell).values;
        let mut line = Line::default();
        for step in [1, sides[0]] {
            for i in (step..a.len()).filter(|i| i % sides[0] > 0) {
                line.add((a[i] - a[i - step]).into(), (b[i] - b[i - step]).into());
            }
        }
        line.xy.abs() > least * (line.xx * line.yy).sqrt()
    })
}

/// Both pictures round one place, with pixels of the same size.
struct View {
    area: Area,
    /// The needle's size here.
    sides: [usize; 2],
    haystack: Vec<Plane>,
    /// Places in the needle, with their plane and value.
    points: Vec<([f64; 2], usize, f64)>,
}

impl View {
    fn new(area: Area, zoom: f64, needle: &[Plane], haystack: &[Plane]) -> Self {
        let sides = area.size.map(|side| (side * zoom).round().max(1.0) as usize);
        let margin = [0, 1].map(|i| MARGIN * area.size[i] / sides[i] as f64);
        let around = Area {
            start: [0, 1].map(|i| area.start[i] - margin[i]),
            size: [0, 1].map(|i| area.size[i] + 2.0 * margin[i]),
        };
        let (own, wider) = (Area::whole(needle[0].sides()), sides.map(|s| s + 2 * MARGIN as usize));
        let needle: Vec<_> =
            needle.iter().map(|p| p.resized(own, sides, Kernel::Mitchell)).collect();
        let haystack =
            haystack.iter().map(|p| p.resized(around, wider, Kernel::Mitchell)).collect();

        // The outermost pixels are mixed with whatever surrounds the needle.
        let rim = sides.map(|side| usize::from(side > 4));
        let [columns, rows] = [0, 1].map(|i| sides[i] - 2 * rim[i]);
        let count = (columns * rows * needle.len()).min(MOST_POINTS);
        let point = |i: usize| {
            // Roberts' sequence: even, and in step with no grid of dots.
            let spot = [0.754_877_666_2, 0.569_840_291].map(|turn| (i as f64 * turn).fract());
            let place =
                [rim[0] as f64 + spot[0] * columns as f64, rim[1] as f64 + spot[1] * rows as f64];
            let plane = i % needle.len();
            (place, plane, needle[plane].sample(place[0], place[1]))
        };
        Self { area, sides, haystack, points: (0..count).map(point).collect() }
    }

    /// The haystack's values at the points, and their line against the needle's, once the needle
    /// has moved and grown by so many pixels.
    fn compare(&self, [dx, dy, grow, stretch]: [f64; 4]) -> (Vec<f64>, Line) {
        let growth = self.growth(grow, stretch);
        let value = |&([x, y], plane, _): &([f64; 2], usize, f64)| {
            let moved =
                |place: f64, i: usize| place + (place - self.sides[i] as f64 / 2.0) * growth[i];
            self.haystack[plane].sample(MARGIN + dx + moved(x, 0), MARGIN + dy + moved(y, 1))
        };
        let values: Vec<f64> = self.points.iter().map(value).collect();
        let line = Line::through(values.iter().zip(&self.points).map(|(&v, point)| (v, point.2)));
        (values, line)
    }

    fn growth(&self, grow: f64, stretch: f64) -> [f64; 2] {
        let grow = grow / self.sides[0].max(self.sides[1]) as f64;
        [grow, grow + stretch / self.sides[1] as f64]
    }

    /// `stretch` lets the height go its own way a little, as it does when sizes are rounded.
    fn refined(&self, stretch: bool) -> Match {
        let free = Unknown::near(0.0, MARGIN / 2.0, 0.01);
        let pixel = self.sides[1] as f64 / self.area.size[1];
        let stretch = if stretch { Unknown::near(0.0, pixel, 0.01) } else { Unknown::pinned(0.0) };
        let (moves, _) = least_squares([free, free, free, stretch], |moves| {
            let (values, line) = self.compare(moves);
            let (slope, intercept) = (line.slope(), line.intercept());
            values.iter().zip(&self.points).map(|(v, p)| slope * v + intercept - p.2).collect()
        });
        let (Area { start, size }, growth) = (self.area, self.growth(moves[2], moves[3]));
        let area = Area {
            start: [0, 1]
                .map(|i| start[i] + size[i] * (moves[i] / self.sides[i] as f64 - growth[i] / 2.0)),
            size: [0, 1].map(|i| (size[i] * (1.0 + growth[i])).max(1.0)),
        };
        Match { area, correlation: self.compare(moves).1.correlation().abs() }
    }
}
