//! The panel beside the picture.

use egui::{Button, ComboBox, Frame, Margin, Panel, RichText, ScrollArea, Slider, Ui};

use super::style::{self, button_row, icon_button};
use super::{GuiFrame, short_name};
use crate::demo::Stack;
use crate::demo::controls::{Request, View};
use crate::demo::files::Purpose;
use crate::media::preset::BUILT_IN;
use crate::{Chain, Effect, Engine, limits};

pub(super) const WIDTH: f32 = 320.0;

impl GuiFrame<'_> {
    pub(super) fn panel(&mut self, ui: &mut Ui) {
        let frame = Frame::new().inner_margin(Margin::symmetric(10, 8));
        Panel::top("top").frame(frame).resizable(false).show(ui, |ui| {
            self.views(ui);
            self.lesson_buttons(ui);
            // A lesson's effect does not follow the sun, so it moves only the sky.
            if self.controls.stack.lesson().is_none() || self.controls.view == View::Scene {
                self.sun(ui);
            }
            ui.horizontal(|ui| self.chain_menus(ui));
        });
        Panel::bottom("files").frame(frame).resizable(false).show(ui, |ui| {
            self.files(ui);
            self.status(ui);
        });
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            frame.show(ui, |ui| self.effects(ui));
        });
    }

    fn views(&mut self, ui: &mut Ui) {
        let controls = &mut *self.controls;
        let buttons = [
            ("Scene", "The billboard in a city square (V)", controls.view == View::Scene),
            ("Flat", "The picture itself (V)", controls.view == View::Flat),
            ("Split", "Before and after (B)", controls.split.is_some()),
            ("Passes", "What each FBO holds (P)", controls.shown.passes),
            ("GLSL", "The shader's source (G)", controls.shown.source),
        ];
        match button_row(ui, &buttons) {
            Some(0) => controls.set_view(View::Scene),
            Some(1) => controls.set_view(View::Flat),
            Some(2) => controls.toggle_split(),
            Some(3) => self.toggle_passes(),
            Some(_) => controls.shown.source ^= true,
            None => {}
        }
    }

    fn sun(&mut self, ui: &mut Ui) {
        ui.horizontal(|ui| {
            let help = "Moves the sky, and luminanceBoost and bloom unless you have set them (N)";
            let mut night = self.controls.night;
            if ui.add_sized([52.0, 21.0], Button::new("Day")).on_hover_text(help).clicked() {
                self.controls.heading_for = Some(0.0);
            }
            ui.spacing_mut().slider_width = ui.available_width() - 57.0;
            if ui
                .add(Slider::new(&mut night, 0.0..=1.0).show_value(false).smart_aim(false))
                .changed()
            {
                self.controls.heading_for = None;
                self.controls.set_night(night);
            }
            if ui.add_sized([52.0, 21.0], Button::new("Night")).on_hover_text(help).clicked() {
                self.controls.heading_for = Some(1.0);
            }
        });
    }

    fn chain_menus(&mut self, ui: &mut Ui) {
        let menu = |name| {
            ComboBox::from_id_salt(name).selected_text(name).width(126.0).height(f32::INFINITY)
        };
        let entry = |ui: &mut Ui, name: &str, help: &str| {
            ui.selectable_label(false, name).on_hover_text(help).clicked()
        };
        menu("Load a preset").show_ui(ui, |ui| {
            for preset in BUILT_IN.iter().filter(|it| entry(ui, it.name, it.summary())) {
                match Chain::preset(preset.name) {
                    Ok(it) => self.controls.load(Stack::from(it.clone()).based_on(&it).adaptive()),
                    Err(error) => self.notices.failure = Some(error),
                }
            }
        });
        ui.add_enabled_ui(self.controls.stack.layers.len() < limits::CHAIN_LENGTH, |ui| {
            menu("Add an effect").show_ui(ui, |ui| {
                for effect in
                    Effect::all().into_iter().filter(|it| entry(ui, it.name(), it.summary()))
                {
                    self.controls.add(effect, self.facts.picture);
                }
            });
        });
        for (by, icon, help) in
            [(-1, style::BACK, "Undo (Ctrl Z)"), (1, style::FORTH, "Redo (Ctrl Y)")]
        {
            if icon_button(ui, icon, self.controls.history.can_step(by), help) {
                self.controls.step_history(by, self.facts.picture);
            }
        }
    }

    fn files(&mut self, ui: &mut Ui) {
        let loaded = [
            (self.facts.input, "Picture", "Back to the built-in poster", Request::ShowPoster),
            (self.facts.screenshot, "Screenshot", "Stop comparing", Request::DropScreenshot),
        ];
        for (path, what, help, request) in loaded {
            let Some(path) = path else { continue };
            ui.horizontal(|ui| {
                if icon_button(ui, style::CROSS, true, help) {
                    self.requests.push(request);
                }
                ui.weak(what);
                ui.add(egui::Label::new(short_name(path)).truncate());
            });
        }
        if self.facts.has_settings
            && ui.button("Use the screenshot's settings").on_hover_text("Shift L").clicked()
        {
            self.requests.push(Request::TakeScreenshotsSettings);
        }
        let buttons = [
            ("Open…", "A picture, video, ramp, LUT or preset (O)", false),
            ("Compare…", "A screenshot, for the left side of the split", false),
        ];
        if let Some(index) = button_row(ui, &buttons) {
            self.ask_for_file(ui, [Purpose::Any, Purpose::Screenshot][index]);
        }
        let buttons = [
            ("Save PNG", "To a new file in the working folder (S)", false),
            ("Save preset", "To a new file in the working folder (Shift S)", false),
            ("Copy command", "The render command that gives this picture (C)", false),
        ];
        let requests = [Request::SavePicture, Request::SavePreset, Request::CopyCommand];
        self.requests.extend(button_row(ui, &buttons).map(|index| requests[index].clone()));
    }

    fn engines(&mut self, ui: &mut Ui) {
        let chosen = self.controls.engine;
        let auto = format!(
            "In the scene, the tutorial's wall and the fast bloom. Flat, the {} engine",
            self.controls.usual_engine.name()
        );
        for (engine, help) in [
            (None, &*auto),
            (Some(Engine::Reference), "The tutorials' shaders (E)"),
            (Some(Engine::Fast), "The same picture for less work (E)"),
        ] {
            let button = Button::selectable(engine == chosen, engine.map_or("auto", Engine::name));
            if ui.add(button).on_hover_text(help).clicked() {
                self.controls.set_engine(engine);
            }
        }
    }

    fn status(&mut self, ui: &mut Ui) {
        ui.horizontal(|ui| {
            if !self.controls.is_engine_fixed() {
                self.engines(ui);
            }
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                ui.toggle_value(&mut self.controls.shown.keys, "Keys").on_hover_text("H");
                let moves = self.facts.moves || self.controls.walking;
                if moves || self.controls.stack.lesson().is_none() {
                    ui.toggle_value(&mut self.controls.paused, "Pause").on_hover_text("Space");
                }
            });
        });
        ui.horizontal(|ui| {
            if let Some(time) = self.facts.frame_time {
                let time = RichText::new(format!("{:.1} ms", time.as_secs_f64() * 1e3));
                ui.label(time.small().color(style::AMBER))
                    .on_hover_text("The time that a frame took to draw");
            }
            let driver = RichText::new(self.facts.driver);
            ui.add(egui::Label::new(driver.small().weak()).truncate());
        });
    }
}
