//! `ledwall diff`: its figures, options and folders.

use std::fs::File;

use ledwall::Size;
use ledwall::image::codecs::png::PngEncoder;
use ledwall::image::{ExtendedColorType, ImageEncoder};
use serde_json::json;

use super::screenshots::*;
use crate::support::*;

const SIZE: Size = Size::new(20, 10);

/// a.png is flat. b.png is 10 levels off in the red of 3,2 and 4 in the green of 15,7.
fn two_pixels_apart() -> Folder {
    let (folder, level) = (Folder::new(), |n: f64| n / 255.0);
    folder.save("a.png", &picture(SIZE, |_, _| grey(level(100.0))));
    let b = picture(SIZE, |x, y| match (x, y) {
        (3, 2) => [110.0, 100.0, 100.0, 255.0].map(level),
        (15, 7) => [100.0, 96.0, 100.0, 255.0].map(level),
        _ => grey(level(100.0)),
    });
    folder.save("b.png", &b);
    folder
}

#[test]
fn figures_follow_their_formulas() {
    let folder = two_pixels_apart();
    let json = folder.json("diff a.png b.png", 1);
    let rmse = (116.0f64 / 600.0).sqrt();
    assert_eq!((&json["max_error"], &json["max_error_at"]), (&json!(10.0), &json!([3, 2])));
    assert_eq!(json["differing_pixels"], 2);
    assert_near(&json["rmse"], rmse, 1e-4);
    assert_near(&json["psnr"], 20.0 * (255.0 / rmse).log10(), 1e-3);

    let json = folder.json("diff a.png a.png", 0);
    assert_eq!((&json["max_error"], json.get("psnr")), (&json!(0.0), Some(&json!(null))));
    assert_near(&json["ssim"], 1.0, 1e-9);
}

#[test]
fn tolerance_allowance_and_crop_decide_the_status() {
    let folder = two_pixels_apart();
    for (options, status) in [
        ("--tolerance 9.5", 1),
        ("--tolerance 10", 0),
        ("--allow 0.9", 1),
        ("--allow 1%", 0),
        ("--tolerance 4 --allow 0.5", 0),
        ("--crop 10x10+4+0", 0),
        ("--crop 12x10+4+0", 1),
        ("--crop 4,0,12,10", 2),
    ] {
        folder.ledwall(&format!("diff a.png b.png {options}")).exits(status);
    }
    assert_eq!(folder.json("diff a.png b.png --crop 8x5+10+5", 1)["max_error_at"], json!([15, 7]));
}

#[test]
fn the_heat_map_colours_only_what_is_over_the_tolerance() {
    let folder = two_pixels_apart();
    folder.ledwall("diff a.png b.png --tolerance 4 --heatmap heat.png").exits(1);
    let heat = folder.picture("heat.png");
    let coloured: Vec<_> =
        places(SIZE).filter(|&(x, y)| at(&heat, x, y)[0] != at(&heat, x, y)[1]).collect();
    assert_eq!(coloured, [(3, 2)]);
}

#[test]
fn alpha_and_sixteen_bits_count_but_hidden_colour_does_not() {
    let folder = Folder::new();
    for (name, color) in [
        ("deep", [0.4, 0.4, 0.4, 1.0]),
        ("deeper", [0.4, 0.4, 0.4 + 1.0 / 65535.0, 1.0]),
        ("faint", [0.4, 0.4, 0.4, 0.8]),
        ("hidden-red", [1.0, 0.0, 0.0, 0.0]),
        ("hidden-blue", [0.0, 0.0, 1.0, 0.0]),
    ] {
        folder.save(&format!("{name}.png"), &deep_picture(SIZE, |_, _| color));
    }
    folder.save("plain.png", &picture(SIZE, |_, _| grey(0.4)));
    folder.ledwall("diff deep.png plain.png").exits(0);
    folder.ledwall("diff hidden-red.png hidden-blue.png").exits(0);
    assert_near(&folder.json("diff deep.png deeper.png", 1)["max_error"], 1.0 / 257.0, 5e-4);
    assert_near(&folder.json("diff deep.png faint.png", 1)["max_error"], 51.0, 1e-3);
}

#[test]
fn stored_values_are_compared_and_profiles_mentioned() {
    let (folder, card) = (Folder::with_card(), image(&card()));
    let mut encoder = PngEncoder::new(File::create(folder.path("p3.png")).unwrap());
    encoder.set_icc_profile(moxcms::ColorProfile::new_display_p3().encode().unwrap()).unwrap();
    encoder.write_image(&card, card.width(), card.height(), ExtendedColorType::Rgba8).unwrap();
    for command in ["diff card.png p3.png", "fit p3.png --source card.png --effect levels"] {
        let output = folder.ledwall(command).exits(0);
        assert!(String::from_utf8_lossy(&output.stderr).contains("different colour profiles"));
        assert!(String::from_utf8_lossy(&output.stdout).contains("infinite"));
    }
    assert!(folder.ledwall("diff p3.png p3.png").exits(0).stderr.is_empty());
}

