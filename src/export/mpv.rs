//! One user shader for mpv: a block for each pass, then one for each texture.

use image::DynamicImage;

use super::pipeline::{Extent, Feed, Input, Pipeline, Texture};
use super::{File, Host, glsl, text};
use crate::Result;

const MANUAL: &str = "\
Play a video through it:

    mpv --glsl-shader=ledwall.glsl video.mkv

To keep it, copy the file to mpv's `shaders` folder. This line in `input.conf` then toggles it:

    L change-list glsl-shaders toggle \"~~/shaders/ledwall.glsl\"

Lengths are in the video's pixels, and LEDs are drawn at the window's size. The parameters are
constants at the top of each pass: edit them there, or export again.
";

pub(super) const HOST: Host =
    Host { opaque: true, hint: "mpv --glsl-shader=ledwall.glsl VIDEO", manual: MANUAL, files };

fn files(pipeline: &Pipeline) -> Result<Vec<File>> {
    let mut blocks = vec![text::heading("//", "A user shader for mpv.", pipeline)];
    blocks.extend((0..pipeline.passes.len()).map(|index| hook(pipeline, index)));
    blocks.extend(pipeline.textures.iter().map(texture));
    Ok(vec![File::text("ledwall.glsl", blocks.join("\n"))])
}

/// Every pass hooks MAIN, the picture before scaling, and only the last replaces it. That one has
/// the window's size, which leaves mpv nothing to scale.
fn hook(pipeline: &Pipeline, index: usize) -> String {
    let pass = &pipeline.passes[index];
    let mut header = format!("//!DESC ledwall: {}\n//!HOOK MAIN\n//!BIND MAIN\n", pass.label);
    let mut bound = vec![Feed::Source];
    for input in &pass.inputs {
        if !bound.contains(&input.from) {
            bound.push(input.from);
            header += &format!("//!BIND {}\n", name_of(pipeline, input.from));
        }
    }
    if index + 1 < pipeline.passes.len() {
        header += &format!("//!SAVE {}\n//!COMPONENTS 4\n", name_of(pipeline, Feed::Pass(index)));
    }
    if pass.extent == Extent::Output {
        header += "//!WIDTH OUTPUT.w\n//!HEIGHT OUTPUT.h\n";
    }

    let fetch = |input: &Input, size: &str| match (input.from, name_of(pipeline, input.from)) {
        // Colours decoded from YUV may lie outside 0..1.
        (Feed::Source, _) => format!("vec4(clamp(MAIN_tex(pixel / {size}).rgb, 0.0, 1.0), 1.0)"),
        (Feed::Pass(_), name) => format!("{name}_tex(pixel / {size})"),
        (Feed::Texture(_), name) => format!("texture({name}, pixel / {size})"),
    };
    glsl::paragraphs(&[
        &header,
        &glsl::values(pass, glsl::baked),
        "vec2 sourceSize;\nvec2 outputSize;\n",
        &glsl::top_down_samplers(pass, |input| glsl::size_of(pipeline, input.from), fetch),
        &pass.functions,
        "vec4 hook()\n{\n    sourceSize = MAIN_size;\n    outputSize = target_size;\n    \
         return shade(vec2(MAIN_pos.x, 1.0 - MAIN_pos.y));\n}\n",
    ])
}

/// mpv shares these names among all user shaders, hence the prefix.
fn name_of(pipeline: &Pipeline, feed: Feed) -> String {
    match feed {
        Feed::Source => "MAIN".into(),
        Feed::Pass(index) => format!("LEDWALL_PASS{}", index + 1),
        Feed::Texture(index) => texture_name(&pipeline.textures[index]),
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
