//! A preset for RetroArch's `gl` driver, with a file for each pass.

use super::pipeline::{Extent, Feed, Input, Parameter, Pass, Pipeline};
use super::{File, Host, glsl, text};
use crate::engine::assembly::Recipe;
use crate::gl::Filter;
use crate::{Error, Result};

const MANUAL: &str = "\
Copy this folder into RetroArch's `shaders` folder, and set the video driver to `gl`. Then choose
Quick Menu > Shaders > Load and pick `ledwall.glslp`, or start with

    retroarch --set-shader=\"$PWD/ledwall.glslp\" GAME

Quick Menu > Shaders > Shader Parameters has the sliders. Lengths are in the game's pixels, and
LEDs are drawn at the screen's size.
";

pub(super) const HOST: Host = Host {
    opaque: true,
    hint: "retroarch --set-shader=\"$PWD/ledwall.glslp\" GAME",
    manual: MANUAL,
    files,
};

/// What RetroArch 1.14 has room for. It drops the rest without a word.
const MAX_PASSES: usize = 26;
const MAX_TEXTURES: usize = 8;
const MAX_SLIDERS: usize = 128;

/// RetroArch compiles each file twice, and picks the GLSL version itself.
const VERTEX_STAGE: &str = "\
#if defined(VERTEX)

#if __VERSION__ >= 130
in vec4 VertexCoord;
in vec4 TexCoord;
out vec2 texCoord;
#else
attribute vec4 VertexCoord;
attribute vec4 TexCoord;
varying vec2 texCoord;
#endif
uniform mat4 MVPMatrix;

void main()
{
    texCoord = TexCoord.xy;
    gl_Position = MVPMatrix * VertexCoord;
}

#elif defined(FRAGMENT)
";

const FRAGMENT_ENDS: &str = "\
#if __VERSION__ >= 130
#define texture2D texture
in vec2 texCoord;
out vec4 FragColor;
#else
#define FragColor gl_FragColor
varying vec2 texCoord;
#endif
";

fn files(pipeline: &Pipeline) -> Result<Vec<File>> {
    check(pipeline)?;
    let (mut files, shaders) = pipeline.shader_files("glsl", |index, _| shader(pipeline, index));
    files.insert(0, File::text("ledwall.glslp", preset(pipeline, &shaders)));
    files.extend(pipeline.texture_files()?);
    Ok(files)
}

fn check(pipeline: &Pipeline) -> Result<()> {
    let counts = [
        ("passes", pipeline.passes.len(), MAX_PASSES),
        ("ramps and other textures", pipeline.textures.len(), MAX_TEXTURES),
        ("parameters", pipeline.parameters.iter().flat_map(sliders).count(), MAX_SLIDERS),
    ];
    match counts.into_iter().find(|(_, count, limit)| count > limit) {
        None => Ok(()),
        Some((what, count, limit)) => Err(Error::Limit(format!(
            "RetroArch takes at most {limit} {what}, and this chain needs {count}"
        ))),
    }
}

fn preset(pipeline: &Pipeline, shaders: &[String]) -> String {
    let mut preset = text::heading("#", "A shader preset for RetroArch.", pipeline);
    preset += &format!("\nshaders = {}\n", shaders.len());
    for (index, (pass, shader)) in pipeline.passes.iter().zip(shaders).enumerate() {
        // A pass's filter is that of the picture before it, whichever pass reads that.
        let mut inputs = pipeline.passes.iter().flat_map(|pass| &pass.inputs);
        let linear = inputs.any(|i| i.from == previous(index) && i.filter == Filter::Linear);
        preset += &format!("\nshader{index} = \"{shader}\"\nfilter_linear{index} = {linear}\n");
        if index + 1 < shaders.len() {
            let scale = if pass.extent == Extent::Source { "source" } else { "viewport" };
            preset += &format!(
                "scale_type{index} = {scale}\nscale{index} = 1.0\nfloat_framebuffer{index} = true\n"
            );
        }
    }
    let names = pipeline.textures.iter().map(|texture| Recipe::texture_of(&texture.name));
    let names: Vec<_> = names.collect();
    if !names.is_empty() {
        preset += &format!("\ntextures = \"{}\"\n", names.join(";"));
    }
    for (name, texture) in names.iter().zip(&pipeline.textures) {
        preset += &format!("{name} = \"{}\"\n{name}_linear = true\n", texture.file());
    }
    preset
}

