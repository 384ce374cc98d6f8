//! A host that knows only `passes.json`, version 1, and follows the exported README.
//! The benchmark times it too.

use std::collections::HashMap;
use std::path::Path;

use ledwall::glow::{self, HasContext, TEXTURE_2D};
use ledwall::image::{DynamicImage, RgbaImage};
use ledwall::{Picture, Size};
use serde_json::Value;

pub struct Player<'a> {
    gl: &'a glow::Context,
    json: Value,
    sizes: HashMap<&'static str, Size>,
    pictures: HashMap<String, glow::Texture>,
    /// For each pass.
    draws: Vec<(glow::Program, glow::Framebuffer)>,
    corners: (glow::VertexArray, glow::Buffer),
}

impl<'a> Player<'a> {
    /// `between` is the internal format of every result but the last.
    pub fn new(
        gl: &'a glow::Context,
        folder: &Path,
        source: &Picture,
        output: Size,
        between: u32,
    ) -> Self {
        let file = |name: &Value| std::fs::read_to_string(folder.join(text(name))).unwrap();
        let json: Value = file(&"passes.json".into()).parse().unwrap();
        assert_eq!(json["version"], 1);
        let sizes = HashMap::from([("source", source.size()), ("output", output)]);
        let load = |picture: &Picture| {
            let image = DynamicImage::from(picture.clone()).flipv().into_rgba8();
            texture(gl, picture.size(), glow::RGBA, &image)
        };
        let mut pictures = HashMap::from([("source".to_owned(), load(source))]);
        for (name, about) in json["textures"].as_object().unwrap() {
            pictures.insert(
                name.clone(),
                load(&Picture::open(folder.join(text(&about["file"]))).unwrap()),
            );
        }

        let passes = list(&json["passes"]);
        let draws = passes.iter().map(|pass| unsafe {
            let (size, is_last) = (sizes[text(&pass["size"])], Some(pass) == passes.last());
            // Nothing may depend on what a target held before.
            let litter = vec![200; 4 * (size.width * size.height) as usize];
            let drawn = texture(gl, size, if is_last { glow::RGBA } else { between }, &litter);
            pictures.insert(text(&pass["name"]).into(), drawn);
            let framebuffer = gl.create_framebuffer().unwrap();
            gl.bind_framebuffer(glow::FRAMEBUFFER, Some(framebuffer));
            gl.framebuffer_texture_2d(
                glow::FRAMEBUFFER,
                glow::COLOR_ATTACHMENT0,
                TEXTURE_2D,
                Some(drawn),
                0,
            );
            (program(gl, [&file(&json["vertex"]["shader"]), &file(&pass["shader"])]), framebuffer)
        });
        let draws = draws.collect();
        let corners = unsafe { (gl.create_vertex_array().unwrap(), gl.create_buffer().unwrap()) };
        let bytes: Vec<u8> =
            numbers(&json["vertex"]["corners"]).iter().flat_map(|x| x.to_ne_bytes()).collect();
        unsafe {
            gl.bind_buffer(glow::ARRAY_BUFFER, Some(corners.1));
            gl.buffer_data_u8_slice(glow::ARRAY_BUFFER, &bytes, glow::STATIC_DRAW);
        }
        Self { gl, json, sizes, pictures, draws, corners }
    }

    /// Makes the pass named `later` draw to the framebuffer of the one named `earlier`.
    pub fn share(&mut self, earlier: &str, later: &str) {
        let passes = list(&self.json["passes"]);
        let [from, to] =
            [earlier, later].map(|name| passes.iter().position(|it| it["name"] == name).unwrap());
        assert_eq!(passes[from]["size"], passes[to]["size"]);
        self.draws[to].1 = self.draws[from].1;
        self.pictures.insert(later.into(), self.pictures[earlier]);
    }

