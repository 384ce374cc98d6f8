//! Everything that the user has chosen, as plain data.

use std::path::PathBuf;

use super::files::Purpose;
use super::history::History;
use super::lessons::Lesson;
use super::orbit::Orbit;
use super::pan_zoom::PanZoom;
use super::stack::Stack;
use crate::engine::for_cli::OwnValues;
use crate::{Effect, Engine, Size};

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
    /// What has been chosen for the uniforms that the user's shaders add.
    pub own: OwnValues,
    /// Of `stack`, `night` and `own`.
    pub history: History<(Stack, f32, OwnValues)>,
    /// Whether there is a picture or a screenshot of the user's.
    pub has_picture: bool,
    /// A layer for the panel to scroll to.
    pub reveal: Option<usize>,
    /// None leaves the choice to [`engines`](Self::engines).
    pub engine: Option<Engine>,
    /// The flat view's, until one is chosen.
    pub usual_engine: Engine,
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

    pub fn start_lesson(&mut self, lesson: &'static Lesson, picture: Size) {
        self.checkpoint();
        self.leave_lessons_passes();
        self.stack.start_lesson(lesson, picture);
        self.reveal = Some(0);
        self.shown.passes |= lesson.has_passes() && self.shown.panel;
        self.frame_the_lesson();
    }

    /// Has one of the blog's lessons work on the user's picture, or else on the scene.
    pub(super) fn frame_the_lesson(&mut self) {
        if self.stack.lesson().is_some_and(Lesson::is_the_blogs) {
            self.set_view(if self.has_picture { View::Flat } else { View::Scene });
            self.pan_zoom.show_own_size();
        }
    }

    /// Brings back the effects from before it.
    pub(super) fn end_lesson(&mut self, picture: Size) {
        self.leave_lessons_passes();
        self.stack.end_lesson(picture);
    }

    fn leave_lessons_passes(&mut self) {
        self.shown.passes &= !self.stack.lesson().is_some_and(Lesson::has_passes);
        self.pass = None;
    }

    /// Makes the effects as they are now a step to come back to. A sunset is one step, and so is a
    /// run of lessons in which nothing is changed.
    pub(super) fn checkpoint(&mut self) {
        if self.heading_for.is_none() {
            let lesson = self.stack.lesson();
            let state = (self.stack.clone(), self.night, self.own.clone());
            self.history.record(state, |(before, ..)| {
                before.is_fresh_lesson() && lesson.is_some() && lesson != before.lesson()
            });
        }
    }

    /// Undoes for -1, and redoes for 1.
    pub(super) fn step_history(&mut self, by: isize, picture: Size) {
        self.heading_for = None;
        self.checkpoint();
        if let Some(state) = self.history.step(by) {
            // It may have been made for another picture.
            state.0.adapt_to(picture);
            let (stack, night, own) = state.clone();
            if stack.lesson() != self.stack.lesson() {
                self.leave_lessons_passes();
            }
            (self.stack, self.night, self.own) = (stack, night, own);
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

    pub(super) fn set_engine(&mut self, engine: Option<Engine>) {
        (self.engine, self.pass) = (engine, None);
    }

    /// Whether a lesson holds the engine to its tutorial's file.
    pub(super) fn is_engine_fixed(&self) -> bool {
        self.stack.lesson().is_some_and(Lesson::has_tutorial)
    }

    /// The engines that draw the wall and the camera's effects. They differ only in the scene,
    /// where the reference engine's bloom would take a billion lookups on a large screen.
    pub(super) fn engines(&self, view: View) -> [Engine; 2] {
        match (self.engine, view) {
            _ if self.is_engine_fixed() => [Engine::Reference; 2],
            (Some(engine), _) => [engine; 2],
            (None, View::Flat) if self.stack.lesson().is_some() => [Engine::Reference; 2],
            (None, View::Flat) => [self.usual_engine; 2],
            // It is in no tutorial.
            (None, View::Scene) if matches!(self.stack.wall(), Some(Effect::Led(_))) => {
                [Engine::Fast; 2]
            }
            (None, View::Scene) => [Engine::Reference, Engine::Fast],
        }
    }

    /// The engine of the flat view, and of all that equals `render`.
    pub(super) fn flat_engine(&self) -> Engine {
        self.engines(View::Flat)[0]
    }

    pub(super) fn toggle_split(&mut self) {
        self.split = self.split.xor(Some(0.5));
    }
}
