//! How many LEDs a wall has.

use crate::plan::{Base, Extent, Formula, Planner};

/// LEDs across and up, as `ledCells` in led-grid.glsl has them. The last of each may be partial.
///
/// `counts` are `columns` and `rows`. One that is set decides its axis, and the other follows with
/// square cells. With neither, a cell's side is the `pitch`.
pub(super) fn cells(pitch: Formula, counts: [Formula; 2]) -> [Formula; 2] {
    [0, 1].map(|axis| {
        let (side, other_side) = (Base::Source.side(axis), Base::Source.side(1 - axis));
        let by_pitch = side.clone() / pitch.clone();
        let (own, other) = (counts[axis].clone(), counts[1 - axis].clone());
        let square = side * other.clone() / other_side;
        own.clone().if_set(own, other.if_set(square, by_pitch))
    })
}

/// The size of an FBO that has a texel for each of those LEDs.
pub(super) fn extent(planner: &Planner, cells: &[Formula; 2], base: Base) -> Extent {
    planner.extent("grid", base, |axis| cells[axis].clone().ceil().max(1.0))
}
