//! Writing an animated PNG.

use std::io::{self, Seek, Write};
use std::time::Duration;

use image::DynamicImage;
use png::{BitDepth, ColorType, DeflateCompression, Encoder, Info, Writer};

use super::{Frame, in_profile, in_ticks};
use crate::media::encode::PNG_LEVEL;

/// The bytes of the IEND chunk.
const END: usize = 12;

pub(crate) fn write(
    mut file: impl Write + Seek,
    frames: impl Iterator<Item = io::Result<Frame>>,
    plays: Option<u32>,
) -> io::Result<()> {
    let mut frames = in_ticks(Duration::from_millis(1), frames);
    let first = frames.next().ok_or(io::ErrorKind::UnexpectedEof)??;
    let (size, is_deep) = (first.0.size(), first.0.is_deep());
    let mut info = Info::with_size(size.width, size.height);
    info.color_type = ColorType::Rgba;
    info.bit_depth = if is_deep { BitDepth::Sixteen } else { BitDepth::Eight };
    info.icc_profile = first.0.profile.clone().map(Into::into);

    let (mut writer, mut count) = (begin(&mut file, &info, u32::MAX, plays)?, 0);
    for frame in [Ok(first)].into_iter().chain(frames) {
        let (picture, milliseconds) = frame?;
        let image = DynamicImage::from(in_profile(picture, info.icc_profile.as_deref())?);
        match u16::try_from(milliseconds) {
            Ok(milliseconds) => writer.set_frame_delay(milliseconds, 1000)?,
            Err(_) => writer.set_frame_delay((milliseconds / 10).min(65535) as u16, 100)?,
        }
        writer.write_image_data(&match is_deep {
            true => image.into_rgba16().iter().flat_map(|it| it.to_be_bytes()).collect(),
            false => image.into_rgba8().into_raw(),
        })?;
        count += 1;
    }
    writer.finish()?;

    // The header has the count of frames, which a video does not tell beforehand.
    let mut empty = Vec::new();
    begin(&mut empty, &info, count, plays)?.finish()?;
    file.rewind()?;
    file.write_all(&empty[..empty.len() - END])
}

fn begin<W: Write>(
    file: W,
    info: &Info<'static>,
    count: u32,
    plays: Option<u32>,
) -> io::Result<Writer<W>> {
    let mut encoder = Encoder::with_info(file, info.clone())?;
    encoder.set_deflate_compression(DeflateCompression::Level(PNG_LEVEL));
    encoder.set_animated(count, plays.unwrap_or(0))?;
    Ok(encoder.write_header()?)
}
