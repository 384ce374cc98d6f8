//! From a wall that was found to the effect that draws it.

use super::leds::Leds;
use super::source::Mapping;
use super::steps::Steps;
use super::tone::Pairs;
use super::wall::{Dot, Optics, Shot, Wall};
use super::{Doubt, Stage};
use crate::compare::cells::luminance;
use crate::compare::plane::{Plane, to_picture};
use crate::compare::resample::Area;
use crate::compare::{LEVEL, cheapest};
use crate::effect::{Billboard1, Billboard2, Billboard3, Blend};
use crate::{Chain, Effect, Picture, Size};

/// LEDs that are enough to judge steps by.
const ENOUGH: usize = 4000;

/// None if the LEDs do not show `source`. A `wanted` colour effect goes before the wall.
pub(super) fn fit(
    shot: &Shot,
    mut wall: Wall,
    glow: Option<Blend>,
    source: Option<&Picture>,
    wanted: Option<&Effect>,
    doubts: &mut Vec<Doubt>,
) -> Option<(Chain, Stage)> {
    let (leds, mut chain) = (Leds::read(shot, &wall, glow), Chain::new());
    let some = leds.some(ENOUGH);
    let may_step = wall.shape.dot != Dot::SQUARE || matches!(wanted, Some(Effect::Billboard3(_)));
    let (mapping, steps, picture) = if let Some(source) = source {
        let planes = Plane::colors(source);
        let mapping = Mapping::find(&planes, &leds)?;
        let pairs = some.iter().map(|led| (mapping.color(&planes, led), led.color));
        let mut steps = None;
        if let Some(effect) = wanted.filter(|e| !e.is_wall() && !matches!(e, Effect::Bloom(_))) {
            let pairs =
                pairs.zip(&some).map(|((a, b), led)| (a, b, mapping.variation(&planes, led)));
            chain.effects.push(Pairs::new(pairs).fit(effect, doubts));
        } else {
            let pairs: Vec<_> =
                pairs.map(|(cell, led)| (luminance(cell), luminance(led))).collect();
            let gain;
            (steps, gain) = Steps::between(&pairs);
            wall.shape.learn(mapping.pixel_size, gain);
        }
        (mapping, steps, source.clone())
    } else {
        let pixel_size = (wall.pitch().round() as u32).clamp(3, 4096);
        let is_allowed =
            may_step && !matches!(wanted, Some(Effect::Billboard1(_) | Effect::Billboard2(_)));
        let noise = if wall.shape.exact && glow.is_none() { 1.5 } else { 6.0 } * LEVEL;
        let steps = Steps::seen_in(some.iter().map(|led| led.color), noise).filter(|_| is_allowed);
        doubts.push(Doubt::new("pixelSize", "taken to be the pitch; --source would tell"));
        if let Some(Steps { count, .. }) = steps {
            let why = format!("known only up to whole steps of 1/{count}; --source would tell");
            doubts.push(Doubt::new("luminanceBoost", why));
        }
        let picture = stand_in(&wall, &leds, pixel_size, steps);
        (Mapping { pixel_size, skipped: [0, 0] }, steps, picture)
    };

    let effect = effect(wall.shape.dot, mapping.pixel_size, steps, wanted);
    for (name, range) in ["pixelRadius", "tolerance"].into_iter().zip(wall.shape.doubts()) {
        if wall.shape.dot == Dot::SQUARE {
            doubts.push(Doubt::new(name, "no gaps show: a mosaic, or dots that fill their cells"));
        } else if let Some([low, high]) = range {
            doubts.push(Doubt::new(name, format!("values from {low:.2} to {high:.2} fit as well")));
        }
    }
    // Without the source, the count rests on how bright the dot's shape makes the LEDs out to be.
    let is_shape_vague = wall.shape.doubts()[0].is_some_and(|[low, high]| high - low > 0.06);
    match steps {
        None => {
            doubts.push(Doubt::new(
                "luminanceSteps",
                "the LEDs show none, or too few shades to tell",
            ));
            doubts.push(Doubt::new("luminanceBoost", "it shows only in the steps"));
        }
        Some(Steps { count, .. })
            if source.is_none() && (is_shape_vague || !wall.shape.exact && count > 9) =>
        {
            doubts.push(Doubt::new("luminanceSteps", "the count may be off; --source would tell"));
        }
        Some(_) => {}
    }
    Some((chain.then(effect), stage(shot, &wall, &leds, &mapping, picture, source.is_some())))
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
        Some(Effect::Billboard3(_)) => stepped.into(),
        _ if steps.is_some() => stepped.into(),
        _ if dot == Dot::SQUARE => mosaic.into(),
        _ => dots.into(),
    }
}

/// A source made from the LEDs' own colours, one flat cell for each.
fn stand_in(wall: &Wall, leds: &Leds, pixel_size: u32, steps: Option<Steps>) -> Picture {
    let cell = pixel_size as usize;
    // A margin at the top and right lets a fractional pitch come to a whole number of pixels.
    let [width, height] = [0, 1].map(|i| {
        let (least, scale) = (leds.counts()[i] * cell, wall.grid[i].pitch / cell as f64);
        let spare = if wall.shape.optics == Optics::Sharp { 64 } else { 1 };
        let off = |side: &usize| (*side as f64 * scale - (*side as f64 * scale).round()).abs();
        cheapest(least..least + spare, off).unwrap_or(least)
    });
    let mut planes = [0; 3].map(|_| Plane { width, height, values: Vec::new() });
    for y in (0..height).rev() {
        for column in 0..width.div_ceil(cell) {
            let color = leds.at(column, y / cell).color;
            let run = cell.min(width - column * cell);
            for (plane, value) in planes.iter_mut().zip(steps.map_or(color, |s| s.undo(color))) {
                plane.values.extend(std::iter::repeat_n(value as f32, run));
            }
        }
    }
    to_picture(&planes, true)
}

fn stage(
    shot: &Shot,
    wall: &Wall,
    leds: &Leds,
    mapping: &Mapping,
    source: Picture,
    is_real: bool,
) -> Stage {
    let (sides, cell) = (source.size().to_f32(), f64::from(mapping.pixel_size));
    let size = [0, 1].map(|i| f64::from(sides[i]) * wall.grid[i].pitch / cell);
    let left = wall.grid[0].line(leds.span[0].start - mapping.skipped[0]);
    let bottom = wall.grid[1].line(leds.span[1].end + mapping.skipped[1]);
    let mut area = Area { start: [left, bottom - size[1]], size };
    let size = match wall.shape.optics {
        Optics::Scaled { drawn, .. } => source.size().scaled(f64::from(drawn) / cell),
        Optics::Sharp => {
            area = Area { start: area.start.map(f64::round), size: size.map(f64::round) };
            Size::new(area.size[0] as u32, area.size[1] as u32)
        }
    };
    // The source's size tells where the wall ends better than its last, partial LEDs do.
    let [width, height] = shot.sides().map(|side| side as u32);
    let is_whole = (0..2).all(|i| area.size[i] < wall.area.size[i] + 2.0 * wall.grid[i].pitch);
    let region =
        if is_real && is_whole { area } else { wall.area }.pixels(Size::new(width, height));
    Stage { source, size, area, region }
}
