//! The verdicts of `diff --source` and `diff --lossy` on what people bring: tests/ports/, and pictures
//! that leave little to compare.

use std::time::Duration;

use ledwall::image::codecs::gif::GifEncoder;
use ledwall::image::imageops::{self, FilterType};
use ledwall::image::{Delay, Frame};
use ledwall::{Picture, Size};
use serde_json::{Value, json};

use super::screenshots::*;
use crate::support::*;

const WALL: &str = "--source source.png -e billboard3";

fn ports() -> Folder {
    let folder = Folder::new();
    for entry in std::fs::read_dir(in_repository("tests/ports")).unwrap().map(Result::unwrap) {
        std::fs::copy(entry.path(), folder.path(entry.file_name().to_str().unwrap())).unwrap();
    }
    folder
}

/// The figures must agree with the verdict.
#[track_caller]
fn diff(folder: &Folder, arguments: &str, status: i32) -> Value {
    let json = folder.json(&format!("diff {arguments}"), status);
    let [largest, tolerance] = ["max_error", "tolerance"].map(|key| json[key].as_f64().unwrap());
    let agreeing = [json["same"] == false, json["differing_pixels"] != 0, largest > tolerance];
    assert_eq!(agreeing, [status == 1; 3], "{json:#}");
    json
}

#[test]
fn a_right_port_is_the_same_through_each_loss() {
    let folder = ports();
    for name in ["box.png", "sharpened.jpg", "jpeg-as-png.png", "stretched.png"] {
        let json = diff(&folder, &format!("right-{name} {WALL}"), 0);
        assert_eq!((&json["compared_percent"], json.get("note")), (&json!(100.0), None));
    }
    diff(&folder, "trellis-render.png trellis.jpg --lossy", 0);
    diff(&folder, "p3.png --source p3-source.png -e billboard3", 0);
}

#[test]
fn the_listings_own_black_cells_are_the_same_with_a_note() {
    let folder = ports();
    folder.ledwall("render source.png -o ours.png -e billboard3 --engine reference").succeeds();
    let json = diff(&folder, &format!("right-black-cells.png {WALL}"), 0);
    assert!(json["note"].as_str().unwrap().contains("0/0"));

    let mut listed = image(&folder.picture("ours.png"));
    imageops::replace(
        &mut listed,
        &imageops::crop_imm(&image(&folder.picture("right-black-cells.png")), 0, 0, 48, 28)
            .to_image(),
        0,
        0,
    );
    folder.save("listed.png", &listed.into());
    assert!(diff(&folder, "ours.png listed.png --lossy", 0)["note"].is_string());
}

#[test]
fn a_crop_over_a_corner_says_how_much_it_shows() {
    let folder = ports();
    let json = diff(&folder, &format!("right-over-a-corner.png {WALL}"), 0);
    let pixels = json["width"].as_f64().unwrap() * json["height"].as_f64().unwrap();
    assert_near(&json["compared_percent"], 100.0 * pixels / (244.0 * 164.0), 0.1);
    let text = folder.ledwall(&format!("diff right-over-a-corner.png {WALL}")).succeeds();
    assert!(text.contains("% of our picture"), "{text}");
}

#[test]
fn a_wrong_port_gets_its_cause_and_its_stage() {
    let folder = ports();
    for (name, cause, stage, words) in [
        ("wrong-no-picture.png", "no-picture", json!("sampling"), "unlit"),
        ("wrong-no-steps.png", "luminanceSteps", json!("steps"), "no stepping"),
        ("wrong-tolerance.webp", "tolerance", json!("dot"), "about 0.1"),
        ("covered-pointer.png", "covered", json!(null), "13x19+120+70"),
    ] {
        let json = diff(&folder, &format!("{name} {WALL}"), 1);
        assert_eq!((&json["cause"], &json["stage"]), (&json!(cause), &stage), "{name}");
        assert!(json["advice"].as_str().unwrap().contains(words), "{json:#}");
    }
}

#[test]
fn so_much_may_be_covered_as_is_allowed() {
    let folder = ports();
    folder.write("covered.jpg", jpeg(&folder.picture("covered-pointer.png"), 80));
    assert_eq!(diff(&folder, &format!("covered.jpg {WALL}"), 1)["cause"], "covered");
    for shot in ["covered-pointer.png", "covered.jpg"] {
        folder.ledwall(&format!("diff {shot} {WALL} --allow 1")).exits(0);
        folder.ledwall(&format!("diff {shot} {WALL} --allow 0.1")).exits(1);
    }
    folder.ledwall(&format!("diff wrong-tolerance.webp {WALL} --allow 1")).exits(1);
}

