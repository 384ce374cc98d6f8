//! The picture so far, and the fusing of the passes that are still to be applied to it.

use std::sync::Arc;

use super::extent::{Derived, Extent};
use super::formula::Base;
use super::pass::{Image, Input, Pass};
use super::schedule::Plan;
use crate::gl::{Filter, UNITS};
use crate::shader::{File, embed};

const GREYS: File = embed!("passes/greys.glsl");
const BAKED: File = embed!("passes/baked.glsl");

/// What a pass does to the picture, which decides what it can be fused with.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Work {
    /// It depends on where the pixel is.
    Draws,
    /// It maps a colour to a colour.
    Recolors,
    /// It maps each channel by itself.
    MapsChannels(Cost),
}

/// What a pass costs for each pixel, beside looking its three channels up in a table.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Cost {
    UnderALookup,
    /// As a power does, or a filtered ramp.
    OverALookup,
}

/// A texture, what is known of it, and passes that are yet to be applied to it.
pub(super) struct Scene {
    pub image: Image,
    pub top_down: bool,
    pub opaque: bool,
    /// Whether it has just 256 values a channel.
    pub eight_bit: bool,
    /// Each takes the one before as its first input.
    pub pending: Vec<(Pass, Work)>,
    /// How many textures a fused pass may read.
    pub max_inputs: usize,
}

impl Scene {
    /// The result of a pass.
    pub fn drawn(image: Image, opaque: bool) -> Self {
        let (pending, max_inputs) = (Vec::new(), UNITS as usize);
        Self { image, top_down: false, opaque, eight_bit: false, pending, max_inputs }
    }

    /// Puts the texture first among a pass's inputs, as `scene`.
    pub fn first_input(&self, mut pass: Pass, filter: Filter) -> Pass {
        pass.inputs.insert(0, Input { name: "scene".into(), image: self.image.clone(), filter });
        pass
    }

    /// Tells a pass's shader what is known of the texture, if that is its first input.
    pub fn describe_to(&self, mut pass: Pass) -> Pass {
        let reads_it = pass.inputs.first().is_some_and(|input| input.image == self.image);
        if let Some(snippet) = pass.first_snippet() {
            (snippet.top_down, snippet.opaque) =
                (reads_it && self.top_down, reads_it && self.opaque);
        }
        pass
    }

    /// Whether a pass with so many other inputs can apply the pending ones to any pixel it reads.
    pub fn can_be_sampled_with(&self, inputs: usize) -> bool {
        self.pending.iter().all(|(_, work)| *work != Work::Draws)
            && 1 + other_inputs(&self.pending) + inputs <= self.max_inputs
    }

    /// The pending passes as one. If they need too many textures, the earlier ones go to the plan.
    pub fn fuse(&mut self, plan: &mut Plan) -> Option<Pass> {
        let passes = std::mem::take(&mut self.pending).into_iter().map(|(pass, _)| pass);
        passes.reduce(|fused, mut next| {
            if fused.inputs.len() + next.inputs.len() - 1 <= self.max_inputs {
                return fused.then(next);
            }
            *self = Self::drawn(plan.push(fused), false);
            next.inputs[0].image = self.image.clone();
            self.describe_to(next)
        })
    }

    /// An 8-bit picture has 256 values a channel. So passes that never mix channels can be run on
    /// those values, and each pixel looked up in the result. `is_final` says that no pass follows.
    pub fn bake(&mut self, plan: &mut Plan, is_final: bool) {
        let is_bakeable = |(_, work): &&(Pass, Work)| matches!(work, Work::MapsChannels(_));
        let count = self.pending.iter().take_while(is_bakeable).count();
        let run = &self.pending[..count];
        let is_worth_it =
            run.iter().any(|(_, work)| *work == Work::MapsChannels(Cost::OverALookup));
        if !(self.eight_bit && is_worth_it && other_inputs(run) <= self.max_inputs) {
            return;
        }
        let passes = self.pending.drain(..count).map(|(pass, _)| pass);
        let table = passes.fold(Pass::new("", GREYS), Pass::then);
        let lookup = Pass { extent: table.extent.clone(), ..Pass::new(&table.label, BAKED) };

        let size = Derived {
            name: "greys".into(),
            sides: [256.0.into(), 1.0.into()],
            corner_of: Base::Source,
        };
        let (label, extent) =
            (format!("{}, as a table", table.label), Extent::Derived(Arc::new(size)));
        // As the final result the table may round to 8 bits, which are the quickest to look up.
        let eight_bit = is_final && self.pending.is_empty();
        let table = plan.push(Pass { label, extent, eight_bit, ..table });
        let lookup =
            self.first_input(lookup.reads("baked", &table, Filter::Nearest), Filter::Nearest);
        self.pending.insert(0, (self.describe_to(lookup), Work::Recolors));
    }
}

/// The textures that these passes read beside the picture.
fn other_inputs(passes: &[(Pass, Work)]) -> usize {
    passes.iter().map(|(pass, _)| pass.inputs.len() - 1).sum()
}
