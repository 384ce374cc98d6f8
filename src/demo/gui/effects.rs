//! A card for each effect, made from its parameter table.

use egui::{ComboBox, DragValue, Frame, RichText, Slider, SliderClamping, Ui};

use super::style::{self, icon_button};
use super::{GuiFrame, graphs, short_name};
use crate::effect::{ColorTable, Kind, Origin, Param, Pattern, Ramp, Value};
use crate::{Effect, Result};

const NAME_WIDTH: f32 = 102.0;
const NUMBER_WIDTH: f32 = 46.0;
const RESET_WIDTH: f32 = 21.0;

/// A slider is logarithmic if its range goes beyond this.
const WIDE_RANGE: f64 = 4.0;

enum Edit {
    SwapWithNext(usize),
    Remove(usize),
}

impl GuiFrame<'_> {
    pub(super) fn effects(&mut self, ui: &mut Ui) {
        let mut edit = None;
        for index in 0..self.controls.stack.layers.len() {
            ui.add_space(2.0);
            let card = Frame::new().fill(style::CARD).corner_radius(6).inner_margin(7);
            ui.push_id(index, |ui| {
                card.show(ui, |ui| {
                    ui.horizontal(|ui| self.heading(ui, index, &mut edit));
                    if self.controls.stack.layers[index].on {
                        self.graph(ui, index);
                        self.parameters(ui, index);
                    }
                })
            });
        }
        let layers = &mut self.controls.stack.layers;
        match edit {
            Some(Edit::SwapWithNext(index)) => layers.swap(index, index + 1),
            Some(Edit::Remove(index)) => drop(layers.remove(index)),
            None if layers.is_empty() => drop(ui.weak("No effects: the picture is as it came.")),
            None => {}
        }
    }

    fn heading(&mut self, ui: &mut Ui, index: usize, edit: &mut Option<Edit>) {
        let count = self.controls.stack.layers.len();
        let layer = &mut self.controls.stack.layers[index];
        let color = if layer.on { style::AMBER } else { style::FAINT };
        let name = RichText::new(layer.effect.name()).size(14.0).color(color);
        ui.checkbox(&mut layer.on, name).on_hover_text(layer.effect.summary());
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
            if icon_button(ui, style::CROSS, true, "Remove") {
                *edit = Some(Edit::Remove(index));
            }
            if icon_button(ui, style::DOWN, index + 1 < count, "Apply later") {
                *edit = Some(Edit::SwapWithNext(index));
            }
            if icon_button(ui, style::UP, index > 0, "Apply earlier") {
                *edit = Some(Edit::SwapWithNext(index - 1));
            }
        });
    }

    fn graph(&mut self, ui: &mut Ui, index: usize) {
        let effect = &self.controls.stack.layers[index].effect;
        if let Effect::Levels(levels) = effect {
            let before = self.controls.stack.chain_before(index);
            let histogram = self.facts.histograms.iter().find(|known| known.chain == before);
            if graphs::levels(ui, levels, histogram) {
                self.histograms.push(before);
            }
        }
        if let Some(Value::Ramp(ramp)) = effect.get("ramp") {
            graphs::ramp(ui, &ramp);
        }
    }

    fn parameters(&mut self, ui: &mut Ui, index: usize) {
        let effect = &mut self.controls.stack.layers[index].effect;
        for ((param, value), (_, default)) in effect.settings().zip(effect.defaults().settings()) {
            let row = ui.horizontal(|ui| {
                style::label_column(ui, NAME_WIDTH, param.name).on_hover_ui(|ui| {
                    ui.label(param.help);
                    ui.weak(format!("{}: {}. Default {default}.", param.name, param.kind));
                });
                let width = ui.available_width() - RESET_WIDTH;
                let edited = ui.scope(|ui| {
                    ui.set_width(width);
                    editor(ui, param, &value)
                });
                let reset = icon_button(ui, style::BACK, value != default, "Back to the default");
                if reset { Some(Ok(default)) } else { edited.inner }
            });
            if let Some(new) = row.inner {
                self.notices.failure = new.and_then(|new| set_checked(effect, param, new)).err();
            }
        }
    }
}

/// Leaves the effect as it was if the value breaks a rule between its parameters.
fn set_checked(effect: &mut Effect, param: &Param, value: Value) -> Result<()> {
    let mut changed = effect.clone();
    changed.set(param.name, value)?;
    changed.check().map(|()| *effect = changed)
}

