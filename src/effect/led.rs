//! Our own LED wall, built on the tutorial's look.

use super::Kind::{self, Color, Float, Int};
use super::Pattern;
use crate::{Error, Result, Size};

effect! {
    /// An LED wall that holds up close, far away and at any angle.
    ///
    /// It works in linear light and filters by each pixel's footprint, so it has no moire, its
    /// dots are even at any pitch, and it is as bright as the picture.
    Led "led" {
        /// Side of one LED's cell, in pixels of the source picture. Fractions are fine.
        pixel_size "pixelSize": f32 = 8.0, Float(1.0, 4096.0);
        /// LEDs across, in place of pixelSize. 0 leaves it to rows or pixelSize.
        columns "columns": u32 = 0, Int(0, 4096);
        /// LEDs up, in place of pixelSize. 0 leaves it to columns or pixelSize.
        rows "rows": u32 = 0, Int(0, 4096);
        /// The shape of each LED.
        shape "shape": Shape = Shape::Round, Shape::CHOICE;
        /// A picture of one lit LED, in place of shape, pixelRadius and tolerance.
        mask "mask": Option<Pattern> = None, Kind::Pattern;
        /// Radius of the dot, in cells. At 0.5 neighbours touch; 1 fills the square.
        pixel_radius "pixelRadius": f32 = 0.43, Float(0.0, 1.0);
        /// Softness of the dot's rim. 0 is a hard edge.
        tolerance "tolerance": f32 = 0.1, Float(0.0, 1.0);
        /// How many shades lie between off and full. 0 is smooth.
        luminance_steps "luminanceSteps": u32 = 0, Int(0, 1024);
        /// Added to the luminance of every lit LED. Raise it for night.
        luminance_boost "luminanceBoost": f32 = 0.0, Float(-1.0, 1.0);
        /// How fully to make up for the dark between LEDs. At 1, mid-grey keeps its light.
        compensation "compensation": f32 = 1.0, Float(0.0, 1.0);
        /// How much of each LED's light spills onto its gaps and neighbours.
        glow "glow": f32 = 0.0, Float(0.0, 1.0);
        /// The colour of a fully lit LED.
        led_color "ledColor": [u8; 3] = [0xff; 3], Color;
        /// At 1 every LED shows only ledColor, as on an amber or red sign.
        monochrome "monochrome": f32 = 0.0, Float(0.0, 1.0);
        /// The colour between LEDs.
        gap_color "gapColor": [u8; 3] = [0x1a; 3], Color;
        /// The colour of an LED that is off.
        unlit_color "unlitColor": [u8; 3] = [0x00; 3], Color;
        /// The share of LEDs that never light.
        dead "dead": f32 = 0.0, Float(0.0, 1.0);
        /// The share of LEDs that are stuck fully on.
        stuck "stuck": f32 = 0.0, Float(0.0, 1.0);
        /// The share of LEDs that have lost one of red, green and blue.
        channel_out "channelOut": f32 = 0.0, Float(0.0, 1.0);
        /// Picks which LEDs are faulty.
        seed "seed": u32 = 1, Int(0, 999_999);
    }
}

choice! {
    /// The shape of each LED of a [`Led`] wall.
    Shape {
        /// The tutorial's dot.
        Round "round",
        /// A square.
        Square "square",
        /// A square with rounded corners.
        Rounded "rounded",
        /// Red, green and blue bars side by side.
        Rgb "rgb",
    }
}

impl Led {
    /// LEDs across and up a source of this size, as `ledCells` in led-grid.glsl has them.
    pub(crate) fn cells(&self, source: Size) -> [f32; 2] {
        let ([width, height], [columns, rows]) =
            (source.to_f32(), [self.columns as f32, self.rows as f32]);
        match (self.columns, self.rows) {
            (0, 0) => [width / self.pixel_size, height / self.pixel_size],
            (_, 0) => [columns, height / (width / columns)],
            (0, _) => [width / (height / rows), rows],
            _ => [columns, rows],
        }
    }

    pub(super) fn check_faults(&self) -> Result<()> {
        let total = self.dead + self.stuck + self.channel_out;
        if total <= 1.0 + 1e-6 {
            return Ok(());
        }
        Err(Error::Invalid(format!(
            "dead, stuck and channelOut add up to {total}, more than all LEDs"
        )))
    }
}
