//! A chain as files that another program loads.
//!
//! The fast engine's planner supplies the passes and all of their maths. [`Pipeline`] names
//! them, and each target wraps them in what its host expects.

mod dialect;
mod file;
#[cfg(feature = "cli")]
mod folder;
mod glsl;
mod godot;
mod gstreamer;
mod javascript;
mod love;
mod material;
mod mpv;
mod notation;
mod parameter;
mod pipeline;
mod plain;
mod retroarch;
mod template;
mod text;
mod three;
mod webgl;

use file::File;
use pipeline::{Pipeline, Sizing};

use crate::plan::Fusion;
use crate::{Chain, Result};

/// A program or dialect that a chain can be exported for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum ExportTarget {
    /// Shaders for OpenGL 2, with their textures and a JSON list of passes
    Glsl110,
    /// The same for OpenGL 3.3
    Glsl330,
    /// The same for OpenGL ES 2 and WebGL 1
    Es100,
    /// The same for OpenGL ES 3 and WebGL 2
    Es300,
    /// A JavaScript module, and a page with sliders for a dropped picture or video
    Webgl,
    /// A user shader for the mpv player
    Mpv,
    /// A GLSL preset with live parameters
    Retroarch,
    /// A Lua module for LÖVE, and a viewer
    Love,
    /// Shaders for the glshader element, and a script that links them
    Gstreamer,
    /// One GLSL function that puts the wall on any mesh
    Material,
    /// A material and an EffectComposer pass for three.js, and a page with a curved wall
    Three,
    /// Spatial and canvas shaders for Godot 4, and a scene
    Godot,
}

/// A chain as files that another program loads. Making one needs no GL context.
///
/// ```
/// use ledwall::{Chain, Export, ExportTarget};
///
/// let export = Export::new(&Chain::preset("night")?, ExportTarget::Mpv)?;
/// assert!(export.files().any(|(name, _content)| name == "ledwall.glsl"));
/// # Ok::<(), ledwall::Error>(())
/// ```
pub struct Export {
    target: ExportTarget,
    files: Vec<File>,
    caveat: Option<String>,
}

/// What a target makes of a chain.
struct Files {
    files: Vec<File>,
    caveat: Option<String>,
}

/// What a target knows of its host.
struct Host {
    /// Whether its input is always opaque, which saves a pass.
    opaque: bool,
    sizing: Sizing,
    /// One line on how to load the files, from within their folder.
    #[cfg_attr(not(feature = "cli"), expect(dead_code))]
    hint: &'static str,
    /// The body of the README.
    manual: &'static str,
    files: fn(&Pipeline) -> Result<Files>,
}

impl ExportTarget {
    fn host(self) -> Host {
        match self {
            Self::Glsl110 => plain::host(|pipeline| plain::files(pipeline, &dialect::GLSL_110)),
            Self::Glsl330 => plain::host(|pipeline| plain::files(pipeline, &dialect::GLSL_330)),
            Self::Es100 => plain::host(|pipeline| plain::files(pipeline, &dialect::ES_100)),
            Self::Es300 => plain::host(|pipeline| plain::files(pipeline, &dialect::ES_300)),
            Self::Webgl => webgl::HOST,
            Self::Mpv => mpv::HOST,
            Self::Retroarch => retroarch::HOST,
            Self::Love => love::HOST,
            Self::Gstreamer => gstreamer::HOST,
            Self::Material => material::HOST,
            Self::Three => three::HOST,
            Self::Godot => godot::HOST,
        }
    }

    fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }
}

impl Export {
    /// Fails, with the reason, if the target's host cannot run the chain.
    pub fn new(chain: &Chain, target: ExportTarget) -> Result<Self> {
        let host = target.host();
        let pipeline = Pipeline::new(chain, host.opaque, host.sizing, Fusion::Fast)?;
        let Files { mut files, caveat } = (host.files)(&pipeline)?;
        let manual = caveat
            .iter()
            .fold(host.manual.into(), |manual, caveat| format!("{manual}\n{caveat}\n"));
        files.push(File::text("README.md", text::readme(&target.name(), chain, &manual)));
        Ok(Self { target, files, caveat })
    }

    /// Each file's name and content. They belong in one folder, and `README.md` says how to load them.
    pub fn files(&self) -> impl Iterator<Item = (&str, &[u8])> {
        self.files.iter().map(|file| (file.name.as_str(), file.content.as_slice()))
    }

    /// Anything to know about this chain in this host, such as that it needs a newer release.
    pub fn caveat(&self) -> Option<&str> {
        self.caveat.as_deref()
    }

    #[cfg(feature = "cli")]
    pub(crate) fn hint(&self) -> &'static str {
        self.target.host().hint
    }

    /// Writes the files into `folder`. Unless `force` is set, it replaces only what an earlier
    /// export wrote and nobody has changed since.
    #[cfg(feature = "cli")]
    pub(crate) fn write(&self, folder: &std::path::Path, force: bool) -> Result<()> {
        folder::write(folder, &self.target.name(), &self.files, force)
    }
}

impl std::fmt::Debug for Export {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Export({}, {} files)", self.target.name(), self.files.len())
    }
}

impl From<Vec<File>> for Files {
    fn from(files: Vec<File>) -> Self {
        Self { files, caveat: None }
    }
}
