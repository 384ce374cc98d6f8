//! What only the `ledwall` program asks of a context.

use glow::{HasContext, PixelPackData};

use super::{Caps, Device, Format, Framebuffer, Profile, Program};

impl Device {
    /// One of the driver's strings, such as `glow::VENDOR`.
    pub fn string(&self, name: u32) -> String {
        unsafe { self.gl.get_parameter_string(name) }
    }

    /// Whether it draws by 32-bit indices, as the demo's panel does.
    pub fn has_wide_indices(&self) -> bool {
        self.caps.profile != Profile::Es2
            || self.gl.supported_extensions().contains("GL_OES_element_index_uint")
    }
}

impl Caps {
    /// A format to draw to that holds values outside 0..1, if there is one.
    pub fn unclamped(&self) -> Option<Format> {
        [Format::Float, Format::Half].into_iter().find(|format| self.targets.contains(format))
    }
}

impl Framebuffer {
    /// One pixel of an 8-bit FBO, by its place in memory.
    pub fn read_pixel(&self, [x, y]: [u32; 2]) -> [u8; 4] {
        let (gl, mut pixel) = (&self.texture.device.gl, [0; 4]);
        let data = PixelPackData::Slice(Some(&mut pixel));
        self.bind();
        unsafe { gl.read_pixels(x as i32, y as i32, 1, 1, glow::RGBA, glow::UNSIGNED_BYTE, data) };
        pixel
    }
}

impl Program {
    /// The names of the uniforms that it reads.
    pub fn uniforms(&self) -> impl Iterator<Item = &str> {
        self.slots.iter().map(|(name, _)| name.as_str())
    }
}
