//! Shader programs and their uniforms.

use std::sync::Arc;

use glow::HasContext;

use super::dialect::Stage;
use super::translate::{CORNER, original_name, translate, untranslate};
use super::{Code, Device, interface, log};
use crate::{Error, Result};

/// No texture of these kinds is ever bound, so they would read black.
const OTHER_SAMPLERS: [u32; 6] = [
    glow::SAMPLER_1D,
    glow::SAMPLER_3D,
    glow::SAMPLER_CUBE,
    glow::SAMPLER_2D_RECT,
    glow::SAMPLER_1D_SHADOW,
    glow::SAMPLER_2D_SHADOW,
];

/// A uniform's value. Integers, booleans and samplers travel as floats too: the type that the
/// shader declared decides how each is sent, so `pixelSize` may be an `int` or a `float`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Uniform {
    Float(f32),
    Vec2([f32; 2]),
    Vec3([f32; 3]),
    Vec4([f32; 4]),
}

impl Uniform {
    pub fn glsl_type(&self) -> &'static str {
        ["float", "vec2", "vec3", "vec4"][self.components().len() - 1]
    }

    pub fn components(&self) -> &[f32] {
        match self {
            Self::Float(x) => std::slice::from_ref(x),
            Self::Vec2(vector) => vector,
            Self::Vec3(vector) => vector,
            Self::Vec4(vector) => vector,
        }
    }
}

impl From<f32> for Uniform {
    fn from(x: f32) -> Self {
        Self::Float(x)
    }
}

impl From<bool> for Uniform {
    fn from(on: bool) -> Self {
        Self::Float(on.into())
    }
}

impl From<[f32; 2]> for Uniform {
    fn from(vector: [f32; 2]) -> Self {
        Self::Vec2(vector)
    }
}

/// An active uniform of a program.
#[derive(Debug, Clone)]
pub(crate) struct Slot {
    pub(super) location: glow::UniformLocation,
    pub(super) gl_type: u32,
}

pub(crate) struct Program {
    pub(super) device: Arc<Device>,
    pub(super) raw: glow::Program,
    pub(super) slots: Vec<(String, Slot)>,
}

impl Program {
    /// Like [`Self::new`], for a user's shaders. What they leave unwritten of a pixel is as it was
    /// in their first input.
    pub fn of_user(device: &Arc<Device>, vertex: &Code, fragment: &Code) -> Result<Self> {
        let wrapped = interface::starting_from_the_input(vertex, fragment);
        let program = wrapped.and_then(|[it, other]| Self::new(device, &it, &other).ok());
        // An error is told of the files as they were written.
        program.map_or_else(|| Self::new(device, vertex, fragment), Ok).map_err(|mut error| {
            if let Error::Shader { log, .. } = &mut error {
                let note = [fragment, vertex].into_iter().find_map(log::version_note);
                log.extend(note.map(|note| format!("\n{note}")));
            }
            error
        })
    }

    /// Compiles and links, translating both stages if the context needs it. [`Self::new`] also
    /// proves that the result runs.
    pub(super) fn unproven(device: &Arc<Device>, vertex: &Code, fragment: &Code) -> Result<Self> {
        let mut program = Self::empty(device)?;
        let (gl, raw) = (&device.gl, program.raw);
        let vertex = &interface::complete(vertex, fragment);
        program.attach(Stage::Vertex, vertex, fragment)?;
        program.attach(Stage::Fragment, fragment, vertex)?;
        interface::check(vertex, fragment, |stage, code, partner| {
            Self::empty(device).and_then(|trial| trial.attach(stage, code, partner)).is_ok()
        })?;
        unsafe {
            gl.bind_attrib_location(raw, super::placement::CORNER_ATTRIBUTE, CORNER);
            gl.link_program(raw);
            if !gl.get_program_link_status(raw) {
                let (path, log) =
                    (fragment.path.clone(), untranslate(&gl.get_program_info_log(raw)));
                let log =
                    format!("cannot be linked with {}: {}", vertex.path.display(), log.trim());
                return Err(Error::Shader { path, line: None, log });
            }
            let active = (0..gl.get_active_uniforms(raw)).map(|it| gl.get_active_uniform(raw, it));
            for glow::ActiveUniform { name, size, utype: gl_type } in active.flatten() {
                // Each element of an array has a slot of its own.
                let array = name.strip_suffix("[0]").or((size > 1).then_some(&name));
                program.slots.extend((0..size).filter_map(|index| {
                    let name = array.map_or(name.clone(), |array| format!("{array}[{index}]"));
                    let location = gl.get_uniform_location(raw, &name)?;
                    Some((original_name(&name), Slot { location, gl_type }))
                }));
            }
        }
        match program.slots.iter().find(|(_, slot)| OTHER_SAMPLERS.contains(&slot.gl_type)) {
            Some((name, _)) => {
                let log = format!("`{name}` must be a sampler2D, as every texture here is 2D");
                Err(Error::Shader { path: fragment.path.clone(), line: None, log })
            }
            None => Ok(program),
        }
    }

