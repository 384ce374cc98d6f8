//! Passes in the order they run, and the FBOs that they need.

use super::pass::{Image, Pass};
use crate::gl::Filter;
use crate::shader::{self, Shader};

#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Plan {
    /// The last draws to the target.
    pub passes: Vec<Pass>,
    /// Shaders that other numbers would have called for. They are compiled now and not run, so
    /// that moving a slider never waits for the compiler.
    pub precompiled: Vec<Shader>,
    /// What it gives up, in sentences for the user.
    pub notes: Vec<String>,
}

impl Plan {
    /// Adds a pass, and returns its result.
    pub(super) fn push(&mut self, pass: Pass) -> Image {
        self.passes.push(pass);
        Image::Pass(self.passes.len() - 1)
    }

    /// The plan that ends with a copy of this pass's result.
    pub fn until(mut self, index: usize) -> Self {
        self.passes.truncate(index + 1);
        let copy = Pass::new("view", shader::COPY);
        self.push(copy.reads("scene", &Image::Pass(index), Filter::Nearest));
        self
    }

    /// For each pass, whether it gives the same picture on every frame: the source has no part in it.
    pub fn constant_passes(&self) -> Vec<bool> {
        let mut constant = Vec::new();
        for pass in &self.passes {
            constant.push(pass.inputs.iter().all(|input| match input.image {
                Image::Source => false,
                Image::Pass(earlier) => constant[earlier],
                Image::Lookup(_) => true,
            }));
        }
        constant
    }

    /// Gives each pass but the last an FBO of the shape that it wants, taking one again once
    /// nothing later reads it. That is what makes bloom ping-pong. A constant pass has one to
    /// itself. Returns the FBOs' shapes, and each pass's index into them.
    pub fn allocate<T: PartialEq>(&self, shape_of: impl Fn(&Pass) -> T) -> (Vec<T>, Vec<usize>) {
        let mut last_read: Vec<usize> = (0..self.passes.len()).collect();
        for (reader, pass) in self.passes.iter().enumerate() {
            for input in &pass.inputs {
                if let Image::Pass(writer) = input.image {
                    last_read[writer] = reader;
                }
            }
        }
        let constant = self.constant_passes();
        let (mut buffers, mut busy_until, mut assigned) = (Vec::new(), Vec::new(), Vec::new());
        for (index, pass) in
            self.passes.iter().enumerate().take(self.passes.len().saturating_sub(1))
        {
            let wanted = shape_of(pass);
            let free = (0..buffers.len()).find(|&b| buffers[b] == wanted && busy_until[b] < index);
            let buffer = free.filter(|_| !constant[index]).unwrap_or_else(|| {
                buffers.push(wanted);
                busy_until.push(0);
                buffers.len() - 1
            });
            busy_until[buffer] = if constant[index] { usize::MAX } else { last_read[index] };
            assigned.push(buffer);
        }
        (buffers, assigned)
    }
}
