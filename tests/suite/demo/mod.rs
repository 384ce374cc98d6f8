//! The demo. Most of these drive the real window with real events, and judge it against `render`.

mod driver;
mod files;
mod keys;
mod lessons;
mod offscreen;
mod panel;
mod passes;
mod scene;
mod shaders;
mod source;
mod tones;
mod values;
mod window;
mod zoomed_out;
