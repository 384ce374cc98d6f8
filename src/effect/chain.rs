//! A list of effects.

use super::Effect;
use crate::plan::{Fusion, Plan, Planner};
use crate::{Error, Result, limits};

/// Effects to apply one after another. An empty chain copies the picture.
///
/// ```
/// use ledwall::Chain;
/// use ledwall::effect::{Billboard3, Bloom};
///
/// let chain = Chain::new().then(Billboard3::default().pixel_size(6)).then(Bloom::default());
/// assert_eq!(chain.effects[0], "billboard3:pixelSize=6".parse()?);
/// # Ok::<(), ledwall::Error>(())
/// ```
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Chain {
    /// The effects, in the order they are applied.
    pub effects: Vec<Effect>,
}

impl Chain {
    /// A chain of no effects.
    pub fn new() -> Self {
        Self::default()
    }

    /// This chain with one more effect at its end.
    #[must_use]
    pub fn then(mut self, effect: impl Into<Effect>) -> Self {
        self.effects.push(effect.into());
        self
    }

    /// Checks the chain's length and every value's range, as drawing and saving do.
    pub fn check(&self) -> Result<()> {
        if self.effects.len() > limits::CHAIN_LENGTH {
            return Err(Error::Limit(format!(
                "a chain of {} effects is over the limit of {}",
                self.effects.len(),
                limits::CHAIN_LENGTH
            )));
        }
        self.effects.iter().try_for_each(Effect::check)
    }

    /// Its passes. Effects before the first wall run at the source's size, and the wall is drawn
    /// at the output's. A chain with no wall is resized first.
    pub(crate) fn plan(&self, mut planner: Planner) -> Result<Plan> {
        self.check()?;
        if !self.effects.iter().any(Effect::is_wall) {
            planner.resize();
        }
        for (index, effect) in self.effects.iter().enumerate() {
            planner.begin(
                index,
                effect.settings().map(|(param, value)| (param.name, value.uniform())),
            );
            match (planner.fusion, planner.frame) {
                (Fusion::None, Some(frame)) => effect.passes().reference(&mut planner, frame)?,
                (Fusion::Material, _) => effect.passes().material(&mut planner)?,
                _ => effect.passes().fast(&mut planner)?,
            }
        }
        Ok(planner.finish())
    }
}

impl FromIterator<Effect> for Chain {
    fn from_iter<I: IntoIterator<Item = Effect>>(effects: I) -> Self {
        Self { effects: effects.into_iter().collect() }
    }
}
