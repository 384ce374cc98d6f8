//! `ledwall verify`

use serde_json::Value;

use crate::support::*;

fn cases(json: &Value) -> &[Value] {
    json["cases"].as_array().unwrap()
}

#[test]
fn every_case_matches_with_no_file_at_hand() {
    let text = Folder::new().ledwall("verify").succeeds();
    let contexts = if cfg!(target_os = "macos") { 2 } else { 1 };
    assert_eq!(text.lines().filter(|line| line.ends_with("  ok")).count(), 40 * contexts);
    for words in ["40 of 40", env!("CARGO_PKG_VERSION"), "renderer", "version", "between passes"] {
        assert!(text.contains(words), "`{words}` is not in:\n{text}");
    }
}

#[test]
fn a_wrong_shader_fails_its_cases_only() {
    let folder = Folder::new();
    let shader = text_of("glsl/tutorial/billboard3.frag");
    folder.write("mine/billboard3.frag", shader.replace("ceil(", "floor("));
    let json = folder.json("verify --engine reference --shader-dir mine", 1);
    let failed = cases(&json).iter().filter(|case| case["passed"] == false);
    assert_eq!(
        failed.map(|case| &case["case"]).collect::<Vec<_>>(),
        ["steps-12", "steps-7-boosted"]
    );
}

#[test]
fn a_shader_that_cannot_run_is_an_error_and_the_other_cases_are_still_tried() {
    let folder = Folder::new();
    folder.write("mine/levels.frag", "void main() { gl_FragColor = nothing; }");
    let json = folder.json("verify --shader-dir mine", 2);
    for case in cases(&json) {
        assert_eq!(case["failure"].is_string(), case["effect"] == "levels", "{case:#}");
        assert_eq!(case["passed"], case["effect"] != "levels", "{case:#}");
    }
}

#[test]
#[ignore = "needs Mesa"]
fn strictness_goes_by_how_a_driver_filters_and_not_by_its_name() {
    for (variable, value, name, allowed) in [
        ("GALLIUM_DRIVER", "llvmpipe", "llvmpipe", 1.0),
        ("force_gl_renderer", "Fake", "Fake", 1.0),
        ("GALLIVM_PERF", "no_aos_sampling", "llvmpipe", 2.0),
        ("GALLIUM_DRIVER", "softpipe", "softpipe", 2.0),
    ] {
        let folder = Folder::new();
        let mut command = folder.ledwall("verify --engine reference --json");
        command.envs([SOFTWARE, (variable, value), ("MESA_SHADER_CACHE_DISABLE", "true")]);
        let json: Value = serde_json::from_str(&command.succeeds()).unwrap();
        assert!(json["renderer"].as_str().unwrap().contains(name), "{json:#}");
        assert_eq!(cases(&json)[0]["allowed"], allowed, "{variable}={value}");
    }
}
