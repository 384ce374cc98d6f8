//! The texture that a draw reads.

use super::target::Target;
use crate::gl::{Caps, Device, Encoding, Format, Texture};
use crate::plan::{Host, Sizes};
use crate::{Error, Rect, Result, Size};

/// A `GL_TEXTURE_2D` to read, with alpha that is not premultiplied.
///
/// Effects work on stored (sRGB-encoded) values in 0..1. For a texture that gives linear light
/// instead, see [`linear`](Self::linear).
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Source {
    pub(super) texture: glow::Texture,
    size: Size,
    region: Rect,
    top_down: bool,
    opaque: bool,
    linear: bool,
    /// Unknown for a host's texture until it is `inspected`.
    eight_bit: Option<bool>,
}

impl Source {
    /// The whole of a texture of this size, whose first row is the bottom of the picture, as it
    /// is when GL has drawn it.
    pub fn new(texture: glow::Texture, size: Size) -> Self {
        Self {
            texture,
            size,
            region: size.into(),
            top_down: false,
            opaque: false,
            linear: false,
            eight_bit: None,
        }
    }

    /// Like `new`, from the texture's name as GL has it, for a host with other bindings.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn from_name(texture: u32, size: Size) -> Result<Self> {
        let name = texture
            .try_into()
            .map_err(|_| Error::Invalid("0 is not the name of a texture".into()))?;
        Ok(Self::new(glow::NativeTexture(name), size))
    }

    /// Says that sampling gives linear light, as it does from a float scene or an sRGB format. It
    /// is then encoded first, and light above 1 is clipped.
    ///
    /// An sRGB format is recognised without this, except on ES before 3.1.
    #[must_use]
    pub fn linear(self) -> Self {
        Self { linear: true, ..self }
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

    /// A texture that holds a [`Picture`](crate::Picture), and so has its top row first.
    pub(crate) fn ours(texture: &Texture, opaque: bool) -> Self {
        let eight_bit = Some(texture.format == Format::Unorm8);
        Self { opaque, eight_bit, ..Self::new(texture.raw, texture.size).top_down() }
    }

    pub(super) fn inspected(self, device: &Device) -> Self {
        if self.eight_bit.is_some() {
            return self;
        }
        match device.encoding_of(self.texture) {
            Some(Encoding::Srgb8) => Self { eight_bit: Some(true), linear: true, ..self },
            known => Self { eight_bit: Some(known.is_some() && !self.linear), ..self },
        }
    }

    /// What effects may know of a draw from here to `target`.
    pub(crate) fn host(&self, target: &Target, caps: &Caps) -> Result<Host> {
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
        // A placed quad may cover any number of pixels, so its passes keep to the source's size.
        let output = if target.matrix.is_some() { size } else { target.viewport.size };
        Ok(Host {
            sizes: Sizes { source: size, output },
            fixed_sizes: true,
            fixed_parameters: true,
            short_of_passes: false,
            is_material: false,
            window: if self.top_down { [u, v + up, across, -up] } else { [u, v, across, up] },
            opaque_source: self.opaque,
            linear_source: self.linear,
            eight_bit_source: self.eight_bit == Some(true),
            placed: target.matrix.is_some(),
            reduces: target.matrix.is_none(),
            on_cpu: caps.on_cpu,
            derivatives: caps.derivatives,
            deep_fbos: caps.precise() != Format::Unorm8,
            eight_bit_textures: false,
            max_side: caps.max_side,
        })
    }
}
