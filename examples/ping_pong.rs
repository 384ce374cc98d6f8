//! The whole idea in one file: an LED billboard, and bloom by FBO ping-pong.
//!
//! ```text
//! picture --billboard3--> scene --extract--> ping --blur across--> pong --blur up--> ping
//!                           |                                                         |
//!                           +------------> composite, to the window <-----------------+
//! ```
//!
//! Run it with `cargo run --example ping_pong [PICTURE]`. It uses nothing of this crate's library,
//! and draws what `ledwall render PICTURE -e billboard3 -e bloom` does.
//!
//! The shaders are the files of glsl/tutorial/, unchanged. They follow Jason Gorski's LED Shader
//! Tutorial at Lighthouse3d, and the 2013 series at thatgamedevahmedcg.blogspot.com. They are GLSL
//! 1.10, which needs a compatibility context, and glutin gives none on macOS.

use std::error::Error;
use std::ffi::{CStr, c_void};
use std::process::exit;

use glow::{FRAMEBUFFER, HasContext, PixelUnpackData, TEXTURE_2D};
use glutin::config::ConfigTemplateBuilder;
use glutin::context::{ContextAttributesBuilder, GlProfile, PossiblyCurrentContext};
use glutin::display::GetGlDisplay;
use glutin::prelude::*;
use glutin::surface::{Surface, WindowSurface};
use glutin_winit::{ApiPreference, DisplayBuilder, GlWindow};
use image::RgbaImage;
use winit::application::ApplicationHandler;
use winit::dpi::PhysicalSize;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::raw_window_handle::HasWindowHandle;
use winit::window::{Window, WindowId};

type Result<T> = std::result::Result<T, Box<dyn Error>>;
type Loader<'a> = dyn Fn(&CStr) -> *const c_void + 'a;

/// How far the glow spreads, in pixels.
const SIGMA: f32 = 4.0;

struct Renderer {
    gl: glow::Context,
    quad: Quad,
    size: [i32; 2],
    picture: glow::Texture,
    billboard: glow::Program,
    extract: glow::Program,
    blur: glow::Program,
    composite: glow::Program,
    scene: Fbo,
    ping: Fbo,
    pong: Fbo,
}

impl Renderer {
    /// One frame. Every pass is the same quad, with another shader, other inputs and another target.
    unsafe fn draw(&self) {
        let Self { gl, quad, scene, ping, pong, size: [width, height], .. } = self;
        unsafe {
            // The picture as a wall of LEDs.
            let at = self.begin(self.billboard, &[("billboardTexture", self.picture)], Some(scene));
            gl.uniform_2_i32(at("billboardSize").as_ref(), *width, *height);
            gl.uniform_1_i32(at("pixelSize").as_ref(), 8);
            gl.uniform_1_f32(at("pixelRadius").as_ref(), 0.45);
            gl.uniform_1_f32(at("tolerance").as_ref(), 0.1);
            gl.uniform_1_i32(at("luminanceSteps").as_ref(), 12);
            gl.uniform_1_f32(at("luminanceBoost").as_ref(), 0.0);
            quad.draw();

            // Bloom, step 1: keep the highlights.
            let at = self.begin(self.extract, &[("scene", scene.texture)], Some(ping));
            gl.uniform_1_f32(at("threshold").as_ref(), 0.6);
            quad.draw();

            // Step 2: blur them. One axis at a time takes 2n taps for a kernel of n by n. A pass
            // cannot read the texture that it draws to, so the picture goes to pong and back.
            let (across, up) = ([1.0 / *width as f32, 0.0], [0.0, 1.0 / *height as f32]);
            for (from, to, [x, y]) in [(ping, pong, across), (pong, ping, up)] {
                let at = self.begin(self.blur, &[("highlights", from.texture)], Some(to));
                gl.uniform_2_f32(at("direction").as_ref(), x, y);
                gl.uniform_1_f32(at("sigma").as_ref(), SIGMA);
                gl.uniform_1_f32(at("radius").as_ref(), (3.0 * SIGMA).ceil());
                quad.draw();
            }

            // Step 3: lay them over the scene.
            let inputs = [("scene", scene.texture), ("highlights", ping.texture)];
            let at = self.begin(self.composite, &inputs, None);
            gl.uniform_1_f32(at("intensity").as_ref(), 1.0);
            quad.draw();
        }
    }

