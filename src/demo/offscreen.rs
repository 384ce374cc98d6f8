//! The demo with no window.

use std::path::PathBuf;
use std::time::Duration;

use super::app::App;
use super::files::create_png;
use super::viewport::read_opaque;
use super::{DEFAULT_SIZE, Settings};
use crate::gl::{Format, Framebuffer, StateGuard};
use crate::{Engine, Picture, Result};

/// egui takes a frame to measure what is new, and shows what a frame drew in the next.
const FRAMES_TO_LAY_OUT: u32 = 4;

/// Runs `work` on an app of its own. Here an error cannot wait in the window to be put right.
fn with_app<T>(settings: Settings, work: impl FnOnce(&mut App) -> Result<T>) -> Result<T> {
    let headless = settings.device.open(settings.api, Engine::default())?;
    let _guard = StateGuard::new(headless.device());
    let mut app = App::new(headless.device(), settings)?;
    app.notices.strict()?;
    let result = work(&mut app)?;
    app.notices.strict().map(|()| result)
}

/// What the window would show once it has come to rest, drawn by one engine.
pub(crate) fn screenshot(settings: Settings) -> Result<Picture> {
    let size = settings.size.unwrap_or(DEFAULT_SIZE);
    with_app(settings, |app| {
        app.use_one_engine();
        let screen = Framebuffer::new(&app.device, size, Format::Unorm8)?;
        let mut frames = 0;
        while frames < FRAMES_TO_LAY_OUT || !app.is_settled() {
            let input = egui::RawInput {
                screen_rect: Some(egui::Rect::from_min_size(
                    egui::Pos2::ZERO,
                    size.to_f32().into(),
                )),
                time: Some(frames.into()),
                max_texture_side: Some(app.device.caps.max_side as usize),
                ..Default::default()
            };
            app.forget_the_time();
            app.frame(input, Duration::ZERO, Some(screen.raw), size);
            frames += 1;
        }
        read_opaque(&screen)
    })
}

/// Renders the picture through the chain to a new file.
pub(crate) fn save_picture(mut settings: Settings) -> Result<PathBuf> {
    settings.controls.engine.get_or_insert(Engine::Reference);
    create_png("ledwall.png", &with_app(settings, App::render)?)
}
