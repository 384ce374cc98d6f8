//! Changing one LED effect for another.

use super::{Layer, Stack, grid};
use crate::effect::{Kind, Value};
use crate::{Effect, Size};

impl Stack {
    /// Puts `wall` in the place of the LED effect. It gets the same grid on `picture`, and what was
    /// changed in the walls before it. The rest is its own defaults.
    pub(in crate::demo) fn swap_wall(&mut self, wall: Effect, picture: Size) -> usize {
        let walls = (0..self.layers.len()).filter(|&index| self.layers[index].effect.is_wall());
        let Some(index) = walls.max_by_key(|&index| self.layers[index].on) else {
            self.layers.insert(0, grid::scaled(wall, self.scale()).into());
            return 0;
        };
        self.under_the_sun(|stack| {
            let Layer { effect, original, on, .. } = &mut stack.layers[index];
            let pairs = effect.settings().zip(original.settings());
            let changed = pairs.filter(|(now, before)| now != before);
            stack.remembered.extend(changed.map(|((param, value), _)| (param.name, value)));

            let old = std::mem::replace(effect, wall);
            for (name, value) in &stack.remembered {
                carry(effect, name, value);
            }
            if let (Some(pitch), None) = (old.pitch(picture), effect.get("columns")) {
                carry(effect, "pixelSize", &Value::Float(pitch.max(1.0)));
            }
            (*original, *on) = (effect.clone(), true);
        });
        index
    }
}

/// Does nothing if this wall lacks the parameter, or has a narrower range for it.
fn carry(wall: &mut Effect, name: &str, value: &Value) {
    let value = match (wall.param(name).map(|param| param.kind), value) {
        (Ok(Kind::Int(..)), Value::Float(x)) => Value::Int(x.round() as u32),
        (Ok(Kind::Float(..)), Value::Int(n)) => Value::Float(*n as f32),
        _ => value.clone(),
    };
    let _ = wall.set(name, value);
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
        for led in ["led:columns=64", "led:pixelSize=12.5"] {
            visits(led, &[("billboard2", "billboard2:pixelSize=13"), ("led", led)]);
        }
    }
}
