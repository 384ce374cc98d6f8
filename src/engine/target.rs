//! The framebuffer that a draw writes.

use crate::Rect;
use crate::gl::Placement;

/// Where the result goes. It replaces the pixels there, alpha included, and no others.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Target {
    pub(super) framebuffer: Option<glow::Framebuffer>,
    pub(super) viewport: Rect,
    top_down: bool,
    pub(super) matrix: Option<[f32; 16]>,
    pub(super) depth_tested: bool,
}

impl Target {
    /// A rectangle of a framebuffer, or of the window if that is `None`. A [`Size`](crate::Size) stands for
    /// the rectangle at the origin. The framebuffer must be complete, and not draw to the source.
    pub fn new(framebuffer: Option<glow::Framebuffer>, viewport: impl Into<Rect>) -> Self {
        Self {
            framebuffer,
            viewport: viewport.into(),
            top_down: false,
            matrix: None,
            depth_tested: false,
        }
    }

    /// Like `new`, from the framebuffer's name as GL has it, for a host with other bindings.
    /// 0 is the window.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn from_name(framebuffer: u32, viewport: impl Into<Rect>) -> Self {
        Self::new(framebuffer.try_into().ok().map(glow::NativeFramebuffer), viewport)
    }

    /// Puts the top of the picture in the first row, as files and video frames have it.
    #[must_use]
    pub fn top_down(self) -> Self {
        Self { top_down: true, ..self }
    }

    /// Draws the last pass on a quad in a 3D scene, instead of across the viewport.
    ///
    /// The quad spans -1..1 in x and y, and the column-major `matrix` takes it to clip space.
    /// Earlier passes run at the source's size, so end the chain with its LED effect to have
    /// sharp LEDs. It covers whatever is there, unless it is [`depth_tested`](Self::depth_tested).
    #[must_use]
    pub fn placed(self, matrix: [f32; 16]) -> Self {
        Self { matrix: Some(matrix), ..self }
    }

    /// Tests a [`placed`](Self::placed) quad against the framebuffer's depth, and writes its own
    /// there. The depth function and range are those that you have set, so reversed depth works.
    #[must_use]
    pub fn depth_tested(self) -> Self {
        Self { depth_tested: true, ..self }
    }

    /// The whole of a framebuffer that may be read back as a [`Picture`](crate::Picture), and so
    /// gets the top row first.
    pub(crate) fn ours(framebuffer: &crate::gl::Framebuffer) -> Self {
        Self::new(Some(framebuffer.raw), framebuffer.size()).top_down()
    }

    pub(super) fn placement(&self, window: [f32; 4]) -> Placement {
        let placement = Placement { matrix: self.matrix.unwrap_or(Placement::FULL.matrix), window };
        if self.top_down { placement.upside_down() } else { placement }
    }
}
