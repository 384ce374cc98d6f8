//! A chain as files that another program loads.
//!
//! The fast engine's plan supplies the passes and all of their maths. [`Pipeline`] names
//! them, and each target wraps them in what its host expects.

#[cfg(feature = "cli")]
mod folder;
mod glsl;
mod godot;
mod gstreamer;
mod isf;
mod javascript;
mod love;
mod material;
mod mpv;
mod notation;
mod parameter;
mod pipeline;
mod plain;
#[cfg(all(test, feature = "cli"))]
mod ready;
mod retroarch;
mod template;
mod text;
mod three;
mod webgl;
mod wrapper;

use pipeline::{Pipeline, Sizing};

use crate::gl::dialect::Dialect;
use crate::plan::Host;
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
    /// A filter with live inputs for VDMX, Resolume Wire, ossia and other ISF hosts
    Isf,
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

/// A file of an export, not yet written.
struct File {
    name: String,
    content: Vec<u8>,
}

impl File {
    /// Lines end in LF, also where the templates were checked out with CRLF.
    fn text(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self { name: name.into(), content: text.into().replace("\r\n", "\n").into_bytes() }
    }
}

impl ExportTarget {
    /// Its files, and the body of its README.
    fn files(self, chain: &Chain) -> Result<(Files, String)> {
        use Sizing::{ByHost, InShader};
        // A source that is always opaque, as video is, saves a pass.
        let opaque = matches!(self, Self::Mpv | Self::Retroarch | Self::Gstreamer);
        let passes = |sizing| Pipeline::new(chain, Host::for_export(opaque), sizing);
        let plain = |dialect| {
            let pipeline = passes(InShader)?;
            Ok((plain::files(&pipeline, dialect)?, plain::manual(&pipeline)))
        };
        let (files, manual) = match self {
            Self::Glsl110 => return plain(Dialect::Glsl110),
            Self::Glsl330 => return plain(Dialect::Core(330)),
            Self::Es100 => return plain(Dialect::Es100),
            Self::Es300 => return plain(Dialect::Es300),
            Self::Webgl => (webgl::files(&passes(ByHost)?)?, webgl::MANUAL),
            Self::Mpv => (mpv::files(&passes(InShader)?)?, mpv::MANUAL),
            Self::Retroarch => (retroarch::files(&passes(InShader)?)?, retroarch::MANUAL),
            Self::Love => (love::files(&passes(ByHost)?)?, love::MANUAL),
            Self::Gstreamer => (gstreamer::files(&passes(ByHost)?)?, gstreamer::MANUAL),
            Self::Isf => {
                let host = Host { deep_fbos: false, ..Host::for_export(false) };
                (isf::files(&Pipeline::new(chain, host, InShader)?)?, isf::MANUAL)
            }
            Self::Three => (three::files(&passes(ByHost)?)?, include_str!("three/manual.md")),
            Self::Material => (material::files(chain)?, include_str!("material/manual.md")),
            Self::Godot => (godot::files(chain)?, godot::MANUAL),
        };
        Ok((files, manual.into()))
    }

    fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }
}

impl Export {
    /// Fails, with the reason, if the target's host cannot run the chain.
    pub fn new(chain: &Chain, target: ExportTarget) -> Result<Self> {
        chain.check()?;
        let (Files { mut files, caveat }, manual) = target.files(chain)?;
        let manual = caveat.as_ref().map_or(manual.clone(), |it| format!("{manual}\n{it}\n"));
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
