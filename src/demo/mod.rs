//! The demo window: a picture through a chain.

mod lettering;
mod poster;

use winit::application::ApplicationHandler;
use winit::dpi::PhysicalSize;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::keyboard::NamedKey;
use winit::window::{Window, WindowId};

pub(crate) use poster::poster;

use crate::context::GlWindow;
use crate::engine::shaders::Overrides;
use crate::gl::{Format, Framebuffer, StateGuard, Texture};
use crate::{Api, Chain, Engine, Error, Picture, Renderer, Result, Source, Target};

pub(crate) struct Settings {
    pub picture: Picture,
    pub chain: Chain,
    pub api: Api,
    pub engine: Engine,
    pub overrides: Overrides,
}

pub(crate) fn run(event_loop: EventLoop<()>, settings: Settings) -> Result<()> {
    let mut app = App { settings, shown: None, result: Ok(()) };
    event_loop
        .run_app(&mut app)
        .map_err(|error| Error::Gl(format!("the window failed: {error}")))?;
    app.result
}

struct App {
    settings: Settings,
    shown: Option<Shown>,
    result: Result<()>,
}

struct Shown {
    renderer: Renderer,
    rendered: Framebuffer,
    // Last, so that its context outlives the objects above.
    window: GlWindow,
}

impl Shown {
    fn open(event_loop: &ActiveEventLoop, settings: &Settings) -> Result<Self> {
        let size = settings.picture.size();
        let attributes = Window::default_attributes()
            .with_title("ledwall")
            .with_inner_size(PhysicalSize::new(size.width, size.height));
        let window = GlWindow::open(event_loop, attributes, settings.api)?;
        let device = window.device.clone();
        let _guard = StateGuard::new(&device);
        let mut renderer = Renderer::on(&device, settings.engine)?;
        renderer.set_overrides(settings.overrides.clone());
        let texture = Texture::from_picture(&device, &settings.picture)?;
        let rendered = Framebuffer::new(&device, size, Format::Unorm8)?;
        let source = Source::ours(&texture, settings.picture.is_opaque());
        renderer.draw(&settings.chain, source, Target::ours(&rendered))?;
        Ok(Self { renderer, rendered, window })
    }

    fn draw(&mut self) -> Result<()> {
        self.window.fit_surface();
        let (source, target) =
            (Source::ours(&self.rendered.texture, true), Target::new(None, self.window.size()));
        self.renderer.draw(&Chain::new(), source, target)?;
        self.window.present()
    }
}

impl ApplicationHandler for App {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        self.result = Shown::open(event_loop, &self.settings).map(|shown| self.shown = Some(shown));
        if self.result.is_err() {
            event_loop.exit();
        }
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        match (event, &mut self.shown) {
            (WindowEvent::CloseRequested, _) => event_loop.exit(),
            (WindowEvent::KeyboardInput { event, .. }, _)
                if event.logical_key == NamedKey::Escape =>
            {
                event_loop.exit()
            }
            (WindowEvent::RedrawRequested, Some(shown)) => self.result = shown.draw(),
            _ => {}
        }
        if self.result.is_err() {
            event_loop.exit();
        }
    }

    fn exiting(&mut self, _: &ActiveEventLoop) {
        self.shown = None;
    }
}
