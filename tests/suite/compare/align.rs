//! `ledwall diff --align`

use ledwall::Size;
use ledwall::image::imageops::FilterType;
use serde_json::json;

use super::screenshots::*;
use crate::support::*;

#[test]
fn an_unscaled_render_is_found_exactly_whichever_comes_first() {
    let (folder, mut random) = (Folder::new(), Random::new(1));
    let flat = picture(Size::new(120, 64), |_, _| [1.0, 0.5, 0.0, 1.0]);
    for ours in [render("billboard3", &card()), render("billboard2", &flat), card()] {
        folder.save("ours.png", &ours);
        folder.save("shot.png", &framed(&mut random, &ours, [53, 71]));
        for (order, host) in [("ours.png shot.png", "b"), ("shot.png ours.png", "a")] {
            let json = folder.json(&format!("diff {order} --align"), 0);
            assert_eq!((&json["offset"], &json["scale"]), (&json!([53.0, 71.0]), &json!(1.0)));
            assert_eq!(json["found_in"], host);
        }
    }
}

#[test]
fn a_scaled_jpeg_is_placed_to_half_a_pixel() {
    let (folder, mut random) = (Folder::new(), Random::new(2));
    for scale in [0.5, 0.77, 1.0, 1.13, 1.5, 2.0] {
        let ours = render(&format!("billboard3:pixelSize={}", random.int(5..=12)), &card());
        let offset = [random.int(20..=150), random.int(20..=150)];
        let page = framed(&mut random, &ours, offset);
        let shot = scaled(&page, scale, FilterType::CatmullRom);
        folder.save("ours.png", &ours);
        folder.write("shot.jpg", jpeg(&shot, 85));

        let json = folder.json("diff ours.png shot.jpg --align", 1);
        let across = f64::from(shot.size().width) / f64::from(page.size().width);
        let down = f64::from(shot.size().height) / f64::from(page.size().height);
        assert_near(&json["offset"][0], f64::from(offset[0]) * across, 0.5);
        assert_near(&json["offset"][1], f64::from(offset[1]) * down, 0.5);
        assert_near(&json["scale"], scale, 0.003 * scale);
        assert_psnr(&json, 28.0);
    }
}

#[test]
fn a_screenshot_at_double_density_matches_exactly() {
    let (folder, ours) = (Folder::new(), render("billboard2", &card()));
    folder.save("ours.png", &ours);
    folder.save(
        "shot.png",
        &scaled(&framed(&mut Random::new(3), &ours, [30, 40]), 2.0, FilterType::Nearest),
    );
    let json = folder.json("diff ours.png shot.png --align", 0);
    assert_eq!((&json["region"], &json["filter"]), (&json!([60, 80, 644, 406]), &json!("nearest")));
}

#[test]
fn other_settings_are_found_in_place_and_differ() {
    let folder = Folder::new();
    folder.save("ours.png", &render("billboard2", &card()));
    let theirs = render("billboard3:pixelRadius=0.38", &card());
    folder.save("shot.png", &framed(&mut Random::new(4), &theirs, [45, 33]));
    let json = folder.json("diff ours.png shot.png --align --tolerance 10", 1);
    assert_eq!(json["region"], json!([45, 33, 322, 203]));
}

#[test]
fn another_pitch_is_found_from_afar() {
    let folder = Folder::new();
    folder.save("ours.png", &render("billboard3", &card()));
    let theirs = render("billboard3:pixelSize=7,pixelRadius=0.38", &card());
    folder.save("shot.png", &framed(&mut Random::new(4), &theirs, [45, 33]));
    let json = folder.json("diff ours.png shot.png --align", 1);
    for (i, side) in [45.0, 33.0, 322.0, 203.0].into_iter().enumerate() {
        assert_near(&json["region"][i], side, 4.0);
    }
}

#[test]
fn a_picture_that_is_not_there_is_not_found() {
    let (folder, mut random) = (Folder::with_card(), Random::new(5));
    let other = random.picture(Size::new(400, 300));
    folder.save("shot.png", &framed(&mut random, &other, [60, 60]));
    assert_eq!(
        folder.json("diff card.png shot.png --align", 1),
        json!({ "same": false, "found_in": null })
    );
}

#[test]
fn tiny_and_thin_pictures_get_an_answer() {
    let (folder, mut random) = (Folder::new(), Random::new(6));
    let sizes = [(1, 1), (2, 3), (25, 5), (13, 13), (1, 300), (30_000, 1)];
    let names = sizes.map(|(width, height)| {
        let name = format!("{width}x{height}.png");
        folder.save(&name, &random.picture(Size::new(width, height)));
        name
    });
    for (a, b) in names.iter().flat_map(|a| names.iter().map(move |b| (a, b))) {
        folder.ledwall(&format!("diff {a} {b} --align")).exits(i32::from(a != b));
    }
}
