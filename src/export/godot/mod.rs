//! The material for Godot 4, as a `spatial` and a `canvas_item` shader, with a scene that shows both.

use super::material::{Material, Variables};
use super::parameter::Parameter;
use super::{File, Files, glsl, template, text};
use crate::effect::Kind;
use crate::gl::glsl::replace_words;
use crate::shader::embed;
use crate::{Chain, Result};

pub(super) const MANUAL: &str = "\
This folder is a project for Godot 4: import `project.godot`, and run it. For a project of your own,
copy just the shader that you need.

| Shader | For |
|---|---|
| `ledwall.gdshader` | Any mesh. It is unshaded, and with `emission` above 1 it lights an Environment's glow |
| `ledwall_canvas.gdshader` | A ColorRect, or any other CanvasItem |

Put the shader in a ShaderMaterial, and give its `picture` a texture. In the Import dock, set that
texture's Compress Mode to Lossless, turn on Generate Mipmaps, and set Detect 3D > Compress To to
Disabled. Without the last, Godot compresses the texture when a mesh first uses it.

A ViewportTexture has no mipmaps, so draw it at eight pixels an LED or fewer, unless its content is
smooth. Under Forward+ and Mobile, a SubViewport with HDR 2D holds linear light: turn on
`picture_is_linear` for that.

The other uniforms are the chain's parameters. Lengths are in the picture's pixels, and `columns`
or `rows`, when above 0, take the place of `pixelSize`.
";

const SHADERS: [(&str, &str); 2] = [
    ("ledwall.gdshader", embed!("export/godot-spatial.gdshader").text),
    ("ledwall_canvas.gdshader", embed!("export/godot-canvas-item.gdshader").text),
];

pub(super) fn files(chain: &Chain) -> Result<Files> {
    let material = Material::new(chain)?;
    let heading = text::heading("//", "An LED wall for Godot 4.", &material.pipeline.chain);
    let uniforms = uniforms(material.parameters());
    // Its pictures have their top row first. All is highp there, and an array may not say so.
    let code = material.code("vec2(uv.x, 1.0 - uv.y)", Variables::Arguments).replace("highp ", "");
    let code = without_uniforms_names(&code, &material);
    let settings = material.settings("    ", |parameter| match parameter.param.kind {
        Kind::Color => {
            format!("stored({}, {}, isSrgb)", parameter.name, glsl::literal(parameter.value))
        }
        _ => format!("float({})", parameter.name),
    });
    let large = material.large(|parameter| format!("float({})", parameter.name));
    let settings =
        format!("    LedwallSettings settings = {settings};\n    vec4 large = {large};\n");
    let stored = embed!("export/godot-stored.gdshader").text.to_owned();
    let parts = [
        ("// HEADING", &heading),
        ("// UNIFORMS", &uniforms),
        ("// MATERIAL", &code),
        ("// STORED", &stored),
        ("// SETTINGS", &settings),
    ];
    let parts = parts.map(|(marker, text)| (marker, text.as_str()));

    let mut files = vec![
        File::text("project.godot", include_str!("project.godot")),
        File::text("wall.tscn", include_str!("wall.tscn")),
    ];
    for (name, shader) in SHADERS {
        files.push(File::text(name, template::fill(shader, &parts)?));
    }
    Ok(Files { files, caveat: material.caveat })
}

/// In a group for each effect. The inspector shows a `/** */` comment as a tooltip.
fn uniforms(parameters: &[Parameter]) -> String {
    let declare = |parameter: &Parameter| {
        let (Parameter { name, value, param, .. }, [min, max, _]) = (parameter, parameter.range());
        let value = glsl::literal(*value);
        let declaration = match param.kind {
            Kind::Color => format!("vec3 {name} : source_color = {value}"),
            Kind::Int(..) => {
                format!("int {name} : hint_range({min}, {max}) = {}", value.trim_end_matches(".0"))
            }
            _ => format!("float {name} : hint_range({min:?}, {max:?}, 0.001) = {value}"),
        };
        format!("/** {} */\nuniform {declaration};\n", param.help)
    };
    let groups = parameters.chunk_by(|a, b| a.place == b.place).map(|group| {
        let name = group[0].effect.replace('-', "_");
        format!("group_uniforms {name};\n{}", group.iter().map(declare).collect::<String>())
    });
    groups.collect::<Vec<_>>().join("\n") + "group_uniforms;\n"
}

/// In Godot nothing else may have a uniform's name, not even a function's parameter.
fn without_uniforms_names(code: &str, material: &Material) -> String {
    let is_taken =
        |word: &str| word == "picture" || material.parameters().iter().any(|it| it.name == word);
    replace_words(code, |word| is_taken(word).then(|| format!("{word}_")))
}
