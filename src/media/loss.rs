//! What a file's compression may have done to its picture.

use std::path::Path;

use image::ImageFormat;
use image::metadata::Orientation;
use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::colorspace::ColorSpace;

use super::animation::read::Animation;
use super::decode::jpeg;
use super::input::{Bytes, Input};
use crate::{Result, Size, limits};

pub(crate) enum Loss {
    None,
    Jpeg(Box<Jpeg>),
    /// Of a kind that we cannot repeat: lossy WebP, GIF's palette, or a JPEG in CMYK or on its side.
    Unknown,
}

pub(crate) struct Jpeg {
    /// For Y, Cb and Cr: the step to which each of a block's 64 frequencies was rounded, in rows.
    pub steps: [[f32; 64]; 3],
    /// Pixels across and down for each sample of Cb and Cr: 1 or 2.
    pub chroma: [usize; 2],
    /// Y, Cb and Cr for each pixel. RGB would not do, as turning to that clips.
    pub pixels: Vec<[u8; 3]>,
}

impl Loss {
    pub fn is_none(&self) -> bool {
        matches!(self, Self::None)
    }

    /// Whether it could be the loss of a picture of this size.
    pub fn suits(&self, size: Size) -> bool {
        !matches!(self, Self::Jpeg(jpeg) if jpeg.pixels.len() as u64 != size.pixels())
    }
}

/// A file's frames as stored values, and what they have lost.
pub(crate) fn open(path: &Path) -> Result<(Animation, Loss)> {
    let mut input = Input::open(path)?;
    let format = input.format;
    let loss = match format {
        ImageFormat::Jpeg => {
            input.peek(read_jpeg)?.map_or(Loss::Unknown, |it| Loss::Jpeg(it.into()))
        }
        ImageFormat::WebP if input.peek(is_lossy_webp)? => Loss::Unknown,
        ImageFormat::Gif => Loss::Unknown,
        _ => Loss::None,
    };
    Ok((Animation::read(input, &limits::check_picture)?, loss))
}

/// None if it is of an unusual kind, or damaged. Decoding the picture will report the damage.
fn read_jpeg(bytes: &mut dyn Bytes) -> Option<Jpeg> {
    const TABLES: u8 = 0xdb;
    const FRAMES: std::ops::RangeInclusive<u8> = 0xc0..=0xc2;
    let (mut tables, mut frame) = ([None; 16], Vec::new());
    let visit = |marker, mut content: &[u8]| match marker {
        TABLES => {
            while let Some((number, table)) = next_table(&mut content) {
                tables[number] = Some(table);
            }
        }
        _ if FRAMES.contains(&marker) => frame = content.to_vec(),
        _ => {}
    };
    jpeg::each_segment(&mut *bytes, visit).ok()?;

    // After the depth, size and count, each component has a name, its sampling and its table.
    let (components, chroma) = match *frame.get(6..)?.as_chunks().0 {
        [grey] => ([grey; 3], [1, 1]),
        [y, cb, cr] if cb[1] == cr[1] => {
            let ratio = |shift: u8| f64::from(y[1] >> shift & 15) / f64::from(cb[1] >> shift & 15);
            let side = |shift| [1, 2].into_iter().find(|&side| side as f64 == ratio(shift));
            ([y, cb, cr], [side(4)?, side(0)?])
        }
        _ => return None,
    };
    let [y, cb, cr] = components.map(|[_, _, table]| tables[usize::from(table & 15)]);
    bytes.rewind().ok()?;
    Some(Jpeg { steps: [y?, cb?, cr?], chroma, pixels: decode_ycbcr(bytes)? })
}

/// A table's number and steps. The file has them in zigzag order, of 8 or 16 bits.
fn next_table(content: &mut &[u8]) -> Option<(usize, [f32; 64])> {
    let head = usize::from(*content.split_off_first()?);
    let width = 1 + (head >> 4);
    let mut places: [usize; 64] = std::array::from_fn(|place| place);
    places.sort_by_key(|place| {
        let (x, y) = (place % 8, place / 8);
        (x + y, if (x + y) % 2 == 0 { x } else { y })
    });
    let mut table = [0.0; 64];
    for (place, bytes) in places.into_iter().zip(content.split_off(..64 * width)?.chunks(width)) {
        table[place] = bytes.iter().fold(0.0, |step, &byte| 256.0 * step + f32::from(byte));
    }
    Some((head & 15, table))
}

fn decode_ycbcr(bytes: &mut dyn Bytes) -> Option<Vec<[u8; 3]>> {
    let mut decoder = JpegDecoder::new_with_options(bytes, jpeg::options());
    decoder.decode_headers().ok()?;
    let (info, space) = (decoder.info()?, decoder.input_colorspace()?);
    limits::check_picture(Size::new(info.width.into(), info.height.into())).ok()?;
    let turn = decoder.exif().and_then(|exif| Orientation::from_exif_chunk(exif));
    if turn.is_some_and(|turn| turn != Orientation::NoTransforms) {
        return None;
    }
    decoder.set_options(jpeg::options().jpeg_set_out_colorspace(space));
    match space {
        ColorSpace::YCbCr => Some(decoder.decode().ok()?.as_chunks().0.to_vec()),
        ColorSpace::Luma => Some(decoder.decode().ok()?.iter().map(|&y| [y, 128, 128]).collect()),
        _ => None,
    }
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
