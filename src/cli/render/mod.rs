//! `ledwall render`

mod jobs;
mod progress;

use std::io::Write;
use std::path::PathBuf;

use image::ImageFormat;

use self::jobs::Job;
use self::progress::Progress;
use super::Outcome;
use super::options::{self, ChainOptions, GlOptions};
use crate::media::animation::write_gif::GifWriter;
use crate::media::animation::{Animation, Frame};
use crate::media::{encode, input, output};
use crate::{Chain, Engine, Error, Headless, Result, Size};

const EXAMPLES: &str = "\
Examples:
  ledwall render photo.jpg -o wall.png --preset night
  ledwall render sign.gif -o wall.gif -e billboard3:pixelSize=1 --scale 10
  ledwall render photos/*.jpg -o walls/ --format png --engine fast
  ledwall render - -o - -e curves:ramp=0/0,0.5/0.6,1/1 < in.png > out.png";

/// Render pictures and animated GIFs through a chain of effects, with no display
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Render {
    /// The pictures to read; - is stdin
    #[arg(value_name = "INPUT", required = true)]
    inputs: Vec<PathBuf>,

    /// The picture to write, or a folder for many; - is stdout
    #[arg(short, long)]
    output: PathBuf,

    /// Write png, jpg, gif, webp, bmp, tga or tiff [default: as the name's extension says]
    #[arg(long, value_parser = writable_format)]
    format: Option<ImageFormat>,

    /// Draw the result at this size. The look stays the same
    #[arg(long, value_name = "WxH", conflicts_with = "scale")]
    size: Option<Size>,

    /// Draw the result N times as large as the input
    #[arg(long, value_name = "N", value_parser = options::positive, allow_negative_numbers = true)]
    scale: Option<f64>,

    #[command(flatten)]
    chain: ChainOptions,

    #[command(flatten)]
    gl: GlOptions,
}

fn writable_format(text: &str) -> Result<ImageFormat, &'static str> {
    encode::format_named(text.trim_start_matches('.'))
        .ok_or("expected png, jpg, gif, webp, bmp, tga or tiff")
}

impl Render {
    pub fn run(self) -> Result<Outcome> {
        let chain = self.chain.load()?;
        let jobs = jobs::plan(&super::wildcards::expand(&self.inputs)?, &self.output, self.format)?;
        let (mut headless, progress) =
            (self.gl.headless(Engine::Reference)?, Progress::new(jobs.len()));
        headless.renderer()?.on_progress(progress.within_frames());
        let mut worker = Worker { options: &self, chain, headless, progress };

        let mut failures = 0;
        for job in &jobs {
            match worker.run(job) {
                Ok(()) => {}
                // A shader that does not compile would fail every file alike.
                Err(error) if jobs.len() == 1 || matches!(error, Error::Shader { .. }) => {
                    return Err(error);
                }
                Err(error) => {
                    worker.progress.say(format_args!("error: {error}"));
                    failures += 1;
                }
            }
        }
        if failures > 0 {
            return Err(Error::Invalid(format!("{failures} of {} files failed", jobs.len())));
        }
        Ok(Outcome::Done)
    }

    fn result_size(&self, source: Size) -> Size {
        self.size.unwrap_or(source.scaled(self.scale.unwrap_or(1.0)))
    }
}

/// What every job shares.
struct Worker<'a> {
    options: &'a Render,
    chain: Chain,
    headless: Headless,
    progress: Progress,
}

impl Worker<'_> {
    fn run(&mut self, job: &Job) -> Result<()> {
        let name = input::name_of(&job.input);
        self.progress.begin_file(name);
        output::replace_with(&job.output, |file| self.render(job, file)).map_err(
            |error| match error {
                Error::File { .. } | Error::Shader { .. } => error,
                _ => Error::file(name, error),
            },
        )
    }

    fn render(&mut self, job: &Job, file: &mut dyn Write) -> Result<()> {
        let (name, caps) = (input::name_of(&job.input), &self.headless.device().caps);
        let animation = Animation::open_checked(&job.input, &|size| {
            options::check_sizes(caps, size, self.options.result_size(size))
        })?;
        let (count, plays) = (animation.remaining(), animation.plays());
        let format =
            job.format.unwrap_or(if count > 1 { ImageFormat::Gif } else { ImageFormat::Png });
        if animation.has_unread_frames() || (count > 1 && format != ImageFormat::Gif) {
            self.progress.say(format_args!(
                "warning: {}: only its first frame is rendered; animations go from GIF to GIF",
                name.display()
            ));
        }

        let mut results = animation.enumerate().map(|(index, frame)| {
            self.progress.begin_frame(index, count);
            let Frame { picture, delay } = frame?;
            let size = self.options.result_size(picture.size());
            Ok(Frame { picture: self.headless.render(&self.chain, &picture, size)?, delay })
        });
        let first: Frame =
            results.next().unwrap_or_else(|| Err(Error::file(name, "it has no frames")))?;

        let target = output::name_of(&job.output);
        let fault = |error| Error::io(target, error);
        if format != ImageFormat::Gif {
            let bytes = first.picture.encode(format).map_err(|error| Error::file(target, error))?;
            return file.write_all(&bytes).map_err(fault);
        }
        let mut gif = GifWriter::new(file, first.picture.size(), plays).map_err(fault)?;
        for frame in std::iter::once(Ok(first)).chain(results) {
            gif.add(frame?).map_err(fault)?;
        }
        gif.finish().map_err(fault)
    }
}
