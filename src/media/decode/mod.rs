//! Reading still pictures. The `image` crate does most; the files beside this one fill its gaps.

mod exr;
mod jpeg;
mod tiff;
mod unread;

use std::io::{self, SeekFrom};
use std::path::Path;

use image::metadata::Orientation;
use image::{DynamicImage, ImageDecoder, ImageFormat, ImageReader};

pub(crate) use self::unread::Unread;
use super::input::{Bytes, Input};
use super::{color_tags, profile};
use crate::effect::{Origin, Pattern};
use crate::{Error, Picture, Result, Size, limits};

/// Refuses a picture by its size, before its pixels are read.
pub(crate) type SizeCheck<'a> = &'a dyn Fn(Size) -> Result<()>;

/// The result of decoding. A fault is our own [`Error`], or else a decoder's.
pub(super) type Decoding<T> = Result<T, Box<dyn std::error::Error>>;

impl Picture {
    /// Reads a picture file, or stdin for `-`. Its content decides the format, whatever its name.
    /// An animation gives its first frame.
    ///
    /// The picture is turned upright. It keeps a wide-gamut profile such as Display P3, while
    /// linear, grey and CMYK ones are converted to sRGB.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Ok(Self::open_stored(path)?.into_gamma_encoded())
    }

    /// Like `open`, but with no colour conversion. `profile` is set unless the values are sRGB.
    pub(crate) fn open_stored(path: impl AsRef<Path>) -> Result<Self> {
        stored(Input::open(path.as_ref())?, &limits::check_picture)
    }
}

impl Pattern {
    /// Reads a pattern from a picture file. It is data, so no colour profile applies to it.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        Ok(Self { origin: Origin::File(path.into()), ..Picture::open_stored(path)?.into() })
    }
}

/// A picture as it lies in its file.
struct Decoded {
    image: DynamicImage,
    orientation: Orientation,
    profile: Option<Vec<u8>>,
    /// What else the file holds, such as "its later pages".
    more: Option<&'static str>,
}

/// A file's picture, upright, and what may be wrong with taking it for the whole file.
#[cfg_attr(not(feature = "cli"), expect(dead_code))]
pub(super) struct Still {
    pub picture: Picture,
    /// How it was turned.
    pub orientation: Orientation,
    pub warnings: Vec<String>,
    pub unread: Option<Unread>,
}

pub(super) fn stored(mut input: Input, check: SizeCheck) -> Result<Picture> {
    still(&mut input, check).map(|still| still.picture)
}

/// It leaves `input` at its start.
pub(super) fn still(input: &mut Input, check: SizeCheck) -> Result<Still> {
    let decoded = match input.format {
        ImageFormat::Jpeg => jpeg::decode(input, check),
        ImageFormat::Tiff => tiff::decode(input, check),
        ImageFormat::OpenExr => exr::decode(input, check),
        _ => decode(input, check),
    };
    let Decoded { mut image, orientation, profile, more } =
        decoded.map_err(|fault| explain(&input.name, input.format, &*fault))?;
    input.peek(|_| ())?;
    image.apply_orientation(orientation);

    let mut warnings: Vec<_> = more.iter().map(|what| format!("{what} are not read")).collect();
    if profile.as_deref().is_some_and(|icc| !profile::is_usable(icc)) {
        warnings.push("its colour profile cannot be used, so it counts as sRGB".into());
    }
    let unread = match more {
        Some(what) => Some(input.peek(|bytes| Unread::in_file(what, bytes))?),
        None => Unread::clipped_from(&image),
    };
    let picture = Picture { profile: profile.filter(|icc| profile::matters(icc)), ..image.into() };
    Ok(Still { picture, orientation, warnings, unread })
}

fn decode(input: &mut Input, check: SizeCheck) -> Decoding<Decoded> {
    let mut allowance = image::Limits::no_limits();
    let implied_profile = match input.format {
        ImageFormat::Png => {
            // This decoder counts only its metadata, which is compressed and can be of any size.
            allowance.max_alloc = Some(limits::METADATA_BYTES);
            input.peek(color_tags::of_png)??
        }
        ImageFormat::WebP => input.peek(check_riff_length)?.map(|()| None)?,
        ImageFormat::Hdr => input.peek(color_tags::of_radiance)?,
        _ => None,
    };
    let mut reader = ImageReader::with_format(&mut input.bytes, input.format);
    reader.limits(allowance);
    let mut decoder = reader.into_decoder()?;
    let (width, height) = decoder.dimensions();
    check(Size::new(width, height))?;
    decoder.set_limits(image::Limits::no_limits())?;

    // Viewers show a picture whose metadata is damaged, so we do too.
    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
    let profile = implied_profile.or(decoder.icc_profile().ok().flatten());
    let image = DynamicImage::from_decoder(decoder)?;
    // Netpbm pictures may follow one another.
    let has_another = input.format == ImageFormat::Pnm
        && input.bytes.fill_buf()?.trim_ascii_start().starts_with(b"P");
    Ok(Decoded { image, orientation, profile, more: has_another.then_some(unread::LATER_PAGES) })
}

/// A WebP states its length, but its decoder calls one that ends early corrupt, or pads it out.
fn check_riff_length(bytes: &mut dyn Bytes) -> io::Result<()> {
    let mut header = [[0; 4]; 2];
    bytes.read_exact(header.as_flattened_mut())?;
    // The last byte may be padding, which some writers leave out.
    if bytes.seek(SeekFrom::End(0))? + 1 < 8 + u64::from(u32::from_le_bytes(header[1])) {
        return Err(io::ErrorKind::UnexpectedEof.into());
    }
    Ok(())
}

/// A fault in decoding, in words that say what is wrong with the file.
pub(super) fn explain(
    name: &Path,
    format: ImageFormat,
    fault: &(dyn std::error::Error + 'static),
) -> Error {
    // Each decoder has words of its own for it.
    const ENDS_EARLY: [&str; 4] = ["end of file", "eof", "fill whole buffer", "missing bytes"];
    let format = format.extensions_str()[0].to_uppercase();
    let words = fault.to_string();
    if fault.is::<Error>() {
        Error::file(name, words)
    } else if ENDS_EARLY.iter().any(|sign| words.to_lowercase().contains(sign)) {
        Error::file(name, format!("this {format} file is truncated"))
    } else {
        Error::file(name, format!("cannot read this {format} file: {}", words.trim()))
    }
}
