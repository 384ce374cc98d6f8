//! What the JavaScript modules share: their settings, and a chain as tables.

use super::File;
use super::glsl::filter_name;
use super::notation::Notation;
use super::parameter::Parameter;
use super::pipeline::Pipeline;
use super::plain::parameters_json;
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
    for (parameter, (name, mut about)) in pipeline.parameters.iter().zip(parameters_json(pipeline))
    {
        let others = overriding(pipeline, parameter);
        if !others.is_empty() {
            about["overriddenBy"] = others.into();
        }
        let fields = about.as_object().into_iter().flatten();
        let fields: String = fields.map(|(key, value)| format!("    {key}: {value},\n")).collect();
        js += &format!("  {name}: {{\n{fields}  }},\n");
    }
    js + "};\n"
}

/// `SIZES`, `PASSES` and `SHADERS`. `names` has each pass's shader.
pub(super) fn passes(pipeline: &Pipeline, shaders: &[File], names: &[String]) -> String {
    let mut js = String::from("/** @type {Record<string, Sizer>} */\nconst SIZES = {\n");
    for size in pipeline.derived_sizes() {
        let [width, height] = size.sides.each_ref().map(|side| JAVASCRIPT.write(side));
        js += &format!(
            "  {}: (p, source, output) => [\n    {width},\n    {height},\n  ],\n",
            size.name
        );
    }

    js += "};\n\n/** @type {Step[]} */\nconst PASSES = [\n";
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

    js += "];\n\n/** @type {Record<string, string>} */\nconst SHADERS = {\n";
    for shader in shaders {
        let code = string(&String::from_utf8_lossy(&shader.content));
        js += &format!("  \"{}\": {code},\n\n", shader.name);
    }
    js + "};\n"
}

/// A literal that may have many lines.
pub(super) fn string(text: &str) -> String {
    format!("`{}`", text.replace('\\', "\\\\").replace('`', "\\`").replace("${", "\\${"))
}

/// The uniforms that take the place of this one while they are above 0.
fn overriding<'a>(pipeline: &'a Pipeline, parameter: &Parameter) -> Vec<&'a str> {
    let names = pipeline.chain.effects[parameter.place].inner().overridden_by(parameter.param.name);
    let others = pipeline.parameters.iter();
    let others =
        others.filter(|other| other.place == parameter.place && names.contains(&other.param.name));
    others.map(|other| other.name.as_str()).collect()
}
