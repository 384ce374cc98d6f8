//! Reading a file frame by frame.

mod gif;
mod png;
mod sequence;
mod webp;

use std::path::Path;
use std::time::Duration;

use image::ImageFormat;

use super::Frame;
use crate::geometry::common_divisor;
use crate::media::decode::{self, Decoding, SizeCheck, Still, Unread};
use crate::media::input::Input;
use crate::media::sequence::{Sequence, USUAL_RATE};
use crate::media::video::{self, Video};
use crate::{Picture, Result, limits};

const MOST_FRAMES: usize = 50_000;

/// The frames of one play of a file, each decoded when it is asked for. A still picture has one.
/// Nothing follows an error.
pub(crate) struct Animation {
    frames: Box<dyn Iterator<Item = Result<Frame>>>,
    /// How many frames it has. For a video, that is an estimate.
    pub length: usize,
    /// How often it plays in all. None is for ever.
    pub plays: Option<u32>,
    /// A steady number of frames a second that keeps its timing.
    pub rate: f64,
    pub video: Option<Video>,
    pub warnings: Vec<String>,
    pub unread: Option<Unread>,
}

/// What is known of an animation before any frame is unpacked.
struct Survey {
    delays: Vec<Duration>,
    plays: Option<u32>,
}

type Pictures = Box<dyn Iterator<Item = Decoding<Picture>>>;

impl Animation {
    /// Opens a file, or stdin for `-`, for showing: its frames are in sRGB.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let animation = Self::open_checked(path.as_ref(), USUAL_RATE, &limits::check_picture)?;
        Ok(animation.converted(Picture::into_srgb))
    }

    /// Opens a file whose size passes `check`, or a sequence of them that is to play at `rate`.
    /// Colours are as [`Picture::open`] gives them.
    pub fn open_checked(path: &Path, rate: f64, check: SizeCheck) -> Result<Self> {
        if !video::is_in(path) {
            let stored = match Sequence::named(path) {
                Some(files) => sequence::open(&files, rate, check)?,
                None => Self::open_stored(path, check)?,
            };
            return Ok(stored.converted(Picture::into_gamma_encoded));
        }
        let mut warnings = Vec::new();
        let video = Video::probe(path, &mut warnings)?;
        check(video.size)?;
        Ok(Self {
            frames: Box::new(video.frames()?),
            length: video.length().unwrap_or(0).max(2),
            plays: None,
            rate: video.rate,
            video: Some(video),
            warnings,
            unread: None,
        })
    }

    /// Whether `path` is an ordinary file of several frames, other than a video.
    pub fn is_in(path: &Path) -> bool {
        use ImageFormat::{Gif, Png, WebP};
        let input = path.is_file().then(|| Input::open(path).ok()).flatten();
        let input = input.filter(|input| matches!(input.format, Gif | Png | WebP));
        input.is_some_and(|it| Self::read(it, &limits::check_picture).is_ok_and(|it| it.length > 1))
    }

    /// Any file but a video, with no colour conversion.
    pub fn open_stored(path: &Path, check: SizeCheck) -> Result<Self> {
        Self::read(Input::open(path)?, check)
    }

    pub(in crate::media) fn read(mut input: Input, check: SizeCheck) -> Result<Self> {
        let (name, format) = (input.name.clone(), input.format);
        let explain =
            move |fault: Box<dyn std::error::Error>| decode::explain(&name, format, &*fault);
        if format == ImageFormat::Gif {
            let (survey, pictures) = gif::open(input, check).map_err(&explain)?;
            return Ok(Self::of(survey, pictures.map(move |picture| picture.map_err(&explain))));
        }

        let Still { picture, orientation, warnings, unread } = decode::still(&mut input, check)?;
        let opened = match format {
            ImageFormat::Png => png::open(input),
            ImageFormat::WebP => webp::open(input),
            _ => Ok(None),
        };
        let animation = match opened.map_err(&explain)? {
            None => Self::of(
                Survey { delays: vec![Duration::ZERO], plays: Some(1) },
                [Ok(picture)].into_iter(),
            ),
            Some((survey, pictures)) => {
                let profile = picture.profile;
                let like_the_still = move |frame: Decoding<Picture>| {
                    let mut image = image::DynamicImage::from(frame.map_err(&explain)?);
                    image.apply_orientation(orientation);
                    Ok(Picture { profile: profile.clone(), ..image.into() })
                };
                Self::of(survey, pictures.map(like_the_still))
            }
        };
        Ok(Self { warnings, unread, ..animation })
    }

    fn of(
        Survey { delays, plays }: Survey,
        pictures: impl Iterator<Item = Result<Picture>> + 'static,
    ) -> Self {
        let (length, rate) = (delays.len(), steady_rate(&delays));
        let frames = delays
            .into_iter()
            .zip(pictures)
            .map(|(delay, picture)| Ok(Frame { picture: picture?, delay }));
        Self {
            frames: Box::new(frames),
            length,
            plays,
            rate,
            video: None,
            warnings: Vec::new(),
            unread: None,
        }
    }

    fn converted(self, convert: fn(Picture) -> Picture) -> Self {
        let convert = move |frame: Frame| Frame { picture: convert(frame.picture), ..frame };
        Self { frames: Box::new(self.frames.map(move |frame| frame.map(convert))), ..self }
    }
}

impl Iterator for Animation {
    type Item = Result<Frame>;

    fn next(&mut self) -> Option<Self::Item> {
        let frame = self.frames.next();
        if !matches!(frame, Some(Ok(_))) {
            self.frames = Box::new(std::iter::empty());
        }
        frame
    }
}

impl Survey {
    fn new(plays: u32) -> Self {
        Self { delays: Vec::new(), plays: (plays > 0).then_some(plays) }
    }

    /// Browsers show a frame of a hundredth of a second or less for ten, and files are made to suit.
    fn add(&mut self, delay: Duration) -> Result<()> {
        let is_too_short = delay <= Duration::from_millis(10);
        self.delays.push(if is_too_short { Duration::from_millis(100) } else { delay });
        if self.delays.len() > MOST_FRAMES {
            return Err(crate::Error::Limit(format!("over the limit of {MOST_FRAMES} frames")));
        }
        Ok(())
    }
}

fn steady_rate(delays: &[Duration]) -> f64 {
    let mean = delays.iter().sum::<Duration>() / delays.len().max(1) as u32;
    match delays.iter().map(Duration::as_millis).fold(0, common_divisor) {
        0 => 1.0,
        _ if delays.iter().all(|delay| delay.abs_diff(mean).as_millis() == 0) => {
            mean.as_secs_f64().recip()
        }
        tick @ 10.. => 1000.0 / tick as f64,
        _ => 60.0,
    }
}
