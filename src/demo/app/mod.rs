//! One frame of the demo, wherever it is drawn.

mod requests;

use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::Settings;
use super::content::{Content, Screenshot};
use super::controls::{Controls, Request, View};
use super::gui::{BACKGROUND, Facts, Gui};
use super::histogram::Histogram;
use super::notices::Notices;
use super::orbit::Face;
use super::shader_folder;
use super::viewport::{DrawState, Viewport};
use crate::gl::{Device, StateGuard, bind_target};
use crate::shader::Overrides;
use crate::{Api, Chain, Engine, Result, Size, Target};

const WALK_DEGREES_A_SECOND: f32 = 12.0;

/// The frame time on show changes no faster than it can be read.
const FRAME_TIME_STAYS: Duration = Duration::from_millis(400);

/// A video that needs longer for a frame of ours is slowed down, so that the window stays lively.
const LONGEST_DECODING: Duration = Duration::from_millis(50);

pub(super) struct App {
    pub device: Arc<Device>,
    api: Api,
    pub gui: Gui,
    pub notices: Notices,
    controls: Controls,
    viewport: Viewport,
    content: Content,
    screenshot: Option<Screenshot>,
    shader_dir: Option<PathBuf>,
    shaders: Overrides,
    histograms: Vec<Histogram>,
    /// See [`DrawState::revision`].
    revision: u64,
    frame_time: Option<(Duration, Instant)>,
}

/// What a frame asks of the window.
pub(super) struct FrameOutput {
    pub platform: egui::PlatformOutput,
    pub requests: Vec<Request>,
    /// When to draw again, if nothing happens first.
    pub next_in: Option<Duration>,
}

impl App {
    pub fn new(device: &Arc<Device>, settings: Settings) -> Result<Self> {
        let _guard = StateGuard::new(device);
        let Settings { mut controls, api, shader_dir, .. } = settings;
        let mut notices = Notices::new(settings.say);
        // A user's shaders stand in for the reference engine's.
        let fast = device.caps.on_cpu && shader_dir.is_none();
        controls.engine =
            settings.engine.unwrap_or(if fast { Engine::Fast } else { Engine::Reference });
        if fast && settings.engine.is_none() {
            notices.tell("This driver draws on the CPU, so the fast engine is on. E switches.");
        }
        let mut content = Content::new(device, settings.clip)?;
        content.advance(device, settings.time, Duration::MAX)?;
        let mut app = Self {
            device: device.clone(),
            api,
            gui: Gui::new(device)?,
            notices,
            controls,
            viewport: Viewport::new(device)?,
            content,
            screenshot: None,
            shader_dir,
            shaders: Overrides::default(),
            histograms: Vec::new(),
            revision: 0,
            frame_time: None,
        };
        app.reload_shaders();
        if let Some(clip) = settings.screenshot {
            let news = app.compare_with(clip)?;
            app.notices.tell(&news);
        }
        Ok(app)
    }

    pub fn engine(&self) -> Engine {
        self.controls.engine
    }

    /// Makes the next frame draw everything, as if the content had moved.
    pub fn invalidate(&mut self) {
        self.revision += 1;
    }

    /// Takes what depends on the clock out of the next frame.
    pub fn forget_the_time(&mut self) {
        self.frame_time = None;
        self.notices.forget_news();
    }

    pub fn is_settled(&self) -> bool {
        self.viewport.is_settled()
    }

    pub fn reload_shaders(&mut self) {
        let Some(folder) = &self.shader_dir else { return };
        let _guard = StateGuard::new(&self.device);
        let (shaders, errors) = shader_folder::reload(&self.device, folder, &self.shaders)
            .unwrap_or_else(|error| (self.shaders.clone(), vec![error]));
        self.notices.broken_shaders = errors;
        if shaders != self.shaders {
            self.notices.hint(format!("Loaded the shaders in {}", folder.display()));
            self.viewport.set_overrides(&shaders);
            (self.shaders, self.revision) = (shaders, self.revision + 1);
        }
    }

