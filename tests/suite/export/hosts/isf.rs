//! `--target isf`, in the runtime that the ISF web site uses.

use ledwall::Picture;
use serde_json::{Value, json};

use super::browser::{READ_FILES, browse, from_npm};
use super::{CHANGED, EXPORTED};
use crate::export::cases::{CASES, Case, SOURCE, THRICE, flags, share_of};
use crate::support::*;

/// Runs each case's `out/ledwall.fs` on its `in.png`, with these values for its inputs.
fn run(cases: &[Case], values: &Value) -> Vec<Picture> {
    let runtime = from_npm("interactive-shader-format/lib/main.js");
    let runs = cases.iter().map(|case| {
        let size = json!({ "width": case.size.width, "height": case.size.height });
        let arguments = json!([runtime, case.folder.path(""), size, values]);
        format!("report(await runIsf(...{arguments}));")
    });
    let script = include_str!("isf.js").to_owned() + &runs.collect::<String>();
    let shots = browse(&cases[0], READ_FILES, "", &script);
    assert_eq!(shots.len(), cases.len());
    shots
}

/// The JSON at the top, and the GLSL.
fn parts(case: &Case) -> (Value, String) {
    let text = String::from_utf8(case.folder.read("out/ledwall.fs")).unwrap();
    let (json, code) = text.strip_prefix("/*").unwrap().split_once("*/").unwrap();
    (serde_json::from_str(json).unwrap(), code.into())
}

#[test]
#[ignore = "needs Chromium and npm"]
fn matches_render() {
    let cases = share_of("isf", CASES).into_iter();
    let cases: Vec<_> = cases.map(|(effects, size)| Case::export("isf", effects, size)).collect();
    for (case, shot) in cases.iter().zip(run(&cases, &json!({}))) {
        case.assert_matches(&shot, "isf");
    }
}

/// A host's slider gives a count any fraction.
#[test]
#[ignore = "needs Chromium and npm"]
fn its_inputs_are_live() {
    let led = "led:columns=30,gapColor=330066 bloom:sigma=1";
    for (exported, values, changed) in [
        (EXPORTED, json!({ "pixelSize": 5.3, "gamma2": 1.5 }), CHANGED),
        ("led bloom", json!({ "columns": 29.6, "gapColor": [0.2, 0, 0.4, 1], "sigma": 1 }), led),
    ] {
        let cases = [Case::export("isf", exported, THRICE).changed_to(changed)];
        cases[0].assert_matches(&run(&cases, &values)[0], "isf");
    }
}

#[test]
#[ignore = "needs Chromium and npm"]
fn the_ready_made_files_leave_what_is_transparent_unlit() {
    let cases = ["billboard3", "led"].map(|effect| {
        let case = Case::new(effect, THRICE);
        let opaque = case.folder.picture("in.png");
        let veiled = picture(SOURCE, |x, y| {
            let [r, g, b, _] = at(&opaque, x, y);
            [r, g, b, f64::from(x) / 66.0]
        });
        veiled.save(case.folder.path("in.png")).unwrap();
        case.folder.write("out/ledwall.fs", text_of(&format!("glsl/ready/isf/{effect}.fs")));
        case
    });
    for (case, shot) in cases.iter().zip(run(&cases, &json!({}))) {
        case.assert_matches(&shot, "ready isf");
    }
}

/// Desktop hosts put declarations like these before the code, and pick the version.
#[test]
#[ignore = "needs glslangValidator"]
fn it_compiles_as_desktop_glsl() {
    let folder = Folder::new();
    for (index, (effects, size)) in share_of("desktop isf", CASES).into_iter().enumerate() {
        let (json, code) = parts(&Case::export("isf", effects, size));
        let inputs = json["INPUTS"].as_array().unwrap().iter().map(|input| {
            let kinds = json!({ "image": "sampler2D", "color": "vec4", "float": "float" });
            format!("uniform {} {};\n", kinds[input["TYPE"].as_str().unwrap()], input["NAME"])
        });
        let targets =
            json["PASSES"].as_array().unwrap().iter().filter_map(|it| it["TARGET"].as_str());
        let imported = json["IMPORTED"].as_object().into_iter().flat_map(|files| files.keys());
        let samplers = targets.chain(imported.map(String::as_str));
        let declarations =
            inputs.chain(samplers.map(|name| format!("uniform sampler2D {name};\n")));
        let declarations = declarations.collect::<String>().replace('"', "");
        for (version, lookup) in [("110", "texture2D"), ("410 compatibility", "texture")] {
            let head = format!(
                "#version {version}\n#define IMG_NORM_PIXEL {lookup}\n#define IMG_SIZE(it) RENDERSIZE\n\
                 uniform int PASSINDEX; uniform vec2 RENDERSIZE; varying vec2 isf_FragNormCoord;"
            );
            folder
                .write(&format!("{index}-{lookup}.frag"), format!("{head}\n{declarations}{code}"));
        }
    }
    folder.command("glslangValidator", "").args(folder.names()).succeeds();
}

#[test]
fn a_slider_spans_what_is_of_use_and_the_exported_value() {
    let (json, _) = parts(&Case::export("isf", "led:columns=900", SOURCE));
    let range = |name: &str| {
        let input = json["INPUTS"].as_array().unwrap().iter().find(|it| it["NAME"] == name);
        ["MIN", "DEFAULT", "MAX"].map(|key| input.unwrap()[key].as_f64().unwrap())
    };
    assert_eq!([range("pixelSize"), range("columns")], [[1.0, 8.0, 64.0], [0.0, 900.0, 900.0]]);
}

#[test]
fn passes_are_joined_to_fit_16_textures_and_a_chain_that_cannot_is_noted() {
    for (effects, fits) in [("led bloom:passes=6", true), ("led bloom:passes=12", false)] {
        let case = Case::new(effects, SOURCE);
        let said =
            case.folder.ledwall(&format!("export -t isf -o out {}", flags(effects))).exits(0);
        assert_eq!(parts(&case).0["PASSES"].as_array().unwrap().len() <= 16, fits);
        assert_eq!(String::from_utf8_lossy(&said.stderr).contains("have only 16"), !fits);
    }
}
