//! Options that several commands share.

use std::path::PathBuf;

use super::say;
use crate::context::choice::Choice;
use crate::engine::for_cli::lint;
use crate::gl::Caps;
use crate::media::shader_dir;
use crate::shader::Overrides;
use crate::{Api, Chain, Effect, Engine, Error, Headless, Result, Size};

#[derive(clap::Args, Clone, Default)]
#[command(next_help_heading = "OpenGL")]
pub(super) struct GlOptions {
    /// How the chain is turned into passes
    #[arg(long, ignore_case = true)]
    pub engine: Option<Engine>,

    /// The kind of context
    #[arg(long, value_name = "KIND", default_value = "auto", ignore_case = true)]
    pub gl: Api,

    /// The device to draw on, as `ledwall info` lists them [default: the first that works]
    #[arg(long, value_name = "N|software")]
    pub device: Option<Choice>,

    /// Use the shaders in DIR in place of those with the same names in glsl/tutorial/. The demo
    /// fills a new or empty DIR with those
    #[arg(long, value_name = "DIR")]
    pub shader_dir: Option<PathBuf>,
}

impl GlOptions {
    /// Whether none of these options is given.
    pub fn is_empty(&self) -> bool {
        let Self { engine, gl, device, shader_dir } = self;
        engine.is_none() && *gl == Api::Auto && device.is_none() && shader_dir.is_none()
    }

    /// The shaders that may be read.
    pub fn files(&self) -> Vec<PathBuf> {
        let names = |folder: PathBuf| shader_dir::known_names().map(move |name| folder.join(name));
        self.shader_dir.clone().into_iter().flat_map(names).collect()
    }

    fn overrides(&self) -> Result<Overrides> {
        self.shader_dir.as_deref().map_or(Ok(Overrides::default()), shader_dir::read)
    }

    /// The user's shaders are checked against `chain`, or else against every effect.
    pub fn headless(&self, default_engine: Engine, chain: Option<&Chain>) -> Result<Headless> {
        let overrides = self.overrides()?;
        let engine = self.engine.unwrap_or(default_engine);
        let mut headless = self.device.unwrap_or_default().open(self.gl, engine)?;
        if let Some(folder) = &self.shader_dir {
            let every_effect = Effect::all().into_iter().collect();
            let warnings = lint(headless.device(), &overrides, chain.unwrap_or(&every_effect));
            shader_dir::ignored(folder).into_iter().chain(warnings).for_each(say);
        }
        headless.renderer()?.set_overrides(overrides);
        Ok(headless)
    }
}

/// Parses the value of `--scale`.
pub(super) fn positive(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|x: &f64| *x > 0.0 && x.is_finite()).ok_or("expected a number above 0")
}

/// Whether the driver can draw a source of one size to a result of another.
pub(super) fn check_sizes(caps: &Caps, source: Size, result: Size) -> Result<()> {
    caps.check_size(source)?;
    caps.check_size(result).map_err(|error| Error::Limit(format!("a result of {error}")))
}
