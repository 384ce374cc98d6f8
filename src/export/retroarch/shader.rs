//! The wrapper for one pass.

use std::collections::BTreeSet;

use super::layout::{Layout, Side, sides};
use crate::export::parameter::Parameter;
use crate::export::pipeline::{Image, Input, PREFIX, Pass, Pipeline};
use crate::export::{glsl, text};
use crate::gl::dialect::PRECISION;
use crate::plan::Extent;
use crate::shader::{embed, texture_of};

/// RetroArch compiles each file twice, and picks the GLSL version itself.
const VERTEX_STAGE: &str = embed!("export/retroarch-vertex.glsl").text;

const FRAGMENT_IO: &str = embed!("export/retroarch-fragment.glsl").text;

pub(super) fn dummy() -> String {
    glsl::paragraphs(&[
        "// Draws nothing. Later passes learn the size of the screen from this one's.\n",
        VERTEX_STAGE,
        PRECISION,
        FRAGMENT_IO,
        "void main()\n{\n    FragColor = vec4(0.0);\n}\n",
        "#endif\n",
    ])
}

pub(super) fn of_pass(pipeline: &Pipeline, layout: &Layout, index: usize) -> String {
    let pass = &pipeline.passes[index];
    let slot = layout.slot_of(Image::Pass(index)).unwrap_or_default();
    // RetroArch's uniforms for a picture begin with a word that says which picture it is.
    let word_for = |drawn_by: Option<usize>| match drawn_by {
        _ if drawn_by == slot.checked_sub(1) => String::new(),
        None => "Orig".into(),
        Some(earlier) => format!("Pass{}", earlier + 1),
    };
    let word =
        |image| (!matches!(image, Image::Texture(_))).then(|| word_for(layout.slot_of(image)));
    let viewports = [0, 1].map(|axis| {
        layout.viewport_at(slot, axis).filter(|&at| at < slot).map(|at| word_for(Some(at)))
    });

    let mut words = vec![String::new(), word_for(None)];
    words.extend(
        pass.inputs
            .iter()
            .filter_map(|input| word(input.from))
            .chain(viewports.clone().into_iter().flatten()),
    );
    words.sort();
    words.dedup();
    let pictures = words.iter().map(|w| {
        format!("uniform sampler2D {w}Texture;\nuniform vec2 {w}InputSize, {w}TextureSize;\n")
    });
    let textures = pass.inputs.iter().filter(|input| word(input.from).is_none());
    let textures: BTreeSet<_> =
        textures.map(|input| texture_of(pipeline.name_of(input.from))).collect();
    let textures = textures.iter().map(|name| format!("uniform sampler2D {name};\n"));
    let fetch = |input: &Input, size: &str| match (word(input.from), input.from) {
        (Some(w), Image::Source) => {
            format!("vec4(texture2D({w}Texture, pixel / {w}TextureSize).rgb, 1.0)")
        }
        (Some(w), _) => format!("texture2D({w}Texture, pixel / {w}TextureSize)"),
        (None, image) => {
            format!("texture2D({}, pixel / {size})", texture_of(pipeline.name_of(image)))
        }
    };

    let output = match viewports {
        [Some(wide), Some(high)] => format!("vec2({wide}InputSize.x, {high}InputSize.y)"),
        _ => "OutputSize".into(),
    };
    let mut main =
        format!("    sourceSize = {}InputSize;\n    outputSize = {output};\n", word_for(None));
    for colour in pass.parameters.iter().filter(|parameter| sliders(parameter).len() > 1) {
        main += &format!("    {} = vec3({});\n", colour.name, slider_names(colour));
    }
    let [derived, derive] = glsl::sizes_in_shader(pass, |size| Some(target_size(size)));
    main += &format!("{derive}    vec2 uv = texCoord * TextureSize / InputSize;\n");
    main += &match pass.extent.derived() {
        Some(size) => glsl::in_corner(size, "uv * OutputSize", glsl::TOP_DOWN_UV, "FragColor ="),
        None => format!("    FragColor = {PREFIX}pass(vec2(uv.x, 1.0 - uv.y));\n"),
    };
    glsl::paragraphs(&[
        &text::heading("//", &format!("Pass: {}.", pass.label), &pipeline.chain),
        &pragmas(pass, &pipeline.passes[..index]),
        VERTEX_STAGE,
        PRECISION,
        FRAGMENT_IO,
        &glsl::values(pass, declare),
        &format!(
            "// A picture of InputSize fills only a corner of a texture of TextureSize.\n{}\
             uniform vec2 OutputSize;\nvec2 sourceSize;\nvec2 outputSize;\n{derived}",
            pictures.chain(textures).collect::<String>()
        ),
        &glsl::top_down_samplers(pipeline, pass, fetch),
        &glsl::functions(pass),
        &format!("void main()\n{{\n{main}}}\n"),
        "#endif\n",
    ])
}

/// An expression for the size of the framebuffer that a pass of this extent draws to.
fn target_size(extent: &Extent) -> String {
    let [width, height] = [(0, "x"), (1, "y")].map(|(axis, name)| match sides(extent)[axis] {
        Side::Source => format!("sourceSize.{name}"),
        Side::Viewport => format!("outputSize.{name}"),
        Side::Pixels(pixels) => format!("{pixels}.0"),
    });
    format!("vec2({width}, {height})")
}

/// A slider holds one number, so a colour takes three. Returns their names and values.
pub(super) fn sliders(parameter: &Parameter) -> Vec<(String, f32)> {
    match parameter.value.components() {
        [x] => vec![(parameter.name.clone(), *x)],
        channels => {
            let names = ["Red", "Green", "Blue"].map(|end| format!("{}{end}", parameter.name));
            names.into_iter().zip(channels.iter().copied()).collect()
        }
    }
}

/// A slider reaches every pass. One that two passes declared would be listed twice, and stick.
fn pragmas(pass: &Pass, earlier: &[Pass]) -> String {
    let declared: Vec<_> =
        earlier.iter().flat_map(|pass| &pass.parameters).map(|it| &it.name).collect();
    let new = pass.parameters.iter().filter(|parameter| !declared.contains(&&parameter.name));
    let lines = new.flat_map(|parameter| {
        let (effect, [min, max, step]) = (parameter.effect, parameter.range());
        sliders(parameter).into_iter().map(move |(name, value)| {
            format!("#pragma parameter {name} \"{effect}: {name}\" {value} {min} {max} {step}\n")
        })
    });
    lines.collect()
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
