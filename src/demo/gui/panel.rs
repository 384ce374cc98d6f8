//! The panel beside the picture.

use clap::ValueEnum;
use egui::{ComboBox, Frame, Id, Key, Margin, Panel, RichText, ScrollArea, Slider, Ui};

use super::style::{self, button_row, icon_button};
use super::{GuiFrame, short_name};
use crate::demo::controls::{Request, View};
use crate::demo::files::Role;
use crate::media::preset::BUILT_IN;
use crate::{Chain, Effect, Engine, limits};

pub(super) const WIDTH: f32 = 320.0;

const ROLES: [(Option<Role>, &str); 5] = [
    (None, "detected"),
    (Some(Role::Picture), "picture"),
    (Some(Role::Ramp), "ramp"),
    (Some(Role::Preset), "preset"),
    (Some(Role::Screenshot), "screenshot"),
];

fn path_id() -> Id {
    Id::unique("path")
}

impl GuiFrame<'_> {
    pub(super) fn start_typing_a_path(&mut self, ui: &Ui) {
        ui.memory_mut(|memory| memory.request_focus(path_id()));
        (self.controls.shown.panel, self.focus_path) = (true, true);
    }

    pub(super) fn panel(&mut self, ui: &mut Ui) {
        let frame = Frame::new().inner_margin(Margin::symmetric(10, 8));
        Panel::top("views").frame(frame).resizable(false).show(ui, |ui| self.views(ui));
        Panel::bottom("files").frame(frame).resizable(false).show(ui, |ui| {
            self.files(ui);
            self.status(ui);
        });
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            frame.show(ui, |ui| {
                self.chain_menus(ui);
                self.effects(ui);
            });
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

        let wall = self.controls.stack.wall().map(Effect::name);
        let parts = [
            ("1 Cells", "Tutorial part I", wall == Some("billboard1")),
            ("2 Dots", "Tutorial part II", wall == Some("billboard2")),
            ("3 Steps", "Tutorial part III", wall == Some("billboard3")),
            ("4 Faults", "Tutorial part IV", wall == Some("billboard4")),
        ];
        if let Some(index) = button_row(ui, &parts) {
            self.show_part(index + 1);
        }

        ui.horizontal(|ui| {
            let help = "Moves the sky, luminanceBoost and bloom (N)";
            let mut night = self.controls.night;
            if ui.add_sized([52.0, 21.0], egui::Button::new("Day")).on_hover_text(help).clicked() {
                self.controls.heading_for = Some(0.0);
            }
            ui.spacing_mut().slider_width = ui.available_width() - 57.0;
            if ui
                .add(Slider::new(&mut night, 0.0..=1.0).show_value(false).smart_aim(false))
                .changed()
            {
                self.controls.heading_for = None;
                self.notices.failure = self.controls.set_night(night).err();
            }
            if ui.add_sized([52.0, 21.0], egui::Button::new("Night")).on_hover_text(help).clicked()
            {
                self.controls.heading_for = Some(1.0);
            }
        });
    }

    fn chain_menus(&mut self, ui: &mut Ui) {
        let menu = |name| {
            ComboBox::from_id_salt(name).selected_text(name).width(147.0).height(f32::INFINITY)
        };
        ui.horizontal(|ui| {
            menu("Load a preset").show_ui(ui, |ui| {
                for preset in BUILT_IN {
                    if ui
                        .selectable_label(false, preset.name)
                        .on_hover_text(preset.summary())
                        .clicked()
                    {
                        match Chain::preset(preset.name) {
                            Ok(chain) => self.controls.load(chain),
                            Err(error) => self.notices.failure = Some(error),
                        }
                    }
                }
            });
            if self.controls.stack.layers.len() >= limits::CHAIN_LENGTH {
                ui.disable();
            }
            menu("Add an effect").show_ui(ui, |ui| {
                for effect in Effect::all() {
                    if ui
                        .selectable_label(false, effect.name())
                        .on_hover_text(effect.summary())
                        .clicked()
                    {
                        self.controls.stack.push(effect);
                    }
                }
            });
        });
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
        ui.horizontal(|ui| self.path_field(ui));
        let buttons = [
            ("Save PNG", "To a new file in the working folder (S)", false),
            ("Save preset", "To a new file in the working folder (Shift S)", false),
            ("Copy command", "The render command that gives this picture (C)", false),
        ];
        let requests = [Request::SavePicture, Request::SavePreset, Request::CopyCommand];
        self.requests.extend(button_row(ui, &buttons).map(|index| requests[index].clone()));
    }

    fn path_field(&mut self, ui: &mut Ui) {
        let field =
            egui::TextEdit::singleline(self.path).hint_text("Drop a file, or type its path");
        let field = ui.add_sized([183.0, 20.0], field.id(path_id()));
        let had_focus = field.lost_focus() || std::mem::take(&mut self.focus_path);
        if had_focus && ui.input(|input| input.key_pressed(Key::Enter)) {
            // File managers put quotes round the paths that they copy.
            let text = std::mem::take(self.path);
            let path = text.trim().trim_matches(['"', '\'']);
            self.requests.extend((!path.is_empty()).then(|| Request::Open(path.into())));
        }
        let role = &mut self.controls.role;
        let chosen = ROLES.iter().find(|(known, _)| known == role).map_or("", |(_, name)| name);
        let menu = ComboBox::from_id_salt("role").selected_text(format!("as {chosen}"));
        let menu = menu.width(ui.available_width()).truncate().show_ui(ui, |ui| {
            for (value, name) in ROLES {
                ui.selectable_value(role, value, name);
            }
        });
        menu.response.on_hover_text("What the next file is for. A screenshot goes into the split.");
    }

    fn status(&mut self, ui: &mut Ui) {
        ui.horizontal(|ui| {
            for &engine in Engine::value_variants() {
                let button = ui.selectable_label(engine == self.controls.engine, engine.name());
                if button.on_hover_text("The engine (E)").clicked() {
                    self.controls.set_engine(engine);
                }
            }
            if let Some(time) = self.facts.frame_time {
                let time = RichText::new(format!("{:.1} ms", time.as_secs_f64() * 1e3));
                ui.label(time.color(style::AMBER))
                    .on_hover_text("The time that a frame took to draw");
            }
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                ui.toggle_value(&mut self.controls.shown.keys, "Keys").on_hover_text("H");
                ui.toggle_value(&mut self.controls.paused, "Pause").on_hover_text("Space");
            });
        });
        let caps = self.facts.caps;
        let driver = RichText::new(format!("{}, {}", caps.renderer, caps.version)).small().weak();
        ui.add(egui::Label::new(driver).truncate());
    }
}
