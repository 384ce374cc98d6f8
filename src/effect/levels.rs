//! Levels, from week 4 of the post-processing blog.

use super::Kind::Float;
use super::Passes;
use crate::plan::{Pass, PassKind, Planner};
use crate::shader::{File, embed, tutorial};
use crate::{Error, Result};

const LEVELS: File = embed!("passes/levels.glsl");

effect! {
    /// Stretches a range of input, bends it by a gamma and fits it into a range of output.
    Levels "levels" {
        /// Input black point: this and anything darker becomes minOutput.
        min_input "minInput": f32 = 0.0, Float(0.0, 1.0), 0.0..=0.6;
        /// Input white point, above minInput: this and anything brighter becomes maxOutput.
        max_input "maxInput": f32 = 1.0, Float(0.0, 1.0), 0.4..=1.0;
        /// Above 1 lifts the middle tones, below 1 sinks them.
        gamma "gamma": f32 = 1.0, Float(0.01, 10.0), 0.2..=5.0;
        /// What the black point becomes.
        min_output "minOutput": f32 = 0.0, Float(0.0, 1.0), 0.0..=0.7;
        /// What the white point becomes. Below minOutput, the picture is inverted.
        max_output "maxOutput": f32 = 1.0, Float(0.0, 1.0), 0.3..=1.0;
    }
}

impl Passes for Levels {
    fn reference(&self, planner: &Planner) -> Result<Vec<Pass>> {
        Ok(vec![planner.color_pass("levels", tutorial::LEVELS)])
    }

    fn fast(&self, planner: &Planner) -> Result<Vec<Pass>> {
        let no_gamma = planner.host.fixed_parameters && self.gamma == 1.0;
        let pass = planner.color_pass("levels", LEVELS).variant_if(no_gamma, "NO_GAMMA");
        Ok(vec![pass.of_kind(PassKind::PerChannel { costly: true })])
    }

    /// The shader divides by the width of the input range, and takes a power of the quotient.
    fn check(&self) -> Result<()> {
        if self.max_input - self.min_input >= 1e-6 {
            return Ok(());
        }
        Err(Error::Invalid(format!(
            "minInput ({}) must be below maxInput ({})",
            self.min_input, self.max_input
        )))
    }
}
