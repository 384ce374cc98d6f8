//! Reading a file frame by frame.

mod gif;

use std::path::Path;
use std::time::Duration;

use image::ImageFormat;

use super::Frame;
use crate::media::decode::{self, SizeCheck};
use crate::media::input::{Bytes, Input};
use crate::{Result, limits};

/// The frames of one play of a file, each decoded when it is asked for. A still picture has one.
/// Nothing follows an error.
pub(crate) struct Animation {
    frames: Box<dyn Iterator<Item = Result<Frame>>>,
    remaining: usize,
    plays: Option<u32>,
    has_unread_frames: bool,
}

impl Animation {
    /// Opens a file, or stdin for `-`, for showing: its frames are in sRGB.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let animation = Self::open_checked(path.as_ref(), &limits::check_picture)?;
        let to_srgb = |frame: Frame| Frame { picture: frame.picture.into_srgb(), ..frame };
        let frames = Box::new(animation.frames.map(move |frame| frame.map(to_srgb)));
        Ok(Self { frames, ..animation })
    }

    /// Opens a file whose size passes `check`. Colours are as [`Picture::open`](crate::Picture::open) gives them.
    pub fn open_checked(path: &Path, check: SizeCheck) -> Result<Self> {
        let mut input = Input::open(path)?;
        let has_unread_frames = match input.format {
            ImageFormat::Gif => return gif::open(input, check),
            ImageFormat::Png => input.peek(is_animated_png)?,
            ImageFormat::WebP => input.peek(is_animated_webp)?,
            _ => false,
        };
        let picture = decode::stored(input, check)?.into_gamma_encoded();
        let frames = Box::new(std::iter::once(Ok(Frame { picture, delay: Duration::ZERO })));
        Ok(Self { frames, remaining: 1, plays: Some(1), has_unread_frames })
    }

    /// Whether it is the first frame of an animated PNG or WebP, whose others are not read.
    pub fn has_unread_frames(&self) -> bool {
        self.has_unread_frames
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

fn is_animated_png(bytes: &mut dyn Bytes) -> bool {
    let reader = png::Decoder::new(bytes).read_info();
    reader.is_ok_and(|reader| reader.info().animation_control.is_some_and(|all| all.num_frames > 1))
}

fn is_animated_webp(bytes: &mut dyn Bytes) -> bool {
    image::codecs::webp::WebPDecoder::new(bytes).is_ok_and(|decoder| decoder.has_animation())
}
