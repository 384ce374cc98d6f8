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

/// The plainest billboard, and a worn one if that does not explain the screenshot. There is none if
/// the LEDs do not show the source. A wanted colour effect goes before the wall, and `glow` after.
pub(super) fn candidates(
    search: &mut Search,
    (wall, shape): (&Wall, &Shape),
    mapping: Option<&Mapping>,
    glow: Option<Blend>,
) -> Result<Vec<Candidate>> {
    let (leds, wanted) = (Leds::of_billboard(search.shot, wall, shape, glow), search.wanted);
    let tone = wanted.filter(|it| !it.is_wall() && !matches!(it, Effect::Bloom(_)));
    let mut tone =
        tone.zip(mapping).map(|(tone, it)| Pairs::of_leds(it, &leds.some(ENOUGH)).fit(tone));
    let mut choices = match (mapping, search.source) {
        (Some(mapping), _) => Steps::between(mapping, &leds.some(ENOUGH / 4)),
        (None, Some(_)) => return Ok(Vec::new()),
        // With no steps every LED's colour is free, and takes up some of what compression did.
        (None, None) => match Steps::seen_in(&leds, shape, glow) {
            Some(steps) if !search.judge.screenshot.is_compressed() => vec![Some(steps), None],
            steps => vec![steps],
        },
    };
    choices.retain(|steps| match wanted {
        Some(Effect::Billboard3(_) | Effect::Billboard4(_)) => true,
        None | Some(Effect::Bloom(_)) => steps.is_none() || shape.dot != Dot::SQUARE,
        Some(_) => false,
    });
    if choices.is_empty() {
        choices.push(None);
    }

    let (judge, mut found) = (&mut search.judge, Vec::new());
    for steps in choices {
        let billboard = effect(shape.dot, mapping.map_or(1, |it| it.pixel_size), steps, wanted);
        let at = usize::from(tone.is_some());
        let settings = ["pixelRadius", "tolerance", "luminanceBoost"].map(|name| (at, name));
        let settings = &settings[if shape.exact && shape.is_clear() { 2 } else { 0 }..];
        let mut trial = match mapping.zip(search.source) {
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
            trial = judge.polished(trial, settings)?;
        }
        found.push((trial, steps));
    }

    let Some((trial, steps)) = plainest(found.clone(), |it| &it.0) else { return Ok(Vec::new()) };
    let is_scaled = trial.scaling.kernel.is_some();
    let mut undetermined = tone.take().map_or(Vec::new(), |it| it.1);
    undetermined.extend(open_settings(shape, steps, mapping.is_some(), is_scaled));
    undetermined.extend(glow.iter().flat_map(|_| bloom::undetermined(&trial)));
    let rivals = found
        .iter()
        .filter(|it| it.0.is_as_good_as(&trial))
        .filter_map(|it| it.1)
        .skip(usize::from(steps.is_some()));
    if let Some(Steps { count, .. }) = rivals.into_iter().next().filter(|_| mapping.is_some()) {
        undetermined.retain(|it| it.name != "luminanceSteps");
        undetermined
            .push(Undetermined::serious("luminanceSteps", format!("{count} steps fit as well")));
    }

    let plain = search.candidate(trial, undetermined)?;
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

/// Scaling samples a rim in many places, so with a source the dot is then sure.
fn open_settings(
    shape: &Shape,
    steps: Option<Steps>,
    has_source: bool,
    is_scaled: bool,
) -> Vec<Undetermined> {
    let mut open = Vec::from_iter((!has_source).then(Undetermined::pixel_size));
    for (name, range) in ["pixelRadius", "tolerance"].into_iter().zip(shape.vague_ranges()) {
        if shape.dot == Dot::SQUARE {
            open.push(Undetermined::new(
                name,
                "no gaps show: a mosaic, or dots that fill their cells",
            ));
        } else if let Some([low, high]) = range.filter(|_| !(has_source && is_scaled)) {
            open.push(Undetermined::serious(
                name,
                format!("values from {low:.2} to {high:.2} fit as well"),
            ));
        }
    }
    let Some(Steps { count, .. }) = steps else {
        open.push(Undetermined::new(
            "luminanceSteps",
            "the LEDs show none, or too few shades to tell",
        ));
        open.push(Undetermined::new("luminanceBoost", "it shows only in the steps"));
        return open;
    };
    if !has_source {
        // The count rests on how bright the dot's shape makes the LEDs out to be.
        let is_shape_vague = shape.vague_ranges()[0].is_some_and(|[low, high]| high - low > 0.06);
        if is_shape_vague || !shape.exact && count > 9 {
            open.push(Undetermined::serious(
                "luminanceSteps",
                "the count may be off; --source would tell",
            ));
        }
        let why = format!("known only up to whole steps of 1/{count}; --source would tell");
        open.push(Undetermined::new("luminanceBoost", why));
    }
    open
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
