//! The fixed stages after the fragment shader: depth test and blending.
//!
//! Each is switched on for one closure only, since everything else counts on their being off.

use std::sync::Arc;

use glow::{HasContext, ONE, RENDERBUFFER, ZERO};

use super::{Device, Framebuffer, Profile};
use crate::{Error, Result};

/// How a fragment meets the pixel under it.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Blend {
    /// This much of the fragment and the rest of the pixel, in all four channels.
    Share(f32),
    /// The fragment, plus the pixel times the fragment's alpha. That alpha is kept.
    Glaze,
}

impl Device {
    pub fn blending(&self, blend: Blend, draw: impl FnOnce()) {
        let gl = &self.gl;
        unsafe {
            gl.blend_equation(glow::FUNC_ADD);
            match blend {
                Blend::Share(share) => {
                    gl.blend_color(share, share, share, share);
                    gl.blend_func(glow::CONSTANT_ALPHA, glow::ONE_MINUS_CONSTANT_ALPHA);
                }
                Blend::Glaze => gl.blend_func_separate(ONE, glow::SRC_ALPHA, ONE, ZERO),
            }
        }
        self.with(glow::BLEND, draw);
    }

    /// Empties the bound framebuffer's [`DepthBuffer`], and runs `draw` with the depth test on.
    pub fn nearest_wins(&self, draw: impl FnOnce()) {
        unsafe { self.gl.clear(glow::DEPTH_BUFFER_BIT) };
        self.with(glow::DEPTH_TEST, draw);
    }
}

pub(crate) struct DepthBuffer {
    device: Arc<Device>,
    raw: glow::Renderbuffer,
}

impl DepthBuffer {
    pub fn attach_to(framebuffer: &Framebuffer) -> Result<Self> {
        let (device, size) = (&framebuffer.texture.device, framebuffer.size());
        let gl = &device.gl;
        let raw = unsafe { gl.create_renderbuffer() }.map_err(Error::Gl)?;
        let buffer = Self { device: device.clone(), raw };
        let format = match device.caps.profile {
            Profile::Es2 => glow::DEPTH_COMPONENT16,
            _ => glow::DEPTH_COMPONENT24,
        };
        framebuffer.bind();
        device.checked(
            || format!("making a {size} depth buffer"),
            || unsafe {
                gl.bind_renderbuffer(RENDERBUFFER, Some(raw));
                gl.renderbuffer_storage(
                    RENDERBUFFER,
                    format,
                    size.width as i32,
                    size.height as i32,
                );
                let point = glow::DEPTH_ATTACHMENT;
                gl.framebuffer_renderbuffer(glow::FRAMEBUFFER, point, RENDERBUFFER, Some(raw));
                gl.bind_renderbuffer(RENDERBUFFER, None);
            },
        )?;
        Ok(buffer)
    }
}

impl Drop for DepthBuffer {
    fn drop(&mut self) {
        unsafe { self.device.gl.delete_renderbuffer(self.raw) }
    }
}
