//! The four stages of Jason Gorski's LED Shader Tutorial. Each adds parameters to the one before.

use image::{DynamicImage, GrayImage, Luma};

use super::Kind::{self, Float, Int};
use super::{Passes, Pattern};
use crate::plan::{Base, Filter, Frame, Fusion, Image, Lookup, Pass, Planner, Texels};
use crate::shader::{File, embed, tutorial};
use crate::{Picture, Result, Size};

const COLORS: File = embed!("passes/billboard-colors.glsl");
const FACE: File = embed!("passes/billboard-face.glsl");
const MATERIAL: File = embed!("passes/material-billboard.glsl");

/// The longest side of the noise in a material, where each texel is a bit of an array.
const MATERIAL_NOISE_SIDE: u32 = 512;

effect! {
    /// Part I: a mosaic of square cells, each the mean of nine samples.
    Billboard1 "billboard1" {
        /// Side of one LED's cell, in pixels of the source picture.
        pixel_size "pixelSize": u32 = 8, Int(1, 4096), 1.0..=64.0;
    }

    /// Part II: round LEDs with soft rims, on dark grey.
    Billboard2 "billboard2" {
        /// Radius of the dot, in cells. At 0.5 neighbours touch; 1 fills the square.
        pixel_radius "pixelRadius": f32 = 0.45, Float(0.0, 1.0), 0.15..=1.0;
        /// Softness of the dot's rim. 0 is a hard edge.
        tolerance "tolerance": f32 = 0.1, Float(0.0, 1.0), 0.0..=0.3;
    }

    /// Part III: round LEDs that can show only a few shades of each hue.
    Billboard3 "billboard3" {
        /// How many shades lie between off and full.
        luminance_steps "luminanceSteps": u32 = 12, Int(1, 1024), 2.0..=64.0;
        /// Added to the luminance of every lit LED. Raise it for night.
        luminance_boost "luminanceBoost": f32 = 0.0, Float(-1.0, 1.0), -0.25..=0.5;
    }

    /// Part IV: stepped LEDs with purer colours, a few of them burnt out.
    Billboard4 "billboard4" {
        /// How much the strongest channel takes from each of the other two.
        color_boost "colorBoost": f32 = 0.025, Float(0.0, 1.0), 0.0..=0.5;
        /// Noise at or under this kills an LED: 0.1 kills about 0.5%, 0.2 about 3.6%.
        burnt_out_percent "burntOutPercent": f32 = 0.1, Float(0.0, 1.0), 0.0..=0.4;
        /// Noise to stretch over the billboard, in place of the built-in noise.
        noise "noise": Option<Pattern> = None, Kind::Pattern;
        /// Picks the built-in noise, and so which LEDs are burnt out.
        seed "seed": u32 = 1, Int(0, u32::MAX);
    }
}

/// What tells the four apart.
struct Part {
    number: u8,
    tutorial: File,
    /// Part IV's, with its `burntOutPercent`.
    noise: Option<(Noise, f32)>,
}

macro_rules! parts {
    ($($type:ident $number:literal $tutorial:ident $noise:expr;)*) => {$(
        impl From<&$type> for Part {
            fn from(wall: &$type) -> Self {
                Self { number: $number, tutorial: tutorial::$tutorial, noise: $noise(wall) }
            }
        }

        impl Passes for $type {
            fn fast(&self, planner: &mut Planner) -> Result<()> {
                Part::from(self).fast(planner);
                Ok(())
            }

            fn reference(&self, planner: &mut Planner, frame: Frame) -> Result<()> {
                Part::from(self).reference(planner, frame);
                Ok(())
            }

            fn material(&self, planner: &mut Planner) -> Result<()> {
                Part::from(self).material(planner);
                Ok(())
            }

            fn is_wall(&self) -> bool {
                true
            }

            fn overridden_by(&self, parameter: &str) -> &'static [&'static str] {
                if parameter == "seed" { &["noise"] } else { &[] }
            }
        }
    )*};
}

parts! {
    Billboard1 1 BILLBOARD1 |_| None;
    Billboard2 2 BILLBOARD2 |_| None;
    Billboard3 3 BILLBOARD3 |_| None;
    Billboard4 4 BILLBOARD4 Noise::of;
}

