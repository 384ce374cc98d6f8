//! What someone's port of the shaders may have drawn, rightly or wrongly.

mod draw;
mod leeway;
mod mistake;
mod painter;
mod render;

pub(super) use draw::{Port, samples};
pub(crate) use mistake::{Curve, Mistake};
pub(super) use painter::Painter;
pub(super) use render::Render;
