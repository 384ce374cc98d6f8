//! Sizes and rectangles, in pixels.

use std::fmt;
use std::str::FromStr;

use crate::Error;

/// A width and height in pixels. It prints and parses as `1920x1080`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Size {
    /// Pixels across.
    pub width: u32,
    /// Pixels down.
    pub height: u32,
}

impl Size {
    /// A size of `width` by `height`.
    pub const fn new(width: u32, height: u32) -> Self {
        Self { width, height }
    }

    pub(crate) fn pixels(self) -> u64 {
        u64::from(self.width) * u64::from(self.height)
    }

    pub(crate) fn to_f32(self) -> [f32; 2] {
        [self.width as f32, self.height as f32]
    }

    /// Each side times `factor`, rounded, and at least 1.
    #[cfg(feature = "cli")]
    pub(crate) fn scaled(self, factor: f64) -> Self {
        let side = |length: u32| (f64::from(length) * factor).round().max(1.0) as u32;
        Self::new(side(self.width), side(self.height))
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}", self.width, self.height)
    }
}

impl FromStr for Size {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let side = |text: &str| text.trim().parse().ok().filter(|&length| length > 0);
        text.split_once(['x', 'X', '×'])
            .and_then(|(width, height)| Some(Self::new(side(width)?, side(height)?)))
            .ok_or_else(|| Error::Invalid(format!("`{text}` is not a size such as 1920x1080")))
    }
}

/// A rectangle of pixels. `x` and `y` count from the first column and row in memory: the lower
/// left of a GL texture or framebuffer, the upper left of a [`Picture`](crate::Picture).
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Rect {
    /// The first column.
    pub x: i32,
    /// The first row.
    pub y: i32,
    /// How many columns and rows.
    pub size: Size,
}

impl Rect {
    /// A rectangle, given as `glViewport` takes one.
    pub const fn new(x: i32, y: i32, width: u32, height: u32) -> Self {
        Self { x, y, size: Size::new(width, height) }
    }

    /// Whether it has an area, and all of it lies in a picture of this size.
    pub(crate) fn lies_in(self, whole: Size) -> bool {
        let fits = |start: i32, length: u32, limit: u32| {
            start >= 0 && length > 0 && i64::from(start) + i64::from(length) <= i64::from(limit)
        };
        fits(self.x, self.size.width, whole.width) && fits(self.y, self.size.height, whole.height)
    }
}

impl From<Size> for Rect {
    fn from(size: Size) -> Self {
        Self { x: 0, y: 0, size }
    }
}

/// The greatest.
pub(crate) fn common_divisor(a: u128, b: u128) -> u128 {
    if b == 0 { a } else { common_divisor(b, a % b) }
}

/// Every column and row of a size, top row first.
pub(crate) fn places(size: Size) -> impl Iterator<Item = (u32, u32)> {
    (0..size.height).flat_map(move |y| (0..size.width).map(move |x| (x, y)))
}
