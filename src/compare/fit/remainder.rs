//! Two pictures of one wall, compared LED by LED: is what differs compression, or a setting?

use super::billboard::steps_in;
use super::leds::Leds;
use super::wall::{Shape, Shot, Wall};
use crate::Picture;
use crate::compare::align::Match;
use crate::compare::resample::{Area, Kernel};
use crate::compare::solve::Line;

/// In levels. JPEG and scaling move light about within an LED, and keep its sum this well.
const KEPT: f64 = 2.0;

pub(crate) struct Remainder {
    pub leds: usize,
    /// The root mean square of the differences in the cells' mean luma, in levels.
    pub error: f64,
    /// None if it is only compression. Otherwise the likely setting, and what shows it.
    pub setting: Option<(&'static str, String)>,
}

/// Where a screenshot has a wall that shows the same picture as `ours`, whatever its LEDs.
pub(crate) fn locate(ours: &Picture, screenshot: &Picture) -> Option<Match> {
    let shots = [ours, screenshot].map(Shot::new);
    let area = Wall::find(&shots[1]).ok()?.area;
    let whole = Area::whole(shots[0].sides());
    let [a, b] = [(&shots[0], whole), (&shots[1], area)]
        .map(|(shot, area)| shot.planes[Shot::LUMA].resized(area, [8, 8], Kernel::Triangle).values);
    let correlation =
        Line::through(a.into_iter().zip(b).map(|(a, b)| (a.into(), b.into()))).correlation();
    let stretch = area.size[0] / area.size[1] * whole.size[1] / whole.size[0];
    (correlation > 0.8 && stretch.ln().abs() < 0.03).then_some(Match { area, correlation })
}

/// The pictures are of one size, and lined up. None if the first has no LEDs.
pub(crate) fn between(ours: &Picture, theirs: &Picture) -> Option<Remainder> {
    let shots = [ours, theirs].map(Shot::new);
    let wall = Wall::find(&shots[0]).ok()?;
    let means = shots.each_ref().map(|shot| Leds::means(shot, &wall));
    let [a, b] = means.each_ref().map(|leds| leds.some(20_000));
    let line =
        Line::through(a.iter().zip(&b).map(|(a, b)| (255.0 * a.color[0], 255.0 * b.color[0])));
    let error = ((line.xx - 2.0 * line.xy + line.yy).max(0.0) / line.count).sqrt();

    let other = Wall::find(&shots[1]).ok();
    let setting = match &other {
        Some(other) => {
            differing_setting([(&shots[0], &wall), (&shots[1], other)], &line, error > KEPT)
        }
        None => (error > KEPT).then(|| ("effect", "only one of them has LEDs".into())),
    };
    Some(Remainder { leds: means[0].all.len(), error, setting })
}

/// `line` is through each LED's light in the two. Where that is kept, it takes more to blame the dots.
fn differing_setting(
    walls: [(&Shot, &Wall); 2],
    line: &Line,
    light_differs: bool,
) -> Option<(&'static str, String)> {
    let against = |[a, b]: [f64; 2]| format!("about {a:.2} against {b:.2}");
    let pitches = walls.map(|(_, wall)| wall.pitch());
    if (pitches[0] / pitches[1]).ln().abs() > 0.02 {
        return Some(("pixelSize", format!("the pitch is {}", against(pitches))));
    }
    let [Some(ours), Some(theirs)] = walls.map(|(_, wall)| wall.billboard.as_ref()) else {
        return light_differs
            .then(|| ("effect", "the dots or the gaps are of another kind".into()));
    };
    let measured = |of: fn(&Shape) -> f64| [of(ours), of(theirs)];
    let (radii, tolerances) = (measured(|it| it.dot.radius), measured(|it| it.dot.tolerance));
    let steps = [(walls[0], ours), (walls[1], theirs)].map(|((shot, wall), shape)| {
        steps_in(&Leds::of_billboard(shot, wall, shape, None), shape, None).map(|it| it.count)
    });
    let scatter = (line.misfit() / line.count).sqrt();
    let shift = (line.y - line.x) / line.count;

    Some(match light_differs {
        true if ours.glow != theirs.glow => ("bloom", "only one of them glows".into()),
        true if (radii[0] - radii[1]).abs() > 0.025 => ("pixelRadius", against(radii)),
        _ if (tolerances[0] - tolerances[1]).abs() > 0.07 => ("tolerance", against(tolerances)),
        false => return None,
        true if ours.glow && shift.abs() > scatter => {
            ("bloom", "or else luminanceBoost: one is brighter".into())
        }
        true if scatter > 0.75 * KEPT && (steps[0] != steps[1] || scatter > shift.abs()) => {
            let [a, b] =
                steps.map(|count| count.map_or("no clear".into(), |count| count.to_string()));
            ("luminanceSteps", format!("{a} steps against {b}; or else the source differs"))
        }
        true => (
            "luminanceBoost",
            format!("or else a colour effect: the LEDs are {:.0} levels apart", shift.abs()),
        ),
    })
}
