//! A host of the material that knows only its README. The benchmark uses it too.

use ledwall::glow::{self, HasContext, TEXTURE_2D};
use ledwall::image::{DynamicImage, Rgba32FImage, imageops};
use ledwall::{Picture, Size};

/// A wall of the picture's shape and of height 1, whose centre lies on the camera's axis. At a
/// distance of 1, square-on, it is as high as the screen.
#[derive(Debug, Clone, Copy)]
pub struct View {
    pub distance: f32,
    /// About its upright axis, in radians. The right side recedes.
    pub turn: f32,
}

pub const SQUARE_ON: View = View { distance: 1.0, turn: 0.0 };

pub const CALL: &str = "wall = ledwall(picture, uv)";

const VERTEX: &str = "#version 330 core
uniform vec4 view; // distance, turn, and the wall's and the screen's width over height
out vec2 uv;
void main()
{
    uv = vec2(gl_VertexID & 1, gl_VertexID >> 1);
    vec2 onWall = (uv - 0.5) * vec2(view.z, 1.0);
    gl_Position = vec4(2.0 * onWall.x * cos(view.y) / view.w, 2.0 * onWall.y, 0.0, view.x + onWall.x * sin(view.y));
}";

/// Its objects go when the context does, which must be a core one.
pub struct Mesh<'a> {
    gl: &'a glow::Context,
    program: glow::Program,
    picture: glow::Texture,
    aspect: f32,
}

impl<'a> Mesh<'a> {
    /// `body` holds statements that set `wall` from `picture` and `uv`.
    pub fn new(
        gl: &'a glow::Context,
        material: &str,
        body: &str,
        picture: &Picture,
        format: u32,
    ) -> Self {
        let fragment = format!(
            "#version 330 core\n{material}\nuniform sampler2D picture;\nin vec2 uv;\nout vec4 color;\n\
             void main() {{ vec3 wall; {body}; color = vec4(wall, 1.0); }}"
        );
        let image = DynamicImage::from(picture.clone()).flipv().into_rgba8();
        unsafe {
            let program = gl.create_program().unwrap();
            for (stage, code) in [(glow::VERTEX_SHADER, VERTEX), (glow::FRAGMENT_SHADER, &fragment)]
            {
                let shader = gl.create_shader(stage).unwrap();
                gl.shader_source(shader, code);
                gl.compile_shader(shader);
                assert!(gl.get_shader_compile_status(shader), "{}", gl.get_shader_info_log(shader));
                gl.attach_shader(program, shader);
            }
            gl.link_program(program);
            gl.bind_vertex_array(gl.create_vertex_array().ok());

            let texture = texture(gl, picture.size(), format, Some(&image));
            gl.generate_mipmap(TEXTURE_2D);
            gl.tex_parameter_i32(
                TEXTURE_2D,
                glow::TEXTURE_MIN_FILTER,
                glow::LINEAR_MIPMAP_LINEAR as i32,
            );
            Self {
                gl,
                program,
                picture: texture,
                aspect: image.width() as f32 / image.height() as f32,
            }
        }
    }

    /// Into the framebuffer that is bound.
    pub fn draw(&self, view: View, size: Size) {
        let (gl, screen) = (self.gl, size.width as f32 / size.height as f32);
        unsafe {
            gl.viewport(0, 0, size.width as i32, size.height as i32);
            gl.use_program(Some(self.program));
            gl.bind_texture(TEXTURE_2D, Some(self.picture));
            let location = gl.get_uniform_location(self.program, "view");
            gl.uniform_4_f32(location.as_ref(), view.distance, view.turn, self.aspect, screen);
            gl.draw_arrays(glow::TRIANGLE_STRIP, 0, 4);
        }
    }

    /// Binds a new framebuffer that is transparent.
    pub fn bind_target(&self, size: Size, format: u32) {
        let gl = self.gl;
        unsafe {
            let target = Some(texture(gl, size, format, None));
            gl.bind_framebuffer(glow::FRAMEBUFFER, gl.create_framebuffer().ok());
            gl.framebuffer_texture_2d(
                glow::FRAMEBUFFER,
                glow::COLOR_ATTACHMENT0,
                TEXTURE_2D,
                target,
                0,
            );
            gl.clear(glow::COLOR_BUFFER_BIT);
        }
    }

    /// Top row first, and not clamped. Alpha is 0 beside the wall.
    pub fn shot(&self, view: View, size: Size) -> Rgba32FImage {
        self.bind_target(size, glow::RGBA32F);
        self.draw(view, size);
        let mut image = Rgba32FImage::new(size.width, size.height);
        let data = glow::PixelPackData::Slice(Some(bytemuck::cast_slice_mut(&mut image)));
        let (width, height) = (size.width as i32, size.height as i32);
        unsafe { self.gl.read_pixels(0, 0, width, height, glow::RGBA, glow::FLOAT, data) };
        imageops::flip_vertical(&image)
    }
}

fn texture(gl: &glow::Context, size: Size, format: u32, rgba: Option<&[u8]>) -> glow::Texture {
    let (width, height, data) =
        (size.width as i32, size.height as i32, glow::PixelUnpackData::Slice(rgba));
    unsafe {
        let texture = gl.create_texture().unwrap();
        gl.bind_texture(TEXTURE_2D, Some(texture));
        gl.tex_image_2d(
            TEXTURE_2D,
            0,
            format as i32,
            width,
            height,
            0,
            glow::RGBA,
            glow::UNSIGNED_BYTE,
            data,
        );
        texture
    }
}
