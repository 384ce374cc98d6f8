//! Finding a wall of LEDs with no picture to go by, and measuring it.
//!
//! [`seeds`] are places that repeat. From the front, each promising one is grown into a [`lattice`] to
//! its [`extent`]. At an angle its grid is [`track`]ed, and the [`perspective`] undone. Only then is it
//! asked what the cells hold: the billboard's [`shape`], a [`lamp`] on gaps of any colour, or a
//! [`mosaic`]'s flat squares. All this only proposes settings, which are then drawn and judged.

mod corners;
mod doubled;
mod extent;
mod find;
mod fold;
mod found;
mod gap;
mod grid;
mod identify;
mod lamp;
mod lattice;
mod leds;
mod lookalikes;
mod model;
mod mosaic;
mod optics;
mod perspective;
mod sample;
mod seeds;
mod shape;
mod steps;
mod track;

pub(crate) use corners::Corners;
pub(crate) use find::Refusal;
pub(super) use found::Wall;
pub(super) use grid::{Axis, Dot, GAP, Grid, Layout, cells};
pub(super) use lamp::Lamp;
pub(super) use leds::{Led, Leds};
pub(super) use model::Shot;
pub(super) use optics::Optics;
pub(super) use perspective::Perspective;
pub(super) use shape::Shape;
pub(super) use steps::Steps;
