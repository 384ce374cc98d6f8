//! Writing a GIF, one frame at a time.

use std::io::{self, Write};
use std::time::Duration;

use gif::{DisposalMethod, Encoder, EncodingError, Repeat};
use image::DynamicImage;

use super::Frame;
use super::palette::{self, Indexed};
use crate::{Picture, Size};

pub(crate) struct GifWriter<W: Write> {
    encoder: Encoder<W>,
    width: u16,
    height: u16,
}

impl<W: Write> GifWriter<W> {
    /// Begins a GIF that plays this often in all. None is for ever.
    pub fn new(file: W, size: Size, plays: Option<u32>) -> io::Result<Self> {
        let (Ok(width), Ok(height)) = (size.width.try_into(), size.height.try_into()) else {
            return Err(io::Error::other(format!("{size} is over GIF's limit of 65535 a side")));
        };
        let mut encoder = Encoder::new(file, width, height, &[]).map_err(to_io)?;
        let repeats = |plays: u32| Repeat::Finite(plays.saturating_sub(1).min(65535) as u16);
        encoder.set_repeat(plays.map_or(Repeat::Infinite, repeats)).map_err(to_io)?;
        Ok(Self { encoder, width, height })
    }

    /// Adds a frame of the GIF's size, with a palette of its own.
    pub fn add(&mut self, Frame { picture, delay }: Frame) -> io::Result<()> {
        let image = DynamicImage::from(picture.into_srgb()).into_rgba8();
        let Indexed { palette, indices, transparent } = palette::index(image.as_chunks().0);
        let frame = gif::Frame {
            width: self.width,
            height: self.height,
            palette: Some(palette.into_flattened()),
            buffer: indices.into(),
            transparent,
            delay: (delay.as_millis() / 10).min(65535) as u16,
            // Or else this frame would show through the next one's holes.
            dispose: DisposalMethod::Background,
            ..Default::default()
        };
        self.encoder.write_frame(&frame).map_err(to_io)
    }

    pub fn finish(self) -> io::Result<()> {
        self.encoder.into_inner().map(drop).map_err(to_io)
    }
}

pub(in crate::media) fn still(picture: Picture, file: impl Write) -> io::Result<()> {
    let mut writer = GifWriter::new(file, picture.size(), Some(1))?;
    writer.add(Frame { picture, delay: Duration::ZERO })?;
    writer.finish()
}

fn to_io(error: EncodingError) -> io::Error {
    match error {
        EncodingError::Io(error) => error,
        other => io::Error::other(other),
    }
}
