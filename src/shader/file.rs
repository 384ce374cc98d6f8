//! A file of glsl/, embedded in the binary.

use crate::gl::Code;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct File {
    /// From the root of the repository.
    pub path: &'static str,
    pub text: &'static str,
}

/// The [`File`] at a path from glsl/.
macro_rules! embed {
    ($path:literal) => {
        $crate::shader::File {
            path: concat!("glsl/", $path),
            text: include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/glsl/", $path)),
        }
    };
}
pub(crate) use embed;

impl File {
    pub fn name(&self) -> &'static str {
        self.path.rsplit('/').next().unwrap_or(self.path)
    }

    /// The name of a vertex shader that goes with this fragment shader alone.
    pub fn vertex_name(&self) -> String {
        self.name().replace(".frag", ".vert")
    }

    pub fn code(&self) -> Code {
        Code { path: self.path.into(), text: self.text.into() }
    }
}
