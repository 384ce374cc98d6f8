//! A shader from glsl/tutorial/, unchanged, with plain glow and nothing of this crate's library.
//!
//! `cargo run --example plain_glow`. GLSL 1.10 needs a compatibility context, which glutin does not
//! give on macOS. There, start from `ledwall export --target glsl330`.

mod window;

use std::sync::Arc;

use glow::HasContext;
use glutin::context::GlProfile;
use window::Result;
use winit::event_loop::ActiveEventLoop;
use winit::window::Window;

const FRAGMENT: &str = include_str!("../glsl/tutorial/billboard2.frag");

/// quad.vert reads fixed-function inputs, which glow cannot feed. This does its job from a buffer.
const VERTEX: &str = "#version 110
attribute vec2 corner;

void main()
{
    gl_TexCoord[0] = vec4(0.5 * corner + 0.5, 0.0, 1.0);
    gl_Position = vec4(corner, 0.0, 1.0);
}";

const CORNERS: [i8; 8] = [-1, -1, 1, -1, -1, 1, 1, 1];

struct Billboard(Arc<glow::Context>);

impl window::App for Billboard {
    const TITLE: &str = "billboard2.frag";
    const PROFILE: GlProfile = GlProfile::Compatibility;

    fn new(gl: Arc<glow::Context>, _: &ActiveEventLoop) -> Result<Self> {
        let program = window::link(&gl, VERTEX, FRAGMENT)?;
        let (_, width, height) = window::test_card(&gl)?;
        unsafe {
            gl.use_program(Some(program));
            let at = |name| gl.get_uniform_location(program, name);
            gl.uniform_1_i32(at("billboardTexture").as_ref(), 0);
            gl.uniform_2_i32(at("billboardSize").as_ref(), width as i32, height as i32);
            gl.uniform_1_i32(at("pixelSize").as_ref(), 8);
            gl.uniform_1_f32(at("pixelRadius").as_ref(), 0.45);
            gl.uniform_1_f32(at("tolerance").as_ref(), 0.1);

            gl.bind_buffer(glow::ARRAY_BUFFER, Some(gl.create_buffer()?));
            gl.buffer_data_u8_slice(
                glow::ARRAY_BUFFER,
                &CORNERS.map(i8::cast_unsigned),
                glow::STATIC_DRAW,
            );
            gl.vertex_attrib_pointer_f32(0, 2, glow::BYTE, false, 0, 0);
            gl.enable_vertex_attrib_array(0);
        }
        Ok(Self(gl))
    }

    fn draw(&mut self, window: &Window) -> Result<()> {
        let (gl, size) = (&self.0, window.inner_size());
        unsafe {
            gl.viewport(0, 0, size.width as i32, size.height as i32);
            gl.draw_arrays(glow::TRIANGLE_STRIP, 0, 4);
        }
        Ok(())
    }
}

fn main() -> Result<()> {
    window::run::<Billboard>()
}
