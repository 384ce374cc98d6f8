//! A wall in perspective: screenshots of the demo's scene, whose poster has 112x56 LEDs.

use serde_json::{Value, json};

use super::screenshots::*;
use crate::support::*;

const WINDOW: [f64; 2] = [1600.0, 900.0];

/// The corners of the lit face, which is 12 by 6 metres, with its middle
/// 4.3 above the ground.
fn corners(yaw: f64, distance: f64) -> [[f64; 2]; 4] {
    let (sin, cos) = yaw.to_radians().sin_cos();
    let eye_height = 4.3 - 0.42 * 4.3 * (distance / 20.0).powi(2);
    [[-6.0, 7.3], [6.0, 7.3], [6.0, 1.3], [-6.0, 1.3]].map(|[x, y]| {
        let pixels_a_metre = WINDOW[1] / 2.0 / 0.33 / (distance - x * sin);
        [
            WINDOW[0] / 2.0 + x * cos * pixels_a_metre,
            WINDOW[1] / 2.0 - (y - eye_height) * pixels_a_metre,
        ]
    })
}

/// Takes shot.png, and returns its corners as a person would click them: a pixel or two off.
fn shoot(folder: &Folder, yaw: f64, radius: f64) -> String {
    let view = format!("--bare --window 1600x900 --camera {yaw},0,17 --screenshot shot.png");
    folder.ledwall(&format!("demo -e billboard3:pixelRadius={radius} {view}")).succeeds();
    let mut random = Random::new(1);
    let clicked = corners(yaw, 17.0)
        .as_flattened()
        .iter()
        .map(|at| format!("{:.0}", at + 3.0 * random.unit() - 1.5))
        .collect::<Vec<_>>();
    clicked.join(",")
}

#[track_caller]
fn assert_recovered(json: &Value, radius: f64) {
    assert_eq!(json["leds"], json!([112, 56]), "{json:#}");
    assert_near(&json["parameters"]["pixelRadius"], radius, 0.05);
}

#[test]
#[ignore = "slow"]
fn slow_up_to_45_degrees_it_counts_the_leds_and_measures_them_with_or_without_corners() {
    let folder = Folder::new();
    for (yaw, radius) in [(-45.0, 0.45), (-8.0, 0.33), (25.0, 0.4), (45.0, 0.36)] {
        let clicked = shoot(&folder, yaw, radius);
        assert_recovered(&folder.json(&format!("fit shot.png --corners {clicked}"), 0), radius);

        let unaided = folder.json("fit shot.png", 0);
        assert_recovered(&unaided, radius);
        for (found, wanted) in unaided["corners"].as_array().unwrap().iter().zip(corners(yaw, 17.0))
        {
            (0..2).for_each(|i| assert_near(&found[i], wanted[i], 2.0));
        }
    }
}

#[test]
fn diff_straightens_it_too() {
    let folder = Folder::new();
    let clicked = shoot(&folder, 30.0, 0.45);
    for (radius, cause) in [(0.45, "scaling"), (0.33, "pixelRadius")] {
        folder.ledwall(&format!("demo -e billboard3:pixelRadius={radius}")).succeeds();
        let json =
            folder.json(&format!("diff ledwall.png shot.png --align --corners {clicked}"), 1);
        assert_eq!(json["cause"], cause, "{json:#}");
        let lossy = format!("diff ledwall.png shot.png --lossy --corners {clicked}");
        folder.ledwall(&lossy).exits(i32::from(cause != "scaling"));
        std::fs::remove_file(folder.path("ledwall.png")).unwrap();
    }
}

#[test]
fn the_frame_and_the_glow_of_the_default_scene_add_no_leds() {
    let folder = Folder::new();
    folder.ledwall("demo --screenshot shot.png").succeeds();
    assert_recovered(&folder.json("fit shot.png", 0), 0.48);
}

#[test]
#[ignore = "needs ImageMagick"]
fn a_wall_that_is_turned_by_up_to_30_degrees_is_found_unaided() {
    let folder = Folder::new();
    folder.save("wall.png", &render("billboard3:pixelSize=10,pixelRadius=0.35", &card()));
    for degrees in [-12, 28] {
        let arguments = format!("wall.png -background gray -rotate {degrees} shot.png");
        folder.command("convert", &arguments).succeeds();
        assert_eq!(folder.json("fit shot.png", 0)["leds"], json!([32, 20]), "{degrees}");
    }
}
