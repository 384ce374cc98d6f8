//! A wall among the host's own objects.

use ledwall::Size;
use ledwall::glow::{self, HasContext, RENDERBUFFER};

use super::{App, SIZE};
use crate::oracle::Expected;
use crate::support::*;

const GREEN: [f64; 4] = [0.0, 1.0, 0.0, 1.0];

/// The quad fills the viewport, at a depth of 0.5.
const HALF_WAY: [f32; 16] = [1., 0., 0., 0., 0., 1., 0., 0., 0., 0., 1., 0., 0., 0., 0., 1.];

fn attach_depth(app: &App) {
    let (gl, Size { width, height }) = (&app.gl, SIZE);
    unsafe {
        let depth = gl.create_renderbuffer().ok();
        gl.bind_renderbuffer(RENDERBUFFER, depth);
        gl.renderbuffer_storage(RENDERBUFFER, glow::DEPTH_COMPONENT16, width as i32, height as i32);
        gl.bind_framebuffer(glow::FRAMEBUFFER, Some(app.framebuffer));
        gl.framebuffer_renderbuffer(glow::FRAMEBUFFER, glow::DEPTH_ATTACHMENT, RENDERBUFFER, depth);
    }
}

/// Draws the green face of a cube over ten columns, with the depth test.
fn draw_cube(app: &App, left: i32, depth: f32) {
    let version = if app.gl.version().is_embedded { "100" } else { "110" };
    let program = app.host().program(
        &format!("#version {version}\nattribute vec2 corner; void main() {{ gl_Position = vec4(corner, {:?}, 1.0); }}", 2.0 * depth - 1.0),
        &format!("#version {version}\nvoid main() {{ gl_FragColor = vec4(0.0, 1.0, 0.0, 1.0); }}"),
    );
    let (gl, corners) = (&app.gl, [-1f32, -1.0, 1.0, -1.0, -1.0, 1.0, 1.0, 1.0]);
    unsafe {
        gl.use_program(Some(program));
        gl.bind_vertex_array(gl.create_vertex_array().ok());
        gl.bind_buffer(glow::ARRAY_BUFFER, gl.create_buffer().ok());
        gl.buffer_data_u8_slice(
            glow::ARRAY_BUFFER,
            bytemuck::cast_slice(&corners),
            glow::STATIC_DRAW,
        );
        gl.vertex_attrib_pointer_f32(0, 2, glow::FLOAT, false, 0, 0);
        gl.enable_vertex_attrib_array(0);
        gl.viewport(left, 0, 10, SIZE.height as i32);
        gl.enable(glow::DEPTH_TEST);
        gl.draw_arrays(glow::TRIANGLE_STRIP, 0, 4);
        gl.disable(glow::DEPTH_TEST);
    }
}

#[test]
fn a_cube_in_front_hides_the_wall_and_one_behind_does_not_whichever_is_drawn_first() {
    // With reversed depth, the greater is the nearer.
    let conventions = [(glow::LESS, 1.0, [0.25, 0.75]), (glow::GREATER, 0.0, [0.75, 0.25])];
    for (engine, (function, far, [in_front, behind])) in
        ENGINES.into_iter().flat_map(|e| conventions.map(|c| (e, c)))
    {
        for cubes_first in [true, false] {
            let app = App::new();
            attach_depth(&app);
            let gl = &app.gl;
            unsafe {
                gl.depth_func(function);
                gl.clear_depth(far);
                gl.clear(glow::DEPTH_BUFFER_BIT);
            }
            let cubes =
                || [(0, in_front), (20, behind)].map(|(left, depth)| draw_cube(&app, left, depth));
            cubes_first.then(cubes);

            unsafe { gl.depth_mask(false) };
            let target = app.target().placed(HALF_WAY).depth_tested();
            app.renderer(engine).draw(&app.chain, app.source(), target).unwrap();
            unsafe {
                assert!(
                    !gl.is_enabled(glow::DEPTH_TEST)
                        && !gl.get_parameter_bool(glow::DEPTH_WRITEMASK)
                );
                gl.depth_mask(true);
            }
            (!cubes_first).then(cubes);

            let drawn = app.host().read(app.framebuffer, SIZE);
            assert_pixels(&drawn, 0.0, "the cube in front", |x, _| (x < 10).then_some(GREEN));
            let expected = Expected::of(&app.chain, &app.picture, SIZE);
            let flat = headless(engine).render(&app.chain, &app.picture, SIZE).unwrap();
            expected.assert_matches(
                &picture(SIZE, |x, y| at(if x < 10 { &flat } else { &drawn }, x, y)),
                "the wall",
            );
        }
    }
}
