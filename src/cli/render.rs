//! `ledwall render`

use std::path::PathBuf;

use super::Outcome;
use super::options::{ChainOptions, GlOptions};
use crate::media::encode;
use crate::{Engine, Error, Picture, Result, Size};

/// Render a picture through a chain of effects, with no display
#[derive(clap::Args)]
pub(super) struct Render {
    /// The picture to read
    input: PathBuf,

    /// The picture to write; its extension picks the format
    #[arg(short, long)]
    output: PathBuf,

    /// Draw the result at this size. The look stays the same
    #[arg(long, value_name = "WxH", conflicts_with = "scale")]
    size: Option<Size>,

    /// Draw the result N times as large as the input
    #[arg(long, value_name = "N", value_parser = positive, allow_negative_numbers = true)]
    scale: Option<f64>,

    #[command(flatten)]
    chain: ChainOptions,

    #[command(flatten)]
    gl: GlOptions,
}

fn positive(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|x: &f64| *x > 0.0 && x.is_finite()).ok_or("expected a number above 0")
}

impl Render {
    pub fn run(self) -> Result<Outcome> {
        let chain = self.chain.load()?;
        encode::format_of(&self.output)?;
        let picture = Picture::open(&self.input)?;
        let size = self.size.unwrap_or(picture.size().scaled(self.scale.unwrap_or(1.0)));

        let mut headless = self.gl.headless(Engine::Reference)?;
        let caps = &headless.device().caps;
        caps.check_size(picture.size()).map_err(|error| Error::file(&self.input, error))?;
        caps.check_size(size).map_err(|error| Error::file(&self.output, error))?;
        headless.render(&chain, &picture, size)?.save(&self.output)?;
        Ok(Outcome::Done)
    }
}
