//! The table of [`Lut`](super::Lut).

use std::sync::{Arc, OnceLock};

use super::table_layout::{Reading, TableLayout};
use super::{Origin, Ramp};
use crate::{Error, Picture, Result};

/// A 3D lookup table: the new colour at even steps of red, green and blue. Cheap to clone.
///
/// [Open](Self::open) one, or make one from a [`Picture`].
#[derive(Clone)]
pub struct ColorTable {
    entries: Arc<Entries>,
    pub(crate) origin: Origin,
}

#[derive(PartialEq)]
enum Entries {
    /// Red changes fastest, and blue slowest.
    Listed {
        steps: u32,
        colors: Vec<[f32; 3]>,
        domain: [[f32; 3]; 2],
        range: [f32; 2],
        shaper: Option<Ramp>,
    },
    /// With its reading in each layout, once that has been asked for.
    Pictured(Picture, Box<Readings>),
}

#[derive(Default)]
struct Readings([OnceLock<Result<Reading>>; 6]);

/// They follow from the picture.
impl PartialEq for Readings {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl ColorTable {
    /// `colors` has `steps` cubed entries, and `domain` the inputs of the first and the last.
    /// A colour goes through the `shaper` before it is looked up.
    pub(crate) fn listed(
        steps: u32,
        colors: Vec<[f32; 3]>,
        domain: [[f32; 3]; 2],
        shaper: Option<Ramp>,
    ) -> Self {
        let widen = |[low, high]: [f32; 2], &x: &f32| [low.min(x), high.max(x)];
        let range = colors.as_flattened().iter().fold([0.0, 1.0], widen);
        Self {
            entries: Entries::Listed { steps, colors, domain, range, shaper }.into(),
            origin: Origin::Memory,
        }
    }

    pub(super) fn identity() -> Self {
        let corners = (0..8u8).map(|index| [0, 1, 2].map(|bit| f32::from(index >> bit & 1)));
        Self::listed(2, corners.collect(), [[0.0; 3], [1.0; 3]], None)
    }

    pub(crate) fn with_origin(self, origin: Origin) -> Self {
        Self { origin, ..self }
    }

    /// How to read it when this layout is asked for. A list has only one.
    pub(super) fn reading(&self, asked: TableLayout) -> Result<Reading> {
        let reading = match &*self.entries {
            Entries::Listed { steps, .. } => return Ok(Reading::in_order(*steps)),
            Entries::Pictured(picture, known) => {
                known.0[asked as usize].get_or_init(|| asked.reading(picture)).clone()
            }
        };
        reading.map_err(|error| match &self.origin {
            Origin::File(path) => Error::file(path, error),
            _ => error,
        })
    }

    /// The entry at these steps of red, green and blue.
    pub(super) fn entry(&self, reading: Reading, [r, g, b]: [u32; 3]) -> [f32; 3] {
        match &*self.entries {
            Entries::Listed { colors, steps, .. } => colors[(r + steps * (g + steps * b)) as usize],
            Entries::Pictured(picture, _) => reading.entry(picture, [r, g, b]),
        }
    }

    /// The inputs of the first entry and the last.
    pub(super) fn domain(&self) -> [[f32; 3]; 2] {
        match *self.entries {
            Entries::Listed { domain, .. } => domain,
            Entries::Pictured(..) => [[0.0; 3], [1.0; 3]],
        }
    }

    pub(super) fn shaper(&self) -> Option<&Ramp> {
        match &*self.entries {
            Entries::Listed { shaper, .. } => shaper.as_ref(),
            Entries::Pictured(..) => None,
        }
    }

    /// What a layout that a preset of version 1 asks for stands for.
    pub(crate) fn layout_in_version_1(&self, asked: TableLayout) -> TableLayout {
        let Entries::Pictured(picture, _) = &*self.entries else { return asked };
        let differs = |then: &TableLayout| self.reading(*then).ok() != self.reading(asked).ok();
        asked.in_version_1(picture).filter(differs).unwrap_or(asked)
    }

    /// 0..1, widened to hold every entry.
    pub(super) fn range(&self) -> [f32; 2] {
        match *self.entries {
            Entries::Listed { range, .. } => range,
            Entries::Pictured(..) => [0.0, 1.0],
        }
    }
}

impl From<Picture> for ColorTable {
    fn from(picture: Picture) -> Self {
        Self { entries: Entries::Pictured(picture, Box::default()).into(), origin: Origin::Memory }
    }
}

/// Chains are compared on every frame, so clones are told equal without reading their entries.
impl PartialEq for ColorTable {
    fn eq(&self, other: &Self) -> bool {
        self.origin == other.origin
            && (Arc::ptr_eq(&self.entries, &other.entries) || self.entries == other.entries)
    }
}

impl std::fmt::Debug for ColorTable {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "ColorTable({:?})", self.origin)
    }
}
