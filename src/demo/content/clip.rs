//! A picture or video file, played frame by frame. A still is a clip of one frame.

use std::iter::Peekable;
use std::path::{Path, PathBuf};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use crate::media::animation::Frame;
use crate::media::animation::read::Animation;
use crate::media::video::Video;
use crate::media::warning;
use crate::{Error, Picture, Result};

/// A video of up to so many pixels in all is read through at once, to tell of any damage. That takes
/// about a second. A longer one tells when it has played through.
const SHORT_VIDEO: u64 = 1 << 27;

/// Frames are decoded as they come due, so a long clip takes no more memory than a short one.
pub(crate) struct Clip {
    pub path: PathBuf,
    pub picture: Picture,
    pub is_still: bool,
    rest: Peekable<Animation>,
    /// How many more times it starts again. None is for ever.
    repeats: Option<u32>,
    /// How long `picture` has yet to stay. None once it is the last.
    pub(super) due_in: Option<Duration>,
    warnings: Vec<String>,
    /// A video that has yet to be read to its end.
    unchecked: Option<Video>,
    /// Finding the place of damage takes another reading, which must not hold the window up.
    search: Option<JoinHandle<Vec<String>>>,
}

impl Clip {
    pub fn open(path: &Path) -> Result<Self> {
        let mut clip = Self::start(path)?;
        let pixels =
            |it: &Video| it.size.pixels().saturating_mul(it.length().unwrap_or(usize::MAX) as u64);
        if let Some(video) = clip.unchecked.take_if(|it| pixels(it) <= SHORT_VIDEO) {
            video.frames()?.try_for_each(|frame| frame.map(drop))?;
            clip.warnings.extend(video.damage());
        }
        Ok(clip)
    }

    fn start(path: &Path) -> Result<Self> {
        let mut frames = Animation::open(path)?;
        let repeats = frames.plays.map(|plays| plays.saturating_sub(1));
        let (warnings, unchecked) = (std::mem::take(&mut frames.warnings), frames.video.take());
        let Frame { picture, delay } =
            frames.next().ok_or_else(|| Error::file(path, "holds no picture"))??;
        let mut rest = frames.peekable();
        let due_in = rest.peek().map(|_| delay);
        let (path, is_still) = (path.into(), due_in.is_none());
        Ok(Self {
            path,
            picture,
            is_still,
            rest,
            repeats,
            due_in,
            warnings,
            unchecked,
            search: None,
        })
    }

    /// What has been found amiss with the file since the last call. It `waits` for a search.
    pub(in crate::demo) fn new_warnings(&mut self, waits: bool) -> Vec<String> {
        let search = self.search.take_if(|search| waits || search.is_finished());
        let damage = search.and_then(|search| search.join().ok()).unwrap_or_default();
        self.warnings.drain(..).chain(damage).map(|text| warning(&self.path, &text)).collect()
    }

    /// Lets time pass, and says whether the picture changed. An error ends the clip. If decoding
    /// takes longer than `patience`, the clip falls behind.
    pub(super) fn advance(&mut self, mut time: Duration, patience: Duration) -> Result<bool> {
        let (started, mut changed) = (Instant::now(), false);
        while let Some(due_in) = self.due_in.take() {
            if time < due_in || started.elapsed() > patience {
                self.due_in = Some(due_in.saturating_sub(time));
                break;
            }
            time -= due_in;
            match self.rest.next().transpose()? {
                Some(frame) => (self.picture, self.due_in) = (frame.picture, Some(frame.delay)),
                None if self.repeats == Some(0) => break,
                None => {
                    if let Some(video) = self.unchecked.take() {
                        self.search = thread::Builder::new().spawn(move || video.damage()).ok();
                    }
                    let Self { picture, rest, due_in, .. } = Self::start(&self.path)?;
                    (self.picture, self.rest, self.due_in) = (picture, rest, due_in);
                    self.repeats = self.repeats.map(|repeats| repeats - 1);
                }
            }
            changed = true;
        }
        Ok(changed)
    }
}
