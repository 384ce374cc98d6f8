//! Writing pictures.

use std::io::Cursor;
use std::path::Path;

use image::{DynamicImage, ImageFormat};

use super::output;
use crate::{Error, Picture, Result};

impl Picture {
    /// Writes a picture file in the format that its extension names. An existing file is
    /// replaced only once the new one is complete.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let path = path.as_ref();
        output::replace(
            path,
            &self.encode(format_of(path)?).map_err(|error| Error::file(path, error))?,
        )
    }

    pub(crate) fn encode(&self, format: ImageFormat) -> image::ImageResult<Vec<u8>> {
        let image = DynamicImage::from(self.clone());
        let deep = self.is_deep() && matches!(format, ImageFormat::Png | ImageFormat::Tiff);
        let image: DynamicImage = match (deep, self.is_opaque() || format == ImageFormat::Jpeg) {
            (true, true) => image.into_rgb16().into(),
            (true, false) => image,
            (false, true) => image.into_rgb8().into(),
            (false, false) => image.into_rgba8().into(),
        };
        let mut bytes = Cursor::new(Vec::new());
        image.write_to(&mut bytes, format)?;
        Ok(bytes.into_inner())
    }
}

/// The format that a file's extension asks for.
pub(crate) fn format_of(path: &Path) -> Result<ImageFormat> {
    use ImageFormat::{Bmp, Gif, Jpeg, Png, Tga, Tiff, WebP};
    match ImageFormat::from_path(path) {
        Ok(format @ (Png | Jpeg | Gif | WebP | Bmp | Tga | Tiff)) => Ok(format),
        _ => Err(Error::file(
            path,
            "the name must end in .png, .jpg, .gif, .webp, .bmp, .tga or .tiff",
        )),
    }
}
