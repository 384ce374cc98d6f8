//! The boilerplate that the examples share: a window with a GL context, a program and a texture.
#![allow(dead_code, reason = "no example needs all of it")]

use std::error::Error;
use std::sync::Arc;

use glow::{HasContext, TEXTURE_2D};
use glutin::config::ConfigTemplateBuilder;
use glutin::context::{ContextAttributesBuilder, GlProfile, PossiblyCurrentContext};
use glutin::display::GetGlDisplay;
use glutin::prelude::*;
use glutin::surface::{Surface, SwapInterval, WindowSurface};
use glutin_winit::{ApiPreference, DisplayBuilder, GlWindow};
use raw_window_handle::HasWindowHandle;
use winit::application::ApplicationHandler;
use winit::dpi::LogicalSize;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::window::{Window, WindowId};

pub type Result<T> = std::result::Result<T, Box<dyn Error>>;

pub trait App: Sized {
    const TITLE: &str;
    const PROFILE: GlProfile;

    fn new(gl: Arc<glow::Context>, event_loop: &ActiveEventLoop) -> Result<Self>;
    fn event(&mut self, _: &Window, _: &WindowEvent) {}
    fn draw(&mut self, window: &Window) -> Result<()>;
}

/// Draws frame after frame until the window is closed.
pub fn run<A: App>() -> Result<()> {
    let mut shell = Shell::<A> { open: None, result: Ok(()) };
    EventLoop::new()?.run_app(&mut shell)?;
    shell.result
}

struct Shell<A> {
    open: Option<Open<A>>,
    result: Result<()>,
}

/// Dropped in this order, so the app's GL objects go while the context is still current.
struct Open<A> {
    app: A,
    context: PossiblyCurrentContext,
    surface: Surface<WindowSurface>,
    window: Window,
}

impl<A: App> Open<A> {
    fn new(event_loop: &ActiveEventLoop) -> Result<Self> {
        let attributes = Window::default_attributes()
            .with_title(A::TITLE)
            .with_inner_size(LogicalSize::new(640, 400));
        let (window, config) = DisplayBuilder::new()
            .with_preference(ApiPreference::PreferEgl)
            .with_window_attributes(Some(attributes))
            .build(event_loop, ConfigTemplateBuilder::new(), |mut configs| {
                configs.next().expect("the driver has a configuration for a window")
            })?;
        let (window, display) = (window.ok_or("no window")?, config.display());

        let handle = window.window_handle()?.as_raw();
        let attributes =
            ContextAttributesBuilder::new().with_profile(A::PROFILE).build(Some(handle));
        let surface = window.build_surface_attributes(Default::default())?;
        // SAFETY: the window outlives both, and the functions are loaded with the context current.
        let (surface, context, gl) = unsafe {
            let surface = display.create_window_surface(&config, &surface)?;
            let context = display.create_context(&config, &attributes)?.make_current(&surface)?;
            let gl =
                glow::Context::from_loader_function_cstr(|name| display.get_proc_address(name));
            (surface, context, gl)
        };
        // Without vsync the picture is still right.
        let _ = surface.set_swap_interval(&context, SwapInterval::Wait(1.try_into()?));
        Ok(Self { app: A::new(Arc::new(gl), event_loop)?, context, surface, window })
    }

    fn redraw(&mut self) -> Result<()> {
        let size = self.window.inner_size();
        if size.width > 0 && size.height > 0 {
            self.window.resize_surface(&self.surface, &self.context);
            self.app.draw(&self.window)?;
            self.window.pre_present_notify();
            self.surface.swap_buffers(&self.context)?;
            self.window.request_redraw();
        }
        Ok(())
    }
}

impl<A: App> ApplicationHandler for Shell<A> {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        self.result = Open::new(event_loop).map(|open| self.open = Some(open));
        if self.result.is_err() {
            event_loop.exit();
        }
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let Some(open) = &mut self.open else { return };
        match event {
            WindowEvent::RedrawRequested => self.result = open.redraw(),
            _ => open.app.event(&open.window, &event),
        }
        if event == WindowEvent::CloseRequested || self.result.is_err() {
            self.open = None;
            event_loop.exit();
        }
    }
}

/// Compiles and links a program whose attribute 0 is `corner`, if it has one.
pub fn link(gl: &glow::Context, vertex: &str, fragment: &str) -> Result<glow::Program> {
    unsafe {
        let program = gl.create_program()?;
        for (stage, code) in [(glow::VERTEX_SHADER, vertex), (glow::FRAGMENT_SHADER, fragment)] {
            let shader = gl.create_shader(stage)?;
            gl.shader_source(shader, code);
            gl.compile_shader(shader);
            if !gl.get_shader_compile_status(shader) {
                return Err(gl.get_shader_info_log(shader).into());
            }
            gl.attach_shader(program, shader);
        }
        gl.bind_attrib_location(program, 0, "corner");
        gl.link_program(program);
        if !gl.get_program_link_status(program) {
            return Err(gl.get_program_info_log(program).into());
        }
        Ok(program)
    }
}

/// Makes and binds a texture of the test card: bottom row first, bilinear, clamped to the edge.
/// Returns it with its width and height.
pub fn test_card(gl: &glow::Context) -> Result<(glow::Texture, u32, u32)> {
    let card = image::load_from_memory(include_bytes!("../../tests/reference/card.png"))?;
    let card = card.flipv().into_rgba8();
    let (width, height) = (card.width() as i32, card.height() as i32);
    unsafe {
        let texture = gl.create_texture()?;
        gl.bind_texture(TEXTURE_2D, Some(texture));
        let (format, pixels) = (glow::RGBA8 as i32, glow::PixelUnpackData::Slice(Some(&card)));
        gl.tex_image_2d(
            TEXTURE_2D,
            0,
            format,
            width,
            height,
            0,
            glow::RGBA,
            glow::UNSIGNED_BYTE,
            pixels,
        );
        gl.tex_parameter_i32(TEXTURE_2D, glow::TEXTURE_MIN_FILTER, glow::LINEAR as i32);
        gl.tex_parameter_i32(TEXTURE_2D, glow::TEXTURE_WRAP_S, glow::CLAMP_TO_EDGE as i32);
        gl.tex_parameter_i32(TEXTURE_2D, glow::TEXTURE_WRAP_T, glow::CLAMP_TO_EDGE as i32);
        Ok((texture, card.width(), card.height()))
    }
}
