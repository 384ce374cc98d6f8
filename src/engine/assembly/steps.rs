//! The calls into glsl/lib/ that make up each of the tutorials' effects.

use super::{Draft, Link, library};
use crate::Effect;
use crate::effect::{Blend, Bloom};
use crate::engine::plan::{Image, Table};
use crate::gl::Filter;

/// Whether an effect needs only the pixel that it changes.
pub fn is_color(effect: &Effect) -> bool {
    matches!(effect, Effect::Levels(_) | Effect::BrightnessContrast(_) | Effect::Curves(_))
}

/// Applies a colour effect to `color`, which is in 0..1 before and after.
pub fn color(draft: Draft, link: Link, ramp_texels: u32) -> Draft {
    let draft = draft.and(link.effect.name());
    match link.effect {
        Effect::Levels(_) => draft.uses(library::LEVELS).step_of(
            link,
            "color.rgb = applyLevels(color.rgb, $minInput, $maxInput, $gamma, $minOutput, $maxOutput);",
        ),
        Effect::BrightnessContrast(_) => draft
            .uses(library::BRIGHTNESS_CONTRAST)
            .step_of(link, "color.rgb = applyBrightnessContrast(color.rgb, $brightness, $contrast);"),
        Effect::Curves(curves) => {
            // A whole number of texels between the ramp's colours keeps its corners sharp.
            let spans = curves.ramp.colors().len() as u32 - 1;
            let texels = if spans < ramp_texels { (ramp_texels - 1) / spans * spans + 1 } else { ramp_texels };
            let ramp = format!("ramp{}", link.suffix("ramp"));
            draft
                .reads(&ramp, Image::Table(Table::Knots(curves.ramp.clone(), texels)), Filter::Linear)
                .with(&format!("{ramp}Texels"), texels as f32)
                .uses(library::CURVES)
                .step(&format!(
                    "color.rgb = rampAddress(color.rgb, {ramp}Texels);\n\
                     color.rgb = vec3({ramp}(vec2(color.r, 0.5)).r, {ramp}(vec2(color.g, 0.5)).g, \
                     {ramp}(vec2(color.b, 0.5)).b);"
                ))
        }
        _ => draft,
    }
}

/// From `cell` and `cellSize`, declares `color`: the LED's unclamped colour, with an alpha of 0
/// if it is burnt out and so has no dot.
pub fn billboard_cell(draft: Draft, link: Link, picture: Image) -> Draft {
    let draft = draft
        .reads("scene", picture, Filter::Linear)
        .uses(library::CELL_MEAN)
        .step("vec4 color = vec4(cellMean(cell, cellSize), 1.0);");
    let stepped = |draft: Draft| {
        let step = "color.rgb = stepLuminance(color.rgb, $luminanceSteps, $luminanceBoost);";
        draft.uses(library::STEPPING).step_of(link, step)
    };
    match link.effect {
        Effect::Billboard3(_) => stepped(draft),
        Effect::Billboard4(wall) => {
            let noise = format!("noiseMap{}", link.suffix("noise"));
            let wear = format!(
                "color.rgb = boostColor(color.rgb, $colorBoost);\n\
                 if (isBurntOut({noise}(cellSample(cell, cellSize, 1.0, 1.0) + TIE_BREAK).rgb, $burntOutPercent))\n    \
                 color = vec4(burntOutColor($tolerance, $luminanceBoost), 0.0);"
            );
            let draft =
                stepped(draft).reads(&noise, Image::Table(Table::noise_of(wall)), Filter::Nearest);
            draft.uses(library::WEAR).step_of(link, &wear)
        }
        _ => draft,
    }
}

/// The expression for `rim`, if the wall has dots.
pub fn billboard_rim(link: Link) -> Option<&'static str> {
    link.effect.get("pixelRadius").map(|_| "dotRim($pixelRadius, $tolerance)")
}

/// Cuts the dot with this `rim` out of `color`, at `place` in cells.
pub fn billboard_mask(draft: Draft, link: Link) -> Draft {
    let lit = match link.effect {
        Effect::Billboard1(_) => return draft.step("color.a = 1.0;"),
        Effect::Billboard4(_) => "float lit = max(roundDotLit(place, rim), 1.0 - color.a);",
        _ => "float lit = roundDotLit(place, rim);",
    };
    let mask = "color = vec4(clamp(0.1 + lit * (color.rgb - 0.1), 0.0, 1.0), 1.0);";
    draft.uses(library::DOT).step(lit).step(mask)
}

/// A whole billboard in one pass, at nine samples a fragment. It needs no float target.
pub fn billboard_in_one(draft: Draft, link: Link, picture: Image, source_size: [f32; 2]) -> Draft {
    let draft = draft.with("sourceSize", source_size).step_of(
        link,
        "vec2 cellSize = 1.0 / (sourceSize / $pixelSize);\n\
         vec2 place = uv / cellSize;\n\
         vec2 cell = floor(place);",
    );
    let mut draft = billboard_cell(draft, link, picture);
    if let Some(rim) = billboard_rim(link) {
        draft = draft.step_of(link, &format!("vec2 rim = {rim};"));
    }
    billboard_mask(draft, link)
}

/// Lays `glow` over `color`.
pub fn bloom_composite(draft: Draft, bloom: &Bloom, opaque: bool) -> Draft {
    let blend = if bloom.blend == Blend::Screen { "screenGlow" } else { "addGlow" };
    draft.uses(library::BLOOM).step(&if opaque {
        format!("color = vec4({blend}(color.rgb, glow), 1.0);")
    } else {
        format!("color = carryLight({blend}(color.rgb * color.a, glow), color.a);")
    })
}
