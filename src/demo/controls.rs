//! Everything that the user has chosen, as plain data.

use std::path::PathBuf;

use super::files::Purpose;
use super::history::History;
use super::orbit::Orbit;
use super::pan_zoom::PanZoom;
use super::stack::{Lesson, Stack};
use crate::{Effect, Engine, Result, Size};

/// How long the sun takes to set.
const SUNSET_SECONDS: f32 = 2.5;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum View {
    /// A billboard in a city square
    #[default]
    Scene,
    /// The picture itself
    Flat,
}

#[derive(Default)]
pub(crate) struct Controls {
    pub stack: Stack,
    /// Of `stack` and `night`.
    pub history: History<(Stack, f32)>,
    /// A layer for the panel to scroll to.
    pub reveal: Option<usize>,
    pub engine: Engine,
    pub view: View,
    pub pan_zoom: PanZoom,
    pub orbit: Orbit,
    /// The sky: 0 by day, 1 after dark.
    pub night: f32,
    /// The value that `night` is on its way to.
    pub heading_for: Option<f32>,
    /// Whether the camera circles by itself.
    pub walking: bool,
    pub paused: bool,
    /// Where the before/after line stands, in 0..1 across the view.
    pub split: Option<f32>,
    /// The pass whose FBO is on view, in place of the result.
    pub pass: Option<usize>,
    pub shown: Shown,
    pub prompt: Option<Prompt>,
}

/// The field that asks for a file's path.
pub(crate) struct Prompt {
    pub(super) purpose: Purpose,
    pub(super) text: String,
}

/// The parts of the interface that come and go.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Shown {
    /// The panel, and the captions over the picture.
    pub panel: bool,
    pub passes: bool,
    pub source: bool,
    pub keys: bool,
}

/// What the interface asks for, beyond a change to the controls.
#[derive(Debug, Clone, PartialEq)]
pub(super) enum Request {
    Open(PathBuf, Purpose),
    /// With the system's file dialog.
    Browse(Purpose),
    ShowPoster,
    LineUpScreenshot,
    TakeScreenshotsSettings,
    DropScreenshot,
    SavePicture,
    SavePreset,
    CopyCommand,
    ToggleFullscreen,
    LeaveFullscreen,
    Quit,
}

impl Controls {
    /// Replaces the effects. `day` and `night` bring their skies with them.
    pub fn load(&mut self, stack: Stack) {
        self.night = stack.sky().unwrap_or(self.night);
        (self.stack, self.heading_for, self.pass) = (stack, None, None);
    }

    /// A wall takes the place of the one that is there.
    pub(super) fn add(&mut self, effect: Effect, picture: Size) {
        self.reveal = Some(if effect.is_wall() {
            self.stack.swap_wall(effect, picture)
        } else {
            self.stack.push(effect)
        });
    }

    /// Starts `lesson`, or ends it if it is running.
    pub(super) fn toggle_lesson(&mut self, lesson: &'static Lesson) -> Result<()> {
        let running = self.stack.lesson();
        self.shown.passes &= !running.is_some_and(|it| it.has_passes);
        self.pass = None;
        if running == Some(lesson) {
            self.stack.end_lesson();
        } else {
            self.reveal = Some(self.stack.start_lesson(lesson)?);
            self.shown.passes |= lesson.has_passes;
        }
        Ok(())
    }

    /// Makes the effects as they are now a step to come back to. A sunset is one step.
    pub(super) fn checkpoint(&mut self) {
        if self.heading_for.is_none() {
            self.history.record((self.stack.clone(), self.night));
        }
    }

    /// Undoes for -1, and redoes for 1.
    pub(super) fn step_history(&mut self, by: isize, picture: Size) {
        self.heading_for = None;
        self.checkpoint();
        if let Some(state) = self.history.step(by) {
            // It may have been made for another picture.
            state.0.adapt_to(picture);
            (self.stack, self.night) = state.clone();
        }
    }

    pub fn set_night(&mut self, night: f32) {
        self.night = night;
        self.stack.set_night(night);
    }

    /// Starts the sun on its way down, or up if it is down.
    pub(super) fn turn_the_day(&mut self) {
        let is_down = self.heading_for.unwrap_or(self.night) > 0.95;
        self.heading_for = Some(if is_down { 0.0 } else { 1.0 });
    }

    pub(super) fn move_the_sun(&mut self, seconds: f32) {
        let Some(goal) = self.heading_for else { return };
        let step = seconds / SUNSET_SECONDS;
        let night = goal.clamp(self.night - step, self.night + step);
        self.heading_for = (night != goal).then_some(goal);
        self.set_night(night);
    }

    pub(super) fn set_view(&mut self, view: View) {
        (self.view, self.pass) = (view, None);
    }

    pub(super) fn set_engine(&mut self, engine: Engine) {
        (self.engine, self.pass) = (engine, None);
    }

    pub(super) fn toggle_split(&mut self) {
        self.split = self.split.xor(Some(0.5));
    }
}
