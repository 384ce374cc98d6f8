//! A renderer with a context of its own and no window.

use std::sync::Arc;

use super::offscreen::Offscreen;
use super::{Api, devices};
use crate::gl::Device;
use crate::{Chain, Engine, Picture, Renderer, Result, Size};

/// A [`Renderer`] on a context of its own, which needs no display. See the [crate] example.
///
/// Each call makes that context current on the calling thread, and leaves it so.
pub struct Headless {
    // Declared first, and so dropped while its context still lives.
    renderer: Renderer,
    context: Offscreen,
}

impl Headless {
    /// Opens a context. With no driver, the error says what to install.
    ///
    /// On Linux it tries each EGL device, the default EGL display, and then GLX. With
    /// `LIBGL_ALWAYS_SOFTWARE=1` in the environment it passes over hardware.
    pub fn new(api: Api, engine: Engine) -> Result<Self> {
        Self::on(devices::open_first(api)?, engine)
    }

    pub(super) fn on((context, device): (Offscreen, Arc<Device>), engine: Engine) -> Result<Self> {
        Ok(Self { renderer: Renderer::on(&device, engine)?, context })
    }

    /// Renders `picture` through `chain` to a result of `size`, as [`Renderer::render`] does.
    pub fn render(&mut self, chain: &Chain, picture: &Picture, size: Size) -> Result<Picture> {
        self.renderer()?.render(chain, picture, size)
    }

    /// The renderer, for drawing from and to objects that you made with [`gl`](Self::gl).
    pub fn renderer(&mut self) -> Result<&mut Renderer> {
        self.context.make_current()?;
        Ok(&mut self.renderer)
    }

    /// The context's functions. It has no window to draw to.
    pub fn gl(&self) -> &Arc<glow::Context> {
        &self.device().gl
    }

    pub(crate) fn device(&self) -> &Arc<Device> {
        self.renderer.device()
    }
}

impl Drop for Headless {
    fn drop(&mut self) {
        // Otherwise the renderer would delete another context's objects of the same numbers.
        let _ = self.context.make_current();
    }
}

impl std::fmt::Debug for Headless {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Headless").field(&self.renderer).finish()
    }
}
