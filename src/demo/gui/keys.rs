//! The keyboard.

use clap::ValueEnum;
use egui::{Event, Key, Ui};
use glam::Vec2;

use super::GuiFrame;
use crate::demo::controls::{Request, View};
use crate::demo::files::Purpose;
use crate::demo::stack::LESSONS;
use crate::demo::{Orbit, PanZoom};
use crate::{Effect, Engine};

pub(super) const HELP: [(&str, &str); 23] = [
    ("1 2 3 4, 5", "The LED tutorial's parts; our own wall"),
    ("6 7 8 9", "Levels, contrast, curves and bloom"),
    ("Ctrl Z, Ctrl Y", "Undo; redo"),
    ("V", "Scene or flat view"),
    ("N", "Day or night"),
    ("B", "Before and after; drag the line"),
    ("L, Shift L", "Line the screenshot up again; take its settings"),
    ("P, Shift P", "Next and previous pass"),
    ("G", "The shader's GLSL"),
    ("E", "Reference or fast engine"),
    ("Drag, arrows", "Walk around, or pan"),
    ("Right drag", "Aim at another part of the wall"),
    ("Wheel, + -", "Zoom"),
    ("0, Z", "Reset the view; flat at 1:1"),
    ("W", "Keep walking"),
    ("Space", "Pause"),
    ("O, drop", "Open a picture, ramp or preset"),
    ("S, Shift S", "Save a PNG; save a preset"),
    ("C", "Copy the equal render command"),
    ("U", "Hide the panel"),
    ("F", "Fullscreen"),
    ("H, Esc", "These keys; close what is open"),
    ("Q", "Quit"),
];

/// What keys 1 to 5 give: a button's label, and the effect.
pub(super) const WALLS: [(&str, &str); 5] = [
    ("Cells", "billboard1"),
    ("Dots", "billboard2"),
    ("Steps", "billboard3"),
    ("Faults", "billboard4"),
    ("led", "led"),
];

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
            Key::E => {
                let all = Engine::value_variants();
                let next = all.iter().skip_while(|&&engine| engine != controls.engine).nth(1);
                controls.set_engine(*next.unwrap_or(&all[0]));
                self.notices.hint(format!("The {} engine", controls.engine.name()));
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
            _ => match key.name().parse() {
                Ok(digit @ 1..=5) => self.show_wall(digit - 1),
                Ok(digit @ 6..=9) => self.show_lesson(digit - 6),
                _ => {}
            },
        }
    }

    pub(super) fn show_wall(&mut self, index: usize) {
        if let Ok(wall) = Effect::named(WALLS[index].1) {
            self.notices.hint(wall.summary());
            self.controls.add(wall, self.facts.picture);
        }
    }

    pub(super) fn show_lesson(&mut self, index: usize) {
        self.notices.failure = self.controls.toggle_lesson(&LESSONS[index]).err();
    }

    fn close_something(&mut self) {
        let shown = &mut self.controls.shown;
        let closed = self.notices.failure.take().is_some()
            || std::mem::take(&mut shown.keys)
            || std::mem::take(&mut shown.source)
            || std::mem::take(&mut shown.passes) | self.controls.pass.take().is_some();
        if !closed {
            self.requests.push(Request::LeaveFullscreen);
        }
    }
}
