//! What is known of whatever will run a plan: our engine for one draw, or another program.

use super::{Extent, Sizes};
use crate::Size;
use crate::gl::{Filter, Placement};

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Host {
    pub sizes: Sizes,
    /// Whether a change of size brings a new plan. If not, the passes must serve any sizes.
    pub fixed_sizes: bool,
    /// Whether a change to a parameter brings a new plan, so that passes may rely on its value.
    pub fixed_parameters: bool,
    /// Whether a pass should be saved even where that costs work.
    pub short_of_passes: bool,
    /// Whether all passes must become one function, in which textures are constant arrays.
    pub is_material: bool,

    /// Where the picture lies in the source texture. See [`Placement::window`].
    pub window: [f32; 4],
    pub opaque_source: bool,
    /// Whether sampling the source gives linear light.
    pub linear_source: bool,
    /// Whether the source is known to have 8 bits a channel.
    pub eight_bit_source: bool,
    /// Whether the last pass goes through a matrix, so that its scale is unknown.
    pub placed: bool,
    /// Whether an output that is smaller than the source is to be filtered, so that it skips nothing.
    pub reduces: bool,

    /// Whether the driver draws on the CPU.
    pub on_cpu: bool,
    /// Whether fragment shaders have `dFdx`.
    pub derivatives: bool,
    /// Whether FBOs are taken to have more than 8 bits a channel.
    pub deep_fbos: bool,
    /// Whether ramps and other textures are rounded to 8 bits on their way to it.
    pub eight_bit_textures: bool,
    /// The longest side of a texture.
    pub max_side: u32,
}

impl Host {
    /// A program that loads an export. Its sizes are not known, and these only stand in for them.
    pub fn for_export(opaque_source: bool) -> Self {
        Self {
            sizes: Sizes { source: Size::new(1, 1), output: Size::new(1, 1) },
            fixed_sizes: false,
            fixed_parameters: false,
            short_of_passes: false,
            is_material: false,
            window: Placement::FULL.window,
            opaque_source,
            linear_source: false,
            eight_bit_source: false,
            placed: false,
            reduces: false,
            on_cpu: false,
            derivatives: false,
            deep_fbos: true,
            eight_bit_textures: true,
            max_side: u32::MAX,
        }
    }

    /// Whether two extents are sure to have the same size.
    pub fn is_same_size(&self, a: &Extent, b: &Extent) -> bool {
        self.fixed_sizes && a.size(self.sizes) == b.size(self.sizes)
    }

    /// How many pixels of one extent there are to each of another, across and up.
    pub fn ratio(&self, fine: &Extent, coarse: &Extent) -> [f32; 2] {
        let [fine, coarse] = [fine, coarse].map(|extent| extent.size(self.sizes).to_f32());
        [fine[0] / coarse[0], fine[1] / coarse[1]]
    }

    /// The filter for an input as large as its pass. Unless the quad is placed, every sample falls
    /// on a texel's centre, where nearest gives the same as bilinear for less work.
    pub fn same_size_filter(&self) -> Filter {
        if self.placed { Filter::Linear } else { Filter::Nearest }
    }
}
