//! Textures: making, filling and binding them.

use std::sync::Arc;

use glow::{HasContext, PixelUnpackData, TEXTURE_2D};

use super::{Device, Format};
use crate::picture::Pixels;
use crate::{Picture, Result, Size};

/// How many texture units passes may use. ES 2 promises no more.
pub(crate) const UNITS: u32 = 8;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Filter {
    Nearest,
    Linear,
}

pub(crate) struct Texture {
    pub(super) device: Arc<Device>,
    pub raw: glow::Texture,
    pub size: Size,
    pub format: Format,
}

impl Texture {
    /// A texture whose pixels are not yet defined.
    pub fn new(device: &Arc<Device>, size: Size, format: Format) -> Result<Self> {
        device.caps.check_size(size)?;
        let raw = unsafe { device.gl.create_texture() }.map_err(crate::Error::Gl)?;
        let texture = Self { device: device.clone(), raw, size, format };
        let (internal, pixel_type) = format.gl_names(device.caps.profile);
        bind_texture(device, 0, raw, Filter::Nearest);
        device.checked(
            || format!("making a {size} {format} texture"),
            || unsafe {
                let (width, height) = (size.width as i32, size.height as i32);
                let none = PixelUnpackData::Slice(None);
                let gl = &device.gl;
                gl.tex_image_2d(
                    TEXTURE_2D,
                    0,
                    internal as i32,
                    width,
                    height,
                    0,
                    glow::RGBA,
                    pixel_type,
                    none,
                );
            },
        )?;
        Ok(texture)
    }

    /// A texture that holds `picture`, top row first.
    pub fn from_picture(device: &Arc<Device>, picture: &Picture) -> Result<Self> {
        let texture = Self::new(device, picture.size(), Self::format_for(device, picture))?;
        texture.write_picture(picture);
        Ok(texture)
    }

    pub fn format_for(device: &Device, picture: &Picture) -> Format {
        if picture.is_deep() { device.caps.deep() } else { Format::Unorm8 }
    }

    /// Replaces the pixels. The texture has the picture's size and its `format_for`.
    pub fn write_picture(&self, picture: &Picture) {
        match (&picture.pixels, self.format) {
            (Pixels::Eight(image), _) => self.write(image),
            (Pixels::Sixteen(image), Format::Unorm16) => self.write(bytemuck::cast_slice(image)),
            (Pixels::Sixteen(image), Format::Unorm8) => {
                let narrow = |&value: &u16| ((u32::from(value) + 128) / 257) as u8;
                self.write(&image.iter().map(narrow).collect::<Vec<_>>());
            }
            (Pixels::Sixteen(image), Format::Half | Format::Float) => {
                let floats: Vec<_> =
                    image.iter().map(|&value| f32::from(value) / 65535.0).collect();
                self.write(bytemuck::cast_slice(&floats));
            }
        }
    }

    /// Replaces the pixels with tightly packed ones of the texture's own pixel type.
    pub fn write(&self, bytes: &[u8]) {
        assert_eq!(bytes.len() as u64, self.size.pixels() * self.format.transfer_bytes());
        let (_, pixel_type) = self.format.gl_names(self.device.caps.profile);
        let (width, height) = (self.size.width as i32, self.size.height as i32);
        let data = PixelUnpackData::Slice(Some(bytes));
        self.bind(0, Filter::Nearest);
        unsafe {
            let gl = &self.device.gl;
            gl.tex_sub_image_2d(TEXTURE_2D, 0, 0, 0, width, height, glow::RGBA, pixel_type, data);
        }
    }

    pub fn bind(&self, unit: u32, filter: Filter) {
        bind_texture(&self.device, unit, self.raw, filter);
    }
}

impl Drop for Texture {
    fn drop(&mut self) {
        unsafe { self.device.gl.delete_texture(self.raw) }
    }
}

/// The sampling parameters that [`bind_texture`] sets on a texture.
pub(super) const SAMPLING: [u32; 4] = [
    glow::TEXTURE_MIN_FILTER,
    glow::TEXTURE_MAG_FILTER,
    glow::TEXTURE_WRAP_S,
    glow::TEXTURE_WRAP_T,
];

/// Binds any texture for sampling, clamped to the edge.
pub(crate) fn bind_texture(device: &Device, unit: u32, texture: glow::Texture, filter: Filter) {
    debug_assert!(unit < UNITS, "the state guard does not cover unit {unit}");
    let filter = match filter {
        Filter::Nearest => glow::NEAREST,
        Filter::Linear => glow::LINEAR,
    };
    let values = [filter, filter, glow::CLAMP_TO_EDGE, glow::CLAMP_TO_EDGE];
    unsafe {
        device.gl.active_texture(glow::TEXTURE0 + unit);
        device.gl.bind_texture(TEXTURE_2D, Some(texture));
        for (name, value) in SAMPLING.into_iter().zip(values) {
            device.gl.tex_parameter_i32(TEXTURE_2D, name, value as i32);
        }
    }
}
