//! Options that several commands share.

use std::path::PathBuf;

use super::say;
use crate::context::choice::Choice;
use crate::engine::added::Added;
use crate::engine::for_cli::{OwnUniform, lint};
use crate::gl::Caps;
use crate::media::own_settings::{OwnSettings, refuse_unset};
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

    /// Those of `--set` that are for the user's shaders. Loading the chain puts them here.
    #[arg(skip)]
    pub own: OwnSettings,
}

impl GlOptions {
    /// Whether none of these options is given.
    pub fn is_empty(&self) -> bool {
        let Self { engine, gl, device, shader_dir, own: _ } = self;
        engine.is_none() && *gl == Api::Auto && device.is_none() && shader_dir.is_none()
    }

    /// The shaders that may be read, and their pictures.
    pub fn files(&self) -> Vec<PathBuf> {
        let names = |folder: PathBuf| shader_dir::known_names().map(move |name| folder.join(name));
        self.shader_dir.clone().into_iter().flat_map(names).chain(self.own.files()).collect()
    }

    pub fn overrides(&self) -> Result<Overrides> {
        self.shader_dir.as_deref().map_or(Ok(Overrides::default()), shader_dir::read)
    }

    /// The user's shaders are checked against `chain`, or else against every effect.
    pub fn headless(&self, default_engine: Engine, chain: Option<&Chain>) -> Result<Headless> {
        let (headless, unset) = self.headless_and_unset(default_engine, chain)?;
        let advice = "\nThis command has no --set. Make it a constant, or leave the file out";
        refuse_unset(unset.iter().filter(|it| it.is_drawn))
            .map_err(|error| Error::Invalid(format!("{error}{}", chain.map_or(advice, |_| ""))))?;
        Ok(headless)
    }

    /// The same, with those of their uniforms that nothing sets.
    pub fn headless_and_unset(
        &self,
        default_engine: Engine,
        chain: Option<&Chain>,
    ) -> Result<(Headless, Vec<OwnUniform>)> {
        let overrides = self.overrides()?;
        let engine = self.engine.unwrap_or(default_engine);
        let mut headless = self.device.unwrap_or_default().open(self.gl, engine)?;
        let chain = chain.cloned().unwrap_or_else(|| Effect::all().into_iter().collect());
        let ignored = self.shader_dir.iter().flat_map(|folder| shader_dir::ignored(folder));
        ignored.chain(lint::unused(&overrides, &chain)).for_each(say);
        let uniforms = OwnUniform::all(headless.device(), &overrides, &chain);
        let values = self.own.values(&uniforms)?;
        let renderer = headless.renderer()?;
        renderer.set_overrides(overrides);
        renderer.set_added(&Added::new(&uniforms, &values));
        Ok((headless, uniforms.into_iter().filter(|it| it.is_unset(&values)).collect()))
    }
}

/// Parses the value of `--scale`.
pub(super) fn positive(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|x: &f64| *x > 0.0 && x.is_finite()).ok_or("expected a number above 0")
}

/// Parses the value of `--rate`.
pub(super) fn rate(text: &str) -> Result<f64, &'static str> {
    let (frames, seconds) = text.split_once('/').unwrap_or((text, "1"));
    let rate = positive(frames)? / positive(seconds)?;
    if (0.01..=1000.0).contains(&rate) { Ok(rate) } else { Err("expected a rate in 0.01..1000") }
}

/// Whether the driver can draw a source of one size to a result of another.
pub(super) fn check_sizes(caps: &Caps, source: Size, result: Size) -> Result<()> {
    caps.check_size(source)?;
    caps.check_size(result).map_err(|error| Error::Limit(format!("a result of {error}")))
}