    /// Sets a pass up: its shader, the texture for each sampler, and its FBO or else the window.
    /// Returns a way to find the shader's other uniforms.
    unsafe fn begin(
        &self,
        program: glow::Program,
        inputs: &[(&str, glow::Texture)],
        target: Option<&Fbo>,
    ) -> impl Fn(&str) -> Option<glow::UniformLocation> + use<'_> {
        let gl = &self.gl;
        let at = move |name: &str| unsafe { gl.get_uniform_location(program, name) };
        unsafe {
            gl.bind_framebuffer(FRAMEBUFFER, target.map(|fbo| fbo.framebuffer));
            gl.viewport(0, 0, self.size[0], self.size[1]);
            gl.clear(glow::COLOR_BUFFER_BIT);
            gl.use_program(Some(program));
            for (unit, &(sampler, texture)) in (0..).zip(inputs) {
                gl.active_texture(glow::TEXTURE0 + unit);
                gl.bind_texture(TEXTURE_2D, Some(texture));
                gl.uniform_1_i32(at(sampler).as_ref(), unit as i32);
            }
        }
        at
    }

    unsafe fn new(address_of: &Loader, picture: &RgbaImage) -> Result<Self> {
        let size = [picture.width() as i32, picture.height() as i32];
        unsafe {
            let gl = glow::Context::from_loader_function_cstr(address_of);
            Ok(Self {
                quad: Quad::load(address_of).ok_or("this driver has no compatibility profile")?,
                size,
                picture: texture(&gl, size, glow::RGBA8, Some(picture))?,
                billboard: link(&gl, include_str!("../glsl/tutorial/billboard3.frag"))?,
                extract: link(&gl, include_str!("../glsl/tutorial/bloom-extract.frag"))?,
                blur: link(&gl, include_str!("../glsl/tutorial/bloom-blur.frag"))?,
                composite: link(&gl, include_str!("../glsl/tutorial/bloom-composite.frag"))?,
                scene: Fbo::new(&gl, size)?,
                ping: Fbo::new(&gl, size)?,
                pong: Fbo::new(&gl, size)?,
                gl,
            })
        }
    }
}

/// A texture, and the framebuffer that draws to it.
struct Fbo {
    texture: glow::Texture,
    framebuffer: glow::Framebuffer,
}

impl Fbo {
    unsafe fn new(gl: &glow::Context, size: [i32; 2]) -> Result<Self> {
        unsafe {
            // With 8 bits, a faint glow would show bands.
            let texture = texture(gl, size, glow::RGBA16, None)?;
            let (framebuffer, color) = (gl.create_framebuffer()?, glow::COLOR_ATTACHMENT0);
            gl.bind_framebuffer(FRAMEBUFFER, Some(framebuffer));
            gl.framebuffer_texture_2d(FRAMEBUFFER, color, TEXTURE_2D, Some(texture), 0);
            match gl.check_framebuffer_status(FRAMEBUFFER) {
                glow::FRAMEBUFFER_COMPLETE => Ok(Self { texture, framebuffer }),
                _ => Err("this driver cannot draw to an RGBA16 texture".into()),
            }
        }
    }
}

unsafe fn texture(
    gl: &glow::Context,
    [width, height]: [i32; 2],
    format: u32,
    pixels: Option<&[u8]>,
) -> Result<glow::Texture> {
    let (format, bytes, pixels) =
        (format as i32, glow::UNSIGNED_BYTE, PixelUnpackData::Slice(pixels));
    unsafe {
        let texture = gl.create_texture()?;
        gl.bind_texture(TEXTURE_2D, Some(texture));
        gl.tex_image_2d(TEXTURE_2D, 0, format, width, height, 0, glow::RGBA, bytes, pixels);
        // GL's defaults would want mipmaps, and would wrap the glow round to the opposite edge.
        gl.tex_parameter_i32(TEXTURE_2D, glow::TEXTURE_MIN_FILTER, glow::LINEAR as i32);
        gl.tex_parameter_i32(TEXTURE_2D, glow::TEXTURE_WRAP_S, glow::CLAMP_TO_EDGE as i32);
        gl.tex_parameter_i32(TEXTURE_2D, glow::TEXTURE_WRAP_T, glow::CLAMP_TO_EDGE as i32);
        Ok(texture)
    }
}

/// A program of this fragment shader, and the vertex shader that they all share.
unsafe fn link(gl: &glow::Context, fragment: &str) -> Result<glow::Program> {
    let vertex = include_str!("../glsl/tutorial/quad.vert");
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
        gl.link_program(program);
        if !gl.get_program_link_status(program) {
            return Err(gl.get_program_info_log(program).into());
        }
        Ok(program)
    }
}

