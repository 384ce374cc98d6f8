//! A colour effect or bloom, from the pictures before and after it.

use std::rc::Rc;

use super::answer::Undetermined;
use super::bloom;
use super::candidate::{Candidate, Study};
use crate::compare::cheapest;
use crate::compare::judge::Trial;
use crate::compare::loss::Loss;
use crate::compare::port::Port;
use crate::compare::search::{Search, Setting, number, with};
use crate::compare::tone::Tones;
use crate::effect::{Blend, Curves};
use crate::{Chain, Effect, Engine, Picture, Result};

/// A parameter that may be off by this much is not determined.
const VAGUE: f64 = 0.05;

/// The inputs that `levels` starts from. Beyond its inputs it is flat, and a search has no slope there.
const INPUTS: [[f64; 2]; 4] = [[0.0, 1.0], [0.25, 0.75], [0.0, 0.4], [0.6, 1.0]];

/// The effect on the source as it lies, and else where it is found. Each is tried again without a
/// frame that both pictures may have.
pub(super) fn candidates(
    study: &mut Study,
    wanted: &Effect,
    source: &Rc<Picture>,
) -> Result<Vec<Candidate>> {
    let (screenshot, size, mut found) = (study.screenshot.clone(), source.size(), Vec::new());
    let in_place =
        (size == screenshot.picture.size()).then(|| Loss::new(&screenshot, size, size.into()));
    let area = in_place.as_ref().map(|it| it.scaling.area);
    let sought = || {
        Loss::found(&screenshot, (source, None), true).filter(|it| Some(it.scaling.area) != area)
    };
    for loss in in_place.into_iter().chain(std::iter::once_with(sought).flatten()) {
        let whole = study.judge.scored(Port::new(Chain::new(), source, size), &loss)?;
        let inner = study.judge.unframed(&whole)?;
        for mut bare in [whole].into_iter().chain(inner) {
            if !bare.loss.may_be_copy() {
                let rough = effect_on(study, &bare, wanted)?.trial;
                let loss = study.judge.settled(rough)?.loss;
                bare = study.judge.scored(bare.port, &loss)?;
            }
            let best = effect_on(study, &bare, wanted)?;
            if study.explains(&best.trial)? {
                return Ok(vec![best]);
            }
            found.push(best);
        }
    }
    Ok(found)
}

fn effect_on(study: &mut Study, bare: &Trial, wanted: &Effect) -> Result<Candidate> {
    if !matches!(wanted, Effect::Bloom(_)) {
        let tones = Tones::between(&bare.loss.overlay(&bare.port.source));
        let (effect, undetermined) = of_tones(study, &tones, wanted)?;
        let trial =
            study.judge.scored(bare.port.with_chain(Chain::new().then(effect)), &bare.loss)?;
        return Ok(Candidate::new(trial, undetermined));
    }
    let (mut best, mut undetermined) = (bloom::after(study, bare, Blend::Add)?, Vec::new());
    let screen = bloom::after(study, bare, Blend::Screen)?;
    if !best.is_as_good_as(&screen) {
        best = screen;
    } else if screen.is_as_good_as(&best) && screen.port.chain != best.port.chain {
        undetermined.push(Undetermined::serious("blend", "screen fits as well"));
    }
    undetermined.extend(bloom::undetermined(study, &best)?);
    Ok(Candidate::new(best, undetermined))
}

/// The `wanted` colour effect that makes these tones, with defaults wherever those do as well.
pub(super) fn of_tones(
    study: &mut Study,
    tones: &Tones,
    wanted: &Effect,
) -> Result<(Effect, Vec<Undetermined>)> {
    if let Effect::Curves(_) = wanted {
        let (ramp, gaps) = tones.ramp()?;
        let why = format!("a straight line where the source has no {}", gaps.join(", "));
        let open = (!gaps.is_empty()).then(|| Undetermined::new("ramp", why));
        return Ok((Curves::default().ramp(ramp).into(), Vec::from_iter(open)));
    }
    let (inputs, default) = (Rc::new(tones.inputs()), Chain::new().then(wanted.clone()));
    let errors = &mut |chain: &Chain| {
        let port = Port::new(chain.clone(), &inputs, inputs.size());
        Ok(tones.errors(&study.judge.painter.draw(&port, Engine::Reference)?))
    };
    let mut search = Search { errors, is_fine: true };
    let mut free: Vec<Setting> = wanted.settings().map(|(param, _)| (0, param.name)).collect();

    let mut starts = Vec::new();
    let [black, white] = if tones.are_inverted() { [1.0, 0.0] } else { [0.0, 1.0] };
    for [low, high] in INPUTS {
        let levels =
            [("minInput", low), ("maxInput", high), ("minOutput", black), ("maxOutput", white)];
        let contrast = 1.0 / (high - low);
        let line = [("contrast", contrast), ("brightness", (0.5 - low.midpoint(high)) * contrast)];
        let start =
            with(&default, levels.into_iter().chain(line).map(|(name, it)| ((0, name), it)));
        starts.push(search.tuned(&start, &free)?);
    }
    let best =
        cheapest(starts, |it| it.error).map_or_else(|| search.scored(default.clone()), Ok)?;

    let why = "the source's range of tones does not pin it down";
    let vague = search.vague(&best, &free, VAGUE)?;
    let (all, mut plain) = (free.clone(), best);
    for &setting in &all {
        if let Some(chain) = search.pinned(&plain, (setting, number(&default, setting)), &free)? {
            plain.chain = chain;
            free.retain(|&it| it != setting);
        }
    }
    let effect = search.rounded(&plain.chain, &all)?.chain.effects.remove(0);
    Ok((effect, vague.into_iter().map(|(_, name)| Undetermined::new(name, why)).collect()))
}
