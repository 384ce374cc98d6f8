//! Looking for a wall from the front, and at an angle.

use super::answer::{Answer, Fit, Question};
use super::choose::from_the_front;
use crate::compare::area::Area;
use crate::compare::locate::{self, check_searchable};
use crate::compare::loss::Screenshot;
use crate::compare::wall::{Corners, Perspective, Refusal};
use crate::{Effect, Picture, Renderer, Result};

/// A view at an angle must count this many times as many LEDs as the one from the front.
const MORE_LEDS: f64 = 1.2;

/// With no `corners`, a wall is looked for from the front, and then at an angle.
pub(crate) fn fit(
    question: Question,
    corners: Option<Corners>,
    gl: &mut Renderer,
) -> Result<Answer> {
    let picture = &question.screenshot.picture;
    if let Some(corners) = corners {
        return through(&Perspective::of_corners(picture, corners)?, question, gl);
    }
    let front = gl.unfiltered(|gl| from_the_front(question, gl))?;
    let view = match &front {
        Ok(fit) if !fit.is_partial => None,
        _ => Perspective::find(picture),
    };
    // At an angle only dots are tracked, so a mosaic that is found there is an accident.
    let count = |answer: &Answer| match answer {
        Ok(Fit { corners: Some(_), chain, .. })
            if matches!(chain.wall(), Some(Effect::Billboard1(_))) =>
        {
            0.0
        }
        Ok(Fit { leds: Some([x, y]), .. }) => (x * y) as f64,
        _ => 0.0,
    };
    Ok(match view.map(|view| through(&view, question, gl)).transpose()? {
        Some(turned) if count(&turned) > MORE_LEDS * count(&front) => turned,
        _ => front,
    })
}

/// Where a screenshot shows its source from the front, as a wall or else as `ours` has it, and the
/// wall's settings.
pub(crate) fn line_up(
    question: Question,
    ours: &Picture,
    gl: &mut Renderer,
) -> Result<(Option<Area>, Option<Fit>)> {
    let theirs = &question.screenshot.picture;
    [theirs, ours].into_iter().try_for_each(|it| check_searchable(it.size()))?;
    let fit = fit(question, None, gl)?.ok();
    let area = fit.as_ref().filter(|fit| fit.corners.is_none()).map(|fit| fit.area);
    Ok((area.or_else(|| locate::find(ours, None, theirs)), fit))
}

/// Fits the straightened picture, and gives the places in the screenshot's own pixels.
fn through(view: &Perspective, question: Question, gl: &mut Renderer) -> Result<Answer> {
    let screenshot =
        &Screenshot::new(view.straighten(&question.screenshot.picture, view.size), true);
    let answer = gl.unfiltered(|gl| from_the_front(Question { screenshot, ..question }, gl))?;
    let in_screenshot = |pitch: Option<f64>| pitch.map(|pitch| pitch * view.scale());
    Ok(match answer {
        Ok(mut fit) => {
            if fit.chain.effects.iter().any(|effect| effect.inner().blurs()) {
                let rough =
                    "a camera's bloom does not turn with the wall, so its settings are rough";
                fit.warnings.push(rough.into());
            }
            let corners = view.corners_of(fit.region.into());
            let (area, pitch) = (corners.bounds(), in_screenshot(fit.pitch));
            let region = area.pixels(question.screenshot.window);
            Ok(Fit { pitch, region, area, corners: Some(corners), ..fit })
        }
        Err(Refusal { reason, pitch }) => Err(Refusal {
            reason: format!("once it is straightened, {reason}"),
            pitch: in_screenshot(pitch),
        }),
    })
}
