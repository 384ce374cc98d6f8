//! Reading still pictures.

use std::fmt::Display;
use std::path::Path;

use image::metadata::Orientation;
use image::{DynamicImage, ImageDecoder, ImageFormat, ImageReader};

use super::input::Input;
use super::profile;
use crate::effect::{Origin, Pattern};
use crate::{Error, Picture, Result, Size, limits};

/// Refuses a picture by its size, before its pixels are read.
pub(crate) type SizeCheck<'a> = &'a dyn Fn(Size) -> Result<()>;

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
        stored(Input::open(path.as_ref())?, &|_| Ok(()))
    }
}

impl Pattern {
    /// Reads a pattern from a picture file. It is data, so no colour profile applies to it.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        Ok(Self { origin: Origin::File(path.into()), ..Picture::open_stored(path)?.into() })
    }
}

pub(super) fn stored(mut input: Input, check: SizeCheck) -> Result<Picture> {
    let implied_profile = match input.format {
        ImageFormat::Png => input.peek(profile::of_png_chunks)?,
        ImageFormat::Hdr | ImageFormat::OpenExr => profile::linear(),
        _ => None,
    };
    let Input { name, format, bytes } = input;
    let fault = |error| damaged(&name, format, error);

    let mut reader = ImageReader::with_format(bytes, format);
    reader.limits(decoder_limits(format));
    let mut decoder = reader.into_decoder().map_err(fault)?;
    check_size(&name, decoder.dimensions(), check)?;

    // Viewers show a picture whose metadata is damaged, so we do too.
    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
    let profile = decoder.icc_profile().ok().flatten().or(implied_profile);
    let mut image = DynamicImage::from_decoder(decoder).map_err(fault)?;
    image.apply_orientation(orientation);
    if format == ImageFormat::OpenExr {
        unpremultiply(&mut image);
    }
    Ok(Picture { profile: profile.filter(|icc| profile::matters(icc)), ..image.into() })
}

pub(super) fn check_size(name: &Path, (width, height): (u32, u32), check: SizeCheck) -> Result<()> {
    let size = Size::new(width, height);
    limits::check_picture(size).and_then(|()| check(size)).map_err(|error| Error::file(name, error))
}

/// Pixels are limited by `check_size`. PNG counts its metadata apart, which can be a zip bomb.
pub(super) fn decoder_limits(format: ImageFormat) -> image::Limits {
    let mut limits = image::Limits::no_limits();
    limits.max_alloc = (format == ImageFormat::Png).then_some(limits::METADATA_BYTES);
    limits
}

/// A decoder's complaint, in words that say what is wrong with the file.
pub(super) fn damaged(name: &Path, format: ImageFormat, complaint: impl Display) -> Error {
    let format = format!("{format:?}").to_uppercase();
    let complaint = complaint.to_string();
    let ends_early = ["end of file", "eof", "fill whole buffer", "exhausted", "not enough bytes"];
    if ends_early.iter().any(|words| complaint.to_lowercase().contains(words)) {
        Error::file(name, format!("this {format} file is truncated"))
    } else {
        Error::file(name, format!("cannot read this {format} file: {}", complaint.trim()))
    }
}

/// OpenEXR stores colour times alpha.
fn unpremultiply(image: &mut DynamicImage) {
    for pixel in image.as_mut_rgba32f().into_iter().flat_map(|image| image.pixels_mut()) {
        let [r, g, b, a] = pixel.0;
        if a > 0.0 && a < 1.0 {
            pixel.0 = [r / a, g / a, b / a, a];
        }
    }
}
