//! `ledwall fit` on walls, and on pictures that have none.

use ledwall::image::imageops::{self, FilterType};
use ledwall::{Engine, Picture, Size};
use serde_json::{Value, json};

use super::screenshots::*;
use crate::support::*;

/// A folder with the card, and `wall` on a page at 41,58 as shot.png.
fn with_shot(wall: &Picture) -> Folder {
    let folder = Folder::with_card();
    folder.save("shot.png", &framed(&mut Random::new(1), wall, [41, 58]));
    folder
}

fn undetermined(json: &Value) -> Vec<&str> {
    json["undetermined"].as_object().unwrap().keys().map(String::as_str).collect()
}

#[test]
fn the_reference_pictures_give_their_own_settings() {
    let folder = Folder::with_card();
    let cases = std::fs::read(in_repository("tests/reference/cases.json")).unwrap();
    let cases: Value = serde_json::from_slice(&cases).unwrap();
    for name in ["dots.png", "dots-small-sharp.png", "steps-12.png", "steps-7-boosted.png"] {
        std::fs::copy(in_repository("tests/reference").join(name), folder.path("shot.png"))
            .unwrap();
        for source in ["", "--source card.png"] {
            let json = folder.json(&format!("fit shot.png {source} -o found.toml"), 0);
            let found = ledwall::Chain::open(folder.path("found.toml")).unwrap();
            assert_eq!(found, chain(cases[name].as_str().unwrap()), "{name} {source}");
            assert_eq!(json["region"], json!([0, 0, 322, 203]));
            assert_eq!(undetermined(&json).contains(&"pixelSize"), source.is_empty());
            assert_psnr(&json, 50.0);
        }
    }
}

#[test]
fn the_source_tells_pixel_size_and_boost_and_the_psnr_is_the_presets() {
    let effect = "billboard3:pixelSize=5,pixelRadius=0.4,luminanceSteps=9,luminanceBoost=-0.15 levels:gamma=1.01";
    let wall =
        headless(Engine::Reference).render(&chain(effect), &card(), Size::new(547, 345)).unwrap();
    let folder = with_shot(&wall);
    let json = folder.json("fit shot.png --source card.png -o found.toml", 0);
    assert_eq!(
        (&json["parameters"]["pixelSize"], &json["parameters"]["luminanceSteps"]),
        (&json!(5), &json!(9))
    );
    assert_near(&json["parameters"]["luminanceBoost"], -0.15, 0.01);
    assert_near(&json["pitch"], 5.0 * 547.0 / 322.0, 0.005);
    assert_eq!(json["region"], json!([41, 58, 547, 345]));

    folder.ledwall("render card.png -o again.png --preset found.toml --size 547x345").succeeds();
    assert_near(&json["psnr"], psnr(&folder.picture("again.png"), &wall, 0), 0.01);
}

#[test]
fn steps_survive_scaling_and_jpeg() {
    let folder = with_shot(&render("billboard3:luminanceSteps=7,luminanceBoost=0.05", &card()));
    folder.write(
        "shot.jpg",
        jpeg(&scaled(&folder.picture("shot.png"), 1.2, FilterType::Triangle), 85),
    );
    for source in ["", "--source card.png"] {
        let json = folder.json(&format!("fit shot.jpg {source}"), 0);
        assert_eq!(json["parameters"]["luminanceSteps"], 7);
        assert_near(&json["parameters"]["luminanceBoost"], 0.05, 0.015);
        for (i, side) in [41.0, 58.0, 322.0, 203.0].into_iter().enumerate() {
            assert_near(&json["region"][i], 1.2 * side, 2.0);
        }
        assert_psnr(&json, 28.0);
    }
}

#[test]
fn what_a_picture_cannot_tell_is_named() {
    // Four pixels across put none on this rim.
    let json = with_shot(&render("billboard2:pixelSize=4,pixelRadius=0.3,tolerance=0.02", &card()))
        .json("fit shot.png", 0);
    assert_eq!(
        undetermined(&json),
        ["pixelSize", "pixelRadius", "tolerance", "luminanceSteps", "luminanceBoost"]
    );
    assert_psnr(&json, 50.0);

    let json = with_shot(&render("billboard1:pixelSize=7", &card())).json("fit shot.png", 0);
    assert_eq!((&json["effect"], &json["pitch"]), (&json!("billboard1"), &json!(7.0)));
    assert!(undetermined(&json).contains(&"pixelRadius"));
}

