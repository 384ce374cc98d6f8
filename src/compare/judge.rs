//! Rendering a trial to see how well it explains a screenshot, and tuning it until it does.

use super::lossy::{Residual, Screenshot};
use super::solve::{Unknown, least_squares};
use super::trial::{Setting, Trial};
use super::{flips, rounded};
use crate::effect::Kind;
use crate::{Chain, Picture, Result, Size};

/// Draws a chain for real.
pub(crate) type Render<'a> = &'a mut dyn FnMut(&Chain, &Picture, Size) -> Result<Picture>;

/// Any driver can draw a picture with sides this long.
const SAFE_SIDE: u32 = 4096;

/// Polishing stops after a round that leaves more than this share of the error.
const STALLED: f64 = 0.7;

pub(super) struct Judge<'a> {
    pub screenshot: &'a Screenshot,
    pub render: Render<'a>,
}

impl Judge<'_> {
    pub fn draw(&mut self, trial: &Trial) -> Result<Picture> {
        (self.render)(&trial.chain, &trial.source, trial.size)
    }

    pub fn scored(&mut self, trial: Trial) -> Result<Trial> {
        Ok(Trial { error: self.screenshot.error(&self.draw(&trial)?, &trial.scaling), ..trial })
    }

    /// Looks for its render anywhere in the screenshot.
    pub fn located(&mut self, trial: Trial) -> Result<Option<Trial>> {
        // A lossless wall of our size is a port's own output. To move it would hide a shifted grid.
        let is_output = trial.chain.wall().is_some() && !self.screenshot.is_compressed();
        if let Some(scaling) = self.screenshot.in_place(trial.size).filter(|_| is_output) {
            return self.scored(Trial { scaling, ..trial }).map(Some);
        }
        let (ours, size) = (self.draw(&trial)?, trial.size);
        let Some(rough) = self.screenshot.find(&ours)? else { return Ok(None) };
        let scaling = self.screenshot.settle(&ours, rough);
        let best = self.at_best_size(Trial { scaling, ..trial })?;
        Ok(Some(if best.size == size { best } else { self.settled(best)? }))
    }

    /// A wall may have been drawn as large as it is shown, or more finely and then scaled down.
    pub fn at_best_size(&mut self, trial: Trial) -> Result<Trial> {
        let (area, mut best) = (trial.scaling.area, self.scored(trial)?);
        let is_copy = self.screenshot.is_copy(&best.scaling);
        for size in [area.whole_size(), area.whole_size().scaled(2.0)] {
            let is_new = size != best.size && size.width.max(size.height) <= SAFE_SIDE;
            if is_new && !is_copy && !best.is_exact() {
                let other = Trial::new(best.chain.clone(), &best.source, size, area);
                best = best.or_better(self.scored(other)?);
            }
        }
        Ok(best)
    }

    /// With the scaling that suits it best.
    pub fn settled(&mut self, trial: Trial) -> Result<Trial> {
        let ours = self.draw(&trial)?;
        let scaling = self.screenshot.settle(&ours, trial.scaling);
        let error = self.screenshot.error(&ours, &scaling);
        Ok(Trial { scaling, error, ..trial.clone() }.or_better(trial))
    }

    /// With up to four settings at the nearest values that fit best, in round numbers.
    pub fn tuned(&mut self, trial: Trial, settings: &[Setting]) -> Result<Trial> {
        let unknown = |i: usize| {
            let &(at, name) = settings.get(i)?;
            let kind = trial.chain.effects[at].param(name).ok()?.kind;
            let (Kind::Float(low, high), value) = (kind, trial.number((at, name))) else {
                return None;
            };
            Some(Unknown::new(value, [low.into(), high.into()], 0.01 * value.max(1.0)))
        };
        let unknowns: [_; 4] = std::array::from_fn(|i| unknown(i).unwrap_or(Unknown::pinned(0.0)));
        let with = |values: [f64; 4]| {
            let mut new = trial.clone();
            for i in (0..4).filter(|&i| unknowns[i].step > 0.0) {
                new.chain.effects[settings[i].0].set_nearest(settings[i].1, values[i] as f32)?;
            }
            // Some break a rule between them, such as a `minInput` over `maxInput`.
            Result::Ok(if new.chain.check().is_ok() { new } else { trial.clone() })
        };
        let (scaling, mut failure) = (&trial.scaling, Ok(()));
        let (values, _) = least_squares(unknowns, |values| {
            let ours = with(values).and_then(|it| self.draw(&it)).map_err(|it| failure = Err(it));
            ours.map_or(Vec::new(), |ours| self.screenshot.errors(&ours, scaling, scaling))
        });
        failure?;
        let [round, fine] = [2, 3].map(|decimals| with(values.map(|it| rounded(it, decimals))));
        let (round, fine) = (self.scored(round?)?, self.scored(fine?)?);
        Ok(if round.is_as_good_as(&fine) { round } else { fine })
    }

    /// Settled and tuned in turn, for as long as that helps.
    pub fn polished(&mut self, trial: Trial, settings: &[Setting]) -> Result<Trial> {
        let mut best = self.scored(trial)?;
        while !best.is_exact() {
            let settled = self.settled(best.clone())?;
            let better = self.tuned(settled, settings)?;
            if better.error > STALLED * best.error {
                return Ok(if best.is_as_good_as(&better) { best } else { better });
            }
            best = better;
        }
        Ok(best)
    }

    /// Over the whole region, and with LEDs that may flip excused.
    pub fn residual(&mut self, trial: &Trial) -> Result<Residual> {
        let mut ours = vec![self.draw(trial)?];
        let residual = self.screenshot.residual(&ours, &trial.scaling);
        if !residual.is_negligible {
            ours.extend(flips::bounds(trial, self.render)?);
        }
        Ok(if ours.len() > 1 { self.screenshot.residual(&ours, &trial.scaling) } else { residual })
    }
}
