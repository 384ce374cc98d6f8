//! Reading an animated WebP.

use std::time::Duration;

use image::AnimationDecoder;
use image::codecs::webp::WebPDecoder;

use super::{Pictures, Survey};
use crate::media::decode::Decoding;
use crate::media::input::{Bytes, Input};

/// None for a still picture.
pub(super) fn open(mut input: Input) -> Decoding<Option<(Survey, Pictures)>> {
    let Some(survey) = input.peek(survey)?? else { return Ok(None) };
    let frames = WebPDecoder::new(input.bytes)?.into_frames();
    Ok(Some((survey, Box::new(frames.map(|frame| Ok(frame?.into_buffer().into()))))))
}

fn survey(bytes: &mut dyn Bytes) -> Decoding<Option<Survey>> {
    bytes.seek_relative(12)?;
    let (mut survey, mut header) = (None, [[0; 4]; 2]);
    while bytes.read_exact(header.as_flattened_mut()).is_ok() {
        let (length, mut data) = (u32::from_le_bytes(header[1]) as usize, [0; 15]);
        bytes.read_exact(&mut data[..length.min(15)])?;
        bytes.seek_relative((length.saturating_sub(15) + length % 2) as i64)?;
        match (&header[0], &mut survey) {
            (b"ANIM", None) => {
                survey = Some(Survey::new(u16::from_le_bytes([data[4], data[5]]).into()))
            }
            (b"ANMF", Some(survey)) => {
                let milliseconds = u32::from_le_bytes([data[12], data[13], data[14], 0]);
                survey.add(Duration::from_millis(milliseconds.into()))?;
            }
            (b"VP8 " | b"VP8L", None) => break,
            _ => {}
        }
    }
    Ok(survey.filter(|survey| !survey.delays.is_empty()))
}
