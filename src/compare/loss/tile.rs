//! Pieces of a screenshot to compare.

use super::filter::REACH;
use super::screenshot::Screenshot;
use crate::Rect;
use crate::compare::area::{Area, spans, tiles};
use crate::compare::cheapest;
use crate::compare::color::LUMA;
use crate::compare::plane::{Image, Plane};

/// A search looks at tiles of this side, which hold a few LEDs each, and three of JPEG's largest blocks.
const SIDE: usize = 48;

/// It takes one from each of so many zones, to meet all of the picture's tones.
const ZONES: usize = 12;

pub(super) struct Tile {
    /// What is compared.
    pub rect: Rect,
    /// That, and what a filter reaches into.
    pub outer: Rect,
    /// The part of that in which the screenshot is taken to show ours.
    pub shown: Rect,
    /// The screenshot in `rect`, and in `outer`.
    pub theirs: Image,
    pub around: Image,
}

impl Tile {
    /// `rect` lies in `inner`, beyond which there may be a frame.
    pub fn new(screenshot: &Screenshot, rect: Rect, inner: Rect) -> Self {
        let outer = Area::from(rect).grown([REACH as f64; 2]).pixels(screenshot.picture.size());
        let around = Plane::of(&screenshot.picture, outer, |pixel| pixel);
        let (theirs, shown) = (around.part(spans(rect, outer)), Area::from(outer).pixels(inner));
        Self { rect, outer, shown, theirs, around }
    }

    /// A few from all over `inner`. Those with the most contrast tell the most.
    pub fn sample(screenshot: &Screenshot, inner: Rect) -> Vec<Self> {
        let contrast = |tile: Rect| {
            let luma = Plane::of(&screenshot.picture, tile, |it| it.truncate().dot(LUMA.into()));
            let mean = luma.values.iter().sum::<f32>() / luma.values.len() as f32;
            f64::from(luma.values.iter().map(|value| (value - mean).abs()).sum::<f32>())
        };
        // Down each third of the picture in turn, so that a run of tiles is a compact zone.
        let mut all = tiles(inner, SIDE).concat();
        all.sort_by_key(|tile| 3 * (tile.x - inner.x) as u32 / inner.size.width);
        let zone = |i: usize| &all[i * all.len() / ZONES..(i + 1) * all.len() / ZONES];
        let best = (0..ZONES).filter_map(|i| cheapest(zone(i), |&&tile| -contrast(tile)));
        best.map(|&rect| Self::new(screenshot, rect, inner)).collect()
    }
}
