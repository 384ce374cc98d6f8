//! The files that `lut` takes.

use ledwall::{Chain, Size};

use crate::support::*;

#[test]
#[ignore = "needs ffmpeg"]
fn lut_agrees_with_ffmpegs_trilinear_filters_within_2_levels() {
    let folder = Folder::with_card();
    folder.write("look.cube", cube_file(33, TEAL_AND_ORANGE));
    folder.write("coarse.cube", cube_file(4, |[r, g, b]| [1.6 * b - 0.3, r * g, (3.0 * r).sin()]));
    let ffmpeg =
        |arguments: &str| folder.command("ffmpeg", &format!("-v error -y {arguments}")).succeeds();
    ffmpeg("-f lavfi -i haldclutsrc=6 -vf lut3d=look.cube -frames:v 1 hald.png");
    for (table, filter) in [
        ("look.cube", "-vf lut3d=look.cube:interp=trilinear"),
        ("coarse.cube", "-vf lut3d=coarse.cube:interp=trilinear"),
        ("hald.png", "-i hald.png -lavfi haldclut=interp=trilinear"),
    ] {
        ffmpeg(&format!("-i card.png {filter} theirs.png"));
        for engine in ["reference", "fast"] {
            folder
                .ledwall(&format!(
                    "render card.png -o ours.png --engine {engine} -e lut:table={table}"
                ))
                .succeeds();
            assert_same(&folder.picture("ours.png"), &folder.picture("theirs.png"), 2.0, table);
        }
    }
}

#[test]
fn a_preset_keeps_its_table_however_that_was_saved() {
    let folder = Folder::with_card();
    let clean = cube_file(3, TEAL_AND_ORANGE);
    folder.write("clean.cube", &clean);
    let messy =
        format!("\u{feff}# Made by hand\nTITLE Teal, and orange\n\n{}", clean.replace(' ', "\t"));
    folder.write("looks/a, b.CUBE", messy.replace('\n', "\r\n"));
    let effect = format!("lut:table={},amount=0.5", folder.path("looks/a, b.CUBE").display());
    Chain::new()
        .then(effect.parse::<ledwall::Effect>().unwrap())
        .then(chain("lut").effects.remove(0))
        .save(folder.path("look.toml"))
        .unwrap();

    let saved = String::from_utf8(folder.read("look.toml")).unwrap();
    let keys = "name = \"lut\"\ntable = \"looks/a, b.CUBE\"\nlayout = \"auto\"\namount = 0.5\n";
    assert!(saved.starts_with("version = 1") && saved.contains(keys), "{saved}");
    folder.ledwall("render card.png -o preset.png --preset look.toml").succeeds();
    folder.ledwall("render card.png -o clean.png -e lut:table=clean.cube,amount=0.5").succeeds();
    assert_same(&folder.picture("preset.png"), &folder.picture("clean.png"), 0.0, "the preset");
    assert!(psnr(&folder.picture("clean.png"), &card(), 0) < 30.0);
}

#[test]
fn what_is_no_table_is_refused_with_the_reason() {
    let folder = Folder::with_card();
    let sound = cube_file(2, |color| color);
    for (content, words) in [
        ("LUT_1D_SIZE 2\n0 0 0\n1 1 1\n".into(), "t.cube:1: this holds a 1D LUT"),
        ("LUT_3D_SIZE 2\n0 0 0\n".into(), "ends after 1 of the 8 rows"),
        (format!("{sound}1 1 1\n"), "t.cube:10: more rows than the 8"),
        ("LUT_3D_SIZE 257\n".into(), "2..256"),
        (sound.replace("1.000000", "1,0"), "decimal comma"),
        (format!("DOMAIN_MAX 1 1e300 1\n{sound}"), "domain"),
        (String::new(), "needs a LUT_3D_SIZE"),
    ] {
        folder.write("t.cube", content);
        folder
            .ledwall("render card.png -o out.png -e lut:table=t.cube")
            .fails_saying(&["t.cube", words]);
    }
    folder
        .ledwall("render card.png -o out.png -e lut:table=card.png")
        .fails_saying(&["card.png", "322x203", "Hald"]);
    table_picture(8, 64, false, |color| color).save(folder.path("strip.png")).unwrap();
    folder
        .ledwall("render card.png -o out.png -e lut:table=strip.png,layout=hald")
        .fails_saying(&["64x8", "Hald"]);
    assert!(!folder.path("out.png").exists());
}

#[test]
fn curves_points_to_lut_for_a_table_and_still_takes_a_ramp_of_the_same_size() {
    let folder = Folder::with_card();
    let curves = || folder.ledwall("render card.png -o out.png -e curves:ramp=given.png");
    let sepia: Grade = |[r, g, b]| [1.0, 0.8, 0.5].map(|tint| tint * (0.3 * r + 0.6 * g + 0.1 * b));
    for (steps, width, hald) in
        [(16, 64, true), (16, 64, false), (16, 256, false), (16, 16, false), (64, 512, true)]
    {
        for grade in [TEAL_AND_ORANGE, sepia] {
            table_picture(steps, width, hald, grade).save(folder.path("given.png")).unwrap();
            curves().fails_saying(&["given.png", "3D LUT", "lut:table="]);
        }
    }
    let ramps: [fn(f64, f64) -> f64; 3] =
        [|u, _| u, |u, _| (16.0 * u).floor() / 16.0, |u, v| u * v];
    for (size, ramp) in [Size::new(256, 16), Size::new(64, 64)]
        .into_iter()
        .flat_map(|size| ramps.map(|ramp| (size, ramp)))
    {
        let place = |i: u32, count: u32| f64::from(i) / f64::from(count);
        let given = picture(size, |x, y| grey(ramp(place(x, size.width), place(y, size.height))));
        given.save(folder.path("given.png")).unwrap();
        curves().succeeds();
    }
}
