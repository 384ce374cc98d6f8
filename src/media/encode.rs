//! Writing still pictures.

use std::borrow::Cow;
use std::io::Cursor;
use std::path::Path;

use image::codecs::{jpeg::JpegEncoder, png, tiff::TiffEncoder, webp::WebPEncoder};
use image::{ColorType, ImageEncoder, ImageError, ImageFormat, ImageResult};

use super::animation::{Frame, write};
use super::output;
use crate::picture::{Pixels, over_black};
use crate::{Error, Picture, Result};

/// The encoder keeps chroma at full size, which coloured dots need as much as they need this.
const JPEG_QUALITY: u8 = 95;

/// The default level cannot see that a row of LEDs repeats the row before.
pub(super) const PNG_LEVEL: u8 = 3;

impl Picture {
    /// Writes a picture file in the format that its extension names, or a PNG to stdout for `-`.
    /// An existing file is replaced only once the new one is complete.
    ///
    /// What the format cannot hold is flattened: alpha onto black, 16 bits to 8, and a colour
    /// profile to sRGB.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let path = path.as_ref();
        let format = format_of(path)?;
        output::replace(path, &self.encode(format).map_err(|error| Error::file(path, error))?)
    }

    pub(crate) fn encode(&self, format: ImageFormat) -> ImageResult<Vec<u8>> {
        use ImageFormat::{Gif, Jpeg, Png, Tiff, WebP};
        let mut picture = Cow::Borrowed(self);
        if self.profile.is_some() && !matches!(format, Png | Jpeg | Tiff | WebP) {
            picture = Cow::Owned(picture.into_owned().into_srgb());
        }
        if self.is_deep() && !matches!(format, Png | Tiff) {
            picture = Cow::Owned(picture.into_owned().into_shallow());
        }

        let mut file = Cursor::new(Vec::new());
        match format {
            Png => {
                let (level, filter) =
                    (png::CompressionType::Level(PNG_LEVEL), png::FilterType::Adaptive);
                picture.write(png::PngEncoder::new_with_quality(&mut file, level, filter), true)?
            }
            Jpeg => picture.write(JpegEncoder::new_with_quality(&mut file, JPEG_QUALITY), false)?,
            Tiff => picture.write(TiffEncoder::new(&mut file), true)?,
            WebP => picture.write(WebPEncoder::new_lossless(&mut file), true)?,
            Gif => {
                let frame = Frame { picture: picture.into_owned(), delay: Default::default() };
                write::gif::write(&mut file, [Ok(frame)].into_iter(), Some(1))?
            }
            _ => {
                let (size, (bytes, color)) = (picture.size(), picture.samples(true));
                image::write_buffer_with_format(
                    &mut file,
                    &bytes,
                    size.width,
                    size.height,
                    color,
                    format,
                )?
            }
        }
        Ok(file.into_inner())
    }

    fn write(&self, mut encoder: impl ImageEncoder, holds_alpha: bool) -> ImageResult<()> {
        if let Some(profile) = &self.profile {
            encoder.set_icc_profile(profile.clone()).map_err(ImageError::Unsupported)?;
        }
        let (size, (bytes, color)) = (self.size(), self.samples(holds_alpha));
        encoder.write_image(&bytes, size.width, size.height, color.into())
    }

    /// The pixels as an encoder takes them: RGB, unless there is alpha to keep.
    fn samples(&self, holds_alpha: bool) -> (Cow<'_, [u8]>, ColorType) {
        match (&self.pixels, holds_alpha && !self.is_opaque()) {
            (Pixels::Eight(image), true) => (Cow::Borrowed(image), ColorType::Rgba8),
            (Pixels::Sixteen(image), true) => {
                (Cow::Borrowed(bytemuck::cast_slice(image)), ColorType::Rgba16)
            }
            (Pixels::Eight(image), false) => {
                let rgb = image.as_chunks().0.iter().copied().map(over_black);
                (rgb.collect::<Vec<_>>().into_flattened().into(), ColorType::Rgb8)
            }
            // Every format that holds 16 bits holds alpha, so this picture is opaque.
            (Pixels::Sixteen(image), false) => {
                let pixels = image.as_chunks().0.iter();
                let rgb = pixels.map(|&[r, g, b, _]| [r, g, b].map(u16::to_ne_bytes));
                (rgb.collect::<Vec<_>>().into_flattened().into_flattened().into(), ColorType::Rgb16)
            }
        }
    }
}

/// The format that a file's extension asks for. A pipe or device with none gets PNG.
pub(crate) fn format_of(path: &Path) -> Result<ImageFormat> {
    match path.extension() {
        None if output::is_stream(path) => Ok(ImageFormat::Png),
        extension => extension.and_then(format_named).ok_or_else(|| {
            Error::file(path, "the name must end in .png, .jpg, .gif, .webp, .bmp, .tga or .tiff")
        }),
    }
}

/// The format with this extension, if it is one that we write.
pub(crate) fn format_named(extension: impl AsRef<std::ffi::OsStr>) -> Option<ImageFormat> {
    use ImageFormat::{Bmp, Gif, Jpeg, Png, Tga, Tiff, WebP};
    ImageFormat::from_extension(extension)
        .filter(|format| matches!(format, Png | Jpeg | Gif | WebP | Bmp | Tga | Tiff))
}
