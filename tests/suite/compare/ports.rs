//! `diff --source` on lossless output of a port, which has its own shader and its own GL calls.

use ledwall::glow::{self, HasContext, TEXTURE_2D};
use ledwall::image::imageops;
use ledwall::{Api, Engine, Picture, Size};

use super::screenshots::*;
use crate::support::*;

const VERTEX: &str = "#version 330 core
out vec2 uv;
void main() {
    uv = 2.0 * vec2(gl_VertexID % 2, gl_VertexID / 2);
    gl_Position = vec4(2.0 * uv - 1.0, 0.0, 1.0);
}";

#[derive(Debug, Clone, Copy, PartialEq)]
enum Fault {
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
}

fn port(source: &Picture, fault: Fault) -> Picture {
    let headless = headless_on(Api::Core, Engine::Reference);
    let (gl, size) = (headless.gl(), source.size());
    let (host, [width, height]) = (Host::new(gl), [size.width, size.height].map(|it| it as i32));
    let flipped = |picture: &Picture| Picture::from(imageops::flip_vertical(&image(picture)));
    let rows = image(&if fault == Fault::FlipsNothing { source.clone() } else { flipped(source) });
    let definition = if let Fault::Shader(it) = fault { it } else { "RIGHT" };
    let fragment =
        format!("#version 330 core\n#define {definition}\n{}", include_str!("port.frag"));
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
            (glow::TEXTURE_MIN_FILTER, filter),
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

/// Neither is a whole number of LEDs high, so it matters where the grid starts.
fn sources() -> [Picture; 2] {
    [card(), landscape(&mut Random::new(1), Size::new(300, 205))]
}

fn assert_causes(cases: &[(Fault, &str)]) {
    let folder = Folder::new();
    for source in sources() {
        folder.save("source.png", &source);
        for &(fault, cause) in cases {
            folder.save("port.png", &port(&source, fault));
            let json = folder.json("diff port.png --source source.png -e billboard3", 1);
            assert_eq!(json["cause"], cause, "{fault:?} at {}: {json:#}", source.size());
        }
    }
}

#[test]
fn a_right_port_passes() {
    let folder = Folder::new();
    // Every cell of these bands lies on a step's boundary, and this port rounds them upward.
    let bands = picture(Size::new(96, 40), |x, _| grey(f64::from(x / 8 % 4) / 3.0));
    let rounding_up = port(&bands, Fault::Shader("ROUND(x) ceil(x + 1e-4)"));
    let ports = sources().map(|source| (port(&source, Fault::None), source));
    for (port, source) in ports.into_iter().chain([(rounding_up, bands)]) {
        folder.save("source.png", &source);
        folder.save("port.png", &port);
        let json = folder.json("diff port.png --source source.png -e billboard3", 0);
        assert_eq!(json.get("cause"), None);
    }
    folder.ledwall("render source.png -o ours.png -e billboard3").succeeds();
    folder.ledwall("diff ours.png port.png --lossy").exits(1);
}

#[test]
fn each_mistake_of_the_host_is_named() {
    assert_causes(&[
        (Fault::ReadsUnflipped, "upside-down"),
        (Fault::FlipsNothing, "grid-origin"),
        (Fault::UploadsBgr, "channel-order"),
        (Fault::SrgbTexture, "srgb"),
        (Fault::SrgbFramebuffer, "srgb"),
        (Fault::SrgbBoth, "srgb"),
        (Fault::Nearest, "nearest"),
    ]);
}

#[test]
fn each_mistake_of_the_shader_is_named() {
    assert_causes(&[
        (Fault::Shader("ROUND floor"), "floor"),
        (Fault::Shader("SAMPLES_OFF vec2(0.5)"), "half-texel"),
        (Fault::Shader("UV_OFF vec2(-0.5)"), "half-texel"),
    ]);
}

#[test]
fn a_mistake_that_is_not_in_the_table_is_unknown() {
    assert_causes(&[
        (Fault::Shader("WEIGHTS vec3(0.299, 0.587, 0.114)"), "unknown"),
        (Fault::Shader("ROUND round"), "unknown"),
        (Fault::Shader("DISTANCE(v) pow(v.x + v.y, 2.0)"), "unknown"),
    ]);
}

#[test]
fn with_no_source_lossless_pictures_get_no_guess() {
    let folder = Folder::new();
    let source = landscape(&mut Random::new(2), Size::new(320, 200));
    folder.save("ours.png", &render("billboard3", &source));
    for fault in [Fault::ReadsUnflipped, Fault::Nearest, Fault::Shader("SAMPLES_OFF vec2(0.5)")] {
        folder.save("port.png", &port(&source, fault));
        assert_eq!(
            folder.json("diff ours.png port.png --align", 1)["cause"],
            "unknown",
            "{fault:?}"
        );
    }
}
