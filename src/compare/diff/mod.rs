//! Comparing two [`pictures`], or a screenshot with what a chain makes of its [`source`].

mod case;
mod comparison;
mod frames;
mod half_texel;
mod pictures;
mod rivals;
mod rules;
mod source;
mod unseen;
mod walls;

pub(crate) use comparison::{Cause, Comparison, Frame, Placement};
pub(crate) use frames::frame_by_frame;
pub(crate) use pictures::Pictures;
pub(crate) use rules::{File, Rules, geometry};
pub(crate) use source::Check;
