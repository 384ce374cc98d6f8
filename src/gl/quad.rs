//! The one piece of geometry: a square from -1 to 1.

use std::sync::Arc;

use glow::{ARRAY_BUFFER, HasContext};

use super::placement::{CORNER_ATTRIBUTE, CORNERS};
use super::{Device, Placement, Program, Uniform};
use crate::{Error, Result};

pub(crate) struct Quad {
    device: Arc<Device>,
    buffer: glow::Buffer,
    vertex_array: Option<glow::VertexArray>,
}

impl Quad {
    pub fn new(device: &Arc<Device>) -> Result<Self> {
        let gl = &device.gl;
        unsafe {
            let buffer = gl.create_buffer().map_err(Error::Gl)?;
            let mut quad = Self { device: device.clone(), buffer, vertex_array: None };
            gl.bind_buffer(ARRAY_BUFFER, Some(buffer));
            gl.buffer_data_u8_slice(
                ARRAY_BUFFER,
                bytemuck::cast_slice(&CORNERS),
                glow::STATIC_DRAW,
            );
            if device.caps.has.vertex_arrays {
                quad.vertex_array = Some(gl.create_vertex_array().map_err(Error::Gl)?);
                gl.bind_vertex_array(quad.vertex_array);
                quad.point_at_corners(CORNER_ATTRIBUTE);
                // Some compatibility drivers draw nothing unless attribute 0 is an array.
                quad.point_at_corners(0);
            }
            Ok(quad)
        }
    }

    /// Draws with `program`, which is in use.
    pub fn draw(&self, program: &Program, placement: &Placement) {
        if let Some(legacy) = &self.device.legacy {
            return legacy.draw_quad(placement);
        }
        let gl = &self.device.gl;
        if let Some(slot) = program.slot(super::translate::MATRIX) {
            unsafe {
                gl.uniform_matrix_4_f32_slice(Some(&slot.location), false, &placement.matrix)
            };
        }
        program.set_named(super::translate::WINDOW, Uniform::Vec4(placement.window));
        match self.vertex_array {
            Some(_) => unsafe { gl.bind_vertex_array(self.vertex_array) },
            None => self.point_at_corners(CORNER_ATTRIBUTE),
        }
        unsafe { gl.draw_arrays(glow::TRIANGLE_STRIP, 0, 4) };
    }

    fn point_at_corners(&self, attribute: u32) {
        let gl = &self.device.gl;
        unsafe {
            gl.bind_buffer(ARRAY_BUFFER, Some(self.buffer));
            gl.vertex_attrib_pointer_f32(attribute, 2, glow::FLOAT, false, 0, 0);
            gl.enable_vertex_attrib_array(attribute);
        }
    }
}

impl Drop for Quad {
    fn drop(&mut self) {
        unsafe {
            if let Some(vertex_array) = self.vertex_array {
                self.device.gl.delete_vertex_array(vertex_array);
            }
            self.device.gl.delete_buffer(self.buffer);
        }
    }
}
