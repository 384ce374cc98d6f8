//! Ramps from pictures, names, control points, .acv and .cube files.

use ledwall::effect::Ramp;
use ledwall::{Picture, Size};

use crate::support::*;

/// Every level of grey, from the left.
fn wedge() -> Picture {
    picture(Size::new(256, 2), |x, _| grey(f64::from(x) / 255.0))
}

/// Renders the wedge with `ramp=value` in both engines, and expects this colour for each input.
#[track_caller]
fn assert_curve(folder: &Folder, value: &str, levels: f64, expected: impl Fn(f64) -> [f64; 3]) {
    wedge().save(folder.path("wedge.png")).unwrap();
    for engine in ["reference", "fast"] {
        let mut command =
            folder.ledwall(&format!("render wedge.png -o out.png --engine {engine} -e"));
        command.arg(format!("curves:ramp={value}")).succeeds();
        assert_pixels(&folder.picture("out.png"), levels, value, |x, _| {
            let [r, g, b] = expected(f64::from(x) / 255.0);
            Some([r, g, b, 1.0])
        });
    }
}

fn acv(curves: &[&[(u16, u16)]]) -> Vec<u8> {
    let curve = |points: &&[(u16, u16)]| {
        let pairs = points.iter().flat_map(|&(input, output)| [output, input]);
        [points.len() as u16].into_iter().chain(pairs).collect::<Vec<_>>()
    };
    let numbers = [4, curves.len() as u16].into_iter().chain(curves.iter().flat_map(curve));
    numbers.flat_map(u16::to_be_bytes).collect()
}

/// The natural cubic spline through (0, 0), (0.5, 0.7) and (1, 1), solved by hand.
fn arch(x: f64) -> f64 {
    let from_end = x.min(1.0 - x);
    x + 0.6 * from_end - 0.8 * from_end.powi(3)
}

#[test]
fn a_tiny_ramp_is_linear_between_its_pixels_and_does_not_wrap() {
    let folder = Folder::new();
    for stops in [&[1.0, 0.2][..], &[0.0, 0.8, 0.4, 1.0]] {
        let size = Size::new(stops.len() as u32, 2);
        let ramp = picture(size, |x, y| grey(if y == 1 { stops[x as usize] } else { 0.5 }));
        ramp.save(folder.path("ramp.png")).unwrap();
        assert_curve(&folder, "ramp.png", 0.6, |input| {
            let place = input * (stops.len() - 1) as f64;
            let tent =
                |(index, stop): (usize, &f64)| stop * (1.0 - (place - index as f64).abs()).max(0.0);
            [stops.iter().enumerate().map(tent).sum(); 3]
        });
    }
}

#[test]
fn control_points_make_a_natural_spline_with_the_channel_before_the_master() {
    let folder = Folder::new();
    assert_curve(&folder, "0/0,0.5/0.7,1/1", 0.6, |x| [arch(x); 3]);
    assert_curve(&folder, "1/1 0/0 .5/.7; Red: 0/1 1/0 b:0.2/0.1 0.6/0.9", 0.6, |x| {
        [1.0 - x, x, (2.0 * x - 0.3).clamp(0.1, 0.9)].map(arch)
    });
}

#[test]
fn an_acv_is_flat_past_its_end_points_and_read_by_content() {
    let (folder, straight) = (Folder::new(), &[(0, 0), (255, 255)][..]);
    let curves = [
        &[(51, 0), (204, 255)],
        straight,
        &[(0, 255), (255, 0)],
        &[(0, 102), (255, 153)],
        straight,
    ];
    folder.write("look", acv(&curves));
    assert_curve(&folder, "look", 0.6, |x| {
        [x, 1.0 - x, 0.4 + 0.2 * x].map(|channel| ((channel - 0.2) / 0.6).clamp(0.0, 1.0))
    });
}

