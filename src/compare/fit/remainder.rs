//! Two pictures of one wall, compared LED by LED, with no source to render from.

use super::leds::Leds;
use super::steps::Steps;
use super::wall::{GAP, Shape, Shot, Wall};
use crate::Picture;
use crate::compare::cells::luma;
use crate::compare::resample::{Area, Kernel};
use crate::compare::solve::Line;

/// In levels. JPEG and scaling move light about within an LED, and keep its sum this well.
pub(crate) const KEPT: f64 = 2.0;

pub(crate) struct Remainder {
    pub leds: usize,
    /// The root mean square of the differences in the cells' mean luma, in levels.
    pub error: f64,
    /// A setting that was measured in both and differs, and the measurements.
    pub setting: Option<(&'static str, String)>,
}

/// Where a screenshot has a wall that shows the same picture as `ours`, whatever its LEDs.
pub(crate) fn locate(ours: &Picture, screenshot: &Picture) -> Option<Area> {
    let shots = [ours, screenshot].map(Shot::new);
    let area = Wall::find(&shots[1]).ok()?.area;
    let whole = Area::whole(shots[0].sides());
    let [a, b] = [(&shots[0], whole), (&shots[1], area)]
        .map(|(shot, area)| shot.planes[Shot::LUMA].resized(area, [8, 8], Kernel::Triangle).values);
    let correlation =
        Line::through(a.into_iter().zip(b).map(|(a, b)| (a.into(), b.into()))).correlation();
    let stretch = area.size[0] / area.size[1] * whole.size[1] / whole.size[0];
    (correlation > 0.8 && stretch.ln().abs() < 0.03).then_some(area)
}

/// The pictures are of one size, and lined up. None if the first has no LEDs.
pub(crate) fn between(ours: &Picture, theirs: &Picture) -> Option<Remainder> {
    let shots = [ours, theirs].map(Shot::new);
    let wall = Wall::find(&shots[0]).ok()?;
    let [a, b] = shots.each_ref().map(|shot| Leds::means(shot, &wall).all);
    let above_gaps =
        |(a, b): (&super::leds::Led, &super::leds::Led)| (luma(a.color) - GAP, luma(b.color) - GAP);
    let line = Line::through(a.iter().zip(&b).filter(|it| it.0.clear).map(above_gaps));
    let error = 255.0 * ((line.xx - 2.0 * line.xy + line.yy).max(0.0) / line.count).sqrt();
    // The settings of a wall that shows another picture would explain nothing.
    let other = Wall::find(&shots[1]).ok().filter(|_| line.correlation() > 0.8);
    let setting =
        other.and_then(|other| measured([(&shots[0], &wall), (&shots[1], &other)], &line));
    Some(Remainder { leds: a.len(), error, setting })
}

/// `line` is through the light of each LED in the two.
fn measured(walls: [(&Shot, &Wall); 2], line: &Line) -> Option<(&'static str, String)> {
    let apart = |name, [a, b]: [f64; 2], least: f64| {
        ((a - b).abs() > least).then(|| (name, format!("about {a:.2} against {b:.2}")))
    };
    let pitches = walls.map(|(_, wall)| wall.pitch());
    apart("pixelSize", pitches, 0.02 * pitches[0]).or_else(|| {
        let shapes = [walls[0].1.billboard.as_ref()?, walls[1].1.billboard.as_ref()?];
        let of = |part: fn(&Shape) -> f64| shapes.map(part);
        let [scatter, shift] =
            [(line.misfit() / line.count).sqrt(), (line.y - line.x) / line.count]
                .map(|it| 255.0 * it.abs());
        let steps = |i: usize| {
            Steps::seen_in(
                &Leds::of_billboard(walls[i].0, walls[i].1, shapes[i], None),
                shapes[i],
                None,
            )
        };
        let counts =
            steps(0).zip(steps(1)).map(|(a, b)| [a.count, b.count]).filter(|[a, b]| a != b);
        let is_even = shift > KEPT.max(3.0 * scatter);
        let causes = [
            (shapes[0].glow != shapes[1].glow && shift > KEPT)
                .then(|| ("bloom", "only one of them glows".into())),
            apart("pixelRadius", of(|it| it.dot.radius), 0.025).filter(|_| shift > KEPT),
            apart("tolerance", of(|it| it.dot.tolerance), 0.07),
            counts.map(|[a, b]| ("luminanceSteps", format!("{a} steps against {b}"))),
            is_even.then(|| ("luminanceBoost", format!("every LED is {shift:.0} levels apart"))),
        ];
        causes.into_iter().flatten().next()
    })
}
