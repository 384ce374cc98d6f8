//! Everything that the user has chosen, as plain data.

use std::path::PathBuf;

use super::files::Role;
use super::orbit::Orbit;
use super::pan_zoom::PanZoom;
use super::stack::Stack;
use crate::{Chain, Engine, Result};

/// How long the sun takes to set.
const DUSK_SECONDS: f32 = 2.5;

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum View {
    /// A billboard in a city square
    Scene,
    /// The picture itself
    Flat,
}

pub(crate) struct Controls {
    pub stack: Stack,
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
    /// What a file that is dropped or typed is for. None goes by the file.
    pub role: Option<Role>,
}

/// The parts of the interface that come and go.
#[derive(Debug, Clone, Copy)]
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
    Open(PathBuf),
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
    pub fn load(&mut self, chain: Chain) {
        for (name, night) in [("day", 0.0), ("night", 1.0)] {
            if Chain::preset(name).is_ok_and(|preset| preset == chain) {
                self.night = night;
            }
        }
        (self.stack, self.heading_for, self.pass) = (chain.into(), None, None);
    }

    pub fn set_night(&mut self, night: f32) -> Result<()> {
        self.night = night;
        self.stack.set_night(night)
    }

    /// Starts the sun on its way down, or up.
    pub(super) fn turn_the_day(&mut self) {
        self.heading_for = Some(1.0 - self.heading_for.unwrap_or(self.night).round());
    }

    pub(super) fn move_the_sun(&mut self, seconds: f32) -> Result<()> {
        let Some(goal) = self.heading_for else { return Ok(()) };
        let step = seconds / DUSK_SECONDS;
        let night = goal.clamp(self.night - step, self.night + step);
        self.heading_for = (night != goal).then_some(goal);
        self.set_night(night)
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
