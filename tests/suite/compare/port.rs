//! A port of `billboard3`, which has its own shader and its own GL calls, and its mistakes.

use ledwall::glow::{self, HasContext, TEXTURE_2D};
use ledwall::image::imageops;
use ledwall::{Api, Engine, Picture};

use super::screenshots::image;
use crate::support::*;

const VERTEX: &str = "#version 330 core
out vec2 uv;
void main() {
    uv = 2.0 * vec2(gl_VertexID % 2, gl_VertexID / 2);
    gl_Position = vec4(2.0 * uv - 1.0, 0.0, 1.0);
}";

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Fault {
    None,
    /// A macro of port.frag.
    Shader(&'static str),
    ReadsUnflipped,
    FlipsNothing,
    UploadsBgr,
    SrgbTexture,
    SrgbFramebuffer,
    SrgbBoth,
    Nearest,
    /// The filter is left at GL's default, so the texture is incomplete.
    NoMipmaps,
}

#[derive(Debug, Clone, Copy)]
pub struct Settings {
    pub size: u32,
    pub radius: f32,
    pub tolerance: f32,
    pub steps: u32,
    pub boost: f32,
}

impl Settings {
    pub const DEFAULT: Self = Self { size: 8, radius: 0.45, tolerance: 0.1, steps: 12, boost: 0.0 };

    /// As the command line takes them.
    pub fn effect(self) -> String {
        let Self { size, radius, tolerance, steps, boost } = self;
        let dots = format!("pixelSize={size},pixelRadius={radius},tolerance={tolerance}");
        format!("billboard3:{dots},luminanceSteps={steps},luminanceBoost={boost}")
    }

    fn macros(self) -> String {
        let Self { size, radius, tolerance, steps, boost } = self;
        let names = ["SIZE", "RADIUS", "TOLERANCE", "STEPS", "BOOST"];
        let values = names.into_iter().zip([size as f32, radius, tolerance, steps as f32, boost]);
        values.map(|(name, value)| format!("#define {name} ({value:.4})\n")).collect()
    }
}

/// One of each that `diff` can name, with its `cause`.
pub const LISTED: [(Fault, &str); 11] = [
    (Fault::ReadsUnflipped, "upside-down"),
    (Fault::FlipsNothing, "grid-origin"),
    (Fault::UploadsBgr, "channel-order"),
    (Fault::SrgbTexture, "srgb"),
    (Fault::SrgbFramebuffer, "srgb"),
    (Fault::SrgbBoth, "srgb"),
    (Fault::Nearest, "nearest"),
    (Fault::NoMipmaps, "no-picture"),
    (Fault::Shader("STEP(l) (floor(STEPS * l) / STEPS + BOOST)"), "floor"),
    (Fault::Shader("TEXEL(at) at + 0.5"), "half-texel"),
    (Fault::Shader("PLACE(pixel) ((pixel - 0.5) / SIZE)"), "half-texel"),
];

/// Macros that it has no name for, by their `stage`.
pub const UNLISTED: [(&str, [&str; 6]); 5] = [
    (
        "grid",
        [
            "PLACE(pixel) (pixel / (SIZE + 0.5))",
            "PLACE(pixel) (uv * size.yx / SIZE)",
            "PLACE(pixel) ((pixel + vec2(3.0, 0.0)) / SIZE)",
            "PLACE(pixel) (uv * ceil(size / SIZE + 0.5))",
            "PLACE(pixel) (pixel / SIZE * vec2(1.0, 0.5))",
            "PLACE(pixel) (uv * size.x / SIZE)",
        ],
    ),
    (
        "sampling",
        [
            "TAP(third) vec2(0.5)",
            "TAP(third) (third / 2.0)",
            "TAP(third) ((third.xx + 0.5) / 3.0)",
            "TEXEL(at) at + vec2(SIZE, 0.0)",
            "MEAN(c) c.rbg",
            "MEAN(c) c * c",
        ],
    ),
    (
        "steps",
        [
            "LUMINANCE(c) dot(c, vec3(0.2126, 0.7152, 0.0722))",
            "LUMINANCE(c) (c.r + c.g + c.b)",
            "LUMINANCE(c) length(c)",
            "STEP(l) (round(STEPS * l) / STEPS + BOOST)",
            "STEP(l) (ceil(STEPS * l) / (STEPS + 1.0) + BOOST)",
            "STEP(l) (sqrt(ceil(STEPS * l * l) / STEPS) + BOOST)",
        ],
    ),
    (
        "dot",
        [
            "DISTANCE(v) length(v)",
            "DISTANCE(v) pow(v.x + v.y, 2.0)",
            "DISTANCE(v) length(v * v)",
            "DISTANCE(v) (v.x * v.x)",
            "RIM(d) smoothstep(RADIUS * RADIUS, RADIUS * RADIUS + TOLERANCE, d)",
            "RIM(d) min(d / RADIUS, 1.0)",
        ],
    ),
    (
        "gaps",
        [
            "GAP vec4(0.0, 0.0, 0.0, 1.0)",
            "GAP vec4(0.0)",
            "GAP vec4(1.0)",
            "GAP vec4(0.1)",
            "GAP vec4(0.16, 0.1, 0.1, 1.0)",
            "GAP vec4(0.4 * led, 1.0)",
        ],
    ),
];

pub fn port(source: &Picture, fault: Fault) -> Picture {
    port_with(source, Settings::DEFAULT, fault)
}

pub fn port_with(source: &Picture, settings: Settings, fault: Fault) -> Picture {
    let headless = headless_on(Api::Core, Engine::Reference);
    let (gl, size) = (headless.gl(), source.size());
    let (host, [width, height]) = (Host::new(gl), [size.width, size.height].map(|it| it as i32));
    let flipped = |picture: &Picture| Picture::from(imageops::flip_vertical(&image(picture)));
    let rows = image(&if fault == Fault::FlipsNothing { source.clone() } else { flipped(source) });
    let definition = if let Fault::Shader(it) = fault { it } else { "RIGHT" };
    let (macros, shader) = (settings.macros(), include_str!("port.frag"));
    let fragment = format!("#version 330 core\n{macros}#define {definition}\n{shader}");
    let texture = |is_srgb: bool| unsafe {
        let texture = gl.create_texture().unwrap();
        gl.bind_texture(TEXTURE_2D, Some(texture));
        let format = if is_srgb { glow::SRGB8_ALPHA8 } else { glow::RGBA8 } as i32;
        let order = if fault == Fault::UploadsBgr { glow::BGRA } else { glow::RGBA };
        let data = glow::PixelUnpackData::Slice(Some(&rows));
        gl.tex_image_2d(TEXTURE_2D, 0, format, width, height, 0, order, glow::UNSIGNED_BYTE, data);
        texture
    };
    let target =
        host.framebuffer_of(texture(matches!(fault, Fault::SrgbFramebuffer | Fault::SrgbBoth)));
    texture(matches!(fault, Fault::SrgbTexture | Fault::SrgbBoth));
    let filter = if fault == Fault::Nearest { glow::NEAREST } else { glow::LINEAR };
    unsafe {
        for (name, value) in [
            (
                glow::TEXTURE_MIN_FILTER,
                if fault == Fault::NoMipmaps { glow::NEAREST_MIPMAP_LINEAR } else { filter },
            ),
            (glow::TEXTURE_MAG_FILTER, filter),
            (glow::TEXTURE_WRAP_S, glow::CLAMP_TO_EDGE),
            (glow::TEXTURE_WRAP_T, glow::CLAMP_TO_EDGE),
        ] {
            gl.tex_parameter_i32(TEXTURE_2D, name, value as i32);
        }
        gl.enable(glow::FRAMEBUFFER_SRGB);
        gl.bind_vertex_array(gl.create_vertex_array().ok());
        gl.use_program(Some(host.program(VERTEX, &fragment)));
        gl.viewport(0, 0, width, height);
        gl.draw_arrays(glow::TRIANGLES, 0, 3);
    }
    let read = host.read(target, size);
    if matches!(fault, Fault::ReadsUnflipped | Fault::FlipsNothing) { read } else { flipped(&read) }
}
