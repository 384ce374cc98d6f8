//! The programs that a renderer has compiled.
//!
//! Fused passes give each order of effects a shader of its own, and a driver may take megabytes
//! for one. So only the present plan's are kept, and some that were used before it.

use std::sync::Arc;

use crate::Result;
use crate::gl::Program;
use crate::shader::Shader;

/// Enough for a host that draws a dozen chains in turn to compile nothing.
pub(super) const MOST_SPARE: usize = 64;

#[derive(Default)]
pub(super) struct Programs {
    /// Those that the present plan has asked for.
    in_use: Vec<(Shader, Arc<Program>)>,
    /// The least recently used first.
    spare: Vec<(Shader, Arc<Program>)>,
}

impl Programs {
    /// Keeps the last plan's programs, and at most so many from before it.
    pub fn begin_plan(&mut self, most_spare: usize) {
        self.spare.drain(..self.spare.len().saturating_sub(most_spare));
        self.spare.append(&mut self.in_use);
    }

    pub fn get_or_compile(
        &mut self,
        shader: &Shader,
        compile: impl FnOnce() -> Result<Program>,
    ) -> Result<Arc<Program>> {
        if let Some((_, program)) = self.in_use.iter().find(|(known, _)| known == shader) {
            return Ok(program.clone());
        }
        let program = match self.spare.iter().position(|(known, _)| known == shader) {
            Some(index) => self.spare.remove(index).1,
            None => Arc::new(compile()?),
        };
        self.in_use.push((shader.clone(), program.clone()));
        Ok(program)
    }
}
