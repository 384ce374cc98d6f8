//! The shader files, embedded in the binary, and a user's replacements for them.

use std::collections::BTreeMap;

use super::assembly::Recipe;
use crate::gl::Code;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct File {
    /// From the root of the repository.
    pub path: &'static str,
    pub text: &'static str,
}

macro_rules! embed {
    ($path:literal) => {
        File {
            path: concat!("glsl/", $path),
            text: include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/glsl/", $path)),
        }
    };
}
pub(super) use embed;

pub(crate) const VERTEX: File = embed!("tutorial/quad.vert");
pub(crate) const BILLBOARD1: File = embed!("tutorial/billboard1.frag");
pub(crate) const BILLBOARD2: File = embed!("tutorial/billboard2.frag");
pub(crate) const BILLBOARD3: File = embed!("tutorial/billboard3.frag");
pub(crate) const BILLBOARD4: File = embed!("tutorial/billboard4.frag");
pub(crate) const LEVELS: File = embed!("tutorial/levels.frag");
pub(crate) const BRIGHTNESS_CONTRAST: File = embed!("tutorial/brightness-contrast.frag");
pub(crate) const CURVES: File = embed!("tutorial/curves.frag");
pub(crate) const BLOOM_EXTRACT: File = embed!("tutorial/bloom-extract.frag");
pub(crate) const BLOOM_BLUR: File = embed!("tutorial/bloom-blur.frag");
pub(crate) const BLOOM_COMPOSITE: File = embed!("tutorial/bloom-composite.frag");

pub(crate) const COPY: File = embed!("support/copy.frag");
pub(crate) const OVER_BLACK: File = embed!("support/over-black.frag");
pub(crate) const PREMULTIPLY: File = embed!("support/premultiply.frag");
pub(crate) const UNPREMULTIPLY: File = embed!("support/unpremultiply.frag");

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
    Assembled(Recipe),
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
            Shader::Assembled(_) => None,
        }
    }

    /// Whether any of them would run for `shader`.
    pub fn apply_to(&self, shader: &Shader) -> bool {
        let tutorial = matches!(shader, Shader::File(file) if TUTORIAL.contains(file));
        self.get(shader).is_some() || (tutorial && self.0.contains_key(VERTEX.name()))
    }

    /// The vertex and fragment code that run for `shader`. A replaced vertex shader goes with
    /// the tutorials' fragment shaders only, so that it acts once for each of their passes.
    pub fn stages(&self, shader: &Shader) -> [Code; 2] {
        let file = match shader {
            Shader::File(file) => file,
            Shader::Assembled(recipe) => return recipe.stages(),
        };
        let vertex = self.0.get(VERTEX.name()).filter(|_| TUTORIAL.contains(file));
        [vertex.cloned().unwrap_or(VERTEX.code()), self.get(shader).cloned().unwrap_or(file.code())]
    }
}
