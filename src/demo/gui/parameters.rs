//! A row for each parameter of an effect, made from its table.

use std::ops::RangeInclusive;

use egui::{Button, ComboBox, DragValue, Response, Slider, SliderClamping, Ui};

use super::style::{self, icon_button};
use super::{GuiFrame, short_name};
use crate::demo::files::Purpose;
use crate::effect::{Kind, Origin, Param, Ramp, Value};
use crate::{Effect, Result, Size};

pub(super) const NAME_WIDTH: f32 = 102.0;
const NUMBER_WIDTH: f32 = 46.0;
const RESET_WIDTH: f32 = 21.0;

/// A slider is logarithmic if its range goes beyond this.
const WIDE_RANGE: f64 = 4.0;

pub(super) const FROM_A_FILE: &str = "From a file…";

enum Answer {
    Value(Result<Value>),
    AskForFile,
}

impl GuiFrame<'_> {
    pub(super) fn parameters(&mut self, ui: &mut Ui, index: usize) {
        let effect = self.controls.stack.layers[index].effect.clone();
        let is_lesson = self.controls.stack.lesson().is_some_and(|it| it.has_tutorial());
        for ((param, value), (_, default)) in effect.settings().zip(effect.defaults().settings()) {
            // The tutorial has no such uniform.
            if is_lesson && param.name == "columns" && value == default {
                continue;
            }
            let overrider = effect.overrider_of(param.name);
            let row = ui.add_enabled_ui(overrider.is_none(), |ui| {
                ui.horizontal(|ui| row(ui, &effect, param, [value, default], self.facts.picture))
            });
            if let Some(other) = overrider {
                let help = format!("{other} takes its place. Reset that to use this");
                row.response.on_hover_text(&help).on_disabled_hover_text(&help);
            }
            match row.inner.inner {
                Some(Answer::Value(value)) => {
                    let mut changed = effect.clone();
                    let set = value.and_then(|value| changed.set(param.name, value));
                    self.replace(index, set.map(|()| changed));
                }
                Some(Answer::AskForFile) => {
                    self.ask_for_file(ui, Purpose::Parameter(index, param.name))
                }
                None => {}
            }
        }
        self.own_uniforms(ui, effect.name());
    }
}

fn row(
    ui: &mut Ui,
    effect: &Effect,
    param: &Param,
    [value, default]: [Value; 2],
    picture: Size,
) -> Option<Answer> {
    style::label_column(ui, NAME_WIDTH, param.name).on_hover_ui(|ui| {
        ui.label(param.help);
        ui.weak(format!("{}: {}. Default {default}.", param.name, param.kind));
    });
    let longer = picture.width.max(picture.height) as f32 / 1024.0;
    let stretch = if effect.is_length(param.name) { longer.max(0.125) } else { 1.0 };
    let usual =
        param.usual.as_ref().map(|it| f64::from(*it.start())..=f64::from(it.end() * stretch));
    let (edited, reset) = with_reset(ui, value != default, "Back to the default", |ui| {
        editor(ui, param, &value, usual)
    });
    if reset { Some(Answer::Value(Ok(default))) } else { edited }
}

/// Fills the rest of a row with an `editor` and a reset button. Says too whether that was clicked.
pub(super) fn with_reset<T>(
    ui: &mut Ui,
    is_changed: bool,
    help: &str,
    editor: impl FnOnce(&mut Ui) -> T,
) -> (T, bool) {
    let width = ui.available_width() - RESET_WIDTH;
    let edited = ui.scope(|ui| {
        ui.set_width(width);
        editor(ui)
    });
    (edited.inner, icon_button(ui, style::BACK, is_changed, help))
}

pub(super) fn file_button(ui: &mut Ui, name: &str) -> Response {
    ui.add_sized([ui.available_width(), 18.0], Button::new(name).truncate())
}

/// The widget for a parameter.
fn editor(
    ui: &mut Ui,
    param: &Param,
    value: &Value,
    usual: Option<RangeInclusive<f64>>,
) -> Option<Answer> {
    let name = match value.origin() {
        Some(Origin::File(path)) => short_name(path),
        Some(Origin::Text(text)) if text.contains('/') => "(your points)".into(),
        _ => value.to_string(),
    };
    let new = match (param.kind, value) {
        (Kind::Int(min, max), &Value::Int(n)) => {
            Value::Int(number(ui, n.into(), min.into()..=max.into(), usual, true)? as u32)
        }
        (Kind::Float(min, max), &Value::Float(x)) => {
            Value::Float(number(ui, x.into(), min.into()..=max.into(), usual, false)? as f32)
        }
        (Kind::Choice(words), _) => Value::Choice(menu(ui, param, words.iter().copied(), &name)?),
        (_, &Value::Color(mut color)) => {
            ui.spacing_mut().interact_size.x = ui.available_width();
            ui.color_edit_button_srgb(&mut color).changed().then_some(Value::Color(color))?
        }
        (Kind::Ramp, _) => {
            return Some(
                match menu(ui, param, Ramp::built_in_names().chain([FROM_A_FILE]), &name)? {
                    FROM_A_FILE => Answer::AskForFile,
                    name => Answer::Value(Ramp::named(name).map(Value::Ramp)),
                },
            );
        }
        _ => {
            let button = file_button(ui, &name).on_hover_text(FROM_A_FILE);
            return button.clicked().then_some(Answer::AskForFile);
        }
    };
    Some(Answer::Value(Ok(new)))
}

fn menu<'a>(
    ui: &mut Ui,
    param: &Param,
    words: impl Iterator<Item = &'a str>,
    now: &str,
) -> Option<&'a str> {
    let menu = ComboBox::from_id_salt(param.name).selected_text(now).truncate();
    let menu = menu.width(ui.available_width()).height(f32::INFINITY);
    let pick = |ui: &mut Ui| {
        words.fold(None, |picked, word| {
            ui.selectable_label(word == now, word).clicked().then_some(word).or(picked)
        })
    };
    menu.show_ui(ui, pick).inner?
}

/// The slider spans what is `usual`. A number that is typed can be any that is `legal`.
pub(super) fn number(
    ui: &mut Ui,
    mut value: f64,
    legal: RangeInclusive<f64>,
    usual: Option<RangeInclusive<f64>>,
    whole: bool,
) -> Option<f64> {
    let (span, mut changed) = (usual.unwrap_or(legal.clone()), false);
    // A seed is a name, not an amount.
    if *span.end() < 1e5 {
        ui.spacing_mut().slider_width = ui.available_width() - NUMBER_WIDTH - 5.0;
        let slider = Slider::new(&mut value, span.clone())
            .logarithmic(*span.start() >= 0.0 && *span.end() > WIDE_RANGE)
            .smallest_positive(if whole { 1.0 } else { 0.1 })
            .clamping(SliderClamping::Never)
            .max_decimals(if whole { 0 } else { 3 })
            .show_value(false);
        changed = ui.add(slider).changed();
    }
    let speed = if whole { 0.1 } else { 0.002 * value.abs().max(1.0) };
    let number = DragValue::new(&mut value).speed(speed).update_while_editing(false);
    let number = number.custom_formatter(|x, _| if whole { format!("{x:.0}") } else { brief(x) });
    ui.spacing_mut().button_padding.x = 2.0;
    changed |= ui.add_sized([ui.available_width(), 18.0], number).changed();
    changed.then(|| if whole { value.round() } else { value }.clamp(*legal.start(), *legal.end()))
}

/// About four figures, with no zeros at the end.
fn brief(x: f64) -> String {
    let step = if x.abs() < 10.0 { 1e3 } else { 1e1 };
    ((x * step).round() / step).to_string()
}
