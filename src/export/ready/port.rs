//! The files of glsl/tutorial/ in other dialects.

use crate::export::File;
use crate::export::wrapper::{self, TEX_COORD};
use crate::gl::dialect::{Dialect, Stage};

/// What stands for the fixed-function inputs and outputs. The first that fits is taken.
const BUILT_INS: [(&str, &str); 4] = [
    ("gl_TexCoord[0].st", "texCoord"),
    ("gl_TexCoord[0]", "texCoord"),
    ("gl_MultiTexCoord0", "0.5 * corner + 0.5"),
    ("ftransform()", "vec4(corner, 0.0, 1.0)"),
];

/// A tutorial's file as a person would port it, with the names that exports use.
///
/// What the renderer translates at run time is no text to read: to take anybody's shader and keep
/// its line numbers, it drops the comments, wraps `main` and hides the built-ins behind macros.
pub(super) fn port(shader: crate::shader::File, stage: Stage, dialect: Dialect) -> File {
    let text = shader.text.replace("\r\n", "\n");
    let (heading, body) = text.strip_prefix("#version 110\n").unwrap().split_once("\n\n").unwrap();
    let heading = format!("{heading}\n//\n// Generated from ledwall's {}.\n", shader.path);
    let interface = match stage {
        Stage::Vertex => {
            format!("attribute vec2 corner; // of the quad, from -1 to 1\n{TEX_COORD}")
        }
        Stage::Fragment => TEX_COORD.into(),
    };
    let body = BUILT_INS.iter().fold(body.to_owned(), |body, (old, new)| body.replace(old, new));
    File::text(shader.name(), wrapper::shader(dialect, stage, &heading, &[&interface, &body]))
}
