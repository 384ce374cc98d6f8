//! The files of glsl/, and how they become a shader. No GL calls.
//!
//! A file of glsl/tutorial/ is a whole shader, and goes to the driver as it is. A file of
//! glsl/passes/ is a snippet, with no `main`. It is preprocessed, parsed, linked with any
//! snippets that it is fused with, and wrapped for a host.

mod arguments;
mod file;
mod link;
mod overrides;
mod parse;
mod preprocess;
#[cfg(test)]
mod tests;
pub(crate) mod tutorial;
#[cfg(feature = "cli")]
pub(crate) mod watch;
pub(crate) mod wrapper;

use std::collections::BTreeSet;

pub(crate) use file::{File, embed};
pub(crate) use link::{Linked, texture_of};
pub(crate) use overrides::Overrides;
use parse::Kind;

use crate::Result;

/// Draws a picture as it is.
pub(crate) const COPY: File = embed!("passes/copy.glsl");

/// Makes one smaller along an axis.
pub(crate) const REDUCE: File = embed!("passes/reduce.glsl");

/// A pass's shader. It holds no values, so one program serves every setting of the sliders.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Shader {
    /// One, until passes are fused. Each then calls the one before it, in place of its first input.
    pub snippets: Vec<Snippet>,
    /// Whether the texture of its first input has its top row first.
    pub top_down: bool,
    /// Whether that texture's alpha is all 1, which the compiler can make use of.
    pub opaque: bool,
}

/// A file, as one pass uses it.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Snippet {
    pub file: File,
    pub defines: Vec<&'static str>,
    /// Defines that a slider can turn on or off, and whether each is on. See [`Shader::variants`].
    pub variant: Vec<(&'static str, bool)>,
    /// New names for its uniforms and inputs, which keep them apart from another effect's.
    pub aliases: Vec<(String, String)>,
}

impl From<File> for Shader {
    fn from(file: File) -> Self {
        let snippets = vec![Snippet { file, ..Snippet::default() }];
        Self { snippets, top_down: false, opaque: false }
    }
}

impl Shader {
    /// Its file, if that is a whole shader.
    pub fn whole(&self) -> Option<File> {
        Some(self.snippets[0].file).filter(|file| file.text.starts_with("#version"))
    }

    /// What messages call it.
    pub fn path(&self) -> String {
        self.snippets.iter().map(|snippet| snippet.file.path).collect::<Vec<_>>().join(" + ")
    }

    /// The names of the inputs that its first file declares, and of the other uniforms.
    pub fn interface(&self) -> Result<[Vec<&'static str>; 2]> {
        let lines: Vec<_> = match self.whole() {
            Some(file) => file.text.lines().collect(),
            None => preprocess::lines(&self.snippets[0])?.iter().map(|line| line.text).collect(),
        };
        let (mut inputs, mut uniforms) = (Vec::new(), Vec::new());
        for (kind, glsl_type, names) in lines.into_iter().filter_map(parse::declaration) {
            match (kind, glsl_type) {
                (Kind::Input, _) | (Kind::Uniform, "sampler2D") => inputs.extend(names),
                (Kind::Uniform, _) => uniforms.extend(names),
                _ => {}
            }
        }
        Ok([inputs, uniforms])
    }

    /// This shader with each of its variant defines both on and off. All are compiled together, so
    /// that moving a slider never waits for the compiler.
    pub fn variants(&self) -> Vec<Self> {
        let names = self.snippets.iter().flat_map(|snippet| &snippet.variant).map(|it| it.0);
        let mut variants = vec![self.clone()];
        for name in names.collect::<BTreeSet<_>>() {
            for mut other in variants.clone() {
                let defines = other.snippets.iter_mut().flat_map(|snippet| &mut snippet.variant);
                defines.filter(|(known, _)| *known == name).for_each(|(_, on)| *on = !*on);
                variants.push(other);
            }
        }
        variants
    }
}
