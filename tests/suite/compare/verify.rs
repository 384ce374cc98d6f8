//! `ledwall verify`

use serde_json::Value;

use crate::support::*;

fn cases(json: &Value) -> &[Value] {
    json["cases"].as_array().unwrap()
}

#[test]
fn every_case_matches_with_no_file_at_hand() {
    let text = Folder::new().ledwall("verify").succeeds();
    assert_eq!(text.lines().filter(|line| line.ends_with("  ok")).count(), 11);
    assert!(text.contains("11 of 11"), "{text}");
}

#[test]
fn a_wrong_shader_fails_its_cases_only() {
    let folder = Folder::new();
    let shader = std::fs::read_to_string(in_repository("glsl/tutorial/billboard3.frag")).unwrap();
    folder.write("mine/billboard3.frag", shader.replace("ceil(", "floor("));
    let json = folder.json("verify --shader-dir mine", 1);
    let failed = cases(&json).iter().filter(|case| case["passed"] == false);
    assert_eq!(
        failed.map(|case| &case["case"]).collect::<Vec<_>>(),
        ["steps-12", "steps-7-boosted"]
    );
}

#[test]
#[ignore = "needs Mesa"]
fn another_driver_is_allowed_two_levels() {
    for (driver, allowed) in [("llvmpipe", 1.0), ("softpipe", 2.0)] {
        let mut command = Folder::new().ledwall("verify --json");
        command.current_dir("/").env("LIBGL_ALWAYS_SOFTWARE", "1").env("GALLIUM_DRIVER", driver);
        let json: Value = serde_json::from_str(&command.succeeds()).unwrap();
        assert!(json["renderer"].as_str().unwrap().contains(driver), "{json:#}");
        assert_eq!(cases(&json)[0]["allowed"], allowed);
    }
}
