//! A context, with what is known about it.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use glow::HasContext;

use super::dialect::Dialect;
use super::legacy::Legacy;
use super::reset::ResetStatus;
use super::{Caps, Profile};
use crate::{Error, Rect, Result};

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
    pub(super) reset: Option<ResetStatus>,
    /// The driver tells of a reset only once.
    pub(super) is_lost: AtomicBool,
}

impl Device {
    /// What shaders are translated to. None if the fixed functions feed them, and they stay unchanged.
    pub fn dialect(&self) -> Option<Dialect> {
        self.legacy.is_none().then(|| match self.caps.profile {
            Profile::Compat => Dialect::Glsl110,
            Profile::Core => match (self.gl.version().major, self.gl.version().minor) {
                (3, minor @ 0..=2) => Dialect::Core(130 + 10 * minor),
                _ => Dialect::Core(330),
            },
            Profile::Es2 => Dialect::Es100,
            Profile::Es3 => Dialect::Es300,
        })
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
        let error = self.take_error();
        self.check_alive()?;
        match error {
            None => Ok(()),
            Some(glow::OUT_OF_MEMORY) => {
                Err(Error::Gl(format!("the GL driver ran out of memory while {}", doing())))
            }
            Some(code) => Err(Error::Gl(format!("GL error {code:#06x} while {}", doing()))),
        }
    }

    /// Fails if the context has been lost.
    pub fn check_alive(&self) -> Result<()> {
        if self.reset.is_some_and(ResetStatus::has_happened) {
            self.is_lost.store(true, Relaxed);
        }
        if self.is_lost.load(Relaxed) {
            return Err(Error::ContextLost);
        }
        Ok(())
    }

    /// Empties the error flags and returns the first. A lost context may never run out of them.
    fn take_error(&self) -> Option<u32> {
        let flags = (0..8).map(|_| unsafe { self.gl.get_error() });
        let errors = flags.take_while(|&code| code != glow::NO_ERROR);
        errors
            .inspect(|&code| _ = self.is_lost.fetch_or(code == glow::CONTEXT_LOST, Relaxed))
            .reduce(|first, _| first)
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

    /// Fills the bound framebuffer.
    pub fn clear(&self, [r, g, b, a]: [f32; 4]) {
        unsafe {
            self.gl.clear_color(r, g, b, a);
            self.gl.clear(glow::COLOR_BUFFER_BIT);
        }
    }

    /// Runs `draw` with the depth test on, by the host's own depth function, and with depth writes.
    pub fn depth_tested(&self, draw: impl FnOnce()) {
        let writes = unsafe { self.gl.get_parameter_bool(glow::DEPTH_WRITEMASK) };
        unsafe { self.gl.depth_mask(true) };
        self.with(glow::DEPTH_TEST, draw);
        unsafe { self.gl.depth_mask(writes) };
    }

    /// Runs `draw`, and lets it touch no pixel outside `rect`.
    pub fn within(&self, rect: Rect, draw: impl FnOnce()) {
        let mut theirs = [0; 4];
        unsafe {
            self.gl.get_parameter_i32_slice(glow::SCISSOR_BOX, &mut theirs);
            self.gl.scissor(rect.x, rect.y, rect.size.width as i32, rect.size.height as i32);
        }
        self.with(glow::SCISSOR_TEST, draw);
        unsafe { self.gl.scissor(theirs[0], theirs[1], theirs[2], theirs[3]) };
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

    /// WebGL has no names to compare, and refuses such a draw itself.
    #[cfg(target_arch = "wasm32")]
    fn draws_to(&self, _: glow::Texture) -> bool {
        false
    }

    /// Whether drawing to the bound FBO lands in the first level of `texture`.
    #[cfg(not(target_arch = "wasm32"))]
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

    /// Hands everything asked for to the GPU, as one job.
    pub fn flush(&self) {
        unsafe { self.gl.flush() }
    }

    /// Waits until everything asked for has been drawn.
    pub fn finish(&self) {
        unsafe { self.gl.finish() }
    }
}
