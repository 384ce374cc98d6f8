//! A pass whose shader is still being assembled.

use super::{Link, Recipe};
use crate::Size;
use crate::engine::plan::{Image, Pass};
use crate::engine::shaders::{File, Shader};
use crate::gl::{Filter, Format, Uniform};

#[derive(Clone)]
pub(in crate::engine) struct Draft {
    /// All but its shader.
    pub pass: Pass,
    recipe: Recipe,
}

impl Draft {
    pub fn new(label: &str, size: Size, format: Format) -> Self {
        let pass = Pass::new(label, Shader::Assembled(Recipe::default()), size, format);
        Self { pass, recipe: Recipe::default() }
    }

    /// Lets the steps sample `image` by calling `name(uv)`.
    pub fn reads(mut self, name: &str, image: Image, filter: Filter) -> Self {
        self.recipe.samplers.push(name.into());
        self.pass = self.pass.reads(&Recipe::texture_of(name), image, filter);
        self
    }

    pub fn with(mut self, name: &str, value: impl Into<Uniform>) -> Self {
        let value = value.into();
        if self.recipe.uniforms.iter().all(|(_, known)| known != name) {
            self.recipe.uniforms.push((value.glsl_type(), name.into()));
            self.pass = self.pass.with(name, value);
        }
        self
    }

    /// Includes a file of glsl/lib/, once.
    pub fn uses(mut self, file: File) -> Self {
        if self.recipe.parts.iter().all(|part| part != file.text) {
            self.recipe.parts.push(file.text.into());
        }
        self
    }

    /// Adds a function that a later file of glsl/lib/ needs.
    pub fn defines(mut self, function: String) -> Self {
        self.recipe.parts.push(function.into());
        self
    }

    /// Adds statements to `shade`.
    pub fn step(mut self, code: &str) -> Self {
        self.recipe.steps.push(code.into());
        self
    }

    /// Adds statements in which `$name` stands for the uniform of that parameter of `link`.
    pub fn step_of(self, link: Link, template: &str) -> Self {
        let (draft, code) = self.fill_in(link, template);
        draft.step(&code)
    }

    /// Gives `shade` a value from the vertex stage. It must be constant or linear in `uv`.
    ///
    /// llvmpipe checks bounds on every read of a uniform and repeats all arithmetic on them for
    /// every eight pixels. In a light shader that is a quarter of the time.
    pub fn varying(mut self, glsl_type: &'static str, name: &str, expression: &str) -> Self {
        self.recipe.varyings.push((glsl_type, name.into(), expression.into()));
        self
    }

    /// Like `with`, but by way of the vertex stage.
    pub fn constant(self, name: &str, value: impl Into<Uniform>) -> Self {
        let (uniform, value) = (format!("{name}Value"), value.into());
        self.with(&uniform, value).varying(value.glsl_type(), name, &uniform)
    }

    /// Like `varying`, with `$name` as in `step_of`, and a file of glsl/lib/ to call.
    pub fn varying_of(
        self,
        link: Link,
        file: File,
        glsl_type: &'static str,
        name: &str,
        template: &str,
    ) -> Self {
        let (mut draft, expression) = self.fill_in(link, template);
        if !draft.recipe.vertex_parts.contains(&file.text) {
            draft.recipe.vertex_parts.push(file.text);
        }
        draft.varying(glsl_type, name, &expression)
    }

    fn fill_in(mut self, link: Link, template: &str) -> (Self, String) {
        let mut pieces = template.split('$');
        let mut code = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let (param, rest) =
                piece.split_at(piece.find(|c: char| !c.is_alphanumeric()).unwrap_or(piece.len()));
            let (name, value) =
                link.uniform(param).expect("templates name numeric parameters only");
            self = self.with(&name, value);
            code += &(name + rest);
        }
        (self, code)
    }

    /// Adds to the pass's label.
    pub fn and(mut self, label: &str) -> Self {
        let joint = if self.pass.label.is_empty() { "" } else { " + " };
        self.pass.label += &format!("{joint}{label}");
        self
    }
}

impl From<Draft> for Pass {
    fn from(draft: Draft) -> Self {
        Self { shader: Shader::Assembled(draft.recipe), ..draft.pass }
    }
}
