//! The window's events, and when to draw. While nothing moves, the program sleeps.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use egui_glow::egui_winit;
use winit::application::ApplicationHandler;
use winit::dpi::{LogicalSize, PhysicalSize};
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, ControlFlow, EventLoop, EventLoopProxy};
use winit::window::{Fullscreen, Window, WindowId};

use super::app::App;
use super::controls::Request;
use super::dialog::Dialog;
use super::files::Purpose;
use super::watch::watch;
use super::{DEFAULT_SIZE, Settings};
use crate::context::window::GlWindow;
use crate::{Engine, Error, Result, Size};

/// An editor may save in several steps. This lets it finish.
const SAVE_TAKES: Duration = Duration::from_millis(40);

/// A longer gap between frames, as after a hidden spell, counts as this much.
const LONGEST_STEP: Duration = Duration::from_secs(1);

/// Frames that a timed run leaves out: they compile shaders and smooth the scenery.
const WARM_UP: usize = 10;

const LONGEST_SIDE: u32 = 16384;

/// The window opens on no more than this share of the screen's width and height.
const MOST_OF_THE_SCREEN: f64 = 0.9;

/// What other threads tell the window.
enum Message {
    ShaderSaved,
    Picked(Option<PathBuf>, Purpose),
}

/// A connection to the window system.
pub(crate) struct Display(EventLoop<Message>);

/// The times of whole frames, from the input's reading to the buffers' swap.
pub(crate) struct Timing {
    pub frames: Vec<Duration>,
    pub size: Size,
    /// Those of the wall and of the camera.
    pub engines: [Engine; 2],
}

/// Some window systems count in 16 bits, and the driver's own limit is known only with a window.
pub(crate) fn check_size(size: Size) -> Result<()> {
    match size.width.max(size.height) {
        ..=LONGEST_SIDE => Ok(()),
        _ => Err(Error::Limit(format!("{size} is over the limit of {LONGEST_SIDE} pixels a side"))),
    }
}

/// None if there is no display.
pub(crate) fn connect() -> Option<Display> {
    EventLoop::with_user_event().build().ok().map(Display)
}

/// Runs until the window is closed, or has drawn `timed` frames as fast as it can.
pub(crate) fn run(
    Display(event_loop): Display,
    settings: Settings,
    timed: Option<usize>,
) -> Result<Option<Timing>> {
    GlWindow::prefer(settings.device)?;
    let start = Some((settings, event_loop.create_proxy()));
    let mut handler = Handler { start, timed, open: None, result: Ok(None) };
    event_loop
        .run_app(&mut handler)
        .map_err(|error| Error::Gl(format!("the window failed: {error}")))?;
    handler.result
}

struct Handler {
    start: Option<(Settings, EventLoopProxy<Message>)>,
    timed: Option<usize>,
    open: Option<Open>,
    result: Result<Option<Timing>>,
}

struct Open {
    app: App,
    input: egui_winit::State,
    dialog: Dialog,
    proxy: EventLoopProxy<Message>,
    /// When the last frame began, if anything has been moving since.
    moving_since: Option<Instant>,
    draw_at: Option<Instant>,
    reload_at: Option<Instant>,
    watcher: Option<notify::RecommendedWatcher>,
    hidden: bool,
    times: Vec<Duration>,
    // Last, so that its context outlives the objects above.
    window: GlWindow,
}

/// With no primary monitor, the window may open on any of them.
fn default_size(event_loop: &ActiveEventLoop) -> LogicalSize<f64> {
    let primary = event_loop.primary_monitor().map(|monitor| vec![monitor]);
    let monitors = primary.unwrap_or_else(|| event_loop.available_monitors().collect());
    let screens = monitors.iter().map(|it| it.size().to_logical::<f64>(it.scale_factor()));
    let wanted = LogicalSize::new(DEFAULT_SIZE.width, DEFAULT_SIZE.height).cast();
    // Some X servers list a monitor of one pixel.
    screens.filter(|screen| screen.height > 100.0).fold(wanted, |size, screen| LogicalSize {
        width: (MOST_OF_THE_SCREEN * screen.width).floor().min(size.width),
        height: (MOST_OF_THE_SCREEN * screen.height).floor().min(size.height),
    })
}

/// Call it before the folder is read, so that no save falls between the two.
fn watch_shaders(
    folder: Option<&Path>,
    proxy: &EventLoopProxy<Message>,
) -> Result<Option<notify::RecommendedWatcher>> {
    let proxy = proxy.clone();
    let wake = move || drop(proxy.send_event(Message::ShaderSaved));
    folder.map(|folder| watch(folder, wake)).transpose()
}

impl Open {
    fn new(
        event_loop: &ActiveEventLoop,
        (settings, proxy): (Settings, EventLoopProxy<Message>),
        timed: bool,
    ) -> Result<Self> {
        let size: winit::dpi::Size = match settings.size {
            Some(Size { width, height }) => PhysicalSize::new(width, height).into(),
            None => default_size(event_loop).into(),
        };
        let attributes = Window::default_attributes().with_title("ledwall").with_inner_size(size);
        let window = GlWindow::open(event_loop, attributes, settings.api, settings.device, !timed)?;
        window.device.caps.check_size(settings.size.unwrap_or(DEFAULT_SIZE))?;
        let folder = settings.shaders.as_ref().map(|folder| &*folder.path);
        let watcher = watch_shaders(folder, &proxy)?;
        let app = App::new(&window.device, settings)?;
        let input = egui_winit::State::new(
            app.gui.context.clone(),
            egui::ViewportId::ROOT,
            event_loop,
            Some(window.window.scale_factor() as f32),
            None,
            Some(window.device.caps.max_side as usize),
        );
        Ok(Self {
            app,
            input,
            dialog: Dialog::default(),
            proxy,
            moving_since: None,
            draw_at: Some(Instant::now()),
            reload_at: None,
            watcher,
            hidden: false,
            times: Vec::new(),
            window,
        })
    }

