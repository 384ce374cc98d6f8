//! What the engine knows of a draw, and an export does not.

use crate::Size;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Frame {
    pub source: Size,
    pub output: Size,
    /// Where the picture lies in the source texture. See [`crate::gl::Placement::window`].
    pub window: [f32; 4],
    pub opaque: bool,
    /// Whether the source gives linear light.
    pub linear: bool,
    /// Whether its stored values are known to have 8 bits a channel.
    pub eight_bit: bool,
    /// Whether the last pass goes through a matrix, so that its scale is unknown.
    pub placed: bool,
    /// Whether the driver draws on the CPU.
    pub on_cpu: bool,
    /// Whether fragment shaders have `dFdx`.
    pub derivatives: bool,
    /// Whether results between passes have more than 8 bits.
    pub deep_targets: bool,
    /// The longest side of a texture.
    pub max_side: u32,
}
