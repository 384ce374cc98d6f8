//! Choosing the plainest candidate that explains a screenshot, and saying what may be wrong with it.

use super::answer::{Answer, Fit, Question};
use super::candidate::{Candidate, MORE_EFFECTS, Study, plainest};
use super::mapping::Mapping;
use super::{billboard, effects, led};
use crate::compare::judge::Judge;
use crate::compare::loss::Screenshot;
use crate::compare::rounded;
use crate::compare::wall::{Leds, Refusal, Shot, Wall};
use crate::difference::rmse;
use crate::effect::Blend;
use crate::{Effect, Engine, Renderer, Result};

/// Over so many levels, colours read from the LEDs themselves make a poor fit.
const POOR: f64 = 12.0;

/// Over these there is no fit: with those colours, and with a source, which may leave whole LEDs wrong.
const NO_FIT: [f64; 2] = [45.0, 70.0];

/// A partial LED counts from this share of its width.
const PARTIAL: f64 = 0.45;

pub(super) fn from_the_front(question: Question, gl: &mut Renderer) -> Result<Answer> {
    let Question { screenshot, source, wanted, engine } = question;
    let (shot, other) = (&Shot::new(&screenshot.picture), wanted.filter(|it| !it.is_wall()));
    let mut wall = match Wall::find(shot) {
        Err(refusal) if other.is_none() => return Ok(Err(refusal)),
        wall => wall.ok(),
    };
    // LEDs that the source has too, or that do not show it, are no part of another effect.
    if let Some((_, source)) = other.zip(source) {
        wall = wall.filter(|_| Wall::find(&Shot::new(source)).is_err());
    }
    let means = wall.as_ref().map(|wall| Leds::means(shot, wall));
    let on_cpu = gl.device().caps.on_cpu;
    let mut judge = Judge::new(gl, Engine::Reference);
    let mapping = match (source, wall.as_ref().zip(means.as_ref())) {
        (Some(source), Some(leds)) => Mapping::find(&mut judge, source, &screenshot.picture, leds)?,
        _ => None,
    };
    wall = wall.filter(|_| other.is_none() || mapping.is_some());

    let mut screenshot = Screenshot::new(screenshot.picture.clone(), screenshot.is_lossy);
    // The source's size tells where a whole wall ends better than its last, partial LEDs do.
    if let Some(wall) = wall.as_ref().filter(|_| !mapping.as_ref().is_some_and(|it| it.is_whole)) {
        screenshot.window = wall.area.pixels(screenshot.window);
    }
    let mut study =
        Study { judge, screenshot: screenshot.into(), shot, source, wanted, engine, on_cpu };
    let candidates = match (&wall, other.zip(source)) {
        (Some(_), _) if source.is_some() && mapping.is_none() => Vec::new(),
        (Some(wall), _) => walls(&mut study, wall, mapping.as_ref())?,
        (None, Some((effect, source))) => effects::candidates(&mut study, effect, source)?,
        (None, None) => Vec::new(),
    };

    let pitch = wall.as_ref().map(Wall::pitch);
    let best = plainest(candidates, MORE_EFFECTS, |it| &it.trial);
    let off = best.as_ref().map(|it| format!("{:.0} levels off", it.trial.error));
    if let Some(best) = best.filter(|it| it.trial.error <= NO_FIT[usize::from(source.is_some())]) {
        return conclude(&mut study, best, wall.as_ref().zip(means)).map(Ok);
    }
    let reason = match (off, other.map(Effect::name)) {
        (Some(off), Some(name)) => {
            format!("no setting of {name} turns the source into it; the best is {off}")
        }
        _ if source.is_some() => "it does not show the source".into(),
        (Some(off), _) => format!("it has a grid, but the nearest wall of LEDs is {off}"),
        (None, _) => "its LEDs are not a billboard's; leave out --effect".into(),
    };
    Ok(Err(Refusal { reason, pitch }))
}

