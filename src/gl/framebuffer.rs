//! Framebuffer objects: drawing to a texture, and reading it back.

use std::sync::Arc;

use glow::{FRAMEBUFFER, HasContext, PixelPackData};
use image::RgbaImage;

use super::format::HALF_FLOAT_OES;
use super::{Device, Format, Profile, Texture};
use crate::picture::{Pixels, Rgba16Image, to_unorm16};
use crate::{Error, Picture, Rect, Result, Size};

/// An FBO and the texture it draws to.
pub(crate) struct Framebuffer {
    pub raw: glow::Framebuffer,
    pub texture: Texture,
}

impl Framebuffer {
    pub fn new(device: &Arc<Device>, size: Size, format: Format) -> Result<Self> {
        let gl = &device.gl;
        let texture = Texture::new(device, size, format)?;
        let raw = unsafe { gl.create_framebuffer() }.map_err(Error::Gl)?;
        let framebuffer = Self { raw, texture };
        let status = unsafe {
            let color = Some(framebuffer.texture.raw);
            gl.bind_framebuffer(FRAMEBUFFER, Some(raw));
            gl.framebuffer_texture_2d(
                FRAMEBUFFER,
                glow::COLOR_ATTACHMENT0,
                glow::TEXTURE_2D,
                color,
                0,
            );
            gl.check_framebuffer_status(FRAMEBUFFER)
        };
        if status != glow::FRAMEBUFFER_COMPLETE {
            return Err(Error::Gl(format!(
                "the GL driver cannot draw to a {size} {format} texture (status {status:#06x})"
            )));
        }
        Ok(framebuffer)
    }

    pub fn size(&self) -> Size {
        self.texture.size
    }

    /// Directs drawing to the whole of it.
    pub fn bind(&self) {
        bind_target(&self.texture.device, Some(self.raw), self.size().into());
    }

    /// Its pixels, with the first row in memory as the picture's top row. Any format deeper than
    /// 8 bits gives 16.
    pub fn read_picture(&self) -> Result<Picture> {
        let Size { width, height } = self.size();
        if self.texture.format == Format::Unorm8 {
            let mut image = RgbaImage::new(width, height);
            self.read(&mut image)?;
            return Ok(image.into());
        }
        let mut image = Rgba16Image::new(width, height);
        if self.texture.format == Format::Unorm16 {
            self.read_as(glow::UNSIGNED_SHORT, &mut image)?;
        } else if let Some(half_type) = self.half_read_type() {
            self.read_as(half_type, &mut image)?;
            image
                .iter_mut()
                .for_each(|bits| *bits = to_unorm16(half::f16::from_bits(*bits).into()));
        } else {
            let floats = self.read_floats()?.into_flattened();
            image.iter_mut().zip(floats).for_each(|(out, value)| *out = to_unorm16(value));
        }
        Ok(Pixels::Sixteen(image).into())
    }

    /// Reads an 8-bit FBO as tightly packed RGBA.
    pub fn read(&self, bytes: &mut [u8]) -> Result<()> {
        self.read_as(glow::UNSIGNED_BYTE, bytes)
    }

    /// The pixels of a float FBO, as they lie in memory.
    pub fn read_floats(&self) -> Result<Vec<[f32; 4]>> {
        let mut pixels = vec![[0.0; 4]; self.size().pixels() as usize];
        self.read_as(glow::FLOAT, pixels.as_flattened_mut()).map(|()| pixels)
    }

    /// ES 2 may refuse to read half floats as anything else.
    fn half_read_type(&self) -> Option<u32> {
        let device = &self.texture.device;
        self.bind();
        (device.caps.profile == Profile::Es2)
            .then(|| unsafe {
                device.gl.get_parameter_i32(glow::IMPLEMENTATION_COLOR_READ_TYPE) as u32
            })
            .filter(|&pixel_type| matches!(pixel_type, glow::HALF_FLOAT | HALF_FLOAT_OES))
    }

    /// `T` has the size of `pixel_type`. This fails if any drawing before it did, so that a blank
    /// picture never passes for a result.
    fn read_as<T: bytemuck::Pod>(&self, pixel_type: u32, channels: &mut [T]) -> Result<()> {
        let Texture { device, size, .. } = &self.texture;
        assert_eq!(channels.len() as u64, 4 * size.pixels());
        let (width, height) = (size.width as i32, size.height as i32);
        let data = PixelPackData::Slice(Some(bytemuck::cast_slice_mut(channels)));
        self.bind();
        unsafe { device.gl.read_pixels(0, 0, width, height, glow::RGBA, pixel_type, data) };
        device.check(|| format!("rendering a {size} picture"))
    }
}

impl Drop for Framebuffer {
    fn drop(&mut self) {
        unsafe { self.texture.device.gl.delete_framebuffer(self.raw) }
    }
}

/// Directs drawing to a rectangle of any framebuffer. None is the window's.
pub(crate) fn bind_target(device: &Device, framebuffer: Option<glow::Framebuffer>, rect: Rect) {
    unsafe {
        device.gl.bind_framebuffer(FRAMEBUFFER, framebuffer);
        device.gl.viewport(rect.x, rect.y, rect.size.width as i32, rect.size.height as i32);
    }
}
