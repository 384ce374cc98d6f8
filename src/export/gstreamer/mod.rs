//! Shaders for GStreamer's `glshader`, and a script that links them.
//!
//! That element has one input. So a frame between two passes is a stack of every picture that is
//! still needed: each pass draws its result at the top, copies the others below it, and leaves
//! room for `gloverlay` to draw the next pass's textures. The pipeline never has to branch.

mod stack;

use stack::Stack;

use super::notation::{Notation, baked};
use super::pipeline::{Image, Input, PREFIX, Pipeline, Sizing};
use super::{File, Files, glsl, template, text};
use crate::Result;
use crate::gl::dialect::PRECISION;
use crate::plan::Extent;
use crate::shader::embed;

pub(super) const MANUAL: &str = "\
`play.sh` links a `glshader` element for each pass, and hands them to `gst-launch-1.0`:

    sh play.sh video.mkv
    sh play.sh video.mkv 1920x1080
    sh play.sh in.png 1920x1080 gldownload ! pngenc ! filesink location=out.png

For a pipeline of your own, this prints the elements for a source size and an output size. They
take and give RGBA in GL memory, and suit `gst_parse_bin_from_description`:

    sh play.sh --print 640x360 1920x1080

The parameters are constants at the top of each shader: edit them there, or export again.
`pixelSize`, `columns`, `rows`, `tolerance` and `sigma` also decide how large the passes are, so
for those, export again.
";

const UNIFORMS: &str = embed!("export/gstreamer-uniforms.glsl").text;

/// With the fallback, a lone shader works in a plain `glshader` element with no uniforms set.
const SIZES: &str = "    \
    sourceSize = sourceWidth > 0.0 ? vec2(sourceWidth, sourceHeight) : vec2(width, height);
    outputSize = outputWidth > 0.0 ? vec2(outputWidth, outputHeight) : vec2(width, height);
";

const AWK: Notation = Notation {
    side: |base, axis| format!("{}_{}", base.name(), ["width", "height"][axis]),
    parameter: |_, value| value.to_string(),
    math: "",
    choice: ["?", ":"],
};

pub(super) fn files(pipeline: &Pipeline) -> Result<Files> {
    let (mut files, names) = shaders(pipeline);
    let derive = |size: &Extent| {
        let [width, height] = size.sides.each_ref().map(|side| AWK.write(&baked(side)));
        format!("    derive {} \\\n        '{width}' \\\n        '{height}'\n", size.name)
    };
    let mut elements: String = pipeline.derived_sizes().into_iter().map(derive).collect();
    let first = Stack::before(pipeline, 0);
    if first.images.len() > 1 {
        let source = Stack { pipeline, images: vec![Image::Source] };
        files.insert(0, File::text("0-make-room.frag", shader(None, &source, &first)));
        elements += &first.elements("0-make-room.frag");
    }
    for (index, name) in names.iter().enumerate() {
        elements += &Stack::before(pipeline, index + 1).elements(name);
    }
    let heading = text::heading("#", "Plays a file through GStreamer.", &pipeline.chain);
    let parts = [("# HEADING", heading.as_str()), (": PASSES", &elements)];
    let script = template::fill(include_str!("play.sh"), &parts)?;
    files.insert(0, File::text("play.sh", script));
    files.extend(pipeline.texture_files()?);

    let fewest = pipeline.textures.is_empty().then(|| pipeline.in_fewest_passes()).transpose()?;
    let Some(lone) = fewest.filter(|fewest| fewest.passes.len() == 1) else {
        return Ok(files.into());
    };
    let (shader, names) = shaders(&lone);
    files.extend(shader.into_iter().filter(|_| pipeline.passes.len() > 1));
    let caveat = format!(
        "{} does it all alone, at the source's size, as the `fragment` of one `glshader`.",
        names[0]
    );
    Ok(Files { files, caveat: Some(caveat) })
}

fn shaders(pipeline: &Pipeline) -> (Vec<File>, Vec<String>) {
    pipeline.shader_files("frag", |index, _| {
        shader(Some(index), &Stack::before(pipeline, index), &Stack::before(pipeline, index + 1))
    })
}

/// The pass with this index, or else one that only turns one stack into the other.
fn shader(index: Option<usize>, read: &Stack, drawn: &Stack) -> String {
    let pipeline = read.pipeline;
    let pass = index.map(|index| &pipeline.passes[index]);
    let [derived, derive] = match pass.filter(|_| pipeline.sizing == Sizing::InShader) {
        Some(pass) => glsl::sizes_in_shader(pass, |_| None),
        None => {
            let stacked = read
                .images
                .iter()
                .chain(&drawn.images)
                .filter_map(|&image| pipeline.size_of(image).ok());
            given_sizes(stacked.chain(pass.into_iter().flat_map(|pass| pass.sizes.clone())))
        }
    };
    let mut main = format!(
        "void main()\n{{\n{SIZES}{derive}    stackSize = {};\n    \
         vec2 pixel = floor(v_texcoord * vec2(width, height)) + 0.5;\n",
        read.glsl_size()
    );
    let branches = drawn.images.iter().enumerate().filter_map(|(place, &image)| {
        let colour = match image {
            Image::Texture(_) => return None,
            _ if Some(image) == index.map(Image::Pass) => {
                let size = glsl::size_of(pipeline, image);
                format!("{PREFIX}pass(vec2(pixel.x, {size}.y - pixel.y) / {size})")
            }
            _ => read.fetch(image, &format!("pixel - vec2(0.0, {})", drawn.glsl_height(place))),
        };
        Some((drawn.glsl_height(place + 1), colour))
    });
    for (place, (bottom, colour)) in branches.enumerate() {
        main += &match (drawn.images.len(), place) {
            (1, _) => format!("    gl_FragColor = {colour};\n"),
            (_, 0) => format!("    if (pixel.y < {bottom})\n        gl_FragColor = {colour};\n"),
            _ => format!("    else if (pixel.y < {bottom})\n        gl_FragColor = {colour};\n"),
        };
    }
    if drawn.images.len() > 1 {
        main += "    else\n        gl_FragColor = vec4(0.0, 0.0, 0.0, 1.0);\n";
    }

    let label = pass.map_or("room for textures", |pass| &pass.label);
    let fetch = |input: &Input, _: &str| read.fetch(input.from, "pixel");
    glsl::paragraphs(&[
        &format!(
            "#version 100\n{}",
            text::heading("//", &format!("Pass: {label}."), &pipeline.chain)
        ),
        PRECISION,
        &pass.map(|pass| glsl::values(pass, glsl::baked)).unwrap_or_default(),
        &format!("{UNIFORMS}{derived}"),
        &pass.map(|pass| glsl::top_down_samplers(pipeline, pass, fetch)).unwrap_or_default(),
        &pass.map(glsl::functions).unwrap_or_default(),
        &(main + "}\n"),
    ])
}

/// For those of the sizes that play.sh derives: their declarations, and statements that set them.
fn given_sizes(sizes: impl Iterator<Item = Extent>) -> [String; 2] {
    let names = sizes.filter_map(|size| Some(size.derived()?.name.clone()));
    let names: std::collections::BTreeSet<_> = names.collect();
    let declare = |name| format!("uniform float {name}Width, {name}Height;\nvec2 {name}Size;\n");
    let set = |name| format!("    {name}Size = vec2({name}Width, {name}Height);\n");
    [names.iter().map(declare).collect(), names.iter().map(set).collect()]
}
