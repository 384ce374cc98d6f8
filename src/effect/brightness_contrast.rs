//! Brightness and contrast, from week 5 of the post-processing blog.

use super::Kind::Float;

effect! {
    /// Scales each channel about middle grey, then shifts it.
    BrightnessContrast "brightness-contrast" {
        /// Added to every channel.
        brightness "brightness": f32 = 0.0, Float(-1.0, 1.0);
        /// 1 changes nothing, 0 leaves flat grey.
        contrast "contrast": f32 = 1.0, Float(0.0, 16.0);
    }
}
