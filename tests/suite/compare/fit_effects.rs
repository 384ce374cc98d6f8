//! `ledwall fit --source --effect`

use ledwall::Size;
use ledwall::image::imageops::FilterType;
use serde_json::Value;

use super::screenshots::*;
use crate::support::*;

/// Expects each number of `effect`, as the command line writes it, within a share of itself or of 1.
#[track_caller]
fn assert_recovered(json: &Value, effect: &str, within: f64) {
    let (name, settings) = effect.split_once(':').unwrap();
    assert_eq!(json["effect"], name);
    for (name, value) in settings.split(',').map(|setting| setting.split_once('=').unwrap()) {
        match value.parse::<f64>() {
            Ok(number) => assert_near(&json["parameters"][name], number, within * number.max(1.0)),
            Err(_) => assert_eq!(json["parameters"][name], value),
        }
    }
}

fn fit(folder: &Folder, shot: &str, effect: &str) -> Value {
    let name = effect.split(':').next().unwrap();
    folder.json(&format!("fit {shot} --source card.png --effect {name} -o found.toml"), 0)
}

const EFFECTS: [&str; 6] = [
    "levels:minInput=0.2,maxInput=0.9,gamma=0.6,minOutput=0.2,maxOutput=0.9",
    "levels:minInput=0.1,maxInput=1,gamma=1.7,minOutput=0.85,maxOutput=0.05",
    "brightness-contrast:brightness=-0.12,contrast=1.8",
    "bloom:threshold=0.5,sigma=6,intensity=0.8,filter=gaussian,blend=add",
    "bloom:threshold=0.7,sigma=3,intensity=1.5,filter=gaussian,blend=screen",
    "bloom:threshold=0.4,sigma=4.04,intensity=0.6,filter=box,blend=add",
];

#[test]
fn parameters_are_recovered_from_png() {
    let folder = Folder::with_card();
    for effect in EFFECTS {
        folder.save("shot.png", &render(effect, &card()));
        let json = fit(&folder, "shot.png", effect);
        assert_recovered(&json, effect, 0.01);
        assert_psnr(&json, 50.0);
    }
}

#[test]
fn a_faint_glow_and_one_that_clips_keep_their_blend_and_filter() {
    let (folder, source) = (Folder::new(), landscape(&mut Random::new(2), Size::new(480, 360)));
    folder.save("card.png", &source);
    for (wall, bloom) in [
        ("", "bloom:threshold=0.6,sigma=20,intensity=0.3,filter=gaussian,blend=screen"),
        ("billboard3", "bloom:threshold=0.6,sigma=16,intensity=0.3,filter=gaussian,blend=screen"),
        ("", "bloom:threshold=0.26,sigma=4,intensity=4,filter=gaussian,blend=add"),
    ] {
        folder.save("shot.png", &render(format!("{wall} {bloom}").trim(), &source));
        assert_recovered(&fit(&folder, "shot.png", bloom), bloom, 0.1);
    }
}

#[test]
fn parameters_are_recovered_from_a_framed_and_scaled_jpeg() {
    let (folder, mut random) = (Folder::with_card(), Random::new(1));
    for effect in [EFFECTS[0], EFFECTS[2], EFFECTS[3]] {
        let page = framed(&mut random, &render(effect, &card()), [40, 60]);
        folder.write("shot.jpg", jpeg(&scaled(&page, 1.25, FilterType::CatmullRom), 85));
        let json = fit(&folder, "shot.jpg", effect);
        assert_recovered(&json, effect, 0.08);
        assert_near(&json["region"][0], 50.0, 1.0);
    }
}

#[test]
fn a_ramp_is_saved_beside_its_preset() {
    let folder = Folder::with_card();
    let wanted = in_repository("tests/reference/curves.png");
    std::fs::copy(&wanted, folder.path("shot.png")).unwrap();
    assert_eq!(fit(&folder, "shot.png", "curves")["parameters"]["ramp"], "found-ramp.png");
    folder.ledwall("render card.png -o again.png --preset found.toml").succeeds();
    assert_same(&folder.picture("again.png"), &folder.picture("shot.png"), 1.0, "the ramp");

    folder.write("found-ramp.png", "someone's");
    assert_eq!(fit(&folder, "shot.png", "curves")["parameters"]["ramp"], "found-ramp-2.png");
    assert_eq!(folder.read("found-ramp.png"), b"someone's");
}

#[test]
fn tones_that_the_source_lacks_leave_doubts() {
    let (folder, dim) = (Folder::new(), render("levels:maxOutput=0.5", &card()));
    folder.save("card.png", &dim);
    folder.save("shot.png", &render("levels:minInput=0.1,maxInput=0.8", &dim));
    let json = fit(&folder, "shot.png", "levels");
    assert_near(&json["parameters"]["minInput"], 0.1, 0.01);
    let doubts: Vec<_> = json["undetermined"].as_object().unwrap().keys().collect();
    assert_eq!(doubts, ["maxInput", "maxOutput"]);
    assert!(fit(&folder, "shot.png", "curves")["undetermined"]["ramp"].is_string());
    assert_eq!(fit(&folder, "card.png", "bloom")["undetermined"]["sigma"], "no glow shows");
}

#[test]
fn a_wall_is_recovered_with_the_bloom_after_it_or_the_levels_before() {
    let folder = Folder::with_card();
    let wall = "billboard3:pixelSize=8,pixelRadius=0.4,tolerance=0.1,luminanceSteps=10";
    for bloom in [EFFECTS[3], "bloom:threshold=0.5,sigma=10,intensity=1,blend=screen"] {
        folder.save("shot.png", &render(&format!("{wall} {bloom}"), &card()));
        let json = folder.json("fit shot.png --source card.png", 0);
        assert_recovered(&json, wall, 0.01);
        assert_recovered(&json["chain"][1], bloom, 0.05);
    }
    folder.save("shot.png", &render(&format!("{} billboard2", EFFECTS[0]), &card()));
    assert_recovered(&fit(&folder, "shot.png", "levels"), EFFECTS[0], 0.03);
}

#[test]
fn an_effect_that_cannot_explain_the_picture_is_no_fit() {
    let folder = Folder::with_card();
    folder.save("shot.png", &render(EFFECTS[1], &card()));
    folder.ledwall("fit shot.png --source card.png --effect bloom").exits(1);
}
