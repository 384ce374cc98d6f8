//! glsl/ready/, as it is in the repository. A unit test sees that it is not stale.

use std::collections::BTreeMap;

use ledwall::glow::{self, HasContext, TEXTURE_2D};
use ledwall::image::DynamicImage;
use ledwall::{Api, Engine, Picture, Size};

use super::passes_json::sample_with;
use crate::support::*;

const DIALECTS: [(&str, Api); 3] =
    [("glsl330", Api::Core), ("es100", Api::Es2), ("es300", Api::Es3)];

/// Values for every uniform. Between them they take each branch of each shader.
pub const SETTINGS: [&str; 2] = [
    "pixelSize=7,pixelRadius=0.4,tolerance=0.08,luminanceSteps=5,luminanceBoost=0.05,\
     colorBoost=0.1,burntOutPercent=0.3,minInput=0.1,maxInput=0.8,gamma=0.7,minOutput=0.1,\
     maxOutput=0.9,brightness=0.1,contrast=1.3,threshold=0.4,direction=0.01/0,radius=8,sigma=2.5,\
     box=0,intensity=0.7,screen=0",
    "pixelSize=2,pixelRadius=0.3,tolerance=0,luminanceSteps=12,luminanceBoost=-0.1,colorBoost=0,\
     burntOutPercent=0,minInput=0,maxInput=1,gamma=2.2,minOutput=1,maxOutput=0,brightness=-0.2,\
     contrast=0.5,threshold=0,direction=0/0.02,radius=2.5,sigma=1,box=1,intensity=2,screen=1",
];

/// Feeds an original as its own quad.vert does, but with no fixed-function calls.
const ORIGINAL_VERTEX: &str = "#version 110
attribute vec2 corner;
void main() { gl_TexCoord[0].st = 0.5 * corner + 0.5; gl_Position = vec4(corner, 0.0, 1.0); }";

/// The picture, and one for any second sampler.
pub fn pictures() -> [Picture; 2] {
    [Random::new(1).picture(Size::new(100, 53)), Random::new(2).picture(Size::new(23, 13))]
}

/// From `name=1,pair=2/3`.
pub fn values(settings: &str) -> BTreeMap<&str, Vec<f32>> {
    let numbers = |text: &str| text.split('/').map(|number| number.parse().unwrap()).collect();
    let pairs = settings.split(',').filter_map(|setting| setting.split_once('='));
    pairs.map(|(name, value)| (name, numbers(value))).collect()
}

pub fn original(name: &str, settings: &str, pictures: [&Picture; 2]) -> Picture {
    let fragment = text_of(&format!("glsl/tutorial/{name}"));
    one_pass(Api::Compat, [ORIGINAL_VERTEX, &fragment], settings, pictures)
}

fn ported(dialect: (&str, Api), name: &str, settings: &str, pictures: [&Picture; 2]) -> Picture {
    let [vertex, fragment] =
        ["quad.vert", name].map(|name| text_of(&format!("glsl/ready/{}/{name}", dialect.0)));
    one_pass(dialect.1, [&vertex, &fragment], settings, pictures)
}

/// A host that follows the set-up of glsl/README.md.
fn one_pass(api: Api, code: [&str; 2], settings: &str, [picture, other]: [&Picture; 2]) -> Picture {
    let context = headless_on(api, Engine::Reference);
    let (gl, values, size) = (context.gl(), values(settings), picture.size());
    let (host, width, height) = (Host::new(gl), size.width as i32, size.height as i32);
    let flipped = |picture: &Picture| Picture::from(DynamicImage::from(picture.clone()).flipv());
    let (program, target) = (host.program(code[0], code[1]), host.framebuffer(size));
    unsafe {
        gl.use_program(Some(program));
        for index in 0..gl.get_active_uniforms(program) {
            let glow::ActiveUniform { name, utype, .. } =
                gl.get_active_uniform(program, index).unwrap();
            let (at, value) = (gl.get_uniform_location(program, &name), || &values[name.as_str()]);
            match utype {
                glow::SAMPLER_2D => {
                    let is_picture = ["scene", "billboardTexture"].contains(&name.as_str());
                    gl.active_texture(glow::TEXTURE0 + index);
                    let texture = host.texture(&flipped(if is_picture { picture } else { other }));
                    gl.bind_texture(TEXTURE_2D, Some(texture));
                    sample_with(gl, if name == "noiseTexture" { "nearest" } else { "linear" });
                    gl.uniform_1_i32(at.as_ref(), index as i32);
                }
                glow::INT_VEC2 => gl.uniform_2_i32(at.as_ref(), width, height),
                glow::INT | glow::BOOL => gl.uniform_1_i32(at.as_ref(), value()[0] as i32),
                glow::FLOAT_VEC2 => gl.uniform_2_f32_slice(at.as_ref(), value()),
                _ => gl.uniform_1_f32_slice(at.as_ref(), value()),
            }
        }
        let corners = [-1f32, -1.0, 1.0, -1.0, -1.0, 1.0, 1.0, 1.0].map(f32::to_ne_bytes).concat();
        gl.bind_vertex_array(gl.create_vertex_array().ok());
        gl.bind_buffer(glow::ARRAY_BUFFER, gl.create_buffer().ok());
        gl.buffer_data_u8_slice(glow::ARRAY_BUFFER, &corners, glow::STATIC_DRAW);
        gl.vertex_attrib_pointer_f32(0, 2, glow::FLOAT, false, 0, 0);
        gl.enable_vertex_attrib_array(0);
        gl.viewport(0, 0, width, height);
        gl.draw_arrays(glow::TRIANGLE_STRIP, 0, 4);
        assert_eq!(gl.get_error(), glow::NO_ERROR);
    }
    flipped(&host.read(target, size))
}

