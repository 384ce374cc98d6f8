//! A list of effects.

use super::{Effect, Passes, support};
use crate::plan::{Host, Pass, Plan, Planner, Settings, Sizes, fuse};
use crate::{Error, Result, Size, limits};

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

    /// The reference engine's passes: one for each step of the tutorials.
    pub(crate) fn reference_plan(&self, host: Host) -> Result<Plan> {
        self.plan(host, false, |effect, planner| effect.reference(planner))
    }

    /// The passes of the fast engine and of the exports.
    pub(crate) fn fast_plan(&self, host: Host) -> Result<Plan> {
        let plan = self.plan(host, true, |effect, planner| match host.is_material {
            true => effect.material(planner),
            false => effect.fast(planner),
        })?;
        Ok(fuse(plan, &host))
    }

    /// Effects before the first wall run at the source's size, and the wall is drawn at the
    /// output's. A chain with no wall is resized first. See [`support::import`] for `either_way_up`.
    fn plan(
        &self,
        host: Host,
        either_way_up: bool,
        passes_of: impl Fn(&dyn Passes, &Planner) -> Result<Vec<Pass>>,
    ) -> Result<Plan> {
        self.check()?;
        let sizes = Sizes { output: self.drawn_size(&host), ..host.sizes };
        let (mut planner, none) = (Planner::new(Host { sizes, ..host }), Settings::default());
        planner.add(support::import(&planner, either_way_up), &none)?;
        if !self.effects.iter().any(Effect::is_wall) {
            planner.add(support::resize(&planner), &none)?;
        }
        for (index, effect) in self.effects.iter().enumerate() {
            let values = effect.settings().map(|(param, value)| (param.name, value.uniform()));
            let settings = Settings { effect: index, values: values.collect() };
            planner.add(passes_of(effect.inner(), &planner)?, &settings)?;
        }
        // `led` filters itself in linear light, so what is left to do must match that.
        let last_wall = self.effects.iter().rfind(|effect| effect.is_wall());
        let in_linear_light = matches!(last_wall, Some(Effect::Led(_)));
        planner.add(support::reduce(&planner, host.sizes.output, in_linear_light), &none)?;
        planner.add(support::copy_if_no_pass(&planner), &none)?;
        Ok(planner.finish())
    }

    /// The output's size, or more where effects would skip pixels at that. Their result is then
    /// reduced.
    fn drawn_size(&self, host: &Host) -> Size {
        let Sizes { source, output } = host.sizes;
        if !host.reduces {
            return output;
        }
        let larger = |a: Size, b: Size| Size::new(a.width.max(b.width), a.height.max(b.height));
        let walls = self.effects.iter().filter(|effect| effect.is_wall());
        let least = walls.map(|wall| wall.inner().least_size(host.sizes)).reduce(larger);
        larger(output, least.unwrap_or(source))
    }
}

impl FromIterator<Effect> for Chain {
    fn from_iter<I: IntoIterator<Item = Effect>>(effects: I) -> Self {
        Self { effects: effects.into_iter().collect() }
    }
}
