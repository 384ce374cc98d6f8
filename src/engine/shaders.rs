//! The shader files, embedded in the binary, and a user's replacements for them.

use std::collections::BTreeMap;

use crate::gl::Code;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct File {
    /// From the root of the repository.
    pub path: &'static str,
    pub text: &'static str,
}

macro_rules! file {
    ($path:literal) => {
        File { path: concat!("glsl/", $path), text: include_str!(concat!("../../glsl/", $path)) }
    };
}

pub(crate) const VERTEX: File = file!("tutorial/quad.vert");
pub(crate) const BILLBOARD1: File = file!("tutorial/billboard1.frag");
pub(crate) const BILLBOARD2: File = file!("tutorial/billboard2.frag");
pub(crate) const BILLBOARD3: File = file!("tutorial/billboard3.frag");
pub(crate) const BILLBOARD4: File = file!("tutorial/billboard4.frag");
pub(crate) const LEVELS: File = file!("tutorial/levels.frag");
pub(crate) const BRIGHTNESS_CONTRAST: File = file!("tutorial/brightness-contrast.frag");
pub(crate) const CURVES: File = file!("tutorial/curves.frag");
pub(crate) const BLOOM_EXTRACT: File = file!("tutorial/bloom-extract.frag");
pub(crate) const BLOOM_BLUR: File = file!("tutorial/bloom-blur.frag");
pub(crate) const BLOOM_COMPOSITE: File = file!("tutorial/bloom-composite.frag");

pub(crate) const COPY: File = file!("support/copy.frag");
pub(crate) const OVER_BLACK: File = file!("support/over-black.frag");
pub(crate) const PREMULTIPLY: File = file!("support/premultiply.frag");
pub(crate) const UNPREMULTIPLY: File = file!("support/unpremultiply.frag");

/// The files that a user may replace.
pub(crate) const TUTORIAL: [File; 11] = [
    VERTEX,
    BILLBOARD1,
    BILLBOARD2,
    BILLBOARD3,
    BILLBOARD4,
    LEVELS,
    BRIGHTNESS_CONTRAST,
    CURVES,
    BLOOM_EXTRACT,
    BLOOM_BLUR,
    BLOOM_COMPOSITE,
];

impl File {
    pub fn name(&self) -> &'static str {
        self.path.rsplit('/').next().unwrap_or(self.path)
    }

    pub fn code(&self) -> Code {
        Code { path: self.path.into(), text: self.text.into() }
    }
}

/// A pass's fragment shader.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) enum Shader {
    File(File),
}

impl From<File> for Shader {
    fn from(file: File) -> Self {
        Self::File(file)
    }
}

/// Replacements for [`TUTORIAL`] files, by file name.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Overrides(pub BTreeMap<&'static str, Code>);

impl Overrides {
    pub fn get(&self, shader: &Shader) -> Option<&Code> {
        match shader {
            Shader::File(file) => self.0.get(file.name()),
        }
    }

    /// The vertex and fragment code that run for `shader`. A replaced vertex shader goes with
    /// the tutorials' fragment shaders only, so that it acts once for each of their passes.
    pub fn stages(&self, shader: &Shader) -> [Code; 2] {
        let Shader::File(file) = shader;
        let vertex = self.0.get(VERTEX.name()).filter(|_| TUTORIAL.contains(file));
        [vertex.cloned().unwrap_or(VERTEX.code()), self.get(shader).cloned().unwrap_or(file.code())]
    }
}
