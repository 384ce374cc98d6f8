//! A picture in memory.

use image::{DynamicImage, ImageBuffer, Rgba, RgbaImage};

use crate::Size;

/// An RGBA picture of 8 or 16 bits a channel: top row first, alpha not premultiplied.
///
/// It converts from and to [`image::DynamicImage`].
///
/// ```
/// use ledwall::{Picture, Size, image::RgbaImage};
///
/// let picture = Picture::from(RgbaImage::new(128, 32));
/// assert_eq!(picture.size(), Size::new(128, 32));
/// ```
#[derive(Clone, PartialEq)]
pub struct Picture {
    pub(crate) pixels: Pixels,
    /// The ICC profile that gives the stored values their meaning. None means sRGB.
    pub(crate) profile: Option<Vec<u8>>,
}

pub(crate) type Rgba16Image = ImageBuffer<Rgba<u16>, Vec<u16>>;

#[derive(Clone, PartialEq)]
pub(crate) enum Pixels {
    Eight(RgbaImage),
    Sixteen(Rgba16Image),
}

impl Picture {
    /// Its width and height.
    pub fn size(&self) -> Size {
        let (width, height) = match &self.pixels {
            Pixels::Eight(image) => image.dimensions(),
            Pixels::Sixteen(image) => image.dimensions(),
        };
        Size::new(width, height)
    }

    /// The pixel in column `x` of row `y` from the top, each channel in 0..1.
    /// A place outside the picture gives the nearest pixel on its edge.
    pub fn pixel(&self, x: u32, y: u32) -> [f32; 4] {
        let size = self.size();
        if size.pixels() == 0 {
            return [0.0; 4];
        }
        let (x, y) = (x.min(size.width - 1), y.min(size.height - 1));
        match &self.pixels {
            Pixels::Eight(image) => image[(x, y)].0.map(|value| f32::from(value) / 255.0),
            Pixels::Sixteen(image) => image[(x, y)].0.map(|value| f32::from(value) / 65535.0),
        }
    }

    /// Whether it has 16 bits a channel.
    pub(crate) fn is_deep(&self) -> bool {
        matches!(self.pixels, Pixels::Sixteen(_))
    }

    /// The same picture with 8 bits a channel.
    pub(crate) fn into_shallow(mut self) -> Self {
        let profile = self.profile.take();
        Self { profile, ..DynamicImage::from(self).into_rgba8().into() }
    }

    pub(crate) fn is_opaque(&self) -> bool {
        match &self.pixels {
            // `stream` asks this of every frame. With no branch within a block, it is vectorised.
            Pixels::Eight(image) => image.as_chunks().0.chunks(1024).all(|block| {
                let and =
                    block.iter().fold(u32::MAX, |and, &pixel| and & u32::from_le_bytes(pixel));
                and >> 24 == 0xff
            }),
            Pixels::Sixteen(image) => image.pixels().all(|pixel| pixel[3] == u16::MAX),
        }
    }
}

impl std::fmt::Debug for Picture {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Picture({}, {} bits)", self.size(), if self.is_deep() { 16 } else { 8 })
    }
}

impl From<Pixels> for Picture {
    fn from(pixels: Pixels) -> Self {
        Self { pixels, profile: None }
    }
}

impl From<RgbaImage> for Picture {
    fn from(image: RgbaImage) -> Self {
        Pixels::Eight(image).into()
    }
}

/// Anything deeper than 8 bits becomes 16. Floats are clamped to 0..1, and NaN counts as 0.
impl From<DynamicImage> for Picture {
    fn from(image: DynamicImage) -> Self {
        let color = image.color();
        let pixels = match color.bytes_per_pixel() / color.channel_count() {
            1 => Pixels::Eight(image.into_rgba8()),
            2 => Pixels::Sixteen(image.into_rgba16()),
            _ => {
                let floats = image.into_rgba32f();
                Pixels::Sixteen(ImageBuffer::from_fn(floats.width(), floats.height(), |x, y| {
                    Rgba(floats[(x, y)].0.map(to_unorm16))
                }))
            }
        };
        pixels.into()
    }
}

impl From<Picture> for DynamicImage {
    fn from(picture: Picture) -> Self {
        match picture.pixels {
            Pixels::Eight(image) => image.into(),
            Pixels::Sixteen(image) => image.into(),
        }
    }
}

/// 0..1 as 16 bits. The cast saturates, and takes NaN to 0.
pub(crate) fn to_unorm16(value: f32) -> u16 {
    (value * 65535.0).round() as u16
}

/// The colour of an 8-bit pixel that is laid over black.
pub(crate) fn over_black([r, g, b, alpha]: [u8; 4]) -> [u8; 3] {
    [r, g, b].map(|value| ((u16::from(value) * u16::from(alpha) + 127) / 255) as u8)
}
