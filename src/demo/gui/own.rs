//! A row for each uniform that the user's shaders add to an effect.

use egui::Ui;

use super::parameters::{FROM_A_FILE, NAME_WIDTH, file_button, number, with_reset};
use super::{GuiFrame, short_name, style};
use crate::demo::files::Purpose;
use crate::effect::Origin;
use crate::engine::for_cli::OwnValue;
use crate::gl::{Scalar, UniformType};

/// What a float holds exactly, as a whole number.
const LARGEST: f64 = (1 << 24) as f64;

impl GuiFrame<'_> {
    pub(super) fn own_uniforms(&mut self, ui: &mut Ui, effect: &str) {
        let Some(folder) = self.facts.shaders else { return };
        let mut seen = Vec::new();
        for (index, uniform) in folder.uniforms.iter().enumerate() {
            let (name, value) = (&uniform.name, folder.value_of(uniform, &self.controls.own));
            let Some(value) = value.filter(|_| uniform.effect == effect && !seen.contains(&name))
            else {
                continue;
            };
            seen.push(name);
            let is_changed = self.controls.own.contains_key(name);
            let row = |ui: &mut Ui, label: &str, editor: &mut dyn FnMut(&mut Ui)| {
                let row = ui.horizontal(|ui| {
                    let help = format!("A uniform of your {}", short_name(&uniform.path));
                    style::label_column(ui, NAME_WIDTH, label).on_hover_text(help);
                    with_reset(ui, is_changed, "Back to the start", editor).1
                });
                row.inner
            };

            let (mut edited, mut reset) = (value.clone(), false);
            match (&mut edited, uniform.kind) {
                (OwnValue::Numbers(numbers), UniformType::Numbers(scalar, count)) => {
                    for (value, part) in numbers.iter_mut().zip([".x", ".y", ".z", ".w"]) {
                        let label = format!("{name}{}", if count > 1 { part } else { "" });
                        reset |= row(ui, &label, &mut |ui| editor(ui, scalar, value));
                    }
                }
                (OwnValue::Picture(pattern), _) => {
                    let file = match &pattern.origin {
                        Origin::File(path) => short_name(path),
                        _ => FROM_A_FILE.into(),
                    };
                    reset = row(ui, name, &mut |ui| {
                        if file_button(ui, &file).clicked() {
                            self.ask_for_file(ui, Purpose::Uniform(index));
                        }
                    });
                }
                _ => {}
            }
            if reset {
                self.controls.own.remove(name);
            } else if edited != value {
                self.controls.own.insert(name.clone(), edited);
            }
        }
    }
}

/// Nothing tells a uniform's range. The slider spans a usual one, and any number can be typed.
fn editor(ui: &mut Ui, scalar: Scalar, value: &mut f32) {
    let (now, legal) = (f64::from(*value), -LARGEST..=LARGEST);
    let new = match scalar {
        Scalar::Float => number(ui, now, legal, Some(0.0..=1.0), false),
        Scalar::Int => number(ui, now, legal, Some(0.0..=16.0), true),
        Scalar::Bool => ui.checkbox(&mut (now != 0.0), "").changed().then_some(1.0 - now),
    };
    *value = new.map_or(*value, |new| new as f32);
}
