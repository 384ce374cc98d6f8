//! A picture used as a parameter.

use std::sync::Arc;

use image::{DynamicImage, Rgba, RgbaImage};

use super::Origin;
use crate::Picture;
use crate::plan::Texels;

/// A picture that an effect reads beside its input, such as the noise of
/// [`Billboard4`](super::Billboard4). Make one from a [`Picture`]. Cheap to clone.
#[derive(Debug, Clone)]
pub struct Pattern {
    pub(crate) picture: Arc<Picture>,
    pub(crate) origin: Origin,
}

impl Pattern {
    /// The built-in noise: 256x256 uniform RGB, the same for a seed on every machine.
    /// No texel is black, so a threshold of 0 kills no LED.
    pub fn noise(seed: u32) -> Self {
        let mut colors = (u64::from(seed) << 32..)
            .map(|counter| split_mix(counter).to_le_bytes())
            .filter(|bytes| bytes[..3] != [0; 3])
            .map(|[r, g, b, ..]| Rgba([r, g, b, u8::MAX]));
        let mut image = RgbaImage::new(256, 256);
        image.pixels_mut().zip(&mut colors).for_each(|(pixel, color)| *pixel = color);
        Picture::from(image).into()
    }

    /// The picture itself.
    pub fn picture(&self) -> &Picture {
        &self.picture
    }

    /// With its bottom row first, as a texture has it.
    pub(super) fn bottom_up(&self) -> DynamicImage {
        DynamicImage::from(self.picture().clone()).flipv()
    }
}

/// The `counter`th output of SplitMix64 (Steele, Lea and Flood, 2014). Presets store a seed, so
/// this must never change.
fn split_mix(counter: u64) -> u64 {
    let z = counter.wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ (z >> 31)
}

impl Texels for Pattern {
    fn texels(&self) -> Picture {
        self.bottom_up().into()
    }
}

impl From<Picture> for Pattern {
    fn from(picture: Picture) -> Self {
        Self { picture: Arc::new(picture), origin: Origin::Memory }
    }
}

/// Chains are compared on every frame, so clones are told equal without reading their pixels.
impl PartialEq for Pattern {
    fn eq(&self, other: &Self) -> bool {
        self.origin == other.origin
            && (Arc::ptr_eq(&self.picture, &other.picture) || self.picture == other.picture)
    }
}
