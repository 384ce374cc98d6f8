//! Where a picture lies in a screenshot, and how it was resized to get there.

use glam::Vec4;

use crate::compare::cells::{light, stored};
use crate::compare::plane::to_picture;
use crate::compare::resample::{Area, Kernel};
use crate::picture::Pixels;
use crate::{Picture, Rect, Size};

/// Rows that are resized at a time, which bounds the memory.
const STRIP: u32 = 64;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Scaling {
    /// In the screenshot's pixels. It may reach past the screenshot's edges.
    pub area: Area,
    /// None if the pixels were copied one for one.
    pub kernel: Option<Kernel>,
    /// Times the kernel's proper width. GL and some programs do not widen it when they shrink.
    pub width: f64,
    /// Whether light was mixed, as in GIMP, and not stored values.
    pub in_light: bool,
}

impl Scaling {
    pub fn by(area: Area, kernel: Option<Kernel>) -> Self {
        Self { area, kernel, width: 1.0, in_light: false }
    }

    /// A picture of this size, on or near `area`. Within half a pixel of its own size it was not
    /// resized, and so lies on whole pixels.
    pub fn onto(area: Area, size: Size) -> Self {
        if area.whole_size() != size {
            return Self::by(area, Some(Kernel::Lanczos));
        }
        Self::by(Area { start: area.start.map(f64::round), ..Rect::from(size).into() }, None)
    }

    /// The same as `apply` gives, but an opaque picture stays so up to its edges.
    pub fn picture(&self, picture: &Picture, rect: Rect) -> Picture {
        let (Rect { x, y, size }, is_opaque) = (rect, picture.is_opaque());
        let strip = |top| Rect::new(x, y + top as i32, size.width, STRIP.min(size.height - top));
        let strips = (0..size.height).step_by(STRIP as usize).map(strip);
        let whole = |it: Vec4| if is_opaque { (it / it.w.max(1e-6)).with_w(1.0) } else { it };
        to_picture(
            size,
            picture.is_deep(),
            strips.flat_map(|it| self.apply(picture, it)).map(whole),
        )
    }

    /// The pixels that `picture` gives to a rectangle of the screenshot, with premultiplied alpha.
    /// Beyond its edges it is transparent, since any frame may lie there.
    pub fn apply(&self, picture: &Picture, rect: Rect) -> Vec<Vec4> {
        let (sides, wanted) = (picture.size().to_f32(), Area::from(rect));
        let [columns, rows] = [0, 1].map(|i| {
            let (side, kernel) = (f64::from(sides[i]), self.kernel.unwrap_or(Kernel::Nearest));
            let step = side / self.area.size[i];
            let taps = |pixel: usize| -> Vec<(usize, f32)> {
                let place = (wanted.start[i] + pixel as f64 + 0.5 - self.area.start[i]) * step;
                let inside = |tap: &(i64, f64)| (0..side as i64).contains(&tap.0);
                let taps = kernel.taps(place, step * self.width).into_iter().filter(inside);
                taps.map(|(at, weight)| (at as usize, weight as f32)).collect()
            };
            (0..wanted.size[i] as usize).map(taps).collect::<Vec<_>>()
        });
        let convert = |pixel: Vec4, curve: fn(f64) -> f64| match self.in_light {
            true => pixel.truncate().map(|value| curve(value.into()) as f32).extend(pixel.w),
            false => pixel,
        };

        // Each row of the picture is resized across once, for all the new rows that need it.
        let mut across = std::collections::BTreeMap::new();
        let mut pixels = vec![Vec4::ZERO; columns.len() * rows.len()];
        for (new, taps) in pixels.chunks_mut(columns.len()).zip(&rows) {
            for &(y, weight) in taps {
                let line: &Vec<Vec4> = across.entry(y).or_insert_with(|| {
                    let old = row(picture, y, |pixel| convert(pixel, light));
                    columns.iter().map(|taps| taps.iter().map(|&(x, w)| old[x] * w).sum()).collect()
                });
                new.iter_mut().zip(line).for_each(|(sum, &pixel)| *sum += pixel * weight);
            }
            across.retain(|&y, _| taps.first().is_none_or(|first| y >= first.0));
        }
        for pixel in pixels.iter_mut().filter(|_| self.in_light) {
            // A little light from the frame makes much of a stored value.
            let behind = (stored(f64::from(1.0 - pixel.w).abs()) as f32).copysign(1.0 - pixel.w);
            *pixel = convert(*pixel, stored).with_w(1.0 - behind);
        }
        pixels
    }
}

/// A row of a picture, converted and then premultiplied.
pub(super) fn row(picture: &Picture, y: usize, convert: impl Fn(Vec4) -> Vec4) -> Vec<Vec4> {
    let width = picture.size().width as usize;
    let scaled = |stored: [f32; 4], white: f32| {
        let pixel = convert(Vec4::from(stored) / white);
        pixel * Vec4::splat(pixel.w).with_w(1.0)
    };
    match &picture.pixels {
        Pixels::Eight(image) => {
            let row = &image.as_chunks().0[y * width..][..width];
            row.iter().map(|pixel| scaled(pixel.map(f32::from), u8::MAX.into())).collect()
        }
        Pixels::Sixteen(image) => {
            let row = &image.as_chunks().0[y * width..][..width];
            row.iter().map(|pixel| scaled(pixel.map(f32::from), u16::MAX.into())).collect()
        }
    }
}
