//! One file in the Interactive Shader Format: a JSON comment, and a shader that holds every pass.
//!
//! A host sizes a pass by a formula that cannot see the source's size, and each host has a parser of
//! its own for that. So every target has the output's size, and a smaller pass draws in its corner.

use std::collections::HashMap;

use serde_json::{Map, Value, json};

use super::parameter::{Parameter, number};
use super::pipeline::{Image, Input, PREFIX, Pipeline};
use super::{File, Files, glsl, text};
use crate::Result;
use crate::effect::Kind;
use crate::gl::dialect::PRECISION;
use crate::gl::glsl::replace_words;
use crate::plan::{Base, Extent};
use crate::shader::{embed, texture_of};

pub(super) const MANUAL: &str = "\
`ledwall.fs` is a filter in the Interactive Shader Format, which VDMX, Resolume Wire and ossia score
load. Put it where your program looks for ISF files, under any name that ends in `.fs`. If this folder
has PNG files, keep them beside it.

Give it a picture as `inputImage`. Its other inputs are the chain's parameters, and can change from
frame to frame. Lengths are in the picture's pixels, and `columns` or `rows`, when above 0, take the
place of `pixelSize`. A slider spans the values that are of most use: for others, edit its `MIN` and
`MAX` at the top of the file.
";

const PLACES: &str = embed!("export/isf-places.glsl").text;

const SOURCE: &str = "inputImage";

/// Each pass's target is a sampler of the one shader, and macOS gives a shader no more than this.
const MAX_SAMPLERS: usize = 16;

pub(super) fn files(pipeline: &Pipeline) -> Result<Files> {
    let shorter =
        (samplers(pipeline) > MAX_SAMPLERS).then(|| pipeline.in_fewest_passes()).transpose()?;
    let pipeline = shorter.as_ref().unwrap_or(pipeline);
    let caveat = Some(samplers(pipeline)).filter(|count| *count > MAX_SAMPLERS).map(|count| {
        format!(
            "This chain needs {count} textures at once, and some systems, such as macOS, have only \
             {MAX_SAMPLERS}. There, export it in parts, and run one filter after another."
        )
    });
    let passes: Vec<_> = (0..pipeline.passes.len()).map(|index| pass(pipeline, index)).collect();
    let code = glsl::paragraphs(&[
        &format!("/*{:#}*/\n", description(pipeline)),
        &text::heading("//", "A filter for ISF hosts.", &pipeline.chain),
        PRECISION,
        &variables(pipeline),
        PLACES,
        &passes.join("\n"),
        &main(pipeline),
    ]);
    let mut files = vec![File::text("ledwall.fs", code)];
    files.extend(pipeline.texture_files()?);
    Ok(Files { files, caveat })
}

/// The source takes the place of the last pass, which has no target.
fn samplers(pipeline: &Pipeline) -> usize {
    pipeline.passes.len() + pipeline.textures.len()
}

fn description(pipeline: &Pipeline) -> Value {
    let effects: Vec<_> = pipeline.chain.effects.iter().map(text::describe).collect();
    let source = json!({ "NAME": SOURCE, "TYPE": "image" });
    let inputs = [source].into_iter().chain(pipeline.parameters.iter().map(input));
    // FLOAT is not asked for: in a browser it breaks a host that has not enabled an extension.
    let targets = (0..pipeline.passes.len() - 1)
        .map(|index| json!({ "TARGET": name_of(pipeline, Image::Pass(index)) }));
    let mut description = json!({
        "ISFVSN": "2",
        "DESCRIPTION": format!("ledwall: {}", effects.join(" ")),
        "CREDIT": "ledwall, after Jason Gorski and thatgamedevahmedcg.blogspot.com",
        "CATEGORIES": ["Stylize"],
        "INPUTS": inputs.collect::<Value>(),
        "PASSES": targets.chain([json!({})]).collect::<Value>(),
    });
    if !pipeline.textures.is_empty() {
        let files = pipeline.textures.iter();
        let files = files.map(|it| (texture_of(&it.name), json!({ "PATH": it.file() })));
        description["IMPORTED"] = files.collect::<Map<_, _>>().into();
    }
    description
}

/// A whole number is a `float` too, since ISF's `long` is a menu.
fn input(parameter: &Parameter) -> Value {
    let mut input = json!({ "NAME": parameter.name, "DESCRIPTION": parameter.param.help });
    match *parameter.value.components() {
        [value] => {
            let [min, max] = parameter.usual();
            input["TYPE"] = "float".into();
            for (key, x) in [("DEFAULT", value), ("MIN", min.min(value)), ("MAX", max.max(value))] {
                input[key] = number(x);
            }
        }
        ref color => {
            input["TYPE"] = "color".into();
            input["DEFAULT"] = color.iter().copied().chain([1.0]).map(number).collect();
        }
    }
    input
}

