//! Textures that come from a parameter: ramps and noise.

use image::{DynamicImage, ImageBuffer, Rgba};

use crate::Picture;
use crate::effect::{Billboard4, Pattern, Ramp};
use crate::picture::{Pixels, over_black, to_unorm16};

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Table {
    /// A ramp resampled to this many texels for the tutorial's plain lookup, `texture2D(ramp, c)`.
    Ramp(Ramp, u32),
    /// A ramp at this many even steps, from input 0 in the first texel to 1 in the last.
    Knots(Ramp, u32),
    /// The built-in noise for a seed.
    Noise(u32),
    Pattern(Pattern),
    /// A pattern laid over black, so that filtering cannot spread what hides under alpha 0.
    Mask(Pattern),
}

impl Table {
    pub fn noise_of(wall: &Billboard4) -> Self {
        wall.noise.clone().map_or(Self::Noise(wall.seed), Self::Pattern)
    }

    /// Its texels, with the row at texture coordinate 0 first.
    pub fn texels(&self) -> Picture {
        let bottom_up =
            |pattern: &Pattern| DynamicImage::from(pattern.picture().clone()).flipv().into();
        match self {
            // Each texel holds the ramp's value at its own centre, which makes a plain lookup
            // true. Lookups of 0 and 1 clamp to the outer texels, so those hold the very ends.
            Self::Ramp(ramp, width) => resample(ramp, *width, |x| match x {
                0 => 0.0,
                _ if x + 1 == *width => 1.0,
                _ => (x as f32 + 0.5) / *width as f32,
            }),
            Self::Knots(ramp, width) => resample(ramp, *width, |x| x as f32 / (width - 1) as f32),
            Self::Noise(seed) => bottom_up(&Pattern::noise(*seed)),
            Self::Pattern(pattern) => bottom_up(pattern),
            Self::Mask(pattern) => flattened(bottom_up(pattern)),
        }
    }
}

fn resample(ramp: &Ramp, width: u32, input_at: impl Fn(u32) -> f32) -> Picture {
    let texel = |x, _| {
        let [r, g, b] = ramp.at(input_at(x)).map(to_unorm16);
        Rgba([r, g, b, u16::MAX])
    };
    Pixels::Sixteen(ImageBuffer::from_fn(width, 1, texel)).into()
}

fn flattened(picture: Picture) -> Picture {
    let mut image = DynamicImage::from(picture).into_rgba8();
    for pixel in image.pixels_mut() {
        let [r, g, b] = over_black(pixel.0);
        *pixel = Rgba([r, g, b, u8::MAX]);
    }
    image.into()
}
