//! The chain as the panel edits it: effects that can be switched off without being lost.

use std::collections::HashMap;

use crate::effect::{ColorTable, Curves, Lut, Ramp, Value};
use crate::{Chain, Effect, Result};

#[derive(Debug, Clone)]
pub(super) struct Layer {
    pub effect: Effect,
    pub on: bool,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Stack {
    pub(super) layers: Vec<Layer>,
    /// The walls' settings so far, so that a visit to part I loses none of part III's.
    remembered: HashMap<&'static str, Value>,
}

impl From<Chain> for Stack {
    fn from(chain: Chain) -> Self {
        let layers = chain.effects.into_iter().map(|effect| Layer { effect, on: true }).collect();
        Self { layers, remembered: HashMap::new() }
    }
}

impl Stack {
    /// The effects that are switched on.
    pub fn chain(&self) -> Chain {
        self.chain_before(self.layers.len())
    }

    pub(super) fn chain_before(&self, index: usize) -> Chain {
        let layers = self.layers.iter().take(index);
        layers.filter(|layer| layer.on).map(|layer| layer.effect.clone()).collect()
    }

    pub(super) fn push(&mut self, effect: Effect) {
        self.layers.push(Layer { effect, on: true });
    }

    /// The LED effect in use.
    pub(super) fn wall(&self) -> Option<&Effect> {
        let layer = self.layers.iter().rfind(|layer| layer.on && layer.effect.is_wall());
        layer.map(|layer| &layer.effect)
    }

    /// Puts `wall` in the place of the LED effect, with the settings that they share.
    pub(super) fn swap_wall(&mut self, mut wall: Effect) {
        let walls = || (0..self.layers.len()).filter(|&i| self.layers[i].effect.is_wall());
        let place = walls().max_by_key(|&index| self.layers[index].on);
        if let Some(index) = place {
            let settings = self.layers[index].effect.settings();
            self.remembered.extend(settings.map(|(param, value)| (param.name, value)));
        }
        for (name, value) in &self.remembered {
            // This wall may lack the parameter, or have a narrower range for it.
            let _ = wall.set(name, value.clone());
        }
        let layer = Layer { effect: wall, on: true };
        match place {
            Some(index) => self.layers[index] = layer,
            None => self.layers.insert(0, layer),
        }
    }

    /// Gives `ramp` to the first effect that takes one, or to new curves at the start.
    pub fn set_ramp(&mut self, ramp: Ramp) {
        self.set_first("ramp", Value::Ramp(ramp.clone()), Curves::default().ramp(ramp).into());
    }

    /// Likewise for a 3D table, and `lut`.
    pub fn set_table(&mut self, table: ColorTable) {
        self.set_first(
            "table",
            Value::Table(Some(table.clone())),
            Lut::default().table(Some(table)).into(),
        );
    }

    fn set_first(&mut self, name: &str, value: Value, otherwise: Effect) {
        for layer in &mut self.layers {
            if layer.effect.set(name, value.clone()).is_ok() {
                layer.on = true;
                return;
            }
        }
        self.layers.insert(0, Layer { effect: otherwise, on: true });
    }

    /// Moves each setting on which the `day` and `night` presets differ to a point between them.
    pub fn set_night(&mut self, night: f32) -> Result<()> {
        let [by_day, by_night] = [Chain::preset("day")?, Chain::preset("night")?];
        for (light, dark) in by_day.effects.iter().zip(&by_night.effects) {
            let differing = light.settings().zip(dark.settings()).filter(|(a, b)| a != b);
            for ((param, from), (_, to)) in differing {
                let value = match (from, to) {
                    (from, _) if night <= 0.0 => from,
                    (Value::Float(from), Value::Float(to)) if night < 1.0 => {
                        Value::Float(((from + (to - from) * night) * 1e3).round() / 1e3)
                    }
                    (_, to) => to,
                };
                let alike = |effect: &&mut Effect| {
                    effect.name() == light.name() || (effect.is_wall() && light.is_wall())
                };
                for effect in self.layers.iter_mut().map(|layer| &mut layer.effect).filter(alike) {
                    // Parts I and II have no boost.
                    let _ = effect.set(param.name, value.clone());
                }
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn chain(effects: &str) -> Chain {
        effects.split(' ').map(|text| text.parse().unwrap()).collect()
    }

    #[test]
    fn stepping_through_the_parts_loses_no_setting() {
        let start = chain("levels billboard3:pixelSize=5,luminanceSteps=3 bloom");
        let mut stack = Stack::from(start.clone());
        stack.swap_wall(Effect::named("billboard1").unwrap());
        assert_eq!(stack.chain(), chain("levels billboard1:pixelSize=5 bloom"));
        stack.swap_wall(Effect::named("billboard3").unwrap());
        assert_eq!(stack.chain(), start);
    }

    #[test]
    fn the_night_slider_runs_from_one_preset_to_the_other() {
        let [day, night] = ["day", "night"].map(|name| Chain::preset(name).unwrap());
        let mut stack = Stack::from(day.clone());
        stack.set_night(0.5).unwrap();
        for (index, name) in [(0, "luminanceBoost"), (1, "sigma")] {
            let of = |chain: &Chain| chain.effects[index].number(name).unwrap();
            assert!((of(&stack.chain()) - (of(&day) + of(&night)) / 2.0).abs() < 1e-3, "{name}");
        }
        stack.set_night(1.0).unwrap();
        assert_eq!(stack.chain(), night);
        stack.set_night(0.0).unwrap();
        assert_eq!(stack.chain(), day);
    }
}
