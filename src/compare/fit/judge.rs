//! Choosing among claims by rendering them, and saying what may be wrong with the one that is left.

use super::leds::Leds;
use super::source::Mapping;
use super::stage::Stage;
use super::tone::Pairs;
use super::wall::{Shot, Wall};
use super::{Answer, Claim, Fit, Question, Refusal, Render, billboard, bloom, led};
use crate::compare::align;
use crate::compare::plane::Plane;
use crate::difference::{self, psnr};
use crate::effect::Blend;
use crate::{Chain, Effect, Picture, Rect, Result};

/// An effect that leaves more than this, in levels, is not what made the screenshot: 20 dB.
const MOST_RMSE: f64 = 25.5;

/// Scaling and JPEG cost a wall's fine dots more: 15 dB.
const MOST_WALL_RMSE: f64 = 45.0;

/// Above this a fit is poor: 25 dB.
const GOOD_RMSE: f64 = 14.3;

/// A claim, and how far its render is from the screenshot.
struct Tried {
    claim: Claim,
    rmse: f64,
}

pub(super) fn from_the_front(question: &Question, render: Render) -> Result<Answer> {
    let Question { screenshot, source, wanted } = *question;
    let (shot, other) = (Shot::new(screenshot), wanted.filter(|effect| !effect.is_wall()));
    let wall = match (Wall::find(&shot), other.and(source)) {
        (Err(refusal), None) => return Ok(Err(refusal)),
        (Ok(wall), None) => Some(wall),
        // LEDs that do not show the source, or that it has too, are no part of the effect.
        (wall, Some(source)) => wall.ok().filter(|wall| {
            let leds =
                wall.billboard.as_ref().map(|shape| Leds::of_billboard(&shot, wall, shape, None));
            leds.is_some_and(|leds| Mapping::find(&Plane::colors(source), &leds).is_some())
                && Wall::find(&Shot::new(source)).is_err()
        }),
    };

    let best = best_claim(question, &shot, wall.as_ref(), render)?;
    let pitch = wall.as_ref().map(Wall::pitch);
    let reason = match (best, other) {
        (None, _) if source.is_some() => "it does not show the source".into(),
        (None, _) => "its LEDs are not a billboard's; leave out --effect".into(),
        (Some(Tried { rmse, .. }), Some(effect)) if rmse > MOST_RMSE => {
            format!(
                "no setting of {} turns the source into it; the best is {rmse:.0} levels off",
                effect.name()
            )
        }
        (Some(Tried { rmse, .. }), None) if rmse > MOST_WALL_RMSE && source.is_some() => {
            "it does not show the source".into()
        }
        (Some(Tried { rmse, .. }), None) if rmse > MOST_WALL_RMSE => {
            format!("it has a grid, but the nearest wall of LEDs is {rmse:.0} levels off")
        }
        (Some(best), _) => return Ok(Ok(conclude(best, &shot, wall.as_ref()))),
    };
    Ok(Err(Refusal { reason, pitch }))
}

/// The better of the tutorials' effects and `led`.
fn best_claim(
    question: &Question,
    shot: &Shot,
    wall: Option<&Wall>,
    render: Render,
) -> Result<Option<Tried>> {
    let may_be_led = matches!(question.wanted, None | Some(Effect::Led(_)));
    let Some((wall, lamp)) = wall.and_then(|wall| Some((wall, wall.lamp.filter(|_| may_be_led)?)))
    else {
        return best_of_the_tutorials(question, shot, wall, render);
    };
    let billboard = match question.wanted {
        None => best_of_the_tutorials(question, shot, Some(wall), render)?,
        Some(_) => None,
    };
    let mut claims = led::claims(question, shot, wall, &lamp);
    let first = try_out(claims.remove(0), None, question, render)?;
    let lamps = plainest(first, claims, None, question, render)?;
    // On its own grey the billboard has the benefit of the doubt, and on any other `led` has.
    let margin = if lamp.has_grey_gaps() { 0.75 } else { 1.25 };
    Ok(billboard.filter(|billboard| lamps.rmse > margin * billboard.rmse).or(Some(lamps)))
}

/// A billboard, perhaps under bloom. With no wall, the wanted effect on the source as it lies.
fn best_of_the_tutorials(
    question: &Question,
    shot: &Shot,
    wall: Option<&Wall>,
    render: Render,
) -> Result<Option<Tried>> {
    let shape = wall.and_then(|wall| wall.billboard.as_ref());
    // The blend changes what the LEDs under a glow must have been, so each gets a whole try.
    let glows: &[_] = match question.wanted {
        Some(Effect::Bloom(_)) => &[Some(Blend::Add), Some(Blend::Screen)],
        None if shape.is_some_and(|shape| shape.glow) => {
            &[None, Some(Blend::Add), Some(Blend::Screen)]
        }
        _ => &[None],
    };
    let (placed, tone) = match (wall, question.source) {
        (None, Some(source)) => (locate(source, question.screenshot)?, question.wanted),
        _ => (None, None),
    };

    let mut best = None::<(Tried, Vec<Claim>, Option<Effect>)>;
    for &glow in glows {
        let mut claims = match wall.zip(shape) {
            Some((wall, shape)) => billboard::claims(question, shot, wall, shape, glow),
            None => Vec::from_iter(placed.clone().map(|at| Claim::new(Chain::new(), at, vec![]))),
        };
        if claims.is_empty() {
            continue;
        }
        let mut claim = claims.remove(0);
        let last = last_effect(&mut claim, glow, tone, question, render)?;
        let tried = try_out(claim, last.clone(), question, render)?;
        if best.as_ref().is_none_or(|best| tried.rmse < 0.95 * best.0.rmse) {
            best = Some((tried, claims, last));
        }
    }
    best.map(|(tried, plainer, last)| plainest(tried, plainer, last, question, render)).transpose()
}

