//! The formats that `render` writes, and writing frames in each.

use std::ffi::OsStr;
use std::path::Path;

use image::ImageFormat;

use crate::media::animation::Frame;
use crate::media::animation::write_gif::GifWriter;
use crate::media::video::{Container, Video, VideoWriter};
use crate::media::{encode, output};
use crate::{Error, Result};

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
        matches!(self, Self::GIF | Self::Video(_))
    }

    /// Writes frames that were made from `source` to one file, and gives any warnings.
    pub fn write(
        self,
        mut frames: impl Iterator<Item = Result<Frame>>,
        source: &Source,
        path: &Path,
    ) -> Result<Vec<String>> {
        let fault = |error| Error::io(output::name_of(path), error);
        match self {
            Self::GIF => output::replace_with(path, |file| {
                let first = frames.next().unwrap_or_else(no_frames)?;
                let mut gif =
                    GifWriter::new(file, first.picture.size(), source.plays).map_err(fault)?;
                let mut all = [Ok(first)].into_iter().chain(frames);
                all.try_for_each(|frame| gif.add(frame?).map_err(fault))?;
                gif.finish().map(|()| Vec::new()).map_err(fault)
            }),
            Self::Video(container) => output::replace_by_program(path, |draft| {
                let first = frames.next().unwrap_or_else(no_frames)?;
                let (size, video) = (first.picture.size(), source.video.as_ref());
                let mut video =
                    VideoWriter::new(container, size, source.rate, video, draft).map_err(fault)?;
                let mut all = [Ok(first)].into_iter().chain(frames);
                all.try_for_each(|frame| video.add(frame?).map_err(fault))?;
                video.finish().map_err(fault)
            }),
            Self::Picture(format) => output::replace_with(path, |file| {
                let bytes = frames.next().unwrap_or_else(no_frames)?.picture.encode(format);
                let bytes = bytes.map_err(|error| Error::file(output::name_of(path), error))?;
                file.write_all(&bytes).map(|()| Vec::new()).map_err(fault)
            }),
        }
    }
}

/// What a result takes over from its input, beside the frames.
pub(super) struct Source {
    pub plays: Option<u32>,
    pub rate: f64,
    pub video: Option<Video>,
}

fn no_frames() -> Result<Frame> {
    Err(Error::Invalid("it has no frames".into()))
}

impl std::str::FromStr for Format {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        Self::named(text.trim_start_matches('.').as_ref())
            .ok_or(format!("expected {}", Self::list("")))
    }
}
