//! The fast planner: the reference engine's picture for less work.

mod billboard;
mod bloom;

use super::assembly::{Assembler, Draft, LedSteps, Link, steps};
use super::led::{Scene, Wall};
use super::plan::{Frame, Image, Plan};
use super::shaders::Shader;
use crate::gl::{Caps, Filter, Format, Placement};
use crate::{Chain, Effect, Result, Size};

/// The window of a source that is whole, but has its top row first.
const TOP_DOWN: [f32; 4] = [0.0, 1.0, 1.0, -1.0];

pub(super) fn plan(chain: &Chain, frame: Frame, caps: &Caps) -> Result<Plan> {
    let mut plan = Plan::default();
    // Shaders can read a source either way up. Only a part of one needs a copy, to clamp to.
    let whole = [Placement::FULL.window, TOP_DOWN].contains(&frame.window);
    let start = if whole { Image::Source } else { plan.push(frame.scene_pass(caps)) };
    let mut assembler = Assembler::new(chain, plan, start, frame, caps.precise());

    let links: Vec<_> = Link::all(chain).collect();
    let ramp_texels = caps.max_side.min(16384);
    let leading_colors = links.iter().take_while(|link| steps::is_color(link.effect)).count();
    let (leading, rest) = links.split_at(leading_colors);
    let can_bake = frame.eight_bit && !frame.placed && assembler.size == frame.source;
    let rest = if can_bake && is_worth_baking(leading) {
        // As the final result the table may round to 8 bits, which are the quickest to look up.
        let format = if rest.is_empty() { Format::Unorm8 } else { caps.precise() };
        bake(&mut assembler, leading, format, ramp_texels);
        rest
    } else {
        &links
    };
    for &link in rest {
        match link.effect {
            Effect::Bloom(settings) => bloom::add(&mut assembler, settings, caps)?,
            Effect::Led(led) => {
                let scene = Scene {
                    image: assembler.picture(),
                    size: assembler.size,
                    opaque: assembler.opaque,
                };
                let wall =
                    Wall::new(&mut assembler.plan, LedSteps { link, led }, scene, frame, caps)?;
                let (face, spare) = wall.tiled_face(&mut assembler.plan, caps);
                assembler.open_wall(face);
                assembler.spare = spare;
            }
            effect if effect.is_wall() => billboard::add(&mut assembler, link, caps),
            _ => assembler.color(link, ramp_texels),
        }
    }

    let mut plan = assembler.finish();
    for pass in plan.passes.iter_mut().chain(&mut plan.spares) {
        if let Shader::Assembled(recipe) = &mut pass.shader {
            let reads_source = pass.inputs.iter().any(|input| input.image == Image::Source);
            recipe.scene_top_down = reads_source && frame.window == TOP_DOWN;
            recipe.on_cpu = caps.is_software();
        }
    }
    Ok(plan)
}

/// Three lookups cost less than a power or a filtered ramp, and more than a multiplication.
/// Each ramp takes a texture unit.
fn is_worth_baking(colors: &[Link]) -> bool {
    let count = |name| colors.iter().filter(|link| link.effect.name() == name).count();
    count("levels") + count("curves") > 0 && count("curves") <= 6
}

/// An 8-bit source has 256 values a channel, and colour effects never mix channels. So run them
/// on those 256 values, and look each pixel up in the result.
fn bake(assembler: &mut Assembler, colors: &[Link], format: Format, ramp_texels: u32) {
    let greys = Draft::new("", Size::new(256, 1), format)
        .step("vec4 color = vec4(vec3(floor(uv.x * 256.0) / 255.0), 1.0);");
    let table = colors.iter().fold(greys, |draft, &link| steps::color(draft, link, ramp_texels));
    let label = table.pass.label.clone();
    let table = assembler.plan.push(table.and("as a table"));
    assembler.extend(|draft| {
        draft.and(&label).reads("baked", table.clone(), Filter::Nearest).step(
            "color.rgb = color.rgb * (255.0 / 256.0) + 0.5 / 256.0;\n\
             color.rgb = vec3(baked(vec2(color.r, 0.5)).r, baked(vec2(color.g, 0.5)).g, baked(vec2(color.b, 0.5)).b);",
        )
    });
}
