//! Levels, from week 4 of the post-processing blog.

use super::Kind::Float;
use super::Passes;
use crate::plan::{Cost, Frame, Pass, Planner};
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
    fn fast(&self, planner: &mut Planner) -> Result<()> {
        let no_gamma = planner.frame.is_some() && self.gamma == 1.0;
        let pass = Pass::new("levels", LEVELS).shortcut_if(no_gamma, "NO_GAMMA");
        planner.map_channels(pass, Cost::OverALookup);
        Ok(())
    }

    fn reference(&self, planner: &mut Planner, _: Frame) -> Result<()> {
        planner.recolor(Pass::new("levels", tutorial::LEVELS));
        Ok(())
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
