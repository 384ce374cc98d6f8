//! From a wall with the billboard's dots to the effects that may have drawn it.

use super::answer::Undetermined;
use super::candidate::{Candidate, MORE_EFFECTS, Study, plainest};
use super::mapping::Mapping;
use super::{bloom, effects, stand_in, wear};
use crate::compare::loss::Loss;
use crate::compare::port::Port;
use crate::compare::tone::Tones;
use crate::compare::wall::{Dot, Led, Leds, Shape, Steps, Wall};
use crate::effect::{Billboard1, Billboard2, Billboard3, Blend};
use crate::{Chain, Effect, Result};

/// LEDs that are enough to meet every tone.
const TONES: usize = 4000;

/// Without a source, a count of steps is unsure above this unless the pixels are exact, and if the
/// radius is vaguer than this.
const SURE_STEPS: (u32, f64) = (9, 0.06);

/// With a source, the dot and the boost are told if they are sure to within this.
const SURE: f64 = 0.02;

/// The finest steps there are, which stand for none.
const NO_STEPS: Steps = Steps { count: 1024, boost: 0.0 };

/// The plainest billboard, and a worn one if that leaves anything. A wanted colour effect goes before
/// the wall, and `glow` after.
pub(super) fn candidates(
    study: &mut Study,
    wall: &Wall,
    mapping: Option<&Mapping>,
    glow: Option<Blend>,
) -> Result<Vec<Candidate>> {
    let (wanted, Some(shape)) = (study.wanted, &wall.billboard) else { return Ok(Vec::new()) };
    let leds = Leds::of_billboard(study.shot, wall, shape, glow);
    let tone = wanted.filter(|it| !it.is_wall() && !matches!(it, Effect::Bloom(_)));
    let tone = tone.zip(mapping).map(|(wanted, by)| {
        let pair = |led: &Led| (by.color(led), led.color, by.variation(led));
        effects::of_tones(study, &Tones::new(leds.some(TONES).iter().map(pair)), wanted)
    });
    let (tone, mut open) = tone.transpose()?.map_or((None, Vec::new()), |it| (Some(it.0), it.1));
    let may_step = match wanted {
        None | Some(Effect::Bloom(_)) => shape.dot != Dot::SQUARE,
        Some(wanted) => matches!(wanted, Effect::Billboard3(_) | Effect::Billboard4(_)),
    };
    let choices = match mapping {
        _ if !may_step => vec![None],
        Some(mapping) => Steps::between(&leds, |led| mapping.color(led)),
        // With no steps every LED's colour is free, and takes up some of a glow or of compression.
        None => match Steps::seen_in(&leds, shape, glow) {
            steps @ Some(_) if glow.is_none() && !study.screenshot.is_lossy => vec![steps, None],
            steps => vec![steps],
        },
    };

    let (at, mut found) = (usize::from(tone.is_some()), Vec::new());
    let settings = ["luminanceBoost", "pixelRadius", "tolerance"].map(|name| (at, name));
    let is_dot_sure = shape.exact && shape.vague_ranges() == [None; 2];
    for steps in choices {
        let billboard = effect(shape.dot, mapping.map_or(1, |it| it.pixel_size), steps, wanted);
        let mut trial = match mapping.zip(study.source) {
            Some((mapping, source)) => {
                let (chain, size) = (Chain::from_iter(tone.clone()).then(billboard), source.size());
                let area = leds.area_of(size, mapping.pixel_size.into(), mapping.skipped);
                let loss = Loss::new(&study.screenshot, size, area);
                let loss = if shape.exact && loss.may_be_copy() { loss.pristine() } else { loss };
                let trial = study.judge.scored(Port::new(chain, source, size), &loss)?;
                let trial = study.judge.as_listed(trial)?;
                study.judge.at_best_size(trial)?
            }
            None => stand_in::trial(study, &leds, billboard, shape.optics, steps)?,
        };
        if let Some(tone) = tone.as_ref().filter(|_| !trial.is_exact()) {
            // An LED mixes tones that the effect has changed, which its colour alone cannot tell.
            let settings = Vec::from_iter(tone.settings().map(|(param, _)| (0, param.name)));
            trial = trial.clone().or_better(study.judge.tuned(&trial, &settings)?);
        }
        if let Some(blend) = glow {
            trial = bloom::after(study, &trial, blend)?;
        } else if mapping.is_some() && !(shape.glow && shape.exact) && !trial.is_exact() {
            trial = study.polished(trial, &settings[..if is_dot_sure { 1 } else { 3 }])?;
        }
        found.push((trial, steps));
    }

    let handicap = if mapping.is_none() { MORE_EFFECTS } else { 1.0 };
    let Some((trial, steps)) = plainest(found.clone(), handicap, |it| &it.0) else {
        return Ok(Vec::new());
    };
    let rivals = found.iter().filter(|it| it.0.is_as_good_as(&trial)).filter_map(|it| it.1);
    let rival = rivals.map(|it| it.count).nth(steps.is_some().into());
    open.extend(mapping.is_none().then(Undetermined::pixel_size));
    open.extend(match mapping.is_some() && !shape.exact && shape.dot != Dot::SQUARE {
        true => study.unsure(&trial, &settings, SURE)?,
        false => of_the_dot(shape),
    });
    open.extend(of_the_steps(shape, steps, rival, mapping.is_some()));
    if glow.is_some() {
        open.extend(bloom::undetermined(study, &trial)?);
    }

    let plain = Candidate::new(trial, open);
    let is_wanted = matches!(wanted, Some(Effect::Billboard4(_)));
    let may_be_worn = wanted.is_none() && !shape.glow && steps.is_some() && !plain.trial.is_exact();
    let Some(mapping) = mapping.filter(|_| is_wanted || may_be_worn) else {
        return Ok(vec![plain]);
    };
    let worn = wear::candidate(study, wall, mapping, &plain)?;
    // A render cannot repeat LEDs that burnt out by another noise, but they were seen.
    let is_seen = worn.undetermined.iter().any(|it| it.name == "seed");
    Ok(if is_wanted || is_seen { vec![worn] } else { vec![plain, worn] })
}

