//! `ledwall stream`

mod overlap;
mod pipes;

use std::io::IsTerminal;

use super::Outcome;
use super::options::{self, ChainOptions, GlOptions};
use crate::{Engine, Error, Result, Size};

const EXAMPLES: &str = r"Example, from video to video, keeping the sound:
  ffmpeg -v error -i in.mp4 -vf fps=30,scale=1280:720 \
      -f rawvideo -pix_fmt rgba - |
    ledwall stream --size 1280x720 --preset night |
    ffmpeg -v error -f rawvideo -pix_fmt rgba -s 1280x720 -r 30 -i - \
      -i in.mp4 -map 0:v -map '1:a?' -c:a copy -pix_fmt yuv420p out.mp4";

/// Render raw RGBA video from stdin to stdout: 8 bits a channel, top row first
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Stream {
    /// The size of the frames that come in
    #[arg(long, value_name = "WxH")]
    size: Size,

    /// Make the frames that go out N times as large. The look stays the same
    #[arg(long, value_name = "N", default_value_t = 1.0)]
    #[arg(value_parser = options::positive, allow_negative_numbers = true)]
    scale: f64,

    #[command(flatten)]
    chain: ChainOptions,

    #[command(flatten)]
    gl: GlOptions,
}

impl Stream {
    pub fn run(self) -> Result<Outcome> {
        let chain = self.chain.load()?;
        if std::io::stdin().is_terminal() || std::io::stdout().is_terminal() {
            return Err(Error::Invalid(
                "raw video cannot come from or go to a terminal; see `ledwall stream --help`"
                    .into(),
            ));
        }
        let mut headless = self.gl.headless(Engine::Fast)?;
        let result_size = self.size.scaled(self.scale);
        options::check_sizes(&headless.device().caps, self.size, result_size)?;

        let renderer = headless.renderer()?;
        let render = |frame: &_, result: &mut _| renderer.render_into(&chain, frame, result);
        overlap::run(pipes::stdin()?, self.size, pipes::stdout()?, result_size, render)?;
        Ok(Outcome::Done)
    }
}
