//! The four plain targets, run by a host that knows only `passes.json`.

use std::collections::HashMap;

use ledwall::glow::{self, HasContext, TEXTURE_2D};
use ledwall::image::DynamicImage;
use ledwall::{Api, Engine, Headless, Picture, Size};
use serde_json::Value;

use super::cases::{CASES, Case, SOURCE, THRICE, assert_all_match};
use crate::support::*;

fn flipped(picture: Picture) -> Picture {
    DynamicImage::from(picture).flipv().into()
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

/// Follows the exported README, with the 8-bit framebuffers that it says will do.
fn run(api: Api, case: &Case) -> Picture {
    let context = Headless::new(api, Engine::Fast).unwrap();
    let (gl, host) = (context.gl(), Host::new(context.gl()));
    let file =
        |name: &Value| String::from_utf8(case.folder.read(&format!("out/{}", text(name)))).unwrap();
    let json: Value = file(&"passes.json".into()).parse().unwrap();
    let load = |name: &str| host.texture(&flipped(case.folder.picture(name)));
    let size =
        |name: &Value| HashMap::from([("source", SOURCE), ("output", case.size)])[text(name)];

    let mut pictures = HashMap::from([("source", load("in.png"))]);
    for (name, texture) in json["textures"].as_object().unwrap() {
        pictures.insert(name, load(&format!("out/{}", text(&texture["file"]))));
    }
    let corners: Vec<u8> =
        numbers(&json["vertex"]["corners"]).iter().flat_map(|x| x.to_ne_bytes()).collect();
    let mut result = None;
    for pass in list(&json["passes"]) {
        let Size { width, height } = size(&pass["size"]);
        let program = host.program(&file(&json["vertex"]["shader"]), &file(&pass["shader"]));
        let drawn = host.texture(&picture(Size::new(width, height), |_, _| grey(0.5)));
        result = Some(host.framebuffer_of(drawn));
        unsafe {
            let at = |name: &Value| gl.get_uniform_location(program, text(name));
            gl.use_program(Some(program));
            for (unit, input) in (0..).zip(list(&pass["inputs"])) {
                gl.active_texture(glow::TEXTURE0 + unit);
                gl.bind_texture(TEXTURE_2D, Some(pictures[text(&input["from"])]));
                sample_with(gl, text(&input["filter"]));
                gl.uniform_1_i32(at(&input["uniform"]).as_ref(), unit as i32);
            }
            for uniform in list(&pass["uniforms"]) {
                let named =
                    uniform.get("size").map(size).map(|s| vec![s.width as f32, s.height as f32]);
                let (at, value) =
                    (at(&uniform["name"]), named.unwrap_or_else(|| numbers(&uniform["value"])));
                match text(&uniform["type"]) {
                    "float" => gl.uniform_1_f32_slice(at.as_ref(), &value),
                    "vec2" => gl.uniform_2_f32_slice(at.as_ref(), &value),
                    _ => gl.uniform_3_f32_slice(at.as_ref(), &value),
                }
            }
            let corner =
                gl.get_attrib_location(program, text(&json["vertex"]["attribute"])).unwrap();
            gl.bind_vertex_array(gl.create_vertex_array().ok());
            gl.bind_buffer(glow::ARRAY_BUFFER, gl.create_buffer().ok());
            gl.buffer_data_u8_slice(glow::ARRAY_BUFFER, &corners, glow::STATIC_DRAW);
            gl.vertex_attrib_pointer_f32(corner, 2, glow::FLOAT, false, 0, 0);
            gl.enable_vertex_attrib_array(corner);
            gl.viewport(0, 0, width as i32, height as i32);
            gl.draw_arrays(glow::TRIANGLE_STRIP, 0, 4);
            assert_eq!(gl.get_error(), glow::NO_ERROR, "{}", pass["name"]);
        }
        pictures.insert(text(&pass["name"]), drawn);
    }
    flipped(host.read(result.unwrap(), case.size))
}

fn sample_with(gl: &glow::Context, filter: &str) {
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

#[test]
#[ignore = "needs Mesa"]
fn each_dialect_runs_from_its_json_alone() {
    let dialects = [
        ("glsl110", Api::Compat),
        ("glsl330", Api::Core),
        ("es100", Api::Es2),
        ("es300", Api::Es3),
    ];
    for (target, api) in dialects {
        assert_all_match(target, |case| run(api, case));
    }
}

#[test]
#[ignore = "needs Mesa"]
fn alpha_means_what_it_does_in_render() {
    for effects in ["levels:gamma=1.2", "billboard2:pixelSize=5"] {
        let case = Case::export("glsl330", effects, SOURCE);
        let opaque = case.folder.picture("in.png");
        let veiled = picture(SOURCE, |x, y| {
            let [r, g, b, _] = at(&opaque, x, y);
            [r, g, b, f64::from(x / 10) / 6.0]
        });
        veiled.save(case.folder.path("in.png")).unwrap();
        let visible = |straight: Picture| {
            picture(SOURCE, |x, y| {
                let [r, g, b, a] = at(&straight, x, y);
                [r * a, g * a, b * a, a]
            })
        };
        let expected = visible(render(effects, &veiled));
        assert_same(&visible(run(Api::Core, &case)), &expected, 2.0, effects);
    }
}

#[test]
#[ignore = "needs glslangValidator"]
fn each_dialect_passes_glslang() {
    for target in &super::TARGETS[..4] {
        for (effects, _) in CASES {
            let folder = Case::export(target, effects, THRICE).folder;
            let json: Value = serde_json::from_slice(&folder.read("out/passes.json")).unwrap();
            let shaders = list(&json["passes"]).iter().map(|pass| &pass["shader"]);
            let shaders = shaders.chain([&json["vertex"]["shader"]]);
            let paths = shaders.map(|name| format!("out/{}", text(name)));
            folder.command("glslangValidator", "").args(paths).succeeds();
        }
    }
}
