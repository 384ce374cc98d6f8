//! Recovering the settings behind a screenshot.
//!
//! The search runs on the CPU. What it claims is then rendered for real and compared with the
//! screenshot, so the choice among claims, and the PSNR, owe nothing to the search's own model.

mod billboard;
mod bloom;
mod judge;
mod led;
mod leds;
pub(crate) mod perspective;
pub(crate) mod remainder;
mod source;
mod stage;
mod steps;
mod tone;
mod wall;
mod wear;

use self::perspective::{Corners, View};
use self::stage::Stage;
pub(crate) use self::wall::Refusal;
use super::plane::check_searchable;
use super::resample::Area;
use crate::{Chain, Effect, Error, Picture, Rect, Result, Size};

/// Draws a chain for real.
pub(crate) type Render<'a> = &'a mut dyn FnMut(&Chain, &Picture, Size) -> Result<Picture>;

#[derive(Clone, Copy)]
pub(crate) struct Question<'a> {
    pub screenshot: &'a Picture,
    pub source: Option<&'a Picture>,
    /// The effect to look for. Without it, that is any wall of LEDs.
    pub wanted: Option<&'a Effect>,
}

pub(crate) type Answer = std::result::Result<Fit, Refusal>;

pub(crate) struct Fit {
    pub chain: Chain,
    /// Screenshot pixels per LED, and the LEDs across and up, if there are any.
    pub pitch: Option<f64>,
    pub leds: Option<[usize; 2]>,
    pub region: Rect,
    /// Where the whole source lies, if the wall is seen from the front.
    pub area: Area,
    /// If it is seen at an angle.
    pub corners: Option<Corners>,
    /// Between the region and the chain's render, in levels.
    pub rmse: f64,
    /// The share of the LEDs that are burnt out, for `billboard4`.
    pub burnt_out: Option<f64>,
    pub doubts: Vec<Doubt>,
    /// What may be wrong with the answer.
    pub warnings: Vec<String>,
    is_partial: bool,
}

/// A parameter that the picture does not determine.
#[derive(Clone)]
pub(crate) struct Doubt {
    pub name: &'static str,
    pub why: String,
    /// Whether the value that is given may be wrong, and is not just one that draws the same.
    is_serious: bool,
}

impl Doubt {
    fn new(name: &'static str, why: impl Into<String>) -> Self {
        Self { name, why: why.into(), is_serious: false }
    }

    fn serious(name: &'static str, why: impl Into<String>) -> Self {
        Self { is_serious: true, ..Self::new(name, why) }
    }

    fn of_pixel_size() -> Self {
        Self::new("pixelSize", "taken to be the pitch; --source would tell")
    }
}

/// A chain that may have drawn the screenshot.
struct Claim {
    chain: Chain,
    stage: Stage,
    doubts: Vec<Doubt>,
    burnt_out: Option<f64>,
    /// Whether it was seen directly, though a render cannot repeat it.
    is_proven: bool,
}

impl Claim {
    fn new(chain: Chain, stage: Stage, doubts: Vec<Doubt>) -> Self {
        Self { chain, stage, doubts, burnt_out: None, is_proven: false }
    }
}

/// Whether `fit` can look for an effect, and whether it needs the source to.
pub(crate) fn check_wanted(effect: &Effect, has_source: bool) -> Result<()> {
    let complaint = match effect {
        Effect::Lut(_) => "fit cannot recover lut. It knows the walls, levels, brightness-contrast, curves and bloom".into(),
        _ if has_source || (effect.is_wall() && !matches!(effect, Effect::Billboard4(_))) => return Ok(()),
        _ => format!("fitting {} needs the picture before it: add --source", effect.name()),
    };
    Err(Error::Invalid(complaint))
}

/// With no `corners`, a wall is looked for from the front, and then at an angle.
pub(crate) fn fit(question: Question, corners: Option<Corners>, render: Render) -> Result<Answer> {
    [question.screenshot].into_iter().chain(question.source).try_for_each(check_searchable)?;
    if let Some(corners) = corners {
        return through(&View::of_corners(question.screenshot, corners)?, question, render);
    }
    let front = judge::from_the_front(&question, render)?;
    let view = match &front {
        Ok(fit) if !fit.is_partial => None,
        _ => View::find(question.screenshot),
    };
    // Only dots are tracked, so a mosaic there is chance.
    let count = |answer: &Answer| match answer {
        Ok(Fit { leds: Some([x, y]), chain, corners, .. })
            if corners.is_none() || !matches!(chain.wall(), Some(Effect::Billboard1(_))) =>
        {
            x * y
        }
        _ => 0,
    };
    Ok(match view.map(|view| through(&view, question, render)).transpose()? {
        Some(turned) if count(&turned) * 5 > count(&front) * 6 => turned,
        _ => front,
    })
}

/// Fits the straightened picture, and gives the places in the screenshot's own pixels.
fn through(view: &View, question: Question, render: Render) -> Result<Answer> {
    let straightened = view.straighten(question.screenshot, view.size);
    let answer =
        judge::from_the_front(&Question { screenshot: &straightened, ..question }, render)?;
    let in_screenshot = |pitch: Option<f64>| pitch.map(|pitch| pitch * view.scale());
    Ok(match answer {
        Ok(mut fit) => {
            if fit.chain.effects.iter().any(|effect| effect.inner().blurs()) {
                fit.warnings.push(
                    "a camera's bloom does not turn with the wall, so its settings are rough"
                        .into(),
                );
            }
            let corners = view.corners_of(fit.region.into());
            let (area, pitch) = (corners.bounds(), in_screenshot(fit.pitch));
            Ok(Fit {
                pitch,
                region: area.pixels(question.screenshot.size()),
                area,
                corners: Some(corners),
                ..fit
            })
        }
        Err(Refusal { reason, pitch }) => Err(Refusal {
            reason: format!("once it is straightened, {reason}"),
            pitch: in_screenshot(pitch),
        }),
    })
}
