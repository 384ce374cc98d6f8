//! The chain as the panel edits it: effects that can be switched off without being lost.

mod edits;
mod grid;
mod lessons;
mod sun;

use std::collections::HashMap;

pub(crate) use grid::Suited;

use super::lessons::Lesson;
use crate::effect::{ColorTable, Curves, Lut, Ramp, Value};
use crate::{Chain, Effect};

#[derive(Debug, Clone, PartialEq)]
pub(super) struct Layer {
    pub effect: Effect,
    pub on: bool,
    /// The effect as it would be without the user's changes.
    original: Effect,
    /// The parameters that the sun no longer moves.
    pinned: Vec<&'static str>,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Stack {
    pub(super) layers: Vec<Layer>,
    /// What the user changed in earlier effects, so that a visit to part I loses none of part
    /// III's settings.
    remembered: HashMap<&'static str, Value>,
    /// The lesson that its one layer is, and the user's own effects, which wait for it to end.
    lesson: Option<(&'static Lesson, Box<Stack>)>,
    /// Where the sun left the settings that follow it: 0 by day, 1 after dark.
    night: f32,
    /// What lengths have been multiplied by to suit the picture. None leaves them as they are given.
    scale: Option<f32>,
}

impl Layer {
    fn unedited(effect: Effect) -> Self {
        Self { original: effect.clone(), effect, on: true, pinned: Vec::new() }
    }
}

/// Each value that is not the default counts as the user's.
impl From<Effect> for Layer {
    fn from(effect: Effect) -> Self {
        Self { original: effect.defaults(), ..Self::unedited(effect) }
    }
}

impl From<Chain> for Stack {
    fn from(chain: Chain) -> Self {
        let night = sun::night_of(&chain).unwrap_or(0.0);
        let layers = chain.effects.into_iter().map(Layer::from).collect();
        Self { layers, night, ..Self::default() }
    }
}

impl Stack {
    /// The effects that are switched on.
    pub fn chain(&self) -> Chain {
        self.chain_of(0..self.layers.len())
    }

    pub(super) fn chain_of(&self, range: std::ops::Range<usize>) -> Chain {
        let layers = self.layers[range].iter();
        layers.filter(|layer| layer.on).map(|layer| layer.effect.clone()).collect()
    }

    /// The LED effect in use.
    pub(super) fn wall(&self) -> Option<&Effect> {
        self.layers[..self.camera_start()].last().map(|layer| &layer.effect)
    }

    /// The first layer after the wall. From there on, effects act on what a camera sees.
    pub(super) fn camera_start(&self) -> usize {
        let wall = self.layers.iter().rposition(|layer| layer.on && layer.effect.is_wall());
        wall.map_or(0, |index| index + 1)
    }

    /// Returns its index, as all methods that add a layer do.
    pub(super) fn push(&mut self, effect: Effect) -> usize {
        self.insert(self.layers.len(), effect)
    }

    /// This ends a lesson, whose effect stays.
    fn insert(&mut self, index: usize, effect: Effect) -> usize {
        self.lesson = None;
        self.layers.insert(index, Layer::unedited(grid::scaled(effect, self.scale())));
        index
    }

    /// Gives `ramp` to the first effect that takes one, or to new curves at the start.
    pub fn set_ramp(&mut self, ramp: Ramp) -> usize {
        self.set_first("ramp", Value::Ramp(ramp), Curves::default().into())
    }

    /// Likewise for a 3D table, and `lut`.
    pub fn set_table(&mut self, table: ColorTable) -> usize {
        self.set_first("table", Value::Table(Some(table)), Lut::default().into())
    }

    fn set_first(&mut self, name: &str, value: Value, otherwise: Effect) -> usize {
        let taker = self.layers.iter().position(|layer| layer.effect.get(name).is_some());
        let index = taker.unwrap_or_else(|| self.insert(0, otherwise));
        self.layers[index].on = self.layers[index].effect.set(name, value).is_ok();
        index
    }
}

/// To three decimals, which keeps a setting short in the panel, a preset and a command.
pub(super) fn rounded(setting: f32) -> f32 {
    (setting * 1e3).round() / 1e3
}

#[cfg(test)]
fn chain(effects: &str) -> Chain {
    effects.split(' ').map(|text| text.parse().unwrap()).collect()
}
