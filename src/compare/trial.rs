//! Rendering a chain to see how well it explains a screenshot, and tuning it until it does.

use std::rc::Rc;

use super::lossy::{Residual, Scaling, Screenshot};
use super::resample::Area;
use super::solve::{Unknown, least_squares};
use super::{best_run, crop, flips, median, rounded};
use crate::difference::error_at;
use crate::effect::Kind;
use crate::{Chain, Picture, Rect, Result, Size};

/// Draws a chain for real.
pub(crate) type Render<'a> = &'a mut dyn FnMut(&Chain, &Picture, Size) -> Result<Picture>;

/// An effect's place in a chain, and the name of one of its parameters.
pub(crate) type Setting = (usize, &'static str);

/// The error in levels that rounding to 8 bits may leave, and that a quick blur may.
const ROUNDING: [f64; 2] = [0.35, 1.0];

/// Levels by which a typical pixel of a frame may differ between two JPEGs.
const UNCHANGED: f64 = 4.0;

/// A render of this size is laid on the screenshot.
#[derive(Clone)]
pub(crate) struct Trial {
    pub chain: Chain,
    pub source: Rc<Picture>,
    pub size: Size,
    pub scaling: Scaling,
    /// See [`Screenshot::error`].
    pub error: f64,
}

impl Trial {
    pub(super) fn new(chain: Chain, source: &Rc<Picture>, size: Size, area: Area) -> Self {
        Self {
            chain,
            source: source.clone(),
            size,
            scaling: Scaling::onto(area, size),
            error: f64::MAX,
        }
    }

    pub(super) fn blurs(&self) -> bool {
        self.chain.effects.iter().any(|effect| effect.inner().blurs())
    }

    /// Whether a search need go no further.
    pub(super) fn is_exact(&self) -> bool {
        self.error <= ROUNDING[usize::from(self.blurs())]
    }

    /// None unless the screenshot has its size.
    pub(super) fn in_place(
        chain: &Chain,
        source: &Rc<Picture>,
        size: Size,
        screenshot: &Screenshot,
    ) -> Option<Self> {
        (size == screenshot.picture.size())
            .then(|| Self::new(chain.clone(), source, size, Rect::from(size).into()))
    }

    /// Zero if the chain has no such setting.
    pub(super) fn number(&self, (at, name): Setting) -> f64 {
        self.chain.effects.get(at).and_then(|effect| effect.number(name)).unwrap_or(0.0).into()
    }

    /// A source may be a screenshot too, and then its frame is no part of the effect. This leaves out
    /// the outer lines that are the same in both, if there are any.
    pub(super) fn unframed(&self, screenshot: &Screenshot) -> Option<Self> {
        let [before, after] = screenshot.overlay(&self.source, &self.scaling);
        let sides = [after.size().width, after.size().height];
        let [columns, rows] = [0, 1].map(|i| {
            let error = |at, other| {
                if i == 0 {
                    error_at(&before, &after, at, other)
                } else {
                    error_at(&before, &after, other, at)
                }
            };
            let line = |at| median((0..sides[1 - i]).map(|other| error(at, other).into()));
            let (changed, _) =
                best_run((0..sides[i]).map(|at| (line(at) - UNCHANGED).min(UNCHANGED)));
            // Scaling mixes the frame into the lines beside it.
            changed.start + 2..changed.end.saturating_sub(2)
        });
        let inner = Rect::new(
            columns.start as i32,
            rows.start as i32,
            columns.len() as u32,
            rows.len() as u32,
        );
        let is_framed =
            (after.size().pixels() / 2..).contains(&inner.size.pixels()) && inner.x + inner.y > 4;
        let Rect { x, y, .. } = screenshot.region(&self.scaling);
        let area = Rect { x: x + inner.x, y: y + inner.y, ..inner }.into();
        is_framed
            .then(|| Self::new(self.chain.clone(), &crop(&before, inner).into(), inner.size, area))
    }

    /// Whether the screenshot gives no reason to prefer `other`.
    pub(super) fn is_as_good_as(&self, other: &Self) -> bool {
        self.error <= 1.1 * other.error + 0.03
    }

    pub(super) fn or_better(self, other: Self) -> Self {
        if other.error < self.error { other } else { self }
    }
}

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

    /// The same with these settings, or the nearest that are allowed.
    pub fn with(&mut self, trial: &Trial, settings: &[(Setting, f64)]) -> Result<Trial> {
        let trial = Trial { chain: changed(&trial.chain, settings)?, ..trial.clone() };
        self.scored(trial)
    }

    /// Looks for a render of this size in the screenshot.
    pub fn located(
        &mut self,
        chain: &Chain,
        source: &Rc<Picture>,
        size: Size,
    ) -> Result<Option<Trial>> {
        // A port's own output. Moving it would hide a grid that is out of place.
        let is_output = chain.wall().is_some() && !self.screenshot.is_compressed();
        if let Some(trial) =
            Trial::in_place(chain, source, size, self.screenshot).filter(|_| is_output)
        {
            return self.scored(trial).map(Some);
        }
        let ours = (self.render)(chain, source, size)?;
        let Some(rough) = self.screenshot.find(&ours)? else { return Ok(None) };
        let scaling = self.screenshot.settle(&ours, rough);
        let best = self.at_best_size(Trial {
            scaling,
            ..Trial::new(chain.clone(), source, size, scaling.area)
        })?;
        Ok(Some(if best.size == size { best } else { self.settled(best)? }))
    }

    /// A wall may have been drawn as large as it is shown, or more finely and then scaled down.
    pub fn at_best_size(&mut self, trial: Trial) -> Result<Trial> {
        let (area, mut best) = (trial.scaling.area, self.scored(trial)?);
        let shown = area.whole_size();
        let is_copy = best.scaling.kernel.is_none() && !self.screenshot.is_compressed();
        for size in [shown, shown.scaled(2.0)] {
            if !is_copy
                && !best.is_exact()
                && size != best.size
                && size.width.max(size.height) <= 4096
            {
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
        Ok(Trial { scaling, error: self.screenshot.error(&ours, &scaling), ..trial.clone() }
            .or_better(trial))
    }

    /// With up to six settings at the nearest values that fit best, in round numbers.
    pub fn tuned(&mut self, trial: Trial, settings: &[Setting]) -> Result<Trial> {
        let unknown = |&(at, name): &Setting| {
            let effect = trial.chain.effects.get(at)?;
            let Kind::Float(low, high) = effect.param(name).ok()?.kind else { return None };
            let value = effect.number(name)?.into();
            Some(Unknown::new(value, [low.into(), high.into()], 0.01 * f64::max(value, 1.0)))
        };
        let unknowns: [_; 6] = std::array::from_fn(|i| {
            settings.get(i).and_then(unknown).unwrap_or(Unknown::pinned(0.0))
        });
        let paired = |values: [f64; 6]| Vec::from_iter(settings.iter().copied().zip(values));
        let mut failure = Ok(());
        let (values, _) = least_squares(unknowns, |values| {
            let chain = changed(&trial.chain, &paired(values));
            let ours = chain.and_then(|chain| (self.render)(&chain, &trial.source, trial.size));
            let errors =
                ours.map(|ours| self.screenshot.errors(&ours, &trial.scaling, &trial.scaling));
            errors.map_err(|error| failure = Err(error)).unwrap_or_default()
        });
        failure?;
        let [round, fine] =
            [2, 3].map(|decimals| paired(values.map(|value| rounded(value, decimals))));
        let (round, fine) = (self.with(&trial, &round)?, self.with(&trial, &fine)?);
        Ok(if round.is_as_good_as(&fine) { round } else { fine })
    }

    /// Settled and tuned in turn, for as long as that helps.
    pub fn polished(&mut self, trial: Trial, settings: &[Setting]) -> Result<Trial> {
        let mut best = self.scored(trial)?;
        while !best.is_exact() {
            let settled = self.settled(best.clone())?;
            let better = self.tuned(settled, settings)?;
            if better.error > 0.7 * best.error {
                return Ok(if best.is_as_good_as(&better) { best } else { better });
            }
            best = better;
        }
        Ok(best)
    }

    /// Over the whole region, and with LEDs that may flip excused.
    pub fn residual(&mut self, trial: &Trial) -> Result<Residual> {
        let ours = self.draw(trial)?;
        let residual = self.screenshot.residual(std::slice::from_ref(&ours), &trial.scaling);
        if residual.is_negligible {
            return Ok(residual);
        }
        Ok(match flips::bounds(trial, self.render)? {
            Some([low, high]) => self.screenshot.residual(&[ours, low, high], &trial.scaling),
            None => residual,
        })
    }
}

/// Settings that break a rule between them, such as a `minInput` over `maxInput`, are passed over.
fn changed(chain: &Chain, settings: &[(Setting, f64)]) -> Result<Chain> {
    let mut new = chain.clone();
    for &((at, name), value) in settings {
        new.effects.get_mut(at).map(|effect| effect.set_nearest(name, value as f32)).transpose()?;
    }
    Ok(if new.check().is_ok() { new } else { chain.clone() })
}
