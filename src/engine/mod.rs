//! Chain → list of passes → pixels.
//!
//! A planner turns a chain into a [`Plan`](plan::Plan), which is plain data. The
//! [`Runner`](runner::Runner) gives a plan its programs and FBOs, and draws it.

pub(crate) mod assembly;
mod ends;
mod fast;
mod led;
pub(crate) mod plan;
pub(crate) mod portable;
mod reference;
mod renderer;
mod runner;
pub(crate) mod shaders;
mod staging;
mod table;

pub use ends::{Source, Target};
pub use renderer::Renderer;

/// How a chain is turned into passes.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Engine {
    /// The tutorials' shaders, one pass for each of their steps.
    #[default]
    Reference,
    /// The same picture for less work: each LED computed once, effects fused, bloom reduced.
    Fast,
}

impl Engine {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Reference => "reference",
            Self::Fast => "fast",
        }
    }
}
