//! A chain as files that another program loads.
//!
//! The engine's portable planner supplies the passes and all of their maths. [`Pipeline`] names
//! them, and each target wraps them in what its host expects.

mod folder;
mod glsl;
mod gstreamer;
mod love;
mod mpv;
mod pipeline;
mod plain;
mod retroarch;
mod text;
mod webgl;

use std::path::Path;

use pipeline::Pipeline;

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
}

struct File {
    name: String,
    content: Vec<u8>,
}

/// What a target knows of its host.
struct Host {
    /// Whether its input is always opaque, which saves a pass.
    opaque: bool,
    hint: &'static str,
    /// The body of the README.
    manual: &'static str,
    files: fn(&Pipeline) -> Result<Vec<File>>,
}

impl Target {
    fn host(self) -> Host {
        match self {
            Self::Glsl110 => plain::host(|pipeline| plain::files(pipeline, &plain::GLSL_110)),
            Self::Glsl330 => plain::host(|pipeline| plain::files(pipeline, &plain::GLSL_330)),
            Self::Es100 => plain::host(|pipeline| plain::files(pipeline, &plain::ES_100)),
            Self::Es300 => plain::host(|pipeline| plain::files(pipeline, &plain::ES_300)),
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
        let pipeline = Pipeline::new(chain, host.opaque)?;
        let mut files = (host.files)(&pipeline)?;
        files.push(File::text("README.md", text::readme(&target.name(), &pipeline, host.manual)));
        Ok(Self { target, files, hint: host.hint })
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

impl File {
    fn text(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self { name: name.into(), content: text.into().into_bytes() }
    }
}
