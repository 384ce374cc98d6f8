//! Curves, from week 5 of the post-processing blog.

use image::{ImageBuffer, Rgba};

use super::{Kind, Passes, Ramp};
use crate::picture::{Pixels, to_unorm16};
use crate::plan::{Cost, Filter, Frame, Image, Lookup, Pass, Planner, Texels};
use crate::shader::{File, embed, tutorial};
use crate::{Picture, Result};

const CURVES: File = embed!("passes/curves.glsl");

/// Wide enough that a step from 0 to 1 between neighbours of a 256-pixel ramp is within a level.
const ENGINE_TEXELS: u32 = 16384;

/// Each 8-bit input then has a texel of its own.
const EXPORT_TEXELS: u32 = 256;

effect! {
    /// Looks each channel up in the same channel of a ramp.
    Curves "curves" {
        /// The new value for each old one, from input 0 on the left to 1 on the right.
        ramp "ramp": Ramp = Ramp::identity(), Kind::Ramp;
    }
}

impl Passes for Curves {
    fn fast(&self, planner: &mut Planner) -> Result<()> {
        let most = planner.frame.map_or(EXPORT_TEXELS, |frame| frame.max_side.min(ENGINE_TEXELS));
        // A whole number of texels between the ramp's colours keeps its corners sharp.
        let spans = self.ramp.colors().len() as u32 - 1;
        let texels = if spans < most { (most - 1) / spans * spans + 1 } else { most };
        let ramp = Image::Lookup(Lookup::new(Resampled::EndToEnd(self.ramp.clone(), texels)));
        let pass = Pass::new("curves", CURVES).reads("ramp", &ramp, Filter::Linear);
        planner.map_channels(pass.with("rampTexels", texels as f32), Cost::OverALookup);
        Ok(())
    }

    fn reference(&self, planner: &mut Planner, frame: Frame) -> Result<()> {
        let ramp = Resampled::AtCentres(self.ramp.clone(), frame.max_side.min(ENGINE_TEXELS));
        let ramp = Image::Lookup(Lookup::new(ramp));
        planner.recolor(Pass::new("curves", tutorial::CURVES).reads("ramp", &ramp, Filter::Linear));
        Ok(())
    }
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
