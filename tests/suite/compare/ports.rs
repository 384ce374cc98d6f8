//! `diff --source` on the lossless output of a port.

use ledwall::{Picture, Size};

use super::port::*;
use super::screenshots::*;
use crate::support::*;

/// Neither is a whole number of LEDs high, so it matters where the grid starts.
fn sources() -> [Picture; 2] {
    [card(), landscape(&mut Random::new(1), Size::new(300, 205))]
}

#[test]
fn a_right_port_passes() {
    let folder = Folder::new();
    // Every cell of these bands lies on a step's boundary, and this port rounds them upward.
    let bands = picture(Size::new(96, 40), |x, _| grey(f64::from(x / 8 % 4) / 3.0));
    let rounding_up = port(&bands, Fault::Shader("STEP(l) (ceil(STEPS * l + 1e-4) / STEPS)"));
    let ports = sources().map(|source| (port(&source, Fault::None), source));
    for (port, source) in ports.into_iter().chain([(rounding_up, bands)]) {
        folder.save("source.png", &source);
        folder.save("port.png", &port);
        let json = folder.json("diff port.png --source source.png -e billboard3", 0);
        assert_eq!(json.get("cause"), None);
    }
    folder.ledwall("render source.png -o ours.png -e billboard3").succeeds();
    folder.ledwall("diff ours.png port.png --lossy").exits(1);
}

fn assert_causes(cases: &[(Fault, &str)]) {
    let folder = Folder::new();
    for source in sources() {
        folder.save("source.png", &source);
        for &(fault, cause) in cases {
            folder.save("port.png", &port(&source, fault));
            let json = folder.json("diff port.png --source source.png -e billboard3", 1);
            assert_eq!(json["cause"], cause, "{fault:?} at {}: {json:#}", source.size());
        }
    }
}

#[test]
fn each_mistake_of_the_host_is_named() {
    assert_causes(&LISTED[..8]);
}

#[test]
fn each_mistake_of_the_shader_is_named() {
    assert_causes(&LISTED[8..]);
}

#[test]
fn a_mistake_that_is_in_no_list_has_a_stage_and_blames_no_setting() {
    let (folder, [_, source]) = (Folder::new(), sources());
    folder.save("source.png", &source);
    for (stage, [first, second, ..]) in UNLISTED {
        for mistake in [first, second] {
            folder.save("port.png", &port(&source, Fault::Shader(mistake)));
            let json = folder.json("diff port.png --source source.png -e billboard3", 1);
            assert_eq!([&json["stage"], &json["cause"]], [stage, "unknown"], "{mistake}: {json:#}");
        }
    }
}

#[test]
fn a_lossless_port_is_judged_to_the_pixel() {
    let (folder, wall) = (Folder::with_card(), render("billboard3", &card()));
    folder.save("ours.png", &wall);
    for (levels, status) in [(2, 0), (3, 1)] {
        let mut port = image(&wall);
        // A gap, where no LED's colour shows.
        port[(160, 99)][1] += levels;
        folder.save("port.png", &port.into());
        for command in ["port.png --source card.png -e billboard3", "ours.png port.png --lossy"] {
            assert_eq!(folder.json(&format!("diff {command}"), status)["differing_pixels"], status);
        }
    }
}

/// Each pass of a box blur is rounded to 8 bits, as are the highlights and the result.
#[test]
fn rounding_between_passes_is_no_mistake() {
    let (folder, [_, source]) = (Folder::new(), sources());
    let wall = port(&render("levels:minInput=0.1,gamma=1.4", &source), Fault::None);
    let Size { width, height } = wall.size();
    let mut glow = picture(wall.size(), |x, y| at(&wall, x, y).map(|it| (it - 0.6).max(0.0) / 0.4));
    for [across, down] in [[1, 0], [0, 1]].repeat(5) {
        glow = picture(wall.size(), |x, y| {
            let moved = |at: u32, by: i32, side: u32| at.saturating_add_signed(by).min(side - 1);
            let tap = |i: i32| at(&glow, moved(x, i * across, width), moved(y, i * down, height));
            [0, 1, 2, 3].map(|c| (-3..=3).map(|i| tap(i)[c]).sum::<f64>() / 7.0)
        });
    }
    folder.save("source.png", &source);
    let chain =
        "-e levels:minInput=0.1,gamma=1.4 -e billboard3 -e bloom:sigma=1.7,filter=box,passes=5";
    for (intensity, status) in [(3.0, 0), (3.3, 1)] {
        let lit = |x, y| {
            [0, 1, 2, 3].map(|c| (at(&wall, x, y)[c] + intensity * at(&glow, x, y)[c]).min(1.0))
        };
        folder.save("port.png", &picture(wall.size(), lit));
        folder
            .ledwall(&format!("diff port.png --source source.png {chain},intensity=3"))
            .exits(status);
    }
}

#[test]
fn with_no_source_lossless_pictures_get_no_guess() {
    let folder = Folder::new();
    let source = landscape(&mut Random::new(2), Size::new(320, 200));
    folder.save("ours.png", &render("billboard3", &source));
    for fault in [Fault::ReadsUnflipped, Fault::Nearest, Fault::Shader("TEXEL(at) at + 0.5")] {
        folder.save("port.png", &port(&source, fault));
        assert_eq!(
            folder.json("diff ours.png port.png --align", 1)["cause"],
            "unknown",
            "{fault:?}"
        );
    }
}
