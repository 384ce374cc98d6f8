//! The class `Renderer`, which the module and every page have, and the shaders and textures that it takes.

use base64::prelude::{BASE64_STANDARD, Engine};

use crate::Result;
use crate::export::glsl::paragraphs;
use crate::export::pipeline::{Pipeline, Texture};
use crate::export::wrapper::Wrapper;
use crate::export::{File, javascript};
use crate::gl::dialect::Dialect;

const WRAPPER: Wrapper = Wrapper::new(Dialect::Es100);

pub(super) fn script() -> String {
    paragraphs(&[
        javascript::SETTINGS,
        include_str!("source.js"),
        include_str!("gl.js"),
        include_str!("renderer.js"),
    ])
}

/// The fragment shaders and then the vertex shader, and the name of each pass's.
pub(in crate::export) fn shaders(pipeline: &Pipeline) -> (Vec<File>, Vec<String>) {
    let (mut shaders, names) =
        pipeline.shader_files("frag", |_, pass| WRAPPER.fragment(pipeline, pass, ""));
    shaders.push(File::text("quad.vert", WRAPPER.vertex(pipeline)));
    (shaders, names)
}

/// The table `TEXTURES`.
pub(in crate::export) fn textures(textures: &[Texture]) -> Result<String> {
    let mut js = String::from("/** @type {Record<string, string>} */\nconst TEXTURES = {\n");
    for texture in textures {
        let png = BASE64_STANDARD.encode(texture.png()?);
        js += &format!("  {:?}: \"data:image/png;base64,{png}\",\n", texture.name);
    }
    Ok(js + "};\n")
}
