//! Doing to our picture what was done to theirs.
//!
//! The model has two parts. A [`Scaling`] is searched for: the place, the kernel, whether it mixed
//! light, and a change of colour profile. A [`filter`] is solved for, each time anew: it stands for
//! whatever sharpened or blurred the picture, compression among them. Neither is chosen by
//! broad tones, which are left to judge by. What they cannot repeat is left as noise.

mod filter;
mod model;
mod palette;
mod scaling;
mod screenshot;
mod settle;
mod tile;

pub(super) use model::{Loss, Presumed, Residual, coarse, in_levels, weighed};
pub(super) use scaling::{Conversion, Scaling};
pub(crate) use screenshot::Screenshot;