#[test]
fn what_lies_behind_a_translucent_picture_is_one_flat_colour() {
    let folder = ports();
    diff(&folder, "glow-on-white.png --source glow-source.png -e bloom", 0);
    diff(&folder, "glow-with-ring.png --source glow-source.png -e bloom", 1);
}

#[test]
fn nothing_is_the_same_for_want_of_anything_to_compare() {
    let (folder, size) = (Folder::new(), Size::new(320, 160));
    folder.save("clear.png", &picture(size, |_, _| [0.0; 4]));
    folder.write("flat.jpg", jpeg(&picture(size, |_, _| grey(0.5)), 80));
    folder.write("photo.jpg", jpeg(&landscape(&mut Random::new(1), size), 80));
    folder
        .ledwall("diff clear.png flat.jpg --lossy")
        .fails_saying(&["cannot tell", "nothing in it"]);
    folder.ledwall("diff clear.png photo.jpg --lossy").exits(1);

    let sign =
        picture(size, |x, y| grey(f64::from((200..280).contains(&x) && (56..104).contains(&y))));
    folder.save("sign.png", &sign);
    let wall = image(&render("billboard3", &sign));
    folder.save("ours.png", &wall.clone().into());
    folder.save("unlit.png", &imageops::crop_imm(&wall, 8, 8, 64, 48).to_image().into());
    for arguments in ["unlit.png --source sign.png -e billboard3", "ours.png unlit.png --lossy"] {
        folder
            .ledwall(&format!("diff {arguments}"))
            .fails_saying(&["cannot tell", "nothing in it"]);
    }
}

#[test]
fn every_frame_of_an_animation_is_compared() {
    let folder = Folder::new();
    let save = |name: &str, pictures: &[Picture]| {
        let mut encoder =
            GifEncoder::new_with_speed(std::fs::File::create(folder.path(name)).unwrap(), 10);
        let delay = Delay::from_saturating_duration(Duration::from_millis(100));
        encoder
            .encode_frames(pictures.iter().map(|it| Frame::from_parts(image(it), 0, 0, delay)))
            .unwrap();
    };
    let frames = [1, 2, 3].map(|seed| landscape(&mut Random::new(seed), Size::new(160, 120)));
    let frames = frames.map(|it| picture(it.size(), |x, y| grey(at(&it, x, y)[0])));
    save("source.gif", &frames);
    let mut walls = frames.each_ref().map(|it| render("billboard3", it));
    save("right.gif", &walls);
    assert_eq!(
        diff(&folder, "right.gif --source source.gif -e billboard3", 0)["frames"],
        json!([3, 3])
    );

    save("short.gif", &walls[..2]);
    folder.ledwall("diff short.gif --source source.gif -e billboard3").exits(1);
    walls[2] = render("billboard3:pixelRadius=0.38", &frames[2]);
    save("wrong.gif", &walls);
    let json = diff(&folder, "wrong.gif --source source.gif -e billboard3", 1);
    assert_eq!((&json["frame"], &json["cause"]), (&json!(3), &json!("pixelRadius")));
    assert_eq!(diff(&folder, "right.gif wrong.gif --lossy", 1)["frame"], 3);
}

#[test]
fn unseen_names_what_would_have_passed_as_well() {
    let folder = Folder::with_card();
    let wall = render("billboard3", &card());
    folder.save("exact.png", &wall);
    assert_eq!(diff(&folder, "exact.png --source card.png -e billboard3", 0)["unseen"], json!([]));

    folder.write("small.jpg", jpeg(&scaled(&wall, 0.5, FilterType::Triangle), 60));
    let json = diff(&folder, "small.jpg --source card.png -e billboard3", 0);
    assert_eq!(json["unseen"], json!(["tolerance"]));
    diff(&folder, "small.jpg --source card.png -e billboard3:tolerance=0.13", 0);
}

#[test]
fn a_source_over_the_limit_is_refused_before_it_is_decoded() {
    let folder = Folder::with_card();
    // It has a header and no pixels, so decoding it would end in another message.
    folder.write("huge.ppm", "P6 9000 9000 255\n");
    for command in [
        "diff card.png --source huge.ppm",
        "fit card.png --source huge.ppm",
        "diff huge.ppm card.png --lossy",
    ] {
        folder.ledwall(command).fails_saying(&["9000x9000", "67 megapixels"]);
    }
}
