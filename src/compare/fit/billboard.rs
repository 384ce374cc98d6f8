//! From a wall with the billboard's dots to the effects that may have drawn it.

use super::leds::Leds;
use super::source::Mapping;
use super::stage::Reading;
use super::steps::Steps;
use super::tone::Pairs;
use super::wall::{Dot, Shape, Shot, Wall};
use super::{Claim, Doubt, Question, wear};
use crate::compare::LEVEL;
use crate::compare::cells::luminance;
use crate::compare::plane::Plane;
use crate::effect::{Billboard1, Billboard2, Billboard3, Blend};
use crate::{Chain, Effect};

/// LEDs that are enough to judge steps by.
const ENOUGH: usize = 4000;

/// The claim with the most in it comes first, and each that follows leaves something out. There is
/// none if the LEDs do not show the source. A wanted colour effect goes before the wall.
pub(super) fn claims(
    question: &Question,
    shot: &Shot,
    wall: &Wall,
    shape: &Shape,
    glow: Option<Blend>,
) -> Vec<Claim> {
    let leds = Leds::of_billboard(shot, wall, shape, glow);
    let reading =
        Reading { wall, leds: &leds, optics: shape.optics, bounds: question.screenshot.size() };
    let (wanted, some) = (question.wanted, leds.some(ENOUGH));
    let is_open = !wanted.is_some_and(Effect::is_wall);
    let Some(source) = question.source else {
        let may_step =
            matches!(wanted, Some(Effect::Billboard3(_))) || (is_open && shape.dot != Dot::SQUARE);
        let steps = steps_in(&leds, shape, glow).filter(|_| may_step);
        let claim = |steps| {
            let chain = Chain::new().then(effect(shape.dot, reading.pixel_size(), steps, wanted));
            Claim::new(chain, reading.stand_in(steps), doubts(shape, steps, false))
        };
        return [steps]
            .into_iter()
            .chain(steps.filter(|_| is_open).map(|_| None))
            .map(claim)
            .collect();
    };

    let (planes, mut shape) = (Plane::colors(source), shape.clone());
    let Some(mapping) = Mapping::find(&planes, &leds) else { return Vec::new() };
    let pairs = some.iter().map(|led| (mapping.color(&planes, led), led.color));
    let (mut before, mut tone_doubts, mut steps) = (Chain::new(), Vec::new(), None);
    if let Some(effect) = wanted.filter(|e| !e.is_wall() && !matches!(e, Effect::Bloom(_))) {
        let pairs = pairs.zip(&some).map(|((a, b), led)| (a, b, mapping.variation(&planes, led)));
        before.effects.push(Pairs::new(pairs).fit(effect, &mut tone_doubts));
    } else {
        let gain;
        (steps, gain) = Steps::between(
            &pairs.map(|(cell, led)| (luminance(cell), luminance(led))).collect::<Vec<_>>(),
        );
        shape.learn(mapping.pixel_size, gain);
    }
    let stage = Reading { optics: shape.optics, ..reading }.mapped(source, &mapping);
    let claim = |steps| {
        let chain = before.clone().then(effect(shape.dot, mapping.pixel_size, steps, wanted));
        Claim::new(
            chain,
            stage.clone(),
            [tone_doubts.clone(), doubts(&shape, steps, true)].concat(),
        )
    };

    let mut claims = vec![claim(steps)];
    if let (Some(Effect::Billboard3(stepped)), None | Some(Effect::Billboard4(_))) =
        (claims[0].chain.effects.last(), wanted)
    {
        let worn = wear::Wear::measure(shot, wall, &leds, (&planes, &mapping), stepped);
        if !is_open || worn.shows() {
            claims.insert(0, worn.claim(stepped, claim(steps)));
        }
    }
    if let Some(steps) = steps.filter(|_| is_open) {
        claims.extend((steps.boost != 0.0).then(|| claim(Some(Steps { boost: 0.0, ..steps }))));
        claims.push(claim(None));
    }
    claims.truncate(if is_open { usize::MAX } else { 1 });
    claims
}

/// The steps that the LEDs show by themselves.
pub(super) fn steps_in(leds: &Leds, shape: &Shape, glow: Option<Blend>) -> Option<Steps> {
    let noise = if shape.exact && glow.is_none() { 1.5 } else { 6.0 } * LEVEL;
    Steps::seen_in(leds.some(ENOUGH).iter().map(|led| led.color), noise)
}

fn doubts(shape: &Shape, steps: Option<Steps>, has_source: bool) -> Vec<Doubt> {
    let mut doubts = Vec::new();
    if !has_source {
        doubts.push(Doubt::of_pixel_size());
        if let Some(Steps { count, .. }) = steps {
            let why = format!("known only up to whole steps of 1/{count}; --source would tell");
            doubts.push(Doubt::new("luminanceBoost", why));
        }
    }
    for (name, range) in ["pixelRadius", "tolerance"].into_iter().zip(shape.doubts()) {
        if shape.dot == Dot::SQUARE {
            doubts.push(Doubt::new(name, "no gaps show: a mosaic, or dots that fill their cells"));
        } else if let Some([low, high]) = range {
            doubts.push(Doubt::serious(
                name,
                format!("values from {low:.2} to {high:.2} fit as well"),
            ));
        }
    }
    // Without the source, the count rests on how bright the dot's shape makes the LEDs out to be.
    let is_shape_vague = shape.doubts()[0].is_some_and(|[low, high]| high - low > 0.06);
    match steps {
        None => doubts.extend([
            Doubt::new("luminanceSteps", "the LEDs show none, or too few shades to tell"),
            Doubt::new("luminanceBoost", "it shows only in the steps"),
        ]),
        Some(Steps { count, .. })
            if !has_source && (is_shape_vague || !shape.exact && count > 9) =>
        {
            doubts.push(Doubt::serious(
                "luminanceSteps",
                "the count may be off; --source would tell",
            ));
        }
        Some(_) => {}
    }
    doubts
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