    fn reload_shaders(&mut self) {
        match watch_shaders(self.app.shader_dir(), &self.proxy) {
            Ok(watcher) => self.watcher = watcher,
            Err(error) => self.app.notices.failure = Some(error),
        }
        self.app.reload_shaders();
    }

    fn draw(&mut self, event_loop: &ActiveEventLoop) -> Result<()> {
        let (now, size, window) = (Instant::now(), self.window.size(), &self.window.window);
        if size.pixels() == 0 {
            return Ok(());
        }
        self.window.fit_surface();
        let planned = self.app.steady_for().unwrap_or_default();
        let elapsed = self.moving_since.map(|since| (now - since).min(planned + LONGEST_STEP));
        let input = self.input.take_egui_input(window);
        let output = self.app.frame(input, elapsed.unwrap_or_default(), None, size);
        self.window.present()?;

        self.input.handle_platform_output(window, output.platform);
        for request in output.requests {
            let fullscreen = window.fullscreen().is_some();
            match request {
                Request::ToggleFullscreen if !fullscreen => {
                    window.set_fullscreen(Some(Fullscreen::Borderless(None)));
                }
                Request::ToggleFullscreen | Request::LeaveFullscreen if fullscreen => {
                    window.set_fullscreen(None);
                }
                Request::Browse(purpose) => {
                    let proxy = self.proxy.clone();
                    let answer = move |path| drop(proxy.send_event(Message::Picked(path, purpose)));
                    self.dialog.ask(purpose.title(), window, answer);
                }
                Request::Quit => event_loop.exit(),
                _ => {}
            }
        }
        self.moving_since = self.app.steady_for().map(|_| now);
        self.draw_at = output.next_in.map(|wait| now + wait.max(self.window.shortest_frame));
        Ok(())
    }

    fn draw_timed(&mut self, event_loop: &ActiveEventLoop, count: usize) -> Result<Option<Timing>> {
        let started = Instant::now();
        self.app.invalidate();
        self.draw(event_loop)?;
        self.window.device.finish();
        self.times.push(started.elapsed());
        self.draw_at = Some(started);
        self.app.notices.strict()?;
        Ok((self.times.len() == WARM_UP.saturating_add(count)).then(|| Timing {
            frames: self.times.split_off(WARM_UP),
            size: self.window.size(),
            engines: self.app.engines(),
        }))
    }
}

impl Handler {
    fn end_with(&mut self, event_loop: &ActiveEventLoop, result: Result<Option<Timing>>) {
        if !matches!(result, Ok(None)) {
            self.result = result;
            event_loop.exit();
        }
    }
}

impl ApplicationHandler<Message> for Handler {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        let Some(start) = self.start.take() else { return };
        match Open::new(event_loop, start, self.timed.is_some()) {
            Ok(open) => self.open = Some(open),
            Err(error) => self.end_with(event_loop, Err(error)),
        }
    }

    fn user_event(&mut self, _: &ActiveEventLoop, message: Message) {
        let Some(open) = &mut self.open else { return };
        match message {
            Message::ShaderSaved => {
                open.reload_at.get_or_insert(Instant::now() + SAVE_TAKES);
            }
            Message::Picked(path, purpose) => {
                open.app.picked(path, purpose);
                open.draw_at = Some(Instant::now());
            }
        }
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, id: WindowId, event: WindowEvent) {
        // A window that got no context is still heard from, as it is destroyed.
        let open = self.open.as_mut().filter(|open| open.window.window.id() == id);
        let Some(open) = open.filter(|_| !event_loop.exiting()) else { return };
        match event {
            WindowEvent::CloseRequested | WindowEvent::Destroyed => return event_loop.exit(),
            WindowEvent::Occluded(hidden) => open.hidden = hidden,
            WindowEvent::RedrawRequested => {
                let result = match self.timed {
                    Some(count) => open.draw_timed(event_loop, count),
                    None => open.draw(event_loop).map(|()| {
                        open.app.notices.log_errors();
                        None
                    }),
                };
                return self.end_with(event_loop, result);
            }
            _ => {}
        }
        if open.input.on_window_event(&open.window.window, &event).repaint {
            open.draw_at = Some(Instant::now());
        }
    }

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        let Some(open) = &mut self.open else { return };
        let now = Instant::now();
        if open.reload_at.take_if(|at| *at <= now).is_some() {
            open.reload_shaders();
            open.app.notices.log_errors();
            open.draw_at = Some(now);
        }
        // Only a frame asks for the next, so a window that is never told to draw goes to sleep.
        if open.draw_at.take_if(|at| *at <= now).is_some() && (!open.hidden || self.timed.is_some())
        {
            open.window.window.request_redraw();
        }
        let wake_at = open.draw_at.into_iter().chain(open.reload_at).min();
        event_loop.set_control_flow(wake_at.map_or(ControlFlow::Wait, ControlFlow::WaitUntil));
    }

    fn exiting(&mut self, _: &ActiveEventLoop) {
        self.open = None;
    }
}
