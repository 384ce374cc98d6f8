//! Reading pictures.

use std::path::Path;

use image::{DynamicImage, ImageDecoder, ImageReader};

use crate::{Error, Picture, Result, Size, limits};

impl Picture {
    /// Reads a picture file. Its content decides the format, whatever its name.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let mut reader = ImageReader::open(path)
            .and_then(ImageReader::with_guessed_format)
            .map_err(|error| Error::io(path, error))?;
        reader.no_limits();
        let fault = |error| Error::file(path, error);
        let mut decoder = reader.into_decoder().map_err(fault)?;
        let (width, height) = decoder.dimensions();
        limits::check_picture(Size::new(width, height))
            .map_err(|error| Error::file(path, error))?;
        let orientation = decoder.orientation().map_err(fault)?;
        let mut image = DynamicImage::from_decoder(decoder).map_err(fault)?;
        image.apply_orientation(orientation);
        Ok(image.into())
    }
}
