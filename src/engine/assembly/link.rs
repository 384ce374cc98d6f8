//! An effect in its place in a chain, which decides the names of its uniforms.

use crate::effect::Value;
use crate::gl::Uniform;
use crate::{Chain, Effect};

#[derive(Clone, Copy)]
pub(crate) struct Link<'a> {
    pub effect: &'a Effect,
    before: &'a [Effect],
}

impl<'a> Link<'a> {
    pub fn all(chain: &'a Chain) -> impl Iterator<Item = Self> {
        let effects = &chain.effects;
        effects.iter().enumerate().map(|(index, effect)| Self { effect, before: &effects[..index] })
    }

    /// What to put after a name that belongs to `param`, to make it unique in the chain: nothing
    /// the first time, then 2, 3 and so on.
    pub fn suffix(&self, param: &str) -> String {
        match self.before.iter().filter(|effect| effect.get(param).is_some()).count() {
            0 => String::new(),
            earlier => (earlier + 1).to_string(),
        }
    }

    /// The name and value of the uniform that carries `param`, if it is a number or a colour.
    pub fn uniform(&self, param: &str) -> Option<(String, Uniform)> {
        let value = match self.effect.get(param)? {
            Value::Int(n) => Uniform::Float(n as f32),
            Value::Float(x) => Uniform::Float(x),
            Value::Color(color) => Uniform::Vec3(color.map(|channel| f32::from(channel) / 255.0)),
            _ => return None,
        };
        Some((format!("{param}{}", self.suffix(param)), value))
    }
}
