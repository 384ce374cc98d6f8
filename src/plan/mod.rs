//! A chain as a list of passes: plain data, with no GL objects in it.
//!
//! Each effect lists its passes, and the [`Planner`] strings those lists together into a [`Plan`].
//! The reference engine runs that as it is. The fast engine and the exports [`fuse`] it first.

mod extent;
mod formula;
mod fuse;
mod host;
mod lookup;
mod pass;
mod planner;
#[cfg(test)]
mod tests;
mod uniforms;

pub(crate) use extent::Extent;
pub(crate) use formula::{Base, Formula, Operator, Sizes};
pub(crate) use fuse::fuse;
pub(crate) use host::Host;
pub(crate) use lookup::{Lookup, Texels};
pub(crate) use pass::{Fbo, Image, Input, Pass, PassKind, UniformValue};
pub(crate) use planner::Planner;
pub(crate) use uniforms::Settings;

pub(crate) use crate::gl::{Filter, Uniform};
use crate::shader::Shader;

#[derive(Debug)]
pub(crate) struct Plan {
    /// What its formulas are to be worked out with. Where it ends in a reduction, this output is
    /// larger than the host's.
    pub sizes: Sizes,
    /// In the order they run. The last draws to the host's target, in place of its FBO.
    pub passes: Vec<Pass>,
    /// Shaders that other settings would call for. They are compiled now and not run, so that
    /// moving a slider never waits for the compiler.
    pub precompiled: Vec<Shader>,
    /// What the passes give up, in sentences for the user.
    pub notes: Vec<String>,
}
