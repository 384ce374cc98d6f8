//! Finding a wall of LEDs in a screenshot, and the shape of its dots.
//!
//! First comes the [lattice]: [seeds] are places that repeat, and each promising one is grown to its
//! [extent]. Only then is it asked what the cells hold: the billboard's [shape], a [lamp] of `led`
//! on gaps of any colour, or a [mosaic]'s flat squares.

mod extent;
mod fold;
mod gap;
mod grid;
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
pub(super) use lamp::Lamp;
use lattice::Lattice;
pub(super) use model::{Model, Shot};
pub(super) use optics::Optics;
pub(super) use seeds::summit;
pub(super) use shape::Shape;

use crate::compare::resample::Area;
use crate::compare::{LEVEL, rounded};

/// Of the folded shape's variation, what the billboard's dot may leave: by itself, and where the
/// cells also show a picture.
const UNEXPLAINED: [f64; 2] = [0.03, 0.2];

const NO_DOT: &str = "its cells hold no dot that an LED could make";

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
        let mut refused: Vec<(Lattice, &str)> = Vec::new();
        for search in [lattice::of_dots, lattice::of_flat_cells] {
            let lattices = search(shot);
            for lattice in lattices.iter().take(lattice::TRIED) {
                // A pattern has finer grids too.
                if refused
                    .iter()
                    .any(|(pattern, why)| *why != NO_DOT && pattern.holds_middle_of(lattice))
                {
                    continue;
                }
                let lattice = lattice.with_distant_leds(shot);
                match Self::identify(shot, lattice.model, &lattice.span) {
                    Ok(wall) => {
                        let is_partial = lattices.iter().any(|other| other.lies_beside(&wall));
                        return Ok(Self { is_partial, ..wall });
                    }
                    Err(why) => refused.extend(why.map(|why| (lattice, why))),
                }
            }
        }
        let Some((lattice, why)) = refused.first() else {
            return Err(Refusal { reason: "no grid of LEDs found".into(), pitch: None });
        };
        let pitch = rounded(lattice.model.grid[0].pitch, 2);
        Err(Refusal {
            reason: format!("it has a grid of {pitch} pixels, but {why}"),
            pitch: Some(pitch),
        })
    }

    /// The error has no reason if the grid itself was a mistake.
    fn identify(
        shot: &Shot,
        mut model: Model,
        span: &grid::Span,
    ) -> Result<Self, Option<&'static str>> {
        let lookalike = lookalikes::check(shot, &model, span);
        let (mut billboard, mut lamp, mut glowing) = (None, None, None);
        if model.is_mosaic() {
            billboard = Some(mosaic::shape(shot, &model, span).ok_or(None)?);
            lookalike?;
        } else {
            // Bloom can only lighten the gaps.
            if model.gap.iter().all(|&above_grey| above_grey > -10.0 * LEVEL) {
                let (refined, shape) = Shape::measure(shot, model, span);
                let is_close = shape.unexplained() < UNEXPLAINED[0];
                if (is_close && model.has_grey_gaps())
                    || (lookalike.is_ok() && shape.unexplained() < UNEXPLAINED[1])
                {
                    model = if model.has_grey_gaps() {
                        refined
                    } else {
                        Model { grid: refined.grid, ..model }
                    };
                    glowing = (is_close && shape.glow).then_some(refined);
                    billboard = Some(shape);
                }
            }
            if billboard.is_none() {
                lookalike?;
            }
            if lookalike.is_ok()
                && !billboard.as_ref().is_some_and(|shape| shape.exact && model.has_grey_gaps())
            {
                model.grid = sample::on_whole_pixels(model.grid, span).unwrap_or(model.grid);
                lamp = Lamp::measure(shot, &model, span);
            }
            if billboard.is_none() && lamp.is_none() {
                return Err(Some(NO_DOT));
            }
        }
        let exact = billboard.as_ref().is_some_and(|shape| shape.exact);
        let lit = extent::area(shot, &glowing.unwrap_or(model), span, exact);
        // A billboard's unlit LEDs are darker than its gaps, so they show.
        let shows_unlit = !model.is_mosaic() && billboard.is_some() && model.has_grey_gaps();
        let area = if shows_unlit { lit } else { gap::over_unlit_leds(shot, &model, span, lit) };
        let is_widened = (0..2).any(|i| area.size[i] > lit.size[i] + model.grid[i].pitch / 2.0);
        Ok(Self {
            grid: model.grid,
            area,
            billboard,
            lamp,
            is_partial: false,
            is_area_guessed: is_widened || (model.is_mosaic() && !exact),
        })
    }
}
