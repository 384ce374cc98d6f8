//! The settings on which the `day` and `night` presets differ follow the sun, until the user
//! gives one a value of their own.

use std::sync::LazyLock;

use super::{Stack, rounded};
use crate::effect::Value;
use crate::{Chain, Effect};

static PRESETS: LazyLock<[Chain; 2]> =
    LazyLock::new(|| ["day", "night"].map(|name| Chain::preset(name).unwrap_or_default()));

/// 0 for the `day` preset, and 1 for `night`.
pub(super) fn night_of(chain: &Chain) -> Option<f32> {
    PRESETS.iter().position(|preset| preset == chain).map(|index| index as f32)
}

/// What the sun gives the parameters of `effect`, with lengths multiplied by `scale`.
fn values(effect: &Effect, night: f32, scale: f32) -> Vec<(&'static str, Value)> {
    let [by_day, by_night] = PRESETS.each_ref().map(|preset| {
        let alike = |it: &&Effect| it.name() == effect.name() || (it.is_wall() && effect.is_wall());
        preset.effects.iter().filter(alike).flat_map(Effect::settings)
    });
    let moving = by_day.zip(by_night).filter(|(a, b)| a != b && effect.get(a.0.name).is_some());
    let values = moving.map(|((param, from), (_, to))| match (from, to) {
        (Value::Float(from), Value::Float(to)) => {
            let scale = if effect.is_length(param.name) { scale } else { 1.0 };
            (param.name, Value::Float(rounded((from + (to - from) * night) * scale)))
        }
        (from, to) => (param.name, if night > 0.0 { to } else { from }),
    });
    values.collect()
}

impl Stack {
    /// The sky that goes with its effects, if they are those of `day` or `night`.
    pub fn sky(&self) -> Option<f32> {
        night_of(&self.chain())
    }

    /// A lesson keeps its values. The effects that wait for it to end do follow.
    pub fn set_night(&mut self, night: f32) {
        self.under_the_sun(|stack| stack.night = night);
        self.lesson.iter_mut().for_each(|(_, own)| own.set_night(night));
    }

    /// Makes a `change` of the program's own, which is not to be taken for the user's.
    pub(super) fn under_the_sun(&mut self, change: impl FnOnce(&mut Self)) {
        if self.lesson().is_some() {
            return change(self);
        }
        let scale = self.scale();
        for layer in &mut self.layers {
            for (name, value) in values(&layer.effect, self.night, scale) {
                if layer.effect.get(name) != Some(value) && !layer.pinned.contains(&name) {
                    layer.pinned.push(name);
                }
            }
        }
        change(self);
        let scale = self.scale();
        for layer in &mut self.layers {
            for (name, value) in values(&layer.effect, self.night, scale) {
                if layer.pinned.contains(&name) {
                    continue;
                }
                // On a huge picture sigma would leave its range. It then stays where it is.
                if layer
                    .effect
                    .set(name, value.clone())
                    .and(layer.original.set(name, value))
                    .is_err()
                {
                    layer.pinned.push(name);
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Size;

    #[test]
    fn the_night_slider_runs_from_one_preset_to_the_other() {
        let [day, night] = PRESETS.clone();
        let mut stack = Stack::from(day.clone());
        stack.set_night(0.5);
        for (index, name) in [(0, "luminanceBoost"), (1, "sigma")] {
            let of = |chain: &Chain| chain.effects[index].number(name).unwrap();
            assert!((of(&stack.chain()) - (of(&day) + of(&night)) / 2.0).abs() < 1e-3, "{name}");
        }
        stack.set_night(1.0);
        assert_eq!(stack.chain(), night);
        stack.set_night(0.0);
        assert_eq!(stack.chain(), day);
    }

    #[test]
    fn an_edit_stays_even_when_the_sun_passes_its_value() {
        let [day, mut night] = PRESETS.clone();
        let mut stack = Stack::from(day);
        // The sun gives sigma 7 half way.
        for (index, name, x) in [(0, "luminanceBoost", 0.2), (1, "sigma", 7.0)] {
            stack.layers[index].effect.set(name, Value::Float(x)).unwrap();
            night.effects[index].set(name, Value::Float(x)).unwrap();
        }
        [0.5, 1.0].into_iter().for_each(|night| stack.set_night(night));
        assert_eq!(stack.chain(), night);
    }

    #[test]
    fn the_boost_follows_a_sunset_that_was_spent_in_part_1() {
        let [day, night] = PRESETS.clone();
        let mut stack = Stack::from(day);
        for (hour, wall) in [(0.5, "billboard1"), (1.0, "billboard3")] {
            stack.set_night(hour);
            stack.swap_wall(Effect::named(wall).unwrap(), Size::new(800, 600));
        }
        assert_eq!(stack.chain(), night);
    }
}
