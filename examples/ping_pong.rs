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
//! The shaders follow Jason Gorski's LED Shader Tutorial at Lighthouse3d, and the 2013 series at
//! thatgamedevahmedcg.blogspot.com. A compatibility context runs the GLSL 1.10 of glsl/tutorial/,
//! unchanged. Where there is only core, as on macOS, their ports in glsl/ready/glsl330/ run.

use std::error::Error;
use std::ffi::{CStr, c_void};
use std::mem::transmute;
use std::path::Path;
use std::process::exit;

use glow::{ARRAY_BUFFER, FRAMEBUFFER, HasContext, PixelUnpackData, TEXTURE_2D, TRIANGLE_STRIP};
use glutin::config::ConfigTemplateBuilder;
use glutin::context::{ContextAttributesBuilder, GlProfile, PossiblyCurrentContext};
use glutin::display::GetGlDisplay;
use glutin::prelude::*;
use glutin::surface::{Surface, WindowSurface};
use glutin_winit::{ApiPreference, DisplayBuilder, GlWindow as _};
use image::{DynamicImage, ImageDecoder, ImageReader, RgbaImage};
use winit::application::ApplicationHandler;
use winit::dpi::PhysicalSize;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::raw_window_handle::HasWindowHandle;
use winit::window::{Window, WindowId};

type Result<T> = std::result::Result<T, Box<dyn Error>>;
type Loader<'a> = dyn Fn(&CStr) -> *const c_void + 'a;

/// How far the glow spreads, in pixels of the picture.
const SIGMA: f32 = 4.0;

/// A shader's text for a compatibility context, and for a core one.
macro_rules! glsl {
    ($name:literal) => {
        [
            include_str!(concat!("../glsl/tutorial/", $name)),
            include_str!(concat!("../glsl/ready/glsl330/", $name)),
        ]
    };
}

