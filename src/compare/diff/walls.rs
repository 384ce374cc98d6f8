//! Two pictures of one wall, compared by what can be measured in each.

use super::comparison::Cause;
use crate::Picture;
use crate::compare::color::luma;
use crate::compare::solve::Line;
use crate::compare::wall::{Leds, Shape, Shot, Steps, Wall};

/// In levels. JPEG and scaling move light about within an LED, and keep its sum this well.
const KEPT: f64 = 2.0;

/// LEDs that correlate less than this show another picture, whose settings would explain nothing.
const SAME_PICTURE: f64 = 0.8;

/// How far two measurements of one wall may be apart: as a share of the pitch, in radius, and in
/// tolerance, which a blur adds to.
const PITCH: f64 = 0.02;
const RADIUS: f64 = 0.025;
const TOLERANCE: f64 = 0.07;

/// A boost moves all LEDs by at least this many times as much as they scatter.
const EVEN: f64 = 3.0;

pub(super) struct Walls {
    pub leds: usize,
    /// The root mean square of the differences in the cells' mean luma, in levels.
    pub error: f64,
    /// A setting that was measured in both and differs.
    pub setting: Option<Cause>,
}

impl Walls {
    /// Ours and theirs, of one size and lined up. None if ours has no LEDs.
    pub fn between(pictures: &[Picture; 2]) -> Option<Self> {
        let shots = pictures.each_ref().map(Shot::new);
        let wall = Wall::find(&shots[0]).ok()?;
        let [a, b] = shots.each_ref().map(|shot| Leds::means(shot, &wall).all);
        let whole = a.iter().zip(&b).filter(|it| it.0.clear);
        let line = Line::through(whole.map(|(a, b)| (luma(a.color), luma(b.color))));
        let error = 255.0 * ((line.xx - 2.0 * line.xy + line.yy).max(0.0) / line.count).sqrt();
        let other =
            (line.correlation() > SAME_PICTURE).then(|| Wall::find(&shots[1]).ok()).flatten();
        let setting = other.and_then(|it| measured([(&shots[0], &wall), (&shots[1], &it)], &line));
        Some(Self { leds: a.len(), error, setting })
    }

    pub fn are_alike(&self) -> bool {
        self.error <= KEPT
    }
}

/// `line` is through the light of each LED in the two.
fn measured(walls: [(&Shot, &Wall); 2], line: &Line) -> Option<Cause> {
    let apart = |name, [a, b]: [f64; 2], least: f64| {
        ((a - b).abs() > least).then(|| (name, format!("about {a:.2} against {b:.2}")))
    };
    let pitches = walls.map(|(_, wall)| wall.pitch());
    let (name, measure) = apart("pixelSize", pitches, PITCH * pitches[0]).or_else(|| {
        let shapes = [walls[0].1.billboard.as_ref()?, walls[1].1.billboard.as_ref()?];
        let of = |part: fn(&Shape) -> f64| shapes.map(part);
        let [scatter, shift] =
            [(line.misfit() / line.count).sqrt(), (line.y - line.x) / line.count]
                .map(|it| 255.0 * it.abs());
        let steps = |i: usize| {
            let leds = Leds::of_billboard(walls[i].0, walls[i].1, shapes[i], None);
            Some(Steps::seen_in(&leds, shapes[i], None)?.count)
        };
        let counts = steps(0).zip(steps(1)).filter(|(a, b)| a != b);
        let is_even = shift > KEPT.max(EVEN * scatter);
        let causes = [
            (shapes[0].glow != shapes[1].glow && shift > KEPT)
                .then(|| ("bloom", "only one of them glows".into())),
            apart("pixelRadius", of(|it| it.dot.radius), RADIUS).filter(|_| shift > KEPT),
            apart("tolerance", of(|it| it.dot.tolerance), TOLERANCE),
            counts.map(|(a, b)| ("luminanceSteps", format!("{a} steps against {b}"))),
            is_even.then(|| ("luminanceBoost", format!("every LED is {shift:.0} levels apart"))),
        ];
        causes.into_iter().flatten().next()
    })?;
    Some(Cause::Measured(name, measure))
}
