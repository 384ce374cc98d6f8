//! TIFF's special cases: palettes, grey with alpha or of few bits, and premultiplied alpha.

use std::io::{Cursor, Read};

use image::metadata::Orientation;
use image::{DynamicImage, ImageBuffer, Rgba};
use tiff::decoder::{Decoder, Limits};
use tiff::tags::Tag;

use super::{Decoded, Decoding, SizeCheck};
use crate::Size;
use crate::media::input::{Bytes, Input};

// Values of the PhotometricInterpretation tag.
const BLACK_IS_ZERO: u16 = 1;
const PALETTE: u16 = 3;

/// What the first picture's tags say.
struct Tags {
    size: Size,
    photometric: u16,
    bits: usize,
    channels: usize,
    premultiplied: bool,
    /// All the reds, then the greens, then the blues.
    palette: Vec<u16>,
    orientation: Orientation,
    profile: Option<Vec<u8>>,
}

pub(super) fn decode(input: &mut Input, check: SizeCheck) -> Decoding<Decoded> {
    let tags = input.peek(read_tags)??;
    check(tags.size)?;
    let is_one_band = matches!(tags.photometric, BLACK_IS_ZERO | PALETTE)
        && matches!(tags.bits, 1 | 2 | 4 | 8 | 16)
        && matches!(tags.channels, 1 | 2);
    let mut image =
        if is_one_band { one_band(input, &tags)? } else { super::decode(input, check)?.image };
    if tags.premultiplied {
        let is_shallow = tags.bits <= 8;
        super::unpremultiply(&mut image);
        image = if is_shallow { image.into_rgba8().into() } else { image };
    }
    Ok(Decoded { image, orientation: tags.orientation, profile: tags.profile })
}

fn read_tags(bytes: &mut dyn Bytes) -> Decoding<Tags> {
    let mut decoder = Decoder::new(bytes)?;
    let (width, height) = decoder.dimensions()?;
    let profile = decoder.get_tag_u8_vec(Tag::IccProfile).ok();
    let mut list = |tag| decoder.find_tag_unsigned_vec::<u16>(tag).ok().flatten();
    let mut palette = list(Tag::ColorMap).unwrap_or_default();
    // Some writers widen 8 bits with zeros, so that their white is 0xff00.
    if palette.iter().all(|value| value % 256 == 0) {
        palette.iter_mut().for_each(|value| *value += *value >> 8);
    }
    let mut first =
        |tag, default| list(tag).and_then(|all| all.first().copied()).unwrap_or(default);
    Ok(Tags {
        size: Size::new(width, height),
        photometric: first(Tag::PhotometricInterpretation, 0),
        bits: first(Tag::BitsPerSample, 1).into(),
        channels: first(Tag::SamplesPerPixel, 1).into(),
        premultiplied: first(Tag::ExtraSamples, 0) == 1,
        orientation: Orientation::from_exif(first(Tag::Orientation, 1) as u8)
            .unwrap_or(Orientation::NoTransforms),
        palette,
        profile,
    })
}

/// Greys or palette indices, with or without alpha.
fn one_band(input: &mut Input, tags: &Tags) -> Decoding<DynamicImage> {
    let mut file = Vec::new();
    input.bytes.read_to_end(&mut file)?;
    if tags.photometric == PALETTE {
        relabel_as_grey(&mut file).ok_or("its palette is of a kind that is not supported")?;
    }
    let mut decoder = Decoder::new(Cursor::new(file))?.with_limits(Limits::unlimited());
    let layout = decoder.image_buffer_layout()?;
    let mut samples = vec![0; layout.complete_len];
    decoder.read_image_bytes(&mut samples)?;

    let Tags { bits, channels, .. } = *tags;
    let row_stride = layout.row_stride.map_or(0, usize::from);
    let largest = u16::MAX >> (16 - bits);
    let sample = |x: u32, y: u32, channel: usize| {
        let (plane, column) = match layout.planes {
            1 => (0, x as usize * channels + channel),
            _ => (channel, x as usize),
        };
        let at = plane * layout.len + y as usize * row_stride + column * bits / 8;
        let byte = |at| samples.get(at).copied().unwrap_or(0);
        match bits {
            16 => u16::from_ne_bytes([byte(at), byte(at + 1)]),
            _ => u16::from(byte(at) >> (8 - bits - column * bits % 8)) & largest,
        }
    };
    let pixel = |x, y| {
        let (value, step) = (sample(x, y, 0), u16::MAX / largest);
        let [r, g, b] = [0, 1, 2].map(|band| match tags.photometric {
            PALETTE => *tags.palette.get((band << bits) + usize::from(value)).unwrap_or(&0),
            _ => value * step,
        });
        [r, g, b, if channels == 2 { sample(x, y, 1) * step } else { u16::MAX }]
    };
    let to_unorm8 = |value: u16| ((u32::from(value) + 128) / 257) as u8;
    let Size { width, height } = tags.size;
    Ok(match bits {
        16 => ImageBuffer::from_fn(width, height, |x, y| Rgba(pixel(x, y))).into(),
        _ => ImageBuffer::from_fn(width, height, |x, y| Rgba(pixel(x, y).map(to_unorm8))).into(),
    })
}

/// The decoder refuses a palette picture, but gives its indices if they pass for greys.
fn relabel_as_grey(file: &mut [u8]) -> Option<()> {
    let little_endian = file.starts_with(b"II");
    let short = |value: u16| if little_endian { value.to_le_bytes() } else { value.to_be_bytes() };
    let long = if little_endian { u32::from_le_bytes } else { u32::from_be_bytes };
    let directory = long(*file.get(4..)?.first_chunk()?) as usize;
    // After its count, a directory has entries of tag, type, count and value.
    let mut entries = file.get_mut(directory..)?.get_mut(2..)?.chunks_exact_mut(12);
    let entry =
        entries.find(|entry| entry[..2] == short(Tag::PhotometricInterpretation.to_u16()))?;
    (entry[8..10] == short(PALETTE)).then(|| entry[8..10].copy_from_slice(&short(BLACK_IS_ZERO)))
}
