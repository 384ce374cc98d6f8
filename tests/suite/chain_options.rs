//! `--columns` and `--set`, and the notes that point to them.

use ledwall::{Engine, Size};

use crate::support::*;

fn with_pictures() -> Folder {
    let folder = Folder::with_card();
    for (name, width, height) in
        [("sign.png", 128, 32), ("wide.png", 2560, 16), ("small.png", 200, 100)]
    {
        Random::new(1).picture(Size::new(width, height)).save(folder.path(name)).unwrap();
    }
    folder
}

#[test]
fn columns_sets_the_pitch_scales_the_glow_and_enlarges_to_8_pixels() {
    let folder = with_pictures();
    for (arguments, effects, size) in [
        (
            "wide.png --columns 150 -e billboard2 -e bloom",
            "billboard2:columns=150 bloom:sigma=8.533333",
            "2560x16",
        ),
        (
            "small.png --columns 50 -e billboard2 -e bloom",
            "billboard2:pixelSize=4 bloom:sigma=2",
            "400x200",
        ),
        (
            "sign.png --columns 128 -e led:columns=9 -e bloom",
            "led:columns=128 bloom:sigma=0.5",
            "1024x256",
        ),
        ("sign.png --columns 64 -e led:rows=9 --scale 1", "led:columns=64", "128x32"),
        ("sign.png --columns 500 -e billboard1 --size 64x16", "billboard1:columns=500", "64x16"),
    ] {
        folder.ledwall(&format!("render -o out.png {arguments}")).succeeds();
        let source = folder.picture(arguments.split(' ').next().unwrap());
        let expected =
            headless(Engine::Reference).render(&chain(effects), &source, size.parse().unwrap());
        assert_eq!(folder.picture("out.png"), expected.unwrap(), "{arguments}");
    }
}

#[test]
fn columns_is_exact_for_every_wall() {
    let folder = Folder::new();
    picture(Size::new(322, 203), |_, _| grey(0.6)).save(folder.path("in.png")).unwrap();
    for wall in ["", "-e billboard2", "-e billboard3 --engine fast", "-e led"] {
        folder.ledwall(&format!("render in.png -o out.png --columns 128 {wall}")).succeeds();
        let result = folder.picture("out.png");
        let row = |x| at(&result, x, result.size().height - 4)[0];
        let dots = (1..result.size().width).filter(|&x| row(x - 1) < 0.55 && row(x) >= 0.55);
        assert_eq!((dots.count(), result.size().width), (128, 1024), "{wall}");
    }
}

#[test]
fn with_no_chain_the_grid_suits_the_picture_in_render_diff_and_the_demo() {
    let folder = with_pictures();
    Random::new(1).picture(Size::new(2048, 160)).save(folder.path("photo.png")).unwrap();
    Random::new(1).picture(Size::new(200, 200)).save(folder.path("square.png")).unwrap();
    for (name, said, by_hand) in [
        ("photo.png", "128x10 LEDs", "-p day --set pixelSize=16 --set sigma=8"),
        ("square.png", "100x100 LEDs", "-p day --set pixelSize=2 --set sigma=1 --scale 4"),
        ("card.png", "", "-p day"),
    ] {
        let run = folder.ledwall(&format!("render {name} -o ours.png")).exits(0);
        let note = String::from_utf8(run.stderr).unwrap();
        assert!(note.contains(said) && note.lines().count() == said.len().min(1), "{name}: {note}");
        folder.ledwall(&format!("render {name} -o theirs.png {by_hand}")).succeeds();
        assert_eq!(folder.picture("ours.png"), folder.picture("theirs.png"), "{name}");
    }

    // A sign gets an LED for each pixel.
    let sign = picture(Size::new(96, 24), |x, y| grey(f64::from((x * x + 3 * y) % 7 < 2)));
    sign.save(folder.path("sign.png")).unwrap();
    folder.ledwall("render sign.png -o ours.png").succeeds();
    let wall = folder.picture("ours.png");
    assert_eq!(wall.size(), Size::new(768, 192));
    assert!(
        places(sign.size())
            .all(|(x, y)| at(&wall, 8 * x + 4, 8 * y + 4)[0].round() == at(&sign, x, y)[0])
    );
    folder.ledwall("diff ours.png --source sign.png").succeeds();
    folder.ledwall("diff ours.png --source sign.png -p day").exits(1);
    folder.ledwall("demo sign.png").succeeds();
    assert_eq!(folder.picture("ledwall.png"), wall);
}