#[test]
fn a_dash_is_stdin() {
    let folder = two_pixels_apart();
    folder.ledwall("diff - b.png").stdin(File::open(folder.path("b.png")).unwrap()).exits(0);
    folder.ledwall("diff - -").fails_saying(&["only one", "stdin"]);
}

#[test]
fn bad_requests_are_errors_and_lose_nothing() {
    let folder = two_pixels_apart();
    folder.save("dot.png", &picture(Size::new(1, 1), |_, _| grey(1.0)));
    let before = folder.read("b.png");
    for (arguments, words) in [
        ("a.png dot.png", &["20x10", "1x1", "--align"][..]),
        ("a.png gone.png", &["gone.png"]),
        ("a.png .", &["folder"]),
        ("a.png b.png --crop 5x5+18+0", &["5x5+18+0", "20x10"]),
        ("a.png b.png --crop wide", &["640x160+79+239"]),
        ("a.png b.png --tolerance -1", &["0..255"]),
        ("a.png b.png --allow NaN", &["0..100"]),
        ("a.png b.png --heatmap ./b.png", &["b.png", "input"]),
        ("a.png b.png --report dot.png", &[".html"]),
    ] {
        folder.ledwall(&format!("diff {arguments}")).fails_saying(words);
    }
    assert_eq!(folder.read("b.png"), before);
    folder.ledwall("diff dot.png dot.png --align").exits(0);
}

#[test]
fn folders_are_compared_by_name() {
    let folder = two_pixels_apart();
    let put = |name: &str, from: &str| folder.write(name, folder.read(from));
    for name in ["old/same.png", "new/same.png", "old/in/changed.png", "new/in/changed.png"] {
        put(name, "a.png");
    }
    folder.write("new/notes.txt", "not a picture");
    folder.ledwall("diff old new").exits(0);

    put("new/in/changed.png", "b.png");
    put("old/lost.png", "a.png");
    let json = folder.json("diff old new --heatmap maps --report all.html", 1);
    let statuses: Vec<_> = json["files"].as_array().unwrap().iter().map(|f| &f["status"]).collect();
    assert_eq!(statuses, ["different", "different", "same"]);
    assert_eq!(json["files"][1]["reason"], "only in old");
    assert_eq!(folder.picture("maps/in/changed.png.heat.png").size(), SIZE);
    assert!(String::from_utf8(folder.read("all.html")).unwrap().contains("lost.png"));

    folder.write("new/lost.png", "");
    let json = folder.json("diff old new", 2);
    assert_eq!(
        (&json["files"][1]["status"], &json["files"][2]["same"]),
        (&json!("error"), &json!(true))
    );
}

/// The card against a wall, a change of tone, and a poor JPEG of itself.
fn against_other_tools(check: impl Fn(&Folder, &serde_json::Value)) {
    let folder = Folder::with_card();
    let blocky = ledwall::image::load_from_memory(&jpeg(&card(), 30)).unwrap().into();
    for other in [render("billboard3", &card()), render("levels:gamma=1.1", &card()), blocky] {
        folder.save("other.png", &other);
        check(&folder, &folder.json("diff card.png other.png", 1));
    }
}

/// The number that follows `label` in what a program writes to stderr.
fn number_after(label: &str, command: &mut std::process::Command) -> f64 {
    let text = String::from_utf8(command.output().unwrap().stderr).unwrap();
    let rest = text.split_once(label).unwrap_or_else(|| panic!("{text}")).1;
    rest.split([' ', ')']).next().unwrap().parse().unwrap()
}

#[test]
#[ignore = "needs ImageMagick"]
fn psnr_and_rmse_agree_with_imagemagick() {
    against_other_tools(|folder, ours| {
        let compare = |metric| {
            folder.command("compare", &format!("-metric {metric} card.png other.png null:"))
        };
        assert_near(&ours["psnr"], number_after("", &mut compare("PSNR")), 1e-3);
        assert_near(&ours["rmse"], 255.0 * number_after("(", &mut compare("RMSE")), 1e-3);
    });
}

#[test]
#[ignore = "needs ffmpeg"]
fn ssim_agrees_with_ffmpeg() {
    against_other_tools(|folder, ours| {
        // Its plain C code is the definition: the x86 code differs on rows of some lengths.
        let arguments = "-cpuflags 0 -i card.png -i other.png \
                         -lavfi [0]format=gbrp[a];[1]format=gbrp[b];[a][b]ssim -f null -";
        assert_near(
            &ours["ssim"],
            number_after("All:", &mut folder.command("ffmpeg", arguments)),
            1e-5,
        );
    });
}
