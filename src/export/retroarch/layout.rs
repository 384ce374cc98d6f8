//! The framebuffers of a preset.
//!
//! RetroArch rounds each up to powers of two, and its only deep format is RGBA32F: 268 MB for one
//! screen of 4K. So screens have 8 bits, and small passes get a corner of a fixed, deep target.

use crate::export::pipeline::{Feed, Pipeline};
use crate::plan::{Base, Extent, Formula};

/// The side of that target. A pass that wants more makes do with this.
const SMALL_SIDE: u32 = 1024;

/// One side of a framebuffer, as a preset can give it.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Side {
    /// As the pass before has it. That is the source's, since such passes all come first.
    Source,
    Viewport,
    Pixels(u32),
}

/// An entry of the preset.
pub(super) struct Slot {
    /// An index into the pipeline's passes. None for a ruler: a pass that draws nothing, and is there
    /// for its size. Only a pass as large as the viewport is told that size, but any may ask for
    /// the size of an earlier one.
    pub pass: Option<usize>,
    pub sides: [Side; 2],
}

impl Slot {
    pub fn is_deep(&self) -> bool {
        self.pass.is_some() && self.sides != [Side::Viewport; 2]
    }
}

pub(super) struct Layout {
    pub slots: Vec<Slot>,
}

impl Layout {
    pub fn of(pipeline: &Pipeline) -> Self {
        let passes = pipeline.passes.iter().enumerate();
        let slots =
            passes.map(|(index, pass)| Slot { pass: Some(index), sides: sides(&pass.extent) });
        let mut slots: Vec<_> = slots.collect();
        let first = slots.iter().position(|slot| slot.sides != [Side::Source; 2]);
        if let Some(first) = first.filter(|&first| slots[first].sides != [Side::Viewport; 2]) {
            let rulers = [[Side::Viewport, Side::Pixels(1)], [Side::Pixels(1), Side::Viewport]];
            slots.splice(first..first, rulers.map(|sides| Slot { pass: None, sides }));
        }
        Self { slots }
    }

    /// The slot that draws a picture, if any does.
    pub fn slot_of(&self, feed: Feed) -> Option<usize> {
        self.slots.iter().position(|slot| slot.pass.map(Feed::Pass) == Some(feed))
    }

    /// The first slot that has the viewport's width (0) or height (1), if it is not after `slot`.
    pub fn viewport_at(&self, slot: usize, axis: usize) -> Option<usize> {
        self.slots[..=slot].iter().position(|slot| slot.sides[axis] == Side::Viewport)
    }
}

pub(super) fn sides(extent: &Extent) -> [Side; 2] {
    let base = match extent {
        Extent::Full(base) => *base,
        Extent::Derived(derived) => derived.corner_of,
    };
    [0, 1].map(|axis| match extent.side(axis) {
        _ if base == Base::Source => Side::Source,
        Formula::Side(Base::Output, _) => Side::Viewport,
        Formula::Number(pixels) => Side::Pixels(pixels as u32),
        _ => Side::Pixels(SMALL_SIDE),
    })
}
