//! Reading an animated PNG. The `image` crate's reader has only 8 bits, and restores the wrong
//! picture for a frame that follows a cleared one.

use std::time::Duration;

use image::{DynamicImage, Pixel, Rgba};
use png::{BitDepth, BlendOp, DisposeOp, FrameControl, OutputInfo, Transformations};

use super::{Pictures, Survey};
use crate::Picture;
use crate::media::decode::Decoding;
use crate::media::input::{Bytes, Input};
use crate::picture::Rgba16Image;

/// None for a still picture.
pub(super) fn open(mut input: Input) -> Decoding<Option<(Survey, Pictures)>> {
    let Some(survey) = input.peek(survey)?? else { return Ok(None) };
    let mut decoder = png::Decoder::new_with_limits(input.bytes, png::Limits { bytes: usize::MAX });
    decoder.set_transformations(Transformations::EXPAND | Transformations::ALPHA);
    let mut reader = decoder.read_info()?;
    let mut buffer = vec![0; reader.output_buffer_size().ok_or("it is too large")?];
    if reader.info().frame_control.is_none() {
        // This picture is only for viewers that cannot animate.
        reader.next_frame(&mut buffer)?;
    }
    let mut canvas = Rgba16Image::new(reader.info().width, reader.info().height);
    let next = move || -> Decoding<Picture> {
        let patch = reader.next_frame(&mut buffer)?;
        let control = reader.info().frame_control.ok_or("a frame has no fcTL chunk")?;
        let seen = DynamicImage::from(show(&buffer, &patch, control, &mut canvas));
        let is_deep = patch.bit_depth == BitDepth::Sixteen;
        Ok(if is_deep { seen.into() } else { seen.into_rgba8().into() })
    };
    Ok(Some((survey, Box::new(std::iter::repeat_with(next)))))
}

fn survey(bytes: &mut dyn Bytes) -> Decoding<Option<Survey>> {
    bytes.seek_relative(8)?;
    let (mut survey, mut header) = (None, [[0; 4]; 2]);
    loop {
        bytes.read_exact(header.as_flattened_mut())?;
        let (length, mut data) = (u32::from_be_bytes(header[0]) as usize, [0; 24]);
        bytes.read_exact(&mut data[..length.min(24)])?;
        bytes.seek_relative(length.saturating_sub(24) as i64 + 4)?;
        let short = |at: usize| u16::from_be_bytes([data[at], data[at + 1]]);
        match (&header[1], &mut survey) {
            (b"acTL", None) => {
                survey = Some(Survey::new(u32::from(short(4)) << 16 | u32::from(short(6))))
            }
            (b"fcTL", Some(survey)) => {
                let parts = if short(22) == 0 { 100 } else { short(22) };
                survey.add(Duration::from_secs(short(20).into()) / parts.into())?;
            }
            (b"IDAT", None) | (b"IEND", _) => return Ok(survey.filter(|it| !it.delays.is_empty())),
            _ => {}
        }
    }
}

/// What is seen with a patch drawn on `canvas`, which is then made ready for the next patch.
fn show(
    samples: &[u8],
    patch: &OutputInfo,
    control: FrameControl,
    canvas: &mut Rgba16Image,
) -> Rgba16Image {
    let (channels, width) = (patch.color_type.samples(), patch.bit_depth as usize / 8);
    let mut seen = canvas.clone();
    for (x, y) in crate::geometry::places(crate::Size::new(patch.width, patch.height)) {
        let start = y as usize * patch.line_size + x as usize * channels * width;
        let sample = |channel: usize| {
            let at = start + channel * width;
            u16::from_be_bytes([samples[at], samples[at + width - 1]])
        };
        let color = Rgba(if channels == 2 { [0, 0, 0, 1] } else { [0, 1, 2, 3] }.map(sample));
        let place = (control.x_offset + x, control.y_offset + y);
        match control.blend_op {
            BlendOp::Source => seen[place] = color,
            BlendOp::Over => seen[place].blend(&color),
        }
        match control.dispose_op {
            DisposeOp::None => canvas[place] = seen[place],
            DisposeOp::Background => canvas[place] = Rgba([0; 4]),
            DisposeOp::Previous => {}
        }
    }
    seen
}
