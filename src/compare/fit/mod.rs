//! Recovering the settings behind a screenshot.
//!
//! Measurements on the CPU propose chains. Each is then rendered for real, tuned, and judged by what
//! scaling and compression leave [unexplained](super::lossy). The plainest good one is the answer.

mod billboard;
mod bloom;
mod effects;
mod led;
mod leds;
pub(crate) mod perspective;
pub(crate) mod remainder;
mod search;
mod source;
mod steps;
mod tone;
mod wall;
mod wear;

use std::rc::Rc;

use self::perspective::{Corners, View};
pub(super) use self::tone::Pairs;
pub(crate) use self::wall::Refusal;
use super::judge::Render;
use super::lossy::Screenshot;
use super::plane::check_searchable;
use super::resample::Area;
use crate::media::loss::Loss;
use crate::{Chain, Effect, Error, Picture, Rect, Result};

#[derive(Clone, Copy)]
pub(crate) struct Question<'a> {
    pub screenshot: &'a Screenshot,
    pub source: Option<&'a Rc<Picture>>,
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
    pub undetermined: Vec<Undetermined>,
    /// What may be wrong with the answer.
    pub warnings: Vec<String>,
    is_partial: bool,
}

/// A parameter that the picture does not determine.
#[derive(Clone)]
pub(crate) struct Undetermined {
    pub name: &'static str,
    pub why: String,
    /// Whether the value that is given may be wrong, and is not just one that draws the same.
    may_be_wrong: bool,
}

impl Undetermined {
    fn new(name: &'static str, why: impl Into<String>) -> Self {
        Self { name, why: why.into(), may_be_wrong: false }
    }

    fn serious(name: &'static str, why: impl Into<String>) -> Self {
        Self { may_be_wrong: true, ..Self::new(name, why) }
    }

    fn pixel_size() -> Self {
        Self::new("pixelSize", "taken to be the pitch; --source would tell")
    }
}

/// The pitch of a wall in a picture, if it has one.
pub(super) fn pitch_in(picture: &Picture) -> Option<f64> {
    wall::Wall::find(&wall::Shot::new(picture)).ok().map(|wall| wall.pitch())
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
    let picture = &*question.screenshot.picture;
    check_searchable(picture)?;
    question.source.map(|source| check_searchable(source)).transpose()?;
    if let Some(corners) = corners {
        return through(&View::of_corners(picture, corners)?, question, render);
    }
    let front = search::from_the_front(question, render)?;
    let view = match &front {
        Ok(fit) if !fit.is_partial => None,
        _ => View::find(picture),
    };
    // The view that counts a fifth more LEDs wins. At an angle only dots are tracked, so a mosaic
    // that is found there is an accident.
    let count = |answer: &Answer| match answer {
        Ok(fit)
            if fit.corners.is_some() && matches!(fit.chain.wall(), Some(Effect::Billboard1(_))) =>
        {
            0
        }
        Ok(Fit { leds: Some([x, y]), .. }) => x * y,
        _ => 0,
    };
    Ok(match view.map(|view| through(&view, question, render)).transpose()? {
        Some(turned) if count(&turned) * 5 > count(&front) * 6 => turned,
        _ => front,
    })
}

/// Fits the straightened picture, and gives the places in the screenshot's own pixels.
fn through(view: &View, question: Question, render: Render) -> Result<Answer> {
    let screenshot = &Screenshot::new(
        view.straighten(&question.screenshot.picture, view.size),
        &Loss::Unknown,
        true,
    );
    let answer = search::from_the_front(Question { screenshot, ..question }, render)?;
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
                region: area.pixels(question.screenshot.window),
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
