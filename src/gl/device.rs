//! A context, with what is known about it.

#[cfg(not(target_arch = "wasm32"))]
use std::ffi::{CStr, c_void};
use std::sync::Arc;

use glow::HasContext;

use super::dialect::Dialect;
use super::legacy::Legacy;
use super::{Caps, Format, Framebuffer, Profile, StateGuard};
use crate::{Error, Result, Size};

pub(crate) enum Encoding {
    Plain8,
    /// Sampling decodes it to linear light.
    Srgb8,
}

pub(crate) struct Device {
    pub gl: Arc<glow::Context>,
    pub caps: Caps,
    /// Present on compatibility contexts of our own, where shaders run untranslated.
    pub(super) legacy: Option<Legacy>,
}

impl Device {
    /// Wraps a host's context. Its fixed-function state is never touched.
    pub fn borrowed(gl: Arc<glow::Context>) -> Result<Arc<Self>> {
        Self::new(gl, |_| None)
    }

    /// Like `borrowed`, loading the functions by name. `address_of` gives those of the current
    /// context, or null.
    #[cfg(not(target_arch = "wasm32"))]
    pub unsafe fn borrowed_by_loader(
        mut address_of: impl FnMut(&CStr) -> *const c_void,
    ) -> Result<Arc<Self>> {
        // glow panics if it cannot read the version.
        type GetString = Option<unsafe extern "system" fn(u32) -> *const u8>;
        let get_string =
            unsafe { std::mem::transmute::<*const c_void, GetString>(address_of(c"glGetString")) };
        if get_string.is_none_or(|get_string| unsafe { get_string(glow::VERSION) }.is_null()) {
            return Err(Error::Gl("the loader finds no current OpenGL context".into()));
        }
        Self::borrowed(Arc::new(unsafe { glow::Context::from_loader_function_cstr(address_of) }))
    }

    /// Wraps the current context, which is ours, loading its functions by name.
    #[cfg(feature = "headless")]
    pub fn load(address_of: impl Fn(&CStr) -> *const c_void) -> Result<Arc<Self>> {
        let gl = unsafe { glow::Context::from_loader_function_cstr(&address_of) };
        // A core context may hand out pointers for these functions too, so the profile decides.
        Self::new(Arc::new(gl), |caps| {
            (caps.profile == Profile::Compat).then(|| Legacy::load(&address_of)).flatten()
        })
    }

    fn new(gl: Arc<glow::Context>, legacy: impl Fn(&Caps) -> Option<Legacy>) -> Result<Arc<Self>> {
        let mut caps = Caps::query(&gl)?;
        // Extensions promise formats that drivers then refuse to draw to, so each is tried.
        let probe = Arc::new(Self { gl: gl.clone(), caps: caps.clone(), legacy: None });
        let _guard = StateGuard::new(&probe);
        caps.keep_targets(|format: Format| {
            Framebuffer::new(&probe, Size::new(1, 1), format).is_ok()
        });
        Ok(Arc::new(Self { gl, legacy: legacy(&caps), caps }))
    }

    /// The language that shaders are handed to this driver in.
    pub fn dialect(&self) -> Dialect {
        match self.caps.profile {
            Profile::Compat if self.legacy.is_some() => Dialect::Unchanged,
            Profile::Compat => Dialect::Glsl110,
            Profile::Core => Dialect::Glsl330,
            Profile::Es2 => Dialect::Es100,
            Profile::Es3 => Dialect::Es300,
        }
    }

    /// Runs `work`, and fails if it raised a GL error. `doing` completes "while ...".
    pub fn checked<T>(&self, doing: impl Fn() -> String, work: impl FnOnce() -> T) -> Result<T> {
        self.forget_errors();
        let result = work();
        self.check(doing).map(|()| result)
    }

    /// Empties the error flags, which may hold a host's errors.
    pub fn forget_errors(&self) {
        self.take_error();
    }

    /// Fails if any GL call has raised an error since the last look.
    pub fn check(&self, doing: impl Fn() -> String) -> Result<()> {
        match self.take_error() {
            None => Ok(()),
            Some(glow::OUT_OF_MEMORY) => {
                Err(Error::Gl(format!("the GL driver ran out of memory while {}", doing())))
            }
            Some(code) => Err(Error::Gl(format!("GL error {code:#06x} while {}", doing()))),
        }
    }

