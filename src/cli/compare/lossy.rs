//! `diff --lossy` and `diff --source`: a verdict with no tolerance.

use std::path::Path;

use super::cause::Reason;
use super::diff_options::{Diff, Rules};
use super::pair::{Laid, Pair, Placement};
use super::{geometry, name_of, open_first};
use crate::compare::cause::{Case, Verdict};
use crate::compare::crop;
use crate::compare::fit::perspective::View;
use crate::compare::lossy::{Residual, Scaling, Screenshot};
use crate::media::loss::Loss;
use crate::{Engine, Error, Picture, Result, Size};

/// Lays ours on the screenshot. That is the compressed one, or else whichever fits better, B first.
pub(super) fn lay(
    pictures: &[Picture; 2],
    losses: &[Loss; 2],
    paths: [&Path; 2],
    rules: &Rules,
) -> Result<Option<Laid>> {
    let hosts: &[usize] = match losses.each_ref().map(Loss::is_none) {
        _ if rules.corners.is_some() => &[1],
        [true, false] => &[1],
        [false, true] => &[0],
        // Whatever is clear in ours passes, so nothing else may be.
        _ if pictures[0].size() == pictures[1].size() && !pictures[0].is_opaque() => &[0],
        _ if rules.crop.is_some() || !pictures[1].is_opaque() => &[1],
        _ => &[1, 0],
    };
    let mut best = None::<Laid>;
    for &host in hosts {
        let (ours, is_rough) = (&pictures[1 - host], !losses[1 - host].is_none());
        let theirs = screenshot(
            (pictures[host].clone(), &losses[host], paths[host]),
            is_rough,
            ours.size(),
            rules,
        )?;
        let Some(rough) = theirs.find(ours)? else { continue };
        let scaling = theirs.settle(ours, rough);
        let residual = theirs.residual(std::slice::from_ref(ours), &scaling);
        if residual.is_negligible
            || best
                .as_ref()
                .is_none_or(|it| it.residual.is_some_and(|it| 2.0 * residual.rms < it.0))
        {
            best = Some(laid(&theirs, (ours.size(), scaling), residual, host, rules));
        }
        if best.as_ref().is_some_and(|it| it.residual.is_some_and(|it| it.1)) {
            break;
        }
    }
    Ok(best)
}

/// None if the screenshot does not show the source's render.
pub(super) fn against_source<'a>(diff: &'a Diff, source_path: &Path) -> Result<Option<Pair<'a>>> {
    let (chain, rules) = (diff.chain.load()?, &diff.rules);
    let [(theirs, loss), (source, source_loss)] = open_first([&diff.a, source_path])?;
    let source = source.into_gamma_encoded();
    let chain = diff.chain.fitted(&chain, source.size())?;
    let size = diff.chain.result_size(&chain, source.size(), None);
    // Such a source may be a screenshot of theirs. LEDs average its loss away.
    let is_rough = !source_loss.is_none() && !loss.is_none() && chain.wall().is_none();
    let theirs = screenshot((theirs, &loss, &diff.a), is_rough, size, rules)?;

    let mut headless = diff.gl.headless(Engine::Reference, Some(&chain))?;
    let engine = diff.gl.engine.unwrap_or(Engine::Reference);
    let verdicts = headless.renderer()?.unfiltered(|renderer| {
        Case { screenshot: &theirs, renderer, engine }.check(chain, source, size)
    });
    let Some((Verdict { trial, residual, .. }, other)) = verdicts? else {
        return Ok(None);
    };
    let reason = (!residual.is_negligible).then(|| Reason::of(other));
    let laid = laid(&theirs, (trial.size, trial.scaling), residual, 0, rules);
    let names = [name_of(&diff.a), format!("the render of {}", name_of(source_path))];
    Ok(Some(Pair { reason, ..Pair::measured(laid, names, rules) }))
}

/// Their picture, straightened or cropped as the rules say. `ours` is the size of our own.
fn screenshot(
    (picture, loss, path): (Picture, &Loss, &Path),
    is_rough: bool,
    ours: Size,
    rules: &Rules,
) -> Result<Screenshot> {
    let mut screenshot = match rules.corners {
        Some(corners) => View::of_corners(&picture, corners)?.reduced(&picture, ours),
        None => Screenshot::new(picture, loss, is_rough),
    };
    let size = screenshot.picture.size();
    screenshot.window = match rules.crop {
        Some(_) if rules.corners.is_some() => {
            return Err(Error::Invalid("--crop goes with --corners only under --align".into()));
        }
        Some(rect) if !rect.lies_in(size) => {
            return Err(Error::file(
                path,
                format!("the crop {} is not inside {size}", geometry(rect)),
            ));
        }
        crop => crop.unwrap_or(size.into()),
    };
    Ok(screenshot)
}

fn laid(
    theirs: &Screenshot,
    (size, scaling): (Size, Scaling),
    residual: Residual,
    host: usize,
    rules: &Rules,
) -> Laid {
    let region = theirs.region(&scaling);
    let mut pictures = [residual.ours, crop(&theirs.picture, region)];
    pictures.rotate_left(1 - host);
    let placement = rules.corners.is_none().then_some(Placement { host, size, scaling, region });
    Laid {
        pictures,
        placement,
        corner: [region.x, region.y],
        residual: Some((residual.rms, residual.is_negligible)),
    }
}
