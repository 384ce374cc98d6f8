//! A user's replacements for the tutorials' files.

use std::collections::BTreeMap;

use super::tutorial::VERTEX;
use super::{File, Shader};
use crate::gl::Code;

/// By file name. Only the tutorials' shaders are whole, so a user's `quad.vert` cannot move the
/// picture in one of our own passes.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Overrides(pub BTreeMap<String, Code>);

impl Overrides {
    /// The fragment shader that runs in place of `shader`.
    pub fn get(&self, shader: &Shader) -> Option<&Code> {
        self.0.get(shader.whole()?.name())
    }

    /// The vertex shader of the same name as `shader`, or else the one for all.
    pub fn vertex(&self, shader: &Shader) -> Option<&Code> {
        self.0.get(&shader.whole()?.vertex_name()).or(self.0.get(VERTEX.name()))
    }

    /// Whether any of them would run for `shader`.
    pub fn apply_to(&self, shader: &Shader) -> bool {
        self.get(shader).or(self.vertex(shader)).is_some()
    }

    /// The vertex and fragment code that run for one of our whole shaders.
    pub fn stages(&self, file: File) -> [Code; 2] {
        let vertex = self.vertex(&file.into()).cloned().unwrap_or(VERTEX.code());
        [vertex, self.get(&file.into()).cloned().unwrap_or(file.code())]
    }
}
