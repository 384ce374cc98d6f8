//! Changing a chain's settings until it leaves the least error.

use super::numbers::{rms, rounded};
use super::solve::{Unknown, least_squares, rough_least_squares};
use crate::effect::{Kind, Value};
use crate::{Chain, Result};

/// An effect's place in a chain, and the name of one of its parameters.
pub(super) type Setting = (usize, &'static str);

/// Numbers that are tuned at once. `levels` has so many.
const MOST_SETTINGS: usize = 5;

/// Slopes are measured over this much, which changes an 8-bit picture by a level or two. A value over
/// 1, such as a sigma, takes the second as a share of itself. A fine search takes a fifth of each.
const STEP: (f64, f64) = (0.01, 0.05);
const FINER: f64 = 0.2;

/// Whole numbers are tried over their usual range, but only up to this. Then comes the largest.
const MOST_COUNTED: u32 = 32;

/// An error is as good as another if it is under this many times that, plus so many levels.
const AS_GOOD: (f64, f64) = (1.03, 0.05);

/// A round number may add so many levels of error to what there is.
const ROUNDING: f64 = 0.3;

/// Whether a screenshot gives no reason to prefer what leaves the `other` error.
pub(super) fn is_as_good(error: f64, other: f64) -> bool {
    error <= AS_GOOD.0 * other + AS_GOOD.1
}

#[derive(Clone)]
pub(super) struct Scored {
    pub chain: Chain,
    /// The root mean square of the errors.
    pub error: f64,
}

pub(super) struct Search<'a> {
    /// Draws a chain, and says how far off that is, in levels.
    pub errors: &'a mut dyn FnMut(&Chain) -> Result<Vec<f64>>,
    /// Whether that is exact and cheap, so that it pays to go on to the last decimal.
    pub is_fine: bool,
}

