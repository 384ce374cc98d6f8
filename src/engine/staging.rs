//! The texture and FBO through which pictures in memory pass.

use std::sync::Arc;

use crate::gl::{Device, Format, Framebuffer, Texture};
use crate::{Picture, Result, Size};

pub(super) struct Staging {
    pub input: Texture,
    pub output: Framebuffer,
}

impl Staging {
    /// Staging for `picture` and a result of this size and format, from `old` if that suits.
    pub fn reuse(
        old: Option<Self>,
        device: &Arc<Device>,
        picture: &Picture,
        output: (Size, Format),
    ) -> Result<Self> {
        let input = (picture.size(), Texture::format_for(device, picture));
        let shape = |texture: &Texture| (texture.size, texture.format);
        match old.filter(|old| shape(&old.input) == input && shape(&old.output.texture) == output) {
            Some(old) => Ok(old),
            None => Ok(Self {
                input: Texture::new(device, input.0, input.1)?,
                output: Framebuffer::new(device, output.0, output.1)?,
            }),
        }
    }
}
