//! One user shader for mpv: a block for each pass, then one for each texture.

mod postfix;

use image::DynamicImage;

use super::pipeline::{Image, Input, PREFIX, Pipeline, Texture};
use super::{File, Files, glsl, text};
use crate::plan::Base;
use crate::shader::embed;
use crate::{Error, Result};

pub(super) const MANUAL: &str = "\
Play a video through it:

    mpv --glsl-shader=ledwall.glsl video.mkv

To keep it, copy the file to mpv's `shaders` folder. This line in `input.conf` then toggles it:

    L change-list glsl-shaders toggle \"~~/shaders/ledwall.glsl\"

It runs under `--vo=gpu` and `--vo=gpu-next`, and in ffmpeg's `libplacebo` filter:

    ffmpeg -init_hw_device vulkan -i video.mkv \\
        -vf hwupload,libplacebo=custom_shader_path=ledwall.glsl:w=1920:h=1080:format=yuv420p,hwdownload,format=yuv420p out.mkv

Lengths are in the video's pixels, and LEDs are drawn at the window's size. The parameters are
constants at the top of each pass: edit them there, or export again. `pixelSize`, `columns`, `rows`,
`tolerance` and `sigma` also decide how large the passes are, so for those, export again.
";

/// Anamorphic video is stretched to square pixels first, or its LEDs would be oval.
const SQUARE_PIXELS: &str = embed!("export/mpv-square-pixels.glsl").text;

const FETCH: &str = embed!("export/mpv-fetch.glsl").text;

pub(super) fn files(pipeline: &Pipeline) -> Result<Files> {
    let mut blocks =
        vec![text::heading("//", "A user shader for mpv.", &pipeline.chain), SQUARE_PIXELS.into()];
    for index in 0..pipeline.passes.len() {
        blocks.push(hook(pipeline, index)?);
    }
    blocks.extend(pipeline.textures.iter().map(texture));
    Ok(vec![File::text("ledwall.glsl", blocks.join("\n"))].into())
}

/// Every pass hooks MAIN, the picture before scaling, and only the last replaces it. That one has
/// the window's size, which leaves mpv nothing to scale.
fn hook(pipeline: &Pipeline, index: usize) -> Result<String> {
    let pass = &pipeline.passes[index];
    let mut header = format!("//!DESC ledwall: {}\n//!HOOK MAIN\n//!BIND MAIN\n", pass.label);
    let mut bound = vec![Image::Source];
    for input in &pass.inputs {
        if !bound.contains(&input.from) {
            bound.push(input.from);
            header += &format!("//!BIND {}\n", name_of(pipeline, input.from));
        }
    }
    if index + 1 < pipeline.passes.len() {
        header += &format!("//!SAVE {}\n//!COMPONENTS 4\n", name_of(pipeline, Image::Pass(index)));
    }
    if pass.extent != Base::Source.into() {
        for (axis, keyword) in ["WIDTH", "HEIGHT"].into_iter().enumerate() {
            let too_long = || {
                Error::Limit(format!("mpv cannot be told the size of the pass `{}`", pass.label))
            };
            header += &format!(
                "//!{keyword} {}\n",
                postfix::at_least(&pass.extent.side(axis)).ok_or_else(too_long)?
            );
        }
    }

    let fetch = |input: &Input, size: &str| match (input.from, name_of(pipeline, input.from)) {
        // Colours decoded from YUV may lie outside 0..1.
        (Image::Source, _) => {
            format!(
                "vec4(clamp(MAIN_mul * LEDWALL_FETCH(MAIN_raw, pixel / {size}).rgb, 0.0, 1.0), 1.0)"
            )
        }
        (Image::Pass(_), name) => {
            format!("{name}_mul * LEDWALL_FETCH({name}_raw, pixel / {name}_size)")
        }
        (Image::Texture(_), name) => format!("LEDWALL_FETCH({name}, pixel / {size})"),
    };
    let [derived, derive] = glsl::sizes_in_shader(pass, |_| None);
    let draw = match pass.extent.derived() {
        Some(size) => glsl::in_corner(size, "gl_FragCoord.xy", glsl::TOP_DOWN_UV, "return"),
        None => format!("    return {PREFIX}pass(vec2(MAIN_pos.x, 1.0 - MAIN_pos.y));\n"),
    };
    Ok(glsl::paragraphs(&[
        &header,
        &glsl::values(pass, glsl::baked),
        &format!("vec2 sourceSize;\nvec2 outputSize;\n{derived}"),
        if pass.inputs.is_empty() { "" } else { FETCH },
        &glsl::top_down_samplers(pipeline, pass, fetch),
        &glsl::functions(pass),
        &format!(
            "vec4 hook()\n{{\n    sourceSize = MAIN_size;\n    outputSize = abs(target_size); // negative along an axis that gpu-next flips\n{derive}{draw}}}\n"
        ),
    ]))
}

/// mpv shares these names among all user shaders, hence the prefix.
fn name_of(pipeline: &Pipeline, image: Image) -> String {
    match image {
        Image::Source => "MAIN".into(),
        Image::Pass(index) => format!("LEDWALL_PASS{}", index + 1),
        Image::Texture(index) => texture_name(&pipeline.textures[index]),
    }
}

fn texture_name(texture: &Texture) -> String {
    format!("LEDWALL_{}", texture.name.to_uppercase())
}

fn texture(texture: &Texture) -> String {
    let image = DynamicImage::from(texture.picture.clone()).into_rgba8();
    let hex: String = image.iter().map(|byte| format!("{byte:02x}")).collect();
    format!(
        "//!TEXTURE {}\n//!SIZE {} {}\n//!FORMAT rgba8\n//!FILTER LINEAR\n//!BORDER CLAMP\n{hex}\n",
        texture_name(texture),
        image.width(),
        image.height()
    )
}
