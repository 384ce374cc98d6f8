//! A pass, as the pass viewer and the source viewer show it.

use crate::Size;
use crate::gl::{Code, Uniform};
use crate::plan::{Frame, Pass};
use crate::shader::{Overrides, Shader};

#[derive(Debug, Clone, PartialEq)]
pub(in crate::demo) struct PassInfo {
    pub label: String,
    pub size: Size,
    pub uniforms: Vec<(String, Uniform)>,
    shader: Shader,
    replacement: Option<Code>,
}

impl PassInfo {
    pub(super) fn new(pass: Pass, frame: Frame, overrides: &Overrides) -> Self {
        let Frame { source, output, .. } = frame;
        let uniforms =
            pass.uniforms.into_iter().map(|(name, given)| (name, given.value(source, output)));
        Self {
            label: pass.label,
            size: pass.extent.size(source, output),
            uniforms: uniforms.collect(),
            replacement: overrides.get(&pass.shader).cloned(),
            shader: pass.shader,
        }
    }

    /// The text to show for it.
    pub fn code(&self) -> Code {
        self.replacement.clone().unwrap_or_else(|| self.shader.listing())
    }
}
