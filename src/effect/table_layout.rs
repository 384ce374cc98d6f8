//! The ways in which a picture holds a 3D table, and telling which one it is.

use crate::{Error, Picture, Result, Size, limits};

choice! {
    /// How a picture holds a [`ColorTable`](super::ColorTable).
    TableLayout {
        /// Whichever fits the picture's size and content. Green may run down or up.
        Auto "auto",
        /// A square of entries in reading order, with red changing fastest and blue slowest.
        Hald "hald",
        /// One row, or one column, of tiles. Green may run down or up.
        Strip "strip",
        /// A square tile for each step of blue, in reading order. Red runs right and green down.
        Tiles "tiles",
    }
}

/// A table that gets no more than this much darker or brighter along an axis is level there.
const LEVEL: f32 = 0.01;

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

    /// Like `steps_in`, with an error that says what would fit.
    pub(crate) fn check(self, size: Size) -> Result<u32> {
        let expected = match self {
            Self::Auto => "a Hald square (512x512), a strip (1024x32) or tiles (512x512)",
            Self::Hald => "a Hald square, whose side is a cube: 64, 512 or 1728, say",
            Self::Strip => "a strip, whose length is the square of its width: 1024x32, say",
            Self::Tiles => "tiles, as many as each has pixels a side: 512x512, say",
        };
        self.steps_in(size).ok_or_else(|| {
            Error::Invalid(format!("a {size} picture is not a table in the form of {expected}"))
        })
    }

    /// How to read `picture`. Sizes leave some choices open, and its content settles those.
    pub(super) fn reading(self, picture: &Picture) -> Result<Reading> {
        let steps = self.check(picture.size())?;
        let [hald, tiles] = [Order::Hald, Order::TILES].map(|order| Reading { steps, order });
        let best = match self {
            Self::Hald => return Ok(hald),
            Self::Tiles => return Ok(tiles),
            Self::Strip => return Ok(tiles.right_way_up(picture)),
            Self::Auto => {
                let hald = Self::Hald.steps_in(picture.size()).map(|_| hald);
                smoothest(hald.into_iter().chain([tiles.right_way_up(picture)]), picture)
                    .unwrap_or(tiles)
            }
        };
        match strips_in(picture, best) {
            None => Ok(best),
            Some((count, strip)) => Err(Error::Invalid(format!(
                "this picture is an atlas of {count} tables. Crop out the strip of {strip} that you want"
            ))),
        }
    }
}

/// Where a picture has each entry of its table.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Reading {
    /// Along each axis.
    pub steps: u32,
    order: Order,
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Order {
    Hald,
    /// Unity's have green running up. In a picture that is upside down, the rows of tiles do too.
    Tiles {
        green_up: bool,
        rows_up: bool,
    },
    /// One strip of an atlas.
    InAtlas {
        index: u32,
        is_column: bool,
    },
}

impl Order {
    const TILES: Self = Self::Tiles { green_up: false, rows_up: false };
}

impl Reading {
    /// For a table that is a list.
    pub fn in_order(steps: u32) -> Self {
        Self { steps, order: Order::Hald }
    }

    pub fn entry(self, picture: &Picture, [r, g, b]: [u32; 3]) -> [f32; 3] {
        let (Size { width, height }, steps) = (picture.size(), self.steps);
        let (x, y) = match self.order {
            Order::Hald => {
                let index = r + steps * (g + steps * b);
                (index % width, index / width)
            }
            Order::Tiles { green_up, rows_up } => {
                let (left, top) = (b % (width / steps) * steps, b / (width / steps) * steps);
                let top = if rows_up { height - steps - top } else { top };
                (left + r, top + if green_up { steps - 1 - g } else { g })
            }
            Order::InAtlas { index, is_column: false } => (b * steps + r, index * steps + g),
            Order::InAtlas { index, is_column: true } => (index * steps + r, b * steps + g),
        };
        let [red, green, blue, _] = picture.pixel(x, y);
        [red, green, blue]
    }

    /// The entries on about 16 by 16 lines along an axis.
    fn lines(self, picture: &Picture, axis: usize) -> impl Iterator<Item = Vec<[f32; 3]>> {
        let some = move || (0..self.steps).step_by(self.steps.div_ceil(16) as usize);
        some().flat_map(move |i| some().map(move |j| (i, j))).map(move |(i, j)| {
            let entry = |k| {
                let mut place = [k, i, j];
                place.rotate_right(axis);
                self.entry(picture, place)
            };
            (0..self.steps).map(entry).collect()
        })
    }

    /// The mean squared difference between neighbouring entries.
    fn roughness(self, picture: &Picture) -> f32 {
        let square = |pair: &[[f32; 3]]| (0..3).map(|c| (pair[0][c] - pair[1][c]).powi(2)).sum();
        let lines = (0..3).flat_map(|axis| self.lines(picture, axis));
        mean(lines.map(|line| mean(line.windows(2).map(square))))
    }

    /// Whether more red, more green and more blue all make it brighter; or all darker, in a negative.
    fn is_consistent(self, picture: &Picture) -> bool {
        let luma = |[r, g, b]: [f32; 3]| 0.299 * r + 0.587 * g + 0.114 * b;
        let rise = |line: Vec<_>| luma(line[line.len() - 1]) - luma(line[0]);
        let rises = [0, 1, 2].map(|axis| mean(self.lines(picture, axis).map(rise)));
        rises.iter().all(|rise| *rise > -LEVEL) || rises.iter().all(|rise| *rise < LEVEL)
    }

    /// Tiles with their green turned over, if only that makes sense of them.
    fn right_way_up(self, picture: &Picture) -> Self {
        if self.is_consistent(picture) {
            return self;
        }
        let turned = [false, true]
            .map(|rows_up| Self { order: Order::Tiles { green_up: true, rows_up }, ..self });
        smoothest(turned.into_iter().filter(|it| it.is_consistent(picture)), picture)
            .unwrap_or(self)
    }
}

/// Of equals, the first.
fn smoothest(readings: impl IntoIterator<Item = Reading>, picture: &Picture) -> Option<Reading> {
    let rated = readings.into_iter().map(|it| (it.roughness(picture), it));
    rated.min_by(|a, b| a.0.total_cmp(&b.0)).map(|it| it.1)
}

/// Eight strips, stacked, have the size of one finer table. If the picture is far smoother when
/// read so, this gives their count and their size.
fn strips_in(picture: &Picture, as_one: Reading) -> Option<(u32, Size)> {
    let Size { width, height } = picture.size();
    [(width, height, false), (height, width, true)].into_iter().find_map(
        |(length, across, is_column)| {
            let (steps, count) = (length.isqrt(), across / length.isqrt());
            if steps * steps != length || steps * count != across || steps.min(count) < 2 {
                return None;
            }
            let strip = |index| Reading { steps, order: Order::InAtlas { index, is_column } };
            let roughness = mean((0..count).map(|index| strip(index).roughness(picture)));
            let size = if is_column { Size::new(steps, length) } else { Size::new(length, steps) };
            (2.0 * roughness < as_one.roughness(picture)).then_some((count, size))
        },
    )
}

fn mean(values: impl Iterator<Item = f32>) -> f32 {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    sum / count
}
