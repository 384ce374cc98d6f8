//! Whether a screenshot is what a chain makes of a source, and if not, why.

mod mistakes;

use std::rc::Rc;

pub(crate) use self::mistakes::{Curve, Mistake};
use super::lossy::{Residual, Screenshot};
use super::trial::{Judge, Trial};
use super::{cheapest, fit, rounded};
use crate::effect::{Kind, Value};
use crate::{Chain, Effect, Engine, Picture, Renderer, Result, Size};

/// A cause may leave this share of the residual. A wrong one that merely helps leaves more.
const MOST_LEFT: f64 = 0.3;

/// So many of the likeliest causes are judged in full.
const FINALISTS: usize = 3;

#[derive(Clone)]
pub(crate) enum Cause {
    Mistake(Mistake),
    /// Their effect, and the parameter in which it is not ours.
    Setting(Effect, &'static str),
}

pub(crate) struct Verdict {
    pub trial: Trial,
    pub residual: Residual,
    /// With the residual that it leaves.
    pub cause: Option<(Cause, f64)>,
}

/// None if the screenshot does not show the result, even with a mistake.
pub(crate) fn check(
    screenshot: &Screenshot,
    chain: &Chain,
    (source, size): (Picture, Size),
    renderer: &mut Renderer,
    engine: Engine,
) -> Result<Option<Verdict>> {
    let mut case = Case { screenshot, source: Rc::new(source), size, renderer, engine };
    let ours = case.find(None, chain)?;
    let mut verdict = ours.clone().map(|trial| case.verdict(trial)).transpose()?;
    if verdict.as_ref().is_some_and(|it| it.residual.is_negligible) {
        return Ok(verdict);
    }

    let mut suspects = Vec::new();
    for mistake in Mistake::all() {
        let cause = Cause::Mistake(mistake);
        let in_place =
            ours.clone().map(|ours| case.judge(Some(&cause), |it| it.scored(ours))).transpose()?;
        let afresh =
            if mistake.hides_the_picture() { case.find(Some(&cause), chain)? } else { None };
        suspects.extend(
            in_place.into_iter().chain(afresh).reduce(Trial::or_better).map(|it| (cause, it)),
        );
    }
    let mut best = case.best_of(suspects)?;
    if let Some(ours) = ours.filter(|_| !best.as_ref().is_some_and(|best| best.2.is_negligible)) {
        // A search renders hundreds of times.
        case.engine = Engine::Fast;
        let settings = case.judge(None, |judge| other_settings(judge, &ours))?;
        case.engine = engine;
        best = cheapest(best.into_iter().chain(case.best_of(settings)?), |it| it.2.rms);
    }

    let Some((cause, theirs, left)) = best else { return Ok(verdict) };
    if verdict.is_none() {
        verdict = Some(case.verdict(Trial { chain: chain.clone(), ..theirs })?);
    }
    Ok(verdict.map(|verdict| {
        let is_most = left.rms < MOST_LEFT * verdict.residual.rms
            || left.is_negligible && left.rms < 0.5 * verdict.residual.rms;
        Verdict { cause: is_most.then_some((cause, left.rms)), ..verdict }
    }))
}

struct Case<'a> {
    screenshot: &'a Screenshot,
    source: Rc<Picture>,
    size: Size,
    renderer: &'a mut Renderer,
    engine: Engine,
}

impl Case<'_> {
    /// Gives `work` a judge whose every render has the mistake, if the cause is one.
    fn judge<T>(&mut self, cause: Option<&Cause>, work: impl FnOnce(&mut Judge) -> T) -> T {
        self.renderer.set_engine(if matches!(cause, Some(Cause::Mistake(_))) {
            Engine::Reference
        } else {
            self.engine
        });
        let render = &mut |chain: &_, source: &_, size| match cause {
            Some(Cause::Mistake(mistake)) => mistake.render(self.renderer, chain, source, size),
            _ => self.renderer.render(chain, source, size),
        };
        work(&mut Judge { screenshot: self.screenshot, render })
    }

    fn find(&mut self, cause: Option<&Cause>, chain: &Chain) -> Result<Option<Trial>> {
        let (source, size) = (self.source.clone(), self.size);
        self.judge(cause, |judge| judge.located(chain, &source, size))
    }

    fn verdict(&mut self, trial: Trial) -> Result<Verdict> {
        Ok(Verdict {
            residual: self.judge(None, |judge| judge.residual(&trial))?,
            trial,
            cause: None,
        })
    }

    /// The scaling so far suited our render, so each finalist gets one that suits its own.
    fn best_of(
        &mut self,
        mut suspects: Vec<(Cause, Trial)>,
    ) -> Result<Option<(Cause, Trial, Residual)>> {
        suspects.sort_by(|a, b| a.1.error.total_cmp(&b.1.error));
        let mut finalists = Vec::new();
        for (cause, trial) in suspects.into_iter().take(FINALISTS) {
            let trial = self.judge(Some(&cause), |judge| judge.settled(trial))?;
            let residual = self.judge(Some(&cause), |judge| judge.residual(&trial))?;
            finalists.push((cause, trial, residual));
        }
        Ok(cheapest(finalists, |it| it.2.rms))
    }
}

/// Each parameter at the value that fits best, with the rest as they are.
fn other_settings(judge: &mut Judge, ours: &Trial) -> Result<Vec<(Cause, Trial)>> {
    let mut suspects = Vec::new();
    for (at, effect) in ours.chain.effects.iter().enumerate() {
        for (param, _) in effect.settings().filter(|it| effect.overrider_of(it.0.name).is_none()) {
            let values = match param.kind {
                Kind::Choice(options) => {
                    options.iter().map(|option| Value::Choice(option)).collect()
                }
                Kind::Int(low, high) => (low..=high.min(64)).map(Value::Int).collect(),
                Kind::Ramp => {
                    let chain = ours.chain.effects[..at].iter().cloned().collect();
                    let before = judge.draw(&Trial { chain, ..ours.clone() })?;
                    let [before, after] = judge.screenshot.overlay(&before, &ours.scaling);
                    Vec::from_iter(
                        fit::Pairs::of_pictures(&before, &after).fit(effect).0.get(param.name),
                    )
                }
                _ => Vec::new(),
            };
            let mut best = judge.tuned(ours.clone(), &[(at, param.name)])?;
            for value in values {
                let mut trial = ours.clone();
                trial.chain.effects[at].set(param.name, value)?;
                best = best.or_better(judge.scored(trial)?);
            }
            // Walls of two pitches line up only roughly, so theirs is measured.
            let pitch = ["pixelSize", "columns"]
                .contains(&param.name)
                .then(|| fit::pitch_in(&judge.screenshot.picture));
            if let Some(columns) = pitch.flatten().map(|pitch| ours.scaling.area.size[0] / pitch) {
                let value = if param.name == "columns" {
                    columns.round()
                } else {
                    rounded(f64::from(ours.source.size().width) / columns, 1)
                };
                let chain = judge.with(ours, &[((at, param.name), value)])?.chain;
                best = judge
                    .located(&chain, &ours.source, ours.size)?
                    .into_iter()
                    .fold(best, Trial::or_better);
            }
            if best.chain != ours.chain {
                suspects.push((Cause::Setting(best.chain.effects[at].clone(), param.name), best));
            }
        }
    }
    Ok(suspects)
}
