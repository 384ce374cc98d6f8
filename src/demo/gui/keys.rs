//! The keyboard.

use egui::{Event, Key, Ui};
use glam::Vec2;

use super::GuiFrame;
use crate::Engine;
use crate::demo::controls::{Request, View};
use crate::demo::files::Purpose;
use crate::demo::{LESSONS, Orbit, PanZoom};

pub(super) const HELP: [(&str, &str); 23] = [
    ("1 2 3 4, 5", "The LED tutorial's parts; our own wall"),
    ("6 7 8 9", "Levels, contrast, curves and bloom"),
    ("Ctrl Z, Ctrl Y", "Undo, or back from the lessons; redo"),
    ("V", "Scene or flat view"),
    ("N", "Day or night"),
    ("B", "Before and after; drag the line"),
    ("L, Shift L", "Line the screenshot up again; take its settings"),
    ("P, Shift P", "Next and previous pass"),
    ("G", "The shader's GLSL and values; a click pins the pixel"),
    ("E", "Reference or fast engine"),
    ("Drag, arrows", "Walk around, or pan"),
    ("Right drag", "Aim at another part of the wall"),
    ("Wheel, + -", "Zoom"),
    ("0, Z", "Reset the view; flat at 1:1"),
    ("W", "Keep walking"),
    ("Space", "Pause"),
    ("O, drop", "Open a picture, ramp or preset"),
    ("S, Shift S", "Save the picture or pass; save a preset"),
    ("C", "Copy the equal render command"),
    ("U", "Hide the panel"),
    ("F", "Fullscreen"),
    ("H, Esc", "These keys; close what is open"),
    ("Q", "Quit"),
];

const ENGINE_IS_FIXED: &str = "A lesson always runs the tutorial's file";

/// What an arrow key counts as, in pixels of dragging.
const ARROW_STEP: f32 = 40.0;

impl GuiFrame<'_> {
    pub(super) fn keys(&mut self, ui: &Ui) {
        if self.prompt_takes_keys(ui) || ui.text_edit_focused() {
            return;
        }
        // A widget that has the focus keeps the keys that work it.
        let widget_has_focus = ui.memory(|memory| memory.focused().is_some());
        for (index, event) in ui.input(|input| input.events.clone()).into_iter().enumerate() {
            match event {
                Event::Copy => self.requests.push(Request::CopyCommand),
                Event::Key { key: Key::O, pressed: true, .. } => {
                    // Whatever was typed after it, even within this frame, is the path.
                    ui.input_mut(|input| {
                        let letter = matches!(input.events.get(index + 1), Some(Event::Text(_)));
                        input.events.drain(..=index + usize::from(letter));
                    });
                    return self.ask_for_file(ui, Purpose::Any);
                }
                Event::Key { key: Key::Space, .. } if widget_has_focus => {}
                Event::Key { key, pressed: true, modifiers, .. } if modifiers.command => {
                    self.press_with_ctrl(key, modifiers.shift);
                }
                Event::Key { key, pressed: true, repeat, modifiers, .. } if !modifiers.alt => {
                    if !widget_has_focus {
                        self.steer(key);
                    }
                    if !repeat {
                        self.press(key, modifiers.shift);
                        self.controls.checkpoint();
                    }
                }
                _ => {}
            }
        }
    }

    /// The keys that may be held.
    fn steer(&mut self, key: Key) {
        match key {
            Key::ArrowLeft => self.drag(Vec2::X * ARROW_STEP),
            Key::ArrowRight => self.drag(Vec2::NEG_X * ARROW_STEP),
            Key::ArrowUp => self.drag(Vec2::Y * ARROW_STEP),
            Key::ArrowDown => self.drag(Vec2::NEG_Y * ARROW_STEP),
            Key::Plus | Key::Equals => self.zoom(2f32.sqrt(), Vec2::ZERO),
            Key::Minus => self.zoom(0.5f32.sqrt(), Vec2::ZERO),
            _ => {}
        }
    }

    fn press_with_ctrl(&mut self, key: Key, shift: bool) {
        match key {
            Key::Z if !shift => self.controls.step_history(-1, self.facts.picture),
            Key::Z | Key::Y => self.controls.step_history(1, self.facts.picture),
            Key::S | Key::Q => self.press(key, shift),
            Key::Plus | Key::Equals | Key::Minus => self.steer(key),
            _ => {}
        }
    }

    fn press(&mut self, key: Key, shift: bool) {
        let controls = &mut *self.controls;
        match key {
            Key::V if controls.view == View::Flat => controls.set_view(View::Scene),
            Key::V => controls.set_view(View::Flat),
            Key::N => controls.turn_the_day(),
            Key::B => controls.toggle_split(),
            Key::P => self.step_pass(!shift),
            Key::G => controls.shown.source ^= true,
            Key::E if controls.is_engine_fixed() => self.notices.hint(ENGINE_IS_FIXED),
            Key::E => {
                let engine = match controls.engines(controls.view) {
                    [Engine::Reference, Engine::Reference] => Engine::Fast,
                    _ => Engine::Reference,
                };
                controls.set_engine(Some(engine));
                self.notices.hint(format!("The {} engine", engine.name()));
            }
            Key::Num0 | Key::Home => {
                (controls.pan_zoom, controls.orbit) = (PanZoom::default(), Orbit::default());
                self.tell_zoom();
            }
            Key::Z => {
                controls.set_view(View::Flat);
                controls.pan_zoom = PanZoom::new(Some(1.0));
                self.tell_zoom();
            }
            Key::W => controls.walking ^= true,
            Key::Space => controls.paused ^= true,
            Key::S if shift => self.requests.push(Request::SavePreset),
            Key::S => self.requests.push(Request::SavePicture),
            Key::C => self.requests.push(Request::CopyCommand),
            Key::L if shift => self.requests.push(Request::TakeScreenshotsSettings),
            Key::L => self.requests.push(Request::LineUpScreenshot),
            Key::U => controls.shown.panel ^= true,
            Key::F | Key::F11 => self.requests.push(Request::ToggleFullscreen),
            Key::H | Key::F1 | Key::Questionmark => controls.shown.keys ^= true,
            Key::Escape => self.close_something(),
            Key::Q => self.requests.push(Request::Quit),
            _ => {
                let lesson = LESSONS.iter().find(|lesson| key.name().parse() == Ok(lesson.key));
                lesson.into_iter().for_each(|it| controls.start_lesson(it, self.facts.picture));
            }
        }
    }

    fn close_something(&mut self) {
        let shown = &mut self.controls.shown;
        let closed = self.notices.failure.take().is_some()
            || std::mem::take(&mut shown.keys)
            || self.spot.variable.take().is_some()
            || std::mem::take(&mut self.spot.is_pinned)
            || std::mem::take(&mut shown.source)
            || std::mem::take(&mut shown.passes) | self.controls.pass.take().is_some();
        if !closed {
            self.requests.push(Request::LeaveFullscreen);
        }
    }
}
