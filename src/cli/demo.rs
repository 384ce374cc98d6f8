//! `ledwall demo`

use std::path::{Path, PathBuf};

use image::ImageFormat;

use super::options::{ChainOptions, GlOptions};
use super::{Outcome, say};
use crate::demo::{self, Settings};
use crate::media::output;
use crate::{Engine, Error, Picture, Result};

/// Open the demo window
#[derive(clap::Args, Default)]
pub(super) struct Demo {
    /// The picture to show, in place of the built-in one
    input: Option<PathBuf>,

    #[command(flatten)]
    chain: ChainOptions,

    #[command(flatten)]
    gl: GlOptions,
}

impl Demo {
    pub fn run(self) -> Result<Outcome> {
        let chain = self.chain.load()?;
        let picture = self.input.as_ref().map_or_else(|| Ok(demo::poster()), Picture::open)?;
        let Ok(event_loop) = winit::event_loop::EventLoop::new() else {
            let result =
                self.gl.headless(Engine::Reference)?.render(&chain, &picture, picture.size())?;
            let name = Path::new("ledwall.png");
            let bytes =
                result.encode(ImageFormat::Png).map_err(|error| Error::file(name, error))?;
            let path = output::create_numbered(name, &bytes)?;
            say(format_args!(
                "There is no display, so the demo's picture is in {}",
                path.display()
            ));
            return Ok(Outcome::Done);
        };
        let (api, engine) = (self.gl.gl, self.gl.engine.unwrap_or_default());
        demo::run(
            event_loop,
            Settings { picture, chain, api, engine, overrides: self.gl.overrides()? },
        )?;
        Ok(Outcome::Done)
    }
}
