//! `ledwall info`

use super::options::GlOptions;
use super::{Outcome, print, table};
use crate::gl::dialect::Dialect;
use crate::{Engine, Result};

const EXAMPLES: &str = "\
Examples:
  ledwall info
  ledwall info --gl es2";

/// Show the GL driver and what it can do
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Info {
    #[command(flatten)]
    gl: GlOptions,
}

impl Info {
    pub fn run(self) -> Result<Outcome> {
        let headless = self.gl.headless(Engine::Reference)?;
        let caps = &headless.device().caps;
        let shaders = match headless.device().dialect() {
            Dialect::Unchanged => "unchanged",
            Dialect::Glsl110 => "translated to GLSL 1.10 with generic attributes",
            Dialect::Glsl330 => "translated to GLSL 3.30",
            Dialect::Es100 => "translated to GLSL ES 1.00",
            Dialect::Es300 => "translated to GLSL ES 3.00",
        };
        let rows = [
            ("renderer", caps.renderer.clone()),
            ("vendor", caps.vendor.clone()),
            ("version", caps.version.clone()),
            ("GLSL", caps.glsl.clone()),
            ("context", caps.profile.name().into()),
            ("shaders", shaders.into()),
            ("software", if caps.on_cpu { "yes" } else { "no" }.into()),
            ("largest side", format!("{} pixels", caps.max_side)),
            ("float targets", caps.unclamped().map_or("none".into(), |format| format.to_string())),
            ("between passes", caps.precise().to_string()),
        ];
        print(table(&rows))?;
        Ok(Outcome::Done)
    }
}