fn of_the_dot(shape: &Shape) -> Vec<Undetermined> {
    let open = |(name, range): (_, Option<[f64; 2]>)| {
        if shape.dot == Dot::SQUARE {
            let why = "no gaps show: a mosaic, or dots that fill their cells";
            return Some(Undetermined::new(name, why));
        }
        let [low, high] = range?;
        Some(Undetermined::serious(name, format!("values from {low:.2} to {high:.2} fit as well")))
    };
    ["pixelRadius", "tolerance"].into_iter().zip(shape.vague_ranges()).filter_map(open).collect()
}

/// `rival` is another count that fits as well.
fn of_the_steps(
    shape: &Shape,
    steps: Option<Steps>,
    rival: Option<u32>,
    has_source: bool,
) -> Vec<Undetermined> {
    let (name, boost) = ("luminanceSteps", |why| Undetermined::new("luminanceBoost", why));
    match (steps, rival) {
        (_, Some(n)) => vec![Undetermined::serious(name, format!("{n} steps fit as well"))],
        (None, _) => vec![
            Undetermined::new(name, "the LEDs show none, or too few shades to tell"),
            boost("it shows only in the steps".into()),
        ],
        _ if has_source => Vec::new(),
        (Some(Steps { count, .. }), _) => {
            // The count rests on how bright the dot's shape makes the LEDs out to be.
            let vagueness = shape.vague_ranges()[0].map_or(0.0, |[low, high]| high - low);
            let is_unsure = !shape.exact && count > SURE_STEPS.0 || vagueness > SURE_STEPS.1;
            let unsure = Undetermined::serious(name, "the count may be off; --source would tell");
            let why = format!("known only up to whole steps of 1/{count}; --source would tell");
            is_unsure.then_some(unsure).into_iter().chain([boost(why)]).collect()
        }
    }
}

/// The wanted billboard, or else the first that has all that was seen.
fn effect(dot: Dot, pixel_size: u32, steps: Option<Steps>, wanted: Option<&Effect>) -> Effect {
    let (radius, tolerance) = (dot.radius as f32, dot.tolerance as f32);
    let mosaic = Billboard1::default().pixel_size(pixel_size);
    let dots =
        Billboard2::default().pixel_size(pixel_size).pixel_radius(radius).tolerance(tolerance);
    let Steps { count, boost } = steps.unwrap_or(NO_STEPS);
    let stepped = Billboard3::default().pixel_size(pixel_size).pixel_radius(radius);
    let stepped = stepped.tolerance(tolerance).luminance_steps(count).luminance_boost(boost as f32);
    match wanted {
        Some(Effect::Billboard1(_)) => mosaic.into(),
        Some(Effect::Billboard2(_)) => dots.into(),
        Some(Effect::Billboard3(_) | Effect::Billboard4(_)) => stepped.into(),
        _ if steps.is_some() => stepped.into(),
        _ if dot == Dot::SQUARE => mosaic.into(),
        _ => dots.into(),
    }
}