    fn empty(device: &Arc<Device>) -> Result<Self> {
        let raw = unsafe { device.gl.create_program() }.map_err(Error::Gl)?;
        Ok(Self { device: device.clone(), raw, slots: Vec::new() })
    }

    /// `partner` is the other stage.
    fn attach(&self, stage: Stage, code: &Code, partner: &Code) -> Result<()> {
        let gl = &self.device.gl;
        let translated = translate(&code.text, &partner.text, stage, self.device.dialect());
        let kind = match stage {
            Stage::Vertex => glow::VERTEX_SHADER,
            Stage::Fragment => glow::FRAGMENT_SHADER,
        };
        unsafe {
            let shader = gl.create_shader(kind).map_err(Error::Gl)?;
            gl.shader_source(shader, &translated.text);
            gl.compile_shader(shader);
            gl.attach_shader(self.raw, shader);
            let failure =
                (!gl.get_shader_compile_status(shader)).then(|| gl.get_shader_info_log(shader));
            // It lives on until the program goes, but WebGL answers no more questions about it.
            gl.delete_shader(shader);
            let Some(log) = failure.as_deref().map(untranslate) else { return Ok(()) };
            Err(log::both_stages(code).unwrap_or_else(|| {
                log::shader_error(&code.path, &log, |line| translated.original_line(line))
            }))
        }
    }

    pub fn bind(&self) {
        unsafe { self.device.gl.use_program(Some(self.raw)) }
    }

    /// None if the shader does not declare the uniform, or never reads it.
    pub fn slot(&self, name: &str) -> Option<&Slot> {
        self.slots.iter().find(|(known, _)| known == name).map(|(_, slot)| slot)
    }

    /// Sets a uniform of this program, which is in use.
    pub fn set(&self, slot: &Slot, value: Uniform) {
        let (gl, at) = (&self.device.gl, Some(&slot.location));
        // A lone float fills a vector, as GLSL's constructors have it.
        let given = value.components();
        let [x, y, z, w] = std::array::from_fn(|i| given[i.min(given.len() - 1)]);
        let [i, j, k, l] = [x, y, z, w].map(|it| it as i32);
        unsafe {
            match slot.gl_type {
                glow::FLOAT => gl.uniform_1_f32(at, x),
                glow::FLOAT_VEC2 => gl.uniform_2_f32(at, x, y),
                glow::FLOAT_VEC3 => gl.uniform_3_f32(at, x, y, z),
                glow::FLOAT_VEC4 => gl.uniform_4_f32(at, x, y, z, w),
                glow::INT_VEC2 | glow::BOOL_VEC2 => gl.uniform_2_i32(at, i, j),
                glow::INT_VEC3 | glow::BOOL_VEC3 => gl.uniform_3_i32(at, i, j, k),
                glow::INT_VEC4 | glow::BOOL_VEC4 => gl.uniform_4_i32(at, i, j, k, l),
                _ => gl.uniform_1_i32(at, i),
            }
        }
    }

    pub fn set_named(&self, name: &str, value: Uniform) {
        if let Some(slot) = self.slot(name) {
            self.set(slot, value);
        }
    }
}

impl Drop for Program {
    fn drop(&mut self) {
        unsafe { self.device.gl.delete_program(self.raw) }
    }
}
