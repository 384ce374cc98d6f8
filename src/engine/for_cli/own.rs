//! The uniforms that a user's shaders add, and their values. One name has one value, whichever
//! files declare it.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use super::trace::Watched;
use crate::effect::Pattern;
use crate::engine::added::Added;
use crate::gl::{Code, Device, Filter, Program, Scalar, StateGuard, Uniform, UniformType, glsl};
use crate::plan::{Host, Input, Pass, Texels};
use crate::shader::Overrides;
use crate::{Chain, Effect, Picture};

/// A uniform that a user's shader reads, and that its pass does not set.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct OwnUniform {
    /// An element of an array and a field of a struct are each one: `taps[1]`, `light.color`.
    pub name: String,
    pub kind: UniformType,
    /// The file that declares it, and the effect that runs that.
    pub path: PathBuf,
    pub effect: &'static str,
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
        for (effect, pass, stages) in users_passes(overrides, chain) {
            let Ok(program) = Program::new(device, &stages[0], &stages[1]) else { continue };
            // A driver drops what has no part in the colour, but a trace may show it.
            let watched = Watched::new(device, stages.clone()).map(|it| it.program);
            for (reader, is_drawn) in
                [(&program, true), (watched.as_deref().unwrap_or(&program), false)]
            {
                for (name, slot) in reader.uniforms().filter(|(name, _)| !pass.sets(name)) {
                    // What is built in, or what the translator adds, is in no file.
                    let Some((code, has_value)) = declaration(&stages, name) else { continue };
                    let (path, initial) = (code.path.clone(), has_value.then(|| reader.get(slot)));
                    let new = Self {
                        name: name.into(),
                        kind: slot.kind(),
                        path,
                        effect,
                        initial,
                        is_drawn,
                    };
                    let is_known = |it: &Self| {
                        (&it.name, &it.path, it.effect) == (&new.name, &new.path, effect)
                    };
                    if !all.iter().any(is_known) {
                        all.push(new);
                    }
                }
            }
        }
        all
    }

    /// The effects of a chain whose shaders add a uniform of this name, whether they read it or not.
    pub fn owners_of(name: &str, overrides: &Overrides, chain: &Chain) -> Vec<&'static str> {
        let mut passes = users_passes(overrides, chain);
        passes.retain(|(_, pass, stages)| !pass.sets(name) && declaration(stages, name).is_some());
        passes.into_iter().map(|(effect, ..)| effect).collect()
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

/// Each pass of a chain that runs a file of the user's, with its effect and its two stages.
pub(super) fn users_passes(
    overrides: &Overrides,
    chain: &Chain,
) -> Vec<(&'static str, Pass, [Code; 2])> {
    let mut found = Vec::new();
    let mut add = |effect: &Effect| {
        // Their shaders and the names of their uniforms are the same for any host.
        let plan = Chain::new().then(effect.clone()).reference_plan(Host::for_export(true));
        for pass in plan.into_iter().flat_map(|plan| plan.passes) {
            let file = pass.shader.whole().filter(|_| overrides.apply_to(&pass.shader));
            found.extend(file.map(|file| (effect.name(), pass, overrides.stages(file))));
        }
    };
    chain.effects.iter().filter(|_| !overrides.0.is_empty()).for_each(&mut add);
    found
}

/// The stage that declares a uniform, and whether it gives it a value.
fn declaration<'a>(stages: &'a [Code; 2], name: &str) -> Option<(&'a Code, bool)> {
    let name = glsl::tokens(name).next()?;
    stages.iter().rev().find_map(|code| {
        let text = glsl::without_comments(&code.text);
        let words: Vec<_> = glsl::words(&text).collect();
        let statements = words.split(|word| *word == ";").filter(|it| it.contains(&"uniform"));
        let after = statements.into_iter().find_map(|it| it.splitn(2, |it| *it == name).nth(1))?;
        Some((code, after.iter().find(|word| ["=", ","].contains(word)) == Some(&"=")))
    })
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

impl Texels for Pattern {
    fn texels(&self) -> Picture {
        self.bottom_up().into()
    }
}

#[test]
fn a_uniform_may_have_a_value_of_its_own() {
    let text = "uniform float a, b = 0.5, e[2]; // uniform float c;\nfloat d;".into();
    let stages =
        [(); 2].map(|()| Code { path: "a.frag".into(), text: std::borrow::Cow::clone(&text) });
    assert_eq!(
        ["a", "b", "c", "d", "e[1]"].map(|name| declaration(&stages, name).map(|it| it.1)),
        [Some(false), Some(true), None, None, Some(false)]
    );
}
