//! Animations, one frame at a time.

mod read_gif;

use std::path::Path;
use std::time::Duration;

use image::ImageFormat;

use super::decode::{self, SizeCheck};
use super::input::Input;
use crate::{Picture, Result};

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Frame {
    /// The whole picture as it is seen, with earlier frames showing through.
    pub picture: Picture,
    /// How long it is shown. Zero for a still picture.
    pub delay: Duration,
}

/// The frames of one play of a file, each decoded when it is asked for. A still picture has one.
/// Nothing follows an error.
pub(crate) struct Animation {
    frames: Box<dyn Iterator<Item = Result<Frame>>>,
    remaining: usize,
    plays: Option<u32>,
}

impl Animation {
    /// Opens a file, or stdin for `-`, for showing: its frames are in sRGB.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let animation = Self::open_checked(path.as_ref(), &|_| Ok(()))?;
        let to_srgb = |frame: Frame| Frame { picture: frame.picture.into_srgb(), ..frame };
        let frames = Box::new(animation.frames.map(move |frame| frame.map(to_srgb)));
        Ok(Self { frames, ..animation })
    }

    /// Opens a file whose size passes `check`. Colours are as [`Picture::open`] gives them.
    pub fn open_checked(path: &Path, check: SizeCheck) -> Result<Self> {
        let input = Input::open(path)?;
        match input.format {
            ImageFormat::Gif => read_gif::open(input, check),
            _ => Ok(Self::still(decode::stored(input, check)?.into_gamma_encoded())),
        }
    }

    fn still(picture: Picture) -> Self {
        let frame = Frame { picture, delay: Duration::ZERO };
        Self { frames: Box::new(std::iter::once(Ok(frame))), remaining: 1, plays: Some(1) }
    }

    /// How often it plays in all. None is for ever.
    pub fn plays(&self) -> Option<u32> {
        self.plays
    }

    /// How many frames are yet to come.
    pub fn remaining(&self) -> usize {
        self.remaining
    }
}

impl Iterator for Animation {
    type Item = Result<Frame>;

    fn next(&mut self) -> Option<Self::Item> {
        self.remaining = self.remaining.checked_sub(1)?;
        let frame = self.frames.next();
        if !matches!(frame, Some(Ok(_))) {
            self.remaining = 0;
        }
        frame
    }
}

/// Browsers show a frame of 10 ms or less for 100 ms, and files are made to suit them.
fn as_in_a_browser(delay: Duration) -> Duration {
    if delay <= Duration::from_millis(10) { Duration::from_millis(100) } else { delay }
}
