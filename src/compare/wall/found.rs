//! A wall that was found in a screenshot.

use super::grid::Grid;
use super::lamp::Lamp;
use super::shape::Shape;
use crate::compare::area::Area;

/// Cells are square if their sides differ by less than this share.
const SQUARE: f64 = 0.02;

/// At least one of `billboard` and `lamp` is there.
#[derive(Clone)]
pub(crate) struct Wall {
    pub grid: Grid,
    pub area: Area,
    pub billboard: Option<Shape>,
    pub lamp: Option<Lamp>,
    /// Whether they are as the billboard's.
    pub has_grey_gaps: bool,
    /// Whether more LEDs were seen outside the area.
    pub is_partial: bool,
    /// Whether its edge does not show: unlit LEDs look like the gaps, or it is a blurred mosaic.
    pub is_area_guessed: bool,
}

impl Wall {
    /// Across, if the cells are not square.
    pub fn pitch(&self) -> f64 {
        let [across, down] = self.grid.map(|axis| axis.pitch);
        if self.is_square() { across.midpoint(down) } else { across }
    }

    pub fn is_square(&self) -> bool {
        (self.grid[0].pitch / self.grid[1].pitch).ln().abs() < SQUARE
    }
}