/// A billboard, then one under bloom, then `led`: until one leaves nothing.
fn walls(study: &mut Study, wall: &Wall, mapping: Option<&Mapping>) -> Result<Vec<Candidate>> {
    let [may_be_plain, may_glow] = match study.wanted {
        Some(Effect::Led(_)) => [false, false],
        Some(Effect::Bloom(_)) => [false, true],
        Some(_) => [true, false],
        None => [true, wall.billboard.as_ref().is_some_and(|shape| shape.glow)],
    };
    let is_open = |found: &[Candidate]| !found.iter().any(|it| it.trial.is_exact());
    let mut found = Vec::new();
    if may_be_plain {
        found.extend(billboard::candidates(study, wall, mapping, None)?);
    }
    if may_glow && is_open(&found) {
        // Either blend explains a faint glow, so both have a turn.
        for blend in [Blend::Add, Blend::Screen] {
            found.extend(billboard::candidates(study, wall, mapping, Some(blend))?);
        }
    }
    let may_be_led = matches!(study.wanted, None | Some(Effect::Led(_))) && is_open(&found);
    let billboards = found.len();
    if let Some(lamp) = wall.lamp.filter(|_| may_be_led) {
        found.extend(led::candidates(study, wall, &lamp)?);
    }
    if study.source.is_none() {
        // Colours that were read from the LEDs make up the broad tones, so those prove nothing.
        for Candidate { trial, .. } in found.iter_mut().filter(|it| !it.trial.is_exact()) {
            let [ours, theirs] = trial.loss.overlay(&study.judge.draw(&trial.port)?);
            trial.error = rmse(&ours, &theirs);
        }
    }
    // With gaps of another colour, `led` is the plainer answer.
    if !wall.has_grey_gaps {
        found.rotate_left(billboards);
    }
    Ok(found)
}

fn conclude(study: &mut Study, best: Candidate, wall: Option<(&Wall, Leds)>) -> Result<Fit> {
    let Candidate { trial, undetermined, burnt_out } = best;
    let mut warnings = Vec::new();
    if (study.source.is_some() || trial.error > POOR) && !study.explains(&trial)? {
        let left = rounded(trial.error, 1);
        warnings.push(format!("the fit is poor: it leaves {left} levels unexplained"));
    }
    warnings.extend(wall.iter().flat_map(|(wall, means)| warnings_of(wall, means)));
    let serious = undetermined.iter().filter(|it| it.may_be_wrong);
    warnings.extend(serious.map(|it| format!("{}: {}", it.name, it.why)));

    study.judge.engine = study.engine_for(&trial.port);
    let [ours, theirs] = trial.loss.overlay(&study.judge.draw(&trial.port)?);
    let (wall, region) = (wall.map(|it| it.0), trial.loss.region());
    let sides = region.size.to_f32().map(f64::from);
    let count = |wall: &Wall, i: usize| (sides[i] / wall.grid[i].pitch - PARTIAL).ceil() as usize;
    Ok(Fit {
        chain: trial.port.chain,
        pitch: wall.map(Wall::pitch),
        leds: wall.map(|wall| [count(wall, 0), count(wall, 1)]),
        region,
        area: trial.loss.scaling.area,
        corners: None,
        rmse: rmse(&ours, &theirs),
        burnt_out,
        undetermined,
        warnings,
        is_partial: wall.is_some_and(|wall| wall.is_partial),
    })
}

fn warnings_of(wall: &Wall, means: &Leds) -> impl Iterator<Item = String> {
    let [across, down] = wall.grid.map(|axis| axis.pitch);
    let outside = "there are more LEDs outside the region; for a wall at an angle, give --corners";
    let blocks =
        |n| format!("cells are alike in blocks of {n}, so the true pitch may be {n} times this");
    let oblong =
        format!("the cells are {across:.2} by {down:.2} pixels; the preset draws them square");
    let warnings = [
        wall.is_partial.then(|| outside.into()),
        wall.is_area_guessed
            .then(|| "the wall's edge does not show, so the region is a guess".into()),
        (!wall.is_square()).then_some(oblong),
        means.block_size().map(blocks),
    ];
    warnings.into_iter().flatten()
}
