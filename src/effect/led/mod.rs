//! Our own LED wall, built on the tutorial's look.

mod mask;
mod wall;

use mask::Mask;
use wall::Wall;

use super::Kind::{self, Color, Float, Int};
use super::{Passes, Pattern};
use crate::plan::{Filter, Pass, PassKind, Planner, Sizes, Uniform};
use crate::shader::{File, embed};
use crate::{Error, Result, Size};

const MATERIAL: File = embed!("passes/material-led.glsl");

effect! {
    /// An LED wall that holds up close, far away and at any angle.
    ///
    /// It works in linear light and filters by each pixel's footprint, which removes moire at a
    /// distance. Tones up to level 195 keep the picture's light, and white keeps three quarters.
    Led "led" {
        /// Side of one LED's cell, in pixels of the source picture. Fractions are fine.
        pixel_size "pixelSize": f32 = 8.0, Float(1.0, 4096.0), 1.0..=64.0;
        /// LEDs across, in place of pixelSize. 0 leaves it to rows or pixelSize.
        columns "columns": u32 = 0, Int(0, 4096), 0.0..=320.0;
        /// LEDs up, in place of pixelSize. 0 leaves it to columns or pixelSize.
        rows "rows": u32 = 0, Int(0, 4096), 0.0..=320.0;
        /// The shape of each LED.
        shape "shape": Shape = Shape::Round, Shape::CHOICE;
        /// A picture of one lit LED, or a black icon, in place of shape, pixelRadius and tolerance.
        mask "mask": Option<Pattern> = None, Kind::Pattern;
        /// Radius of the dot, in cells. At 0.5 neighbours touch; 1 fills the square.
        pixel_radius "pixelRadius": f32 = 0.43, Float(0.0, 1.0), 0.25..=1.0;
        /// Softness of the dot's rim. 0 is a hard edge.
        tolerance "tolerance": f32 = 0.1, Float(0.0, 1.0), 0.0..=0.3;
        /// How many shades lie between off and full. 0 is smooth.
        luminance_steps "luminanceSteps": u32 = 0, Int(0, 1024), 0.0..=64.0;
        /// Added to the luminance of every lit LED. Raise it for night.
        luminance_boost "luminanceBoost": f32 = 0.0, Float(-1.0, 1.0), -0.25..=0.5;
        /// How fully to make up for the dark between LEDs. At 1, the wall is as bright as the picture.
        compensation "compensation": f32 = 1.0, Float(0.0, 1.0);
        /// How far a bright LED spreads into its gaps, as in a photograph. At 0, white keeps about half its light.
        swell "swell": f32 = 1.0, Float(0.0, 1.0);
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
        dead "dead": f32 = 0.0, Float(0.0, 1.0), 0.0..=0.25;
        /// The share of LEDs that are stuck fully on.
        stuck "stuck": f32 = 0.0, Float(0.0, 1.0), 0.0..=0.25;
        /// The share of LEDs that have lost one of red, green and blue.
        channel_out "channelOut": f32 = 0.0, Float(0.0, 1.0), 0.0..=0.25;
        /// Picks which LEDs are faulty, and how the modules differ.
        seed "seed": u32 = 1, Int(0, 999_999);
        /// How far each LED's light gathers in a hot core under its lens.
        core "core": f32 = 0.0, Float(0.0, 1.0);
        /// LEDs along the side of a module, for seam and moduleVariation.
        module_size "moduleSize": u32 = 16, Int(2, 1024), 2.0..=64.0;
        /// How dark the joints between modules are.
        seam "seam": f32 = 0.0, Float(0.0, 1.0);
        /// The most that a module may be dimmer than it should be. Each has a slight tint too.
        module_variation "moduleVariation": f32 = 0.0, Float(0.0, 1.0), 0.0..=0.5;
        /// How much the wall dims when it is seen at a steep angle.
        falloff "falloff": f32 = 0.0, Float(0.0, 1.0);
        /// Multiplies the LEDs' light. A material gives its host light above 1; elsewhere that is clipped.
        emission "emission": f32 = 1.0, Float(0.0, 64.0), 0.25..=4.0;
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
        /// Red, green and blue dies behind a round window, in a square package of `unlitColor`.
        Smd "smd",
    }
}

impl Passes for Led {
    fn reference(&self, planner: &Planner) -> Result<Vec<Pass>> {
        let wall = Wall::new(self, planner)?;
        Ok([wall.colors(), wall.reference_face()].concat())
    }

    fn fast(&self, planner: &Planner) -> Result<Vec<Pass>> {
        let wall = Wall::new(self, planner)?;
        let face = if planner.host.placed { wall.slanted_face() } else { wall.flat_face() };
        Ok([wall.colors(), face].concat())
    }

    fn material(&self, planner: &Planner) -> Result<Vec<Pass>> {
        let pass = (self.shaped(Pass::new("led", MATERIAL, &planner.wall_scene())))
            .of_kind(PassKind::Gather)
            .reads("scene", planner.scene(), Filter::Nearest)
            .with("facing", -1.0)
            .with("isSeeThrough", false);
        let Some((mask, note)) = self.mask.as_ref().map(Mask::for_material) else {
            return Ok(vec![pass]);
        };
        let pass = pass.with("maskMean", Uniform::Vec3(mask.mean_light()));
        Ok(vec![Pass { note, ..pass.reads("maskMap", mask, Filter::Linear) }])
    }

    fn is_wall(&self) -> bool {
        true
    }

    fn least_size(&self, sizes: Sizes) -> Size {
        wall::least_size(self, sizes)
    }

    fn overridden_by(&self, parameter: &str) -> &'static [&'static str] {
        match parameter {
            "pixelSize" => &["columns", "rows"],
            "shape" | "pixelRadius" | "tolerance" | "core" => &["mask"],
            _ => &[],
        }
    }

    fn check(&self) -> Result<()> {
        if self.mask.as_ref().is_some_and(Pattern::lights_nothing) {
            let cause = "the mask lights nothing: it is all black, or all transparent";
            return Err(Error::Invalid(cause.into()));
        }
        let total = self.dead + self.stuck + self.channel_out;
        if total <= 1.0 + 1e-6 {
            return Ok(());
        }
        Err(Error::Invalid(format!(
            "dead, stuck and channelOut add up to {total}, more than all LEDs"
        )))
    }
}

impl Led {
    /// A pass that must know the shape.
    fn shaped(&self, pass: Pass) -> Pass {
        let define = match self.shape {
            _ if self.mask.is_some() => "LED_PICTURE",
            Shape::Round => return pass,
            Shape::Square => "LED_SQUARE",
            Shape::Rounded => "LED_ROUNDED",
            Shape::Rgb => "LED_RGB",
            Shape::Smd => "LED_SMD",
        };
        pass.define_if(true, define)
    }

    /// A pass that calls `ledShape`.
    fn with_shape(&self, pass: Pass) -> Pass {
        let mask = self.mask.iter().map(Mask::new);
        mask.fold(self.shaped(pass), |pass, mask| pass.reads("maskMap", mask, Filter::Linear))
    }
}
