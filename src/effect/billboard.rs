//! The four stages of Jason Gorski's LED Shader Tutorial. Each adds parameters to the one before.

use super::Kind::{self, Float, Int};
use super::Pattern;

effect! {
    /// Part I: a mosaic of square cells, each the mean of nine samples.
    Billboard1 "billboard1" {
        /// Side of one LED's cell, in pixels of the source picture.
        pixel_size "pixelSize": u32 = 8, Int(1, 4096);
    }

    /// Part II: round LEDs with soft rims, on dark grey.
    Billboard2 "billboard2" {
        /// Radius of the dot, in cells. At 0.5 neighbours touch; 1 fills the square.
        pixel_radius "pixelRadius": f32 = 0.45, Float(0.0, 1.0);
        /// Softness of the dot's rim. 0 is a hard edge.
        tolerance "tolerance": f32 = 0.1, Float(0.0, 1.0);
    }

    /// Part III: round LEDs that can show only a few shades of each hue.
    Billboard3 "billboard3" {
        /// How many shades lie between off and full.
        luminance_steps "luminanceSteps": u32 = 12, Int(1, 1024);
        /// Added to the luminance of every lit LED. Raise it for night.
        luminance_boost "luminanceBoost": f32 = 0.0, Float(-1.0, 1.0);
    }

    /// Part IV: stepped LEDs with purer colours, a few of them burnt out.
    Billboard4 "billboard4" {
        /// How much the strongest channel takes from each of the other two.
        color_boost "colorBoost": f32 = 0.025, Float(0.0, 1.0);
        /// Noise at or under this kills an LED: 0.1 kills about 0.5%, 0.2 about 3.6%.
        burnt_out_percent "burntOutPercent": f32 = 0.1, Float(0.0, 1.0);
        /// Noise to stretch over the billboard, in place of the built-in noise.
        noise "noise": Option<Pattern> = None, Kind::Pattern;
        /// Picks the built-in noise, and so which LEDs are burnt out.
        seed "seed": u32 = 1, Int(0, u32::MAX);
    }
}
