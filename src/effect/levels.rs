//! Levels, from week 4 of the post-processing blog.

use super::Kind::Float;
use crate::{Error, Result};

effect! {
    /// Stretches a range of input, bends it by a gamma and fits it into a range of output.
    Levels "levels" {
        /// Input black point: this and anything darker becomes minOutput.
        min_input "minInput": f32 = 0.0, Float(0.0, 1.0);
        /// Input white point, above minInput: this and anything brighter becomes maxOutput.
        max_input "maxInput": f32 = 1.0, Float(0.0, 1.0);
        /// Above 1 lifts the middle tones, below 1 sinks them.
        gamma "gamma": f32 = 1.0, Float(0.01, 10.0);
        /// What the black point becomes.
        min_output "minOutput": f32 = 0.0, Float(0.0, 1.0);
        /// What the white point becomes. Below minOutput, the picture is inverted.
        max_output "maxOutput": f32 = 1.0, Float(0.0, 1.0);
    }
}

impl Levels {
    /// The shader divides by the width of the input range, and takes a power of the quotient.
    pub(super) fn check_input_range(&self) -> Result<()> {
        if self.max_input - self.min_input >= 1e-6 {
            return Ok(());
        }
        Err(Error::Invalid(format!(
            "minInput ({}) must be below maxInput ({})",
            self.min_input, self.max_input
        )))
    }
}
