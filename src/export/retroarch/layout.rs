//! The framebuffers of a preset.
//!
//! RetroArch rounds each up to powers of two, and its only deep format is RGBA32F: 268 MB for one
//! screen of 4K. So screens have 8 bits, and small passes get a corner of a fixed, deep target.

use crate::export::pipeline::{Image, Pipeline};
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
    /// An index into the pipeline's passes. None for a dummy pass, which draws nothing. RetroArch
    /// tells a pass the sizes of earlier passes, but not the viewport's. So a small pass learns that
    /// from one dummy that is as wide as the viewport, and one that is as high.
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
            let dummies = [[Side::Viewport, Side::Pixels(1)], [Side::Pixels(1), Side::Viewport]];
            slots.splice(first..first, dummies.map(|sides| Slot { pass: None, sides }));
        }
        Self { slots }
    }

    /// The slot that draws a picture, if any does.
    pub fn slot_of(&self, image: Image) -> Option<usize> {
        self.slots.iter().position(|slot| slot.pass.map(Image::Pass) == Some(image))
    }

    /// The first slot that has the viewport's width (0) or height (1), if it is not after `slot`.
    pub fn viewport_at(&self, slot: usize, axis: usize) -> Option<usize> {
        self.slots[..=slot].iter().position(|slot| slot.sides[axis] == Side::Viewport)
    }
}

pub(super) fn sides(extent: &Extent) -> [Side; 2] {
    [0, 1].map(|axis| match extent.side(axis) {
        _ if extent.base == Base::Source => Side::Source,
        Formula::Side(Base::Output, _) => Side::Viewport,
        Formula::Number(pixels) => Side::Pixels(pixels as u32),
        _ => Side::Pixels(SMALL_SIDE),
    })
}
