//! Whether a screenshot is what a chain makes of a source, and if not, why.

mod mistakes;

use std::rc::Rc;

pub(crate) use self::mistakes::{Curve, Mistake};
use super::lossy::{Residual, Scaling, Screenshot};
use super::trial::{Judge, Setting, Trial};
use super::{cheapest, fit, rounded};
use crate::effect::{Kind, Value};
use crate::{Chain, Engine, Picture, Renderer, Result, Size};

/// The share of the residual that a cause may leave, and one that leaves nothing to speak of. A wrong
/// one that merely helps leaves more.
const MOST_LEFT: [f64; 2] = [0.3, 0.6];

/// So many of the likeliest causes are judged in full.
const FINALISTS: usize = 3;

#[derive(Clone, Copy)]
pub(crate) enum Cause {
    Mistake(Mistake),
    Setting(Setting),
}

/// A render with a cause or with none, and what it leaves.
pub(crate) struct Verdict {
    pub trial: Trial,
    pub residual: Residual,
    pub cause: Option<Cause>,
}

pub(crate) struct Case<'a> {
    pub screenshot: &'a Screenshot,
    pub renderer: &'a mut Renderer,
    pub engine: Engine,
}

impl Case<'_> {
    /// The verdict on the chain itself, and on the cause that explains it, if one does. None if the
    /// screenshot does not show the result, even with a mistake.
    pub fn check(
        &mut self,
        chain: &Chain,
        source: Picture,
        size: Size,
    ) -> Result<Option<(Verdict, Option<Verdict>)>> {
        let source = Rc::new(source);
        let find = |judge: &mut Judge| judge.located(chain, &source, size);
        let mut ours = self.judge(None, find)?.map(|it| self.verdict(None, it)).transpose()?;
        let open =
            ours.as_ref().filter(|it| self.screenshot.is_rough && !it.residual.is_negligible);
        let whole = open.map(|it| {
            Trial::in_place(chain, &source, size, self.screenshot).unwrap_or(it.trial.clone())
        });
        if let Some(inner) = whole.and_then(|it| it.unframed(self.screenshot)) {
            ours = cheapest(ours.into_iter().chain([self.verdict(None, inner)?]), |it| {
                it.residual.rms
            });
        }
        let placed = ours.as_ref().map(|it| it.trial.clone());
        if ours.as_ref().is_some_and(|it| it.residual.is_negligible) {
            return Ok(ours.zip(Some(None)));
        }

        let mut suspects = Vec::new();
        for mistake in Mistake::all() {
            let cause = Cause::Mistake(mistake);
            let here = placed.clone().map(|it| self.judge(Some(cause), |judge| judge.scored(it)));
            let mut trials = Vec::from_iter(here.transpose()?);
            // These change the picture so much that it has to be looked for afresh.
            let moves = matches!(mistake, Mistake::UpsideDown | Mistake::GridOrigin);
            if moves || mistake == Mistake::ChannelOrder && placed.is_none() {
                trials.extend(self.judge(Some(cause), find)?);
            }
            let is_exact = trials.iter().any(Trial::is_exact);
            suspects.extend(trials.into_iter().reduce(Trial::or_better).map(|it| (cause, it)));
            if is_exact {
                break;
            }
        }
        let mut finalists = self.finalists(suspects)?;
        if let Some(placed) =
            placed.filter(|_| !finalists.iter().any(|it| it.residual.is_negligible))
        {
            // A search renders hundreds of times.
            let engine = std::mem::replace(&mut self.engine, Engine::Fast);
            // The filter that suited our render may have made up for a setting.
            let plain = Trial {
                scaling: Scaling::onto(placed.scaling.area, placed.size),
                ..placed.clone()
            };
            let settings = self.judge(None, |judge| other_settings(judge, &plain))?;
            self.engine = engine;
            finalists.extend(self.finalists(settings)?);
            finalists.push(self.verdict(Some(Cause::Mistake(Mistake::NEAREST[0])), placed)?);
        }

        let theirs = cheapest(finalists, |it| it.residual.rms);
        let ours = match (ours, &theirs) {
            (Some(ours), _) => ours,
            (None, Some(theirs)) => self.verdict(None, theirs.trial.clone())?,
            (None, None) => return Ok(None),
        };
        let most = |it: &Residual| MOST_LEFT[usize::from(it.is_negligible)] * ours.residual.rms;
        let theirs = theirs.filter(|it| it.residual.rms < most(&it.residual));
        Ok(Some((ours, theirs)))
    }

    /// Gives `work` a judge whose every render has the mistake, if the cause is one.
    fn judge<T>(&mut self, cause: Option<Cause>, work: impl FnOnce(&mut Judge) -> T) -> T {
        let mistake = if let Some(Cause::Mistake(it)) = cause { Some(it) } else { None };
        self.renderer.set_engine(mistake.map_or(self.engine, |_| Engine::Reference));
        let render = &mut |chain: &_, source: &_, size| match mistake {
            Some(mistake) => mistake.render(self.renderer, chain, source, size),
            None => self.renderer.render(chain, source, size),
        };
        work(&mut Judge { screenshot: self.screenshot, render })
    }

    fn verdict(&mut self, cause: Option<Cause>, trial: Trial) -> Result<Verdict> {
        let residual = if let Some(Cause::Mistake(Mistake::Nearest(_))) = cause {
            let draw = |it| self.judge(Some(Cause::Mistake(it)), |judge| judge.draw(&trial));
            let ways = Mistake::NEAREST.into_iter().map(draw).collect::<Result<Vec<_>>>()?;
            self.screenshot.residual(&ways, &trial.scaling)
        } else {
            self.judge(cause, |judge| judge.residual(&trial))?
        };
        Ok(Verdict { trial, residual, cause })
    }

    /// The scaling so far suited our render, so each finalist gets one that suits its own.
    fn finalists(&mut self, mut suspects: Vec<(Cause, Trial)>) -> Result<Vec<Verdict>> {
        suspects.sort_by(|a, b| a.1.error.total_cmp(&b.1.error));
        let judged = |(cause, trial)| {
            let setting = if let Cause::Setting(it) = cause { vec![it] } else { Vec::new() };
            let trial = self.judge(Some(cause), |judge| judge.polished(trial, &setting))?;
            self.verdict(Some(cause), trial)
        };
        suspects.into_iter().take(FINALISTS).map(judged).collect()
    }
}