#[test]
fn a_setting_keeps_the_suited_grid_unless_it_is_a_length() {
    let folder = with_pictures();
    for (setting, width) in [("luminanceSteps=5", 1600), ("pixelSize=8", 200), ("sigma=3", 200)] {
        folder.ledwall(&format!("render small.png -o out.png --set {setting}")).succeeds();
        assert_eq!(folder.picture("out.png").size().width, width, "{setting}");
    }
}

#[test]
fn columns_gives_one_look_at_any_size_of_picture() {
    let folder = Folder::new();
    let walls = [2, 9].map(|scale| {
        let blocks = Random::new(2).picture(Size::new(32, 16));
        let source =
            picture(Size::new(32 * scale, 16 * scale), |x, y| at(&blocks, x / scale, y / scale));
        source.save(folder.path("in.png")).unwrap();
        folder
            .ledwall("render in.png -o out.png -p stadium --columns 32 --size 256x128")
            .succeeds();
        folder.picture("out.png")
    });
    assert_same(&walls[0], &walls[1], 2.0, "64 and 288 pixels wide");
}

#[test]
fn set_changes_what_is_in_the_chain_in_every_command() {
    let folder = Folder::with_card();
    let options = "-e billboard3 -e bloom --set Pixel-Size=5 --set bloom.sigma=2";
    folder.ledwall(&format!("render card.png -o out.png {options}")).succeeds();
    assert_eq!(folder.picture("out.png"), render("billboard3:pixelSize=5 bloom:sigma=2", &card()));

    Random::new(1).picture(Size::new(320, 200)).save(folder.path("even.png")).unwrap();
    // Each is 16 pixels an LED, and so twice the sigma.
    for (command, columns, result) in [
        ("export -t glsl330 -o", 120, "/passes.json"),
        ("demo even.png --window 200x120 --bare --screenshot", 20, ".png"),
    ] {
        let ways = [
            format!("--columns {columns} --set sigma=3"),
            format!("--set columns={columns} --set sigma=6"),
            String::new(),
        ];
        let [by_columns, by_hand, plain] = [0, 1, 2].map(|way| {
            let name = format!("{way}{}", if result == ".png" { result } else { "" });
            folder.ledwall(&format!("{command} {name} {}", ways[way])).succeeds();
            folder.read(&format!("{way}{result}"))
        });
        assert!(by_columns == by_hand && by_columns != plain, "{command}");
    }
    let said = folder.ledwall("stream --size 128x32 --columns 128 -e led").exits(0).stderr;
    assert!(String::from_utf8_lossy(&said).contains("go out are 1024x256"));
}

#[test]
fn a_setting_that_has_no_one_place_is_refused() {
    let folder = Folder::with_card();
    for (arguments, words) in [
        ("--set sigma", &["NAME=VALUE"][..]),
        ("--set sigm=2", &["Did you mean `sigma`?"]),
        ("--set gamma=2", &["no effect in the chain", "levels"]),
        ("--set levels.gamma=2", &["-e levels"]),
        ("--set sigma=999", &["0..256"]),
        ("-e billboard4 -e led --set seed=2", &["billboard4 and led", "--set billboard4.seed="]),
        ("-e levels --columns 40", &["needs a wall"]),
        ("--columns 0", &["1..=4096"]),
    ] {
        folder.ledwall(&format!("render card.png -o out.png {arguments}")).fails_saying(words);
    }
}

#[test]
fn a_wall_that_will_look_wrong_gets_one_line_with_the_flag_that_mends_it() {
    let folder = with_pictures();
    for (arguments, words) in [
        ("card.png", &[][..]),
        ("sign.png -p stadium --columns 128", &[]),
        ("card.png --size 161x102 -e billboard2", &[]),
        ("wide.png -p day", &["320 LEDs", "--columns"]),
        ("sign.png -p day", &["16 LEDs", "--columns 128"]),
        ("sign.png -e led:pixelSize=1", &["1.0 pixels", "--scale 8"]),
        ("sign.png -e billboard3:pixelSize=1 --scale 4", &["mix", "-e led"]),
        ("card.png --size 644x203", &["oval", "--size 644x406"]),
        ("card.png -p day -e led", &["two walls", "--set"]),
        ("card.png -p transit --set pixelSize=8 --scale 2", &["columns overrides", "columns=0"]),
        ("card.png -e led:pixelSize=4 --columns 40", &["--columns overrides"]),
    ] {
        let said =
            folder.ledwall(&format!("render -o out.png --engine fast {arguments}")).exits(0).stderr;
        let said = String::from_utf8_lossy(&said);
        assert_eq!(said.lines().count(), words.len().min(1), "{arguments}: {said}");
        assert!(words.iter().all(|word| said.contains(word)), "{arguments}: {said}");
    }
}
