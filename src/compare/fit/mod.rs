//! Recovering the settings behind a screenshot.
//!
//! The search runs on the CPU. Its result is then rendered for real and compared with the
//! screenshot, so the PSNR that is reported owes nothing to the search's own model.

mod billboard;
mod bloom;
mod leds;
mod source;
mod steps;
mod tone;
mod wall;

use self::leds::Leds;
use self::source::Mapping;
use self::tone::Pairs;
use self::wall::{Shot, Wall};
use super::align::{self, Overlay};
use super::plane::{Plane, check_searchable, to_picture};
use super::resample::Area;
use crate::difference;
use crate::effect::Blend;
use crate::{Chain, Effect, Error, Picture, Rect, Result, Size};

/// An effect that leaves more than this, in levels, is not what made the screenshot: 20 dB.
const MOST_RMSE: f64 = 25.5;

/// Scaling and JPEG cost a wall's fine dots more: 15 dB.
const MOST_WALL_RMSE: f64 = 45.0;

/// Draws a chain for real.
pub(crate) type Render<'a> = &'a mut dyn FnMut(&Chain, &Picture, Size) -> Result<Picture>;

pub(crate) enum Answer {
    Found(Fit),
    /// Nothing fits, for this reason.
    Nothing(String),
}

pub(crate) struct Fit {
    pub chain: Chain,
    /// Screenshot pixels per LED, if there are LEDs.
    pub pitch: Option<f64>,
    pub region: Rect,
    /// Between the region and the chain's render, in levels.
    pub rmse: f64,
    pub doubts: Vec<Doubt>,
}

/// A parameter that the picture does not determine.
pub(crate) struct Doubt {
    pub name: &'static str,
    pub why: String,
}

impl Doubt {
    fn new(name: &'static str, why: impl Into<String>) -> Self {
        Self { name, why: why.into() }
    }
}

/// What to render a chain from, and where the result lies in the screenshot.
#[derive(Clone)]
struct Stage {
    source: Picture,
    size: Size,
    area: Area,
    /// The part of the screenshot that counts.
    region: Rect,
}

impl Stage {
    fn show(&self, chain: &Chain, screenshot: &Picture, render: Render) -> Result<Overlay> {
        let mut picture = render(chain, &self.source, self.size)?;
        if picture.is_deep() && !screenshot.is_deep() {
            picture = to_picture(&[0, 1, 2, 3].map(|c| Plane::stored(&picture, c)), false);
        }
        Ok(Overlay::within(&picture, screenshot, self.area, self.region))
    }

    /// Screenshot pixels for each pixel of the source.
    fn scale(&self) -> f64 {
        self.area.size[0] / f64::from(self.source.size().width)
    }
}

/// Whether `fit` can look for an effect, and whether it needs the source to.
pub(crate) fn check_wanted(effect: &Effect, has_source: bool) -> Result<()> {
    match effect {
        Effect::Billboard1(_) | Effect::Billboard2(_) | Effect::Billboard3(_) => Ok(()),
        Effect::Levels(_)
        | Effect::BrightnessContrast(_)
        | Effect::Curves(_)
        | Effect::Bloom(_) => {
            let complaint =
                format!("fitting {} needs the picture before it: add --source", effect.name());
            has_source.then_some(()).ok_or(Error::Invalid(complaint))
        }
        _ => Err(Error::Invalid(format!(
            "fit cannot recover {}. It knows billboard1, billboard2, billboard3, levels, \
             brightness-contrast, curves and bloom",
            effect.name()
        ))),
    }
}

/// `wanted` names the effect to look for. Without it, that is any wall of LEDs.
pub(crate) fn fit(
    screenshot: &Picture,
    source: Option<&Picture>,
    wanted: Option<&Effect>,
    render: Render,
) -> Result<Answer> {
    [screenshot].into_iter().chain(source).try_for_each(check_searchable)?;
    let shot = Shot::new(screenshot);
    let other = wanted.filter(|effect| !effect.is_wall());
    let mut wall = Wall::find(&shot);
    if let (Some(_), Some(source)) = (other, source) {
        // LEDs that do not show the source, or that it has too, are no part of the effect.
        wall.take_if(|wall| {
            Mapping::find(&Plane::colors(source), &Leds::read(&shot, wall, None)).is_none()
                || Wall::find(&Shot::new(source)).is_some()
        });
    }
    // The blend changes what the LEDs under a glow must have been, so each gets a whole try.
    let glows: &[_] = match wanted {
        Some(Effect::Bloom(_)) => &[Some(Blend::Add), Some(Blend::Screen)],
        None if wall.as_ref().is_some_and(|wall| wall.shape.glow) => {
            &[None, Some(Blend::Add), Some(Blend::Screen)]
        }
        _ => &[None],
    };
    let (pitch, mut best) = (wall.as_ref().map(Wall::pitch), None::<Fit>);
    let placed = match (&wall, other.and(source)) {
        (None, None) => return Ok(Answer::Nothing("no grid of LEDs found".into())),
        (None, Some(source)) => locate(source, screenshot)?,
        _ => None,
    };

    for &glow in glows {
        let mut doubts = Vec::new();
        let start = match &wall {
            Some(wall) => billboard::fit(&shot, wall.clone(), glow, source, wanted, &mut doubts),
            None => placed.clone().map(|stage| (Chain::new(), stage)),
        };
        let Some((mut chain, stage)) = start else { continue };
        let mut shown = stage.show(&chain, screenshot, render)?;
        let (before, after) = (&shown.needle, &shown.haystack);
        let last = match (glow, other) {
            (Some(blend), _) => {
                Some(bloom::fit(before, after, stage.scale(), blend, &mut doubts).into())
            }
            (_, Some(tone)) if wall.is_none() => {
                Some(Pairs::of_pictures(before, after).fit(tone, &mut doubts))
            }
            _ => None,
        };
        if let Some(effect) = last {
            chain.effects.push(effect);
            shown = stage.show(&chain, screenshot, render)?;
        }
        let rmse = difference::rmse(&shown.needle, &shown.haystack);
        if best.as_ref().is_none_or(|best| rmse < 0.95 * best.rmse) {
            best = Some(Fit { chain, pitch, region: stage.region, rmse, doubts });
        }
    }

    Ok(match (best, other) {
        (None, _) => Answer::Nothing("it does not show the source".into()),
        (Some(Fit { rmse, .. }), Some(effect)) if rmse > MOST_RMSE => Answer::Nothing(format!(
            "no setting of {} turns the source into it; the best is {rmse:.0} levels off",
            effect.name()
        )),
        (Some(Fit { rmse, .. }), None) if rmse > MOST_WALL_RMSE => Answer::Nothing(format!(
            "it has a grid, but the nearest wall of LEDs is {rmse:.0} levels off"
        )),
        (Some(best), _) => Answer::Found(best),
    })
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
