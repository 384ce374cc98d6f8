//! `ledwall info`

use super::options::GlOptions;
use super::{Outcome, print, table};
use crate::context::choice;
use crate::gl::Device;
use crate::gl::dialect::Dialect;
use crate::media::own_settings::refuse_unset;
use crate::{Engine, Result};

const EXAMPLES: &str = "\
Examples:
  ledwall info
  ledwall info --gl es2 --device software";

/// Show the GL driver and what it can do, and list the devices
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Info {
    #[command(flatten)]
    gl: GlOptions,
}

impl Info {
    pub fn run(self) -> Result<Outcome> {
        let (headless, unset) = self.gl.headless_and_unset(Engine::Reference, None)?;
        refuse_unset(&unset).unwrap_or_else(|unset| super::say(format_args!("note: {unset}")));
        print(table(&describe(headless.device())))?;
        drop(headless);

        print("\nDevices, for --device:")?;
        for (number, (route, renderer)) in choice::list(self.gl.gl).into_iter().enumerate() {
            print(format_args!(
                "{number:>3}  {route}: {}",
                renderer.as_deref().unwrap_or("not available")
            ))?;
        }
        Ok(Outcome::Done)
    }
}

/// What a bug report needs to say of a context.
pub(super) fn describe(device: &Device) -> Vec<(&'static str, String)> {
    use std::env::consts::{ARCH, OS};
    let caps = &device.caps;
    let shaders = match device.dialect() {
        None => "unchanged".into(),
        Some(Dialect::Glsl110) => "translated to GLSL 1.10 with generic attributes".into(),
        Some(Dialect::Core(version)) => {
            format!("translated to GLSL {}.{}", version / 100, version % 100)
        }
        Some(Dialect::Es100) => "translated to GLSL ES 1.00".into(),
        Some(Dialect::Es300) => "translated to GLSL ES 3.00".into(),
    };
    vec![
        ("ledwall", format!("{}, on {OS} {ARCH}", env!("CARGO_PKG_VERSION"))),
        ("renderer", caps.renderer.clone()),
        ("vendor", device.string(glow::VENDOR)),
        ("version", device.string(glow::VERSION)),
        ("GLSL", device.string(glow::SHADING_LANGUAGE_VERSION)),
        ("context", caps.profile.name().into()),
        ("shaders", shaders),
        ("software", if caps.on_cpu { "yes" } else { "no" }.into()),
        ("largest side", format!("{} pixels", caps.max_side)),
        ("float targets", caps.unclamped().map_or("none".into(), |format| format.to_string())),
        ("between passes", caps.precise().to_string()),
    ]
}
