//! What `fit` is asked, and what it says.

use std::rc::Rc;

use crate::compare::area::Area;
use crate::compare::loss::Screenshot;
use crate::compare::wall::{Corners, Refusal};
use crate::{Chain, Effect, Engine, Error, Picture, Rect, Result};

#[derive(Clone, Copy)]
pub(crate) struct Question<'a> {
    pub screenshot: &'a Screenshot,
    pub source: Option<&'a Rc<Picture>>,
    /// The effect to look for. Without it, that is any wall of LEDs.
    pub wanted: Option<&'a Effect>,
    /// Without it, the reference engine draws the answer, unless its blur would take too long.
    pub engine: Option<Engine>,
}

pub(super) type Answer = std::result::Result<Fit, Refusal>;

pub(crate) struct Fit {
    pub chain: Chain,
    /// Screenshot pixels per LED, and the LEDs across and up, if there are any.
    pub pitch: Option<f64>,
    pub leds: Option<[usize; 2]>,
    pub region: Rect,
    /// Where the whole source lies, if the wall is seen from the front.
    pub(super) area: Area,
    /// If it is seen at an angle.
    pub corners: Option<Corners>,
    /// Between the region and the chain's render, in levels.
    pub rmse: f64,
    /// The share of the LEDs that are burnt out, for `billboard4`.
    pub burnt_out: Option<f64>,
    pub undetermined: Vec<Undetermined>,
    /// What may be wrong with the answer.
    pub warnings: Vec<String>,
    pub(super) is_partial: bool,
}

/// A parameter that the picture does not determine.
#[derive(Clone)]
pub(crate) struct Undetermined {
    pub name: &'static str,
    pub why: String,
    /// Whether the value that is given may be wrong, and is not just one that draws the same.
    pub(super) may_be_wrong: bool,
}

impl Undetermined {
    pub(super) fn new(name: &'static str, why: impl Into<String>) -> Self {
        Self { name, why: why.into(), may_be_wrong: false }
    }

    pub(super) fn serious(name: &'static str, why: impl Into<String>) -> Self {
        Self { may_be_wrong: true, ..Self::new(name, why) }
    }

    pub(super) fn pixel_size() -> Self {
        Self::new("pixelSize", "taken to be the pitch; --source would tell")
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
