//! Shaders for LÖVE, a Lua module that runs them, and a viewer.

use super::pipeline::{Input, Pass, Pipeline};
use super::{File, Host, glsl, text};
use crate::Result;
use crate::engine::assembly::Recipe;

const MANUAL: &str = "\
To try it, run `love . picture.png` in this folder, or drop a picture on the window.

To use it, copy the folder into your game, say as `wall`. `main.lua` is not needed there.

```lua
local wall = require(\"wall.ledwall\").new()

function love.draw()
    -- scene is an Image or a Canvas.
    wall:draw(scene, 0, 0, love.graphics.getDimensions())
end
```

`wall.parameters` holds the values that `chain.lua` lists. Change them at any time.
";

pub(super) const HOST: Host = Host { opaque: false, hint: "love . PICTURE", manual: MANUAL, files };

/// LÖVE has declared `effect` by now, and on ES with lower precisions than ours.
const ENTRY: &str = "\
mediump vec4 effect(mediump vec4 tint, lowp Image unused, mediump vec2 coarse, mediump vec2 pixel)
{
    return shade(vec2(VaryingTexCoord.x, 1.0 - VaryingTexCoord.y));
}
";

fn files(pipeline: &Pipeline) -> Result<Vec<File>> {
    let (shaders, names) = pipeline.shader_files("glsl", |_, pass| shader(pipeline, pass));
    let mut files = vec![
        File::text("ledwall.lua", include_str!("ledwall.lua")),
        File::text("chain.lua", chain(pipeline, &names)),
        File::text("main.lua", include_str!("main.lua")),
    ];
    files.extend(shaders);
    files.extend(pipeline.texture_files()?);
    Ok(files)
}

fn shader(pipeline: &Pipeline, pass: &Pass) -> String {
    let texture = |input: &Input| Recipe::texture_of(&input.name);
    let images = pass.inputs.iter().map(|input| format!("uniform Image {};\n", texture(input)));
    glsl::paragraphs(&[
        &text::heading("//", &format!("Pass: {}.", pass.label), pipeline),
        glsl::PRECISION,
        &glsl::values(pass, glsl::uniform),
        &format!(
            "uniform vec2 sourceSize;\nuniform vec2 outputSize;\n{}",
            images.collect::<String>()
        ),
        &glsl::top_down_samplers(
            pass,
            |input| glsl::size_of(pipeline, input.from),
            |input, size| format!("Texel({}, pixel / {size})", texture(input)),
        ),
        &pass.functions,
        ENTRY,
    ])
}

fn chain(pipeline: &Pipeline, shaders: &[String]) -> String {
    let mut lua = text::heading("--", "The passes that ledwall.lua runs.", pipeline);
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
    lua += "    },\n    textures = {\n";
    for texture in &pipeline.textures {
        lua += &format!("        {} = \"{}\",\n", texture.name, texture.file());
    }
    lua += "    },\n    passes = {\n";
    for (pass, shader) in pipeline.passes.iter().zip(shaders) {
        lua += &format!(
            "        {{\n            name = \"{}\",\n            shader = \"{shader}\",\n            \
             size = \"{}\",\n            inputs = {{\n",
            pass.name,
            pass.extent.name()
        );
        for input in &pass.inputs {
            let (uniform, from) = (Recipe::texture_of(&input.name), pipeline.name_of(input.from));
            lua += &format!("                {uniform} = \"{from}\",\n");
        }
        lua += "            },\n        },\n";
    }
    lua + "    },\n}\n"
}
