//! One draw of the quad: a shader, what it reads, and the FBO that it writes.

use super::{Extent, Lookup, Sizes, Texels};
use crate::Error;
use crate::gl::{Filter, Placement, Uniform};
use crate::shader::{File, Shader, texture_of};

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Pass {
    /// What it does, for people.
    pub label: String,
    pub kind: PassKind,
    pub shader: Shader,
    pub inputs: Vec<Input>,
    pub uniforms: Vec<(String, UniformValue)>,
    pub output: Fbo,
    /// The quad's texture coordinates. See [`Placement::window`].
    pub window: [f32; 4],
    /// About how many texture lookups, or as much other work, each pixel takes at most.
    pub taps: f32,
    /// What it gives up, in a sentence for the user.
    pub note: Option<String>,
}

/// How a pass uses its first input, which decides what it can be [fused](super::fuse) with.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum PassKind {
    /// It may sample anywhere, and often.
    General,
    /// It reads one texel for each pixel, as a colour effect does.
    PerPixel,
    /// The same, and it never mixes channels. A costly one takes longer than a lookup in a table.
    PerChannel { costly: bool },
    /// It reads each texel about once, as in the mean of an LED's cell.
    Gather,
    /// It copies the host's texture into an FBO of ours, which is its whole purpose.
    Import,
}

/// A texture that one pass draws to, and later ones read.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Fbo {
    pub name: &'static str,
    /// Keeps it apart from other effects' FBOs of that name.
    pub owner: usize,
    pub extent: Extent,
    /// Whether its alpha is known to be 1 everywhere.
    pub opaque: bool,
    /// Whether it must have just 8 bits a channel.
    pub eight_bit: bool,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Input {
    pub name: String,
    pub image: Image,
    pub filter: Filter,
}

/// Something to sample.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Image {
    Source,
    Fbo(Fbo),
    Lookup(Lookup),
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum UniformValue {
    /// A host may change it. `of` is the effect's place in the chain, and the parameter's name.
    Parameter {
        of: (usize, &'static str),
        value: Uniform,
    },
    Constant(Uniform),
    Size(Extent),
}

impl Pass {
    /// The `taps` of a pass with no loop that depends on a size.
    pub(super) const LIGHT_WORK: f32 = 9.0;

    /// The planner will give it each parameter and size that the file declares.
    pub fn new(label: &str, file: File, output: &Fbo) -> Self {
        Self {
            label: label.into(),
            kind: PassKind::General,
            shader: file.into(),
            inputs: Vec::new(),
            uniforms: Vec::new(),
            output: output.clone(),
            window: Placement::FULL.window,
            taps: Self::LIGHT_WORK,
            note: None,
        }
    }

    pub fn of_kind(self, kind: PassKind) -> Self {
        Self { kind, ..self }
    }

    /// Adds an input. They come in the order that the file declares them.
    pub fn reads(mut self, name: &str, image: impl Into<Image>, filter: Filter) -> Self {
        self.inputs.push(Input { name: name.into(), image: image.into(), filter });
        self
    }

    /// Sets a uniform.
    pub fn with(mut self, name: &str, value: impl Into<Uniform>) -> Self {
        self.uniforms.push((name.into(), UniformValue::Constant(value.into())));
        self
    }

    /// Adds those that it does not have yet. Two snippets, or two names in one, may mean one size.
    pub(super) fn add_uniforms(&mut self, uniforms: Vec<(String, UniformValue)>) {
        for uniform in uniforms {
            if !self.uniforms.contains(&uniform) {
                self.uniforms.push(uniform);
            }
        }
    }

    /// Says that its loops make about so many lookups for a pixel.
    pub fn looping(self, taps: f32) -> Self {
        Self { taps: taps.max(Self::LIGHT_WORK), ..self }
    }

    pub fn define_if(mut self, on: bool, name: &'static str) -> Self {
        self.shader.snippets[0].defines.extend(on.then_some(name));
        self
    }

    /// Like `define_if`, where a slider decides. See [`Shader::variants`].
    pub fn variant_if(mut self, on: bool, name: &'static str) -> Self {
        self.shader.snippets[0].variant.push((name, on));
        self
    }

    pub fn fbos_read(&self) -> impl Iterator<Item = &Fbo> {
        self.inputs.iter().filter_map(|input| input.image.fbo())
    }

    pub fn reads_fbo(&self, fbo: &Fbo) -> bool {
        self.fbos_read().any(|read| read == fbo)
    }

    /// Whether it reads or writes this FBO.
    pub fn uses_fbo(&self, fbo: &Fbo) -> bool {
        self.reads_fbo(fbo) || self.output == *fbo
    }

    /// The names of the uniforms that it gives a texture or a value.
    pub fn uniform_names(&self) -> impl Iterator<Item = String> {
        let samplers = self.inputs.iter().map(|input| self.sampler_of(input));
        samplers.chain(self.uniforms.iter().map(|(name, _)| name.clone()))
    }

    pub fn sets(&self, name: &str) -> bool {
        self.uniform_names().any(|known| known == name)
    }

    /// The name of an input's `sampler2D`.
    pub fn sampler_of(&self, input: &Input) -> String {
        if self.shader.whole().is_some() { input.name.clone() } else { texture_of(&input.name) }
    }
}

impl Fbo {
    /// The error for reading it before any pass has written it.
    pub fn unwritten(&self) -> Error {
        Error::Invalid(format!("no pass has written the FBO `{}`", self.name))
    }
}

impl Image {
    pub fn fbo(&self) -> Option<&Fbo> {
        if let Self::Fbo(fbo) = self { Some(fbo) } else { None }
    }
}

impl From<&Fbo> for Image {
    fn from(fbo: &Fbo) -> Self {
        Self::Fbo(fbo.clone())
    }
}

impl<T: Texels + PartialEq> From<T> for Image {
    fn from(description: T) -> Self {
        Self::Lookup(Lookup::new(description))
    }
}

impl UniformValue {
    pub fn at(&self, sizes: Sizes) -> Uniform {
        match self {
            Self::Parameter { value, .. } | Self::Constant(value) => *value,
            Self::Size(extent) => extent.size(sizes).to_f32().into(),
        }
    }
}
