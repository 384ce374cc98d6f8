//! The demo window.
//!
//! The [`gui`] edits the [`Controls`], the [`stage`] draws what they describe, and the [`studio`]
//! makes a frame of the two. [`window`] and [`offscreen`] each give it somewhere to draw.

#[macro_use]
mod brush;

mod content;
mod controls;
mod files;
mod gui;
mod histogram;
mod lens;
mod notices;
pub(crate) mod offscreen;
mod orbit;
mod shader_folder;
mod stack;
mod stage;
mod studio;
pub(crate) mod window;

use std::path::PathBuf;
use std::time::Duration;

pub(crate) use content::{Film, POSTER_SIZE};
pub(crate) use controls::{Controls, Shown, View};
pub(crate) use files::Opened;
pub(crate) use lens::Lens;
pub(crate) use orbit::Orbit;

use crate::context::devices::Choice;
use crate::{Api, Engine, Size};

/// In logical pixels.
const DEFAULT_SIZE: Size = Size::new(1280, 720);

/// How the demo starts.
pub(crate) struct Settings {
    pub controls: Controls,
    /// None is the built-in poster.
    pub film: Option<Film>,
    /// What the split view shows in place of the picture with no effects.
    pub screenshot: Option<Film>,
    /// How far into the content to begin.
    pub time: Duration,
    /// In physical pixels.
    pub size: Option<Size>,
    pub api: Api,
    pub device: Choice,
    /// None leaves the choice to the driver's speed.
    pub engine: Option<Engine>,
    pub shader_dir: Option<PathBuf>,
    /// Tells the user something on the terminal.
    pub say: fn(&str),
}
