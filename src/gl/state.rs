//! Borrows the GL state from whoever had it, and gives it back.

use glow::{HasContext, TEXTURE_2D};

use super::placement::CORNER_ATTRIBUTE;
use super::texture::{SAMPLING, UNITS};
use super::{Device, Profile};
use crate::{Error, Result};

/// Which contexts have a piece of state.
type Exists = fn(&Device) -> bool;
const ALWAYS: Exists = |_| true;
const DESKTOP: Exists = |device| !device.caps.profile.is_es();
const COMPAT: Exists = |device| device.caps.profile == Profile::Compat;
const EIGHT_PLANES: Exists = |device| device.caps.has.eight_clip_planes;
const ROWS: Exists = |device| device.caps.has.row_length;
const PACK_ROWS: Exists = |device| device.caps.has.pack_row_length;

const ALPHA_TEST: u32 = 0x0bc0;
const POLYGON_STIPPLE: u32 = 0x0b42;

/// Switches that would change our picture. All are off while the guard lives.
const SWITCHES: [(u32, Exists); 24] = [
    (glow::BLEND, ALWAYS),
    (glow::CULL_FACE, ALWAYS),
    (glow::DEPTH_TEST, ALWAYS),
    (glow::DITHER, ALWAYS),
    (glow::SAMPLE_ALPHA_TO_COVERAGE, ALWAYS),
    (glow::SAMPLE_COVERAGE, ALWAYS),
    (glow::SAMPLE_MASK, |device| device.caps.has.sample_mask),
    (glow::SAMPLE_ALPHA_TO_ONE, DESKTOP),
    (glow::SCISSOR_TEST, ALWAYS),
    (glow::STENCIL_TEST, ALWAYS),
    (glow::FRAMEBUFFER_SRGB, |device| device.caps.has.srgb_switch),
    (glow::RASTERIZER_DISCARD, |device| device.caps.has.rasterizer_discard),
    (glow::COLOR_LOGIC_OP, DESKTOP),
    (glow::POLYGON_SMOOTH, DESKTOP),
    (glow::CLIP_DISTANCE0, DESKTOP),
    (glow::CLIP_DISTANCE1, DESKTOP),
    (glow::CLIP_DISTANCE2, DESKTOP),
    (glow::CLIP_DISTANCE3, DESKTOP),
    (glow::CLIP_DISTANCE4, DESKTOP),
    (glow::CLIP_DISTANCE5, DESKTOP),
    (glow::CLIP_DISTANCE6, EIGHT_PLANES),
    (glow::CLIP_DISTANCE7, EIGHT_PLANES),
    (ALPHA_TEST, COMPAT),
    (POLYGON_STIPPLE, COMPAT),
];

/// Pixel transfer settings, with the values that mean "tightly packed" for RGBA.
const PIXEL_STORE: [(u32, i32, Exists); 10] = [
    (glow::UNPACK_ALIGNMENT, 4, ALWAYS),
    (glow::UNPACK_ROW_LENGTH, 0, ROWS),
    (glow::UNPACK_SKIP_ROWS, 0, ROWS),
    (glow::UNPACK_SKIP_PIXELS, 0, ROWS),
    (glow::UNPACK_SWAP_BYTES, 0, DESKTOP),
    (glow::PACK_ALIGNMENT, 4, ALWAYS),
    (glow::PACK_ROW_LENGTH, 0, PACK_ROWS),
    (glow::PACK_SKIP_ROWS, 0, PACK_ROWS),
    (glow::PACK_SKIP_PIXELS, 0, PACK_ROWS),
    (glow::PACK_SWAP_BYTES, 0, DESKTOP),
];

/// Buffer targets, with the name to ask for each by. All are unbound while the guard lives.
const BUFFERS: [(u32, u32, Exists); 3] = [
    (glow::ARRAY_BUFFER, glow::ARRAY_BUFFER_BINDING, ALWAYS),
    (glow::PIXEL_UNPACK_BUFFER, glow::PIXEL_UNPACK_BUFFER_BINDING, |d| d.caps.has.pixel_buffers),
    (glow::PIXEL_PACK_BUFFER, glow::PIXEL_PACK_BUFFER_BINDING, |d| d.caps.has.pixel_buffers),
];