    /// Draws a frame of `size` to `screen`, `elapsed` after the last one.
    pub fn frame(
        &mut self,
        input: egui::RawInput,
        elapsed: Duration,
        screen: Option<glow::Framebuffer>,
        size: Size,
    ) -> FrameOutput {
        let (started, device) = (Instant::now(), self.device.clone());
        let _guard = StateGuard::new(&device);
        if let Err(error) = self.advance(elapsed) {
            self.notices.failure = Some(error);
        }
        let facts = Facts {
            caps: &device.caps,
            picture: self.content.size(),
            input: self.content.path(),
            screenshot: self.screenshot.as_ref().map(|screenshot| &*screenshot.clip.path),
            has_settings: self.screenshot.as_ref().is_some_and(|it| it.chain.is_some()),
            passes: &self.viewport.passes,
            histograms: &self.histograms,
            frame_time: self.frame_time.map(|(time, _)| time),
        };
        let mut asked = self.gui.run(input, size, &mut self.controls, &mut self.notices, &facts);
        // What the interface shows lags a frame behind what follows.
        let mut stale = !asked.requests.is_empty();
        asked.requests.retain(|request| !self.serve(request, &mut asked.platform));

        let recount_in = self.count(asked.histograms);

        bind_target(&device, screen, size.into());
        device.clear(BACKGROUND.to_normalized_gamma_f32());
        let shown = (self.viewport.passes.clone(), self.notices.broken_draw.clone());
        let moving = self.steady_for() == Some(Duration::ZERO);
        let direct = moving.then(|| Target::new(screen, asked.view));
        let drew = self.viewport.update(self.draw_state(asked.view.size), &self.content, direct);
        self.notices.broken_draw = drew.clone().err();
        stale |= shown.0 != self.viewport.passes || shown.1 != self.notices.broken_draw;

        let screenshot = self.screenshot.as_ref();
        self.viewport.present((screen, asked.view), &self.content, self.controls.split, screenshot);
        if let Err(error) = self.gui.paint(screen, size) {
            self.notices.failure = Some(error);
        }

        let being_read = self.frame_time.is_some_and(|(_, at)| at.elapsed() < FRAME_TIME_STAYS);
        if drew == Ok(true) && !(being_read && moving) {
            device.finish();
            self.frame_time = Some((started.elapsed(), Instant::now()));
            stale = true;
        }
        let at_once = (stale || !self.viewport.is_settled()).then_some(Duration::ZERO);
        let waits = [at_once, asked.next_in, recount_in, self.steady_for()];
        let next_in = waits.into_iter().flatten().min();
        FrameOutput { platform: asked.platform, requests: asked.requests, next_in }
    }

    /// How long until something moves by itself. None is never.
    pub fn steady_for(&self) -> Option<Duration> {
        if self.controls.heading_for.is_some() || self.is_walking() {
            return Some(Duration::ZERO);
        }
        self.content.steady_for().filter(|_| !self.controls.paused)
    }

    fn is_walking(&self) -> bool {
        self.controls.walking && self.controls.view == View::Scene && !self.controls.paused
    }

    fn advance(&mut self, elapsed: Duration) -> Result<()> {
        let seconds = elapsed.as_secs_f32();
        if self.is_walking() {
            let face = Face::showing(self.content.size());
            self.controls.orbit.turn(glam::Vec2::X * WALK_DEGREES_A_SECOND * seconds, face);
        }
        if !self.controls.paused && self.content.advance(&self.device, elapsed, LONGEST_DECODING)? {
            self.revision += 1;
        }
        self.controls.move_the_sun(seconds)
    }

    fn draw_state(&self, size: Size) -> DrawState {
        let Controls { engine, view, pan_zoom, orbit, night, pass, .. } = self.controls;
        let (chain, revision) = (self.controls.stack.chain(), self.revision);
        DrawState { chain, engine, view, pan_zoom, orbit, night, pass, size, revision }
    }

    /// Keeps a histogram for each chain. Returns when the panel should next be drawn for them.
    fn count(&mut self, chains: Vec<Chain>) -> Option<Duration> {
        let revision = self.revision;
        self.histograms.retain(|histogram| {
            chains.contains(&histogram.chain)
                && histogram.good_for(revision) != Some(Duration::ZERO)
        });
        let mut next_in = self.histograms.iter().filter_map(|h| h.good_for(revision)).min();
        for chain in chains {
            if self.histograms.iter().all(|histogram| histogram.chain != chain) {
                let renderer = self.viewport.scratch_renderer(self.controls.engine);
                // A chain that cannot be drawn is reported by the picture itself.
                if let Ok(histogram) = Histogram::count(renderer, chain, &self.content, revision) {
                    self.histograms.push(histogram);
                    next_in = Some(Duration::ZERO);
                }
            }
        }
        next_in
    }
}
