//! The programs that a renderer has compiled.
//!
//! Fused passes give each order of effects a shader of its own, and a driver may take megabytes
//! for one. So only the present plan's are kept, and a few that were used before it.

use std::sync::Arc;

use crate::Result;
use crate::gl::Program;
use crate::shader::Shader;

/// Enough for a host that goes back and forth between a few chains to compile nothing.
const SPARE: usize = 24;

#[derive(Default)]
pub(super) struct Programs {
    /// Those that the present plan has asked for.
    in_use: Vec<(Shader, Arc<Program>)>,
    /// The least recently used first.
    spare: Vec<(Shader, Arc<Program>)>,
}

impl Programs {
    pub fn begin_plan(&mut self) {
        self.spare.drain(..self.spare.len().saturating_sub(SPARE));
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
