//! The demo window.
//!
//! The [`gui`] edits the [`Controls`], the [`viewport`] draws what they describe, and the [`app`]
//! makes a frame of the two. [`window`] and [`offscreen`] each give it somewhere to draw.

#[macro_use]
mod quad_shader;

mod app;
mod content;
mod controls;
mod dialog;
mod files;
mod gui;
mod histogram;
mod history;
mod notices;
pub(crate) mod offscreen;
mod orbit;
mod pan_zoom;
mod shader_folder;
mod stack;
mod viewport;
pub(crate) mod window;

use std::path::PathBuf;
use std::time::Duration;

pub(crate) use content::{Clip, POSTER_SIZE};
pub(crate) use controls::{Controls, Shown, View};
pub(crate) use files::Opened;
pub(crate) use orbit::Orbit;
pub(crate) use pan_zoom::PanZoom;
pub(crate) use stack::Stack;

use crate::context::devices::Choice;
use crate::{Api, Engine, Size};

/// In logical pixels.
const DEFAULT_SIZE: Size = Size::new(1280, 720);

/// How the demo starts.
pub(crate) struct Settings {
    pub controls: Controls,
    /// None is the built-in poster.
    pub clip: Option<Clip>,
    /// What the split view shows in place of the picture with no effects.
    pub screenshot: Option<Clip>,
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
