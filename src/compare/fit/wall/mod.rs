//! Finding a wall of LEDs in a screenshot, and the shape of its dots.
//!
//! First comes the [lattice]: [seeds] are places that repeat, and each promising one is grown to its
//! [extent]. Only then is it asked what the cells hold: the billboard's [shape], a [lamp] of `led`
//! on gaps of any colour, or a [mosaic]'s flat squares.

mod extent;
mod fold;
mod gap;
mod grid;
mod identify;
mod lamp;
mod lattice;
mod lookalikes;
mod model;
mod mosaic;
mod optics;
mod sample;
mod seeds;
mod shape;

pub(super) use grid::{Dot, GAP, Grid, Patch, cells};
use identify::{Objection, identify};
pub(super) use lamp::Lamp;
use lattice::Lattice;
pub(super) use model::{Model, Shot};
pub(super) use optics::Optics;
pub(super) use seeds::summit;
pub(super) use shape::Shape;

use crate::compare::resample::Area;
use crate::compare::rounded;

/// At least one of `billboard` and `lamp` is there.
#[derive(Clone)]
pub(crate) struct Wall {
    pub grid: Grid,
    pub area: Area,
    pub billboard: Option<Shape>,
    pub lamp: Option<Lamp>,
    /// Whether more LEDs were seen outside the area.
    pub is_partial: bool,
    /// Whether its edge does not show: unlit LEDs look like the gaps, or it is a blurred mosaic.
    pub is_area_guessed: bool,
}

/// Why nothing fits.
pub(crate) struct Refusal {
    pub reason: String,
    /// Of a grid that was seen.
    pub pitch: Option<f64>,
}

impl Wall {
    /// Across, if the cells are not square.
    pub fn pitch(&self) -> f64 {
        let [across, down] = self.grid.map(|axis| axis.pitch);
        if self.is_square() { across.midpoint(down) } else { across }
    }

    pub fn is_square(&self) -> bool {
        (self.grid[0].pitch / self.grid[1].pitch).ln().abs() < 0.02
    }

    /// The wall with the most LEDs' worth of area. Dots are looked for first, then a mosaic.
    pub fn find(shot: &Shot) -> Result<Self, Refusal> {
        let mut refused: Vec<(Lattice, Objection)> = Vec::new();
        for search in [lattice::of_dots, lattice::of_flat_cells] {
            let lattices = search(shot);
            for lattice in lattices.iter().take(lattice::TRIED) {
                // A pattern has finer grids too.
                if refused.iter().any(|(pattern, objection)| {
                    matches!(objection, Objection::Lookalike(_)) && pattern.holds_middle_of(lattice)
                }) {
                    continue;
                }
                let lattice = lattice.with_distant_leds(shot);
                match identify(shot, lattice.model, &lattice.span) {
                    Ok(wall) => {
                        let is_partial = lattices.iter().any(|other| other.lies_beside(&wall));
                        return Ok(Self { is_partial, ..wall });
                    }
                    Err(objection) => refused.push((lattice, objection)),
                }
            }
        }
        let first = refused.iter().find_map(|(lattice, it)| Some((lattice, it.words()?)));
        let Some((lattice, why)) = first else {
            return Err(Refusal { reason: "no grid of LEDs found".into(), pitch: None });
        };
        let pitch = rounded(lattice.model.grid[0].pitch, 2);
        Err(Refusal {
            reason: format!("it has a grid of {pitch} pixels, but {why}"),
            pitch: Some(pitch),
        })
    }
}