/// Saves every piece of state that we set or depend on, and puts it in a known condition.
/// Dropping the guard restores it, on error paths too. Guards may nest.
pub(crate) struct StateGuard<'a> {
    device: &'a Device,
    switched_on: [bool; SWITCHES.len()],
    pixel_store: [Option<i32>; PIXEL_STORE.len()],
    buffers: [Option<glow::Buffer>; BUFFERS.len()],
    units: [(Option<glow::Texture>, Option<glow::Sampler>); UNITS as usize],
    active_unit: u32,
    program: Option<glow::Program>,
    vertex_array: Option<glow::VertexArray>,
    /// Whether our attribute's array was off, where there is no vertex array object to hide it in.
    corner_was_off: bool,
    draw_framebuffer: Option<glow::Framebuffer>,
    read_framebuffer: Option<glow::Framebuffer>,
    viewport: [i32; 4],
    color_mask: [bool; 4],
    /// Front and back, if either was not `FILL`.
    polygon_mode: Option<[i32; 2]>,
    /// A host's texture, and how the host samples it.
    sampling: Option<(glow::Texture, [i32; SAMPLING.len()])>,
    /// That texture's anisotropy, if it had any.
    anisotropy: Option<f32>,
}

impl<'a> StateGuard<'a> {
    pub fn new(device: &'a Device) -> Self {
        let (gl, has) = (&*device.gl, device.caps.has);
        unsafe {
            let active_unit = gl.get_parameter_i32(glow::ACTIVE_TEXTURE) as u32;
            let mut viewport = [0; 4];
            gl.get_parameter_i32_slice(glow::VIEWPORT, &mut viewport);
            let color_mask = gl.get_parameter_bool_array(glow::COLOR_WRITEMASK);
            mask_colors(device, [true; 4]);
            Self {
                device,
                switched_on: SWITCHES.map(|(switch, exists)| {
                    let on = exists(device) && gl.is_enabled(switch);
                    if on {
                        turn(device, switch, false);
                    }
                    on
                }),
                pixel_store: PIXEL_STORE.map(|(name, ours, exists)| {
                    let theirs = exists(device).then(|| gl.get_parameter_i32(name));
                    theirs
                        .filter(|&value| value != ours)
                        .inspect(|_| gl.pixel_store_i32(name, ours))
                }),
                buffers: BUFFERS.map(|(target, binding, exists)| {
                    let theirs = exists(device).then(|| gl.get_parameter_buffer(binding)).flatten();
                    theirs.inspect(|_| gl.bind_buffer(target, None))
                }),
                units: std::array::from_fn(|unit| {
                    gl.active_texture(glow::TEXTURE0 + unit as u32);
                    let sampler =
                        has.samplers.then(|| gl.get_parameter_sampler(glow::SAMPLER_BINDING));
                    let sampler = sampler.flatten().inspect(|_| gl.bind_sampler(unit as u32, None));
                    (gl.get_parameter_texture(glow::TEXTURE_BINDING_2D), sampler)
                }),
                active_unit,
                program: gl.get_parameter_program(glow::CURRENT_PROGRAM),
                vertex_array: has
                    .vertex_arrays
                    .then(|| gl.get_parameter_vertex_array(glow::VERTEX_ARRAY_BINDING))
                    .flatten(),
                corner_was_off: !has.vertex_arrays && {
                    let (name, mut on) = (glow::VERTEX_ATTRIB_ARRAY_ENABLED, [0.0]);
                    gl.get_vertex_attrib_parameter_f32_slice(CORNER_ATTRIBUTE, name, &mut on);
                    on == [0.0]
                },
                draw_framebuffer: gl.get_parameter_framebuffer(glow::DRAW_FRAMEBUFFER_BINDING),
                read_framebuffer: has
                    .read_framebuffer
                    .then(|| gl.get_parameter_framebuffer(glow::READ_FRAMEBUFFER_BINDING))
                    .flatten(),
                viewport,
                color_mask,
                polygon_mode: DESKTOP(device).then(|| fill_polygons(gl)).flatten(),
                sampling: None,
                anisotropy: None,
            }
        }
    }

    /// Also restores the filter and wrap modes of a host's texture.
    pub fn keep_sampling_of(&mut self, texture: glow::Texture) -> Result<()> {
        let gl = &self.device.gl;
        unsafe {
            if !gl.is_texture(texture) {
                return Err(Error::Invalid("the source is not a texture of this context".into()));
            }
            gl.active_texture(glow::TEXTURE0);
            gl.bind_texture(TEXTURE_2D, Some(texture));
            if gl.get_parameter_texture(glow::TEXTURE_BINDING_2D) != Some(texture) {
                self.device.forget_errors();
                return Err(Error::Invalid("the source is not a GL_TEXTURE_2D".into()));
            }
            // Coordinates jump from one LED to the next, which anisotropic filtering would smear.
            self.anisotropy = (self.device.caps.has.anisotropy)
                .then(|| gl.get_tex_parameter_f32(TEXTURE_2D, glow::TEXTURE_MAX_ANISOTROPY))
                .filter(|&degree| degree > 1.0)
                .inspect(|_| gl.tex_parameter_f32(TEXTURE_2D, glow::TEXTURE_MAX_ANISOTROPY, 1.0));
            let values = SAMPLING.map(|name| gl.get_tex_parameter_i32(TEXTURE_2D, name));
            self.sampling = Some((texture, values));
        }
        Ok(())
    }

