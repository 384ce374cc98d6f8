//! Choosing among the grids in a screenshot.

use super::doubled;
use super::found::Wall;
use super::identify::{Objection, identify};
use super::lattice::{self, Lattice};
use super::model::Shot;
use crate::compare::rounded;

/// Why nothing fits.
pub(crate) struct Refusal {
    pub reason: String,
    /// Of a grid that was seen.
    pub pitch: Option<f64>,
}

impl Wall {
    /// The wall with the most LEDs' worth of area.
    pub fn find(shot: &Shot) -> Result<Self, Refusal> {
        doubled::wall(shot, |it| Self::as_shown(it).ok()).map_or_else(|| Self::as_shown(shot), Ok)
    }

    /// Dots are looked for first, then a mosaic.
    fn as_shown(shot: &Shot) -> Result<Self, Refusal> {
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
