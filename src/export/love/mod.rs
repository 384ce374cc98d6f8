//! Shaders for LÖVE, a Lua module that runs them, and a viewer.

use super::notation::Notation;
use super::pipeline::{Pass, Pipeline};
use super::{File, Files, glsl, text};
use crate::Result;
use crate::gl::dialect::PRECISION;
use crate::shader::{embed, texture_of};

pub(super) const MANUAL: &str = "\
To try it, run `love . picture.png` in this folder, or drop a picture on the window.

To use it, copy the folder into your game, say as `wall`. `main.lua` is not needed there.

```lua
local wall = require(\"wall.ledwall\").new()

function love.draw()
    -- scene is an Image or a Canvas.
    wall:draw(scene, 0, 0, love.graphics.getDimensions())
end
```

`wall.parameters` holds the values that `chain.lua` lists. Change them at any time. As in `render`,
`pixelSize` counts only while `columns` and `rows` are 0.
";

/// The form with no arguments. Those of the usual one must have the precisions that LÖVE declared them
/// with, which differ between its releases and its renderers.
const ENTRY: &str = embed!("export/love-entry.glsl").text;

const FETCH: &str = embed!("export/love-fetch.glsl").text;

const LUA: Notation = Notation {
    side: |base, axis| format!("{}[{}]", base.name(), axis + 1),
    parameter: |name, _| format!("p.{name}"),
    math: "math.",
    choice: ["and", "or"],
};

pub(super) fn files(pipeline: &Pipeline) -> Result<Files> {
    let (shaders, names) = pipeline.shader_files("glsl", |_, pass| shader(pipeline, pass));
    let mut files = vec![
        File::text("ledwall.lua", include_str!("ledwall.lua")),
        File::text("chain.lua", chain(pipeline, &names)),
        File::text("main.lua", include_str!("main.lua")),
    ];
    files.extend(shaders);
    files.extend(pipeline.texture_files()?);
    Ok(files.into())
}

fn shader(pipeline: &Pipeline, pass: &Pass) -> String {
    let sizes = pass.derived_sizes().map(|size| format!("uniform vec2 {}Size;\n", size.name));
    let images =
        pass.inputs.iter().map(|input| format!("uniform Image {};\n", texture_of(&input.name)));
    glsl::paragraphs(&[
        &text::heading("//", &format!("Pass: {}.", pass.label), &pipeline.chain),
        PRECISION,
        &glsl::values(pass, glsl::uniform),
        &format!(
            "uniform vec2 sourceSize;\nuniform vec2 outputSize;\n{}",
            sizes.chain(images).collect::<String>()
        ),
        if pass.inputs.is_empty() { "" } else { FETCH },
        &glsl::top_down_samplers(pipeline, pass, |input, size| {
            format!("LEDWALL_FETCH({}, pixel / {size})", texture_of(&input.name))
        }),
        &glsl::functions(pass),
        ENTRY,
    ])
}

fn chain(pipeline: &Pipeline, shaders: &[String]) -> String {
    let mut lua = text::heading("--", "The passes that ledwall.lua runs.", &pipeline.chain);
    lua += "\nreturn {\n    parameters = {\n";
    for parameter in &pipeline.parameters {
        let value = match parameter.value.components() {
            [x] => x.to_string(),
            vector => format!("{vector:?}").replace('[', "{ ").replace(']', " }"),
        };
        lua += &format!(
            "        -- {}\n        {} = {value},\n",
            parameter.param.help, parameter.name
        );
    }
    lua += "    },\n    -- luacheck: no unused args, no max line length\n    sizes = {\n";
    for size in pipeline.derived_sizes() {
        let [width, height] = size.sides.each_ref().map(|side| LUA.write(side));
        lua += &format!(
            "        {} = function(p, source, output)\n            return {width},\n                {height}\n        end,\n",
            size.name
        );
    }
    lua += "    },\n    textures = {\n";
    for texture in &pipeline.textures {
        lua += &format!("        {} = \"{}\",\n", texture.name, texture.file());
    }
    lua += "    },\n    passes = {\n";
    for (pass, shader) in pipeline.passes.iter().zip(shaders) {
        lua += &format!(
            "        {{\n            name = \"{}\",\n            shader = \"{shader}\",\n            \
             size = \"{}\",\n            inputs = {{\n",
            pass.name, pass.extent.name
        );
        for input in &pass.inputs {
            let (uniform, from) = (texture_of(&input.name), pipeline.name_of(input.from));
            lua += &format!("                {uniform} = \"{from}\",\n");
        }
        lua += "            },\n        },\n";
    }
    lua + "    },\n}\n"
}
