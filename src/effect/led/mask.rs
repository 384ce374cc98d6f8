//! The picture of one lit LED, as a texture.

use image::imageops::{FilterType, resize};
use image::{DynamicImage, Rgba};
use moxcms::TransferCharacteristics::Srgb;

use crate::effect::Pattern;
use crate::geometry::places;
use crate::picture::over_black;
use crate::plan::Texels;
use crate::{Picture, Size};

/// The longest side of a mask in a material, where it is an array.
const MATERIAL_SIDE: u32 = 64;

const HALF_A_LEVEL: f32 = 0.5 / 255.0;

/// An icon that is no brighter than this is drawn in black, or in the near black of many icon sets.
const LIGHTEST_INK: f32 = 0.25;

/// A pattern laid over black, so that filtering cannot spread what hides under alpha 0. A dark icon
/// counts as white.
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
        let by_alpha: fn([u8; 4]) -> [u8; 3] = |pixel| [pixel[3]; 3];
        let color = if self.pattern.is_dark_icon() { by_alpha } else { over_black };
        let image = opaque(self.pattern.bottom_up(), color);
        // At its own size, this is a copy.
        resize(&image, self.size.width, self.size.height, FilterType::Triangle)
    }
}

impl Pattern {
    /// Whether only its alpha gives it a shape.
    pub(crate) fn is_dark_icon(&self) -> bool {
        // Compression leaves any colour in a faint edge.
        let is_ink = |it: [f32; 4]| brightness(it) <= LIGHTEST_INK * it[3].max(0.25);
        self.pixels().all(is_ink) && self.pixels().any(|it| it[3] < 0.5)
    }

    /// Whether it is black when it is laid over black.
    pub(crate) fn is_black(&self) -> bool {
        self.pixels().all(|it| brightness(it) < HALF_A_LEVEL)
    }

    /// Whether it would leave every LED dark.
    pub(super) fn lights_nothing(&self) -> bool {
        match self.is_dark_icon() {
            true => self.pixels().all(|it| it[3] < HALF_A_LEVEL),
            false => self.is_black(),
        }
    }

    /// Laid over black, and so no icon. No file holds that.
    pub(crate) fn flattened(&self) -> Self {
        Picture::from(opaque(self.picture().clone().into(), over_black)).into()
    }

    fn pixels(&self) -> impl Iterator<Item = [f32; 4]> {
        places(self.picture().size()).map(|(x, y)| self.picture().pixel(x, y))
    }
}

fn opaque(image: DynamicImage, color: fn([u8; 4]) -> [u8; 3]) -> image::RgbaImage {
    let mut image = image.into_rgba8();
    for pixel in image.pixels_mut() {
        let [r, g, b] = color(pixel.0);
        *pixel = Rgba([r, g, b, u8::MAX]);
    }
    image
}

fn brightness([r, g, b, alpha]: [f32; 4]) -> f32 {
    r.max(g).max(b) * alpha
}

impl Texels for Mask {
    fn texels(&self) -> Picture {
        self.image().into()
    }
}
