//! Runs a chain's [`Plan`](crate::plan::Plan) on a GL context.

pub(crate) mod added;
pub(crate) mod allocation;
#[cfg(feature = "cli")]
pub(crate) mod for_cli;
mod programs;
mod renderer;
mod runner;
mod source;
mod step;
mod strips;
mod target;

pub use renderer::Renderer;
pub use source::Source;
pub use target::Target;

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
