//! A parameter that reaches an exported shader.

use super::notation;
use crate::Chain;
use crate::effect::{Kind, Param};
use crate::gl::Uniform;
use crate::plan::{self, Derived, Given};

#[derive(Clone)]
pub(super) struct Parameter {
    /// The uniform's name.
    pub name: String,
    pub value: Uniform,
    /// The effect's place in the chain, and its name.
    pub place: usize,
    pub effect: &'static str,
    pub param: &'static Param,
}

impl Parameter {
    /// Those that any of the passes is given, in the order of the effects' tables.
    pub fn all_in(chain: &Chain, passes: &[plan::Pass]) -> Vec<Self> {
        let mut all = Vec::new();
        for (place, effect) in chain.effects.iter().enumerate() {
            for (param, _) in effect.settings() {
                let mut uniforms = passes.iter().flat_map(|pass| &pass.uniforms);
                all.extend(uniforms.find_map(|(uniform, given)| match *given {
                    Given::Parameter { effect: owner, name, value }
                        if (owner, name) == (place, param.name) =>
                    {
                        Some(Self {
                            name: uniform.clone(),
                            value,
                            place,
                            effect: effect.name(),
                            param,
                        })
                    }
                    _ => None,
                }));
            }
        }
        all
    }

    pub fn decides(&self, size: &Derived) -> bool {
        size.sides.iter().any(|side| notation::reads(side, &self.name))
    }

    /// The least value, the greatest, and a slider's step. A colour's are those of each channel.
    pub fn range(&self) -> [f32; 3] {
        match self.param.kind {
            Kind::Int(min, max) => [min as f32, max as f32, 1.0],
            Kind::Float(min, max) => [min, max, if max - min > 4.0 { 0.05 } else { 0.005 }],
            _ => [0.0, 1.0, 0.005],
        }
    }
}
