//! Reading a GIF.

use std::io::{Cursor, Read};
use std::time::Duration;

use gif::{DecodeOptions, Repeat};
use image::AnimationDecoder;
use image::codecs::gif::GifDecoder;

use super::{Pictures, Survey};
use crate::media::decode::{Decoding, SizeCheck};
use crate::media::input::Input;
use crate::{Size, limits};

pub(super) fn open(mut input: Input, check: SizeCheck) -> Decoding<(Survey, Pictures)> {
    let (survey, grown) = input.peek(|bytes| survey(bytes, check))??;
    if let Some(Size { width, height }) = grown {
        let mut file = Vec::new();
        input.bytes.read_to_end(&mut file)?;
        let sides = [u16::try_from(width)?, u16::try_from(height)?].map(u16::to_le_bytes);
        file[6..10].copy_from_slice(sides.as_flattened());
        input.bytes = Box::new(Cursor::new(file));
    }
    let frames = GifDecoder::new(input.bytes)?.into_frames();
    Ok((survey, Box::new(frames.map(|frame| Ok(frame?.into_buffer().into())))))
}

/// Runs through the file without unpacking it, so that a truncated or oversized one fails at once.
/// If its screen must grow to hold the first frame, as it does in browsers, this gives the size.
fn survey(bytes: impl Read, check: SizeCheck) -> Decoding<(Survey, Option<Size>)> {
    const TRAILER: &[u8] = b";";
    let mut options = DecodeOptions::new();
    options.skip_frame_decoding(true);
    // A file that lacks only its last byte is common, and has lost nothing.
    let mut decoder = options.read_info(bytes.chain(TRAILER))?;
    let screen = Size::new(decoder.width().into(), decoder.height().into());
    let (mut survey, mut size) = (Survey::new(0), screen);
    while let Some(patch) = decoder.next_frame_info()? {
        let (width, height) = (u32::from(patch.width), u32::from(patch.height));
        if survey.delays.is_empty() {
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
    Ok((survey, (size != screen).then_some(size)))
}
