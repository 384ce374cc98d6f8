//! Brightness and contrast, from week 5 of the post-processing blog.

use super::Kind::Float;
use super::Passes;
use crate::Result;
use crate::plan::{Pass, PassKind, Planner};
use crate::shader::{File, embed, tutorial};

const BRIGHTNESS_CONTRAST: File = embed!("passes/brightness-contrast.glsl");

effect! {
    /// Scales each channel about middle grey, then shifts it.
    BrightnessContrast "brightness-contrast" {
        /// Added to every channel.
        brightness "brightness": f32 = 0.0, Float(-1.0, 1.0), -0.5..=0.5;
        /// 1 changes nothing, 0 leaves flat grey.
        contrast "contrast": f32 = 1.0, Float(0.0, 16.0), 0.2..=4.0;
    }
}

impl Passes for BrightnessContrast {
    fn reference(&self, planner: &Planner) -> Result<Vec<Pass>> {
        Ok(vec![planner.color_pass("brightness-contrast", tutorial::BRIGHTNESS_CONTRAST)])
    }

    fn fast(&self, planner: &Planner) -> Result<Vec<Pass>> {
        let pass = planner.color_pass("brightness-contrast", BRIGHTNESS_CONTRAST);
        Ok(vec![pass.of_kind(PassKind::PerChannel { costly: false })])
    }
}
