//! Values for the uniforms that a user's shaders add to ours.

use crate::gl::{UNITS, Uniform, glsl};
use crate::plan::{Input, Pass, UniformValue};
use crate::shader::Overrides;
use crate::{Error, Result};

#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Added {
    pub numbers: Vec<(String, Uniform)>,
    pub inputs: Vec<Input>,
    /// In seconds, if a shader reads it.
    pub time: Option<f32>,
}

impl Added {
    /// Gives a pass those that the user's files for it name, and that it lacks.
    pub(super) fn give_to(&self, pass: &mut Pass, overrides: &Overrides) -> Result<()> {
        let files = [overrides.get(&pass.shader), overrides.vertex(&pass.shader)];
        let wants = |pass: &Pass, name: &str| {
            let variable = glsl::tokens(name).next().unwrap_or(name);
            !pass.sets(name) && files.iter().flatten().any(|it| glsl::mentions(&it.text, variable))
        };
        let time = self.time.map(|seconds| ("time".into(), seconds.into()));
        for (name, value) in self.numbers.iter().cloned().chain(time) {
            if wants(pass, &name) {
                pass.uniforms.push((name, UniformValue::Constant(value)));
            }
        }
        for input in &self.inputs {
            if wants(pass, &input.name) {
                pass.inputs.push(input.clone());
            }
        }
        if pass.inputs.len() > UNITS as usize {
            let file = pass.shader.path();
            return Err(Error::Limit(format!(
                "in place of {file}, at most {UNITS} textures can be read"
            )));
        }
        Ok(())
    }
}
