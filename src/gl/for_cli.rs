//! What only the `ledwall` program asks of a context.

use glow::{HasContext, PixelPackData};

use super::{Caps, Device, Format, Framebuffer, Profile, Program, Slot};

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

/// The types that a user's uniform may have, other than `sampler2D`.
const NUMBER_TYPES: [(Scalar, [u32; 4]); 3] = [
    (Scalar::Float, [glow::FLOAT, glow::FLOAT_VEC2, glow::FLOAT_VEC3, glow::FLOAT_VEC4]),
    (Scalar::Int, [glow::INT, glow::INT_VEC2, glow::INT_VEC3, glow::INT_VEC4]),
    (Scalar::Bool, [glow::BOOL, glow::BOOL_VEC2, glow::BOOL_VEC3, glow::BOOL_VEC4]),
];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scalar {
    Float,
    Int,
    Bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum UniformType {
    /// With 1 to 4 components.
    Numbers(Scalar, usize),
    Sampler,
    /// A matrix, say.
    Other,
}

impl Program {
    /// The uniforms that it reads.
    pub fn uniforms(&self) -> impl Iterator<Item = (&str, &Slot)> {
        self.slots.iter().map(|(name, slot)| (name.as_str(), slot))
    }

    /// What a uniform of up to four numbers holds.
    pub fn get(&self, slot: &Slot) -> [f32; 4] {
        let mut numbers = [0.0; 4];
        if matches!(slot.kind(), UniformType::Numbers(..)) {
            unsafe { self.device.gl.get_uniform_f32(self.raw, &slot.location, &mut numbers) };
        }
        numbers
    }
}

impl Slot {
    pub fn kind(&self) -> UniformType {
        let numbers = NUMBER_TYPES.iter().find_map(|(scalar, types)| {
            Some(UniformType::Numbers(
                *scalar,
                1 + types.iter().position(|it| *it == self.gl_type)?,
            ))
        });
        let is_sampler = self.gl_type == glow::SAMPLER_2D;
        numbers.unwrap_or(if is_sampler { UniformType::Sampler } else { UniformType::Other })
    }
}
