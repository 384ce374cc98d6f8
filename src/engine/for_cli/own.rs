//! The uniforms that a user's shaders add, and their values. One name has one value, whichever
//! files declare it.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use super::watched::Watched;
use crate::Chain;
use crate::effect::Pattern;
use crate::engine::added::Added;
use crate::gl::{Code, Device, Filter, Program, Scalar, StateGuard, Uniform, UniformType, glsl};
use crate::plan::{Host, Input, Pass};
use crate::shader::Overrides;

/// A uniform that a user's shader reads, and that its pass does not set.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct OwnUniform {
    /// An element of an array and a field of a struct are each one: `taps[1]`, `light.color`.
    pub name: String,
    pub kind: UniformType,
    /// The file that declares it, and the effect that runs that.
    pub path: PathBuf,
    pub effect: &'static str,
    /// The names of those that its pass does set.
    pub beside: String,
    /// What the file itself sets it to, as GLSL 1.20 can.
    pub initial: Option<[f32; 4]>,
    /// Whether the picture depends on it, and not only a trace.
    pub is_drawn: bool,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum OwnValue {
    Numbers(Vec<f32>),
    Picture(Pattern),
}

/// By name.
pub(crate) type OwnValues = BTreeMap<String, OwnValue>;

impl OwnUniform {
    /// Those of a chain. What does not compile is left for the draw to report.
    pub fn all(device: &Arc<Device>, overrides: &Overrides, chain: &Chain) -> Vec<Self> {
        let (_guard, mut all) = (StateGuard::new(device), Vec::new());
        for pass in users_passes(overrides, chain) {
            let Ok(drawn) = Program::new(device, &pass.stages[0], &pass.stages[1]) else {
                continue;
            };
            // A driver drops what has no part in the colour, but a trace may show it.
            let traced = Watched::new(device, pass.stages.clone()).ok();
            for program in [&drawn].into_iter().chain(traced.as_ref().map(|it| &*it.program)) {
                let own = program.uniforms().filter_map(|(name, slot)| {
                    let (code, has_value) = pass.declaration(name)?;
                    Some(Self {
                        name: name.into(),
                        kind: slot.kind(),
                        path: code.path.clone(),
                        effect: pass.effect,
                        beside: pass.pass.uniform_names().collect::<Vec<_>>().join(", "),
                        initial: has_value.then(|| program.get(slot)),
                        is_drawn: drawn.slot(name).is_some(),
                    })
                });
                all.extend(own.filter(|it| !all.contains(it)).collect::<Vec<_>>());
            }
        }
        all
    }

    /// The effects of a chain whose shaders add a uniform of this name, whether they read it or not.
    pub fn owners_of(name: &str, overrides: &Overrides, chain: &Chain) -> Vec<&'static str> {
        let passes = users_passes(overrides, chain).into_iter();
        passes.filter(|pass| pass.declaration(name).is_some()).map(|pass| pass.effect).collect()
    }

    /// Whether it follows the clock, unless it is set.
    pub fn is_time(&self) -> bool {
        self.name == "time" && self.kind == UniformType::Numbers(Scalar::Float, 1)
    }

    pub fn is_unset(&self, values: &OwnValues) -> bool {
        !values.contains_key(&self.name) && !self.is_time() && self.initial.is_none()
    }

    pub fn takes(&self, value: &OwnValue) -> bool {
        match (self.kind, value) {
            (UniformType::Numbers(_, count), OwnValue::Numbers(given)) => given.len() == count,
            (kind, value) => kind == UniformType::Sampler && matches!(value, OwnValue::Picture(_)),
        }
    }
}

/// A pass that runs a file of the user's.
pub(super) struct UsersPass {
    effect: &'static str,
    pub pass: Pass,
    stages: [Code; 2],
}

pub(super) fn users_passes(overrides: &Overrides, chain: &Chain) -> Vec<UsersPass> {
    let mut found = Vec::new();
    for effect in chain.effects.iter().filter(|_| !overrides.0.is_empty()) {
        // Their shaders and the names of their uniforms are the same for any host.
        let plan = Chain::new().then(effect.clone()).reference_plan(Host::for_export(true));
        for pass in plan.into_iter().flat_map(|plan| plan.passes) {
            let file = pass.shader.whole().filter(|_| overrides.apply_to(&pass.shader));
            let stages = file.map(|file| overrides.stages(file));
            found.extend(stages.map(|stages| UsersPass { effect: effect.name(), pass, stages }));
        }
    }
    found
}

impl UsersPass {
    /// The stage that adds a uniform, and whether it gives it a value. What is built in, or what
    /// the translator adds, is in no file.
    fn declaration(&self, name: &str) -> Option<(&Code, bool)> {
        let variable = glsl::tokens(name).next().filter(|_| !self.pass.sets(name))?;
        self.stages.iter().rev().find_map(|code| Some((code, has_value(&code.text, variable)?)))
    }
}

/// None if the shader declares no such uniform.
fn has_value(source: &str, name: &str) -> Option<bool> {
    let code = glsl::without_comments(source);
    let words: Vec<_> = glsl::words(&code).collect();
    let mut statements = words.split(|word| *word == ";").filter(|it| it.contains(&"uniform"));
    let after = statements.find_map(|it| it.splitn(2, |word| *word == name).nth(1))?;
    Some(after.iter().find(|word| ["=", ","].contains(word)) == Some(&"="))
}

impl Added {
    /// For these `uniforms`. A `time` that has no value starts at 0.
    pub fn new(uniforms: &[OwnUniform], values: &OwnValues) -> Self {
        let is_clock = |it: &OwnUniform| it.is_time() && !values.contains_key(&it.name);
        let mut added =
            Self { time: uniforms.iter().any(is_clock).then_some(0.0), ..Self::default() };
        for (name, value) in values.clone() {
            match value {
                OwnValue::Numbers(numbers) => added.numbers.push((name, uniform_of(&numbers))),
                OwnValue::Picture(it) => {
                    added.inputs.push(Input { name, image: it.into(), filter: Filter::Linear })
                }
            }
        }
        added
    }
}

fn uniform_of(numbers: &[f32]) -> Uniform {
    match *numbers {
        [x, y] => Uniform::Vec2([x, y]),
        [x, y, z] => Uniform::Vec3([x, y, z]),
        [x, y, z, w] => Uniform::Vec4([x, y, z, w]),
        _ => Uniform::Float(numbers[0]),
    }
}

#[test]
fn a_uniform_may_have_a_value_of_its_own() {
    let code = "uniform float a, b = 0.5, e[2]; // uniform float c;\nfloat d;";
    let found = ["a", "b", "c", "d", "e"].map(|name| has_value(code, name));
    assert_eq!(found, [Some(false), Some(true), None, None, Some(false)]);
}
