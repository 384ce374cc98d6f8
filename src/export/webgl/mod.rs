//! A JavaScript module with the ES 1.00 shaders in it, and a page that shows it off.

use base64::prelude::{BASE64_STANDARD, Engine};

use super::dialect::{ES_100, filter_name};
use super::notation::Notation;
use super::parameter::Parameter;
use super::pipeline::{Pipeline, Sizing};
use super::plain::parameters_json;
use super::{File, Files, Host, text};
use crate::Result;
use crate::shader::texture_of;

const MANUAL: &str = "\
Open `index.html` and drop a picture or a video on it. The page needs no server, because it holds
its own copy of the module.

`ledwall.js` is that module. It depends on nothing, and runs on WebGL 1 and 2.

```js
import { Ledwall } from './ledwall.js';

const wall = await Ledwall.create(canvas);
wall.draw(image); // or a video, canvas, ImageBitmap or VideoFrame: it fills the canvas
```

`wall.set(name, value)` changes one of the module's `PARAMETERS` for the draws that follow, and
`wall.get(name)` reads it. A colour is `'#ffb000'`, or red, green and blue in 0..1. Setting
`pixelSize` puts `columns` and `rows` to 0, since they would take its place.
";

pub(super) const HOST: Host = Host {
    opaque: false,
    sizing: Sizing::ByHost,
    hint: "open index.html in a browser",
    manual: MANUAL,
    files,
};

const JAVASCRIPT: Notation = Notation {
    side: |base, axis| format!("{}[{axis}]", base.name()),
    parameter: |name, _| format!("p.{name}"),
    math: "Math.",
    choice: ["?", ":"],
};

fn files(pipeline: &Pipeline) -> Result<Files> {
    let heading = text::heading("//", "An effect for a canvas, on WebGL 1 or 2.", pipeline.chain);
    let module = format!("{heading}\n{}\n{}", include_str!("runtime.js"), chain(pipeline)?);
    // Browsers refuse to import a module from a file, so the page has it inline.
    let script = format!("{module}\n{}", include_str!("page.js"));
    let page = include_str!("page.html").replace("// SCRIPT\n", &script);
    Ok(vec![File::text("index.html", page), File::text("ledwall.js", module)].into())
}

/// The tables that runtime.js reads.
fn chain(pipeline: &Pipeline) -> Result<String> {
    let mut js =
        String::from("/** @type {Record<string, Parameter>} */\nexport const PARAMETERS = {\n");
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

    js += "};\n\n/** @type {Record<string, Sizer>} */\nconst SIZES = {\n";
    for size in pipeline.derived_sizes() {
        let [width, height] = size.sides.each_ref().map(|side| JAVASCRIPT.write(side));
        js += &format!(
            "  {}: (p, source, output) => [\n    {width},\n    {height},\n  ],\n",
            size.name
        );
    }

    let (shaders, names) =
        pipeline.shader_files("frag", |_, pass| ES_100.fragment(pipeline, pass, ""));
    js += "};\n\n/** @type {Pass[]} */\nconst PASSES = [\n";
    for (pass, shader) in pipeline.passes.iter().zip(names) {
        js += &format!(
            "  {{\n    name: \"{}\",\n    shader: \"{shader}\",\n    size: \"{}\",\n    inputs: [\n",
            pass.name,
            pass.extent.name()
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
    for shader in [File::text("quad.vert", ES_100.vertex(pipeline))].into_iter().chain(shaders) {
        let code = String::from_utf8_lossy(&shader.content);
        let code = code.replace('\\', "\\\\").replace('`', "\\`").replace("${", "\\${");
        js += &format!("  \"{}\": `{code}`,\n\n", shader.name);
    }

    js += "};\n\n/** @type {Record<string, string>} */\nconst TEXTURES = {\n";
    for texture in &pipeline.textures {
        let png = BASE64_STANDARD.encode(texture.png()?);
        js += &format!("  {}: \"data:image/png;base64,{png}\",\n", texture.name);
    }
    Ok(js + "};\n")
}

/// The uniforms that take the place of this one while they are above 0.
fn overriding<'a>(pipeline: &'a Pipeline, parameter: &Parameter) -> Vec<&'a str> {
    let names = pipeline.chain.effects[parameter.place].overridden_by(parameter.param.name);
    let others = pipeline.parameters.iter();
    let others =
        others.filter(|other| other.place == parameter.place && names.contains(&other.param.name));
    others.map(|other| other.name.as_str()).collect()
}