#[test]
#[ignore = "needs ffmpeg"]
fn ffmpeg_agrees_on_an_acv() {
    let folder = Folder::new();
    // It passes points on as six decimals and rounds down, which moves most inputs by a level.
    // Multiples of 51 come through whole.
    let curves: [&[_]; 4] = [
        &[(0, 20), (51, 62), (204, 196), (255, 240)],
        &[(51, 0), (153, 160), (204, 255)],
        &[(0, 0), (51, 5), (102, 120), (153, 110), (255, 255)],
        &[(0, 40), (255, 200)],
    ];
    folder.write("look.acv", acv(&curves));
    wedge().save(folder.path("wedge.png")).unwrap();
    folder
        .command("ffmpeg", "-v error -i wedge.png -vf curves=psfile=look.acv theirs.png")
        .succeeds();
    let theirs = folder.picture("theirs.png");
    // It rounds down after the channel's curve and again after the master: half a level each time.
    assert_curve(&folder, "look.acv", 1.5, |input| {
        let [r, g, b, _] = at(&theirs, (input * 255.0).round() as u32, 0).map(|c| c + 0.5 / 255.0);
        [r, g, b]
    });
}

#[test]
fn a_cube_is_the_same_however_it_was_saved() {
    let folder = Folder::new();
    let clean = "TITLE \"Look\"\nLUT_1D_SIZE 3\n0 1 0.25\n0.125 0.5 0.25\n1 0 0.75\n";
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    for bytes in [
        clean.into(),
        format!("\u{feff}{}", clean.replace('\n', "\r\n")).into(),
        clean.replace('\n', "\r").replace(' ', "\t").into(),
        clean.to_lowercase().replace('\n', "  # note\n\n").into(),
        clean.replace("0.125", "1.25E-01").replace("\"Look\"", "My 3D-ish look").trim().into(),
        clean.replace("SIZE 3", "SIZE 3\nDOMAIN_MIN 0 0 0\nDOMAIN_MAX 1.0 1.0 1.0").into(),
        clean.replace("SIZE 3", "SIZE 3\nLUT_1D_INPUT_RANGE 0.0 1.0").into(),
        utf16(&format!("\u{feff}{clean}")),
        [b"# caf\xe9\n", clean.as_bytes()].concat(),
    ] {
        folder.write("look.CUBE", &bytes);
        let ramp = Ramp::open(folder.path("look.CUBE")).unwrap();
        assert_eq!(ramp.colors(), [[0.0, 1.0, 0.25], [0.125, 0.5, 0.25], [1.0, 0.0, 0.75]]);
    }
}

#[test]
fn a_cubes_domain_places_its_rows_and_its_values_are_clamped() {
    let folder = Folder::new();
    let domain = "DOMAIN_MIN 0 0.25 -1\nDOMAIN_MAX 2 0.75 1";
    folder.write("a.cube", format!("LUT_1D_SIZE 2\n{domain}\n0 0 0\n1 1 1"));
    assert_curve(&folder, "a.cube", 0.6, |x| {
        [x / 2.0, (2.0 * x - 0.5).clamp(0.0, 1.0), (x + 1.0) / 2.0]
    });
    folder.write("b.cube", "LUT_1D_INPUT_RANGE 0 2\nLUT_1D_SIZE 2\n-1 -1 -1\n5 5 5");
    assert_curve(&folder, "b.cube", 0.6, |x| [(3.0 * x - 1.0).clamp(0.0, 1.0); 3]);
}

