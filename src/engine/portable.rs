//! The planner behind the exports: passes that hold at any size, on any host.
//!
//! Other programs decide the sizes at run time, and may offer only 8-bit targets. So every pass
//! has the source's size or the output's, no result exceeds 1, and the shaders work out all that
//! depends on a size from two uniforms, `sourceSize` and `outputSize`. Every other uniform is a
//! parameter (see [`Link::uniform`]) or a constant.

use super::assembly::{Assembler, Draft, LedSteps, Link, library, steps};
use super::plan::{Frame, Image, Plan};
use crate::effect::{Bloom, Blur};
use crate::gl::{Filter, Format, Placement};
use crate::{Chain, Effect, Result, Size};

/// Stands for the size of the host's input, in [`Pass::size`](super::plan::Pass::size).
pub(crate) const SOURCE: Size = Size::new(1, 1);
/// Stands for the size of the host's output.
pub(crate) const OUTPUT: Size = Size::new(2, 2);

/// Each 8-bit input then has a texel of its own.
const RAMP_TEXELS: u32 = 256;

/// `opaque` says whether the host's input always is.
pub(crate) fn plan(chain: &Chain, opaque: bool) -> Result<Plan> {
    chain.check()?;
    let window = Placement::FULL.window;
    let frame =
        Frame { source: SOURCE, output: OUTPUT, window, opaque, eight_bit: false, placed: false };
    let mut assembler =
        Assembler::new(chain, Plan::default(), Image::Source, frame, Format::Unorm16);
    for link in Link::all(chain) {
        match link.effect {
            Effect::Bloom(settings) => bloom(&mut assembler, link, settings),
            Effect::Led(settings) => led(&mut assembler, LedSteps { link, led: settings }),
            effect if effect.is_wall() => {
                let (wall, picture) = (
                    Draft::new(effect.name(), OUTPUT, assembler.format),
                    assembler.picture_over_black(),
                );
                assembler.open_wall(steps::billboard_in_one(wall, link, picture, SOURCE.to_f32()));
            }
            _ => assembler.color(link, RAMP_TEXELS),
        }
    }
    Ok(assembler.finish())
}

fn bloom(assembler: &mut Assembler, link: Link, bloom: &Bloom) {
    let extract = assembler.per_pixel("highlights").uses(library::BLOOM);
    let mut highlights = assembler
        .plan
        .push(extract.step_of(link, "color = vec4(extractHighlights(color, $threshold), 1.0);"));

    let size = uniform_for(assembler.size);
    let kernel = if bloom.filter == Blur::Box { "boxKernel" } else { "gaussianKernel" };
    let axes =
        [("horizontal blur", "x", "vec2(1.0, 0.0)"), ("vertical blur", "y", "vec2(0.0, 1.0)")];
    for (label, axis, direction) in (0..bloom.passes).flat_map(|_| axes) {
        let steps = format!(
            "vec2 kernel = {kernel}($sigma, {size}.{axis} / sourceSize.{axis});\n\
             vec4 color = vec4(blur(uv, {direction} / {size}, kernel, vec4(0.0, 0.0, 1.0, 1.0), true), 1.0);"
        );
        highlights = assembler.plan.push(
            Draft::new(label, assembler.size, assembler.format)
                .reads("highlights", highlights, Filter::Linear)
                .with("sourceSize", SOURCE.to_f32())
                .with(size, assembler.size.to_f32())
                .uses(library::BLUR)
                .step_of(link, &steps),
        );
    }

    let draft = assembler.per_pixel("composite").reads("highlights", highlights, Filter::Nearest);
    let draft = draft.step_of(link, "vec3 glow = $intensity * highlights(uv).rgb;");
    assembler.open(steps::bloom_composite(draft, bloom, assembler.opaque));
}

/// The grid's size is not known here, so it takes the lower left corner of a pass as large as
/// the picture. The face reads only that pass.
fn led(assembler: &mut Assembler, steps: LedSteps) {
    let (picture, input) = (assembler.picture(), assembler.size);
    let (format, input_size) = (assembler.format, uniform_for(input));
    let draft = |label, size| {
        Draft::new(label, size, format)
            .with("sourceSize", SOURCE.to_f32())
            .with(input_size, input.to_f32())
            .uses(library::LED_GRID)
            .step(&format!("vec2 inputSize = {input_size};"))
            .step_of(
                steps.link,
                "vec2 cells = ledCells(sourceSize, $pixelSize, vec2($columns, $rows));",
            )
            .step("cells = min(cells, inputSize);\nvec2 count = ledCount(cells);")
    };

    let colors = draft("LED colours", input).step(
        "vec2 cell = floor(uv * inputSize);\n\
         if (cell.x >= count.x || cell.y >= count.y)\n    return vec4(0.0, 0.0, 0.0, 1.0);",
    );
    let colors = steps.shape(steps.mean(colors, picture, assembler.opaque));
    let colors = colors.step("vec3 coverage = ledCoverage(rim);");
    let colors = assembler.plan.push(steps.drive(colors));

    // The exact coverage would be too much work for every fragment, and here it matters little.
    let face = steps.shape(draft("led", OUTPUT).with("outputSize", OUTPUT.to_f32())).step(
        "vec2 place = uv * cells;\n\
         vec2 footprint = cells / outputSize;\n\
         vec3 coverage = ledMaskOver(vec2(0.5), vec2(0.0), vec2(0.0), vec2(1.0), rim);",
    );
    assembler.open_wall(steps.face(steps.flat_mask(face), colors, input_size));
}

fn uniform_for(size: Size) -> &'static str {
    if size == SOURCE { "sourceSize" } else { "outputSize" }
}
