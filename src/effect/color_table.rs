//! The table of [`Lut`](super::Lut), and the ways in which pictures hold one.

use std::sync::Arc;

use super::Origin;
use crate::{Error, Picture, Result, Size, limits};

choice! {
    /// How a picture holds a [`ColorTable`]. Each starts with black at the upper left.
    TableLayout {
        /// Whichever fits the picture's size. Of two, the one that gives the smoother table.
        Auto "auto",
        /// A square of entries in reading order, with red changing fastest and blue slowest.
        Hald "hald",
        /// One row, or one column, of tiles.
        Strip "strip",
        /// A square tile for each step of blue, in reading order. Red runs right and green down.
        Tiles "tiles",
    }
}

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
    Listed { steps: u32, colors: Vec<[f32; 3]>, domain: [[f32; 3]; 2], range: [f32; 2] },
    /// With the layout that `Auto` stands for.
    Pictured(Picture, TableLayout),
}

impl ColorTable {
    /// `colors` has `steps` cubed entries, and `domain` the inputs of the first and the last.
    pub(crate) fn listed(steps: u32, colors: Vec<[f32; 3]>, domain: [[f32; 3]; 2]) -> Self {
        let widen = |[low, high]: [f32; 2], &x: &f32| [low.min(x), high.max(x)];
        let range = colors.as_flattened().iter().fold([0.0, 1.0], widen);
        Self {
            entries: Entries::Listed { steps, colors, domain, range }.into(),
            origin: Origin::Memory,
        }
    }

    pub(super) fn identity() -> Self {
        let corners = (0..8u8).map(|index| [0, 1, 2].map(|bit| f32::from(index >> bit & 1)));
        Self::listed(2, corners.collect(), [[0.0; 3], [1.0; 3]])
    }

    pub(crate) fn with_origin(self, origin: Origin) -> Self {
        Self { origin, ..self }
    }

    /// The layout to read it in when this one is asked for, and its steps along each axis.
    pub(crate) fn reading(&self, asked: TableLayout) -> Result<(TableLayout, u32)> {
        let (size, layout) = match &*self.entries {
            Entries::Listed { steps, .. } => return Ok((TableLayout::Auto, *steps)),
            Entries::Pictured(picture, best) => {
                (picture.size(), if asked == TableLayout::Auto { *best } else { asked })
            }
        };
        let expected = match asked {
            TableLayout::Auto => "a Hald square (512x512), a strip (1024x32) or tiles (512x512)",
            TableLayout::Hald => "a Hald square, whose side is a cube: 64, 512 or 1728, say",
            TableLayout::Strip => "a strip, whose length is the square of its width: 1024x32, say",
            TableLayout::Tiles => "tiles, as many as each has pixels a side: 512x512, say",
        };
        let unfit =
            || Error::Invalid(format!("a {size} picture is not a table in the form of {expected}"));
        layout.steps_in(size).map(|steps| (layout, steps)).ok_or_else(unfit)
    }

    /// The entry at these steps of red, green and blue, in a `reading` of it.
    pub(super) fn entry(&self, layout: TableLayout, steps: u32, [r, g, b]: [u32; 3]) -> [f32; 3] {
        match &*self.entries {
            Entries::Listed { colors, .. } => colors[(r + steps * (g + steps * b)) as usize],
            Entries::Pictured(picture, _) => layout.entry(picture, steps, [r, g, b]),
        }
    }

    /// The inputs of the first entry and the last.
    pub(super) fn domain(&self) -> [[f32; 3]; 2] {
        match *self.entries {
            Entries::Listed { domain, .. } => domain,
            Entries::Pictured(..) => [[0.0; 3], [1.0; 3]],
        }
    }

    /// 0..1, widened to hold every entry.
    pub(super) fn range(&self) -> [f32; 2] {
        match *self.entries {
            Entries::Listed { range, .. } => range,
            Entries::Pictured(..) => [0.0, 1.0],
        }
    }
}

impl TableLayout {
    /// The steps along each axis, if a picture of this size can hold a table in this layout.
    pub(crate) fn steps_in(self, size: Size) -> Option<u32> {
        let steps = (2..=limits::TABLE_STEPS).find(|&n| u64::from(n).pow(3) == size.pixels())?;
        let fits = match self {
            Self::Hald => size.width == size.height,
            Self::Strip => size.width.min(size.height) == steps,
            Self::Tiles | Self::Auto => {
                size.width.is_multiple_of(steps) && size.height.is_multiple_of(steps)
            }
        };
        fits.then_some(steps)
    }

    fn entry(self, picture: &Picture, steps: u32, [r, g, b]: [u32; 3]) -> [f32; 3] {
        let width = picture.size().width;
        let (index, tiles) = (r + steps * (g + steps * b), width / steps);
        let [red, green, blue, _] = match self {
            Self::Hald => picture.pixel(index % width, index / width),
            _ => picture.pixel(b % tiles * steps + r, b / tiles * steps + g),
        };
        [red, green, blue]
    }

    /// The squared differences between neighbouring entries, on about 16 lines each way.
    fn roughness(self, picture: &Picture, steps: u32) -> f32 {
        let some = || (0..steps).step_by(steps.div_ceil(16) as usize);
        let pairs =
            some().flat_map(|i| some().flat_map(move |j| (1..steps).map(move |k| (i, j, k))));
        let squares = pairs.flat_map(|(i, j, k)| {
            let along =
                [[k - 1, i, j], [k, i, j], [i, k - 1, j], [i, k, j], [i, j, k - 1], [i, j, k]];
            let entries = along.map(|place| self.entry(picture, steps, place));
            (0..9).map(move |n| (entries[n / 3 * 2][n % 3] - entries[n / 3 * 2 + 1][n % 3]).powi(2))
        });
        squares.sum()
    }
}

impl From<Picture> for ColorTable {
    fn from(picture: Picture) -> Self {
        let smoother = |steps| {
            let [hald, tiles] =
                [TableLayout::Hald, TableLayout::Tiles].map(|it| it.roughness(&picture, steps));
            if hald <= tiles { TableLayout::Hald } else { TableLayout::Tiles }
        };
        // Every Hald square can be read as tiles too, and so can every strip.
        let best = TableLayout::Hald.steps_in(picture.size()).map_or(TableLayout::Tiles, smoother);
        Self { entries: Entries::Pictured(picture, best).into(), origin: Origin::Memory }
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
