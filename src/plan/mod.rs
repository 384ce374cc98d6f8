//! A chain as a list of passes: plain data, with no GL objects in it and no size built in.
//!
//! Each effect describes its passes to a [`Planner`]. The engine or an export then gives the
//! [`Plan`] its sizes, and runs it.

mod bindings;
mod extent;
mod formula;
mod frame;
mod lookup;
mod pass;
mod planner;
mod scene;
mod schedule;

pub(crate) use extent::{Derived, Extent};
pub(crate) use formula::{Base, Formula, Operator};
pub(crate) use frame::Frame;
pub(crate) use lookup::{Lookup, Texels};
pub(crate) use pass::{Given, Image, Input, Pass};
pub(crate) use planner::{Fusion, Planner};
pub(crate) use scene::Cost;
pub(crate) use schedule::Plan;

pub(crate) use crate::gl::{Filter, Uniform};
