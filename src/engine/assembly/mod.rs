//! Shaders assembled from glsl/lib/, for the fast engine and the exports.

mod assembler;
mod draft;
pub(super) mod library;
mod link;
mod recipe;
pub(super) mod steps;

pub(super) use assembler::Assembler;
pub(super) use draft::Draft;
pub(crate) use link::Link;
pub(crate) use recipe::Recipe;