impl Search<'_> {
    pub fn scored(&mut self, chain: Chain) -> Result<Scored> {
        Ok(Scored { error: rms((self.errors)(&chain)?), chain })
    }

    /// With these settings at the nearest values that fit best, as far as they are floats.
    pub fn tuned(&mut self, chain: &Chain, settings: &[Setting]) -> Result<Scored> {
        let share = if self.is_fine { FINER } else { 1.0 };
        let unknown = |i: usize| {
            let (value, bounds) = float(chain, *settings.get(i)?)?;
            Some(Unknown::new(
                value,
                bounds,
                share * if value > 1.0 { STEP.1 * value } else { STEP.0 },
            ))
        };
        let unknowns: [_; MOST_SETTINGS] =
            std::array::from_fn(|i| unknown(i).unwrap_or(Unknown::pinned(0.0)));
        let of = |values: [f64; MOST_SETTINGS]| {
            let free = settings.iter().zip(values).filter(|it| float(chain, *it.0).is_some());
            with(chain, free.map(|(&setting, value)| (setting, value)))
        };
        let (is_fine, mut count, mut failure) = (self.is_fine, 1, Ok(()));
        let errors = |values| {
            let errors = (self.errors)(&of(values)).map_err(|it| failure = Err(it));
            errors.inspect(|it| count = it.len().max(1)).unwrap_or_default()
        };
        let (values, cost) = match is_fine {
            true => least_squares(unknowns, errors),
            false => rough_least_squares(unknowns, errors),
        };
        failure.map(|()| Scored { chain: of(values), error: (cost / count as f64).sqrt() })
    }

    /// With these settings to two decimals if that does as well, and else to three.
    pub fn rounded(&mut self, chain: &Chain, settings: &[Setting]) -> Result<Scored> {
        let to = |decimals| {
            let round = |&it: &Setting| Some((it, rounded(float(chain, it)?.0, decimals)));
            with(chain, settings.iter().filter_map(round))
        };
        let (round, fine) = (self.scored(to(2))?, self.scored(to(3))?);
        Ok(if round.error <= fine.error.hypot(ROUNDING) { round } else { fine })
    }

    /// With one setting at this value and the others tuned again, if that is as good as `best`.
    pub fn pinned(
        &mut self,
        best: &Scored,
        (setting, value): (Setting, f64),
        others: &[Setting],
    ) -> Result<Option<Chain>> {
        let chain = with(&best.chain, [(setting, value)]);
        if float(&chain, setting).is_none_or(|it| it.0 as f32 != value as f32) {
            return Ok(None);
        }
        let others: Vec<_> = others.iter().copied().filter(|&it| it != setting).collect();
        let other = self.tuned(&chain, &others)?;
        Ok(is_as_good(other.error, best.error).then_some(other.chain))
    }

    /// The settings that could as well be off by `reach`, or by that share of a value over 1, and those
    /// that make up for them.
    pub fn vague(
        &mut self,
        best: &Scored,
        settings: &[Setting],
        reach: f64,
    ) -> Result<Vec<Setting>> {
        let mut others = Vec::new();
        for &setting in settings {
            let Some((value, _)) = float(&best.chain, setting) else { continue };
            for other in [-reach, reach].map(|by| value + by * value.max(1.0)) {
                others.extend(self.pinned(best, (setting, other), settings)?);
            }
        }
        let is_vague = |&setting: &Setting| {
            let Some((value, _)) = float(&best.chain, setting) else { return false };
            let half = reach * value.max(1.0) / 2.0;
            others.iter().any(|other| (number(other, setting) - value).abs() > half)
        };
        Ok(settings.iter().copied().filter(is_vague).collect())
    }

    /// With one setting of any kind at the value that fits best.
    pub fn best(&mut self, start: Scored, (at, name): Setting) -> Result<Scored> {
        let param = start.chain.effects[at].param(name)?;
        let usual = param.usual.as_ref().map_or(MOST_COUNTED, |it| *it.end() as u32);
        let values: Vec<_> = match param.kind {
            Kind::Float(..) => return self.tuned(&start.chain, &[(at, name)]),
            Kind::Choice(options) => options.iter().map(|it| Value::Choice(it)).collect(),
            Kind::Int(low, high) => {
                let largest = (high > MOST_COUNTED).then_some(high);
                (low..=usual.min(MOST_COUNTED)).chain(largest).map(Value::Int).collect()
            }
            _ => Vec::new(),
        };
        let (mut best, mut chain, mut first) = (start.clone(), start.chain, None);
        for (tried, value) in values.into_iter().enumerate() {
            chain.effects[at].set(name, value)?;
            let other = self.scored(chain.clone())?;
            // As with a seed that nothing uses, three values that draw alike stand for all.
            first = first.or((tried == 0).then_some(other.error)).filter(|&it| it == other.error);
            if other.error < best.error {
                best = other;
            }
            if first.is_some() && tried == 2 {
                break;
            }
        }
        Ok(best)
    }
}

/// Its value and its bounds, if it is a float.
fn float(chain: &Chain, (at, name): Setting) -> Option<(f64, [f64; 2])> {
    let effect = chain.effects.get(at)?;
    let Kind::Float(low, high) = effect.param(name).ok()?.kind else { return None };
    Some((effect.number(name)?.into(), [low.into(), high.into()]))
}

/// It stays as it is if the values break a rule between them, such as a `minInput` over `maxInput`.
pub(super) fn with(chain: &Chain, values: impl IntoIterator<Item = (Setting, f64)>) -> Chain {
    let mut new = chain.clone();
    let set = |((at, name), value): (Setting, f64)| new.effects[at].set_nearest(name, value as f32);
    let is_sound = values.into_iter().try_for_each(set).is_ok() && new.check().is_ok();
    if is_sound { new } else { chain.clone() }
}

/// Zero if the chain has no such setting.
pub(super) fn number(chain: &Chain, (at, name): Setting) -> f64 {
    chain.effects.get(at).and_then(|effect| effect.number(name)).unwrap_or(0.0).into()
}
