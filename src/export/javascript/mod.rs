//! What the JavaScript modules share: their settings, and a chain as tables.

use serde_json::Value;

use super::File;
use super::glsl::filter_name;
use super::notation::Notation;
use super::parameter::Parameter;
use super::pipeline::Pipeline;
use crate::shader::texture_of;

/// The class `Settings`, and the types of the tables.
pub(super) const SETTINGS: &str = include_str!("settings.js");

const JAVASCRIPT: Notation = Notation {
    side: |base, axis| format!("{}[{axis}]", base.name()),
    parameter: |name, _| format!("p.{name}"),
    math: "Math.",
    choice: ["?", ":"],
};

/// An exported table of this name.
pub(super) fn parameters(table: &str, pipeline: &Pipeline) -> String {
    let mut js = format!("/** @type {{Record<string, Parameter>}} */\nexport const {table} = {{\n");
    for parameter @ Parameter { name, .. } in &pipeline.parameters {
        let about = about(pipeline, parameter);
        let fields = about.as_object().into_iter().flatten();
        let fields: String = fields.map(|(key, value)| format!("    {key}: {value},\n")).collect();
        js += &format!("  {name}: {{\n{fields}  }},\n");
    }
    js + "};\n"
}

/// A `Parameter` of settings.js.
pub(super) fn about(pipeline: &Pipeline, parameter: &Parameter) -> Value {
    let names = pipeline.chain.effects[parameter.place].inner().overridden_by(parameter.param.name);
    let others = pipeline
        .parameters
        .iter()
        .filter(|it| it.place == parameter.place && names.contains(&it.param.name));
    let others: Vec<_> = others.map(|other| other.name.as_str()).collect();
    let mut about = parameter.about();
    if !others.is_empty() {
        about["overriddenBy"] = others.into();
    }
    about
}

/// `SIZES`, `PASSES` and `SHADERS`. `names` has each pass's shader.
pub(super) fn passes(pipeline: &Pipeline, shaders: &[File], names: &[String]) -> String {
    let shaders = shaders.iter().map(|File { name, content }| {
        format!("  \"{name}\": {},\n\n", string(&String::from_utf8_lossy(content)))
    });
    format!(
        "/** @type {{Record<string, Sizer>}} */\nconst SIZES = {};\n\n\
         /** @type {{Step[]}} */\nconst PASSES = {};\n\n\
         /** @type {{Record<string, string>}} */\nconst SHADERS = {{\n{}}};\n",
        sizes(pipeline),
        steps(pipeline, names),
        shaders.collect::<String>(),
    )
}

/// An object with a `Sizer` for each derived size.
pub(super) fn sizes(pipeline: &Pipeline) -> String {
    let mut js = String::from("{\n");
    for size in pipeline.derived_sizes() {
        let [width, height] = size.sides.each_ref().map(|side| JAVASCRIPT.write(side));
        js += &format!(
            "  {}: (p, source, output) => [\n    {width},\n    {height},\n  ],\n",
            size.name
        );
    }
    js + "}"
}

/// An array with a `Step` for each pass.
pub(super) fn steps(pipeline: &Pipeline, names: &[String]) -> String {
    let mut js = String::from("[\n");
    for (pass, shader) in pipeline.passes.iter().zip(names) {
        js += &format!(
            "  {{\n    name: \"{}\",\n    shader: \"{shader}\",\n    size: \"{}\",\n    inputs: [\n",
            pass.name, pass.extent.name
        );
        for input in &pass.inputs {
            js += &format!(
                "      {{ uniform: \"{}\", from: \"{}\", filter: \"{}\" }},\n",
                texture_of(&input.name),
                pipeline.name_of(input.from),
                filter_name(input.filter)
            );
        }
        js += "    ],\n  },\n";
    }
    js + "]"
}

/// A literal that may have many lines.
pub(super) fn string(text: &str) -> String {
    format!("`{}`", text.replace('\\', "\\\\").replace('`', "\\`").replace("${", "\\${"))
}
