//! `ledwall render`

mod format;
mod jobs;
mod sequence;

use std::borrow::Cow;
use std::path::PathBuf;
use std::time::Duration;

use image::ImageFormat;

use self::format::{Format, Source};
use self::jobs::Job;
use super::chain::ChainOptions;
use super::options::{self, GlOptions};
use super::overwrite::{Force, Guard};
use super::progress::Progress;
use super::{Outcome, advice};
use crate::demo::Suited;
use crate::engine::for_cli::lint::Visibility;
use crate::media::animation::Frame;
use crate::media::animation::read::Animation;
use crate::media::sequence::{Sequence, USUAL_RATE};
use crate::media::video::Written;
use crate::media::{self, input};
use crate::{Chain, Engine, Error, Headless, Result, Size};

const EXAMPLES: &str = "\
Examples:
  ledwall render photo.jpg -o wall.png
  ledwall render photo.jpg -o wall.png --preset night --columns 128
  ledwall render clip.mp4 -o wall.mp4 --preset stadium --set sigma=12
  ledwall render sign.gif -o wall.gif -e led:pixelSize=1 --scale 10
  ledwall render frame_%04d.png -o wall.mp4 --rate 24
  ledwall render photos/*.jpg -o walls/ --format png --engine fast
  ledwall render - -o - -e curves:ramp=0/0,0.5/0.6,1/1 < in.png > out.png";

/// Render pictures, animations and videos through a chain of effects, with no display
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Render {
    /// The files to read; - is stdin, and frame_%04d.png a sequence
    #[arg(value_name = "INPUT", required = true)]
    inputs: Vec<PathBuf>,

    /// The file or sequence to write, or a folder for many; - is stdout
    #[arg(short, long)]
    output: PathBuf,

    /// Write png, jpg, gif, webp, bmp, tga, tiff, mp4, mov, mkv or webm [default: as the name's extension says]
    #[arg(long)]
    format: Option<Format>,

    /// Draw the result at this size. The look stays the same
    #[arg(long, value_name = "WxH", conflicts_with = "scale")]
    size: Option<Size>,

    /// Draw the result N times as large as the input
    #[arg(long, value_name = "N", value_parser = options::positive, allow_negative_numbers = true)]
    scale: Option<f64>,

    /// A sequence's frames a second, such as 24 or 30000/1001 [default: 25 in; every frame out]
    #[arg(long, value_name = "N", value_parser = options::rate)]
    rate: Option<f64>,

    #[command(flatten)]
    force: Force,

    #[command(flatten)]
    chain: ChainOptions,

    #[command(flatten)]
    gl: GlOptions,
}

impl Render {
    pub fn run(mut self) -> Result<Outcome> {
        let chain = self.chain.load(&mut self.gl)?;
        let mut paths = self.inputs.iter().chain([&self.output]);
        if self.rate.is_some() && paths.all(|path| Sequence::named(path).is_none()) {
            return Err(Error::Invalid("--rate is for a sequence, such as frame_%04d.png".into()));
        }
        let read = [self.inputs.clone(), self.chain.files(&chain), self.gl.files()].concat();
        let mut guard = Guard::new(read, self.force);
        let mut jobs = jobs::plan(&self.inputs, &self.output, self.format, &mut guard)?;
        #[cfg(unix)]
        media::output::draft::remove_drafts_on_a_signal(media::video::stop_all);
        let (mut headless, progress) =
            (self.gl.headless(Engine::Reference, Some(&chain))?, Progress::new(jobs.len()));
        headless.renderer()?.on_progress(progress.within_frames());
        let (has_advised, chosen) = (false, String::new());
        let mut worker =
            Worker { options: &self, chain, guard, headless, progress, has_advised, chosen };

        let (count, mut failures) = (jobs.len(), 0);
        for job in &mut jobs {
            match worker.run(job) {
                Ok(()) => {}
                // These would fail every file alike.
                Err(error @ (Error::Shader { .. } | Error::ContextLost)) => return Err(error),
                Err(error) if count == 1 => return Err(error),
                Err(error) => {
                    worker.progress.say(format_args!("error: {error}"));
                    failures += 1;
                }
            }
        }
        if failures > 0 {
            return Err(Error::Invalid(format!("{failures} of {count} files failed")));
        }
        Ok(Outcome::Done)
    }

    /// The chain for a source of this size, and the size of the result.
    fn fit(&self, chain: &Chain, source: Size) -> Result<(Suited, Size)> {
        let suited = self.chain.suited(chain, source)?;
        let size = self.size.unwrap_or(source.scaled(self.scale.unwrap_or(suited.scale)));
        Ok((suited, size))
    }
}

/// What every job shares.
struct Worker<'a> {
    options: &'a Render,
    chain: Chain,
    guard: Guard,
    headless: Headless,
    progress: Progress,
    /// Once is enough for a folder of photos.
    has_advised: bool,
    /// The last grid that was announced.
    chosen: String,
}

impl Worker<'_> {
    fn run(&mut self, job: &mut Job) -> Result<()> {
        let name = input::name_of(&job.input).to_owned();
        self.progress.begin_file(&name);
        self.render(job, false).map_err(|error| match error {
            Error::File { .. } | Error::Shader { .. } | Error::ContextLost => error,
            _ => Error::file(&name, error),
        })
    }

    /// `has_alpha` is set for a second try, after the first has met a transparent frame.
    fn render(&mut self, job: &mut Job, has_alpha: bool) -> Result<()> {
        let (options, caps) = (self.options, &self.headless.device().caps);
        let check = |size| options::check_sizes(caps, size, options.fit(&self.chain, size)?.1);
        let rate = options.rate.unwrap_or(USUAL_RATE);
        let mut animation = Animation::open_checked(&job.input, rate, &check)?;
        let (length, video) = (animation.length, animation.video.take());
        let source = Source {
            plays: animation.plays,
            rate: animation.rate,
            video: video.as_ref(),
            has_alpha,
        };
        let is_video = video.is_some();
        let by_input = if is_video {
            Format::MP4
        } else if length > 1 {
            Format::GIF
        } else {
            Format::PNG
        };
        let format = job.format.unwrap_or(by_input);
        let could_hold_pages = format == Format::Picture(ImageFormat::Tiff) || job.has_pattern();
        if could_hold_pages && animation.unread.as_ref().is_some_and(|it| it.is_pages()) {
            let cause = "its later pages are not read, and would be lost. Split it into numbered files first, or write one PNG for the first page";
            return Err(Error::Invalid(cause.into()));
        }
        let numbered = job.numbered(length > 1, &mut self.guard)?;
        let can_move = format.can_move() || numbered.is_some();
        if length > 1 && !can_move {
            animation.warnings.push(
                "only its first frame is rendered; for all of them, write a GIF, PNG, WebP, video or frame_%04d.jpg".into(),
            );
        }
        let warn = |text: &String| self.progress.say(media::warning(&job.input, text));
        animation.warnings.iter().filter(|_| !has_alpha).for_each(warn);

        let renderer = self.headless.renderer()?;
        let by_format = if is_video || matches!(format, Format::Video(_)) {
            Engine::Fast
        } else {
            Engine::Reference
        };
        renderer.set_engine(options.gl.engine.unwrap_or(by_format));
        let (mut index, mut time, visibility) = (0, Duration::ZERO, Visibility::default());
        let mut render = |Frame { picture, delay }| {
            let (Suited { chain, note, .. }, size) = options.fit(&self.chain, picture.size())?;
            if let Some(note) = note.filter(|note| *note != self.chosen) {
                self.progress.say(&note);
                self.chosen = note;
            }
            if index == 0 && !self.has_advised {
                let note =
                    advice::on_sizes(&chain, picture.size(), size, options.chain.columns.is_some());
                self.has_advised = note.inspect(|note| self.progress.say(note)).is_some();
            }
            self.progress.begin_frame(index, if can_move { length } else { 1 });
            renderer.set_time(time);
            (index, time) = (index + 1, time + delay);
            visibility.look(renderer, &chain, &picture, size);
            if length == 1 || !can_move {
                visibility.verdict()?;
            }
            Ok(Frame { picture: renderer.render_taking(&chain, Cow::Owned(picture), size)?, delay })
        };
        let unseen = std::iter::once_with(|| visibility.verdict().err()).flatten();
        let frames = animation.map(|frame| render(frame?)).chain(unseen.map(Err));
        let of_writing = match (numbered, format) {
            (Some(files), Format::Picture(format)) => {
                files.write(frames, format, options.rate, &self.guard).map(|()| Vec::new())?
            }
            _ => match format.write(frames, &source, &job.output)? {
                Written::Whole(warnings) => warnings,
                Written::NeedsAlpha if media::output::is_stream(&job.input) => {
                    let cause = "it turns transparent after its first frame. To keep that, read it from a file";
                    return Err(Error::Invalid(cause.into()));
                }
                Written::NeedsAlpha => return self.render(job, true),
            },
        };
        let damage = video.map(|video| video.damage()).unwrap_or_default();
        damage.iter().chain(&of_writing).for_each(warn);
        Ok(())
    }
}
