//! Their picture.

use super::palette::Palette;
use crate::compare::LEVEL;
use crate::media::profile::Converter;
use crate::{Picture, Rect};

/// Programs that round down darken a picture by up to the first of these. A video's frame is darkened
/// by up to the second on its way to RGB, and then saved in a lossless file.
const DARKENING: [f32; 2] = [0.6 * LEVEL as f32, 1.9 * LEVEL as f32];

pub(crate) struct Screenshot {
    pub picture: Picture,
    /// Whether it is known to have lost something, as a JPEG has. A PNG may have too.
    pub is_lossy: bool,
    /// The part that counts.
    pub window: Rect,
    /// From our colour profile to its own, if that is another.
    pub(super) converter: Option<Converter>,
    palette: Option<Palette>,
}

impl Screenshot {
    pub fn new(picture: Picture, is_lossy: bool) -> Self {
        let (window, palette) =
            (picture.size().into(), Palette::of(&picture).filter(Palette::is_ample));
        Self { picture, is_lossy, window, converter: None, palette }
    }

    /// Its values may have been converted from the profile of `ours`. Some programs only attach theirs.
    pub(in crate::compare) fn perhaps_converted_from(self, ours: &Picture) -> Self {
        Self { converter: Converter::between(ours, &self.picture), ..self }
    }

    /// Its palette, if `ours` would have lost colours to that.
    pub(super) fn palette_for(&self, ours: &Picture) -> Option<&Palette> {
        self.palette.as_ref().filter(|_| Palette::of(ours).is_none())
    }

    pub(super) fn most_darkening(&self) -> f32 {
        DARKENING[usize::from(!self.is_lossy)]
    }
}
