//! The four stages of Jason Gorski's LED Shader Tutorial. Each adds parameters to the one before.

use image::{DynamicImage, GrayImage, Luma};

use super::Kind::{self, Float, Int};
use super::{Parameters, Passes, Pattern, grid};
use crate::geometry::common_divisor;
use crate::plan::{Fbo, Filter, Image, Pass, PassKind, Planner, Sizes, Texels};
use crate::shader::{File, embed, tutorial};
use crate::{Picture, Result, Size};

const OVER_BLACK: File = embed!("passes/over-black.glsl");
const COLORS: File = embed!("passes/billboard-colors.glsl");
const FACE: File = embed!("passes/billboard-face.glsl");
const MATERIAL: File = embed!("passes/material-billboard.glsl");

/// At some scales a pixel's centre lies on a cell's edge, and rounding would pick its cell. Moved by
/// this much of the picture, it goes to the later one. billboard-face.glsl has the same number.
const PAST_THE_EDGE: f32 = 1e-6;

/// The longest side of the noise in a material, where each texel is a bit of an array.
const MATERIAL_NOISE_SIDE: u32 = 512;

effect! {
    /// Part I: a mosaic of square cells, each the mean of nine samples.
    Billboard1 "billboard1" {
        /// Side of one LED's cell, in pixels of the source picture.
        pixel_size "pixelSize": u32 = 8, Int(1, 4096), 1.0..=64.0;
        /// LEDs across, in place of pixelSize. 0 leaves it to pixelSize.
        columns "columns": u32 = 0, Int(0, 4096), 0.0..=320.0;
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
    pixel_size: u32,
    columns: u32,
    /// Part IV's, with its `burntOutPercent`.
    noise: Option<(Noise, f32)>,
}

trait Billboard {
    fn part(&self) -> Part;
}

macro_rules! parts {
    ($($type:ident $number:literal $file:ident $noise:expr;)*) => {$(
        impl Billboard for $type {
            fn part(&self) -> Part {
                let (tutorial, &Self { pixel_size, columns, .. }) = (tutorial::$file, self);
                Part { number: $number, tutorial, pixel_size, columns, noise: $noise(self) }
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

impl<T: Billboard + Parameters> Passes for T {
    fn reference(&self, planner: &Planner) -> Result<Vec<Pass>> {
        let (part, (mut passes, scene)) = (self.part(), over_black(planner));
        let Sizes { source, output } = planner.host.sizes;
        let (pixel_size, zoom) = part.whole_pitch(source);
        let wall = (part.wall(planner, part.tutorial))
            .reads("billboardTexture", scene, Filter::Linear)
            .with("pixelSize", pixel_size as f32)
            .with("billboardSize", source.to_f32().map(|side| side * zoom as f32));
        let shift = |from, to| if zoom == 1 && to % from == 0 { 0.0 } else { PAST_THE_EDGE };
        let [x, y] = [shift(source.width, output.width), shift(source.height, output.height)];
        passes.push(part.reading_noise(Pass { window: [x, y, 1.0, 1.0], ..wall }, "noiseTexture"));
        Ok(passes)
    }

    /// Each LED's colour once, in an FBO of the grid's size, and then the dots.
    fn fast(&self, planner: &Planner) -> Result<Vec<Pass>> {
        let (part, (mut passes, scene)) = (self.part(), over_black(planner));
        let counts = [planner.parameter("columns", part.columns as f32), 0.0.into()];
        let cells = grid::cells(planner.parameter("pixelSize", part.pixel_size as f32), counts);
        let leds = planner.fbo("LEDs", grid::extent(planner, &cells, planner.scene_size()));

        let colors = Pass::new("LED colours", COLORS, &leds).reads("scene", scene, Filter::Linear);
        let mut colors = part.reading_noise(part.with_defines(colors), "noiseMap");
        let mut face = part.wall(planner, FACE).reads("ledColors", &leds, Filter::Nearest);

        // Fused, the two work out an LED's colour for every pixel, but need no FBO. An 8-bit FBO
        // would add its rounding to the driver's own error, which stepping has already magnified.
        if planner.host.short_of_passes || (part.number >= 3 && !planner.host.deep_fbos) {
            (colors.label, face.kind) = (String::new(), PassKind::PerPixel);
        }
        passes.extend([colors, face]);
        Ok(passes)
    }

    fn material(&self, planner: &Planner) -> Result<Vec<Pass>> {
        let pass = self.part().wall(planner, MATERIAL).of_kind(PassKind::Gather);
        let pass =
            pass.reads("scene", planner.scene(), Filter::Nearest).with("isSeeThrough", false);
        let Some((noise, threshold)) = self.part().noise else { return Ok(vec![pass]) };
        let size = noise.texels().size();
        let note = format!(
            "The material's noise is reduced to {MATERIAL_NOISE_SIDE} pixels a side, so other LEDs may burn out."
        );
        let note = (size.width.max(size.height) > MATERIAL_NOISE_SIDE).then_some(note);
        let pass = pass.reads("noiseMap", BurntOut { noise, threshold }, Filter::Nearest);
        Ok(vec![Pass { note, ..pass }])
    }

    fn is_wall(&self) -> bool {
        true
    }

    fn overridden_by(&self, parameter: &str) -> &'static [&'static str] {
        match parameter {
            "pixelSize" => &["columns"],
            "seed" => &["noise"],
            _ => &[],
        }
    }
}

impl Part {
    /// The tutorials' `pixelSize` is a whole number. So for `columns` that do not divide the picture,
    /// it is counted on a billboard that is some times as large. This gives both, in lowest terms.
    fn whole_pitch(&self, source: Size) -> (u32, u32) {
        if self.columns == 0 {
            return (self.pixel_size, 1);
        }
        let divisor = common_divisor(source.width.into(), self.columns.into()) as u32;
        (source.width / divisor, self.columns / divisor)
    }

    fn wall(&self, planner: &Planner, file: File) -> Pass {
        let label = format!("billboard{}", self.number);
        self.with_defines(Pass::new(&label, file, &planner.wall_scene()))
    }

    fn with_defines(&self, pass: Pass) -> Pass {
        let defines = ["DOTS", "STEPS", "WEAR"].into_iter().zip(2..);
        defines.fold(pass, |pass, (name, from_part)| pass.define_if(self.number >= from_part, name))
    }

    fn reading_noise(&self, pass: Pass, name: &str) -> Pass {
        let Some((noise, _)) = self.noise.clone() else { return pass };
        pass.reads(name, noise, Filter::Nearest)
    }
}

/// What is transparent is unlit. Returns the pass that sees to that, if one is needed, and the
/// opaque picture.
fn over_black(planner: &Planner) -> (Vec<Pass>, Image) {
    if planner.is_scene_opaque() {
        return (Vec::new(), planner.scene());
    }
    let output = Fbo { opaque: true, ..planner.fbo("opaque", planner.scene_size()) };
    let picture = Image::from(&output);
    (vec![Pass { output, ..planner.color_pass("over black", OVER_BLACK) }], picture)
}

#[derive(Debug, Clone, PartialEq)]
enum Noise {
    Seeded(u32),
    Picture(Pattern),
}

impl Noise {
    fn of(wall: &Billboard4) -> Option<(Self, f32)> {
        Some((
            wall.noise.clone().map_or(Self::Seeded(wall.seed), Self::Picture),
            wall.burnt_out_percent,
        ))
    }
}

impl Texels for Noise {
    fn texels(&self) -> Picture {
        match self {
            Self::Seeded(seed) => Pattern::noise(*seed).texels(),
            Self::Picture(pattern) => pattern.texels(),
        }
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
