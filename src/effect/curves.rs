//! Curves, from week 5 of the post-processing blog.

use image::{ImageBuffer, Rgba};

use super::{Kind, Passes, Ramp};
use crate::picture::{Pixels, to_unorm16};
use crate::plan::{Filter, Pass, PassKind, Planner, Texels};
use crate::shader::{File, embed, tutorial};
use crate::{Picture, Result};

const CURVES: File = embed!("passes/curves.glsl");

/// Wide enough that a step from 0 to 1 between neighbours of a 256-pixel ramp is within a level.
const DEEP_TEXELS: u32 = 16384;

/// Each 8-bit input then has a texel of its own.
const EIGHT_BIT_TEXELS: u32 = 256;

effect! {
    /// Looks each channel up in the same channel of a ramp.
    Curves "curves" {
        /// The new value for each old one, from input 0 on the left to 1 on the right.
        ramp "ramp": Ramp = Ramp::identity(), Kind::Ramp;
    }
}

impl Passes for Curves {
    fn reference(&self, planner: &Planner) -> Result<Vec<Pass>> {
        let ramp = Resampled::AtCentres(self.ramp.clone(), planner.host.max_side.min(DEEP_TEXELS));
        Ok(vec![planner.color_pass("curves", tutorial::CURVES).reads("ramp", ramp, Filter::Linear)])
    }

    fn fast(&self, planner: &Planner) -> Result<Vec<Pass>> {
        let pass =
            planner.color_pass("curves", CURVES).of_kind(PassKind::PerChannel { costly: true });
        Ok(vec![reading_ramp(pass, "ramp", &self.ramp, planner)])
    }
}

/// Gives a pass a ramp under this name, and its width as `NAMETexels`, for lib/curves.glsl.
pub(super) fn reading_ramp(pass: Pass, name: &str, ramp: &Ramp, planner: &Planner) -> Pass {
    let wanted = if planner.host.eight_bit_textures { EIGHT_BIT_TEXELS } else { DEEP_TEXELS };
    let most = wanted.min(planner.host.max_side);
    // A whole number of texels between the ramp's colours keeps its corners sharp.
    let spans = ramp.colors().len() as u32 - 1;
    let texels = if spans < most { (most - 1) / spans * spans + 1 } else { most };
    pass.reads(name, Resampled::EndToEnd(ramp.clone(), texels), Filter::Linear)
        .with(&format!("{name}Texels"), texels as f32)
}

/// A ramp as a row of so many texels.
#[derive(Debug, PartialEq)]
enum Resampled {
    /// From input 0 in the first texel to 1 in the last.
    EndToEnd(Ramp, u32),
    /// Each texel holds the value at its own centre, which makes the tutorial's plain lookup true.
    /// Lookups of 0 and 1 clamp to the outer texels, so those hold the very ends.
    AtCentres(Ramp, u32),
}

impl Texels for Resampled {
    fn texels(&self) -> Picture {
        let (Self::EndToEnd(ramp, width) | Self::AtCentres(ramp, width)) = self;
        let texel = |x, _| {
            let input = match self {
                Self::AtCentres(..) if x > 0 && x + 1 < *width => (x as f32 + 0.5) / *width as f32,
                _ => x as f32 / (width - 1) as f32,
            };
            let [r, g, b] = ramp.at(input).map(to_unorm16);
            Rgba([r, g, b, u16::MAX])
        };
        Pixels::Sixteen(ImageBuffer::from_fn(*width, 1, texel)).into()
    }
}
