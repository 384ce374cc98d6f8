//! One picture that an effect must make, and how it came out.

use crate::difference::{error_at, exceeds};
use crate::geometry::places;
use crate::{Effect, Engine, Picture, Result};

/// A picture that an effect must make.
pub(super) struct Case {
    pub name: String,
    pub effect: Effect,
    pub source: Picture,
    pub expected: Picture,
    /// Whether a driver that filters as the stored pictures' did must be within one level.
    pub can_be_strict: bool,
    /// Whether the LED at a pixel may rightly fall on either of two steps.
    pub may_flip: Box<dyn Fn(u32, u32) -> bool>,
}

/// How one case came out. Errors are in levels.
pub(crate) struct Verdict {
    pub case: String,
    pub effect: &'static str,
    pub engine: Engine,
    pub max_error: f64,
    pub allowed: f64,
    /// Pixels over the allowance, in LEDs that may rightly fall on either of two steps.
    pub excused: u64,
    /// Why nothing was drawn, if so.
    pub failure: Option<String>,
}

impl Verdict {
    pub fn passes(&self) -> bool {
        self.failure.is_none() && !exceeds(self.max_error as f32, self.allowed)
    }
}

impl Case {
    pub fn judge(&self, actual: Result<Picture>, engine: Engine, strict: bool) -> Verdict {
        let allowed = if strict && self.can_be_strict { 1.0 } else { 2.0 };
        let (mut max_error, mut excused) = (0f64, 0);
        for (actual, (x, y)) in
            actual.iter().flat_map(|it| places(it.size()).map(move |at| (it, at)))
        {
            match error_at(actual, &self.expected, x, y) {
                error if exceeds(error, allowed) && !strict && (self.may_flip)(x, y) => {
                    excused += 1
                }
                error => max_error = max_error.max(error.into()),
            }
        }
        let (case, effect) = (self.name.clone(), self.effect.name());
        let failure = actual.err().map(|error| error.to_string());
        Verdict { case, effect, engine, max_error, allowed, excused, failure }
    }
}
