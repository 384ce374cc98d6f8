//! The demo's shaders, each ready to draw the quad.

use std::sync::Arc;

use glam::Vec3;

use crate::gl::{Code, Device, Filter, Format, Framebuffer, Placement, Program, Quad};
use crate::gl::{Texture, Uniform};
use crate::shader::{COPY, Shader, wrapper};
use crate::{Result, Size};

/// Compiles a fragment shader of glsl/demo/, by its name without `.frag`.
macro_rules! quad_shader {
    ($device:expr, $name:literal) => {
        $crate::demo::quad_shader::QuadShader::new(
            $device,
            concat!("glsl/demo/", $name, ".frag"),
            concat!(
                include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/glsl/demo/common.glsl")),
                include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/glsl/demo/", $name, ".frag")),
            ),
        )
    };
}

pub(super) struct QuadShader {
    program: Program,
    quad: Quad,
}

impl QuadShader {
    pub fn new(device: &Arc<Device>, path: &str, text: &'static str) -> Result<Self> {
        let vertex = Code {
            path: "glsl/demo/place.vert".into(),
            text: include_str!("../../glsl/demo/place.vert").into(),
        };
        Self::link(device, [vertex, Code { path: path.into(), text: text.into() }])
    }

    /// One of the engine's passes.
    pub fn of_pass(device: &Arc<Device>, shader: &Shader) -> Result<Self> {
        Self::link(device, wrapper::stages(shader, false)?)
    }

    /// Draws a picture as it is, or else with no regard for its alpha.
    pub fn copy(device: &Arc<Device>, opaque: bool) -> Result<Self> {
        Self::of_pass(device, &Shader { opaque, ..COPY.into() })
    }

    fn link(device: &Arc<Device>, [vertex, fragment]: [Code; 2]) -> Result<Self> {
        Ok(Self { program: Program::new(device, &vertex, &fragment)?, quad: Quad::new(device)? })
    }

    /// Like `load`, for a shader with one sampler, whatever its name.
    pub fn reading(&self, texture: &Texture, filter: Filter) -> &Self {
        texture.bind(0, filter);
        self.load(&[])
    }

    /// Puts it in use, with these samplers.
    pub fn load(&self, textures: &[(&str, &Texture, Filter)]) -> &Self {
        self.program.bind();
        for (unit, (name, texture, filter)) in (0..).zip(textures) {
            texture.bind(unit, *filter);
            self.set(name, unit as f32);
        }
        self
    }

    pub fn set(&self, name: &str, value: impl Into<Uniform>) -> &Self {
        self.program.set_named(name, value.into());
        self
    }

    pub fn set_vector(&self, name: &str, value: Vec3) -> &Self {
        self.set(name, Uniform::Vec3(value.into()))
    }

    pub fn draw(&self, placement: &Placement) {
        self.quad.draw(&self.program, placement);
    }
}

/// An 8-bit FBO of `size`, in `slot`. One that is there already is kept if it has that size.
pub(super) fn sized<'a>(
    slot: &'a mut Option<Framebuffer>,
    device: &Arc<Device>,
    size: Size,
) -> Result<&'a Framebuffer> {
    let kept = slot.take().filter(|old| old.size() == size);
    Ok(slot.insert(kept.map_or_else(|| Framebuffer::new(device, size, Format::Unorm8), Ok)?))
}
