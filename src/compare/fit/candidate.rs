//! A chain that may have drawn a screenshot.

use std::rc::Rc;

use super::answer::Undetermined;
use crate::compare::judge::{Judge, Trial};
use crate::compare::loss::{Scaling, Screenshot};
use crate::compare::port::Port;
use crate::compare::search::{Scored, Setting, is_as_good, number};
use crate::compare::wall::Shot;
use crate::{Effect, Engine, Picture, Result};

/// On a CPU, the reference engine blurs in about a tenth of a second if the pixels times sigma are
/// no more than this.
const QUICK_BLUR: f64 = 3e6;

/// The handicap of a chain with more to tune, which fits any screenshot a little better.
pub(super) const MORE_EFFECTS: f64 = 1.07;

pub(super) struct Candidate {
    pub trial: Trial,
    pub undetermined: Vec<Undetermined>,
    pub burnt_out: Option<f64>,
}

/// A question, and what it takes to try answers to it.
pub(super) struct Study<'a> {
    pub judge: Judge<'a>,
    pub screenshot: Rc<Screenshot>,
    pub shot: &'a Shot,
    pub source: Option<&'a Rc<Picture>>,
    pub wanted: Option<&'a Effect>,
    pub engine: Option<Engine>,
    /// Whether the driver is a software one.
    pub on_cpu: bool,
}

impl Candidate {
    pub fn new(trial: Trial, undetermined: Vec<Undetermined>) -> Self {
        Self { trial, undetermined, burnt_out: None }
    }
}

impl Study<'_> {
    /// The engine that is as faithful as there is time for.
    pub fn engine_for(&self, port: &Port) -> Engine {
        let sigma: f64 =
            (0..port.chain.effects.len()).map(|at| number(&port.chain, (at, "sigma"))).sum();
        let is_slow = self.on_cpu && sigma * port.size.pixels() as f64 > QUICK_BLUR;
        self.engine.unwrap_or(if is_slow { Engine::Fast } else { Engine::Reference })
    }

    /// Whether `diff` would call it the same. Colours that were read from the LEDs, or the fast
    /// engine's blur, are not right to the pixel.
    pub fn explains(&mut self, trial: &Trial) -> Result<bool> {
        if self.source.is_none() || trial.port.blurs() && trial.is_exact() {
            return Ok(trial.is_exact());
        }
        self.judge.engine = self.engine_for(&trial.port);
        Ok(self.judge.verdict(trial)?.is_same(0.0))
    }

    /// A smaller dot that was scaled in light is much like a larger one that was not, so a search that
    /// ends in light is begun again without.
    pub fn polished(&mut self, trial: Trial, settings: &[Setting]) -> Result<Trial> {
        let best = self.judge.polished(trial, settings)?;
        if !best.loss.scaling.in_light {
            return Ok(best);
        }
        let loss = best.loss.with(Scaling { in_light: false, retouch: None, ..best.loss.scaling });
        let stored = self.judge.tuned(&Trial { loss, ..best.clone() }, settings)?;
        Ok(best.or_better(self.judge.polished(stored, settings)?))
    }

    /// Those of the settings that could as well be off by `reach`.
    pub fn unsure(
        &mut self,
        trial: &Trial,
        settings: &[Setting],
        reach: f64,
    ) -> Result<Vec<Undetermined>> {
        let best = Scored { chain: trial.port.chain.clone(), error: trial.error };
        let vague = self.judge.search(trial, |search| search.vague(&best, settings, reach))?;
        let why = "values a little way off fit as well";
        Ok(vague.into_iter().map(|(_, name)| Undetermined::serious(name, why)).collect())
    }
}

/// The first that is as good as the best, even if that left `handicap` times as much.
pub(super) fn plainest<T>(items: Vec<T>, handicap: f64, trial: impl Fn(&T) -> &Trial) -> Option<T> {
    let least = items.iter().map(|it| trial(it).error).min_by(f64::total_cmp)?;
    items.into_iter().find(|item| is_as_good(trial(item).error, handicap * least))
}
