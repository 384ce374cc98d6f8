//! Asking for a file: the system's dialog where there is one, and a field for its path.

use std::path::Path;

use egui::{Id, Key, Rect, TextEdit, Ui, vec2};

use super::style::{self, glass, icon_button};
use super::{GuiFrame, pane};
use crate::demo::controls::{Prompt, Request};
use crate::demo::files::Purpose;
use crate::media::setting;

const WIDEST: f32 = 460.0;

fn field_id() -> Id {
    Id::unique("path")
}

impl GuiFrame<'_> {
    pub(super) fn ask_for_file(&mut self, ui: &Ui, purpose: Purpose) {
        self.controls.prompt = Some(Prompt { purpose, text: String::new() });
        self.requests.push(Request::Browse(purpose));
        ui.memory_mut(|memory| memory.request_focus(field_id()));
    }

    /// Once it has closed they are free at once, and not a frame later.
    pub(super) fn prompt_takes_keys(&mut self, ui: &Ui) -> bool {
        let is_open = self.controls.prompt.is_some();
        if !is_open {
            ui.memory_mut(|memory| memory.surrender_focus(field_id()));
        } else if ui.input(|input| input.key_pressed(Key::Escape)) {
            (self.controls.prompt, self.notices.failure) = (None, None);
        }
        is_open
    }

    /// Returns what is left of the view.
    pub(super) fn prompt(&mut self, ui: &mut Ui, view: Rect) -> Rect {
        let Some(Prompt { purpose, text }) = &mut self.controls.prompt else { return view };
        let margin = ((view.width() - WIDEST) / 2.0).max(10.0);
        let room = Rect::from_min_size(
            view.min + vec2(margin, 10.0),
            vec2((view.width() - 2.0 * margin).max(80.0), 80.0),
        );
        let (mut entered, mut closed) = (false, false);
        let card = glass().show(&mut pane(ui, "prompt", room), |ui| {
            egui::Sides::new().show(
                ui,
                |ui| ui.colored_label(style::AMBER, purpose.title()),
                |ui| closed = icon_button(ui, style::CROSS, true, "Close (Esc)"),
            );
            // It keeps the focus, so that a path that is refused can be put right.
            let field = TextEdit::singleline(text).id(field_id()).return_key(None);
            let field = field.hint_text("Type a path and Enter, or drop a file");
            let field = ui.add(field.desired_width(f32::INFINITY));
            entered = field.has_focus() && ui.input(|input| input.key_pressed(Key::Enter));
            if ui.memory(|memory| memory.focused().is_none()) {
                field.request_focus();
            }
        });

        // File managers put quotes round the paths that they copy.
        let typed = text.trim().trim_matches(['"', '\'']);
        if entered && !typed.is_empty() {
            self.requests.push(Request::Open(setting::file(typed, Path::new("")), *purpose));
        } else if entered || closed {
            self.controls.prompt = None;
        }
        view.with_min_y(card.response.rect.bottom())
    }
}
