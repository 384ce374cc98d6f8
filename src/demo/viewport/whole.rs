//! An FBO that is shown by itself and at any zoom: the flat picture, or the result of a pass.

use std::sync::Arc;

use super::reduction::Reduction;
use crate::demo::quad_shader::sized;
use crate::gl::{Device, Framebuffer};
use crate::{Result, Size, Target};

pub(super) struct Whole {
    device: Arc<Device>,
    /// Top row first, if it is drawn as a `target`.
    pub buffer: Option<Framebuffer>,
    reduction: Reduction,
    /// The size that `buffer`, as it is now, has been reduced to.
    reduced_to: Option<Size>,
}

impl Whole {
    pub fn new(device: &Arc<Device>) -> Self {
        let reduction = Reduction::new(device);
        Self { device: device.clone(), buffer: None, reduction, reduced_to: None }
    }

    /// Where to draw it anew.
    pub fn target(&mut self, size: Size) -> Result<Target> {
        self.emptied(size).map(Target::ours)
    }

    /// The same, for a draw that minds its own row order.
    pub fn emptied(&mut self, size: Size) -> Result<&Framebuffer> {
        self.reduced_to = None;
        sized(&mut self.buffer, &self.device, size)
    }

    /// Makes ready to show it at `size`, at which an LED has so many pixels a side.
    pub fn show_at(&mut self, size: Size, pitch: Option<f32>) -> Result<()> {
        let larger = self.buffer.as_ref().filter(|buffer| buffer.size().pixels() > size.pixels());
        if let Some(buffer) = larger.filter(|_| self.reduced_to != Some(size)) {
            self.reduction.draw(&buffer.texture, size, pitch)?;
        }
        self.reduced_to = larger.map(|_| size);
        Ok(())
    }

    pub fn shown(&self) -> Option<&Framebuffer> {
        self.reduced_to.map_or(self.buffer.as_ref(), |_| self.reduction.result.as_ref())
    }
}