#[test]
fn a_faulty_ramp_gives_file_line_and_cause() {
    let folder = Folder::new();
    let whole = acv(&[&[(0, 0), (255, 255)]]);
    for (name, bytes, words) in [
        ("r.cube", &b"TITLE x\nLUT_3D_SIZE 2\n"[..], "r.cube:2: this is a 3D LUT"),
        ("r.cube", b"LUT_1D_SIZE 2\n0 0 0\n0,5 1 1", "r.cube:3: `0,5` has a decimal comma"),
        ("r.cube", b"LUT_1D_SIZE 2\n0 0\n", "r.cube:2: expected 3 numbers"),
        ("r.cube", b"LUT_1D_SIZE 2\n0 0 nan\n", "r.cube:2: `nan` is not a number"),
        ("r.cube", b"LUT_1D_SIZE 3\n0 0 0\n1 1 1\n\n", "r.cube:3: it ends after 2 of the 3 rows"),
        ("r.cube", b"LUT_1D_SIZE 2\n0 0 0\n1 1 1\n1 1 1", "r.cube:4: more rows than the 2"),
        ("r.cube", b"LUT_1D_SIZE 4000000000", "r.cube:1: LUT_1D_SIZE 4000000000 is not one of"),
        ("r.cube", b"DOMAN_MIN 0 0 0", "r.cube:1: unknown keyword `DOMAN_MIN`. Did you mean"),
        ("r.cube", b"", "r.cube: a .cube file needs a LUT_1D_SIZE"),
        ("r.cube", b"L\0U\0T\0", "r.cube: this is not UTF-8 text"),
        ("r.acv", &whole[..whole.len() - 1], "r.acv: this ACV file is truncated"),
        ("r.acv", &acv(&[&[(0, 0), (300, 255)]]), "r.acv: the master curve has 300/255, outside"),
        ("r.acv", &acv(&[&[], &[(9, 0), (9, 255)]]), "r.acv: the red curve has two points at"),
        ("r.txt", b"hello", "r.txt: not a picture, a Photoshop .acv, GIMP curves or a 1D .cube"),
    ] {
        folder.write(name, bytes);
        let message = Ramp::open(folder.path(name)).unwrap_err().to_string();
        assert!(message.contains(words), "`{words}` is not in: {message}");
    }
    for (value, words) in [
        ("wram", "Did you mean `warm`?"),
        ("0/0 128/150 255/255", "0..1 scale"),
        ("0/0 0,5/0,6 1/1", "decimal comma"),
        ("0.5/0.6", "two points or more"),
        ("gren:0/0 1/1", "Did you mean `green`?"),
    ] {
        let message = format!("curves:ramp={value}").parse::<ledwall::Effect>().unwrap_err();
        assert!(message.to_string().contains(words), "`{words}` is not in: {message}");
    }
}

#[test]
fn a_path_may_have_commas_and_backslashes() {
    let folder = Folder::new();
    let negative = "LUT_1D_SIZE 2\n1 1 1\n0 0 0";
    let mut cases = vec![("my looks/a,b=c,.cube", r"my looks\a,b=c,.cube")];
    if cfg!(unix) {
        cases.push((r"C:\looks\1,2.cube", r"C:\looks\1,2.cube"));
    }
    for (name, typed) in cases {
        folder.write(name, negative);
        assert_curve(&folder, typed, 0.0, |x| [1.0 - x; 3]);
    }
    let misspelt = "render wedge.png -o out.png -e billboard4:noise=wedge.png,sed=2";
    folder.ledwall(misspelt).fails_saying(&["Did you mean `seed`?"]);
}

#[test]
fn the_listed_ramps_do_what_their_names_say() {
    let json = Folder::new().ledwall("effects --json").succeeds();
    let json: serde_json::Value = serde_json::from_str(&json).unwrap();
    for name in json["ramps"].as_array().unwrap().iter().map(|name| name.as_str().unwrap()) {
        let result = render(&format!("curves:ramp={}", name.to_uppercase()), &wedge());
        let [black, dark, mid, light] = [0, 51, 128, 204].map(|x| at(&result, x, 0));
        let holds = match name {
            "identity" => result == wedge(),
            "contrast" => dark[1] < 0.17 && light[1] > 0.83,
            "brighten" => mid[1] > 0.55,
            "darken" => mid[1] < 0.45,
            "fade" => black[1] > 0.05,
            "warm" => mid[0] > mid[2] + 0.1,
            "cool" => mid[2] > mid[0] + 0.1,
            "cross-process" => dark[2] > dark[0] && light[0] > light[2],
            "invert" => result == render("levels:minOutput=1,maxOutput=0", &wedge()),
            _ => false,
        };
        assert!(holds, "{name}");
    }
}
