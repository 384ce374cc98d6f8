//! From a wall with the billboard's dots to the effects that may have drawn it.

use super::leds::Leds;
use super::search::{Candidate, Search, plainest};
use super::source::Mapping;
use super::steps::Steps;
use super::tone::Pairs;
use super::wall::{Dot, Shape, Wall};
use super::{Undetermined, bloom, wear};
use crate::compare::trial::Trial;
use crate::effect::{Billboard1, Billboard2, Billboard3, Blend};
use crate::{Chain, Effect, Result};

/// LEDs that are enough to judge steps and tones by.
pub(super) const ENOUGH: usize = 4000;

/// Without a source, a count of steps is unsure above this unless the pixels are exact, and if the
/// radius is vaguer than this.
const SURE_STEPS: (u32, f64) = (9, 0.06);

/// The plainest billboard, and a worn one if that does not explain the screenshot. There is none if
/// the LEDs do not show the source. A wanted colour effect goes before the wall, and `glow` after.
pub(super) fn candidates(
    search: &mut Search,
    wall: &Wall,
    mapping: Option<&Mapping>,
    glow: Option<Blend>,
) -> Result<Vec<Candidate>> {
    let (judge, wanted, mapped) = (&mut search.judge, search.wanted, mapping.zip(search.source));
    let shape = wall.billboard.as_ref().filter(|_| mapping.is_some() == search.source.is_some());
    let Some(shape) = shape else { return Ok(Vec::new()) };
    let leds = Leds::of_billboard(search.shot, wall, shape, glow);
    let tone = wanted.filter(|it| !it.is_wall() && !matches!(it, Effect::Bloom(_)));
    let tone = tone.zip(mapping).map(|(it, by)| Pairs::of_leds(by, &leds.some(ENOUGH)).fit(it));
    let may_step = match wanted {
        None | Some(Effect::Bloom(_)) => shape.dot != Dot::SQUARE,
        Some(wanted) => matches!(wanted, Effect::Billboard3(_) | Effect::Billboard4(_)),
    };
    let choices = match mapping {
        _ if !may_step => vec![None],
        Some(mapping) => Steps::between(mapping, &leds.some(ENOUGH / 4)),
        // With no steps every LED's colour is free, and takes up some of a glow or of compression.
        None => match Steps::seen_in(&leds, shape, glow) {
            steps @ Some(_) if glow.is_none() && !judge.screenshot.is_compressed() => {
                vec![steps, None]
            }
            steps => vec![steps],
        },
    };

    let (at, mut found) = (usize::from(tone.is_some()), Vec::new());
    let settings = ["luminanceBoost", "pixelRadius", "tolerance"].map(|name| (at, name));
    let is_dot_sure = shape.exact && shape.vague_ranges() == [None; 2];
    for steps in choices {
        let billboard = effect(shape.dot, mapping.map_or(1, |it| it.pixel_size), steps, wanted);
        let mut trial = match mapped {
            Some((mapping, source)) => {
                let chain = Chain::from_iter(tone.iter().map(|it| it.0.clone())).then(billboard);
                let area = leds.area_of(source.size(), mapping.pixel_size.into(), mapping.skipped);
                judge.at_best_size(Trial::new(chain, source, source.size(), area))?
            }
            None => judge.scored(leds.stand_in(billboard, shape.optics, steps)?)?,
        };
        if let Some(blend) = glow {
            trial = bloom::after(judge, &trial, blend)?;
        } else if mapping.is_some() && !(shape.glow && shape.exact) {
            trial = judge.polished(trial, &settings[..if is_dot_sure { 1 } else { 3 }])?;
        }
        found.push((trial, steps));
    }

    let Some((trial, steps)) = plainest(found.clone(), |it| &it.0) else { return Ok(Vec::new()) };
    let rivals = found.iter().filter(|it| it.0.is_as_good_as(&trial)).filter_map(|it| it.1);
    let rival = rivals.map(|it| it.count).nth(steps.is_some().into());
    let mut open = tone.map_or(Vec::new(), |it| it.1);
    open.extend(mapping.is_none().then(Undetermined::pixel_size));
    // Scaling samples a rim in many places, so with a source the dot is then sure.
    open.extend(of_the_dot(shape, mapping.is_some() && trial.scaling.kernel.is_some()));
    open.extend(of_the_steps(shape, steps, rival, mapping.is_some()));
    open.extend(glow.iter().flat_map(|_| bloom::undetermined(&trial)));

    let plain = search.candidate(trial, open)?;
    let is_wanted = matches!(wanted, Some(Effect::Billboard4(_)));
    let may_be_worn = wanted.is_none() && !shape.glow && steps.is_some() && !plain.is_explained;
    let Some(mapping) = mapping.filter(|_| is_wanted || may_be_worn) else {
        return Ok(vec![plain]);
    };
    let worn = wear::candidate(search, wall, mapping, &plain)?;
    // A render cannot repeat LEDs that burnt out by another noise, but they were seen.
    let is_seen = worn.undetermined.iter().any(|it| it.name == "seed");
    Ok(if is_wanted || is_seen { vec![worn] } else { vec![plain, worn] })
}

fn of_the_dot(shape: &Shape, is_sure: bool) -> Vec<Undetermined> {
    let open = |(name, range): (_, Option<[f64; 2]>)| {
        if shape.dot == Dot::SQUARE {
            let why = "no gaps show: a mosaic, or dots that fill their cells";
            return Some(Undetermined::new(name, why));
        }
        let [low, high] = range.filter(|_| !is_sure)?;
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
    // The finest steps there are stand for none.
    let Steps { count, boost } = steps.unwrap_or(Steps { count: 1024, boost: 0.0 });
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