#[test]
#[ignore = "needs Mesa"]
fn each_port_draws_what_its_original_draws() {
    let [opaque, other] = pictures();
    // It begins with black, and its alpha varies.
    let veiled = picture(opaque.size(), |x, y| {
        let [r, g, b, _] = if x < 20 { grey(0.0) } else { at(&opaque, x, y) };
        [r, g, b, f64::from(y) / 52.0]
    });
    for name in names_in("glsl/tutorial", ".frag") {
        for (settings, picture) in SETTINGS.into_iter().zip([&opaque, &veiled]) {
            let expected = original(&name, settings, [picture, &other]);
            assert!(psnr(&expected, picture, 0) < 30.0, "{name} has changed nothing");
            for dialect in DIALECTS {
                let drawn = ported(dialect, &name, settings, [picture, &other]);
                assert_same(&drawn, &expected, 1.0, &format!("{}/{name}", dialect.0));
            }
        }
    }
}

#[test]
#[ignore = "needs Mesa"]
fn the_ports_draw_what_the_tutorials_listings_do() {
    let cases: BTreeMap<String, String> =
        serde_json::from_str(&text_of("tests/reference/cases.json")).unwrap();
    let open = |name: &str| Picture::open(in_repository("tests/reference").join(name)).unwrap();
    for (file, effect) in cases {
        let (name, settings) = effect.split_once(':').unwrap();
        let settings = settings.trim_start_matches("ramp=");
        for dialect in DIALECTS {
            let drawn =
                ported(dialect, &format!("{name}.frag"), settings, [&card(), &open("ramp.png")]);
            assert_same(&drawn, &open(&file), 1.0, &format!("{}: {effect}", dialect.0));
        }
    }
}

#[test]
#[ignore = "needs glslangValidator"]
fn each_port_passes_glslang_and_links_with_its_vertex_shader() {
    for (dialect, _) in DIALECTS {
        for name in names_in("glsl/tutorial", ".frag") {
            let files =
                ["quad.vert", &name].map(|it| in_repository("glsl/ready").join(dialect).join(it));
            Folder::new().command("glslangValidator", "-l").args(files).succeeds();
        }
    }
}

#[test]
fn each_port_has_its_originals_name_comments_and_uniforms() {
    let names = [".frag", ".vert"].map(|kind| names_in("glsl/tutorial", kind)).concat();
    for (dialect, _) in DIALECTS {
        for name in &names {
            let port = text_of(&format!("glsl/ready/{dialect}/{name}"));
            for line in text_of(&format!("glsl/tutorial/{name}")).lines() {
                let kept = if line.starts_with("uniform") { Some(0) } else { line.find("//") };
                assert!(
                    kept.is_none_or(|at| port.contains(&line[at..])),
                    "{dialect}/{name}: {line}"
                );
            }
        }
    }
}

#[test]
fn the_readme_names_every_uniform() {
    let readme = text_of("glsl/README.md");
    let table = readme.split("### Uniforms").nth(1).unwrap().split("\n#").next().unwrap();
    for name in names_in("glsl/tutorial", ".frag") {
        assert!(table.contains(&format!("`{name}`")), "{name}");
        for line in text_of(&format!("glsl/tutorial/{name}")).lines() {
            let listed = match line.split([' ', ';']).collect::<Vec<_>>()[..] {
                ["uniform", "float" | "sampler2D", uniform, ..] => format!("`{uniform}`"),
                ["uniform", kind, uniform, ..] => format!("{kind} `{uniform}`"),
                _ => continue,
            };
            assert!(table.contains(&listed), "{name}: {listed}");
        }
    }
}

#[test]
fn the_other_files_are_what_the_program_exports() {
    for (target, effect, name, path) in [
        ("material", "led", "ledwall.glsl", "ledwall.glsl"),
        ("three", "led", "ledwall.js", "three/ledwall.js"),
        ("three", "led", "ledwall.d.ts", "three/ledwall.d.ts"),
        ("godot", "led", "ledwall.gdshader", "godot/ledwall.gdshader"),
        ("godot", "led", "ledwall_canvas.gdshader", "godot/ledwall_canvas.gdshader"),
        ("isf", "led", "ledwall.fs", "isf/led.fs"),
        ("isf", "billboard3", "ledwall.fs", "isf/billboard3.fs"),
    ] {
        let folder = Folder::new();
        folder.ledwall(&format!("export --target {target} -o . -e {effect}")).succeeds();
        let exported = folder.read(name);
        assert!(exported == text_of(&format!("glsl/ready/{path}")).as_bytes(), "{path}");
    }
}
