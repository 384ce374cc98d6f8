//! Any ramp as control points that can be moved, and those as a ramp again.

use super::spline::{Point, STRAIGHT, Spline};
use super::{BUILT_IN, points};
use crate::Result;
use crate::effect::{Origin, Ramp};

/// Points stay this far apart in input.
const GAP: f64 = 0.01;

/// A ramp from a file is traced to within a level, or with this many points a curve.
const MOST_TRACED: usize = 16;

/// The master, red, green and blue curves. Each has two points or more, in order.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct ControlPoints([Vec<Point>; 4]);

impl ControlPoints {
    /// The points that `ramp` was made from, or else some that come close.
    pub fn of(ramp: &Ramp) -> Self {
        let written = match &ramp.origin {
            Origin::Text(text) => {
                let built_in = BUILT_IN.iter().find(|(name, _)| name == text);
                points::curves(built_in.map_or(text, |(_, points)| points)).ok()
            }
            _ => None,
        };
        let curves = written.unwrap_or_else(|| match [0, 1, 2].map(|it| trace(ramp, it)) {
            [red, green, blue] if red == green && green == blue => [red, vec![], vec![], vec![]],
            [red, green, blue] => [vec![], red, green, blue],
        });
        Self(curves.map(|points| if points.is_empty() { STRAIGHT.into() } else { points }))
    }

    pub fn to_ramp(&self) -> Result<Ramp> {
        points::to_ramp(&self.0)
    }

    pub fn points(&self, curve: usize) -> &[Point] {
        &self.0[curve]
    }

    pub fn is_straight(&self, curve: usize) -> bool {
        self.0[curve] == STRAIGHT
    }

    /// One curve by itself, from input to output.
    pub fn function(&self, curve: usize) -> impl Fn(f32) -> f32 {
        let spline = Spline::through(&self.0[curve]);
        move |input| spline.at(input.into()) as f32
    }

    /// Returns the new point's index, or that of one that is too near it to leave room.
    pub fn insert(&mut self, curve: usize, point: Point) -> usize {
        let (points, point) = (&mut self.0[curve], point.map(rounded));
        points.iter().position(|old| (old[0] - point[0]).abs() < GAP).unwrap_or_else(|| {
            let index = points.partition_point(|old| old[0] < point[0]);
            points.insert(index, point);
            index
        })
    }

    /// It stops short of its neighbours.
    pub fn move_to(&mut self, curve: usize, index: usize, [x, y]: Point) {
        let points = &mut self.0[curve];
        let Some(&[old, _]) = points.get(index) else { return };
        let least = points[..index].last().map_or(0.0, |before| before[0] + GAP);
        let most = points.get(index + 1).map_or(1.0, |after| after[0] - GAP);
        points[index] =
            [if least <= most { rounded(x.clamp(least, most)) } else { old }, rounded(y)];
    }

    /// The last two stay.
    pub fn remove(&mut self, curve: usize, index: usize) {
        if self.0[curve].len() > 2 {
            self.0[curve].remove(index);
        }
    }
}

fn rounded(value: f64) -> f64 {
    (value.clamp(0.0, 1.0) * 1e3).round() / 1e3
}

/// Begins with the ends, and keeps adding a point where the spline is furthest off.
fn trace(ramp: &Ramp, channel: usize) -> Vec<Point> {
    let samples = (0..=100u8).map(|step| f64::from(step) / 100.0);
    let samples: Vec<_> =
        samples.map(|x| [x, rounded(ramp.at(x as f32)[channel].into())]).collect();
    let mut points = vec![samples[0], samples[100]];
    while points.len() < MOST_TRACED {
        let spline = Spline::through(&points);
        let misses = samples.iter().map(|&[x, y]| ((spline.at(x) - y).abs(), [x, y]));
        let worst = misses.max_by(|a, b| a.0.total_cmp(&b.0));
        let Some((_, point)) = worst.filter(|(miss, _)| *miss > 1.0 / 255.0) else { break };
        points.insert(points.partition_point(|old| old[0] < point[0]), point);
    }
    points
}

impl Ramp {
    /// The names that `named` knows, with `identity` first.
    pub(crate) fn built_in_names() -> impl Iterator<Item = &'static str> {
        super::BUILT_IN.into_iter().map(|(name, _)| name)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    #[test]
    fn a_named_ramp_keeps_its_colours_and_one_from_a_file_comes_close() {
        for name in Ramp::built_in_names() {
            let named = Ramp::named(name).unwrap();
            assert_eq!(ControlPoints::of(&named).to_ramp().unwrap().colors(), named.colors());

            let nameless = named.clone().with_origin(Origin::Memory);
            let traced = ControlPoints::of(&nameless).to_ramp().unwrap();
            for input in (0..=255).map(|level| level as f32 / 255.0) {
                let mut pairs = traced.at(input).into_iter().zip(named.at(input));
                assert!(pairs.all(|(a, b)| (a - b).abs() < 1.5 / 255.0), "{name} at {input}");
            }
        }
    }

    proptest! {
        #![proptest_config(seeded(32))]

        #[test]
        fn any_edits_give_a_ramp_whose_text_gives_the_same_points(
            edits in prop::collection::vec((0..3, 0..4usize, 0..9usize, -0.2..1.2, -0.2..1.2), 0..30),
        ) {
            let mut points = ControlPoints::of(&Ramp::identity());
            for (edit, curve, index, x, y) in edits {
                let index = index % points.points(curve).len();
                match edit {
                    0 => drop(points.insert(curve, [x, y])),
                    1 => points.move_to(curve, index, [x, y]),
                    _ => points.remove(curve, index),
                }
            }
            let curves = crate::Effect::from(crate::effect::Curves::default().ramp(points.to_ramp()?));
            let crate::Effect::Curves(parsed) = curves.to_string().parse()? else { unreachable!() };
            prop_assert_eq!(ControlPoints::of(&parsed.ramp), points);
        }
    }
}
