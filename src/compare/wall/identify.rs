//! What the cells of a lattice hold, and so whether it is a wall.

use super::found::Wall;
use super::grid::Span;
use super::lamp::Lamp;
use super::model::{Model, Shot};
use super::shape::Shape;
use super::{extent, gap, lookalikes, mosaic, sample};

/// Of the folded shape's variation, what the billboard's dot may leave: by itself, and where the
/// cells also show a picture.
const UNEXPLAINED: [f64; 2] = [0.03, 0.2];

/// Why a lattice is no wall.
pub(super) enum Objection {
    /// The lattice itself was a mistake.
    NoGrid,
    NoDot,
    /// It is a pattern of another kind, which the words describe.
    Lookalike(&'static str),
}

impl Objection {
    /// What completes "it has a grid, but".
    pub fn words(&self) -> Option<&'static str> {
        match self {
            Self::NoGrid => None,
            Self::NoDot => Some("its cells hold no dot that an LED could make"),
            Self::Lookalike(words) => Some(words),
        }
    }
}

pub(super) fn identify(shot: &Shot, model: Model, span: &Span) -> Result<Wall, Objection> {
    if model.is_mosaic() { of_flat_cells(shot, model, span) } else { of_dots(shot, model, span) }
}

fn of_flat_cells(shot: &Shot, model: Model, span: &Span) -> Result<Wall, Objection> {
    let shape = mosaic::shape(shot, &model, span).ok_or(Objection::NoGrid)?;
    lookalikes::check(shot, &model, span).map_err(Objection::Lookalike)?;
    Ok(wall(shot, &model, &model, span, Some(shape), None))
}

fn of_dots(shot: &Shot, mut model: Model, span: &Span) -> Result<Wall, Objection> {
    let lookalike = lookalikes::check(shot, &model, span).err();
    let (mut billboard, mut glowing) = (None, None);
    if let Some((refined, shape)) = billboards_dot(shot, model, span, lookalike.is_some()) {
        model = if model.has_grey_gaps() { refined } else { Model { grid: refined.grid, ..model } };
        glowing = (shape.glow && shape.unexplained() < UNEXPLAINED[0]).then_some(refined);
        billboard = Some(shape);
    }

    let mut lamp = None;
    let is_settled = billboard.as_ref().is_some_and(|shape| shape.exact && model.has_grey_gaps());
    if lookalike.is_none() && !is_settled {
        model.grid = sample::on_whole_pixels(model.grid, span).unwrap_or(model.grid);
        lamp = Lamp::measure(shot, &model, span);
    }
    if billboard.is_none() && lamp.is_none() {
        return Err(lookalike.map_or(Objection::NoDot, Objection::Lookalike));
    }
    Ok(wall(shot, &model, &glowing.unwrap_or(model), span, billboard, lamp))
}

/// The billboard's dot and the model that it refines, if it explains the cells. Cells that look like
/// another pattern's must fit closely, and on the billboard's own grey.
fn billboards_dot(
    shot: &Shot,
    model: Model,
    span: &Span,
    is_lookalike: bool,
) -> Option<(Model, Shape)> {
    let (refined, shape) = Shape::measure(shot, model, span);
    let fits = match is_lookalike {
        true => model.has_grey_gaps() && shape.unexplained() < UNEXPLAINED[0],
        false => shape.unexplained() < UNEXPLAINED[1],
    };
    fits.then_some((refined, shape))
}

/// Finds the wall's edges. `lit` is the model that best tells where its lit LEDs end.
fn wall(
    shot: &Shot,
    model: &Model,
    lit: &Model,
    span: &Span,
    billboard: Option<Shape>,
    lamp: Option<Lamp>,
) -> Wall {
    let exact = billboard.as_ref().is_some_and(|shape| shape.exact);
    let lit = extent::area(shot, lit, span, exact);
    // A billboard's unlit LEDs are darker than its gaps, so they show.
    let shows_unlit = !model.is_mosaic() && billboard.is_some() && model.has_grey_gaps();
    let area = if shows_unlit { lit } else { gap::over_unlit_leds(shot, model, span, lit) };
    let is_widened = (0..2).any(|i| area.size[i] > lit.size[i] + model.grid[i].pitch / 2.0);
    let is_area_guessed = is_widened || (model.is_mosaic() && !exact);
    let has_grey_gaps = model.has_grey_gaps();
    Wall {
        grid: model.grid,
        area,
        billboard,
        lamp,
        has_grey_gaps,
        is_partial: false,
        is_area_guessed,
    }
}
