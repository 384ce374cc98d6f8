//! Pieces of GLSL that the wrappers share. None of them is an effect's maths.

use super::pipeline::{Feed, Input, Parameter, Pass, Pipeline};
use crate::gl::{Filter, Uniform};

/// ES has no default precision for floats, and LEDs need the high one. Integers need it too, since
/// arithmetic on a loop's counter is done at the counter's precision.
pub(super) const PRECISION: &str = "\
#if defined(GL_ES) && defined(GL_FRAGMENT_PRECISION_HIGH)
precision highp float;
precision highp int;
precision highp sampler2D;
#elif defined(GL_ES)
precision mediump float;
#endif
";

const LINEAR_AT: &str = "\
// uv runs from the lower left. This is its place in a picture, in pixels from the upper left.
vec2 linearAt(vec2 uv, vec2 size)
{
    return clamp(vec2(uv.x, 1.0 - uv.y) * size, vec2(0.5), size - 0.5);
}
";

const NEAREST_AT: &str = "\
// The centre of the pixel under uv, from the upper left. There a bilinear filter blends nothing.
vec2 nearestAt(vec2 uv, vec2 size)
{
    vec2 pixel = clamp(floor(uv * size), vec2(0.0), size - 1.0) + 0.5;
    return vec2(pixel.x, size.y - pixel.y);
}
";

/// Joins the parts that are not empty, with a blank line between. Each ends in a line break.
pub(super) fn paragraphs(parts: &[&str]) -> String {
    parts.iter().copied().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("\n")
}

pub(super) fn literal(value: Uniform) -> String {
    let numbers: Vec<_> = value.components().iter().map(|x| format!("{x:?}")).collect();
    match value {
        Uniform::Float(_) => numbers.concat(),
        _ => format!("{}({})", value.glsl_type(), numbers.join(", ")),
    }
}

pub(super) fn constant(name: &str, value: Uniform) -> String {
    format!("const {} {name} = {};\n", value.glsl_type(), literal(value))
}

/// A parameter whose value stands in the shader.
pub(super) fn baked(parameter: &Parameter) -> String {
    constant(&parameter.name, parameter.value)
}

pub(super) fn uniform(parameter: &Parameter) -> String {
    format!("uniform {} {};\n", parameter.value.glsl_type(), parameter.name)
}

/// A pass's parameters, each under its help, and then its constants.
pub(super) fn values(pass: &Pass, declare: impl Fn(&Parameter) -> String) -> String {
    let parameters = pass
        .parameters
        .iter()
        .map(|parameter| format!("// {}\n{}", parameter.param.help, declare(parameter)));
    parameters.chain(pass.constants.iter().map(|(name, value)| constant(name, *value))).collect()
}

/// An expression for a picture's size.
pub(super) fn size_of(pipeline: &Pipeline, feed: Feed) -> String {
    match pipeline.size_of(feed) {
        Ok(extent) => extent.uniform().into(),
        Err(fixed) => literal(fixed.to_f32().into()),
    }
}

/// The functions by which a pass samples, for a host whose pictures have their top row first and
/// are filtered bilinearly. `size` is an expression for an input's size, and `fetch` makes one for
/// its colour at `pixel`, given that size.
pub(super) fn top_down_samplers(
    pass: &Pass,
    size: impl Fn(&Input) -> String,
    fetch: impl Fn(&Input, &str) -> String,
) -> String {
    let helper = |filter, code: &'static str| {
        if pass.inputs.iter().any(|input| input.filter == filter) { code } else { "" }
    };
    let samplers = pass.inputs.iter().map(|input| {
        let at = if input.filter == Filter::Linear { "linearAt" } else { "nearestAt" };
        let size = size(input);
        format!(
            "vec4 {}(vec2 uv)\n{{\n    vec2 pixel = {at}(uv, {size});\n    return {};\n}}\n",
            input.name,
            fetch(input, &size)
        )
    });
    paragraphs(&[
        helper(Filter::Linear, LINEAR_AT),
        helper(Filter::Nearest, NEAREST_AT),
        &samplers.collect::<Vec<_>>().join("\n"),
    ])
}
