//! The lessons' part of the panel: their buttons, and the notes under a lesson's effect.

use egui::Ui;

use super::GuiFrame;
use super::graph::Graph;
use super::style::{self, button_row};
use crate::demo::lessons::{LESSONS, Lesson};

impl GuiFrame<'_> {
    pub(super) fn lesson_buttons(&mut self, ui: &mut Ui) {
        for row in LESSONS.chunk_by(|a, b| a.is_the_blogs() == b.is_the_blogs()) {
            let running = self.controls.stack.lesson();
            let buttons = row.iter().map(|lesson| {
                (format!("{} {}", lesson.key, lesson.name), lesson.title, running == Some(lesson))
            });
            if let Some(index) = button_row(ui, &buttons.collect::<Vec<_>>()) {
                self.controls.start_lesson(&row[index], self.facts.picture);
            }
        }
    }

    pub(super) fn lesson_notes(&mut self, ui: &mut Ui, lesson: &Lesson) {
        style::card().show(ui, |ui| {
            ui.label(lesson.text);
            for (name, shades) in self.facts.shades.iter().flat_map(|shades| &shades.rows) {
                let plural = if shades.len() == 1 { "" } else { "s" };
                ui.weak(format!("{} shade{plural} of {name}", shades.len()));
                Graph::swatches(ui, 20.0, shades);
            }
            let back = [("Back to your effects", "Ends the lesson. So does undo", false)];
            if button_row(ui, &back).is_some() {
                self.controls.end_lesson(self.facts.picture);
            }
        });
    }
}
