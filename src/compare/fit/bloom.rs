//! The bloom that turns a picture into the screenshot.

use super::answer::Undetermined;
use super::candidate::Study;
use crate::Result;
use crate::compare::cheapest;
use crate::compare::judge::Trial;
use crate::compare::search::{Scored, Search, Setting, is_as_good, number, with};
use crate::compare::solve::Line;
use crate::effect::{Blend, Bloom, Blur};
use crate::{Chain, Effect, Engine};

/// A search starts from each of these thresholds, and from sigmas this far apart, up to this share of
/// the picture's longer side. It finds its way from the nearest.
const THRESHOLDS: [f32; 3] = [0.15, 0.45, 0.75];
const SIGMA_STEP: f32 = 2.5;
const WIDEST: f32 = 0.125;

/// A box is tuned only if it leaves less than this many times the bell's error, as it stands.
const BOX_HOPE: f64 = 1.5;

/// The best bell for a box is wider than that, so a box's radius is tried at these shares of the bell's.
const BOX_RADII: [f64; 3] = [0.8, 0.9, 1.0];

/// The settings are told if they are sure to within this, or this share of a value over 1.
const SURE: f64 = 0.1;

/// `bare` with a bloom after it.
pub(super) fn after(study: &mut Study, bare: &Trial, blend: Blend) -> Result<Trial> {
    let (chain, size) = (&bare.port.chain, bare.port.source.size());
    let settings = settings(chain.effects.len());
    let unlit = chain.clone().then(Bloom::default().intensity(0.0));
    let unlit = bare.with(Scored { chain: unlit, error: bare.error });
    let widest = WIDEST * size.width.max(size.height) as f32;
    let mut deep = bare.clone();
    deep.port.is_deep = true;
    let lit = study.judge.search(&deep, |search| {
        let start = start(search, chain, blend, widest)?;
        let bell = search.tuned(&start, &settings)?;
        let boxy = as_box(search, &bell, settings)?;
        // The default keeps its place unless it is clearly beaten.
        Result::Ok(if is_as_good(bell.error, boxy.error) { bell } else { boxy })
    });
    let mut lit = bare.with(lit?);

    // The fast engine's blur is near enough to find the way, but not for the last decimal.
    if lit.is_exact() && lit.loss.may_be_copy() {
        lit.loss = lit.loss.pristine();
    }
    study.judge.sketcher = study.engine_for(&lit.port);
    let tuned = study.judge.tuned(&lit, &settings);
    study.judge.sketcher = Engine::Fast;
    lit = tuned?;
    Ok(if unlit.is_as_good_as(&lit) { unlit } else { lit })
}

/// What the screenshot cannot tell of the bloom that ends a trial's chain.
pub(super) fn undetermined(study: &mut Study, trial: &Trial) -> Result<Vec<Undetermined>> {
    let at = trial.port.chain.effects.len() - 1;
    if number(&trial.port.chain, (at, "intensity")) == 0.0 {
        let names = ["threshold", "sigma", "filter", "passes", "blend"];
        return Ok(names.map(|name| Undetermined::new(name, "no glow shows")).into());
    }
    let mut open =
        if trial.is_exact() { Vec::new() } else { study.unsure(trial, &settings(at), SURE)? };
    open.push(Undetermined::new("passes", "several passes look like one wider Gaussian"));
    Ok(open)
}

fn settings(at: usize) -> [Setting; 3] {
    ["threshold", "sigma", "intensity"].map(|name| (at, name))
}

/// The best of a few thresholds and sigmas, each with the intensity that suits it.
fn start(search: &mut Search, bare: &Chain, blend: Blend, widest: f32) -> Result<Chain> {
    let (dark, mut all) = ((search.errors)(bare)?, Vec::new());
    let sigmas = std::iter::successors(Some(1.0), |sigma| Some(sigma * SIGMA_STEP));
    for sigma in sigmas.take_while(|&sigma| sigma <= widest.max(1.0)) {
        for threshold in THRESHOLDS {
            let lit = bare.clone().then(Bloom::default().blend(blend).threshold(threshold));
            let lit = with(&lit, [((bare.effects.len(), "sigma"), sigma.into())]);
            let glow = (search.errors)(&lit)?.into_iter().zip(&dark);
            let line = Line::through(glow.map(|(lit, dark)| (lit - dark, -dark)));
            all.push((with(&lit, [((bare.effects.len(), "intensity"), line.ratio())]), line));
        }
    }
    Ok(cheapest(all, |it| it.1.ratio_misfit()).map_or(bare.clone(), |it| it.0))
}

/// A box has a whole radius, so there is no slope to follow. The nearest few are tried.
fn as_box(
    search: &mut Search,
    bell: &Scored,
    [threshold, sigma, intensity]: [Setting; 3],
) -> Result<Scored> {
    let (mut chain, per_sigma) = (bell.chain.clone(), 3f64.sqrt());
    if let Effect::Bloom(bloom) = &mut chain.effects[sigma.0] {
        *bloom = bloom.clone().filter(Blur::Box);
    }
    let radius = (per_sigma * number(&chain, sigma)).round();
    let mut all = Vec::new();
    for radius in BOX_RADII.map(|share| (share * radius).round()) {
        all.push(search.scored(with(&chain, [(sigma, radius / per_sigma)]))?);
    }
    match cheapest(all, |it| it.error).filter(|it| it.error < BOX_HOPE * bell.error) {
        Some(best) => search.tuned(&best.chain, &[threshold, intensity]),
        None => Ok(bell.clone()),
    }
}
