//! The app's own rendering: a cube, in plain glow. It sets its GL state once, in `new`, and can
//! count on finding it unchanged on every frame.

use std::sync::Arc;

use glam::{Mat4, Vec3};
use glow::{FRAMEBUFFER, HasContext, RENDERBUFFER, TEXTURE_2D};

use crate::window::Result;

const VERTEX: &str = "#version 330 core
uniform mat4 matrix;
out vec3 place;

// A cube as one triangle strip. The bits of a corner's number are its x, y and z.
const int strip[14] = int[](6, 7, 4, 5, 1, 7, 3, 6, 2, 4, 0, 1, 2, 3);

void main()
{
    place = vec3((ivec3(strip[gl_VertexID]) >> ivec3(0, 1, 2)) & 1);
    gl_Position = matrix * vec4(2.0 * place - 1.0, 1.0);
}";

const FRAGMENT: &str = "#version 330 core
in vec3 place;
out vec4 color;

void main()
{
    vec3 nearEdge = step(0.42, abs(place - 0.5));
    bool onEdge = nearEdge.x + nearEdge.y + nearEdge.z > 1.5;
    color = vec4(onEdge ? vec3(1.0) : 0.35 + 0.65 * place * place, 1.0);
}";

/// Its objects go when the context does.
pub struct Scene {
    gl: Arc<glow::Context>,
    matrix: Option<glow::UniformLocation>,
    color: glow::Texture,
    size: [i32; 2],
}

impl Scene {
    pub fn new(gl: Arc<glow::Context>) -> Result<Self> {
        unsafe {
            let program = crate::window::link(&gl, VERTEX, FRAGMENT)?;
            gl.use_program(Some(program));
            gl.bind_vertex_array(Some(gl.create_vertex_array()?));
            gl.enable(glow::DEPTH_TEST);
            gl.clear_color(0.02, 0.03, 0.12, 1.0);

            let (color, depth) = (gl.create_texture()?, gl.create_renderbuffer()?);
            gl.bind_texture(TEXTURE_2D, Some(color));
            gl.bind_renderbuffer(RENDERBUFFER, Some(depth));
            gl.bind_framebuffer(FRAMEBUFFER, Some(gl.create_framebuffer()?));
            gl.framebuffer_texture_2d(
                FRAMEBUFFER,
                glow::COLOR_ATTACHMENT0,
                TEXTURE_2D,
                Some(color),
                0,
            );
            gl.framebuffer_renderbuffer(
                FRAMEBUFFER,
                glow::DEPTH_ATTACHMENT,
                RENDERBUFFER,
                Some(depth),
            );
            Ok(Self { matrix: gl.get_uniform_location(program, "matrix"), gl, color, size: [0; 2] })
        }
    }

    /// Returns the texture that it drew to.
    pub fn draw(&mut self, width: u32, height: u32, seconds: f32) -> glow::Texture {
        let matrix = Mat4::perspective_rh_gl(0.7, width as f32 / height as f32, 1.0, 10.0)
            * Mat4::from_translation(Vec3::NEG_Z * 5.5)
            * Mat4::from_rotation_x(0.5 + 0.4 * seconds)
            * Mat4::from_rotation_y(0.6 + 0.7 * seconds);
        let (gl, width, height) = (&self.gl, width as i32, height as i32);
        unsafe {
            if self.size != [width, height] {
                self.size = [width, height];
                let (format, none) = (glow::RGBA8 as i32, glow::PixelUnpackData::Slice(None));
                gl.tex_image_2d(
                    TEXTURE_2D,
                    0,
                    format,
                    width,
                    height,
                    0,
                    glow::RGBA,
                    glow::UNSIGNED_BYTE,
                    none,
                );
                gl.renderbuffer_storage(RENDERBUFFER, glow::DEPTH_COMPONENT24, width, height);
                gl.viewport(0, 0, width, height);
            }
            gl.clear(glow::COLOR_BUFFER_BIT | glow::DEPTH_BUFFER_BIT);
            gl.uniform_matrix_4_f32_slice(self.matrix.as_ref(), false, matrix.as_ref());
            gl.draw_arrays(glow::TRIANGLE_STRIP, 0, 14);
        }
        self.color
    }
}
