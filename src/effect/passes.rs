//! What an effect's file says beside its parameters.

use crate::Result;
use crate::plan::{Frame, Planner};

pub(crate) trait Passes {
    /// Its passes for the fast engine and for every export, from glsl/passes/.
    fn fast(&self, planner: &mut Planner) -> Result<()>;

    /// Its passes for the reference engine: a tutorial's shaders, where there is one.
    fn reference(&self, planner: &mut Planner, _frame: Frame) -> Result<()> {
        self.fast(planner)
    }

    /// Its part of a material, which is one pass.
    fn material(&self, planner: &mut Planner) -> Result<()> {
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

    /// Checks the rules between parameters, each of which is in its range.
    fn check(&self) -> Result<()> {
        Ok(())
    }

    /// The parameters that, once they are set, take the place of this one.
    fn overridden_by(&self, _parameter: &str) -> &'static [&'static str] {
        &[]
    }

    /// Its parameters that are in pixels of the source, other than a wall's pitch.
    #[cfg(feature = "cli")]
    fn lengths(&self) -> &'static [&'static str] {
        &[]
    }
}
