//! What a host application would do with plain glow. Its objects go when the context does.

use std::num::NonZeroU32;

use ledwall::glow::{self, HasContext, RGBA, TEXTURE_2D, UNSIGNED_BYTE};
use ledwall::image::{DynamicImage, RgbaImage};
use ledwall::{Picture, Size, Source, Target};

pub struct Host<'a>(&'a glow::Context);

/// The names of every GL object that exists.
#[derive(Debug, PartialEq)]
pub struct Objects {
    pub textures: Vec<NonZeroU32>,
    pub framebuffers: Vec<NonZeroU32>,
    pub buffers: Vec<NonZeroU32>,
    pub programs: Vec<NonZeroU32>,
    pub shaders: Vec<NonZeroU32>,
    pub vertex_arrays: Vec<NonZeroU32>,
}

impl<'a> Host<'a> {
    pub fn new(gl: &'a glow::Context) -> Self {
        Self(gl)
    }

    /// An RGBA8 texture with the picture's top row first.
    pub fn texture(&self, picture: &Picture) -> glow::Texture {
        let (gl, image) = (self.0, DynamicImage::from(picture.clone()).into_rgba8());
        let (width, height) = (image.width() as i32, image.height() as i32);
        unsafe {
            let texture = gl.create_texture().unwrap();
            gl.bind_texture(TEXTURE_2D, Some(texture));
            let data = glow::PixelUnpackData::Slice(Some(&image));
            gl.tex_image_2d(
                TEXTURE_2D,
                0,
                RGBA as i32,
                width,
                height,
                0,
                RGBA,
                UNSIGNED_BYTE,
                data,
            );
            texture
        }
    }

    /// An RGBA8 framebuffer, filled with magenta.
    pub fn framebuffer(&self, size: Size) -> glow::Framebuffer {
        self.framebuffer_of(self.texture(&super::picture(size, |_, _| [1.0, 0.0, 1.0, 1.0])))
    }

    pub fn framebuffer_of(&self, texture: glow::Texture) -> glow::Framebuffer {
        let gl = self.0;
        unsafe {
            let framebuffer = gl.create_framebuffer().unwrap();
            gl.bind_framebuffer(glow::FRAMEBUFFER, Some(framebuffer));
            gl.framebuffer_texture_2d(
                glow::FRAMEBUFFER,
                glow::COLOR_ATTACHMENT0,
                TEXTURE_2D,
                Some(texture),
                0,
            );
            framebuffer
        }
    }

    /// A framebuffer's pixels, with its first row at the top.
    pub fn read(&self, framebuffer: glow::Framebuffer, size: Size) -> Picture {
        let mut image = RgbaImage::new(size.width, size.height);
        let (width, height) = (size.width as i32, size.height as i32);
        unsafe {
            self.0.bind_framebuffer(glow::FRAMEBUFFER, Some(framebuffer));
            let data = glow::PixelPackData::Slice(Some(&mut image));
            self.0.read_pixels(0, 0, width, height, RGBA, UNSIGNED_BYTE, data);
        }
        image.into()
    }

    /// Links a program whose attribute 0 is `corner`.
    pub fn program(&self, vertex: &str, fragment: &str) -> glow::Program {
        let gl = self.0;
        unsafe {
            let program = gl.create_program().unwrap();
            for (stage, code) in [(glow::VERTEX_SHADER, vertex), (glow::FRAGMENT_SHADER, fragment)]
            {
                let shader = gl.create_shader(stage).unwrap();
                gl.shader_source(shader, code);
                gl.compile_shader(shader);
                assert!(gl.get_shader_compile_status(shader), "{}", gl.get_shader_info_log(shader));
                gl.attach_shader(program, shader);
                gl.delete_shader(shader);
            }
            gl.bind_attrib_location(program, 0, "corner");
            gl.link_program(program);
            assert!(gl.get_program_link_status(program), "{}", gl.get_program_info_log(program));
            program
        }
    }

    /// glow has no `glIsVertexArray`, but only one that exists can be bound.
    fn live_vertex_arrays(&self) -> Vec<NonZeroU32> {
        let gl = self.0;
        unsafe {
            assert_eq!(gl.get_error(), glow::NO_ERROR);
            let bound = gl.get_parameter_vertex_array(glow::VERTEX_ARRAY_BINDING);
            let names = (1..2_000).filter_map(NonZeroU32::new).filter(|&name| {
                gl.bind_vertex_array(Some(glow::NativeVertexArray(name)));
                gl.get_error() == glow::NO_ERROR
            });
            let names = names.collect();
            gl.bind_vertex_array(bound);
            names
        }
    }

    /// A source that holds a random picture, and a target of the same size.
    pub fn source_and_target(&self, size: Size) -> (Source, Target) {
        let source = Source::new(self.texture(&super::Random::new(1).picture(size)), size);
        (source.top_down(), Target::new(Some(self.framebuffer(size)), size))
    }

    /// GL cannot list its objects, so this asks about each name that drivers would have used.
    pub fn live_objects(&self) -> Objects {
        let gl = self.0;
        let find = |exists: &dyn Fn(NonZeroU32) -> bool| {
            (1..20_000).filter_map(NonZeroU32::new).filter(|&name| exists(name)).collect()
        };
        unsafe {
            Objects {
                textures: find(&|name| gl.is_texture(glow::NativeTexture(name))),
                framebuffers: find(&|name| gl.is_framebuffer(glow::NativeFramebuffer(name))),
                buffers: find(&|name| gl.is_buffer(glow::NativeBuffer(name))),
                programs: find(&|name| gl.is_program(glow::NativeProgram(name))),
                shaders: find(&|name| gl.is_shader(glow::NativeShader(name))),
                vertex_arrays: self.live_vertex_arrays(),
            }
        }
    }
}
