//! Options that several commands share.

use std::path::PathBuf;

use crate::context::devices::Choice;
use crate::gl::Caps;
use crate::media::shader_dir;
use crate::shader::Overrides;
use crate::{Api, Chain, Engine, Error, Headless, Result, Size};

#[derive(clap::Args, Default)]
#[command(next_help_heading = "Chain (the `day` preset if none is given)")]
pub(super) struct ChainOptions {
    /// Start with a built-in preset, or one from a TOML file
    #[arg(short, long, value_name = "NAME|FILE")]
    preset: Option<PathBuf>,

    /// Add an effect; repeat for more, in order. `ledwall effects` lists them
    #[arg(short, long = "effect", value_name = "EFFECT[:name=value,...]")]
    effects: Vec<String>,
}

impl ChainOptions {
    pub fn is_given(&self) -> bool {
        self.preset.is_some() || !self.effects.is_empty()
    }

    pub fn load(&self) -> Result<Chain> {
        let mut chain = match &self.preset {
            Some(preset) => Chain::preset_or_file(preset)?,
            None if self.is_given() => Chain::new(),
            None => Chain::preset("day")?,
        };
        for text in &self.effects {
            chain.effects.push(text.parse()?);
        }
        chain.check()?;
        Ok(chain)
    }
}

#[derive(clap::Args, Default)]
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

    /// Use the shaders in DIR in place of those with the same names in glsl/tutorial/
    #[arg(long, value_name = "DIR")]
    pub shader_dir: Option<PathBuf>,
}

impl GlOptions {
    pub fn overrides(&self) -> Result<Overrides> {
        self.shader_dir.as_deref().map_or(Ok(Overrides::default()), shader_dir::read)
    }

    pub fn headless(&self, default_engine: Engine) -> Result<Headless> {
        let overrides = self.overrides()?;
        let engine = self.engine.unwrap_or(default_engine);
        let mut headless = Headless::on(self.device.unwrap_or_default(), self.gl, engine)?;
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
