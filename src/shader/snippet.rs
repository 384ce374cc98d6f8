//! A file of glsl/passes/ in its place in a shader.

use super::file::File;
use super::parse::{self, Kind};

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Snippet {
    pub file: File,
    pub defines: Vec<&'static str>,
    /// Defines that save work for some values of the parameters, and whether each is taken. Every
    /// variant is compiled at once, so that moving a slider never waits for the compiler.
    pub shortcuts: Vec<(&'static str, bool)>,
    /// Uniforms and inputs that go by another name than the file's.
    pub aliases: Vec<(String, String)>,
    /// Whether the texture behind its first input has its top row first.
    pub top_down: bool,
    /// Whether that texture's alpha is all 1, which the compiler can make use of.
    pub opaque: bool,
}

impl Snippet {
    pub(super) fn new(file: File) -> Self {
        let (defines, shortcuts, aliases) = Default::default();
        Self { file, defines, shortcuts, aliases, top_down: false, opaque: false }
    }

    /// The names of the uniforms that the file declares, under any defines.
    pub fn uniforms(&self) -> impl Iterator<Item = &'static str> + use<> {
        let uniforms = self.file.text.lines().filter_map(parse::declaration);
        uniforms.filter(|(kind, ..)| *kind == Kind::Uniform).flat_map(|(.., names)| names)
    }

    pub(super) fn is_defined(&self, name: &str) -> bool {
        self.defines.contains(&name) || self.shortcuts.contains(&(name, true))
    }
}

/// What messages call a shader of these snippets.
pub(super) fn paths(snippets: &[Snippet]) -> String {
    snippets.iter().map(|snippet| snippet.file.path).collect::<Vec<_>>().join(" + ")
}
