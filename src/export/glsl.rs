//! Pieces of GLSL that the wrappers share. None of them is an effect's maths.

use super::notation::GLSL;
use super::parameter::Parameter;
use super::pipeline::{Image, Input, PREFIX, Pass, Pipeline};
use crate::gl::{Filter, Uniform};
use crate::plan::Extent;
use crate::shader::embed;

const LINEAR_AT: &str = embed!("export/linear-at.glsl").text;

const NEAREST_AT: &str = embed!("export/nearest-at.glsl").text;

/// Joins the parts that are not empty, with a blank line between. Each ends in a line break.
pub(super) fn paragraphs(parts: &[&str]) -> String {
    parts.iter().copied().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("\n")
}

pub(super) fn filter_name(filter: Filter) -> &'static str {
    match filter {
        Filter::Nearest => "nearest",
        Filter::Linear => "linear",
    }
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

/// All of a pass's maths, ending in `vec4 ledwall_pass(vec2 uv)`. Hosts give a pass no vertex
/// shader of its own, so its varyings are plain variables here.
pub(super) fn functions(pass: &Pass) -> String {
    let varyings = pass.code.varyings().map(|(glsl_type, name)| format!("{glsl_type} {name};\n"));
    let setups: String =
        pass.code.setups.iter().map(|setup| format!("    {setup}(uv);\n")).collect();
    paragraphs(&[
        &varyings.collect::<String>(),
        &pass.code.functions(),
        &format!("vec4 {PREFIX}pass(vec2 uv)\n{{\n{setups}    return {PREFIX}shade(uv);\n}}\n"),
    ])
}

/// An expression for a derived size, at most `limit` if there is one.
pub(super) fn formula(size: &Extent, limit: Option<String>) -> String {
    let [width, height] = size.sides.each_ref().map(|side| GLSL.write(side));
    let wanted = format!("vec2(\n        {width},\n        {height})");
    limit.map_or(wanted.clone(), |limit| format!("min({limit}, {wanted})"))
}

/// For a shader that works out its derived sizes: their declarations, and statements that set them.
pub(super) fn sizes_in_shader(
    pass: &Pass,
    limit: impl Fn(&Extent) -> Option<String>,
) -> [String; 2] {
    let declare = |size: &Extent| format!("vec2 {};\n", size.uniform());
    let set = |size: &Extent| format!("    {}Size = {};\n", size.name, formula(size, limit(size)));
    [pass.derived_sizes().map(declare).collect(), pass.derived_sizes().map(set).collect()]
}

/// Statements that `give` the colour at `pixel` of a target, in whose corner a pass of this size is
/// drawn at `uv`. The rest of the target costs next to nothing.
pub(super) fn in_corner(size: &Extent, pixel: &str, uv: &str, give: &str) -> String {
    format!(
        "    vec2 pixel = {pixel};\n    vec2 size = {}Size;\n    vec4 color = vec4(0.0);\n    \
         if (pixel.x < size.x && pixel.y < size.y)\n        color = {PREFIX}pass({uv});\n    {give} color;\n",
        size.name
    )
}

/// The `uv` of `in_corner`, for a host whose pictures have their top row first.
pub(super) const TOP_DOWN_UV: &str = "vec2(pixel.x, size.y - pixel.y) / size";

/// An expression for a picture's size.
pub(super) fn size_of(pipeline: &Pipeline, image: Image) -> String {
    match pipeline.size_of(image) {
        Ok(extent) => extent.uniform(),
        Err(fixed) => literal(fixed.to_f32().into()),
    }
}

/// The functions by which a pass samples, for a host whose pictures have their top row first and
/// are filtered bilinearly. `fetch` makes an expression for an input's colour at `pixel`, given one
/// for the input's size.
pub(super) fn top_down_samplers(
    pipeline: &Pipeline,
    pass: &Pass,
    fetch: impl Fn(&Input, &str) -> String,
) -> String {
    let helper = |filter, code: &'static str| {
        if pass.inputs.iter().any(|input| input.filter == filter) { code } else { "" }
    };
    let samplers = pass.inputs.iter().map(|input| {
        let (filter, size) = (filter_name(input.filter), size_of(pipeline, input.from));
        format!(
            "vec4 {PREFIX}{}(vec2 uv)\n{{\n    vec2 pixel = {PREFIX}{filter}At(uv, {size});\n    return {};\n}}\n",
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
