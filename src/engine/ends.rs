//! The two ends of a draw: the texture it reads and the framebuffer it writes.

use super::plan::Frame;
use crate::gl::{Device, Format, Placement, Texture};
use crate::{Error, Rect, Result, Size};

/// A `GL_TEXTURE_2D` to read, with alpha that is not premultiplied.
///
/// Effects work on stored values, so give it a format that is not decoded on sampling:
/// `GL_RGBA8` rather than `GL_SRGB8_ALPHA8`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Source {
    pub(super) texture: glow::Texture,
    size: Size,
    region: Rect,
    top_down: bool,
    opaque: bool,
    /// Unknown for a host's texture until it is `inspected`.
    eight_bit: Option<bool>,
}

impl Source {
    /// The whole of a texture of this size, whose first row is the bottom of the picture, as it
    /// is when GL has drawn it.
    pub fn new(texture: glow::Texture, size: Size) -> Self {
        Self { texture, size, region: size.into(), top_down: false, opaque: false, eight_bit: None }
    }

    /// Reads only this part of the texture. Nothing outside it reaches the result.
    #[must_use]
    pub fn region(self, region: Rect) -> Self {
        Self { region, ..self }
    }

    /// Says that the first row is the top of the picture, as it is in a decoded file.
    #[must_use]
    pub fn top_down(self) -> Self {
        Self { top_down: true, ..self }
    }

    /// Promises that alpha is 1 everywhere, which can save a pass.
    #[must_use]
    pub fn opaque(self) -> Self {
        Self { opaque: true, ..self }
    }

    /// A texture of our own. Like all of them, it is top-down.
    pub(crate) fn ours(texture: &Texture, opaque: bool) -> Self {
        let eight_bit = Some(texture.format == Format::Unorm8);
        Self { opaque, eight_bit, ..Self::new(texture.raw, texture.size).top_down() }
    }

    pub(super) fn inspected(self, device: &Device) -> Self {
        Self {
            eight_bit: self.eight_bit.or_else(|| Some(device.is_eight_bit(self.texture))),
            ..self
        }
    }

    pub(super) fn frame(&self, target: &Target) -> Result<Frame> {
        let Rect { x, y, size } = self.region;
        if !self.region.lies_in(self.size) {
            return Err(Error::Invalid(format!(
                "the source region, {size} at {x},{y}, is empty or outside its {} texture",
                self.size
            )));
        }
        let ([full_width, full_height], [width, height]) = (self.size.to_f32(), size.to_f32());
        let (u, v) = (x as f32 / full_width, y as f32 / full_height);
        let (across, up) = (width / full_width, height / full_height);
        Ok(Frame {
            source: size,
            output: if target.matrix.is_some() { size } else { target.viewport.size },
            window: if self.top_down { [u, v + up, across, -up] } else { [u, v, across, up] },
            opaque: self.opaque,
            eight_bit: self.eight_bit == Some(true),
            placed: target.matrix.is_some(),
        })
    }
}

/// Where the result goes. It replaces the pixels there, alpha included, and no others.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Target {
    pub(super) framebuffer: Option<glow::Framebuffer>,
    pub(super) viewport: Rect,
    top_down: bool,
    pub(super) matrix: Option<[f32; 16]>,
}

impl Target {
    /// A rectangle of a framebuffer, or of the window if that is `None`. A [`Size`] stands for
    /// the rectangle at the origin. The framebuffer must be complete, and not draw to the source.
    pub fn new(framebuffer: Option<glow::Framebuffer>, viewport: impl Into<Rect>) -> Self {
        Self { framebuffer, viewport: viewport.into(), top_down: false, matrix: None }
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
    /// sharp LEDs. There is no depth test.
    #[must_use]
    pub fn placed(self, matrix: [f32; 16]) -> Self {
        Self { matrix: Some(matrix), ..self }
    }

    /// The whole of an FBO of our own. Like all of them, it is top-down.
    pub(crate) fn ours(framebuffer: &crate::gl::Framebuffer) -> Self {
        Self::new(Some(framebuffer.raw), framebuffer.size()).top_down()
    }

    pub(super) fn placement(&self, window: [f32; 4]) -> Placement {
        let placement = Placement { matrix: self.matrix.unwrap_or(Placement::FULL.matrix), window };
        if self.top_down { placement.upside_down() } else { placement }
    }
}
