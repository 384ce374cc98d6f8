//! The colours of a picture that has few.

use std::collections::HashSet;

use glam::Vec4;

use crate::compare::LEVEL;
use crate::compare::plane::{Image, Plane};
use crate::{Picture, Rect};

/// The most colours that a palette has. With under the least, nobody would share the picture.
const COLORS: std::ops::RangeInclusive<usize> = 16..=256;

/// A palette is made to suit its picture, so it shifts a part's mean by less than this, on average.
const MOST_SHIFT: f32 = 7.0 * LEVEL as f32;

pub(crate) struct Palette(Vec<Vec4>);

impl Palette {
    /// None if it has too many colours.
    pub(super) fn of(picture: &Picture) -> Option<Self> {
        let (size, mut seen) = (picture.size(), HashSet::new());
        for y in 0..size.height as i32 {
            let color = |pixel: Vec4| (pixel * 255.0 + 0.5).as_u8vec4();
            let mut row = Plane::of(picture, Rect::new(0, y, size.width, 1), color).values;
            row.dedup();
            seen.extend(row);
            if seen.len() > *COLORS.end() {
                return None;
            }
        }
        let mut colors = Vec::from_iter(seen);
        colors.sort_by_key(|color| color.to_array());
        Some(Self(colors.into_iter().map(|color| color.as_vec4() / 255.0).collect()))
    }

    pub(super) fn is_ample(&self) -> bool {
        COLORS.contains(&self.0.len())
    }

    /// Whether it may have been made for a picture with these parts.
    pub(super) fn suits(&self, parts: &[Image]) -> bool {
        let shift = |part: &Image| {
            let errors = self.errors(part).values;
            (errors.iter().sum::<Vec4>() / errors.len() as f32).abs().max_element()
        };
        parts.iter().map(shift).sum::<f32>() < MOST_SHIFT * parts.len() as f32
    }

    /// From each pixel to the nearest of its colours.
    pub(super) fn errors(&self, image: &Image) -> Image {
        image.map(|pixel| {
            let mut best = (f32::MAX, Vec4::ZERO);
            for error in self.0.iter().map(|color| color - pixel) {
                if error.length_squared() < best.0 {
                    best = (error.length_squared(), error);
                }
            }
            best.1
        })
    }
}
