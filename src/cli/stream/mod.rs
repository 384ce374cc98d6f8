//! `ledwall stream`

mod overlap;
mod pipes;

use std::io::IsTerminal;
use std::time::Duration;

use super::chain::ChainOptions;
use super::options::{self, GlOptions};
use super::{Outcome, advice, say};
use crate::demo::Suited;
use crate::media::sequence::USUAL_RATE;
use crate::{Engine, Error, Result, Size};

const EXAMPLES: &str = r"For a video file, `ledwall render in.mp4 -o out.mp4` is simpler. By hand, that is:
  ffmpeg -v error -i in.mp4 -f rawvideo -pix_fmt rgba -sws_flags accurate_rnd+full_chroma_int \
      -vf 'fps=30000/1001,scale=iw*sar:ih,scale=1280:720:force_original_aspect_ratio=decrease,format=rgba,pad=1280:720:-1:-1' - |
    ledwall stream --size 1280x720 --preset night |
    ffmpeg -v error -f rawvideo -pix_fmt rgba -s 1280x720 -r 30000/1001 -i - \
      -i in.mp4 -map 0:v -map '1:a?' -c:a aac -pix_fmt yuv420p \
      -vf scale=out_color_matrix=bt709,setparams=colorspace=bt709:color_primaries=bt709:color_trc=bt709 out.mp4";

/// Render raw RGBA video from stdin to stdout: 8 bits a channel, top row first
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Stream {
    /// The size of the frames that come in
    #[arg(long, value_name = "WxH")]
    size: Size,

    /// Make the frames that go out N times as large. The look stays the same [default: 1]
    #[arg(long, value_name = "N")]
    #[arg(value_parser = options::positive, allow_negative_numbers = true)]
    scale: Option<f64>,

    /// Frames a second, for a shader of yours that reads `time`
    #[arg(long, value_name = "N", value_parser = options::rate, default_value_t = USUAL_RATE)]
    rate: f64,

    #[command(flatten)]
    chain: ChainOptions,

    #[command(flatten)]
    gl: GlOptions,
}

impl Stream {
    pub fn run(mut self) -> Result<Outcome> {
        let chain = self.chain.load(&mut self.gl)?;
        let Suited { chain, scale, .. } = self.chain.enlarged(&chain, self.size)?;
        if std::io::stdin().is_terminal() || std::io::stdout().is_terminal() {
            return Err(Error::Invalid(
                "raw video cannot come from or go to a terminal; see `ledwall stream --help`"
                    .into(),
            ));
        }
        let mut headless = self.gl.headless(Engine::Fast, Some(&chain))?;
        let result_size = self.size.scaled(self.scale.unwrap_or(scale));
        options::check_sizes(&headless.device().caps, self.size, result_size)?;
        advice::on_sizes(&chain, self.size, result_size, self.chain.columns.is_some())
            .into_iter()
            .for_each(say);
        if self.scale.is_none() && result_size != self.size {
            say(format_args!("note: for --columns, the frames that go out are {result_size}"));
        }

        let (renderer, mut count) = (headless.renderer()?, 0.0);
        let render = |frame: &_, result: &mut _| {
            renderer.set_time(Duration::from_secs_f64(count / self.rate));
            count += 1.0;
            renderer.render_into(&chain, frame, result)
        };
        overlap::run(pipes::stdin()?, self.size, pipes::stdout()?, result_size, render)?;
        Ok(Outcome::Done)
    }
}
