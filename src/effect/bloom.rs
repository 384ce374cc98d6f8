//! Bloom, from week 3 of the post-processing blog.

use super::Kind::{Float, Int};
use crate::{Error, Result};

/// The bound on the blur shaders' loops.
const MAX_RADIUS: f32 = 16384.0;

effect! {
    /// Extracts the highlights, blurs them and lays them over the picture.
    Bloom "bloom" {
        /// Only what is brighter than this glows.
        threshold "threshold": f32 = 0.6, Float(0.0, 1.0);
        /// How far the glow spreads: its standard deviation, in pixels of the source picture.
        sigma "sigma": f32 = 4.0, Float(0.0, 256.0);
        /// Strength of the glow.
        intensity "intensity": f32 = 1.0, Float(0.0, 16.0);
        /// The blur's shape: a bell, or equal weights.
        filter "filter": Blur = Blur::Gaussian, Blur::CHOICE;
        /// How many times to blur across and then down.
        passes "passes": u32 = 1, Int(1, 16);
        /// How the glow meets the picture. Screen nears white gently where add clips.
        blend "blend": Blend = Blend::Add, Blend::CHOICE;
    }
}

choice! {
    /// The shape of [`Bloom`]'s blur.
    Blur {
        /// A bell, cut off at `ceil(3 sigma)`.
        Gaussian "gaussian",
        /// Equal weights out to `round(√3 sigma)`.
        Box "box",
    }
}

choice! {
    /// How [`Bloom`] lays its glow over the picture.
    Blend {
        /// `picture + glow`
        Add "add",
        /// `1 - (1 - picture)(1 - glow)`
        Screen "screen",
    }
}

impl Bloom {
    /// Taps on each side of the centre, when one source pixel covers `scale` drawn pixels.
    /// A box keeps its width in the source, so its radius may end in a fraction.
    pub(crate) fn radius(&self, scale: f32) -> Result<f32> {
        let radius = match self.filter {
            // Under a hundredth of a pixel the first tap's weight is 0, and sigma² may underflow.
            Blur::Gaussian if self.sigma * scale < 0.01 => 0.0,
            Blur::Gaussian => (3.0 * self.sigma * scale).ceil(),
            Blur::Box => (((3f32.sqrt() * self.sigma).round() + 0.5) * scale - 0.5).max(0.0),
        };
        if radius > MAX_RADIUS {
            return Err(Error::Limit(format!(
                "bloom: at this output size sigma={} reaches {radius} pixels, over the limit of {MAX_RADIUS}",
                self.sigma
            )));
        }
        Ok(radius)
    }
}
