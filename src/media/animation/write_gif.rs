//! Writing a GIF, one frame at a time.
//!
//! A frame holds only the pixels that have changed. The rest keep the colours that an earlier
//! palette gave them, so what stands still does not flicker.

use std::io::{self, Write};
use std::time::Duration;

use gif::{DisposalMethod, Encoder, EncodingError, Repeat};
use image::{DynamicImage, Rgba, RgbaImage};

use super::Frame;
use super::palette::{self, Indexed};
use crate::{Picture, Size};

const CLEAR: Rgba<u8> = Rgba([0; 4]);

/// In hundredths of a second. Browsers slow anything shorter down to ten.
const SHORTEST_DELAY: u64 = 2;

pub(crate) struct GifWriter<W: Write> {
    encoder: Encoder<W>,
    /// The last frame, in its true colours.
    shown: RgbaImage,
    /// It waits for the next frame, which decides its delay and its disposal.
    pending: Option<Patch>,
    elapsed: Duration,
}

struct Patch {
    /// As large as the GIF, and clear wherever nothing changes.
    pixels: RgbaImage,
    /// In hundredths of a second.
    start: u64,
}

/// The first and last column, and the first and last row.
type Bounds = [[u32; 2]; 2];

impl<W: Write> GifWriter<W> {
    /// Begins a GIF that plays this often in all. None is for ever.
    pub fn new(file: W, size: Size, plays: Option<u32>) -> io::Result<Self> {
        let (Ok(width), Ok(height)) = (size.width.try_into(), size.height.try_into()) else {
            return Err(io::Error::other(format!("{size} is over GIF's limit of 65535 a side")));
        };
        if size.pixels() == 0 {
            return Err(io::Error::other(format!("a {size} picture has no pixels")));
        }
        let mut encoder = Encoder::new(file, width, height, &[]).map_err(to_io)?;
        let repeats = |plays: u32| Repeat::Finite(plays.saturating_sub(1).min(65535) as u16);
        encoder.set_repeat(plays.map_or(Repeat::Infinite, repeats)).map_err(to_io)?;
        let shown = RgbaImage::new(size.width, size.height);
        Ok(Self { encoder, shown, pending: None, elapsed: Duration::ZERO })
    }

    /// Adds a frame of the GIF's size. One that comes too soon after the last is left out.
    pub fn add(&mut self, Frame { picture, delay }: Frame) -> io::Result<()> {
        let start = self.now();
        self.elapsed += delay;
        if self.pending.as_ref().is_some_and(|patch| start < patch.start + SHORTEST_DELAY) {
            return Ok(());
        }
        let mut image = DynamicImage::from(picture.into_srgb()).into_rgba8();
        for pixel in image.pixels_mut() {
            *pixel =
                if pixel[3] < 128 { CLEAR } else { Rgba([pixel[0], pixel[1], pixel[2], u8::MAX]) };
        }
        if let Some(patch) = self.pending.take() {
            self.write(&patch, start - patch.start, Some(&image))?;
        }
        let mut pixels = std::mem::replace(&mut self.shown, image);
        for (old, new) in pixels.pixels_mut().zip(self.shown.pixels()) {
            *old = if old == new { CLEAR } else { *new };
        }
        self.pending = Some(Patch { pixels, start });
        Ok(())
    }

    pub fn finish(mut self) -> io::Result<()> {
        if let Some(patch) = self.pending.take() {
            let least = if self.elapsed.is_zero() { 0 } else { SHORTEST_DELAY };
            self.write(&patch, (self.now() - patch.start).max(least), None)?;
        }
        self.encoder.into_inner().map(drop).map_err(to_io)
    }

    /// Rounding the clock, and not each delay, keeps the speed.
    fn now(&self) -> u64 {
        (self.elapsed.as_secs_f64() * 100.0).round() as u64
    }

    /// A pixel can become clear in only one way: by lying in a patch that is disposed of.
    fn write(&mut self, patch: &Patch, delay: u64, next: Option<&RgbaImage>) -> io::Result<()> {
        let vanishes =
            |x, y| next.is_some_and(|next| next[(x, y)] == CLEAR && self.shown[(x, y)] != CLEAR);
        // Some viewers paint whatever the first frame leaves out.
        let whole = [[0, self.shown.width() - 1], [0, self.shown.height() - 1]];
        let (mut bounds, mut must_clear) = ((patch.start == 0).then_some::<Bounds>(whole), false);
        for (x, y, pixel) in patch.pixels.enumerate_pixels() {
            must_clear |= vanishes(x, y);
            if *pixel != CLEAR || vanishes(x, y) {
                let [[left, right], [top, bottom]] = bounds.unwrap_or([[x; 2], [y; 2]]);
                bounds = Some([[left.min(x), right.max(x)], [top, bottom.max(y)]]);
            }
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

        let pixels = image::imageops::crop_imm(&patch.pixels, left, top, width, height).to_image();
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