struct Renderer {
    gl: glow::Context,
    picture: glow::Texture,
    picture_size: [i32; 2],
    /// Of the window and of every FBO.
    size: [i32; 2],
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
        let Self { gl, scene, ping, pong, picture_size: [width, height], .. } = self;
        unsafe {
            // The picture as a wall of LEDs.
            let at = self.begin(self.billboard, &[("billboardTexture", self.picture)], Some(scene));
            gl.uniform_2_i32(at("billboardSize").as_ref(), *width, *height);
            gl.uniform_1_i32(at("pixelSize").as_ref(), 8);
            gl.uniform_1_f32(at("pixelRadius").as_ref(), 0.45);
            gl.uniform_1_f32(at("tolerance").as_ref(), 0.1);
            gl.uniform_1_i32(at("luminanceSteps").as_ref(), 12);
            gl.uniform_1_f32(at("luminanceBoost").as_ref(), 0.0);
            gl.draw_arrays(TRIANGLE_STRIP, 0, 4);

            // Bloom, step 1: keep the highlights.
            let at = self.begin(self.extract, &[("scene", scene.texture)], Some(ping));
            gl.uniform_1_f32(at("threshold").as_ref(), 0.6);
            gl.draw_arrays(TRIANGLE_STRIP, 0, 4);

            // Step 2: blur them. One axis at a time takes 2n taps for a kernel of n by n. A pass
            // cannot read the texture that it draws to, so the picture goes to pong and back.
            let [across, up] = [[1.0 / self.size[0] as f32, 0.0], [0.0, 1.0 / self.size[1] as f32]];
            let sigma = SIGMA * self.size[0] as f32 / *width as f32;
            for (from, to, [x, y]) in [(ping, pong, across), (pong, ping, up)] {
                let at = self.begin(self.blur, &[("highlights", from.texture)], Some(to));
                gl.uniform_2_f32(at("direction").as_ref(), x, y);
                gl.uniform_1_f32(at("sigma").as_ref(), sigma);
                gl.uniform_1_f32(at("radius").as_ref(), (3.0 * sigma).ceil());
                gl.draw_arrays(TRIANGLE_STRIP, 0, 4);
            }

            // Step 3: lay them over the scene.
            let inputs = [("scene", scene.texture), ("highlights", ping.texture)];
            let at = self.begin(self.composite, &inputs, None);
            gl.uniform_1_f32(at("intensity").as_ref(), 1.0);
            gl.draw_arrays(TRIANGLE_STRIP, 0, 4);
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

    /// A window may get more pixels than it asks for, as on Wayland at scale 2. The LEDs are then
    /// drawn more finely.
    unsafe fn resize(&mut self, size: [i32; 2]) {
        if size != self.size {
            self.size = size;
            for fbo in [&self.scene, &self.ping, &self.pong] {
                unsafe { fill(&self.gl, fbo.texture, size, None) };
            }
        }
    }

    unsafe fn new(address_of: &Loader, picture: &RgbaImage) -> Result<Self> {
        let size = [picture.width() as i32, picture.height() as i32];
        unsafe {
            let gl = glow::Context::from_loader_function_cstr(address_of);
            // The context must be asked, since macOS gives core whatever is requested.
            let is_core = (gl.version().major, gl.version().minor) >= (3, 2)
                && gl.get_parameter_i32(glow::CONTEXT_PROFILE_MASK) as u32
                    == glow::CONTEXT_CORE_PROFILE_BIT;
            bind_quad(&gl, address_of, is_core)?;
            let pick = |[compat, core]: [&'static str; 2]| if is_core { core } else { compat };
            let link = |fragment| link(&gl, pick(glsl!("quad.vert")), pick(fragment));
            Ok(Self {
                picture: texture(&gl, size, Some(picture))?,
                picture_size: size,
                size,
                billboard: link(glsl!("billboard3.frag"))?,
                extract: link(glsl!("bloom-extract.frag"))?,
                blur: link(glsl!("bloom-blur.frag"))?,
                composite: link(glsl!("bloom-composite.frag"))?,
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
            let texture = texture(gl, size, None)?;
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
    size: [i32; 2],
    pixels: Option<&[u8]>,
) -> Result<glow::Texture> {
    unsafe {
        let texture = gl.create_texture()?;
        fill(gl, texture, size, pixels);
        // GL's defaults would want mipmaps, and would wrap the glow round to the opposite edge.
        gl.tex_parameter_i32(TEXTURE_2D, glow::TEXTURE_MIN_FILTER, glow::LINEAR as i32);
        gl.tex_parameter_i32(TEXTURE_2D, glow::TEXTURE_WRAP_S, glow::CLAMP_TO_EDGE as i32);
        gl.tex_parameter_i32(TEXTURE_2D, glow::TEXTURE_WRAP_T, glow::CLAMP_TO_EDGE as i32);
        Ok(texture)
    }
}

/// With no `pixels` it is for an FBO, and gets 16 bits. With 8, a faint glow would show bands.
unsafe fn fill(gl: &glow::Context, texture: glow::Texture, size: [i32; 2], pixels: Option<&[u8]>) {
    let format = if pixels.is_some() { glow::RGBA8 } else { glow::RGBA16 } as i32;
    let (bytes, pixels) = (glow::UNSIGNED_BYTE, PixelUnpackData::Slice(pixels));
    unsafe {
        gl.bind_texture(TEXTURE_2D, Some(texture));
        gl.tex_image_2d(TEXTURE_2D, 0, format, size[0], size[1], 0, glow::RGBA, bytes, pixels);
    }
}

unsafe fn link(gl: &glow::Context, vertex: &str, fragment: &str) -> Result<glow::Program> {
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

/// Binds the quad for good. It fills the viewport, with texture coordinates from 0 at its lower left
/// to 1 at its upper right.
unsafe fn bind_quad(gl: &glow::Context, address_of: &Loader, is_core: bool) -> Result<()> {
    const TEXTURE_COORD_ARRAY: u32 = 0x8078;
    let corners = [[-1f32, -1., 0., 0.], [1., -1., 1., 0.], [-1., 1., 0., 1.], [1., 1., 1., 1.]];
    unsafe {
        if is_core {
            gl.bind_vertex_array(Some(gl.create_vertex_array()?));
        }
        gl.bind_buffer(ARRAY_BUFFER, Some(gl.create_buffer()?));
        gl.buffer_data_u8_slice(ARRAY_BUFFER, bytemuck::cast_slice(&corners), glow::STATIC_DRAW);
        // Attribute 0 is `corner` in the port of quad.vert, and `gl_Vertex` in the original.
        gl.vertex_attrib_pointer_f32(0, 2, glow::FLOAT, false, 16, 0);
        gl.enable_vertex_attrib_array(0);
        if !is_core {
            // That also reads `gl_MultiTexCoord0`, and glow lacks the calls that feed it.
            let point: extern "system" fn(i32, u32, i32, usize) =
                transmute(address_of(c"glTexCoordPointer"));
            let enable: extern "system" fn(u32) = transmute(address_of(c"glEnableClientState"));
            point(2, glow::FLOAT, 16, 8);
            enable(TEXTURE_COORD_ARRAY);
        }
    }
    Ok(())
}

/// A phone stores a portrait on its side, with a tag that says how to turn it.
fn open_upright(path: &Path) -> image::ImageResult<DynamicImage> {
    let mut decoder = ImageReader::open(path)?.with_guessed_format()?.into_decoder()?;
    let orientation = decoder.orientation()?;
    let mut picture = DynamicImage::from_decoder(decoder)?;
    picture.apply_orientation(orientation);
    Ok(picture)
}

/// The picture as the billboard wants it: opaque, with its bottom row first, and fitting a screen.
fn load_picture() -> Result<RgbaImage> {
    let mut picture = match std::env::args_os().nth(1) {
        Some(path) => {
            open_upright(path.as_ref()).map_err(|it| format!("{}: {it}", path.display()))?
        }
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
struct GlWindow {
    renderer: Renderer,
    context: PossiblyCurrentContext,
    surface: Surface<WindowSurface>,
    window: Window,
}

impl GlWindow {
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
        let handle = Some(window.window_handle()?.as_raw());
        let [compat, core] = [GlProfile::Compatibility, GlProfile::Core]
            .map(|profile| ContextAttributesBuilder::new().with_profile(profile).build(handle));
        let surface = window.build_surface_attributes(Default::default())?;
        // SAFETY: the window outlives the surface and the context, which stays current from here on.
        unsafe {
            let surface = display.create_window_surface(&config, &surface)?;
            let create = |attributes| display.create_context(&config, attributes);
            let context = create(&compat).or_else(|_| create(&core))?.make_current(&surface)?;
            let renderer = Renderer::new(&|name| display.get_proc_address(name), picture)?;
            Ok(Self { renderer, context, surface, window })
        }
    }
}

struct App(Option<GlWindow>);

impl ApplicationHandler for App {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        self.0 = Some(or_exit(GlWindow::open(event_loop)));
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        match (event, &mut self.0) {
            (
                WindowEvent::RedrawRequested,
                Some(GlWindow { renderer, context, surface, window }),
            ) => {
                window.resize_surface(surface, context);
                unsafe {
                    renderer.resize(window.inner_size().into());
                    renderer.draw();
                }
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