impl Part {
    /// Each LED's colour once, at the size of the grid, and then the mask.
    fn fast(self, planner: &mut Planner) {
        let pitch = planner.parameter("pixelSize");
        let across = |axis| (Base::Source.side(axis) / pitch.clone()).ceil().max(1.0);
        let grid = planner.extent("grid", planner.scene_size(), across);

        let colors = (self.with_defines(Pass::new("LED colours", COLORS))).reads(
            "scene",
            &planner.scene_over_black(),
            Filter::Linear,
        );
        let colors = self.reading_noise(colors, "noiseMap");
        let face = self.with_defines(self.pass(FACE));
        // Stepping magnifies a driver's own error, which leaves no room for rounding to 8 bits.
        let would_round = self.number >= 3 && planner.frame.is_some_and(|it| !it.deep_targets);
        if would_round || planner.fusion == Fusion::FewestPasses {
            return planner.draw_wall_calling(colors, face);
        }
        let colors = planner.add(colors, &grid);
        planner.draw_wall(face.reads("ledColors", &colors, Filter::Nearest));
    }

    fn reference(self, planner: &mut Planner, frame: Frame) {
        let pass = (self.pass(self.tutorial))
            .reads("billboardTexture", &planner.scene_over_black(), Filter::Linear)
            .with("billboardSize", frame.source.to_f32());
        planner.draw_wall(self.reading_noise(pass, "noiseTexture"));
    }

    fn material(self, planner: &mut Planner) {
        let mut pass = self.with_defines(self.pass(MATERIAL));
        if let Some((noise, threshold)) = self.noise {
            let size = noise.texels().size();
            if size.width.max(size.height) > MATERIAL_NOISE_SIDE {
                planner.note(format!(
                    "The material's noise is reduced to {MATERIAL_NOISE_SIDE} pixels a side, so other LEDs may burn out."
                ));
            }
            let burnt = Image::Lookup(Lookup::new(BurntOut { noise, threshold }));
            pass = pass.reads("noiseMap", &burnt, Filter::Nearest);
        }
        planner.recolor(pass);
    }

    fn with_defines(&self, pass: Pass) -> Pass {
        let defines = ["DOTS", "STEPS", "WEAR"].into_iter().zip(2..);
        defines.fold(pass, |pass, (name, from_part)| pass.define_if(self.number >= from_part, name))
    }

    fn pass(&self, file: File) -> Pass {
        Pass::new(&format!("billboard{}", self.number), file)
    }

    fn reading_noise(&self, pass: Pass, name: &str) -> Pass {
        match self.noise.clone() {
            Some((noise, _)) => {
                pass.reads(name, &Image::Lookup(Lookup::new(noise)), Filter::Nearest)
            }
            None => pass,
        }
    }
}

#[derive(Debug, Clone, PartialEq)]
enum Noise {
    Seeded(u32),
    Given(Pattern),
}

impl Noise {
    fn of(wall: &Billboard4) -> Option<(Self, f32)> {
        Some((
            wall.noise.clone().map_or(Self::Seeded(wall.seed), Self::Given),
            wall.burnt_out_percent,
        ))
    }
}

impl Texels for Noise {
    fn texels(&self) -> Picture {
        match self {
            Self::Seeded(seed) => Pattern::noise(*seed).bottom_up(),
            Self::Given(pattern) => pattern.bottom_up(),
        }
        .into()
    }
}

/// Noise that is black where `isBurntOut` of wear.glsl holds, and otherwise white.
#[derive(Debug, PartialEq)]
struct BurntOut {
    noise: Noise,
    threshold: f32,
}

impl Texels for BurntOut {
    fn texels(&self) -> Picture {
        let noise = self.noise.texels();
        let Size { width, height } = noise.size();
        let nearest =
            |at: u32, side: u32| (2 * at + 1) * side / (2 * side.min(MATERIAL_NOISE_SIDE));
        let texel = |x, y| {
            let [r, g, b, _] = noise.pixel(nearest(x, width), nearest(y, height));
            Luma([if (r + g + b) / 3.0 <= self.threshold + 5e-7 { 0 } else { u8::MAX }])
        };
        let [width, height] = [width, height].map(|side| side.min(MATERIAL_NOISE_SIDE));
        DynamicImage::from(GrayImage::from_fn(width, height, texel)).into()
    }
}
