//! The portable plan, with a name for everything that an exported file refers to.

use image::{DynamicImage, ImageFormat};

use super::{File, text};
use crate::effect::{Kind, Param};
use crate::engine::assembly::Link;
use crate::engine::plan::{self, Image};
use crate::engine::portable;
use crate::engine::shaders::Shader;
use crate::gl::{Filter, Uniform};
use crate::{Chain, Error, Picture, Result, Size};

pub(super) struct Pipeline {
    /// Each effect as the command line takes it. Safe in any comment: see [`text::describe`].
    pub chain: Vec<String>,
    /// In the order they run: any of the source's size, then at least one of the output's.
    pub passes: Vec<Pass>,
    pub textures: Vec<Texture>,
    /// The parameters that reach a shader as uniforms. The others shape the passes.
    pub parameters: Vec<Parameter>,
}

pub(super) struct Pass {
    pub label: String,
    /// Its number and label, as a file name: `2-horizontal-blur`.
    pub name: String,
    pub extent: Extent,
    pub inputs: Vec<Input>,
    /// The sizes that `functions` reads.
    pub sizes: Vec<Extent>,
    pub parameters: Vec<Parameter>,
    pub constants: Vec<(String, Uniform)>,
    /// All of the maths, ending in `vec4 shade(vec2 uv)`.
    pub functions: String,
}

/// One of the two sizes that a host decides.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Extent {
    Source,
    Output,
}

pub(super) struct Input {
    /// The function by which the pass samples it.
    pub name: String,
    pub from: Feed,
    pub filter: Filter,
}

/// A picture to sample. The indices are into the [`Pipeline`]'s lists.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Feed {
    Source,
    Pass(usize),
    Texture(usize),
}

pub(super) struct Texture {
    pub name: String,
    /// Upright and of 8 bits, which every host loads alike.
    pub picture: Picture,
    origin: plan::Input,
}

#[derive(Clone)]
pub(super) struct Parameter {
    /// The uniform's name.
    pub name: String,
    pub value: Uniform,
    pub effect: &'static str,
    pub param: &'static Param,
}

impl Pipeline {
    pub fn new(chain: &Chain, opaque: bool) -> Result<Self> {
        let plan = portable::plan(chain, opaque)?;
        let mut this = Self {
            chain: chain.effects.iter().map(text::describe).collect(),
            passes: Vec::new(),
            textures: Vec::new(),
            parameters: Link::all(chain).flat_map(Parameter::all_of).collect(),
        };
        plan.passes.iter().for_each(|pass| this.add(pass));
        let read: Vec<_> = this.passes.iter().flat_map(|pass| &pass.parameters).collect();
        this.parameters.retain(|parameter| read.iter().any(|other| other.name == parameter.name));
        Ok(this)
    }

    fn add(&mut self, planned: &plan::Pass) {
        let Shader::Assembled(recipe) = &planned.shader else {
            unreachable!("the portable planner assembles every shader")
        };
        let inputs = recipe.samplers.iter().zip(&planned.inputs).map(|(name, input)| Input {
            name: name.clone(),
            from: self.feed(name, input),
            filter: input.filter,
        });
        let inputs = inputs.collect();
        let mut pass = Pass {
            label: planned.label.clone(),
            name: format!("{}-{}", self.passes.len() + 1, text::slug(&planned.label)),
            extent: if planned.size == portable::SOURCE { Extent::Source } else { Extent::Output },
            inputs,
            sizes: Vec::new(),
            parameters: Vec::new(),
            constants: Vec::new(),
            functions: recipe.functions(),
        };
        for (name, value) in &planned.uniforms {
            let size = Extent::BOTH.into_iter().find(|extent| extent.uniform() == name);
            match (size, self.parameters.iter().find(|parameter| parameter.name == *name)) {
                (Some(size), _) => pass.sizes.push(size),
                (_, Some(parameter)) => pass.parameters.push(parameter.clone()),
                _ => pass.constants.push((name.clone(), *value)),
            }
        }
        self.passes.push(pass);
    }

    fn feed(&mut self, name: &str, input: &plan::Input) -> Feed {
        let table = match &input.image {
            Image::Source => return Feed::Source,
            Image::Pass(index) => return Feed::Pass(*index),
            Image::Table(table) => table,
        };
        let known = self.textures.iter().position(|texture| texture.origin == *input);
        Feed::Texture(known.unwrap_or_else(|| {
            let upright = DynamicImage::from(table.texels()).flipv();
            // Noise is read without its alpha, which a loader might multiply in.
            let picture = match input.filter {
                Filter::Nearest => DynamicImage::from(upright.into_rgb8()).into(),
                Filter::Linear => upright.into_rgba8().into(),
            };
            self.textures.push(Texture { name: name.into(), picture, origin: input.clone() });
            self.textures.len() - 1
        }))
    }

    /// What lists of passes call a picture.
    pub fn name_of(&self, feed: Feed) -> &str {
        match feed {
            Feed::Source => "source",
            Feed::Pass(index) => &self.passes[index].name,
            Feed::Texture(index) => &self.textures[index].name,
        }
    }

    /// A picture's size: one that the host decides, or else a fixed one.
    pub fn size_of(&self, feed: Feed) -> Result<Extent, Size> {
        match feed {
            Feed::Source => Ok(Extent::Source),
            Feed::Pass(index) => Ok(self.passes[index].extent),
            Feed::Texture(index) => Err(self.textures[index].picture.size()),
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

impl Extent {
    pub const BOTH: [Self; 2] = [Self::Source, Self::Output];

    pub fn name(self) -> &'static str {
        match self {
            Self::Source => "source",
            Self::Output => "output",
        }
    }

    /// The `vec2` that holds it in a shader.
    pub fn uniform(self) -> &'static str {
        match self {
            Self::Source => "sourceSize",
            Self::Output => "outputSize",
        }
    }
}

impl Texture {
    pub fn file(&self) -> String {
        format!("{}.png", self.name)
    }

    pub fn png(&self) -> Result<Vec<u8>> {
        let png = self.picture.encode(ImageFormat::Png);
        png.map_err(|error| Error::file(self.file().as_ref(), error))
    }
}

impl Parameter {
    fn all_of(link: Link) -> impl Iterator<Item = Self> {
        link.effect.settings().filter_map(move |(param, _)| {
            let (name, value) = link.uniform(param.name)?;
            Some(Self { name, value, effect: link.effect.name(), param })
        })
    }

    /// The least value, the greatest, and a slider's step. A colour's are those of each channel.
    pub fn range(&self) -> [f32; 3] {
        match self.param.kind {
            Kind::Int(min, max) => [min as f32, max as f32, 1.0],
            Kind::Float(min, max) => [min, max, if max - min > 4.0 { 0.05 } else { 0.005 }],
            _ => [0.0, 1.0, 0.005],
        }
    }
}
