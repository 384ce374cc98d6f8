//! A chain as a list of passes: plain data, with no GL objects in it.

use super::shaders::{self, Shader};
pub(crate) use super::table::Table;
use crate::Size;
use crate::gl::{Caps, Filter, Format, Placement, Uniform};

/// All that a plan depends on, beside the chain and the driver.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Frame {
    pub source: Size,
    pub output: Size,
    /// Where the picture lies in the source texture. See [`Placement::window`].
    pub window: [f32; 4],
    pub opaque: bool,
    /// Whether the source is known to have 8 bits a channel.
    pub eight_bit: bool,
    /// Whether the last pass goes through a matrix, so that its scale is unknown.
    pub placed: bool,
}

impl Frame {
    /// Draws the source into an FBO of its own, the right way up. Eight bits stay eight: drivers
    /// filter them differently from deeper formats, and the tutorials' textures have eight.
    pub fn scene_pass(&self, caps: &Caps) -> Pass {
        let format = if self.eight_bit { Format::Unorm8 } else { caps.precise() };
        let pass = Pass::new("scene", shaders::COPY, self.source, format);
        Pass { window: self.window, ..pass.reads("scene", Image::Source, self.one_to_one()) }
    }

    /// The filter for a pass as large as its input. On texel centres both agree, and nearest is
    /// the cheaper.
    pub fn one_to_one(&self) -> Filter {
        if self.placed { Filter::Linear } else { Filter::Nearest }
    }
}

/// Passes in the order they run. The last draws to the target.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Plan {
    pub passes: Vec<Pass>,
    /// Passes that other numbers would have called for. They are compiled now and not run, so
    /// that moving a slider never waits for the compiler.
    pub spares: Vec<Pass>,
}

/// One draw of the quad.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Pass {
    /// What its result is, for people.
    pub label: String,
    pub shader: Shader,
    pub inputs: Vec<Input>,
    pub uniforms: Vec<(String, Uniform)>,
    /// The quad's texture coordinates. See [`Placement::window`].
    pub window: [f32; 4],
    pub size: Size,
    pub format: Format,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Input {
    /// The sampler's name.
    pub name: String,
    pub image: Image,
    pub filter: Filter,
}

/// Something to sample.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Image {
    Source,
    /// The result of the pass with this index.
    Pass(usize),
    Table(Table),
}

impl Pass {
    pub fn new(label: &str, shader: impl Into<Shader>, size: Size, format: Format) -> Self {
        let (label, shader, window) = (label.into(), shader.into(), Placement::FULL.window);
        Self { label, shader, inputs: Vec::new(), uniforms: Vec::new(), window, size, format }
    }

    pub fn reads(mut self, name: &str, image: Image, filter: Filter) -> Self {
        self.inputs.push(Input { name: name.into(), image, filter });
        self
    }

    pub fn with(mut self, name: &str, value: impl Into<Uniform>) -> Self {
        self.uniforms.push((name.into(), value.into()));
        self
    }
}

impl Plan {
    /// Adds a pass, and returns its result.
    pub fn push(&mut self, pass: impl Into<Pass>) -> Image {
        self.passes.push(pass.into());
        Image::Pass(self.passes.len() - 1)
    }

    /// The plan that shows the result of one pass instead of the last.
    pub fn until(mut self, index: usize) -> Self {
        if let Some(last) = self.passes.last().filter(|_| index + 1 < self.passes.len()) {
            let show = Pass::new("view", shaders::COPY, last.size, last.format);
            self.passes.truncate(index + 1);
            self.push(show.reads("scene", Image::Pass(index), Filter::Nearest));
        }
        self
    }

    /// Gives each pass but the last an FBO to draw to, taking one again once nothing later reads
    /// it. That is what makes bloom ping-pong. Returns the FBOs, and each pass's index into them.
    pub fn allocate(&self) -> (Vec<(Size, Format)>, Vec<usize>) {
        let mut last_read: Vec<usize> = (0..self.passes.len()).collect();
        for (reader, pass) in self.passes.iter().enumerate() {
            for input in &pass.inputs {
                if let Image::Pass(writer) = input.image {
                    last_read[writer] = reader;
                }
            }
        }
        let (mut buffers, mut busy_until, mut assigned) = (Vec::new(), Vec::new(), Vec::new());
        for (index, pass) in
            self.passes.iter().enumerate().take(self.passes.len().saturating_sub(1))
        {
            let wanted = (pass.size, pass.format);
            let free = (0..buffers.len()).find(|&b| buffers[b] == wanted && busy_until[b] < index);
            let buffer = free.unwrap_or_else(|| {
                buffers.push(wanted);
                busy_until.push(0);
                buffers.len() - 1
            });
            busy_until[buffer] = last_read[index];
            assigned.push(buffer);
        }
        (buffers, assigned)
    }
}