#[test]
fn dark_blue_small_and_coarse_walls_are_found() {
    let flat = |size, color| picture(size, |_, _| color);
    let dark = render("levels:maxOutput=0.15", &card());
    for (source, cell) in [
        (dark, 8),
        (flat(Size::new(160, 80), [0.0, 0.0, 0.9, 1.0]), 8),
        (flat(Size::new(160, 80), grey(0.0)), 10),
        (flat(Size::new(30, 25), grey(1.0)), 5),
        (scaled(&card(), 2.0, FilterType::Triangle), 70),
    ] {
        let json = with_shot(&render(&format!("billboard2:pixelSize={cell}"), &source))
            .json("fit shot.png", 0);
        assert_eq!(json["region"], json!([41, 58, source.size().width, source.size().height]));
        assert_eq!(
            (&json["effect"], &json["pitch"]),
            (&json!("billboard2"), &json!(f64::from(cell)))
        );
        assert_near(&json["parameters"]["pixelRadius"], 0.45, 0.01);
    }
}

#[test]
fn a_wall_that_is_cropped_through_its_leds_is_matched_to_its_source() {
    let folder = Folder::with_card();
    let wall = image(&render("billboard3", &card()));
    folder.save("shot.png", &imageops::crop_imm(&wall, 21, 10, 270, 160).to_image().into());
    let json = folder.json("fit shot.png --source card.png", 0);
    assert_eq!(
        (&json["parameters"]["pixelSize"], &json["region"]),
        (&json!(8), &json!([0, 0, 270, 160]))
    );
    assert_psnr(&json, 50.0);
}

#[test]
fn pictures_without_leds_give_no_guess() {
    let (folder, mut random, size) = (Folder::new(), Random::new(7), Size::new(300, 200));
    let is_ink = lettering(&mut random);
    let two_tone = |is_light: &dyn Fn(u32, u32) -> bool| {
        picture(size, |x, y| grey(if is_light(x, y) { 0.9 } else { 0.1 }))
    };
    let in_dot = |x: u32, y: u32| (f64::from(x % 16) - 7.5).hypot(f64::from(y % 16) - 7.5) < 4.0;
    let (tones, shades) = (card(), Random::new(8).picture(Size::new(40, 40)));
    let halftone = |pitch: f64, degrees: f64| {
        let (sin, cos) = degrees.to_radians().sin_cos();
        picture(size, |x, y| {
            let [u, v] = [[cos, sin], [-sin, cos]].map(|[a, b]| {
                ((a * f64::from(x) + b * f64::from(y)) / pitch).rem_euclid(1.0) - 0.5
            });
            let radius = ((1.0 - at(&tones, x, y)[1]) / 4.0).sqrt();
            grey((0.5 + pitch * (u.hypot(v) - radius)).clamp(0.0, 1.0))
        })
    };
    let bricks = |long: u32, high: u32| {
        picture(size, |x, y| {
            let x = x + y / high % 2 * long / 2;
            let red = 0.4 + 0.4 * at(&shades, x / long, y / high)[0];
            if x % long < 2 || y % high < 2 { grey(0.75) } else { [red, 0.4 * red, 0.3 * red, 1.0] }
        })
    };
    for (name, picture) in [
        ("card", card()),
        ("noise", random.picture(size)),
        ("page", page(&mut random, size)),
        ("text", two_tone(&is_ink)),
        ("stripes", two_tone(&|x, _| x % 8 < 5)),
        ("chequers", two_tone(&|x, y| (x / 8 + y / 8) % 2 == 0)),
        ("tiles", two_tone(&|x, y| x % 12 > 1 && y % 12 > 1)),
        ("holes", two_tone(&|x, y| !in_dot(x, y))),
        ("halftone", halftone(8.0, 0.0)),
        ("coarse-halftone", halftone(13.5, 0.0)),
        ("turned-halftone", halftone(8.0, 15.0)),
        ("diagonal-halftone", halftone(8.0, 45.0)),
        ("bricks", bricks(16, 8)),
        ("long-bricks", bricks(30, 12)),
        ("gap-grey", two_tone(&|_, _| false)),
        ("pixel", picture(Size::new(1, 1), |_, _| grey(1.0))),
        ("line", picture(Size::new(1, 3000), |_, y| grey(f64::from(y % 8) / 8.0))),
    ] {
        folder.save(&format!("{name}.png"), &picture);
        folder.write(&format!("{name}.jpg"), jpeg(&picture, 60));
        for file in [format!("{name}.png"), format!("{name}.jpg")] {
            assert_eq!(folder.json(&format!("fit {file} -o guess.toml"), 1)["effect"], json!(null));
        }
    }
    assert!(!folder.path("guess.toml").exists());
}

