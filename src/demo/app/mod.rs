//! One frame of the demo, wherever it is drawn.

mod figures;
mod requests;
mod shaders;

use std::cell::LazyCell;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::Settings;
use super::content::{Content, Screenshot};
use super::controls::{Controls, Request, View};
use super::gui::{BACKGROUND, Facts, Gui, GuiOutput};
use super::histogram::Histogram;
use super::notices::Notices;
use super::orbit::Board;
use super::shader_folder::ShaderFolder;
use super::shades::Shades;
use super::viewport::{DrawState, Pixel, Viewport};
use crate::engine::added::Added;
use crate::gl::{Device, StateGuard, bind_target};
use crate::{Api, Engine, Result, Size, Target};

const FAST_ON_A_CPU: &str =
    "This driver draws on the CPU, so the fast engine is on, lessons aside. E switches.";

const WALK_DEGREES_A_SECOND: f32 = 12.0;

/// The frame time on show changes no faster than it can be read.
const FRAME_TIME_STAYS: Duration = Duration::from_millis(400);

/// A video that needs longer for a frame of ours is slowed down, so that the window stays lively.
const LONGEST_DECODING: Duration = Duration::from_millis(50);

pub(super) struct App {
    pub device: Arc<Device>,
    api: Api,
    /// The driver's name and version.
    driver: String,
    pub gui: Gui,
    pub notices: Notices,
    controls: Controls,
    viewport: Viewport,
    content: Content,
    screenshot: Option<Screenshot>,
    shaders: Option<ShaderFolder>,
    /// The values that their own uniforms have, and what their `time` follows.
    added: Added,
    clock: Duration,
    histograms: Vec<Histogram>,
    /// Those of lesson 3, while it runs.
    shades: Option<Shades>,
    /// The one under the pointer.
    pixel: Option<Pixel>,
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
        let Settings { mut controls, api, shaders, .. } = settings;
        let mut notices = Notices::new(settings.say);
        // A user's shaders stand in for the reference engine's.
        let fast = device.caps.on_cpu && shaders.is_none();
        if let Some(folder) = shaders.as_ref().filter(|folder| folder.was_filled) {
            let folder = folder.path.display();
            notices.tell(&format!(
                "Filled {folder} with the tutorial's shaders. Save one to see it run."
            ));
        }
        controls.usual_engine = if fast { Engine::Fast } else { Engine::Reference };
        let is_flat = controls.view == View::Flat;
        if is_flat && controls.engine.is_none() && controls.flat_engine() == Engine::Fast {
            notices.tell(FAST_ON_A_CPU);
        }
        if !device.has_wide_indices() {
            controls.shown.panel = false;
            notices.tell("The panel needs GL_OES_element_index_uint, which this driver lacks.");
        }
        let mut content = Content::new(device, settings.clip)?;
        content.advance(device, settings.time, Duration::MAX)?;
        content.new_warnings(true).iter().for_each(|line| notices.tell(line));
        let mut app = Self {
            device: device.clone(),
            api,
            driver: format!("{}, {}", device.caps.renderer, device.string(glow::VERSION)),
            gui: Gui::new(device)?,
            notices,
            controls,
            viewport: Viewport::new(device)?,
            content,
            screenshot: None,
            shaders,
            added: Added::default(),
            clock: settings.time,
            histograms: Vec::new(),
            shades: None,
            pixel: None,
            revision: 0,
            frame_time: None,
        };
        app.reload_shaders();
        app.fit_grid();
        app.check_chain();
        app.controls.checkpoint();
        app.notices.hint(match app.controls.view {
            View::Scene => "Drag to walk around, scroll to come close. H lists the keys.",
            View::Flat => "Scroll to zoom, Z for 1:1, 0 to fit. H lists the keys.",
        });
        if let Some(clip) = settings.screenshot {
            let news = app.compare_with(clip)?;
            app.notices.tell(&news);
        }
        Ok(app)
    }

    /// Those of the wall and of the camera.
    pub fn engines(&self) -> [Engine; 2] {
        self.controls.engines(self.controls.view)
    }

    /// Has the scene drawn by the flat view's engine, unless one has been chosen.
    pub fn use_one_engine(&mut self) {
        self.controls.engine = Some(self.controls.flat_engine());
    }

    /// Makes the next frame draw everything, as if the content had moved.
    pub fn invalidate(&mut self) {
        self.revision += 1;
    }

    /// Takes what depends on the clock out of the next frame.
    pub fn forget_the_time(&mut self) {
        self.frame_time = None;
        self.notices.forget_news();
        self.histograms.iter_mut().for_each(|histogram| histogram.expires = Instant::now());
    }

    pub fn is_settled(&self) -> bool {
        self.viewport.is_settled()
    }

    /// For a picture that is new. Says which grid it has, if that is of our choosing.
    fn fit_grid(&mut self) {
        let (stack, picture) = (&mut self.controls.stack, self.content.size());
        stack.adapt_to(picture);
        if let Some(news) = self.content.path().and(stack.describe_grid(picture)) {
            self.notices.tell(&news);
        }
    }

    /// For effects that may be new.
    fn check_chain(&mut self) {
        let stack = &mut self.controls.stack;
        let mut news = Vec::from_iter(stack.adapt_to(self.content.size()));
        if let Some(folder) = &mut self.shaders {
            news.extend(folder.new_warnings(&stack.chain()));
        }
        news.iter().for_each(|line| self.notices.tell(line));
        self.set_own_uniforms();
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
        let mut gui = self.run_gui(input, size);
        // What the interface shows lags a frame behind what follows.
        let mut stale = !gui.requests.is_empty();
        gui.requests.retain(|request| !self.serve(request, &mut gui.platform));
        self.content.new_warnings(false).iter().for_each(|line| self.notices.tell(line));
        self.check_chain();
        if !gui.is_dragging {
            self.controls.checkpoint();
        }

        let shown = (self.viewport.passes.clone(), self.notices.broken_draw.clone(), self.pixel);
        let moving = self.steady_for() == Some(Duration::ZERO);
        bind_target(&device, screen, size.into());
        device.clear(BACKGROUND.to_normalized_gamma_f32());
        let direct = (moving && gui.probe.is_none()).then(|| Target::new(screen, gui.view));
        let state = DrawState::new(&self.controls, gui.view.size, self.revision);
        let drew = self.viewport.update(state, &self.content, direct);
        let answer_in = self.answer(gui.question.filter(|_| drew.is_ok()), gui.is_dragging);
        let (split, screenshot) = (self.controls.split, self.screenshot.as_ref());
        let presented = self.viewport.present((screen, gui.view), &self.content, split, screenshot);
        self.notices.broken_draw = drew.clone().and(presented).err();
        self.pixel = gui.probe.and_then(|at| self.viewport.pixel_at(at, self.content.size()));
        stale |= shown.0 != self.viewport.passes
            || shown.1 != self.notices.broken_draw
            || shown.2 != self.pixel;

        stale |= self.find_shades();
        let recount_in = self.count(gui.histograms);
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
        let waits = [at_once, gui.next_in, recount_in, answer_in, self.steady_for()];
        let next_in = waits.into_iter().flatten().min();
        FrameOutput { platform: gui.platform, requests: gui.requests, next_in }
    }

    fn run_gui(&mut self, input: egui::RawInput, size: Size) -> GuiOutput {
        let state =
            DrawState::new(&self.controls, self.viewport.size().unwrap_or(size), self.revision);
        let reference = LazyCell::new(|| {
            self.viewport.reference_passes(&state, &self.content).unwrap_or_default()
        });
        let facts = Facts {
            driver: &self.driver,
            picture: self.content.size(),
            input: self.content.path(),
            screenshot: self.screenshot.as_ref().map(|screenshot| &*screenshot.clip.path),
            has_settings: self.screenshot.as_ref().is_some_and(|it| it.chain.is_some()),
            passes: &self.viewport.passes,
            reference_passes: &reference,
            shaders: self.shaders.as_ref(),
            answer: self.viewport.answer(),
            moves: self.content.steady_for().is_some() || self.added.time.is_some(),
            histograms: &self.histograms,
            shades: self.shades.as_ref(),
            pixel: self.pixel,
            frame_time: self.frame_time.map(|(time, _)| time),
        };
        self.gui.run(input, size, &mut self.controls, &mut self.notices, &facts)
    }

    /// How long until something moves by itself. None is never.
    pub fn steady_for(&self) -> Option<Duration> {
        let is_ticking = self.added.time.is_some() && !self.controls.paused;
        if self.controls.heading_for.is_some() || self.is_walking() || is_ticking {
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
            let board = Board::showing(self.content.size());
            self.controls.orbit.turn(glam::Vec2::X * WALK_DEGREES_A_SECOND * seconds, board);
        }
        if !self.controls.paused && self.content.advance(&self.device, elapsed, LONGEST_DECODING)? {
            self.revision += 1;
        }
        self.clock += if self.controls.paused { Duration::ZERO } else { elapsed };
        self.controls.move_the_sun(seconds);
        Ok(())
    }
}
