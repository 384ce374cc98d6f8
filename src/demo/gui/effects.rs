//! A card for each effect: the wall's, and then the camera's.

use egui::{Align, RichText, Ui};

use super::style::{self, icon_button};
use super::{GuiFrame, curves, graph, levels};
use crate::demo::controls::View;
use crate::demo::histogram::Subject;
use crate::effect::{BrightnessContrast, Curves};
use crate::{Effect, Result};

enum Edit {
    SwapWithNext(usize),
    Remove(usize),
}

impl GuiFrame<'_> {
    pub(super) fn effects(&mut self, ui: &mut Ui) {
        let (mut edit, stack) = (None, &self.controls.stack);
        let (camera, count) = (stack.camera_start(), stack.layers.len());
        if let Some(lesson) = stack.lesson() {
            if self.controls.reveal.take().is_some() {
                ui.scroll_to_cursor(Some(Align::Center));
            }
            section(ui, &lesson.title.to_uppercase(), "One effect, and nothing else");
            self.card(ui, 0, &mut edit);
            self.lesson_notes(ui, lesson);
        } else {
            if camera > 0 {
                section(ui, "THE WALL", "These make what the LEDs show");
            }
            (0..camera).for_each(|index| self.card(ui, index, &mut edit));
            let help = "These act on the finished picture: in the scene, on all of it";
            section(ui, "THE CAMERA", help);
            (camera..count).for_each(|index| self.card(ui, index, &mut edit));
        }
        let layers = &mut self.controls.stack.layers;
        match edit {
            Some(Edit::SwapWithNext(index)) => layers.swap(index, index + 1),
            Some(Edit::Remove(index)) => drop(layers.remove(index)),
            None if layers.is_empty() => drop(ui.weak("No effects: the picture is as it came.")),
            None => {}
        }
    }

    fn card(&mut self, ui: &mut Ui, index: usize, edit: &mut Option<Edit>) {
        let card = ui.push_id(index, |ui| {
            style::card().show(ui, |ui| {
                ui.horizontal(|ui| self.heading(ui, index, edit));
                if self.controls.stack.layers[index].on {
                    self.graph(ui, index);
                    self.parameters(ui, index);
                }
            })
        });
        ui.add_space(2.0);
        if self.controls.reveal.take_if(|wanted| *wanted == index).is_some() {
            // Of a card that is too tall, the top is what counts.
            let rect = card.response.rect.expand(6.0);
            let is_tall = rect.height() > ui.clip_rect().height();
            ui.scroll_to_rect(rect, is_tall.then_some(Align::Min));
        }
    }

    fn heading(&mut self, ui: &mut Ui, index: usize, edit: &mut Option<Edit>) {
        let count = self.controls.stack.layers.len();
        let is_lesson = self.controls.stack.lesson().is_some();
        let layer = &mut self.controls.stack.layers[index];
        let color = if layer.on { style::AMBER } else { style::FAINT };
        let name = RichText::new(layer.effect.name()).size(14.0).color(color);
        ui.checkbox(&mut layer.on, name).on_hover_text(layer.effect.summary());
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
            if icon_button(ui, style::CROSS, true, "Remove") {
                *edit = Some(Edit::Remove(index));
            }
            if is_lesson {
                return;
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
        let stack = &self.controls.stack;
        let in_scene = self.controls.view == View::Scene && index >= stack.camera_start();
        let first = if in_scene { stack.camera_start() } else { 0 };
        let subject = Subject { in_scene, chain: stack.chain_of(first..index) };
        let histogram = self.facts.histograms.iter().find(|known| known.subject == subject);

        let top = ui.cursor().top();
        let edited = match &stack.layers[index].effect {
            Effect::Levels(old) => levels::editor(ui, old, histogram).map(|new| Ok(new.into())),
            Effect::Curves(old) => curves::editor(ui, &old.ramp, histogram)
                .map(|ramp| Ok(Curves::default().ramp(ramp?).into())),
            &Effect::BrightnessContrast(BrightnessContrast { brightness, contrast }) => {
                let graph = graph::Graph::new(ui, 72.0, histogram);
                graph.plot(style::AMBER, |input| (input - 0.5) * contrast + 0.5 + brightness);
                None
            }
            _ => return,
        };
        if ui.is_rect_visible(ui.min_rect().with_min_y(top)) {
            self.histograms.push(subject);
        }
        if let Some(effect) = edited {
            self.replace(index, effect);
        }
    }

    /// Leaves the layer as it was if the new effect breaks a rule between its parameters.
    pub(super) fn replace(&mut self, index: usize, effect: Result<Effect>) {
        let checked = effect.and_then(|effect| effect.check().map(|()| effect));
        let layer = &mut self.controls.stack.layers[index];
        self.notices.failure = checked.map(|effect| layer.effect = effect).err();
    }
}

/// A small heading, with a rule to the panel's edge.
fn section(ui: &mut Ui, title: &str, help: &str) {
    let label = ui.label(RichText::new(title).small().weak()).on_hover_text(help).rect;
    let rule = egui::Stroke::new(1.0, style::FAINT.gamma_multiply(0.5));
    ui.painter().hline(label.right() + 6.0..=ui.max_rect().right(), label.center().y, rule);
}