/// The inputs that the passes cannot take as they come, each with an expression for what they need.
fn conversions(pipeline: &Pipeline) -> impl Iterator<Item = (&Parameter, String)> {
    pipeline.parameters.iter().filter_map(|it| match it.param.kind {
        Kind::Color => Some((it, format!("{}.rgb", it.name))),
        Kind::Int(..) => Some((it, format!("floor({} + 0.5)", it.name))),
        _ => None,
    })
}

/// The variables that hold those, by their inputs' names.
fn converted(pipeline: &Pipeline) -> HashMap<String, String> {
    conversions(pipeline).map(|(it, _)| (it.name.clone(), format!("{}Value", it.name))).collect()
}

fn variables(pipeline: &Pipeline) -> String {
    let names = converted(pipeline);
    let inputs = conversions(pipeline)
        .map(|(it, _)| format!("{} {};\n", it.value.glsl_type(), names[&it.name]));
    let sizes = pipeline.derived_sizes().into_iter().map(|it| format!("vec2 {};\n", it.uniform()));
    format!(
        "// main() sets these.\nvec2 sourceSize, outputSize;\n{}",
        sizes.chain(inputs).collect::<String>()
    )
}

fn name_of(pipeline: &Pipeline, image: Image) -> String {
    match image {
        Image::Source => SOURCE.into(),
        Image::Pass(index) => format!("target{}", index + 1),
        Image::Texture(index) => texture_of(&pipeline.textures[index].name),
    }
}

/// A function of glsl/lib/ means something else in each pass, so each has a prefix of its own.
fn prefix(index: usize) -> String {
    format!("ledwall{}_", index + 1)
}

/// The part of its target that a pass fills.
fn corner(extent: &Extent) -> String {
    match *extent == Base::Source.into() {
        true => "min(sourceSize, outputSize)".into(),
        false => extent.uniform(),
    }
}

/// The functions of one pass.
fn pass(pipeline: &Pipeline, index: usize) -> String {
    let mut pass = pipeline.passes[index].clone();
    let mut names = converted(pipeline);
    let mut constants = String::new();
    for (name, value) in &pass.constants {
        names.insert(name.clone(), format!("{PREFIX}{name}"));
        constants += &glsl::constant(&names[name], *value);
    }
    pass.code.rename(&names);
    let samplers: Vec<_> = pass.inputs.iter().map(|input| sampler(pipeline, input)).collect();
    let code = glsl::paragraphs(&[&constants, &samplers.join("\n"), &glsl::functions(&pass)]);
    let code = replace_words(&code, |word| {
        let own = word.strip_prefix(PREFIX).filter(|_| !PLACES.contains(&format!(" {word}(")));
        own.map(|name| prefix(index) + name)
    });
    format!("// Pass {}: {}.\n\n{code}", index + 1, pass.label)
}

/// Hosts replace `IMG_NORM_PIXEL` as text, and one of them allows no brackets within it.
fn sampler(pipeline: &Pipeline, input: &Input) -> String {
    let whole = glsl::size_of(pipeline, input.from);
    let (size, whole) = match input.from {
        Image::Pass(index) => (corner(&pipeline.passes[index].extent), "outputSize".into()),
        _ => (whole.clone(), whole),
    };
    format!(
        "vec4 {PREFIX}{}(vec2 uv)\n{{\n    uv = {PREFIX}{}At(uv, {size}) / {whole};\n    \
         return IMG_NORM_PIXEL({}, uv);\n}}\n",
        input.name,
        glsl::filter_name(input.filter),
        name_of(pipeline, input.from),
    )
}

fn main(pipeline: &Pipeline) -> String {
    let names = converted(pipeline);
    let convert =
        conversions(pipeline).map(|(it, value)| format!("    {} = {value};\n", names[&it.name]));
    let derive = pipeline.derived_sizes().into_iter().map(|size| {
        let formula = glsl::formula(size, Some("outputSize".into()));
        let formula = replace_words(&formula, |word| names.get(word).cloned());
        format!("    {} = {formula};\n", size.uniform())
    });
    let draws = pipeline.passes.iter().enumerate().map(|(index, pass)| {
        let (size, prefix) = (corner(&pass.extent), prefix(index));
        format!(
            "    if (PASSINDEX == {index} && all(lessThan(pixel, {size})))\n        \
             color = {prefix}pass(pixel / {size});\n"
        )
    });
    format!(
        "void main()\n{{\n    outputSize = RENDERSIZE;\n    sourceSize = IMG_SIZE({SOURCE});\n    \
         // With no picture connected, a blur would be stretched until its loops hung the GPU.\n    \
         if (max(sourceSize.x, sourceSize.y) <= 1.0)\n        sourceSize = outputSize;\n{}\n    \
         vec2 pixel = floor(isf_FragNormCoord * outputSize) + 0.5;\n    vec4 color = vec4(0.0);\n{}    \
         gl_FragColor = color;\n}}\n",
        convert.chain(derive).collect::<String>(),
        draws.collect::<String>(),
    )
}
