//! The formats that `render` writes, and writing frames in each.

use std::ffi::OsStr;
use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::time::Duration;

use image::ImageFormat;

use crate::media::animation::{Frame, write};
use crate::media::encode;
use crate::media::output::{self, Draft};
use crate::media::video::{Container, Destination, Video, Written};
use crate::{Error, Result};

/// The most that a GIF can hold. A sequence that is numbered by the date would ask for days.
const LONGEST_DELAY: Duration = Duration::from_millis(655_350);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Format {
    Picture(ImageFormat),
    Video(Container),
}

impl Format {
    pub const PNG: Self = Self::Picture(ImageFormat::Png);
    pub const GIF: Self = Self::Picture(ImageFormat::Gif);
    pub const MP4: Self = Self::Video(Container::Mp4);

    pub fn named(extension: &OsStr) -> Option<Self> {
        encode::format_named(extension)
            .map(Self::Picture)
            .or(Container::named(extension).map(Self::Video))
    }

    /// Their extensions, for a message.
    pub fn list(prefix: &str) -> String {
        let all = "png jpg gif webp bmp tga tiff mp4 mov mkv".split(' ');
        all.map(|name| format!("{prefix}{name}")).collect::<Vec<_>>().join(", ")
            + &format!(" or {prefix}webm")
    }

    pub fn extension(self) -> &'static str {
        match self {
            Self::Picture(format) => format.extensions_str()[0],
            Self::Video(container) => container.extension(),
        }
    }

    pub fn can_move(self) -> bool {
        use ImageFormat::{Gif, Png, WebP};
        matches!(self, Self::Picture(Gif | Png | WebP) | Self::Video(_))
    }

    /// Writes frames that were made from `source` to one file. If it cannot move, it gets the first.
    pub fn write(
        self,
        mut frames: impl Iterator<Item = Result<Frame>>,
        source: &Source,
        path: &Path,
    ) -> Result<Written> {
        let name = output::name_of(path);
        let first = frames.next().ok_or_else(|| Error::Invalid("it has no frames".into()))??;
        let second = self.can_move().then(|| frames.next()).flatten();
        if let (Self::Picture(format), None) = (self, &second) {
            let bytes = first.picture.encode(format).map_err(|error| Error::file(name, error))?;
            return output::replace(path, &bytes).map(|()| Written::Whole(Vec::new()));
        }

        // The writers know only I/O errors, so ours pass through them wrapped.
        let frames = [Ok(first)].into_iter().chain(second).chain(frames);
        let frames = frames.map(|frame| frame.and_then(check_delay).map_err(io::Error::other));
        let (draft, file) = Draft::of(path)?;
        let mut file = BufWriter::new(file);
        let (Source { plays, rate, has_alpha, .. }, whole) =
            (*source, |()| Written::Whole(Vec::new()));
        let written = match self {
            Self::Picture(ImageFormat::Gif) => {
                write::gif::write(&mut file, frames, plays).map(whole)
            }
            Self::Picture(ImageFormat::WebP) => {
                write::webp::write(&mut file, frames, plays).map(whole)
            }
            Self::Picture(_) => write::png::write(&mut file, frames, plays).map(whole),
            Self::Video(container) => {
                let (file, source) = (draft.path(), source.video);
                Destination { file, container, rate, source, has_alpha }.write(frames)
            }
        };
        let written = written.and_then(|written| file.flush().map(|()| written));
        drop(file);
        let written =
            written.map_err(|it| it.downcast().unwrap_or_else(|it| Error::io(name, it)))?;
        if let Written::Whole(_) = written {
            draft.commit()?;
        }
        Ok(written)
    }
}

fn check_delay(frame: Frame) -> Result<Frame> {
    if frame.delay <= LONGEST_DELAY {
        return Ok(frame);
    }
    Err(Error::Limit(format!(
        "a frame would last {} s, which is over the limit of {}. Number the files 1, 2, 3",
        frame.delay.as_secs(),
        LONGEST_DELAY.as_secs()
    )))
}

/// What a result takes over from its input, beside the frames.
#[derive(Clone, Copy)]
pub(super) struct Source<'a> {
    pub plays: Option<u32>,
    pub rate: f64,
    pub video: Option<&'a Video>,
    /// Whether it is known to turn transparent after its first frame.
    pub has_alpha: bool,
}

impl std::str::FromStr for Format {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        Self::named(text.trim_start_matches('.').as_ref())
            .ok_or(format!("expected {}", Self::list("")))
    }
}
