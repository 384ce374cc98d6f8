//! What an effect's file says beside its parameters.

use crate::plan::{Pass, Planner, Sizes};
use crate::{Result, Size};

/// In each list, the last pass writes the effect's result.
pub(crate) trait Passes: super::Parameters {
    /// Its passes for the reference engine: a tutorial's shaders, where there is one.
    fn reference(&self, planner: &Planner) -> Result<Vec<Pass>> {
        self.fast(planner)
    }

    /// Its passes for the fast engine and for every export, from glsl/passes/.
    fn fast(&self, planner: &Planner) -> Result<Vec<Pass>>;

    /// Its part of a material, in which all passes are fused into one.
    fn material(&self, planner: &Planner) -> Result<Vec<Pass>> {
        self.fast(planner)
    }

    /// Whether it spreads light between pixels, which a material cannot.
    fn blurs(&self) -> bool {
        false
    }

    /// Whether it turns a picture into a wall of LEDs, which is opaque and sharp at any size.
    fn is_wall(&self) -> bool {
        false
    }

    /// The size that a wall must be drawn at, if the output is smaller, for none of it to be skipped.
    fn least_size(&self, sizes: Sizes) -> Size {
        sizes.source
    }

    /// Checks the rules between parameters, each of which is in its range.
    fn check(&self) -> Result<()> {
        Ok(())
    }

    /// The parameters that, once they are set, take the place of this one.
    fn overridden_by(&self, _parameter: &str) -> &'static [&'static str] {
        &[]
    }
}
