//! The reference pictures, built in.

use std::collections::BTreeMap;

use super::case::Case;
use crate::compare::LEVEL;
use crate::compare::port::samples;
use crate::effect::Curves;
use crate::media::ramp;
use crate::{Effect, Error, Picture, Result};

macro_rules! embedded {
    ($($name:literal),* $(,)?) => {
        &[$(($name, include_bytes!(concat!("../../../tests/reference/", $name)))),*]
    };
}

const FILES: &[(&str, &[u8])] = embedded![
    "brighter.png",
    "card.png",
    "cases.json",
    "contrast-high.png",
    "contrast-low.png",
    "curves.png",
    "darker.png",
    "dots-small-sharp.png",
    "dots-square.png",
    "dots.png",
    "levels-worked-example.png",
    "ramp.png",
    "steps-12.png",
    "steps-7-boosted.png",
];

pub(super) fn cases() -> Result<Vec<Case>> {
    let cases: BTreeMap<String, String> =
        serde_json::from_slice(file("cases.json")?).map_err(|e| Error::Invalid(e.to_string()))?;
    let card = picture("card.png")?;
    let case = |(name, text): (String, String)| {
        Ok(case(&name, effect(&text)?, card.clone(), picture(&name)?))
    };
    cases.into_iter().map(case).collect()
}

pub(super) fn case(file: &str, effect: Effect, source: Picture, expected: Picture) -> Case {
    let (wall, colors, top) = (effect.clone(), source.clone(), source.size().height - 1);
    let may_flip = Box::new(move |x: u32, y: u32| {
        let Effect::Billboard3(wall) = &wall else { return false };
        let cell = [x, top - y].map(|place| place / wall.pixel_size);
        let color = samples(&colors, wall.pixel_size.into(), cell, |_, at| at).truncate();
        let (luminance, steps) =
            (f64::from(color.element_sum()) / 3.0, f64::from(wall.luminance_steps));
        // An error of one level could put it on another step. Black is on none.
        luminance > 0.0 && (luminance - (luminance * steps).round() / steps).abs() < LEVEL
    });
    // The picture of curves has the tutorial's half-texel error.
    let can_be_strict = !matches!(effect, Effect::Curves(_));
    Case {
        name: file.trim_end_matches(".png").into(),
        effect,
        source,
        expected,
        can_be_strict,
        may_flip,
    }
}

/// Like parsing, but a ramp is one of the built-in files.
fn effect(text: &str) -> Result<Effect> {
    let Some(name) = text.strip_prefix("curves:ramp=") else { return text.parse() };
    Ok(Curves::default().ramp(ramp::parse(file(name)?.into(), name.as_ref())?).into())
}

fn file(name: &str) -> Result<&'static [u8]> {
    let found = FILES.iter().find(|file| file.0 == name);
    found.map(|file| file.1).ok_or_else(|| Error::file(name.as_ref(), "is not built in"))
}

fn picture(name: &str) -> Result<Picture> {
    let image = image::load_from_memory(file(name)?);
    Ok(image.map_err(|error| Error::file(name.as_ref(), error))?.into())
}