fn previous(index: usize) -> Feed {
    index.checked_sub(1).map_or(Feed::Source, Feed::Pass)
}

/// A slider holds one number, so a colour takes three. Returns their names and values.
fn sliders(parameter: &Parameter) -> Vec<(String, f32)> {
    match parameter.value.components() {
        [x] => vec![(parameter.name.clone(), *x)],
        channels => {
            let names = ["Red", "Green", "Blue"].map(|end| format!("{}{end}", parameter.name));
            names.into_iter().zip(channels.iter().copied()).collect()
        }
    }
}

fn pragmas(pass: &Pass) -> String {
    let lines = pass.parameters.iter().flat_map(|parameter| {
        let (effect, [min, max, step]) = (parameter.effect, parameter.range());
        sliders(parameter).into_iter().map(move |(name, value)| {
            format!("#pragma parameter {name} \"{effect}: {name}\" {value} {min} {max} {step}\n")
        })
    });
    lines.collect()
}

fn shader(pipeline: &Pipeline, index: usize) -> String {
    let pass = &pipeline.passes[index];
    // RetroArch's uniforms for a picture begin with a word that says which picture it is.
    let prefix = |feed| match feed {
        _ if feed == previous(index) => Some(String::new()),
        Feed::Source => Some("Orig".into()),
        Feed::Pass(earlier) => Some(format!("Pass{}", earlier + 1)),
        Feed::Texture(_) => None,
    };
    let mut feeds = vec![previous(index)];
    for feed in pass.inputs.iter().map(|input| input.from).chain([Feed::Source]) {
        if !feeds.contains(&feed) {
            feeds.push(feed);
        }
    }
    let pictures = feeds.into_iter().map(|feed| match prefix(feed) {
        Some(p) => {
            format!("uniform sampler2D {p}Texture;\nuniform vec2 {p}InputSize, {p}TextureSize;\n")
        }
        None => format!("uniform sampler2D {};\n", Recipe::texture_of(pipeline.name_of(feed))),
    });
    let size = |input: &Input| match prefix(input.from) {
        Some(p) => format!("{p}InputSize"),
        None => glsl::size_of(pipeline, input.from),
    };
    let fetch = |input: &Input, size: &str| match (prefix(input.from), input.from) {
        (Some(p), Feed::Source) => {
            format!("vec4(texture2D({p}Texture, pixel / {p}TextureSize).rgb, 1.0)")
        }
        (Some(p), _) => format!("texture2D({p}Texture, pixel / {p}TextureSize)"),
        (None, feed) => {
            format!("texture2D({}, pixel / {size})", Recipe::texture_of(pipeline.name_of(feed)))
        }
    };

    let source = prefix(Feed::Source).unwrap_or_default();
    let mut setup = format!("    sourceSize = {source}InputSize;\n    outputSize = OutputSize;\n");
    for colour in pass.parameters.iter().filter(|parameter| sliders(parameter).len() > 1) {
        setup += &format!("    {} = vec3({});\n", colour.name, slider_names(colour));
    }
    glsl::paragraphs(&[
        &text::heading("//", &format!("Pass: {}.", pass.label), pipeline),
        &pragmas(pass),
        VERTEX_STAGE,
        glsl::PRECISION,
        FRAGMENT_ENDS,
        &glsl::values(pass, declare),
        &format!(
            "// A picture of InputSize fills only a corner of a texture of TextureSize.\n{}\
             uniform vec2 OutputSize;\nvec2 sourceSize;\nvec2 outputSize;\n",
            pictures.collect::<String>()
        ),
        &glsl::top_down_samplers(pass, size, fetch),
        &pass.functions,
        &format!(
            "void main()\n{{\n{setup}    vec2 uv = texCoord * TextureSize / InputSize;\n    \
             FragColor = shade(vec2(uv.x, 1.0 - uv.y));\n}}\n"
        ),
        "#endif\n",
    ])
}

fn slider_names(parameter: &Parameter) -> String {
    sliders(parameter).into_iter().map(|(name, _)| name).collect::<Vec<_>>().join(", ")
}

fn declare(parameter: &Parameter) -> String {
    match parameter.value.components() {
        [_] => glsl::uniform(parameter),
        _ => format!("uniform float {};\nvec3 {};\n", slider_names(parameter), parameter.name),
    }
}
