//! JPEG's special cases: a file that ends early, and CMYK with a profile.

use std::io::{self, BufRead};

use image::RgbImage;
use image::metadata::Orientation;
use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

use super::{Decoded, Decoding, SizeCheck};
use crate::Size;
use crate::media::input::Input;
use crate::media::profile::Inks;

pub(super) fn decode(input: &mut Input, check: SizeCheck) -> Decoding<Decoded> {
    // The decoder would fill the missing part with grey, and say nothing.
    input.peek(|bytes| read_to_its_end(bytes))??;

    // As forgiving as a viewer, and with no size limit but ours.
    let options = DecoderOptions::default().set_strict_mode(false);
    let options = options.set_max_width(usize::MAX).set_max_height(usize::MAX);
    let mut decoder = JpegDecoder::new_with_options(&mut input.bytes, options);
    decoder.decode_headers()?;
    let info = decoder.info().ok_or("it has no frame header")?;
    let size = Size::new(info.width.into(), info.height.into());
    check(size)?;

    let orientation = decoder.exif().and_then(|exif| Orientation::from_exif_chunk(exif));
    let profile = decoder.icc_profile();
    let inks = profile.as_deref().filter(|_| info.components == 4).and_then(Inks::new);
    let is_converted = inks.is_some();
    let rgb = match (inks, decoder.input_colorspace()) {
        (Some(inks), Some(stored @ (ColorSpace::CMYK | ColorSpace::YCCK))) => {
            decoder.set_options(options.jpeg_set_out_colorspace(stored));
            let mut samples = decoder.decode()?;
            for pixel in samples.as_chunks_mut().0 {
                *pixel = if stored == ColorSpace::YCCK {
                    ycck_to_ink(*pixel)
                } else {
                    pixel.map(|v| !v)
                };
            }
            inks.to_srgb(&samples)?
        }
        _ => decoder.decode()?,
    };
    let image =
        RgbImage::from_raw(size.width, size.height, rgb).ok_or("its channels are not RGB")?;
    let orientation = orientation.unwrap_or(Orientation::NoTransforms);
    Ok(Decoded {
        image: image.into(),
        orientation,
        profile: profile.filter(|_| !is_converted),
        more: None,
    })
}

/// Adobe stores cyan, magenta and yellow as JFIF stores red, green and blue, and black inverted.
fn ycck_to_ink([y, cb, cr, k]: [u8; 4]) -> [u8; 4] {
    let (y, cb, cr) = (f32::from(y), f32::from(cb) - 128.0, f32::from(cr) - 128.0);
    let inks = [y + 1.402 * cr, y - 0.344_136 * cb - 0.714_136 * cr, y + 1.772 * cb];
    let [c, m, y] = inks.map(|ink| ink.round() as u8);
    [c, m, y, !k]
}

/// Reads up to the end-of-image marker. It does not look for markers inside a segment, where a
/// thumbnail has its own.
fn read_to_its_end(mut bytes: impl BufRead) -> io::Result<()> {
    loop {
        bytes.skip_until(0xff)?;
        let mut marker = [0xff];
        while marker == [0xff] {
            bytes.read_exact(&mut marker)?;
        }
        match marker[0] {
            0xd9 => return Ok(()),
            // A stuffed 0xff, a restart or the start: none has a length.
            0x00 | 0x01 | 0xd0..=0xd8 => {}
            _ => {
                let mut length = [0; 2];
                bytes.read_exact(&mut length)?;
                let mut content = vec![0; u16::from_be_bytes(length).saturating_sub(2).into()];
                bytes.read_exact(&mut content)?;
            }
        }
    }
}