/// quad.vert reads fixed-function inputs, as the tutorials do. glow lacks the calls that feed them.
struct Quad {
    begin: unsafe extern "system" fn(u32),
    tex_coord: unsafe extern "system" fn(f32, f32),
    vertex: unsafe extern "system" fn(f32, f32),
    end: unsafe extern "system" fn(),
}

impl Quad {
    unsafe fn load(address_of: &Loader) -> Option<Self> {
        unsafe fn function<F>(address: *const c_void) -> Option<F> {
            (!address.is_null()).then(|| unsafe { std::mem::transmute_copy(&address) })
        }
        unsafe {
            Some(Self {
                begin: function(address_of(c"glBegin"))?,
                tex_coord: function(address_of(c"glTexCoord2f"))?,
                vertex: function(address_of(c"glVertex2f"))?,
                end: function(address_of(c"glEnd"))?,
            })
        }
    }

    /// Fills the viewport, with texture coordinates from 0 at its lower left to 1 at its upper right.
    unsafe fn draw(&self) {
        unsafe {
            (self.begin)(glow::TRIANGLE_STRIP);
            for (s, t) in [(0.0, 0.0), (1.0, 0.0), (0.0, 1.0), (1.0, 1.0)] {
                (self.tex_coord)(s, t);
                (self.vertex)(2.0 * s - 1.0, 2.0 * t - 1.0);
            }
            (self.end)();
        }
    }
}

/// The picture as the billboard wants it: opaque, with its bottom row first, and fitting a screen.
fn load_picture() -> Result<RgbaImage> {
    let mut picture = match std::env::args_os().nth(1) {
        Some(path) => image::open(&path).map_err(|error| format!("{}: {error}", path.display()))?,
        None => image::load_from_memory(include_bytes!("../tests/reference/card.png"))?,
    };
    if picture.width() > 1280 || picture.height() > 720 {
        picture = picture.thumbnail(1280, 720);
    }
    let mut picture = picture.flipv().into_rgba8();
    for pixel in picture.pixels_mut() {
        let over_black = |channel: u8| (u32::from(channel) * u32::from(pixel[3]) / 255) as u8;
        pixel.0 = [over_black(pixel[0]), over_black(pixel[1]), over_black(pixel[2]), 255];
    }
    Ok(picture)
}

/// The rest is the window. The GL objects live as long as its context, which takes them with it.
struct View {
    renderer: Renderer,
    context: PossiblyCurrentContext,
    surface: Surface<WindowSurface>,
    window: Window,
}

impl View {
    fn open(event_loop: &ActiveEventLoop) -> Result<Self> {
        let picture = &load_picture()?;
        let attributes = Window::default_attributes()
            .with_title("ping-pong")
            .with_inner_size(PhysicalSize::new(picture.width(), picture.height()))
            .with_resizable(false);
        let (window, config) = DisplayBuilder::new()
            .with_preference(ApiPreference::PreferEgl)
            .with_window_attributes(Some(attributes))
            .build(event_loop, ConfigTemplateBuilder::new(), |mut configs| {
                configs.next().expect("the driver has a configuration for a window")
            })?;
        let (window, display) = (window.ok_or("no window")?, config.display());
        let context = ContextAttributesBuilder::new()
            .with_profile(GlProfile::Compatibility)
            .build(Some(window.window_handle()?.as_raw()));
        let surface = window.build_surface_attributes(Default::default())?;
        // SAFETY: the window outlives the surface and the context, which stays current from here on.
        unsafe {
            let surface = display.create_window_surface(&config, &surface)?;
            let context = display.create_context(&config, &context)?.make_current(&surface)?;
            let renderer = Renderer::new(&|name| display.get_proc_address(name), picture)?;
            Ok(Self { renderer, context, surface, window })
        }
    }
}

struct App(Option<View>);

impl ApplicationHandler for App {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        self.0 = Some(or_exit(View::open(event_loop)));
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        match (event, &self.0) {
            (WindowEvent::RedrawRequested, Some(View { renderer, context, surface, window })) => {
                window.resize_surface(surface, context);
                unsafe { renderer.draw() };
                or_exit(surface.swap_buffers(context));
            }
            (WindowEvent::CloseRequested, _) => {
                self.0 = None;
                event_loop.exit();
            }
            _ => {}
        }
    }
}

fn or_exit<T>(result: std::result::Result<T, impl std::fmt::Display>) -> T {
    result.inspect_err(|error| eprintln!("error: {error}")).unwrap_or_else(|_| exit(2))
}

fn main() {
    or_exit(or_exit(EventLoop::new()).run_app(&mut App(None)));
}
