//! What `fit` claims and warns of, and what `diff --align` blames.

use ledwall::image::imageops::{self, FilterType};
use ledwall::{Picture, Size};
use serde_json::json;

use super::screenshots::*;
use crate::support::*;

#[test]
fn a_few_flat_colours_are_not_taken_for_steps() {
    let folder = Folder::new();
    let bars = picture(Size::new(320, 80), |x, _| {
        [0.25 * f64::from(x / 64), 0.53, 0.07 * f64::from(x / 40), 1.0]
    });
    folder.save("bars.png", &bars);
    folder.save("shot.png", &render("billboard2:pixelRadius=0.3", &bars));
    for source in ["", "--source bars.png"] {
        let json = folder.json(&format!("fit shot.png {source}"), 0);
        assert_eq!((&json["effect"], &json["warnings"]), (&json!("billboard2"), &json!([])));
    }
}

#[test]
fn led_is_recovered_with_its_shape_and_gap() {
    let folder = Folder::with_card();
    for (shape, gap, swell) in
        [("round", "000000", 1), ("square", "203050", 1), ("rounded", "401000", 0)]
    {
        folder.save(
            "shot.png",
            &render(
                &format!(
                    "led:pixelSize=10,pixelRadius=0.36,tolerance=0.05,shape={shape},gapColor={gap},swell={swell}"
                ),
                &card(),
            ),
        );
        for source in ["", "--source card.png"] {
            let json = folder.json(&format!("fit shot.png {source}"), 0);
            let found = &json["parameters"];
            assert_eq!([&json["effect"], &found["shape"], &found["gapColor"]], ["led", shape, gap]);
            assert_near(&found["pixelRadius"], 0.36, 0.01);
            assert_near(&found["tolerance"], 0.05, 0.015);
            assert_psnr(&json, 35.0);
        }
    }
}

#[test]
fn billboard4_gives_its_boost_and_its_share_of_burnt_out_leds() {
    let folder = Folder::with_card();
    // A threshold of 0.25 burns out 0.75³ / 6 of them. The last seed is not among those tried.
    for (boost, threshold, seed, share) in
        [(0.06, 0.25, 7, 0.07), (0.03, 0.0, 1, 0.0), (0.0, 0.25, 54321, 0.07)]
    {
        let effect = format!(
            "billboard4:pixelSize=6,colorBoost={boost},burntOutPercent={threshold},seed={seed}"
        );
        folder.save("shot.png", &render(&effect, &card()));
        let json = folder.json("fit shot.png --source card.png", 0);
        assert_eq!(json["effect"], "billboard4");
        assert_near(&json["parameters"]["colorBoost"], boost, 0.004);
        assert_near(&json["parameters"]["burntOutPercent"], threshold, 0.02);
        assert_near(&json["burnt_out"], share, 0.02);
        assert_eq!(warns(&json, "not the same ones"), seed > 100, "{json:#}");
    }
}

#[test]
fn doubtful_answers_are_warned_of_on_screen_too() {
    let folder = Folder::new();
    let wall = image(&render("billboard2", &card()));
    let mut two = image(&picture(Size::new(560, 203), |_, _| grey(1.0)));
    imageops::replace(&mut two, &wall, 0, 0);
    imageops::replace(&mut two, &wall, 381, 0);
    let blocks = scaled(&Random::new(1).picture(Size::new(12, 9)), 24.0, FilterType::Nearest);
    let stretched = imageops::resize(&wall, 322, 280, FilterType::Triangle);
    for (shot, words) in [
        (Picture::from(two), "more LEDs outside"),
        (render("billboard2", &blocks), "3 times"),
        (stretched.into(), "8.00 by 11.0"),
    ] {
        folder.save("shot.png", &shot);
        assert!(warns(&folder.json("fit shot.png", 0), words), "{words}");
        assert!(
            String::from_utf8_lossy(&folder.ledwall("fit shot.png").exits(0).stderr)
                .contains(words)
        );
    }

    folder.save(
        "tiles.png",
        &picture(Size::new(200, 200), |x, y| grey(f64::from(x % 12 > 2 && y % 12 > 2))),
    );
    let json = folder.json("fit tiles.png", 1);
    assert!(json["pitch"] == 12.0 && warns(&json, "only repeat"), "{json:#}");
}

#[test]
fn diff_tells_compression_from_a_setting_and_names_that() {
    let folder = Folder::new();
    folder.save("ours.png", &render("billboard3", &card()));
    for (theirs, cause) in [
        ("billboard3", "compression"),
        ("billboard3:pixelSize=10", "pixelSize"),
        ("billboard3:pixelRadius=0.38", "pixelRadius"),
        ("billboard3:tolerance=0.25", "tolerance"),
        ("billboard3:luminanceSteps=7", "luminanceSteps"),
        ("billboard3:luminanceBoost=0.08", "luminanceBoost"),
        ("billboard3 bloom", "bloom"),
    ] {
        let page = framed(&mut Random::new(1), &render(theirs, &card()), [40, 60]);
        folder.write("shot.jpg", jpeg(&scaled(&page, 1.25, FilterType::CatmullRom), 80));
        let json = folder.json("diff ours.png shot.jpg --align", 1);
        assert_eq!(json["cause"], cause, "{theirs}: {json:#}");
    }
}

#[test]
fn a_glow_that_lifts_every_gap_is_bloom_and_not_another_gap_colour() {
    let folder = Folder::new();
    folder.save("shot.png", &render("levels:minOutput=0.45 billboard2:pixelRadius=0.48 bloom:threshold=0.5,sigma=10,blend=screen", &card()));
    let json = folder.json("fit shot.png", 0);
    assert_eq!([&json["effect"], &json["chain"][1]["effect"]], ["billboard2", "bloom"]);
    assert_eq!(json["region"], json!([0, 0, 322, 203]));
}
