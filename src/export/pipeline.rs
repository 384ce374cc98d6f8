//! A chain's plan, with a name for everything that an exported file refers to.

use image::{DynamicImage, ImageFormat};

use super::File;
use super::parameter::Parameter;
use super::text;
use crate::engine::allocation::allocate;
use crate::gl::{Filter, Uniform};
use crate::plan::{self, Base, Extent, Host, UniformValue};
use crate::shader::Linked;
use crate::{Chain, Error, Picture, Result, Size};

/// Begins the name of every function in an exported shader, so that none clashes with a host's.
pub(super) const PREFIX: &str = "ledwall_";

pub(super) struct Pipeline {
    pub chain: Chain,
    host: Host,
    pub sizing: Sizing,
    /// In the order they run. The last has the output's size.
    pub passes: Vec<Pass>,
    /// The indices of the passes that can draw to each framebuffer, if a host has only framebuffers
    /// of the source's size and the output's. The last pass is in none.
    pub framebuffers: Vec<Vec<usize>>,
    pub textures: Vec<Texture>,
    /// The parameters that reach a shader as uniforms. The others shape the passes.
    pub parameters: Vec<Parameter>,
    /// What the passes give up, in sentences for the user.
    pub notes: Vec<String>,
}

/// Who works out the sizes that effects derive, such as a grid's.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sizing {
    /// The host, which makes targets of those sizes and tells the shaders.
    ByHost,
    /// Each shader, which then draws in a corner of a larger target.
    InShader,
}

#[derive(Clone)]
pub(super) struct Pass {
    pub label: String,
    /// Its number and label, as a file name: `2-horizontal-blur`.
    pub name: String,
    pub extent: Extent,
    pub inputs: Vec<Input>,
    /// The sizes that it reads, draws at or samples from.
    pub sizes: Vec<Extent>,
    pub parameters: Vec<Parameter>,
    pub constants: Vec<(String, Uniform)>,
    pub code: Linked,
}

#[derive(Clone)]
pub(super) struct Input {
    /// The function by which the pass samples it has this name, after the [`PREFIX`].
    pub name: String,
    pub from: Image,
    pub filter: Filter,
}

/// A picture to sample. The indices are into the [`Pipeline`]'s lists.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Image {
    Source,
    Pass(usize),
    Texture(usize),
}

pub(super) struct Texture {
    pub name: String,
    /// Upright and of 8 bits, which every host loads alike.
    pub picture: Picture,
}

impl Pipeline {
    pub fn new(chain: &Chain, host: Host, sizing: Sizing) -> Result<Self> {
        let plan = chain.fast_plan(host)?;
        let (passes, textures) = Default::default();
        let parameters = Parameter::all_in(chain, &plan.passes);
        let (chain, notes) = (chain.clone(), plan.notes.clone());
        let framebuffers = shared_framebuffers(&plan.passes);
        let mut this =
            Self { chain, host, sizing, passes, framebuffers, textures, parameters, notes };
        for (index, pass) in plan.passes.iter().enumerate() {
            this.add(pass, &plan.passes[..index])?;
        }
        // A file declares some that nothing reads once it is linked.
        let read: Vec<_> = this.passes.iter().flat_map(|pass| &pass.parameters).collect();
        this.parameters.retain(|parameter| read.iter().any(|other| other.name == parameter.name));
        Ok(this)
    }

    /// The same chain in as few passes as can be, at some cost in speed.
    pub fn in_fewest_passes(&self) -> Result<Self> {
        Self::new(&self.chain, Host { short_of_passes: true, ..self.host }, Sizing::InShader)
    }

    fn add(&mut self, planned: &plan::Pass, earlier: &[plan::Pass]) -> Result<()> {
        let code = Linked::new(&planned.shader.snippets, PREFIX)?;
        let is_read = |name: &str| code.uniforms().any(|(_, read)| read == name);
        let mut inputs = Vec::new();
        for input @ plan::Input { name, filter, .. } in &planned.inputs {
            let from = self.image(input, earlier)?;
            inputs.push(Input { name: name.clone(), from, filter: *filter });
        }
        let extent = planned.output.extent.clone();

        let (mut sizes, mut constants) = (Vec::new(), Vec::new());
        for (name, value) in planned.uniforms.iter().filter(|(name, _)| is_read(name)) {
            match value {
                UniformValue::Size(extent) => sizes.push(extent.clone()),
                UniformValue::Constant(value) => constants.push((name.clone(), *value)),
                UniformValue::Parameter { .. } => {}
            }
        }
        let sampled = inputs.iter().filter_map(|input| self.size_of(input.from).ok());
        sizes.extend(sampled.chain([extent.clone()]).filter(|extent| extent.derived().is_some()));
        if self.sizing == Sizing::InShader && sizes.iter().any(|extent| extent.derived().is_some())
        {
            sizes.extend([Base::Source, Base::Output].map(Extent::from));
        }
        sizes.sort_by_key(|extent| (extent.derived().is_some(), extent.uniform()));
        sizes.dedup();

        let decides_a_size = |parameter: &Parameter| {
            let mut derived = sizes.iter().filter_map(Extent::derived);
            self.sizing == Sizing::InShader && derived.any(|size| parameter.decides(size))
        };
        let mut parameters = self.parameters.clone();
        parameters.retain(|parameter| is_read(&parameter.name) || decides_a_size(parameter));
        self.passes.push(Pass {
            label: planned.label.clone(),
            name: format!("{}-{}", self.passes.len() + 1, text::slug(&planned.label)),
            extent,
            inputs,
            sizes,
            parameters,
            constants,
            code,
        });
        Ok(())
    }

