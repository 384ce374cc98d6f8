//! The reference pictures, built in, and the rule by which a render matches one.

use std::collections::BTreeMap;

use super::plane::Plane;
use super::{cells, places};
use crate::difference::{error_at, exceeds};
use crate::effect::Curves;
use crate::media::ramp;
use crate::{Chain, Effect, Error, Headless, Picture, Result};

macro_rules! embedded {
    ($($name:literal),* $(,)?) => {
        &[$(($name, include_bytes!(concat!("../../tests/reference/", $name)))),*]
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

/// How one case came out. Errors are in levels.
pub(crate) struct Verdict {
    pub case: String,
    pub effect: &'static str,
    pub max_error: f64,
    pub allowed: f64,
    /// Pixels over the allowance, in LEDs that may rightly fall on either of two steps.
    pub excused: u64,
}

impl Verdict {
    pub fn passes(&self) -> bool {
        !exceeds(self.max_error as f32, self.allowed)
    }
}

/// Renders every case. `strict` is for the driver and the shaders that made the pictures.
pub(crate) fn run(headless: &mut Headless, strict: bool) -> Result<Vec<Verdict>> {
    let cases: BTreeMap<String, String> =
        serde_json::from_slice(file("cases.json")?).map_err(|e| Error::Invalid(e.to_string()))?;
    let card = picture("card.png")?;
    let judge = |(name, text): (String, String)| {
        let effect = effect(&text)?;
        let actual = headless.render(&Chain::new().then(effect.clone()), &card, card.size())?;
        Ok(judge(&name, &effect, &card, [&actual, &picture(&name)?], strict))
    };
    cases.into_iter().map(judge).collect()
}

fn judge(
    name: &str,
    effect: &Effect,
    card: &Picture,
    [a, b]: [&Picture; 2],
    strict: bool,
) -> Verdict {
    let allowed = if strict && !matches!(effect, Effect::Curves(_)) { 1.0 } else { 2.0 };
    let source = Plane::colors(card);
    let may_flip = |x: u32, y: u32| match effect {
        Effect::Billboard3(wall) if !strict => {
            let cell =
                [x, card.size().height - 1 - y].map(|place| (place / wall.pixel_size) as i32);
            let luminance = cells::luminance(cells::color(&source, wall.pixel_size, cell));
            cells::is_on_step_boundary(luminance, wall.luminance_steps)
        }
        _ => false,
    };
    let (mut max_error, mut excused) = (0f64, 0);
    for (x, y) in places(card.size()) {
        match error_at(a, b, x, y) {
            error if exceeds(error, allowed) && may_flip(x, y) => excused += 1,
            error => max_error = max_error.max(error.into()),
        }
    }
    let case = name.trim_end_matches(".png").into();
    Verdict { case, effect: effect.name(), max_error, allowed, excused }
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

#[cfg(test)]
mod tests {
    use image::{Rgba, RgbaImage};

    use super::*;

    /// Two LEDs: 85 is on the boundary of step 4 of 12, and 95 is well inside step 5.
    fn leds(greys: [u8; 2]) -> Picture {
        let grey = |x: u32| greys[x as usize / 8];
        RgbaImage::from_fn(16, 8, |x, _| Rgba([grey(x), grey(x), grey(x), 255])).into()
    }

    #[test]
    fn only_an_led_on_a_step_boundary_may_flip_and_only_on_another_driver() {
        let (effect, card, right) =
            ("billboard3".parse().unwrap(), leds([85, 95]), leds([85, 106]));
        let judged = |greys, strict| judge("", &effect, &card, [&leds(greys), &right], strict);
        assert!(judged([106, 106], false).passes());
        assert_eq!(judged([106, 106], false).excused, 64);
        assert!(!judged([106, 106], true).passes());
        assert!(judged([85, 108], false).passes());
        assert!(!judged([85, 108], true).passes());
        assert!(!judged([85, 109], false).passes());
    }
}
