//! Where a picture lies in a screenshot, and how it was resized to get there.

use glam::Vec4;

use super::filter::Retouch;
use crate::compare::area::{Area, spanning, spans, tiles};
use crate::compare::color::{clipped, to_light, to_stored};
use crate::compare::plane::{Image, Plane};
use crate::compare::resample::{Kernel, Taps};
use crate::media::profile::Converter;
use crate::{Picture, Rect, Size};

/// A large picture is worked on in squares of this side, which bounds the memory.
pub(super) const TILE: usize = 192;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Scaling {
    /// In the screenshot's pixels. It may reach past the screenshot's edges.
    pub area: Area,
    /// None if the pixels were copied one for one.
    pub kernel: Option<Kernel>,
    /// Whether the kernel widens as it shrinks the picture. In GL and some programs it does not.
    pub widens: bool,
    /// Whether light was mixed, as in GIMP, and not stored values.
    pub in_light: bool,
    pub conversion: Conversion,
    pub retouch: Option<Retouch>,
}

/// When the colours were converted to the screenshot's profile.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Conversion {
    Never,
    BeforeScaling,
    AfterScaling,
}

impl Scaling {
    pub fn by(area: Area, kernel: Option<Kernel>) -> Self {
        Self {
            area,
            kernel,
            widens: true,
            in_light: false,
            conversion: Conversion::Never,
            retouch: None,
        }
    }

    /// For a picture of this size, on or near `area`. Within half a pixel of its own size it was not
    /// resized, and so lies on whole pixels.
    pub fn onto(self, area: Area, size: Size) -> Self {
        if area.whole_size() != size {
            return Self { area, kernel: self.kernel.or(Some(Kernel::CatmullRom)), ..self };
        }
        Self { area: Area::from(size).moved(area.start.map(f64::round)), kernel: None, ..self }
    }

    /// What `picture` gives to a part of the screenshot, with no change of profile.
    pub fn picture(&self, picture: &Picture, part: Rect) -> Picture {
        let [width, height] = spans(part, part).map(|span| span.len());
        let mut all = Image::from_fn(width, height, |_, _| Vec4::ZERO);
        for tile in tiles(part, TILE).concat() {
            all.paste(&self.apply(picture, tile, None), spans(tile, part));
        }
        if self.in_light {
            to_stored(&mut all.values);
        }
        all.picture(picture.is_deep())
    }

    /// The same as floats, which are light if it mixes that.
    pub(super) fn apply(&self, picture: &Picture, part: Rect, by: Option<&Converter>) -> Image {
        let (own, kernel) = (Area::from(picture.size()), self.kernel.unwrap_or(Kernel::Nearest));
        let (from, counts) = (Area::from(part).mapped(self.area, own), spans(part, part));
        let taps = [0, 1].map(|i| {
            let ends = [from.start[i], from.end(i)];
            Taps::new(kernel, self.widens, ends, counts[i].len(), own.size[i] as usize)
        });
        let used = spanning(taps.each_ref().map(|it| it.used.clone()));
        let mut pixels = Plane::of(picture, used, |pixel| pixel);
        if let Some(converter) = by.filter(|_| self.conversion == Conversion::BeforeScaling) {
            converter.convert(&mut pixels.values);
        }
        if self.in_light {
            to_light(&mut pixels.values);
        }
        match self.kernel {
            None if used.size == part.size => pixels,
            _ => pixels.mixed(&taps, [0, 0]).map(clipped),
        }
    }
}