/// Each parameter at the value that fits best, with the rest as they are.
fn other_settings(judge: &mut Judge, ours: &Trial) -> Result<Vec<(Cause, Trial)>> {
    let (mut suspects, screenshot) = (Vec::new(), judge.screenshot);
    for (at, effect) in ours.chain.effects.iter().enumerate() {
        for (param, _) in effect.settings().filter(|it| effect.overrider_of(it.0.name).is_none()) {
            let (name, mut best) = (param.name, judge.tuned(ours.clone(), &[(at, param.name)])?);
            let values = match param.kind {
                Kind::Choice(options) => options.iter().map(|it| Value::Choice(it)).collect(),
                Kind::Int(low, high) if name != "pixelSize" => {
                    (low..=high.min(32)).chain([high]).map(Value::Int).collect()
                }
                Kind::Ramp => {
                    let chain = ours.chain.effects[..at].iter().cloned().collect();
                    let before = judge.draw(&Trial { chain, ..ours.clone() })?;
                    let pairs = fit::Pairs::of_pictures(screenshot.overlay(&before, &ours.scaling));
                    Vec::from_iter(pairs.fit(effect).0.get(name))
                }
                _ => Vec::new(),
            };
            for value in values {
                let mut trial = ours.clone();
                trial.chain.effects[at].set(name, value)?;
                best = best.or_better(judge.scored(trial)?);
            }
            // Walls of two pitches line up only roughly, so theirs is measured and found afresh.
            let is_grid = ["pixelSize", "columns"].contains(&name);
            if let Some(pitch) = is_grid.then(|| fit::pitch_in(&screenshot.picture)).flatten() {
                let (columns, width) =
                    (ours.scaling.area.size[0] / pitch, ours.source.size().width);
                let value = if name == "columns" { columns } else { f64::from(width) / columns };
                let chain = judge.with(ours, &[((at, name), rounded(value, 1))])?.chain;
                best = judge
                    .located(&chain, &ours.source, ours.size)?
                    .into_iter()
                    .fold(best, Trial::or_better);
            }
            if best.chain != ours.chain {
                suspects.push((Cause::Setting((at, name)), best));
            }
        }
    }
    Ok(suspects)
}
