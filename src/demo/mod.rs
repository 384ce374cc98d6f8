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
mod lessons;
mod notices;
pub(crate) mod offscreen;
mod orbit;
mod pan_zoom;
mod shader_folder;
mod shades;
mod stack;
mod viewport;
mod watch;
pub(crate) mod window;

use std::time::Duration;

pub(crate) use content::{Clip, POSTER_SIZE};
pub(crate) use controls::{Controls, Shown, View};
pub(crate) use files::Opened;
pub(crate) use lessons::{LESSONS, Lesson};
pub(crate) use orbit::Orbit;
pub(crate) use pan_zoom::PanZoom;
pub(crate) use shader_folder::ShaderFolder;
pub(crate) use stack::{Stack, Suited};

use crate::context::choice::Choice;
use crate::{Api, Size};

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
    pub shaders: Option<ShaderFolder>,
    /// Tells the user something on the terminal.
    pub say: fn(&str),
}
