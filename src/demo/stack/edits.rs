//! Telling the user's values from the program's, and carrying them from one effect to the next.

use super::{Layer, Stack, grid};
use crate::effect::{Kind, Led, Value};
use crate::{Chain, Effect, Size};

/// These carry over whoever chose them.
const GRID: [&str; 3] = ["pixelSize", "columns", "rows"];

impl Layer {
    /// The settings that the user has changed.
    pub(super) fn edits(&self) -> impl Iterator<Item = (&'static str, Value)> {
        self.effect.changed_since(&self.original).map(|(param, value)| (param.name, value))
    }
}

impl Stack {
    /// Says that its first effects come from a built-in `preset`, whose values are not the user's.
    pub fn based_on(mut self, preset: &Chain) -> Self {
        for (layer, effect) in self.layers.iter_mut().zip(&preset.effects) {
            for (param, value) in effect.settings().filter(|it| !GRID.contains(&it.0.name)) {
                carry(&mut layer.original, param.name, &value);
            }
        }
        self
    }

    pub(super) fn remember_edits(&mut self) {
        for layer in &self.layers {
            for (name, value) in layer.edits() {
                if name == "pixelSize" && layer.effect.overrider_of(name).is_none() {
                    self.remembered.retain(|name, _| !GRID.contains(name));
                }
                self.remembered.insert(name, value);
            }
        }
    }

    /// `effect` with what is remembered, unless that breaks a rule between its parameters.
    pub(super) fn with_edits(&self, effect: Effect, picture: Size) -> Effect {
        let edit = |mut effect| {
            self.remembered.iter().for_each(|(name, value)| carry(&mut effect, name, value));
            effect
        };
        let mut edited = edit(effect.clone());
        // A billboard cannot count rows, and gets the pitch that they come to.
        let counted = edit(Led::default().into());
        if counted.overrider_of("pixelSize") == Some("rows") && edited.get("rows").is_none() {
            let pitch = counted.pitch(picture).unwrap_or_default().max(1.0);
            carry(&mut edited, "pixelSize", &Value::Float(pitch));
        }
        if edited.check().is_ok() { edited } else { effect }
    }

    /// Puts `wall` in the place of the LED effect. It gets the same grid on `picture`, the settings
    /// of that effect, and what the user changed in those before it.
    pub(in crate::demo) fn swap_wall(&mut self, wall: Effect, picture: Size) -> usize {
        let walls = (0..self.layers.len()).filter(|&index| self.layers[index].effect.is_wall());
        let Some(index) = walls.max_by_key(|&index| self.layers[index].on) else {
            return self.insert(0, wall);
        };
        let mut wall = grid::scaled(wall, self.scale());
        self.lesson = None;
        self.under_the_sun(|stack| {
            stack.remember_edits();
            let old = stack.layers[index].clone();
            for (param, value) in old.effect.changed_settings() {
                if !GRID.contains(&param.name) {
                    carry(&mut wall, param.name, &value);
                }
            }
            let new = Layer::unedited(stack.with_edits(wall, picture));
            stack.layers[index] = Layer { pinned: old.pinned, ..new };
        });
        index
    }
}

/// Does nothing if the effect lacks the parameter, or has a narrower range for it.
fn carry(effect: &mut Effect, name: &str, value: &Value) {
    let value = match (effect.param(name).map(|param| param.kind), value) {
        (Ok(Kind::Int(..)), Value::Float(x)) => Value::Int(x.round() as u32),
        (Ok(Kind::Float(..)), Value::Int(n)) => Value::Float(*n as f32),
        _ => value.clone(),
    };
    let _ = effect.set(name, value);
}

#[cfg(test)]
mod tests {
    use super::super::chain;
    use super::*;

    fn visits(start: &str, walls: &[(&str, &str)]) {
        let mut stack = Stack::from(chain(start));
        for (name, expected) in walls {
            stack.swap_wall(Effect::named(name).unwrap(), Size::new(800, 600));
            assert_eq!(stack.chain(), chain(expected));
        }
    }

    #[test]
    fn stepping_through_the_walls_loses_no_setting() {
        let start = "levels billboard3:pixelSize=5,luminanceSteps=3 bloom";
        let led = "levels led:pixelSize=5,luminanceSteps=3 bloom";
        let first = "levels billboard1:pixelSize=5 bloom";
        visits(start, &[("billboard1", first), ("led", led), ("billboard3", start)]);
    }

    #[test]
    fn each_wall_keeps_its_own_defaults_and_the_grid() {
        visits("billboard3", &[("led", "led"), ("billboard4", "billboard4")]);
        visits("led:columns=64", &[("billboard2", "billboard2:columns=64")]);
        for led in ["led:rows=48", "led:pixelSize=12.5"] {
            visits(led, &[("billboard2", "billboard2:pixelSize=13"), ("led", led)]);
        }
    }

    #[test]
    fn a_pitch_that_is_set_later_takes_the_place_of_rows() {
        let (mut stack, picture) = (Stack::from(chain("led:rows=48")), Size::new(800, 600));
        stack.swap_wall(Effect::named("billboard2").unwrap(), picture);
        stack.layers[0].effect.set("pixelSize", Value::Int(5)).unwrap();
        stack.swap_wall(Effect::named("led").unwrap(), picture);
        assert_eq!(stack.chain(), chain("led:pixelSize=5"));
    }
}
