//! Where one picture lies on another.

use std::ops::Range;

use crate::{Rect, Size};

/// A rectangle whose edges may lie between pixels: x and then y, from the upper left.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Area {
    pub start: [f64; 2],
    pub size: [f64; 2],
}

impl Area {
    pub(super) fn whole(sides: [usize; 2]) -> Self {
        Self { start: [0.0; 2], size: sides.map(|side| side as f64) }
    }

    pub(super) fn of_edges([left, top, right, bottom]: [f64; 4]) -> Self {
        Self { start: [left, top], size: [right - left, bottom - top] }
    }

    /// Left, top, right and bottom.
    pub(super) fn edges(self) -> [f64; 4] {
        [self.start[0], self.start[1], self.end(0), self.end(1)]
    }

    pub(super) fn end(self, axis: usize) -> f64 {
        self.start[axis] + self.size[axis]
    }

    /// The side of a square as large.
    pub(super) fn side(self) -> f64 {
        (self.size[0] * self.size[1]).sqrt()
    }

    /// The furthest that any of its edges is from the other's.
    pub(super) fn distance(self, other: Self) -> f64 {
        let apart = self.edges().into_iter().zip(other.edges()).map(|(a, b)| (a - b).abs());
        apart.fold(0.0, f64::max)
    }

    pub(super) fn moved(self, by: [f64; 2]) -> Self {
        Self { start: [0, 1].map(|i| self.start[i] + by[i]), ..self }
    }

    pub(super) fn grown(self, by: [f64; 2]) -> Self {
        Self { size: [0, 1].map(|i| self.size[i] + 2.0 * by[i]), ..self.moved(by.map(|it| -it)) }
    }

    /// The part that lies in `bounds`. It may be empty.
    pub(super) fn within(self, bounds: Self) -> Self {
        let start = [0, 1].map(|i| self.start[i].max(bounds.start[i]));
        Self { start, size: [0, 1].map(|i| (self.end(i).min(bounds.end(i)) - start[i]).max(0.0)) }
    }

    /// The share of it that lies in `bounds`.
    pub(super) fn share_in(self, bounds: Self) -> f64 {
        (self.within(bounds).side() / self.side()).powi(2)
    }

    /// Where it comes to lie when `from` is moved and stretched onto `to`.
    pub(super) fn mapped(self, from: Self, to: Self) -> Self {
        let scale = |i: usize| to.size[i] / from.size[i];
        Self {
            start: [0, 1].map(|i| to.start[i] + (self.start[i] - from.start[i]) * scale(i)),
            size: [0, 1].map(|i| self.size[i] * scale(i)),
        }
    }

    pub(super) fn whole_size(self) -> Size {
        let [width, height] = self.size.map(|side| (side.round() as u32).max(1));
        Size::new(width, height)
    }

    /// The nearest whole pixels, as far as they lie in `bounds`. At least one.
    pub(super) fn pixels(self, bounds: impl Into<Rect>) -> Rect {
        let bounds = Self::from(bounds.into());
        let [columns, rows] = [0, 1].map(|i| {
            let start = self.start[i].round().clamp(bounds.start[i], bounds.end(i) - 1.0);
            start as usize..self.end(i).round().clamp(start + 1.0, bounds.end(i)) as usize
        });
        spanning([columns, rows])
    }
}

impl From<Rect> for Area {
    fn from(Rect { x, y, size }: Rect) -> Self {
        Self { start: [x.into(), y.into()], size: [size.width.into(), size.height.into()] }
    }
}

impl From<Size> for Area {
    fn from(size: Size) -> Self {
        Rect::from(size).into()
    }
}

pub(super) fn spanning([columns, rows]: [Range<usize>; 2]) -> Rect {
    Rect::new(columns.start as i32, rows.start as i32, columns.len() as u32, rows.len() as u32)
}

/// Its columns and its rows, counted from the corner of `outer`.
pub(super) fn spans(rect: Rect, outer: Rect) -> [Range<usize>; 2] {
    let sides = [(rect.x - outer.x, rect.size.width), (rect.y - outer.y, rect.size.height)];
    sides.map(|(start, length)| start as usize..start as usize + length as usize)
}

/// Squares that cover a rectangle, in rows. Those at its right and lower edge are cut short.
pub(super) fn tiles(rect: Rect, side: usize) -> Vec<Vec<Rect>> {
    let [columns, rows] = spans(rect, Rect { x: 0, y: 0, ..rect }).map(|all| {
        Vec::from_iter(all.clone().step_by(side).map(|start| start..all.end.min(start + side)))
    });
    let row = |rows: Range<usize>| {
        columns.iter().map(|columns| spanning([columns.clone(), rows.clone()])).collect()
    };
    rows.into_iter().map(row).collect()
}
