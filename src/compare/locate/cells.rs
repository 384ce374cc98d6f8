//! Laying a wall on a wall, cell by cell. Any dot fits its neighbour as well, but the cells' means do not.

use rustfft::FftPlanner;

use super::correlate::{LEAST_OVERLAP, correlate};
use super::pair::{LEAST_SIDE, Pair};
use crate::compare::area::Area;
use crate::compare::plane::Plane;
use crate::compare::resample::Kernel;
use crate::compare::wall::Grid;

/// Cells that agree less than this show too little, or another picture.
const AGREEING: f64 = 0.45;

/// A picture's whole cells.
pub(super) struct Cells {
    means: Plane,
    /// What they cover of it.
    area: Area,
}

impl Cells {
    /// None if there are too few.
    pub fn of(picture: &Plane, grid: Grid) -> Option<Self> {
        let cells = [0, 1].map(|i| grid[i].cells_in(picture.sides()[i]));
        let area = Area {
            start: [0, 1].map(|i| grid[i].line(cells[i].start)),
            size: [0, 1].map(|i| grid[i].pitch * cells[i].len() as f64),
        };
        let is_ample = (0..2).all(|i| cells[i].len() >= LEAST_SIDE && grid[i].pitch >= 1.0);
        let means = || picture.resized(area, cells.map(|it| it.len()), Kernel::Coverage);
        is_ample.then(|| Self { means: means(), area })
    }

    /// Where all of our picture lies if its cells on `grid` are these, and how well they agree.
    pub fn holding(&self, pair: &Pair, grid: Grid) -> Option<(Area, f64)> {
        let ours = Self::of(pair.ours.base(), grid)?;
        let (found, score) =
            correlate(&ours.means, &self.means, LEAST_OVERLAP, &mut FftPlanner::new())?;
        let found = found.mapped(Area::whole(self.means.sides()), self.area);
        (score > AGREEING).then(|| (pair.ours.area().mapped(ours.area, found), score))
    }
}
