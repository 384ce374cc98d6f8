//! What floats over the picture: news, errors, the passes, a variable's range and the key help.

use egui::{Align2, Area, Color32, Id, Rect, RichText, Ui, vec2};

use super::style::{self, glass};
use super::{GuiFrame, keys, source};

/// Between an overlay and the view's edge.
const MARGIN: f32 = 10.0;

/// Shows `content` in a corner of `room`, or at the middle of a side. Returns where it went.
fn float(ui: &Ui, name: &str, room: Rect, corner: Align2, content: impl FnOnce(&mut Ui)) -> Rect {
    let area = Area::new(Id::unique(name)).fixed_pos(corner.pos_in_rect(&room)).pivot(corner);
    let order = if name == "keys" { egui::Order::Foreground } else { egui::Order::Middle };
    let shown = area.order(order).fade_in(false).constrain(false).show(ui, |ui| {
        ui.set_max_size(room.size().max(vec2(40.0, 40.0)));
        content(ui);
    });
    shown.response.rect
}

impl GuiFrame<'_> {
    pub(super) fn overlays(&mut self, ui: &Ui, view: Rect) {
        // A pass can vanish with its effect. The list is empty before the first frame.
        if let Some(pass) = self.controls.pass.filter(|_| !self.facts.passes.is_empty()) {
            self.select_pass(pass);
        }
        let mut room = view.shrink(MARGIN);
        if self.controls.shown.passes {
            let used = float(ui, "passes", room, Align2::LEFT_BOTTOM, |ui| self.passes(ui));
            room.max.y = used.top() - MARGIN / 2.0;
        }
        if self.notices.errors().next().is_some() {
            let used = float(ui, "errors", room, Align2::LEFT_BOTTOM, |ui| self.errors(ui));
            room.max.y = used.top() - MARGIN / 2.0;
        }
        let answer =
            self.facts.answer.and_then(Result::ok).filter(|_| self.spot.variable.is_some());
        if let Some(painted) = answer.and_then(|answer| answer.painted.as_ref()) {
            let legend = |ui: &mut Ui| drop(glass().show(ui, |ui| source::legend(ui, painted)));
            room.min.y =
                float(ui, "legend", room, Align2::LEFT_TOP, legend).bottom() + MARGIN / 2.0;
        }
        let news = self.news(ui);
        if !news.is_empty() {
            float(ui, "news", room, Align2::LEFT_TOP, |ui| {
                let text = RichText::new(news.join("\n")).color(style::AMBER);
                glass().inner_margin(vec2(9.0, 5.0)).show(ui, |ui| ui.label(text));
            });
        }
        if self.controls.shown.keys {
            float(
                ui,
                "keys",
                ui.max_rect().with_max_x(view.right()).shrink(MARGIN),
                Align2::CENTER_CENTER,
                key_help,
            );
        }
    }

    fn news(&self, ui: &Ui) -> Vec<&str> {
        if ui.input(|input| !input.raw.hovered_files.is_empty()) {
            return vec!["Drop it to open it"];
        }
        let news = self.notices.news().filter(|_| self.controls.shown.panel);
        news.inspect(|(_, left)| ui.request_repaint_after(*left)).map(|(line, _)| line).collect()
    }

    fn errors(&mut self, ui: &mut Ui) {
        let shaders = self.notices.broken_shaders.len();
        let card = glass().fill(style::ALARM).show(ui, |ui| {
            for (index, error) in self.notices.errors().enumerate() {
                // A driver's log can fill a page. All of it is on the terminal.
                let text = error.to_string().lines().take(4).collect::<Vec<_>>().join("\n");
                ui.label(RichText::new(text).monospace().color(Color32::WHITE));
                if index + 1 == shaders {
                    ui.label("The last good shader keeps running. G shows the line.");
                }
            }
        });
        if card.response.interact(egui::Sense::CLICK).clicked() {
            self.notices.failure = None;
        }
    }
}

fn key_help(ui: &mut Ui) {
    glass().inner_margin(16).show(ui, |ui| {
        egui::ScrollArea::vertical().show(ui, |ui| {
            egui::Grid::new("keys").spacing([18.0, 3.0]).show(ui, |ui| {
                for (keys, effect) in keys::HELP {
                    ui.label(RichText::new(keys).monospace().color(style::AMBER));
                    ui.label(effect);
                    ui.end_row();
                }
            });
        });
    });
}
