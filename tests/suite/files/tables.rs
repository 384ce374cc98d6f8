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

#[test]
fn other_programs_neutral_tables_change_nothing_or_are_refused_by_name() {
    let names = ["strip-green-up.png", "range-1d-keyword.cube", "shaper.cube", "atlas-8-rows.png"];
    let folder = Folder::with_inputs(&names);
    folder.save("card.png", &card());
    let render = |effect: &str| folder.ledwall(&format!("render card.png -o out.png -e {effect}"));
    for table in [names[0], "strip-green-up.png,layout=strip", names[1]] {
        render(&format!("lut:table={table}")).succeeds();
        assert_same(&folder.picture("out.png"), &card(), 1.0, table);
    }
    render("lut:table=shaper.cube").fails_saying(&["shaper.cube", "1D shaper"]);
    render("curves:ramp=shaper.cube").fails_saying(&["shaper.cube", "1D shaper"]);
    render("lut:table=atlas-8-rows.png").fails_saying(&["atlas-8-rows.png", "8 tables", "1024x32"]);
    render("lut:table=atlas-8-rows.png,layout=tiles").succeeds();
}

#[test]
fn a_table_is_read_either_way_up_and_an_atlas_of_them_is_refused() {
    let grades: [Grade; 5] = [
        TEAL_AND_ORANGE,
        |color| color.map(|it| 1.0 - it),
        |[r, g, b]| [b, r, g],
        |[r, g, b]| [0.3 * r + 0.6 * g + 0.1 * b; 3],
        |color| color.map(|it| (3.0 * it).round() / 3.0),
    ];
    let mut gl = headless(ledwall::Engine::Fast);
    let mut through = |table: ledwall::Picture| {
        let lut = ledwall::effect::Lut::default().table(Some(table.into()));
        gl.render(&Chain::new().then(lut), &card(), card().size())
    };
    for (number, grade) in grades.into_iter().enumerate() {
        let assert_graded = |result: ledwall::Picture, what: &str| {
            let source = card();
            assert_pixels(&result, 2.0, &format!("grade {number}, {what}"), |x, y| {
                let [r, g, b, _] = at(&source, x, y);
                let [r, g, b] = looked_up(16, grade, [r, g, b]);
                Some([r, g, b, 1.0])
            })
        };
        for width in [256, 64, 16] {
            let table = table_picture(16, width, false, grade);
            let flipped = |rows: u32| {
                picture(table.size(), |x, y| at(&table, x, y / rows * rows + rows - 1 - y % rows))
            };
            assert_graded(through(flipped(16)).unwrap(), "green up");
            assert_graded(through(flipped(table.size().height)).unwrap(), "upside down");
            assert_graded(through(table).unwrap(), "green down");
        }
    }
    let strips = grades.map(|grade| table_picture(16, 256, false, grade));
    let atlas = picture(Size::new(256, 128), |x, y| at(&strips[y as usize / 16 % 5], x, y % 16));
    assert!(through(atlas).unwrap_err().to_string().contains("atlas of 8"));
    through(table_picture(32, 256, false, TEAL_AND_ORANGE)).unwrap();
}