/// The bloom, or else the colour effect, that turns a claim's render into the screenshot.
fn last_effect(
    claim: &mut Claim,
    glow: Option<Blend>,
    tone: Option<&Effect>,
    question: &Question,
    render: Render,
) -> Result<Option<Effect>> {
    if glow.is_none() && tone.is_none() {
        return Ok(None);
    }
    let shown = claim.stage.show(&claim.chain, question.screenshot, render)?;
    let (before, after, doubts) = (&shown.needle, &shown.haystack, &mut claim.doubts);
    Ok(match glow {
        Some(blend) => Some(bloom::fit(before, after, claim.stage.scale(), blend, doubts).into()),
        None => tone.map(|tone| Pairs::of_pictures(before, after).fit(tone, doubts)),
    })
}

fn try_out(
    mut claim: Claim,
    last: Option<Effect>,
    question: &Question,
    render: Render,
) -> Result<Tried> {
    claim.chain.effects.extend(last);
    let shown = claim.stage.show(&claim.chain, question.screenshot, render)?;
    Ok(Tried { claim, rmse: difference::rmse(&shown.needle, &shown.haystack) })
}

/// A part of a claim stays only if it explains the picture better than leaving it out does. With no
/// source, leaving out steps frees every LED's colour, so they need only do about as well.
fn plainest(
    mut best: Tried,
    plainer: Vec<Claim>,
    last: Option<Effect>,
    question: &Question,
    render: Render,
) -> Result<Tried> {
    // Rounding alone leaves this much.
    let is_perfect = best.rmse < 0.4;
    for claim in plainer.into_iter().filter(|_| !is_perfect) {
        if best.claim.is_proven {
            break;
        }
        let other = try_out(claim, last.clone(), question, render)?;
        let limit =
            if question.source.is_some() { best.rmse / 0.99 } else { (best.rmse - 0.3) / 1.1 };
        if other.rmse <= limit {
            let of_last =
                |doubt: &super::Doubt| last.as_ref().is_some_and(|it| it.param(doubt.name).is_ok());
            let kept: Vec<_> = best.claim.doubts.into_iter().filter(of_last).collect();
            best = other;
            best.claim.doubts.extend(kept);
        }
    }
    Ok(best)
}

fn conclude(Tried { claim, rmse }: Tried, shot: &Shot, wall: Option<&Wall>) -> Fit {
    let Claim { chain, stage: Stage { area, region, .. }, doubts, burnt_out, .. } = claim;
    let mut warnings = Vec::new();
    if rmse > GOOD_RMSE {
        warnings.push(format!("the fit is poor, at {:.1} dB", psnr(rmse).unwrap_or_default()));
    }
    if let Some(wall) = wall {
        if wall.is_partial {
            warnings.push(
                "there are more LEDs outside the region; for a wall at an angle, give --corners"
                    .into(),
            );
        }
        if wall.is_area_guessed {
            warnings.push("the wall's edge does not show, so the region is a guess".into());
        }
        if !wall.is_square() {
            let [across, down] = wall.grid.map(|axis| axis.pitch);
            warnings.push(format!(
                "the cells are {across:.2} by {down:.2} pixels; the preset draws them square"
            ));
        }
        if let Some(size) = Leds::means(shot, wall).block_size() {
            warnings.push(format!(
                "cells are alike in blocks of {size}, so the true pitch may be {size} times this"
            ));
        }
    }
    warnings.extend(
        doubts
            .iter()
            .filter(|doubt| doubt.is_serious)
            .map(|doubt| format!("{}: {}", doubt.name, doubt.why)),
    );

    let sides = region.size.to_f32().map(f64::from);
    let leds =
        wall.map(|wall| [0, 1].map(|i| (sides[i] / wall.grid[i].pitch - 0.45).ceil() as usize));
    let (pitch, is_partial) = (wall.map(Wall::pitch), wall.is_some_and(|wall| wall.is_partial));
    Fit {
        chain,
        pitch,
        leds,
        region,
        area,
        corners: None,
        rmse,
        burnt_out,
        doubts,
        warnings,
        is_partial,
    }
}

/// A source of the screenshot's size is taken to lie in place, however an effect has changed it.
fn locate(source: &Picture, screenshot: &Picture) -> Result<Option<Stage>> {
    let (size, bounds) = (source.size(), screenshot.size());
    let area = match size == bounds {
        true => Some(Rect::from(size).into()),
        false => align::find(source, screenshot)?.map(|found| found.area),
    };
    Ok(area.map(|area| Stage { source: source.clone(), size, area, region: area.pixels(bounds) }))
}
