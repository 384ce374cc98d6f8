//! The calls into glsl/lib/ that make up `led`. A planner lays out the passes and declares the
//! variables that each step names.
//!
//! LED colours travel between passes as the square root of their light, so that even an 8-bit
//! target keeps the dark ones apart.

use super::{Draft, Link, library};
use crate::effect::{Led, Shape};
use crate::engine::plan::{Image, Table};
use crate::gl::Filter;

#[derive(Clone, Copy)]
pub(in crate::engine) struct LedSteps<'a> {
    pub link: Link<'a>,
    pub led: &'a Led,
}

impl LedSteps<'_> {
    /// From `cell`, `cells` and `inputSize`, declares `light`: the picture's mean over the cell.
    pub fn mean(self, draft: Draft, picture: Image, opaque: bool) -> Draft {
        let light = if opaque { "color.rgb" } else { "color.rgb * color.a" };
        draft
            .reads("scene", picture, Filter::Nearest)
            .uses(library::SRGB)
            .defines(format!(
                "vec3 lightAt(vec2 uv)\n{{\n    vec4 color = scene(uv);\n    return toLight({light});\n}}\n"
            ))
            .uses(library::LED_AREA)
            .step("vec3 light = meanLight(cell, cells, inputSize);")
    }

    /// From `light`, `cell` and `coverage`, declares `color`: what the LED gives.
    pub fn drive(self, draft: Draft) -> Draft {
        let files = [
            library::SRGB,
            library::STEPPING,
            library::LED_SURFACE,
            library::LED_DRIVE,
            library::LED_FAULTS,
        ];
        files.into_iter().fold(draft, Draft::uses).step_of(
            self.link,
            "light = stepLed(light, $luminanceSteps, $luminanceBoost);\n\
             vec3 hue = toLight($ledColor);\n\
             light = tintLed(light, hue, $monochrome);\n\
             vec3 unlit = toLight($unlitColor);\n\
             vec3 ambient = ledSurface(unlit, coverage, toLight($gapColor));\n\
             light = compensateLed(light, coverage, ambient, $compensation);\n\
             light = applyFaults(light, hue, ledTicket(cell, $seed), $dead, $stuck, $channelOut);\n\
             vec4 color = vec4(sqrt(ledLens(light, unlit)), 1.0);",
        )
    }

    /// Makes led-filter.glsl callable, and declares the `rim` that it takes.
    pub fn shape(self, draft: Draft) -> Draft {
        let (draft, body) = match (&self.led.mask, self.led.shape) {
            (Some(pattern), _) => {
                let mask = format!("maskMap{}", self.link.suffix("mask"));
                let draft =
                    draft.reads(&mask, Image::Table(Table::Mask(pattern.clone())), Filter::Linear);
                let body = format!("return toLight({mask}(inCell).rgb);");
                (draft.uses(library::SRGB).uses(library::DOT), body)
            }
            (None, shape) => {
                let name = match shape {
                    Shape::Round => "round",
                    Shape::Square => "square",
                    Shape::Rounded => "rounded",
                    Shape::Rgb => "rgb",
                };
                (
                    draft.uses(library::DOT).uses(library::LED_SHAPE),
                    format!("return {name}Led(inCell, rim);"),
                )
            }
        };
        draft
            .defines(format!("vec3 ledShape(vec2 inCell, vec2 rim)\n{{\n    {body}\n}}\n"))
            .uses(library::LED_FILTER)
            .step_of(self.link, "vec2 rim = dotRim($pixelRadius, $tolerance);")
    }

    /// After `shape`, from `place`, `footprint` and `coverage`, declares `mask` seen square-on.
    pub fn flat_mask(self, draft: Draft) -> Draft {
        draft.step("vec3 mask = ledMaskFlat(place, footprint, coverage, rim);")
    }

    /// From `mask`, `coverage`, `place`, `footprint` and `count`, declares the wall's `color`.
    /// `colors` is the result of `drive`, and the uniform `grid_size` its size.
    pub fn face(self, draft: Draft, colors: Image, grid_size: &str) -> Draft {
        draft
            .reads("ledColors", colors, Filter::Nearest)
            .defines("vec3 ledLight(vec2 uv)\n{\n    vec3 root = ledColors(uv).rgb;\n    return root * root;\n}\n".into())
            .step(&format!("vec2 texel = 1.0 / {grid_size};"))
            .uses(library::SRGB)
            .uses(library::LED_FIELD)
            .uses(library::LED_SURFACE)
            .step_of(
                self.link,
                "vec3 lens = ledField(place, footprint, 0.0, count, texel);\n\
                 vec3 surface = ledSurface(lens, mask, toLight($gapColor));\n\
                 if ($glow > 0.0) {\n    \
                 vec3 spill = ledSpill(place, footprint, count, texel);\n    \
                 surface += ledGlow(lens, mask, spill, coverage, toLight($unlitColor), $glow);\n\
                 }\n\
                 vec4 color = vec4(toStored(clamp(surface, 0.0, 1.0)), 1.0);",
            )
    }
}