    /// Empties the error flags and returns the first. A lost context may never run out of them.
    fn take_error(&self) -> Option<u32> {
        let flags = (0..8).map(|_| unsafe { self.gl.get_error() });
        flags.take_while(|&code| code != glow::NO_ERROR).reduce(|first, _| first)
    }

    /// How a texture holds its colours, if in 8 bits a channel. ES cannot tell before 3.1.
    pub fn encoding_of(&self, texture: glow::Texture) -> Option<Encoding> {
        if !self.caps.has.texture_queries {
            return None;
        }
        unsafe { self.gl.bind_texture(glow::TEXTURE_2D, Some(texture)) };
        let ask =
            |name| unsafe { self.gl.get_tex_level_parameter_i32(glow::TEXTURE_2D, 0, name) as u32 };
        match (ask(glow::TEXTURE_INTERNAL_FORMAT), ask(glow::TEXTURE_RED_SIZE)) {
            (glow::RGBA8 | glow::RGB8 | glow::RGBA | glow::RGB, 8) => Some(Encoding::Plain8),
            (glow::SRGB8_ALPHA8 | glow::SRGB8 | glow::SRGB_ALPHA | glow::SRGB, _) => {
                Some(Encoding::Srgb8)
            }
            _ => None,
        }
    }

    /// Runs `draw` with the depth test on, by the host's own depth function, and with depth writes.
    pub fn depth_tested(&self, draw: impl FnOnce()) {
        let writes = unsafe { self.gl.get_parameter_bool(glow::DEPTH_WRITEMASK) };
        unsafe { self.gl.depth_mask(true) };
        self.with(glow::DEPTH_TEST, draw);
        unsafe { self.gl.depth_mask(writes) };
    }

    /// Runs `draw` with a switch on, which everything else counts on being off.
    pub(super) fn with(&self, switch: u32, draw: impl FnOnce()) {
        unsafe { self.gl.enable(switch) };
        draw();
        unsafe { self.gl.disable(switch) };
    }

    /// Whether a host's `glClipControl` turns every draw upside down. glow cannot undo that call.
    pub fn mirrors_y(&self) -> bool {
        self.caps.has.clip_control
            && unsafe { self.gl.get_parameter_i32(glow::CLIP_ORIGIN) } as u32 == glow::UPPER_LEFT
    }

    /// Fails unless a host's framebuffer can be drawn to while `source` is read.
    pub fn check_target(
        &self,
        target: Option<glow::Framebuffer>,
        source: glow::Texture,
    ) -> Result<()> {
        let (gl, fault) = (&self.gl, |cause: &str| Err(Error::Invalid(cause.into())));
        if target.is_some_and(|framebuffer| unsafe { !gl.is_framebuffer(framebuffer) }) {
            return fault("the target is not a framebuffer of this context");
        }
        let status = unsafe {
            gl.bind_framebuffer(glow::FRAMEBUFFER, target);
            gl.check_framebuffer_status(glow::FRAMEBUFFER)
        };
        match (target, status) {
            (Some(_), glow::FRAMEBUFFER_COMPLETE) if self.draws_to(source) => {
                fault("the source is attached to the target, and GL cannot read what it draws to")
            }
            (_, glow::FRAMEBUFFER_COMPLETE) => Ok(()),
            (None, _) => fault("the target is the window, but this context has none"),
            _ => fault(&format!("the target framebuffer is incomplete (status {status:#06x})")),
        }
    }

    /// Whether drawing to the bound FBO lands in the first level of `texture`.
    fn draws_to(&self, texture: glow::Texture) -> bool {
        let attachment = match self.caps.profile {
            Profile::Es2 => glow::COLOR_ATTACHMENT0,
            _ => unsafe { self.gl.get_parameter_i32(glow::DRAW_BUFFER0) as u32 },
        };
        let ask = |name| unsafe {
            self.gl.get_framebuffer_attachment_parameter_i32(glow::FRAMEBUFFER, attachment, name)
                as u32
        };
        attachment != glow::NONE
            && ask(glow::FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) == glow::TEXTURE
            && ask(glow::FRAMEBUFFER_ATTACHMENT_OBJECT_NAME) == texture.0.get()
            && ask(glow::FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL) == 0
    }

    /// Waits until everything asked for has been drawn.
    #[cfg(feature = "cli")]
    pub fn finish(&self) {
        unsafe { self.gl.finish() }
    }
}
