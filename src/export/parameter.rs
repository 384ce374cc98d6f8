//! A parameter that reaches an exported shader.

use serde_json::{Value as Json, json};

use super::notation::GLSL;
use crate::Chain;
use crate::effect::{Kind, Param, Value};
use crate::gl::Uniform;
use crate::gl::glsl::mentions;
use crate::plan::{self, Extent, UniformValue};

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
        let uniforms = passes.iter().flat_map(|pass| &pass.uniforms);
        let find = |place, effect, param: &'static Param| {
            uniforms.clone().find_map(|(name, value)| match *value {
                UniformValue::Parameter { of, value } if of == (place, param.name) => {
                    Some(Self { name: name.clone(), value, place, effect, param })
                }
                _ => None,
            })
        };
        let all = chain.effects.iter().enumerate().flat_map(|(place, effect)| {
            effect.settings().filter_map(move |(param, _)| find(place, effect.name(), param))
        });
        all.collect()
    }

    pub fn decides(&self, size: &Extent) -> bool {
        size.sides.iter().any(|side| mentions(&GLSL.write(side), &self.name))
    }

    /// The least value, the greatest, and a slider's step. A colour's are those of each channel.
    pub fn range(&self) -> [f32; 3] {
        match self.param.kind {
            Kind::Int(min, max) => [min as f32, max as f32, 1.0],
            Kind::Float(min, max) => [min, max, if max - min > 4.0 { 0.05 } else { 0.005 }],
            _ => [0.0, 1.0, 0.005],
        }
    }

    /// The ends of the part of its range that is worth a slider.
    pub fn usual(&self) -> [f32; 2] {
        let [min, max, _] = self.range();
        self.param.usual.as_ref().map_or([min, max], |usual| [*usual.start(), *usual.end()])
    }

    /// What passes.json and the JavaScript modules say of it.
    pub fn about(&self) -> Json {
        let [min, max, step] = self.range().map(number);
        let (effect, help, value) = (self.effect, self.param.help, self.value_json());
        json!({ "effect": effect, "value": value, "min": min, "max": max, "step": step, "help": help })
    }

    pub fn value_json(&self) -> Json {
        match self.value.components() {
            [x] => number(*x),
            vector => vector.iter().copied().map(number).collect(),
        }
    }
}

/// With the digits of an `f32`, and not those of the nearest `f64`.
pub(super) fn number(x: f32) -> Json {
    Value::Float(x).to_json()
}