    /// Runs every pass, with these values in place of the exported ones.
    pub fn draw(&self, changed: &[(&str, f32)]) {
        let gl = self.gl;
        for (pass, &(program, framebuffer)) in list(&self.json["passes"]).iter().zip(&self.draws) {
            let Size { width, height } = self.sizes[text(&pass["size"])];
            unsafe {
                let at = |name: &Value| gl.get_uniform_location(program, text(name));
                gl.bind_framebuffer(glow::FRAMEBUFFER, Some(framebuffer));
                gl.use_program(Some(program));
                for (unit, input) in (0..).zip(list(&pass["inputs"])) {
                    gl.active_texture(glow::TEXTURE0 + unit);
                    gl.bind_texture(TEXTURE_2D, Some(self.pictures[text(&input["from"])]));
                    sample_with(gl, text(&input["filter"]));
                    gl.uniform_1_i32(at(&input["uniform"]).as_ref(), unit as i32);
                }
                for uniform in list(&pass["uniforms"]) {
                    let (at, value) = (at(&uniform["name"]), self.value_of(uniform, changed));
                    match text(&uniform["type"]) {
                        "float" => gl.uniform_1_f32_slice(at.as_ref(), &value),
                        "vec2" => gl.uniform_2_f32_slice(at.as_ref(), &value),
                        _ => gl.uniform_3_f32_slice(at.as_ref(), &value),
                    }
                }
                let corner = gl
                    .get_attrib_location(program, text(&self.json["vertex"]["attribute"]))
                    .unwrap();
                gl.bind_vertex_array(Some(self.corners.0));
                gl.bind_buffer(glow::ARRAY_BUFFER, Some(self.corners.1));
                gl.vertex_attrib_pointer_f32(corner, 2, glow::FLOAT, false, 0, 0);
                gl.enable_vertex_attrib_array(corner);
                gl.viewport(0, 0, width as i32, height as i32);
                gl.draw_arrays(glow::TRIANGLE_STRIP, 0, 4);
                assert_eq!(gl.get_error(), glow::NO_ERROR, "{}", pass["name"]);
            }
        }
    }

    /// What the last `draw` gave.
    pub fn picture(&self) -> Picture {
        let Size { width, height } = self.sizes["output"];
        let mut image = RgbaImage::new(width, height);
        let data = glow::PixelPackData::Slice(Some(&mut image));
        unsafe {
            self.gl.read_pixels(
                0,
                0,
                width as i32,
                height as i32,
                glow::RGBA,
                glow::UNSIGNED_BYTE,
                data,
            )
        };
        DynamicImage::from(image).flipv().into()
    }

    /// A uniform is a size, or else one of the `parameters`.
    fn value_of(&self, uniform: &Value, changed: &[(&str, f32)]) -> Vec<f32> {
        let name = text(&uniform["name"]);
        if let Some(size) = uniform.get("size").map(|size| self.sizes[text(size)]) {
            return vec![size.width as f32, size.height as f32];
        }
        assert_eq!(uniform["value"], self.json["parameters"][name]["value"], "{name}");
        let new = changed.iter().find(|(known, _)| *known == name);
        new.map_or_else(|| numbers(&uniform["value"]), |(_, value)| vec![*value])
    }
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

fn numbers(value: &Value) -> Vec<f32> {
    value
        .as_f64()
        .map_or_else(|| list(value).iter().flat_map(numbers).collect(), |x| vec![x as f32])
}

/// A texture of any internal format, from 8-bit RGBA.
pub fn texture(gl: &glow::Context, size: Size, format: u32, pixels: &[u8]) -> glow::Texture {
    let (width, height, data) =
        (size.width as i32, size.height as i32, glow::PixelUnpackData::Slice(Some(pixels)));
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

fn program(gl: &glow::Context, stages: [&str; 2]) -> glow::Program {
    unsafe {
        let program = gl.create_program().unwrap();
        for (kind, code) in [glow::VERTEX_SHADER, glow::FRAGMENT_SHADER].into_iter().zip(stages) {
            let shader = gl.create_shader(kind).unwrap();
            gl.shader_source(shader, code);
            gl.compile_shader(shader);
            assert!(gl.get_shader_compile_status(shader), "{}", gl.get_shader_info_log(shader));
            gl.attach_shader(program, shader);
        }
        gl.link_program(program);
        assert!(gl.get_program_link_status(program), "{}", gl.get_program_info_log(program));
        program
    }
}

pub fn sample_with(gl: &glow::Context, filter: &str) {
    let filter = HashMap::from([("nearest", glow::NEAREST), ("linear", glow::LINEAR)])[filter];
    let settings = [
        (glow::TEXTURE_MIN_FILTER, filter),
        (glow::TEXTURE_MAG_FILTER, filter),
        (glow::TEXTURE_WRAP_S, glow::CLAMP_TO_EDGE),
        (glow::TEXTURE_WRAP_T, glow::CLAMP_TO_EDGE),
    ];
    for (name, value) in settings {
        unsafe { gl.tex_parameter_i32(TEXTURE_2D, name, value as i32) };
    }
}