/// The widget for a parameter, and its new value if the user gave one.
fn editor(ui: &mut Ui, param: &Param, value: &Value) -> Option<Result<Value>> {
    let menu = |ui: &Ui, text: String| {
        ComboBox::from_id_salt(param.name)
            .selected_text(text)
            .width(ui.available_width())
            .truncate()
    };
    let name = match value.origin() {
        Some(Origin::File(path)) => short_name(path),
        _ => value.to_string(),
    };
    match (param.kind, value) {
        (Kind::Int(min, max), &Value::Int(n)) => {
            slider(ui, n.into(), min.into(), max.into(), true).map(|n| Ok(Value::Int(n as u32)))
        }
        (Kind::Float(min, max), &Value::Float(x)) => {
            slider(ui, x.into(), min.into(), max.into(), false).map(|x| Ok(Value::Float(x as f32)))
        }
        (Kind::Choice(words), _) => {
            let word =
                menu(ui, name.clone()).show_ui(ui, |ui| pick(ui, words.iter().copied(), &name));
            word.inner?.map(|word| Ok(Value::Choice(word)))
        }
        (_, &Value::Color(mut color)) => {
            ui.spacing_mut().interact_size.x = ui.available_width();
            ui.color_edit_button_srgb(&mut color).changed().then_some(Ok(Value::Color(color)))
        }
        (Kind::Ramp, _) => {
            let ramp =
                menu(ui, name.clone()).show_ui(ui, |ui| pick(ui, Ramp::built_in_names(), &name));
            ramp.inner?.map(|name| Ramp::named(name).map(Value::Ramp))
        }
        (Kind::Table, _) => {
            typed_path(ui, &name).map(|path| ColorTable::open(path).map(|t| Value::Table(Some(t))))
        }
        _ => typed_path(ui, &name).map(|path| Pattern::open(path).map(|p| Value::Pattern(Some(p)))),
    }
}

fn pick<'a>(ui: &mut Ui, words: impl IntoIterator<Item = &'a str>, now: &str) -> Option<&'a str> {
    let mut picked = None;
    for word in words {
        if ui.selectable_label(word == now, word).clicked() {
            picked = Some(word);
        }
    }
    picked
}

fn slider(ui: &mut Ui, mut value: f64, min: f64, max: f64, whole: bool) -> Option<f64> {
    let decimals = if whole { 0 } else { 3 };
    let mut changed = false;
    // A seed is a name, not an amount.
    if max < f64::from(u32::MAX) {
        ui.spacing_mut().slider_width = ui.available_width() - NUMBER_WIDTH - 5.0;
        let slider = Slider::new(&mut value, min..=max)
            .logarithmic(min >= 0.0 && max > WIDE_RANGE)
            .smallest_positive(if whole { 1.0 } else { 0.1 })
            .clamping(SliderClamping::Never)
            .max_decimals(decimals)
            .show_value(false);
        changed = ui.add(slider).changed();
    }
    let speed = if whole { 0.1 } else { 0.002 * value.abs().max(1.0) };
    let number = DragValue::new(&mut value).speed(speed).update_while_editing(false);
    let number = number.custom_formatter(|x, _| if whole { format!("{x:.0}") } else { brief(x) });
    ui.spacing_mut().button_padding.x = 2.0;
    changed |= ui.add_sized([ui.available_width(), 18.0], number).changed();
    changed.then(|| if whole { value.round() } else { value }.clamp(min, max))
}

/// About four figures, with no zeros at the end.
fn brief(x: f64) -> String {
    let step = if x.abs() < 10.0 { 1e3 } else { 1e1 };
    ((x * step).round() / step).to_string()
}

/// A field that gives its text when Enter is pressed.
fn typed_path(ui: &mut Ui, hint: &str) -> Option<String> {
    let id = ui.next_auto_id().with("text");
    let mut text: String = ui.data_mut(|data| data.remove_temp(id)).unwrap_or_default();
    let field = egui::TextEdit::singleline(&mut text).hint_text(hint);
    let field = ui.add_sized([ui.available_width(), 18.0], field);
    if field.on_hover_text("Type a file's path, then Enter").lost_focus() {
        return Some(text)
            .filter(|text| !text.is_empty() && ui.input(|i| i.key_pressed(egui::Key::Enter)));
    }
    ui.data_mut(|data| data.insert_temp(id, text));
    None
}
