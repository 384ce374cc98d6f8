//! A user's replacements for the tutorials' files.

use std::collections::BTreeMap;

use super::tutorial::{FRAGMENTS, VERTEX};
use super::{File, Shader, wrapper};
use crate::gl::Code;

/// By file name.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Overrides(pub BTreeMap<String, Code>);

impl Overrides {
    /// The fragment shader that runs in place of `shader`.
    pub fn get(&self, shader: &Shader) -> Option<&Code> {
        self.0.get(replaceable(shader)?.name())
    }

    /// The vertex shader of the same name as `shader`, or else the one for all.
    pub fn vertex(&self, shader: &Shader) -> Option<&Code> {
        self.0.get(&replaceable(shader)?.vertex_name()).or(self.0.get(VERTEX.name()))
    }

    /// Whether any of them would run for `shader`.
    pub fn apply_to(&self, shader: &Shader) -> bool {
        self.get(shader).or(self.vertex(shader)).is_some()
    }

    /// The vertex and fragment code that run for `shader`.
    pub fn stages(&self, shader: &Shader, on_cpu: bool) -> [Code; 2] {
        match shader {
            Shader::Whole(file) => [
                self.vertex(shader).cloned().unwrap_or(VERTEX.code()),
                self.get(shader).cloned().unwrap_or(file.code()),
            ],
            Shader::Snippets(snippets) => wrapper::stages(snippets, on_cpu),
        }
    }
}

/// Only the tutorials' passes are, so that a vertex shader acts once for each of them.
fn replaceable(shader: &Shader) -> Option<&File> {
    match shader {
        Shader::Whole(file) if FRAGMENTS.contains(file) => Some(file),
        _ => None,
    }
}