    fn restore_textures(&self) {
        let gl = &self.device.gl;
        unsafe {
            if let Some((texture, values)) = self.sampling {
                gl.active_texture(glow::TEXTURE0);
                gl.bind_texture(TEXTURE_2D, Some(texture));
                for (name, value) in SAMPLING.into_iter().zip(values) {
                    gl.tex_parameter_i32(TEXTURE_2D, name, value);
                }
                if let Some(degree) = self.anisotropy {
                    gl.tex_parameter_f32(TEXTURE_2D, glow::TEXTURE_MAX_ANISOTROPY, degree);
                }
            }
            for (unit, (texture, sampler)) in (0..).zip(self.units) {
                gl.active_texture(glow::TEXTURE0 + unit);
                gl.bind_texture(TEXTURE_2D, texture.filter(|&texture| gl.is_texture(texture)));
                if sampler.is_some() {
                    gl.bind_sampler(unit, sampler);
                }
            }
            gl.active_texture(self.active_unit);
        }
    }

    /// An object that was bound may be gone by now: a program that the host deleted while it was
    /// in use dies when we switch away from it.
    fn restore_bindings(&self) {
        let (gl, has) = (&self.device.gl, self.device.caps.has);
        unsafe {
            gl.use_program(self.program.filter(|&program| gl.is_program(program)));
            if has.vertex_arrays {
                gl.bind_vertex_array(self.vertex_array);
            }
            if self.corner_was_off {
                gl.disable_vertex_attrib_array(CORNER_ATTRIBUTE);
            }
            for ((target, _, exists), buffer) in BUFFERS.into_iter().zip(self.buffers) {
                if exists(self.device) {
                    gl.bind_buffer(target, buffer);
                }
            }
            let alive = |&framebuffer: &glow::Framebuffer| gl.is_framebuffer(framebuffer);
            gl.bind_framebuffer(glow::FRAMEBUFFER, self.draw_framebuffer.filter(alive));
            if has.read_framebuffer {
                gl.bind_framebuffer(glow::READ_FRAMEBUFFER, self.read_framebuffer.filter(alive));
            }
        }
    }
}

/// We draw to the first draw buffer only. The plain calls would also overwrite what a host has set
/// for the others.
fn turn(device: &Device, switch: u32, on: bool) {
    let gl = &device.gl;
    unsafe {
        match (on, switch == glow::BLEND && device.caps.has.indexed_state) {
            (true, true) => gl.enable_draw_buffer(switch, 0),
            (false, true) => gl.disable_draw_buffer(switch, 0),
            (true, false) => gl.enable(switch),
            (false, false) => gl.disable(switch),
        }
    }
}

/// As with [`turn`], for the first draw buffer only.
fn mask_colors(device: &Device, [r, g, b, a]: [bool; 4]) {
    if device.caps.has.indexed_state {
        unsafe { device.gl.color_mask_draw_buffer(0, r, g, b, a) }
    } else {
        unsafe { device.gl.color_mask(r, g, b, a) }
    }
}

/// Returns the polygon modes that it replaced, if any.
fn fill_polygons(gl: &glow::Context) -> Option<[i32; 2]> {
    // A core context may report one mode for both faces.
    let mut modes = [0; 2];
    unsafe { gl.get_parameter_i32_slice(glow::POLYGON_MODE, &mut modes) };
    let modes = [modes[0], if modes[1] == 0 { modes[0] } else { modes[1] }];
    (modes != [glow::FILL as i32; 2]).then(|| {
        unsafe { gl.polygon_mode(glow::FRONT_AND_BACK, glow::FILL) };
        modes
    })
}

impl Drop for StateGuard<'_> {
    fn drop(&mut self) {
        self.restore_textures();
        self.restore_bindings();
        let gl = &self.device.gl;
        unsafe {
            for ((switch, _), _) in SWITCHES.iter().zip(self.switched_on).filter(|(_, on)| *on) {
                turn(self.device, *switch, true);
            }
            for ((name, ..), theirs) in PIXEL_STORE.into_iter().zip(self.pixel_store) {
                if let Some(value) = theirs {
                    gl.pixel_store_i32(name, value);
                }
            }
            if let Some([front, back]) = self.polygon_mode {
                gl.polygon_mode(glow::FRONT_AND_BACK, front as u32);
                if back != front {
                    gl.polygon_mode(glow::BACK, back as u32);
                }
            }
            let [x, y, width, height] = self.viewport;
            gl.viewport(x, y, width, height);
        }
        mask_colors(self.device, self.color_mask);
    }
}
