//! Writing an animated WebP. The `image` crate writes only stills, so this wraps one for each frame.

use std::io::{self, Seek, Write};
use std::time::Duration;

use image::ImageFormat;

use super::{Frame, in_profile, in_ticks};

/// `RIFF`, the length of the rest, and `WEBP`.
const HEADER: usize = 12;

// Flags of the VP8X chunk.
const ANIMATION: u8 = 0x02;
const ALPHA: u8 = 0x10;
const PROFILE: u8 = 0x20;

/// A frame's flag. Without it, the frame before would show through.
const NO_BLENDING: u8 = 0x02;

pub(crate) fn write(
    mut file: impl Write + Seek,
    frames: impl Iterator<Item = io::Result<Frame>>,
    plays: Option<u32>,
) -> io::Result<()> {
    let three_bytes = |number: u32| number.to_le_bytes()[..3].to_vec();
    let mut frames = in_ticks(Duration::from_millis(1), frames);
    let first = frames.next().ok_or(io::ErrorKind::UnexpectedEof)??;
    let (size, profile) = (first.0.size(), first.0.profile.clone());
    let size = [size.width - 1, size.height - 1].map(three_bytes).concat();

    let flags = ANIMATION | ALPHA | profile.as_ref().map_or(0, |_| PROFILE);
    file.write_all(b"RIFF\0\0\0\0WEBP")?;
    chunk(&mut file, b"VP8X", &[&[flags, 0, 0, 0], &size])?;
    profile.iter().try_for_each(|profile| chunk(&mut file, b"ICCP", &[profile]))?;
    let (background, plays) = ([0; 4], plays.unwrap_or(0).min(65535) as u16);
    chunk(&mut file, b"ANIM", &[&background, &plays.to_le_bytes()])?;

    for frame in [Ok(first)].into_iter().chain(frames) {
        let (picture, milliseconds) = frame?;
        let mut picture = in_profile(picture, profile.as_deref())?;
        // With no profile, a still has just one chunk.
        picture.profile = None;
        let still = picture.encode(ImageFormat::WebP).map_err(io::Error::other)?;
        let (corner, delay) = ([0; 6], three_bytes(milliseconds));
        chunk(&mut file, b"ANMF", &[&corner, &size, &delay, &[NO_BLENDING], &still[HEADER..]])?;
    }
    let length = u32::try_from(file.stream_position()? - 8)
        .map_err(|_| io::Error::other("over WebP's limit of 4 GB; write a video"))?;
    file.seek(io::SeekFrom::Start(4))?;
    file.write_all(&length.to_le_bytes())
}

fn chunk(file: &mut impl Write, name: &[u8], parts: &[&[u8]]) -> io::Result<()> {
    let content = parts.concat();
    let (length, padding) = ((content.len() as u32).to_le_bytes(), &[0][..content.len() % 2]);
    [name, &length, &content, padding].into_iter().try_for_each(|bytes| file.write_all(bytes))
}
