//! The picture of one lit LED, as a texture.

use image::Rgba;
use image::imageops::{FilterType, resize};
use moxcms::TransferCharacteristics::Srgb;

use crate::effect::Pattern;
use crate::picture::over_black;
use crate::plan::Texels;
use crate::{Picture, Size};

/// The longest side of a mask in a material, where it is an array.
const MATERIAL_SIDE: u32 = 64;

/// A pattern laid over black, so that filtering cannot spread what hides under alpha 0.
#[derive(Debug, PartialEq)]
pub(super) struct Mask {
    pattern: Pattern,
    size: Size,
}

impl Mask {
    pub fn new(pattern: &Pattern) -> Self {
        Self { pattern: pattern.clone(), size: pattern.picture().size() }
    }

    /// With a note for the user, if it had to be reduced.
    pub fn for_material(pattern: &Pattern) -> (Self, Option<String>) {
        let own = pattern.picture().size();
        let size = Size::new(own.width.min(MATERIAL_SIDE), own.height.min(MATERIAL_SIDE));
        let note = format!("The material's mask is reduced from {own} to {size}.");
        (Self { size, ..Self::new(pattern) }, (size != own).then_some(note))
    }

    /// Of the texture as it is when it is filtered.
    pub fn mean_light(&self) -> [f32; 3] {
        let side = 4 * MATERIAL_SIDE;
        let fine = resize(&self.image(), side, side, FilterType::Triangle);
        [0, 1, 2].map(|channel| {
            let lights = fine.pixels().map(|it| Srgb.linearize(f64::from(it[channel]) / 255.0));
            (lights.sum::<f64>() / f64::from(side * side)) as f32
        })
    }

    fn image(&self) -> image::RgbaImage {
        let mut image = self.pattern.bottom_up().into_rgba8();
        for pixel in image.pixels_mut() {
            let [r, g, b] = over_black(pixel.0);
            *pixel = Rgba([r, g, b, u8::MAX]);
        }
        // At its own size, this is a copy.
        resize(&image, self.size.width, self.size.height, FilterType::Triangle)
    }
}

impl Texels for Mask {
    fn texels(&self) -> Picture {
        self.image().into()
    }
}
