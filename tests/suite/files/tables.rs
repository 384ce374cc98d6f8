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
    assert!(saved.starts_with("version = 2") && saved.contains(keys), "{saved}");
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
    render("curves:ramp=shaper.cube").fails_saying(&["shaper.cube", "lut:table="]);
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

#[test]
fn a_shaper_applies_before_its_table_and_amount_mixes_with_what_came_before_both() {
    let folder = Folder::with_inputs(&["shaper.cube"]);
    // Steep near black, as a log curve is, with ranges of its own on both sides.
    let root = |row: u32| format!("{0} {0} {0}\n", 2.0 * (f64::from(row) / 2048.0).sqrt());
    let table = cube_file(5, TEAL_AND_ORANGE).replacen('\n', "\n#", 1);
    let (size, rows) = table.split_once('#').unwrap();
    let head = format!("LUT_1D_SIZE 4097\nLUT_1D_INPUT_RANGE 0 2\n{size}LUT_3D_INPUT_RANGE 0 2\n");
    folder.write("log.cube", head + &(0..4097).map(root).collect::<String>() + rows);
    let lifted: Grade = |color| color.map(|x| (1.4 * x).min(0.4 + 0.6 * x));
    let graded: Grade = |color| looked_up(5, TEAL_AND_ORANGE, color.map(f64::sqrt));
    let source = card();
    for (name, grade, amount) in
        [("shaper.cube", lifted, 1.0), ("log.cube", graded, 1.0), ("log.cube", graded, 0.5)]
    {
        let effect = format!("lut:table={},amount={amount}", folder.path(name).display());
        for engine in ENGINES {
            let result = headless(engine).render(&chain(&effect), &source, source.size()).unwrap();
            assert_pixels(&result, 1.0, &effect, |x, y| {
                let [r, g, b, _] = at(&source, x, y);
                let mixed = |c: usize| (1.0 - amount) * [r, g, b][c] + amount * grade([r, g, b])[c];
                Some([mixed(0), mixed(1), mixed(2), 1.0])
            });
        }
    }
}

fn mixed(weights: [f64; 3], [r, g, b]: [f64; 3]) -> [f64; 3] {
    [(weights[0] * r + weights[1] * g + weights[2] * b).clamp(0.0, 1.0); 3]
}

fn upside_down(table: &ledwall::Picture) -> ledwall::Picture {
    picture(table.size(), |x, y| at(table, x, table.size().height - 1 - y))
}

#[test]
fn a_mix_in_which_green_darkens_is_read_right_either_way_up() {
    let folder = Folder::with_inputs(&["lut-infrared.png", "lut-red-filter.png"]);
    let infrared: Grade = |color| mixed([-0.7, 2.0, -0.3], color);
    let red_filter: Grade = |color| mixed([1.2, -0.3, 0.1], color);
    let source = card();
    for (name, grade) in [("lut-infrared.png", infrared), ("lut-red-filter.png", red_filter)] {
        folder.save("up.png", &upside_down(&folder.picture(name)));
        for (file, layout) in [
            (name, "auto"),
            (name, "strip"),
            (name, "tiles"),
            ("up.png", "auto"),
            ("up.png", "unity"),
        ] {
            let effect = format!("lut:table={},layout={layout}", folder.path(file).display());
            assert_pixels(&render(&effect, &source), 2.0, &effect, |x, y| {
                let [r, g, b, _] = at(&source, x, y);
                Some(grey(looked_up(32, grade, [r, g, b])[0]))
            });
        }
    }
}

#[test]
fn any_mix_of_channels_is_read_right_or_refused() {
    use ledwall::effect::{Lut, TableLayout};
    let (mut gl, source) =
        (headless(ledwall::Engine::Fast), Random::new(0).picture(Size::new(9, 9)));
    let mut refused = 0;
    for seed in 0..200 {
        // Black and white stay at least half the range apart, as in any grade.
        let mut random = Random::new(seed);
        let mut row = || {
            let [r, g] = [(); 2].map(|()| 3.0 * random.unit() - 1.0);
            [r, g, 1.0 - r - g]
        };
        let rows = if seed % 2 == 0 { [row(); 3] } else { [row(), row(), row()] };
        let (black, span) = (0.2 * random.unit(), 0.52 + 0.28 * random.unit());
        let width = random.pick(&[16, 64, 256]);
        let neutral = table_picture(16, width, false, |color| color);
        let table = picture(neutral.size(), |x, y| {
            let [r, g, b, _] = at(&neutral, x, y);
            let [r, g, b] = rows.map(|row| black + span * mixed(row, [r, g, b])[0]);
            [r, g, b, 1.0]
        });
        let mut through = |table: ledwall::Picture, layout| {
            let lut = Lut::default().table(Some(table.into())).layout(layout);
            gl.render(&Chain::new().then(lut), &source, source.size())
        };
        let right = through(table.clone(), TableLayout::Tiles).unwrap();
        for (table, layout) in
            [(upside_down(&table), TableLayout::Flipped), (table, TableLayout::Tiles)]
        {
            assert_eq!(through(table.clone(), layout).unwrap(), right);
            match through(table, TableLayout::Auto) {
                Ok(result) => assert_same(&result, &right, 2.0, &format!("seed {seed}")),
                Err(error) => refused += usize::from(error.to_string().contains("layout=")),
            }
        }
    }
    assert!((1..400).contains(&refused), "{refused} were refused");
}

#[test]
fn a_table_that_gives_black_and_white_one_brightness_is_not_turned_over() {
    let folder = Folder::with_card();
    let false_colour: Grade = |[r, g, b]| [0.9 * r * (1.0 - g), 0.3 * g, 0.3 * (1.0 - b)];
    folder.save("t.png", &table_picture(16, 256, false, false_colour));
    folder.ledwall("render card.png -o out.png -e lut:table=t.png").fails_saying(&["layout=tiles"]);
}

#[test]
fn a_table_in_doubt_is_refused_but_a_preset_of_version_1_keeps_its_reading() {
    let folder = Folder::with_card();
    let faded: Grade = |color| mixed([0.7, 0.2, 0.1], color).map(|it| 0.1 + 0.8 * it);
    let down = table_picture(16, 256, false, faded);
    let right = {
        folder.save("t.png", &down);
        render(&format!("lut:table={},layout=tiles", folder.path("t.png").display()), &card())
    };
    for table in [upside_down(&down), down] {
        folder.save("t.png", &table);
        let words = ["t.png", "layout=tiles if green runs down", "layout=unity if green runs up"];
        folder.ledwall("render card.png -o out.png -e lut:table=t.png").fails_saying(&words);
        for layout in ["", "layout = 'auto'", "layout = 'strip'"] {
            folder.write(
                "p.toml",
                format!("version = 1\n[[effect]]\nname = 'lut'\ntable = 't.png'\n{layout}"),
            );
            folder.ledwall("render card.png -o out.png -p p.toml").succeeds();
            assert_eq!(folder.picture("out.png"), right, "{layout}");
        }
        folder.write("p.toml", "version = 2\n[[effect]]\nname = 'lut'\ntable = 't.png'");
        folder.ledwall("render card.png -o out.png -p p.toml").fails_saying(&words);
    }
}
