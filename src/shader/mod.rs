//! The files of glsl/, and how they become a shader. No GL calls.
//!
//! A file of glsl/tutorial/ is a whole shader. A file of glsl/passes/ is a [`Snippet`], which is
//! linked with its includes, and perhaps with other snippets, and then wrapped for a host.

mod arguments;
mod file;
mod link;
mod overrides;
mod parse;
mod snippet;
pub(crate) mod tutorial;
mod wrapper;

use std::collections::BTreeSet;

pub(crate) use file::{File, embed};
pub(crate) use link::{Linked, texture_of};
pub(crate) use overrides::Overrides;
pub(crate) use snippet::Snippet;

/// Draws a picture as it is.
pub(crate) const COPY: File = embed!("support/copy.frag");

/// A pass's shader. It holds no values, so one program serves every setting of the sliders.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) enum Shader {
    /// A fragment shader in GLSL 1.10.
    Whole(File),
    /// Each snippet's first input is the result of the one before.
    Snippets(Vec<Snippet>),
}

impl From<File> for Shader {
    fn from(file: File) -> Self {
        if file.text.starts_with("#version") {
            Self::Whole(file)
        } else {
            Self::Snippets(vec![Snippet::new(file)])
        }
    }
}

impl Shader {
    /// Its files, one after the other, for a person to read.
    #[cfg(feature = "cli")]
    pub fn listing(&self) -> crate::gl::Code {
        match self {
            Self::Whole(file) => file.code(),
            Self::Snippets(snippets) => {
                let texts: Vec<_> = snippets.iter().map(|snippet| snippet.file.text).collect();
                crate::gl::Code {
                    path: snippet::paths(snippets).into(),
                    text: texts.join("\n").into(),
                }
            }
        }
    }

    /// This shader with each way of taking or leaving its [shortcuts](Snippet::shortcuts).
    pub fn variants(&self) -> Vec<Self> {
        let Self::Snippets(snippets) = self else { return vec![self.clone()] };
        let names = snippets.iter().flat_map(|snippet| &snippet.shortcuts).map(|(name, _)| *name);
        let mut variants = vec![snippets.clone()];
        for name in names.collect::<BTreeSet<_>>() {
            let mut others = variants.clone();
            let shortcuts = others.iter_mut().flatten().flat_map(|snippet| &mut snippet.shortcuts);
            shortcuts.filter(|(known, _)| *known == name).for_each(|(_, taken)| *taken ^= true);
            variants.extend(others);
        }
        variants.into_iter().map(Self::Snippets).collect()
    }
}
