//! Shaders assembled from glsl/lib/, for the fast engine and the exports.

mod assembler;
mod draft;
mod led;
pub(super) mod library;
mod link;
mod recipe;
pub(super) mod steps;

pub(super) use assembler::Assembler;
pub(super) use draft::Draft;
pub(super) use led::LedSteps;
pub(crate) use link::Link;
pub(crate) use recipe::Recipe;
