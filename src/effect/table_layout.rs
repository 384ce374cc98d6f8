//! The ways in which a picture holds a 3D table, and telling which one it is.

use crate::{Error, Picture, Result, Size, limits};

choice! {
    /// How a picture holds a [`ColorTable`](super::ColorTable).
    TableLayout {
        /// Whichever the picture's size and content show it to be. If they leave a doubt, an error.
        Auto "auto",
        /// A square of entries in reading order, with red changing fastest and blue slowest.
        Hald "hald",
        /// The same, for one row or one column of tiles.
        Strip "strip",
        /// A square tile for each step of blue, in reading order. Red runs right and green down.
        Tiles "tiles",
        /// Those tiles with green running up, as Unity has them.
        Unity "unity",
        /// `Tiles`, in a picture that is upside down.
        Flipped "flipped",
    }
}

/// Entries that are this near count as the same: two levels.
const SAME: f32 = 2.0 / 255.0;

/// A reading whose neighbouring entries differ so many times as much as another's is a wrong one.
const ROUGHER: f32 = 1.1;

impl TableLayout {
    /// The steps along each axis, if a picture of this size can hold a table in this layout.
    pub(crate) fn steps_in(self, size: Size) -> Option<u32> {
        let steps = (2..=limits::TABLE_STEPS).find(|&n| u64::from(n).pow(3) == size.pixels())?;
        let fits = match self {
            Self::Hald => size.width == size.height,
            Self::Strip => size.width.min(size.height) == steps,
            Self::Auto | Self::Tiles | Self::Unity | Self::Flipped => {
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
            Self::Tiles | Self::Unity | Self::Flipped => {
                "tiles, as many as each has pixels a side: 512x512, say"
            }
        };
        self.steps_in(size).ok_or_else(|| {
            Error::Invalid(format!("a {size} picture is not a table in the form of {expected}"))
        })
    }

    /// How to read `picture`.
    pub(super) fn reading(self, picture: &Picture) -> Result<Reading> {
        let steps = self.check(picture.size())?;
        if !matches!(self, Self::Auto | Self::Strip) {
            return Ok(Reading { steps, order: Order::Whole(self) });
        }
        let smooth = self.smooth_readings(picture, steps)?;
        let others =
            |index| smooth.iter().enumerate().filter(move |it| it.0 != index).map(|it| it.1);
        // Any picture is a table in every layout. But a grade leaves greys alone, or at least follows
        // each channel and keeps black and white apart. Read with an axis reversed, it does neither.
        let is_certain = |&(index, it): &(usize, &Reading)| {
            others(index).all(|other| match it.keeps_greys(picture) {
                true => !other.keeps_greys(picture),
                false => {
                    it.is_consistent(picture)
                        && it.contrast(picture) > 2.0 * other.contrast(picture)
                }
            })
        };
        match smooth.iter().enumerate().filter(is_certain).collect::<Vec<_>>()[..] {
            [(_, reading)] => Ok(*reading),
            _ => {
                let choices: Vec<_> = smooth.iter().map(|it| it.advice()).collect();
                Err(Error::Invalid(format!(
                    "this picture does not show how it holds its table. Add {}",
                    choices.join(", or ")
                )))
            }
        }
    }

    /// Those that fit the picture's size, and give different tables with no needless jumps.
    fn smooth_readings(self, picture: &Picture, steps: u32) -> Result<Vec<Reading>> {
        let has_hald = self == Self::Auto && Self::Hald.steps_in(picture.size()).is_some();
        let layouts = [Self::Hald, Self::Tiles, Self::Unity, Self::Flipped];
        let all = layouts[usize::from(!has_hald)..].iter().map(|&layout| {
            let reading = Reading { steps, order: Order::Whole(layout) };
            (reading, reading.roughness(picture))
        });
        let all: Vec<_> = all.collect();
        let least = all.iter().map(|it| it.1).fold(f32::MAX, f32::min);
        if let Some((count, strip)) = strips_in(picture, least).filter(|_| self == Self::Auto) {
            return Err(Error::Invalid(format!(
                "this picture is an atlas of {count} tables. Crop out the strip of {strip} that you want"
            )));
        }
        let mut smooth: Vec<Reading> = Vec::new();
        for (reading, roughness) in all {
            if roughness <= ROUGHER * least && !smooth.iter().any(|it| it.equals(reading, picture))
            {
                smooth.push(reading);
            }
        }
        Ok(smooth)
    }

    /// What `Auto` and `Strip` choose in a preset of version 1: green runs up if only that is
    /// consistent, and then the smoothest reading wins.
    pub(super) fn in_version_1(self, picture: &Picture) -> Option<Self> {
        let steps =
            self.steps_in(picture.size()).filter(|_| matches!(self, Self::Auto | Self::Strip))?;
        self.smooth_readings(picture, steps).ok()?;
        let reading = |layout| Reading { steps, order: Order::Whole(layout) };
        let is_consistent = |layout: &Self| reading(*layout).is_consistent(picture);
        let smoother = |a: &Self, b: &Self| {
            reading(*a).roughness(picture).total_cmp(&reading(*b).roughness(picture))
        };
        let turned =
            [Self::Unity, Self::Flipped].into_iter().filter(is_consistent).min_by(smoother);
        let tiles = turned.filter(|_| !is_consistent(&Self::Tiles)).unwrap_or(Self::Tiles);
        let hald = Self::Hald.steps_in(picture.size()).filter(|_| self == Self::Auto);
        hald.map(|_| Self::Hald).into_iter().chain([tiles]).min_by(smoother)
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
    /// Neither `Auto` nor `Strip`.
    Whole(TableLayout),
    /// One strip of an atlas.
    InAtlas { index: u32, is_column: bool },
}

impl Reading {
    /// For a table that is a list.
    pub fn in_order(steps: u32) -> Self {
        Self { steps, order: Order::Whole(TableLayout::Hald) }
    }

    pub fn entry(self, picture: &Picture, [r, g, b]: [u32; 3]) -> [f32; 3] {
        let (Size { width, height }, steps) = (picture.size(), self.steps);
        let (x, y) = match self.order {
            Order::Whole(TableLayout::Hald) => {
                let index = r + steps * (g + steps * b);
                (index % width, index / width)
            }
            Order::Whole(layout) => {
                let (left, top) = (b % (width / steps) * steps, b / (width / steps) * steps);
                let y = match layout {
                    TableLayout::Unity => top + steps - 1 - g,
                    TableLayout::Flipped => height - 1 - (top + g),
                    _ => top + g,
                };
                (left + r, y)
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

    fn equals(self, other: Self, picture: &Picture) -> bool {
        let entries = |it: Self| it.lines(picture, 1).flatten().flatten();
        entries(self).zip(entries(other)).all(|(a, b)| (a - b).abs() <= SAME)
    }

    /// Whether every grey comes out as it went in.
    fn keeps_greys(self, picture: &Picture) -> bool {
        (0..self.steps).all(|step| {
            let grey = step as f32 / (self.steps - 1) as f32;
            self.entry(picture, [step; 3]).iter().all(|value| (value - grey).abs() <= SAME)
        })
    }

    /// Whether more red, more green and more blue all make it brighter; or all darker, in a negative.
    fn is_consistent(self, picture: &Picture) -> bool {
        /// An axis along which it changes no more than this is level.
        const LEVEL: f32 = 0.01;
        let luma = |[r, g, b]: [f32; 3]| 0.299 * r + 0.587 * g + 0.114 * b;
        let rise = |line: Vec<_>| luma(line[line.len() - 1]) - luma(line[0]);
        let rises = [0, 1, 2].map(|axis| mean(self.lines(picture, axis).map(rise)));
        rises.iter().all(|rise| *rise > -LEVEL) || rises.iter().all(|rise| *rise < LEVEL)
    }

    /// How far apart black and white come out, in brightness.
    fn contrast(self, picture: &Picture) -> f32 {
        let brightness = |step| mean(self.entry(picture, [step; 3]).into_iter());
        (brightness(self.steps - 1) - brightness(0)).abs()
    }

    fn advice(self) -> &'static str {
        match self.order {
            Order::Whole(TableLayout::Hald) => "layout=hald if it is a Hald square",
            Order::Whole(TableLayout::Unity) => "layout=unity if green runs up",
            Order::Whole(TableLayout::Flipped) => "layout=flipped if the picture is upside down",
            _ => "layout=tiles if green runs down",
        }
    }
}

/// Eight strips, stacked, have the size of one finer table. If the picture is far smoother when
/// read so than it is `as_one`, this gives their count and their size.
fn strips_in(picture: &Picture, as_one: f32) -> Option<(u32, Size)> {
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
            (2.0 * roughness < as_one).then_some((count, size))
        },
    )
}

fn mean(values: impl Iterator<Item = f32>) -> f32 {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    sum / count
}
