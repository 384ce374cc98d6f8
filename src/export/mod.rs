//! A chain as files that another program loads.
//!
//! The fast engine's planner supplies the passes and all of their maths. [`Pipeline`] names
//! them, and each target wraps them in what its host expects.

mod dialect;
mod file;
mod folder;
mod glsl;
mod gstreamer;
mod love;
mod mpv;
mod notation;
mod parameter;
mod pipeline;
mod plain;
mod retroarch;
mod text;
mod webgl;

use std::path::Path;

use file::File;
use pipeline::{Pipeline, Sizing};

use crate::plan::Fusion;
use crate::{Chain, Result};

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Target {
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
}

/// Files that are ready to be written.
pub(crate) struct Export {
    target: Target,
    files: Vec<File>,
    /// One line on how to load them, from within their folder.
    pub hint: &'static str,
    /// What the host must have, beyond the usual, to run this chain.
    pub caveat: Option<String>,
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
    hint: &'static str,
    /// The body of the README.
    manual: &'static str,
    files: fn(&Pipeline) -> Result<Files>,
}

impl Target {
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
        }
    }

    fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }
}

impl Export {
    /// Fails, with the reason, if the target's host cannot run the chain.
    pub fn new(chain: &Chain, target: Target) -> Result<Self> {
        let host = target.host();
        let pipeline = Pipeline::new(chain, host.opaque, host.sizing, Fusion::Fast)?;
        let Files { mut files, caveat } = (host.files)(&pipeline)?;
        let manual = caveat
            .iter()
            .fold(host.manual.into(), |manual, caveat| format!("{manual}\n{caveat}\n"));
        files.push(File::text("README.md", text::readme(&target.name(), chain, &manual)));
        Ok(Self { target, files, hint: host.hint, caveat })
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.files.iter().map(|file| file.name.as_str())
    }

    /// Writes the files into `folder`. Unless `force` is set, it replaces only what an earlier
    /// export wrote and nobody has changed since.
    pub fn write(&self, folder: &Path, force: bool) -> Result<()> {
        folder::write(folder, &self.target.name(), &self.files, force)
    }
}

impl From<Vec<File>> for Files {
    fn from(files: Vec<File>) -> Self {
        Self { files, caveat: None }
    }
}
