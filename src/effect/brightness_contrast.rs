//! Brightness and contrast, from week 5 of the post-processing blog.

use super::Kind::Float;
use super::Passes;
use crate::Result;
use crate::plan::{Cost, Frame, Pass, Planner};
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
    fn fast(&self, planner: &mut Planner) -> Result<()> {
        planner.map_channels(
            Pass::new("brightness-contrast", BRIGHTNESS_CONTRAST),
            Cost::UnderALookup,
        );
        Ok(())
    }

    fn reference(&self, planner: &mut Planner, _: Frame) -> Result<()> {
        planner.recolor(Pass::new("brightness-contrast", tutorial::BRIGHTNESS_CONTRAST));
        Ok(())
    }
}
