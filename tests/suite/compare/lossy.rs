//! The rules of `diff --lossy` and `diff --source`.

use ledwall::image::imageops::{self, FilterType};
use ledwall::{Picture, Size};
use serde_json::json;

use super::port::{Fault, port};
use super::screenshots::*;
use crate::support::*;

/// A folder with the card, its wall as ours.png, and `theirs` on a scaled page as shot.jpg.
fn with_shot(theirs: &Picture) -> Folder {
    let folder = Folder::with_card();
    folder.save("ours.png", &render("billboard3", &card()));
    let page = framed(&mut Random::new(1), theirs, [40, 60]);
    folder.write("shot.jpg", jpeg(&scaled(&page, 0.75, FilterType::CatmullRom), 80));
    folder
}

#[test]
fn the_screenshot_may_come_first_or_from_stdin_and_no_gl_is_needed() {
    let folder = with_shot(&render("billboard3", &card()));
    let json = folder.json("diff ours.png shot.jpg --lossy", 0);
    assert_near(&json["offset"][0], 30.0, 0.2);
    assert_eq!((&json["found_in"], &json["filter"]), (&json!("b"), &json!("Catmull-Rom")));
    assert_eq!(folder.json("diff shot.jpg ours.png --lossy", 0)["found_in"], "a");
    let shot = std::fs::File::open(folder.path("shot.jpg")).unwrap();
    let mut piped = folder.ledwall("diff ours.png - --lossy");
    piped.stdin(shot).env("__EGL_VENDOR_LIBRARY_FILENAMES", "none.json").exits(0);
}

#[test]
fn one_dead_led_shows_unless_it_is_cropped_away() {
    let mut wall = image(&render("billboard3", &card()));
    imageops::replace(&mut wall, &image(&picture(Size::new(8, 8), |_, _| grey(0.1))), 280, 43);
    let folder = with_shot(&wall.into());
    let json = folder.json("diff ours.png shot.jpg --lossy --heatmap heat.png", 1);
    assert_near(&json["max_error_at"][0], 0.75 * (40.0 + 284.0), 4.0);
    assert_near(&json["max_error_at"][1], 0.75 * (60.0 + 47.0), 4.0);
    folder.ledwall("diff ours.png shot.jpg --lossy --crop 150x120+40+50").exits(0);
}

#[test]
fn a_lossless_picture_may_be_scaled_or_cropped_but_not_three_levels_off() {
    let (folder, wall) = (Folder::with_card(), render("billboard3", &card()));
    let part = imageops::crop_imm(&image(&wall), 21, 10, 270, 160).to_image();
    let brighter = render("billboard3 brightness-contrast:brightness=0.012", &card());
    folder.save("ours.png", &wall);
    for (theirs, status) in
        [(scaled(&wall, 0.6, FilterType::Triangle), 0), (part.into(), 0), (brighter, 1)]
    {
        folder.save("shot.png", &theirs);
        folder.ledwall("diff ours.png shot.png --lossy").exits(status);
        folder.ledwall("diff shot.png ours.png --lossy").exits(status);
        folder.ledwall("diff shot.png --source card.png -e billboard3").exits(status);
    }
}

/// Some programs repeat the last pixel, and some mirror the picture. After a crop it is neither.
#[test]
fn a_blur_may_have_met_anything_beyond_the_edge() {
    let (folder, wall) = (Folder::with_card(), render("billboard3:tolerance=0.03", &card()));
    let page = imageops::blur(&image(&framed(&mut Random::new(1), &wall, [40, 60])), 1.1);
    let Size { width, height } = wall.size();
    folder.save("shot.png", &imageops::crop_imm(&page, 40, 60, width, height).to_image().into());
    folder.ledwall("diff shot.png --source card.png -e billboard3:tolerance=0.03").exits(0);
}

#[test]
fn of_two_pngs_the_one_that_was_compressed_is_the_screenshot() {
    let folder = Folder::with_card();
    let wall = render("billboard3", &landscape(&mut Random::new(2), Size::new(320, 200)));
    folder.save("ours.png", &wall);
    folder.write("shot.jpg", jpeg(&imageops::blur(&image(&wall), 1.0).into(), 85));
    folder.save("shot.png", &folder.picture("shot.jpg"));
    assert_eq!(folder.json("diff ours.png shot.png --lossy", 0)["found_in"], "b");
    assert_eq!(folder.json("diff shot.png ours.png --lossy", 0)["found_in"], "a");
}

