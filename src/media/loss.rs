//! Whether a file's compression has changed its picture.

use std::path::Path;

use image::ImageFormat;

use super::animation::read::Animation;
use super::decode::SizeCheck;
use super::input::{Bytes, Input};
use crate::Result;

/// A file's frames as stored values, and whether its format loses some of them.
pub(crate) fn open(path: &Path, check: SizeCheck) -> Result<(Animation, bool)> {
    let mut input = Input::open(path)?;
    let is_lossy = match input.format {
        ImageFormat::Jpeg | ImageFormat::Gif => true,
        ImageFormat::WebP => input.peek(is_lossy_webp)?,
        _ => false,
    };
    Ok((Animation::read(input, check)?, is_lossy))
}

/// Whether its first picture is a `VP8 ` chunk. A lossless one is `VP8L`.
fn is_lossy_webp(bytes: &mut dyn Bytes) -> bool {
    const HEADER: i64 = 12;
    const FRAME_HEADER: i64 = 16;
    let (mut skip, mut chunk) = (HEADER, [[0; 4]; 2]);
    while bytes
        .seek_relative(skip)
        .and_then(|()| bytes.read_exact(chunk.as_flattened_mut()))
        .is_ok()
    {
        skip = match &chunk[0] {
            b"VP8 " => return true,
            b"VP8L" => return false,
            b"ANMF" => FRAME_HEADER,
            _ => (i64::from(u32::from_le_bytes(chunk[1])) + 1) & !1,
        };
    }
    false
}
