//! A picture or video file, played frame by frame. A still is a clip of one frame.

use std::iter::Peekable;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use crate::media::animation::Frame;
use crate::media::animation::read::Animation;
use crate::{Error, Picture, Result};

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
}

impl Clip {
    pub fn open(path: &Path) -> Result<Self> {
        let mut frames = Animation::open(path)?;
        let repeats = frames.plays.map(|plays| plays.saturating_sub(1));
        let Frame { picture, delay } =
            frames.next().ok_or_else(|| Error::file(path, "holds no picture"))??;
        let mut rest = frames.peekable();
        let due_in = rest.peek().map(|_| delay);
        Ok(Self { path: path.into(), picture, is_still: due_in.is_none(), rest, repeats, due_in })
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
                    let repeats = self.repeats.map(|repeats| repeats - 1);
                    *self = Self { repeats, ..Self::open(&self.path)? };
                }
            }
            changed = true;
        }
        Ok(changed)
    }
}