#[test]
fn the_wrong_source_is_no_fit() {
    let folder = with_shot(&render("billboard2", &Random::new(3).picture(card().size())));
    assert_eq!(
        folder.json("fit shot.png --source card.png", 1)["reason"],
        "it does not show the source"
    );
}

#[test]
fn bad_requests_are_errors() {
    let folder = Folder::with_card();
    for (arguments, words) in [
        ("gone.png", &["gone.png"][..]),
        ("card.png --effect levels", &["--source"]),
        ("card.png --effect levls", &["`levels`"]),
        ("card.png --effect billboard4", &["--source"]),
        ("card.png --effect lut", &["cannot recover lut"]),
        ("card.png --corners 0,0,9,0", &["eight numbers"]),
        ("card.png --corners 0,0,0,9,9,9,9,0", &["clockwise"]),
        ("card.png --corners 0,0,9e9,0,9e9,9,0,9", &["far outside"]),
        ("card.png -o card.png", &["input"]),
        ("card.png -o out.png", &[".toml"]),
        ("card.png -o gone/out.toml", &["gone"]),
    ] {
        folder.ledwall(&format!("fit {arguments}")).fails_saying(words);
    }
}

#[test]
fn the_walk_through_in_the_manual_reaches_its_verdict() {
    let folder = Folder::with_card();
    let shot = in_repository("docs/pictures/compare-screenshot.jpg");
    std::fs::copy(shot, folder.path("shot.jpg")).unwrap();
    let guess =
        "diff shot.jpg --source card.png -e billboard3:pixelSize=7,pixelRadius=0.38,tolerance=0.06";
    let json = folder.json(&format!("{guess},luminanceBoost=0.05"), 1);
    assert_eq!(json["cause"], "luminanceSteps");

    assert_eq!(folder.json("fit shot.jpg", 0)["parameters"]["luminanceSteps"], 8);
    folder.ledwall("fit shot.jpg --source card.png -o theirs.toml").succeeds();
    folder.ledwall("diff shot.jpg --source card.png --preset theirs.toml").exits(0);
}

#[test]
fn a_lossless_wall_gets_nothing_that_it_does_not_have() {
    let folder = Folder::new();
    let gradient = picture(Size::new(320, 200), |_, y| grey(1.0 - f64::from(y) / 199.0));
    for source in [card(), gradient] {
        folder.save("source.png", &source);
        folder.save("shot.png", &render("billboard3:pixelSize=10", &source));
        folder.ledwall("fit shot.png --source source.png -o found.toml").succeeds();
        let found = ledwall::Chain::open(folder.path("found.toml")).unwrap();
        assert_eq!(found, chain("billboard3:pixelSize=10"));
    }
}

#[test]
fn a_wall_that_was_doubled_with_no_filter_is_found() {
    let folder = Folder::new();
    let source = landscape(&mut Random::new(1), Size::new(240, 160));
    for (size, radius, times) in [(4, 0.45, 2), (5, 0.5, 2), (6, 0.4, 3)] {
        let wall = render(&format!("billboard3:pixelSize={size},pixelRadius={radius}"), &source);
        let page = framed(&mut Random::new(1), &wall, [21, 30]);
        folder.save("shot.png", &scaled(&page, times.into(), FilterType::Nearest));
        let json = folder.json("fit shot.png", 0);
        assert_eq!(json["pitch"], f64::from(size * times));
        assert_eq!(json["region"], json!([21, 30, 240, 160].map(|it| it * times)));
        assert_psnr(&json, 45.0);
    }
}
