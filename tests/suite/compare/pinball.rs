//! A real screenshot of the part II shader in another program: `display_color_dmd2.png` from the
//! Mission Pinball Framework's documentation. It is not part of this repository.

use std::io::Write;

use ledwall::Size;
use serde_json::json;

use super::screenshots::*;
use crate::support::*;

const SCREENSHOT: &str = "../shared/screenshots/pinball-colour-bars.png";

const BARS: [u32; 16] = [
    0xff0000, 0xffa500, 0xffff00, 0x008000, 0x0000ff, 0x800080, 0xffc0cb, 0xdddddd, 0xbbbbbb,
    0x888888, 0x666666, 0x444444, 0x333333, 0x222222, 0x111111, 0x000000,
];

#[test]
fn its_settings_are_recovered_and_our_render_matches_it() {
    let folder = Folder::new();
    let Ok(screenshot) = std::fs::read(in_repository(SCREENSHOT)) else {
        // Past the harness, which hides what a passing test prints.
        return writeln!(std::io::stderr(), "skipped the pinball test: no {SCREENSHOT}").unwrap();
    };
    folder.write("shot.png", screenshot);

    let json = folder.json("fit shot.png -o found.toml", 0);
    assert_eq!(
        json["parameters"],
        json!({ "pixelSize": 5, "pixelRadius": 0.25, "tolerance": 0.1 })
    );
    assert_eq!((&json["pitch"], &json["region"]), (&json!(5.0), &json!([79, 239, 640, 160])));

    let bars = picture(Size::new(640, 160), |x, _| {
        let [_, r, g, b] = BARS[x as usize / 40].to_be_bytes();
        [r, g, b, 255].map(|c| f64::from(c) / 255.0)
    });
    folder.save("bars.png", &bars);
    folder.ledwall("render bars.png -o ours.png --preset found.toml").succeeds();
    let json = folder.json("diff ours.png shot.png --align --tolerance 1", 0);
    assert_eq!(json["region"], json!([79, 239, 640, 160]));
    assert_near(&json["max_error"], 0.0, 1.0);
}
