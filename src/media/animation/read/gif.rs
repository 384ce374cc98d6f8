//! Reading a GIF, and compositing its frames as browsers do.

use std::io::Read;
use std::time::Duration;

use gif::{ColorOutput, DecodeOptions, DecodingError, DisposalMethod, MemoryLimit, Repeat};
use image::RgbaImage;

use super::{Pictures, Survey};
use crate::media::decode::{Decoding, SizeCheck};
use crate::media::input::Input;
use crate::{Picture, Size, limits};

pub(super) fn open(mut input: Input, check: SizeCheck) -> Decoding<(Survey, Pictures)> {
    let (survey, size) = input.peek(|bytes| survey(bytes, check))??;
    let mut decoder = decoder(input.bytes, true)?;
    let mut canvas = RgbaImage::new(size.width, size.height);
    let next = move || Ok(decoder.read_next_frame()?.map(|patch| show(patch, &mut canvas)));
    Ok((survey, super::pictures(next)))
}

/// Runs through the file without unpacking it, so that a truncated or oversized one fails at once.
fn survey(bytes: impl Read, check: SizeCheck) -> Decoding<(Survey, Size)> {
    let mut decoder = decoder(bytes, false)?;
    let mut size = Size::new(decoder.width().into(), decoder.height().into());
    let mut survey = Survey::new(0);
    while let Some(patch) = decoder.next_frame_info()? {
        let (width, height) = (u32::from(patch.width), u32::from(patch.height));
        if survey.delays.is_empty() {
            // The screen grows to hold the first frame. Later ones are clipped.
            size.width = size.width.max(u32::from(patch.left) + width);
            size.height = size.height.max(u32::from(patch.top) + height);
            check(size)?;
        }
        limits::check_picture(Size::new(width.max(1), height.max(1)))?;
        survey.add(Duration::from_millis(10 * u64::from(patch.delay)))?;
    }
    if survey.delays.is_empty() {
        return Err("it has no frames".into());
    }
    if let Repeat::Finite(repeats) = decoder.repeat() {
        survey.plays = Some(u32::from(repeats) + 1);
    }
    Ok((survey, size))
}

fn decoder<R: Read>(bytes: R, unpack: bool) -> Result<gif::Decoder<impl Read>, DecodingError> {
    const TRAILER: &[u8] = b";";
    let mut options = DecodeOptions::new();
    options.set_color_output(ColorOutput::RGBA);
    options.skip_frame_decoding(!unpack);
    options.allow_unknown_blocks(true);
    if unpack {
        // The survey has checked every frame's size.
        options.set_memory_limit(MemoryLimit::Unlimited);
    }
    // A file that lacks only its last byte is common, and has lost nothing.
    options.read_info(bytes.chain(TRAILER))
}

/// What is seen with `patch` drawn over `canvas`, which is then made ready for the next patch.
fn show(patch: &gif::Frame, canvas: &mut RgbaImage) -> Picture {
    let mut seen = canvas.clone();
    let rows = patch.buffer.chunks_exact(4 * usize::from(patch.width).max(1));
    for (row, colors) in rows_under(patch, &mut seen).zip(rows) {
        for (pixel, color) in row.chunks_exact_mut(4).zip(colors.chunks_exact(4)) {
            if color[3] != 0 {
                pixel.copy_from_slice(color);
            }
        }
    }
    match patch.dispose {
        DisposalMethod::Any | DisposalMethod::Keep => canvas.copy_from_slice(&seen),
        // Browsers clear to transparent, whatever background colour the file names.
        DisposalMethod::Background => rows_under(patch, canvas).for_each(|row| row.fill(0)),
        DisposalMethod::Previous => {}
    }
    seen.into()
}

fn rows_under<'a>(
    patch: &gif::Frame,
    image: &'a mut RgbaImage,
) -> impl Iterator<Item = &'a mut [u8]> + use<'a> {
    let stride = 4 * image.width() as usize;
    let left = (4 * usize::from(patch.left)).min(stride);
    let right = (left + 4 * usize::from(patch.width)).min(stride);
    let rows = image.chunks_exact_mut(stride).skip(patch.top.into()).take(patch.height.into());
    rows.map(move |row| &mut row[left..right])
}
