//! Whether a screenshot is what a chain makes of a source, and if not, why.

mod mistakes;
mod settings;

pub(crate) use self::mistakes::{Curve, Mistake};
use self::settings::other_settings;
use super::cheapest;
use super::judge::Judge;
use super::lossy::{Residual, Screenshot};
use super::trial::{Setting, Trial};
use crate::{Chain, Engine, Picture, Rect, Renderer, Result, Size};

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

/// The verdict on the chain itself, and on the cause that explains it, if one does.
type Verdicts = (Verdict, Option<Verdict>);

pub(crate) struct Case<'a> {
    pub screenshot: &'a Screenshot,
    pub renderer: &'a mut Renderer,
    pub engine: Engine,
}

impl Case<'_> {
    /// None if the screenshot does not show the result, even with a mistake.
    pub fn check(&mut self, chain: Chain, source: Picture, size: Size) -> Result<Option<Verdicts>> {
        let unplaced = Trial::new(chain, &source.into(), size, Rect::from(size).into());
        let ours = self.verdict_on(&unplaced)?;
        if ours.as_ref().is_some_and(|it| it.residual.is_negligible) {
            return Ok(ours.zip(Some(None)));
        }
        let placed = ours.as_ref().map(|it| &it.trial);
        let mut finalists = self.mistakes(&unplaced, placed)?;
        let is_open = !finalists.iter().any(|it| it.residual.is_negligible);
        if let Some(placed) = placed.filter(|_| is_open) {
            // A search renders hundreds of times.
            let engine = std::mem::replace(&mut self.engine, Engine::Fast);
            let settings = self.judge(None, |judge| other_settings(judge, placed))?;
            self.engine = engine;
            finalists.extend(self.finalists(settings)?);
            finalists
                .push(self.verdict(Some(Cause::Mistake(Mistake::NEAREST[0])), placed.clone())?);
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

    /// On the chain as it is. A source that is a screenshot may have a frame too.
    fn verdict_on(&mut self, unplaced: &Trial) -> Result<Option<Verdict>> {
        let Some(trial) = self.judge(None, |it| it.located(unplaced.clone()))? else {
            return Ok(None);
        };
        let (whole, screenshot) = (self.verdict(None, trial)?, self.screenshot);
        let rough = screenshot.in_place(unplaced.size).map_or(&whole.trial, |_| unplaced);
        let may_be_framed = screenshot.is_rough && !whole.residual.is_negligible;
        let inner = may_be_framed.then(|| rough.unframed(screenshot)).flatten();
        let inner = inner.map(|it| self.verdict(None, it)).transpose()?;
        Ok(cheapest([whole].into_iter().chain(inner), |it| it.residual.rms))
    }

    /// The likeliest few.
    fn mistakes(&mut self, unplaced: &Trial, placed: Option<&Trial>) -> Result<Vec<Verdict>> {
        let mut suspects: Vec<(Cause, Trial)> = Vec::new();
        for mistake in Mistake::all() {
            if suspects.iter().any(|it| it.1.is_exact()) {
                break;
            }
            // These change the picture so much that it has to be looked for afresh.
            let is_lost = matches!(mistake, Mistake::UpsideDown | Mistake::GridOrigin)
                || mistake == Mistake::ChannelOrder && placed.is_none();
            let best = self.judge(Some(Cause::Mistake(mistake)), |judge| {
                let here = placed.map(|it| judge.scored(it.clone())).transpose()?;
                let afresh = if is_lost { judge.located(unplaced.clone())? } else { None };
                Result::Ok(here.into_iter().chain(afresh).reduce(Trial::or_better))
            });
            suspects.extend(best?.map(|it| (Cause::Mistake(mistake), it)));
        }
        self.finalists(suspects)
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
