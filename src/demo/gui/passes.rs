//! The pass viewer: a button for each pass, with the FBOs that it reads and writes, and the pixel
//! under the pointer.

use egui::text::LayoutJob;
use egui::{Button, Color32, FontId, RichText, Sense, TextFormat, TextWrapMode, Ui, vec2};

use super::GuiFrame;
use super::style::{self, glass};
use crate::demo::viewport::{PassInfo, Pixel};

impl GuiFrame<'_> {
    pub(super) fn passes(&mut self, ui: &mut Ui) {
        let passes = self.facts.passes;
        let shown = self.controls.pass.unwrap_or(passes.len().saturating_sub(1));
        glass().inner_margin(5).show(ui, |ui| {
            ui.horizontal_wrapped(|ui| {
                for (index, pass) in passes.iter().enumerate() {
                    let button = Button::new(caption(index, pass));
                    let button = button.selected(index == shown).wrap_mode(TextWrapMode::Extend);
                    let help = |ui: &mut Ui| drop(ui.label(pass.code().path.display().to_string()));
                    if ui.add(button).on_hover_ui(help).clicked() {
                        self.select_pass(index);
                    }
                }
            });
            ui.horizontal(|ui| {
                if let Some(PassInfo { writes, size, .. }) = passes.get(shown) {
                    ui.colored_label(color_of(writes), format!("{writes}, {size}"));
                }
                readout(ui, self.facts.pixel);
            });
        });
    }

    /// The last pass is the result, which is where the round begins and ends.
    pub(super) fn step_pass(&mut self, forward: bool) {
        let count = self.facts.passes.len().max(1);
        let now = self.controls.pass.unwrap_or(count - 1);
        self.select_pass((now + if forward { 1 } else { count - 1 }) % count);
        self.controls.shown.passes = true;
    }

    pub(super) fn select_pass(&mut self, index: usize) {
        self.controls.pass = Some(index).filter(|index| index + 1 < self.facts.passes.len());
    }

    pub(super) fn toggle_passes(&mut self) {
        self.controls.shown.passes ^= true;
        self.controls.pass = None;
    }
}

fn color_of(fbo: &str) -> Color32 {
    match fbo.split(' ').next() {
        Some("ping") => Color32::from_rgb(90, 225, 255),
        Some("pong") => Color32::from_rgb(255, 150, 225),
        _ => style::TEXT,
    }
}

/// Its number and label, over a line such as "scene + ping → result".
fn caption(index: usize, pass: &PassInfo) -> LayoutJob {
    let title = format!("{}  {}\n", index + 1, pass.label);
    let title_format = TextFormat::simple(FontId::proportional(12.5), Color32::WHITE);
    let mut job = LayoutJob::single_section(title, title_format);
    let reads = pass.reads.iter().flat_map(|fbo| [" + ", fbo]).skip(1);
    for word in reads.chain([" → ", &pass.writes]) {
        job.append(word, 0.0, TextFormat::simple(FontId::monospace(11.0), color_of(word)));
    }
    job
}

fn readout(ui: &mut Ui, pixel: Option<Pixel>) {
    let Some(Pixel { at: [x, y], color: [r, g, b, a] }) = pixel else {
        ui.weak("Point at a pixel to read it");
        return;
    };
    let (swatch, _) = ui.allocate_exact_size(vec2(22.0, 14.0), Sense::hover());
    ui.painter().rect_filled(swatch, 2.0, Color32::from_rgb(r, g, b));
    let text = format!("R {r:<3} G {g:<3} B {b:<3} A {a:<3} at {x},{y}");
    ui.add(egui::Label::new(RichText::new(text).monospace()).extend());
}
