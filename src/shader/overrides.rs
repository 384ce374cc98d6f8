//! A user's replacements for the tutorials' files.

use std::collections::BTreeMap;

use super::tutorial::{ALL, VERTEX};
use super::{Shader, wrapper};
use crate::gl::Code;

/// By file name.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Overrides(pub BTreeMap<&'static str, Code>);

impl Overrides {
    pub fn get(&self, shader: &Shader) -> Option<&Code> {
        match shader {
            Shader::Whole(file) => self.0.get(file.name()),
            Shader::Snippets(_) => None,
        }
    }

    /// Whether any of them would run for `shader`.
    pub fn apply_to(&self, shader: &Shader) -> bool {
        let tutorial = matches!(shader, Shader::Whole(file) if ALL.contains(file));
        self.get(shader).is_some() || (tutorial && self.0.contains_key(VERTEX.name()))
    }

    /// The vertex and fragment code that run for `shader`. A replaced vertex shader goes with
    /// the tutorials' fragment shaders only, so that it acts once for each of their passes.
    pub fn stages(&self, shader: &Shader, on_cpu: bool) -> [Code; 2] {
        let file = match shader {
            Shader::Whole(file) => file,
            Shader::Snippets(snippets) => return wrapper::stages(snippets, on_cpu),
        };
        let vertex = self.0.get(VERTEX.name()).filter(|_| ALL.contains(file));
        [vertex.cloned().unwrap_or(VERTEX.code()), self.get(shader).cloned().unwrap_or(file.code())]
    }
}
