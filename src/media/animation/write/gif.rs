//! Writing a GIF, one frame at a time.
//!
//! A frame holds only the pixels that have changed. The rest keep the colours that an earlier
//! palette gave them, so what stands still does not flicker.

use std::io::{self, Write};
use std::time::Duration;

use gif::{DisposalMethod, Encoder, EncodingError, Repeat};
use image::{DynamicImage, Rgba, RgbaImage};

use super::palette::{self, Indexed};
use super::{Frame, in_ticks};
use crate::Picture;

const CLEAR: Rgba<u8> = Rgba([0; 4]);

/// The first and last column, and the first and last row.
type Bounds = [[u32; 2]; 2];

pub(crate) fn write(
    file: impl Write,
    frames: impl Iterator<Item = io::Result<Frame>>,
    plays: Option<u32>,
) -> io::Result<()> {
    let mut images = in_ticks(Duration::from_millis(10), frames)
        .map(|frame| frame.map(|(picture, delay)| (on_or_off(picture), delay)));
    let mut frame = images.next().transpose()?;
    let (width, height) = frame.as_ref().map_or((0, 0), |(image, _)| image.dimensions());
    let (Ok(across @ 1..), Ok(up @ 1..)) = (width.try_into(), height.try_into()) else {
        let cause = format!("{width}x{height} is outside GIF's limit of 1 to 65535 a side");
        return Err(io::Error::other(cause));
    };
    let mut encoder = Encoder::new(file, across, up, &[]).map_err(to_io)?;
    let repeats = |plays: u32| Repeat::Finite(plays.saturating_sub(1).min(65535) as u16);
    encoder.set_repeat(plays.map_or(Repeat::Infinite, repeats)).map_err(to_io)?;

    let mut writer = Writer { encoder, shown: RgbaImage::new(width, height), is_first: true };
    while let Some((image, delay)) = frame {
        let mut patch = std::mem::replace(&mut writer.shown, image);
        for (old, new) in patch.pixels_mut().zip(writer.shown.pixels()) {
            *old = if old == new { CLEAR } else { *new };
        }
        frame = images.next().transpose()?;
        writer.add(&patch, delay, frame.as_ref().map(|(next, _)| next))?;
    }
    writer.encoder.into_inner().map(drop).map_err(to_io)
}

/// In sRGB, with each pixel either opaque or clear.
fn on_or_off(picture: Picture) -> RgbaImage {
    let mut image = DynamicImage::from(picture.into_srgb()).into_rgba8();
    for pixel in image.pixels_mut() {
        *pixel = if pixel[3] < 128 { CLEAR } else { Rgba([pixel[0], pixel[1], pixel[2], u8::MAX]) };
    }
    image
}

struct Writer<W: Write> {
    encoder: Encoder<W>,
    /// The last frame, in its true colours.
    shown: RgbaImage,
    is_first: bool,
}

impl<W: Write> Writer<W> {
    /// `patch` is as large as the GIF, and clear wherever nothing changes.
    /// A pixel can become clear in only one way: by lying in a patch that is disposed of.
    fn add(&mut self, patch: &RgbaImage, delay: u32, next: Option<&RgbaImage>) -> io::Result<()> {
        // Some viewers paint whatever the first frame leaves out.
        let whole = [[0, self.shown.width() - 1], [0, self.shown.height() - 1]];
        let mut bounds = std::mem::take(&mut self.is_first).then_some::<Bounds>(whole);
        let mut must_clear = false;
        let [changes, shown, next] = [patch, &self.shown, next.unwrap_or(&self.shown)]
            .map(|image| image.as_chunks::<4>().0.chunks(image.width() as usize));
        for (((changes, shown), next), y) in changes.zip(shown).zip(next).zip(0..) {
            let vanishes = |x: usize| next[x] == CLEAR.0 && shown[x] != CLEAR.0;
            let mut touched = (0..changes.len()).filter(|&x| changes[x] != CLEAR.0 || vanishes(x));
            let Some(first) = touched.next() else { continue };
            let last = touched.next_back().unwrap_or(first);
            must_clear |= (first..=last).any(vanishes);
            let [first, last] = [first, last].map(|x| x as u32);
            let [[left, right], [top, bottom]] = bounds.unwrap_or([[first, last], [y; 2]]);
            bounds = Some([[left.min(first), right.max(last)], [top, bottom.max(y)]]);
        }
        let [[left, right], [top, bottom]] = bounds.unwrap_or_default();
        let (width, height) = (right - left + 1, bottom - top + 1);
        if must_clear {
            image::imageops::replace(
                &mut self.shown,
                &RgbaImage::new(width, height),
                left.into(),
                top.into(),
            );
        }

        let pixels = image::imageops::crop_imm(patch, left, top, width, height).to_image();
        let Indexed { palette, indices, transparent } = palette::index(pixels.as_chunks().0);
        let frame = gif::Frame {
            left: left as u16,
            top: top as u16,
            width: width as u16,
            height: height as u16,
            palette: Some(palette.into_flattened()),
            buffer: indices.into(),
            transparent,
            delay: delay.min(65535) as u16,
            dispose: if must_clear { DisposalMethod::Background } else { DisposalMethod::Keep },
            ..Default::default()
        };
        self.encoder.write_frame(&frame).map_err(to_io)
    }
}

fn to_io(error: EncodingError) -> io::Error {
    match error {
        EncodingError::Io(error) => error,
        other => io::Error::other(other),
    }
}
