//! The formats that `render` writes, and writing frames in each.

use std::ffi::OsStr;
use std::io::Write;
use std::path::Path;

use image::ImageFormat;

use crate::media::animation::Frame;
use crate::media::animation::read::Animation;
use crate::media::animation::write_gif::GifWriter;
use crate::media::video::{Container, VideoWriter};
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

    /// Writes what `render` makes of each frame to `file`, which is to become `path`.
    pub fn write(
        self,
        mut animation: Animation,
        mut render: impl FnMut(Frame) -> Result<Frame>,
        file: &mut dyn Write,
        path: &Path,
    ) -> Result<()> {
        let fault = |error| Error::io(output::name_of(path), error);
        let (plays, rate, source) = (animation.plays, animation.rate, animation.video.take());
        let mut frames = animation.map(|frame| render(frame?));
        let first = frames.next().unwrap_or(Err(Error::Invalid("it has no frames".into())))?;
        let size = first.picture.size();
        match self {
            Self::GIF => {
                let mut gif = GifWriter::new(file, size, plays).map_err(fault)?;
                [Ok(first)]
                    .into_iter()
                    .chain(frames)
                    .try_for_each(|frame| gif.add(frame?).map_err(fault))?;
                gif.finish().map_err(fault)
            }
            Self::Video(container) => {
                let folder = if output::is_stream(path) {
                    &std::env::temp_dir()
                } else {
                    output::folder_of(path)
                };
                let mut video = VideoWriter::new(container, size, rate, source.as_ref(), folder)
                    .map_err(fault)?;
                [Ok(first)]
                    .into_iter()
                    .chain(frames)
                    .try_for_each(|frame| video.add(frame?).map_err(fault))?;
                video.finish(file).map_err(fault)
            }
            Self::Picture(format) => {
                let bytes = first.picture.encode(format);
                file.write_all(&bytes.map_err(|error| Error::file(output::name_of(path), error))?)
                    .map_err(fault)
            }
        }
    }
}

impl std::str::FromStr for Format {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        Self::named(text.trim_start_matches('.').as_ref())
            .ok_or(format!("expected {}", Self::list("")))
    }
}