#[test]
fn a_wrong_png_does_not_pass_the_other_way_round() {
    let folder = Folder::with_card();
    folder.save("ours.png", &render("billboard3:pixelSize=5,pixelRadius=0.33", &card()));
    let theirs = render("billboard3:pixelSize=5,pixelRadius=0.28", &card());
    folder.save("shot.png", &scaled(&theirs, 0.9, FilterType::CatmullRom));
    let json = folder.json("diff ours.png shot.png --lossy", 1);
    assert_eq!((&json["found_in"], &json["cause"]), (&json!("b"), &json!("pixelRadius")));
}

#[test]
fn some_mistakes_need_no_source() {
    let shifted = Fault::Shader("PLACE(pixel) ((pixel - 0.5) / SIZE)");
    for (fault, cause) in [(Fault::UploadsBgr, "channel-order"), (shifted, "half-texel")] {
        let folder = with_shot(&port(&card(), fault));
        assert_eq!(folder.json("diff ours.png shot.jpg --lossy", 1)["cause"], cause);
    }
}

#[test]
fn a_transparent_picture_shows_nothing() {
    let folder = with_shot(&card());
    let mut clear = image(&folder.picture("ours.png"));
    clear.pixels_mut().for_each(|pixel| pixel[3] = 0);
    folder.save("port.png", &clear.into());
    folder.ledwall("diff port.png --source card.png -e billboard3").exits(1);
    folder.ledwall("diff ours.png port.png --lossy").exits(1);
}

#[test]
fn a_window_of_another_size_drew_its_own_pixels() {
    let folder = Folder::with_card();
    folder.ledwall("render card.png -o shot.png -e billboard3 --size 547x345").succeeds();
    assert_eq!(folder.json("diff shot.png --source card.png -e billboard3", 0)["scale"], 1.0);
}

#[test]
fn another_picture_is_different_for_no_known_cause() {
    let folder = with_shot(&Random::new(1).picture(card().size()));
    let json = folder.json("diff shot.jpg --source card.png -e billboard3", 1);
    assert_eq!((&json["same"], &json["cause"]), (&json!(false), &json!("unknown")));
}

#[test]
fn tiny_and_flat_pictures_get_a_verdict() {
    let (folder, mut random) = (Folder::new(), Random::new(6));
    for size in [(1, 1), (2, 3), (25, 5), (1, 300)].map(|(x, y)| Size::new(x, y)) {
        folder.save("source.png", &random.picture(size));
        folder.ledwall("render source.png -o ours.png -e billboard3").succeeds();
        folder.write("shot.jpg", jpeg(&folder.picture("ours.png"), 80));
        folder.write("white.jpg", jpeg(&picture(size, |_, _| grey(1.0)), 80));
        for (shot, status) in [("shot.jpg", 0), ("white.jpg", 1)] {
            folder.ledwall(&format!("diff ours.png {shot} --lossy")).exits(status);
            folder.ledwall(&format!("diff {shot} --source source.png -e billboard3")).exits(status);
        }
    }
}

#[test]
fn bad_requests_are_errors() {
    let folder = with_shot(&card());
    folder.write("cut.jpg", &folder.read("shot.jpg")[..200]);
    for (arguments, words) in [
        ("shot.jpg", &["<B>"][..]),
        ("shot.jpg ours.png --source card.png", &["--source"]),
        ("shot.jpg ours.png -e billboard3", &["--source"]),
        ("shot.jpg ours.png --lossy --tolerance 4", &["--tolerance"]),
        ("shot.jpg --source card.png --tolerance 4", &["--tolerance"]),
        ("shot.jpg --source gone.png", &["gone.png"]),
        ("shot.jpg --source .", &["folder"]),
        ("shot.jpg --source card.png --heatmap card.png", &["input"]),
        ("shot.jpg --source card.png --crop 900x9+0+0", &["crop"]),
        ("ours.png cut.jpg --lossy", &["cut.jpg"]),
    ] {
        folder.ledwall(&format!("diff {arguments}")).fails_saying(words);
    }
}