    /// Exports give each pass a target of its own, so an FBO is known by its last writer.
    fn image(&mut self, input: &plan::Input, earlier: &[plan::Pass]) -> Result<Image> {
        let lookup = match &input.image {
            plan::Image::Source => return Ok(Image::Source),
            plan::Image::Fbo(fbo) => {
                let writer = earlier.iter().rposition(|pass| pass.output == *fbo);
                return writer.map(Image::Pass).ok_or_else(|| fbo.unwritten());
            }
            plan::Image::Lookup(lookup) => lookup,
        };
        let new = Texture::new(&input.name, lookup.texels());
        let known = self.textures.iter().position(|texture| texture.picture == new.picture);
        Ok(Image::Texture(known.unwrap_or_else(|| {
            self.textures.push(new);
            self.textures.len() - 1
        })))
    }

    /// Every size that an effect derives and a pass refers to.
    pub fn derived_sizes(&self) -> Vec<&Extent> {
        let mut all: Vec<_> = self.passes.iter().flat_map(Pass::derived_sizes).collect();
        all.sort_by_key(|derived| &derived.name);
        all.dedup();
        all
    }

    /// What lists of passes call a picture.
    pub fn name_of(&self, image: Image) -> &str {
        match image {
            Image::Source => "source",
            Image::Pass(index) => &self.passes[index].name,
            Image::Texture(index) => &self.textures[index].name,
        }
    }

    /// A picture's size: one that is decided at run time, or else a fixed one.
    pub fn size_of(&self, image: Image) -> Result<Extent, Size> {
        match image {
            Image::Source => Ok(Base::Source.into()),
            Image::Pass(index) => Ok(self.passes[index].extent.clone()),
            Image::Texture(index) => Err(self.textures[index].picture.size()),
        }
    }

    /// A file for each pass's shader, and each pass's file name. Equal shaders share a file.
    pub fn shader_files(
        &self,
        extension: &str,
        shader: impl Fn(usize, &Pass) -> String,
    ) -> (Vec<File>, Vec<String>) {
        let mut files: Vec<File> = Vec::new();
        let names = self.passes.iter().enumerate().map(|(index, pass)| {
            let new = File::text(format!("{}.{extension}", pass.name), shader(index, pass));
            let known = files.iter().position(|file| file.content == new.content);
            let index = known.unwrap_or_else(|| {
                files.push(new);
                files.len() - 1
            });
            files[index].name.clone()
        });
        let names = names.collect();
        (files, names)
    }

    pub fn texture_files(&self) -> Result<Vec<File>> {
        let file = |texture: &Texture| Ok(File { name: texture.file(), content: texture.png()? });
        self.textures.iter().map(file).collect()
    }
}

/// As the engine shares them.
fn shared_framebuffers(passes: &[plan::Pass]) -> Vec<Vec<usize>> {
    let (shapes, allocations) = allocate(passes, |fbo| fbo.extent.base);
    let mut framebuffers = vec![Vec::new(); shapes.len()];
    for (index, pass) in passes[..passes.len() - 1].iter().enumerate() {
        if let Some(allocation) = allocations.iter().find(|it| *it.fbo == pass.output) {
            framebuffers[allocation.framebuffer].push(index);
        }
    }
    framebuffers
}

impl Pass {
    pub fn derived_sizes(&self) -> impl Iterator<Item = &Extent> {
        self.sizes.iter().filter_map(Extent::derived)
    }
}

impl Texture {
    /// From texels that have their bottom row first.
    pub fn new(name: &str, texels: Picture) -> Self {
        // Alpha is never read, and a loader might multiply it in.
        let upright = DynamicImage::from(texels).flipv().into_rgb8();
        Self { name: name.into(), picture: DynamicImage::from(upright).into() }
    }

    pub fn file(&self) -> String {
        format!("{}.png", self.name)
    }

    pub fn png(&self) -> Result<Vec<u8>> {
        let png = self.picture.encode(ImageFormat::Png);
        png.map_err(|error| Error::file(self.file().as_ref(), error))
    }
}
