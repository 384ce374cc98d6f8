//! Keys 1 to 9: each shows one effect, as the tutorial's file draws it.

use ledwall::Size;

use super::driver::*;
use crate::contexts::{AS_A_GPU, AS_MACOS, COMPAT, ES_2};
use crate::support::*;

/// By key, from 1.
const EFFECTS: [&str; 9] = [
    "billboard1",
    "billboard2",
    "billboard3",
    "billboard4",
    "led",
    "levels:minInput=0.1,maxInput=0.85,gamma=1.4",
    "brightness-contrast:brightness=0.05,contrast=1.5",
    "curves:ramp=cross-process",
    "bloom:sigma=8",
];

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn after_any_keys_a_lesson_equals_render_with_its_one_effect() {
    let (folder, mut random) = (Folder::with_card(), Random::new(20));
    let starts = ["--view scene", "--preset night --engine fast", "-e led -e bloom", "--lesson 9"];
    for (context, start) in [COMPAT, AS_A_GPU, AS_MACOS, ES_2].into_iter().zip(starts) {
        let start = format!("demo card.png --window {WINDOW} {start}");
        let demo = Demo::run(&folder, &mut context.ledwall(&folder, &start));
        for key in [3, 9, 1, 6, 4, 8, 2, 7] {
            let others = ["1", "2", "3", "4", "5", "6", "7", "8", "9", "e", "v", "p", "ctrl+z"];
            let before: Vec<_> = (0..random.int(0..=5)).map(|_| random.pick(&others)).collect();
            demo.press(&format!("{} {key} z", before.join(" ")));
            let render = format!("render card.png -o out.png -e {}", EFFECTS[key - 1]);
            context.ledwall(&folder, &render).succeeds();
            demo.shows(&folder.picture("out.png"));
        }
    }
}

#[test]
fn each_lesson_can_be_started_in_and_is_plain_to_see() {
    let folder = Folder::with_card();
    for (key, effect) in (1..).zip(EFFECTS) {
        // The blog's lessons go to the flat view and to 1:1 by themselves.
        let view = if key < 6 { "--zoom 1" } else { "--view scene" };
        let start = format!("demo card.png --lesson {key} {view} --bare --window {WINDOW}");
        folder.ledwall(&format!("{start} --screenshot out.png")).succeeds();
        let expected = rendered(&folder, &format!("card.png -e {effect}"));
        assert_same(&middle(&folder.picture("out.png"), expected.size()), &expected, 0.0, effect);
        assert!(psnr(&expected, &card(), 0) < 25.0, "{effect} is hard to see");
    }
}

#[test]
fn with_no_picture_the_blogs_lessons_work_on_the_scene_and_each_looks_different() {
    let folder = Folder::new();
    let shot = |arguments: &str| {
        let start = format!("demo --bare --window 320x200 --engine reference {arguments}");
        folder.ledwall(&format!("{start} --screenshot out.png --force")).succeeds();
        folder.picture("out.png")
    };
    let scene = shot("-e brightness-contrast");
    scene.save(folder.path("scene.png")).unwrap();
    let mut seen = vec![scene];
    for (key, effect) in (1..).zip(EFFECTS).skip(5) {
        let lesson = shot(&format!("--lesson {key}"));
        assert_same(&lesson, &rendered(&folder, &format!("scene.png -e {effect}")), 1.0, effect);
        assert!(
            seen.iter().all(|other| psnr(&lesson, other, 0) < 26.0),
            "{effect} is hard to tell"
        );
        seen.push(lesson);
    }
}

#[test]
fn on_a_large_photo_lesson_9_starts_with_a_glow_that_reaches_past_a_light() {
    let (folder, size) = (Folder::new(), Size::new(4000, 200));
    let light = |x: u32, _| grey(f64::from(x.abs_diff(2000) < 100));
    picture(size, light).save(folder.path("in.png")).unwrap();
    folder
        .ledwall("demo in.png --lesson 9 --bare --window 800x100 --screenshot out.png")
        .succeeds();
    // The light ends at 420, and this is a hundredth of the view's width from there.
    assert!(at(&folder.picture("out.png"), 427, 50)[0] > 0.05);
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn the_users_values_carry_over_and_undo_or_the_button_brings_their_chain_back() {
    let folder = Folder::with_card();
    let own = "--preset night --set luminanceSteps=5 --set pixelSize=6";
    let demo = Demo::on_card(&folder, own);
    demo.press("9 1 6 3");
    demo.shows_card("-e billboard3:pixelSize=6,luminanceSteps=5");
    demo.press("ctrl+z");
    demo.shows_card(own);

    demo.click(place(90, 44));
    demo.drag(place(172, 203), place(300, 203));
    demo.press("8 4");
    demo.shows_card("-e billboard4:pixelSize=6,luminanceSteps=5,pixelRadius=1");
    demo.press("1");
    demo.click(place(160, 261));
    demo.shows_card(own);
}

/// The shaders that the driver is given in the first frames.
fn compiled(context: &crate::contexts::Context, arguments: &str) -> String {
    let (folder, screen) = (Folder::new(), Xvfb::start(Size::new(320, 240)));
    let mut demo = context.ledwall(&folder, &format!("demo --window 320x240 {arguments}"));
    demo.env("MESA_SHADER_CAPTURE_PATH", folder.path("")).env("MESA_SHADER_CACHE_DISABLE", "true");
    demo.env("DISPLAY", &screen.display).succeeds();
    let dumps = folder.names().into_iter().filter(|name| name.ends_with(".shader_test"));
    dumps.map(|name| String::from_utf8(folder.read(&name)).unwrap()).collect()
}

#[test]
#[ignore = "needs Mesa and Xvfb"]
fn the_tutorials_files_run_in_a_lesson_and_for_the_opening_wall_on_every_driver() {
    let files = ["billboard3.frag", "bloom-blur.frag"]
        .map(|name| text_of(&format!("glsl/tutorial/{name}")));
    for (arguments, on_a_cpu, on_a_gpu) in [
        ("--frames 1", [true, false], [true, false]),
        ("--frames 1 --shader-dir new", [true, false], [true, false]),
        ("--frames 1 --engine fast", [false, false], [false, false]),
        ("--frames 1 --engine reference", [true, true], [true, true]),
        ("--frames 1 --engine fast --lesson 3", [true, false], [true, false]),
        ("--frames 1 --engine fast --lesson 9", [false, true], [false, true]),
        ("--screenshot out.png", [false, false], [true, true]),
    ] {
        for (context, expected) in [(COMPAT, on_a_cpu), (AS_A_GPU, on_a_gpu)] {
            let received = compiled(&context, arguments);
            let runs = files.each_ref().map(|file| received.contains(file));
            assert_eq!(runs, expected, "{arguments}, with {:?}", context.1);
        }
    }
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn the_region_under_the_pointer_shows_its_samples_and_circle() {
    let folder = Folder::new();
    plain(&folder, "in.png", Size::new(40, 50), [0.0, 0.0, 0.5]);
    // Regions of 96 pixels, counted from the lower left at 0,600.
    let demo = Demo::start(&folder, "in.png --zoom 12 --lesson 2 -e billboard2:pixelRadius=0.3");
    for (column, row) in [(1.0, 2.0), (3.0, 1.0)] {
        let on_screen = |x: f64, y: f64| {
            ((96.0 * (column + x)).round() as u32, (600.0 - 96.0 * (row + y)).round() as u32)
        };
        demo.point_at(on_screen(0.05, 0.05));
        let view = demo.view();
        let color = |(x, y)| at(&view, x, y);
        for (i, j) in places(Size::new(3, 3)) {
            let [x, y] = [i, j].map(|piece| (f64::from(piece) + 0.5) / 3.0);
            assert_eq!(color(on_screen(x, y)), grey(1.0), "sample {i},{j}");
            assert!(color(on_screen(x - 1.0, y))[0] < 0.2, "a neighbour's sample {i},{j}");
        }
        for angle in [0.4f64, 2.0, 3.5, 5.1] {
            let (x, y) = on_screen(0.5 + 0.3 * angle.cos(), 0.5 + 0.3 * angle.sin());
            let is_cyan = |(i, j)| color((x + i - 1, y + j - 1))[1] > 0.7;
            assert!(places(Size::new(2, 2)).any(is_cyan), "the circle at {angle}");
        }
    }
}

#[test]
fn part_3_shows_seven_shades_of_white_and_three_of_red_at_7_steps() {
    let folder = Folder::new();
    plain(&folder, "in.png", Size::new(16, 16), [0.0, 0.0, 1.0]);
    let start = "demo in.png --lesson 3 --set luminanceSteps=7 --window 800x720";
    folder.ledwall(&format!("{start} --screenshot out.png")).succeeds();
    let shot = folder.picture("out.png");
    let area = |color| count(&shot, color) as f64 / (274.0 * 20.0);
    let sevenths = |count: f64| (255.0 * count / 7.0).round() as u8;
    for step in 1..=6 {
        assert!((area([sevenths(step.into()); 3]) - 1.0 / 7.0).abs() < 0.02, "white {step}");
    }
    for step in [3.0, 6.0, 7.0] {
        assert!((area([sevenths(step), 0, 0]) - 1.0 / 3.0).abs() < 0.02, "red {step}");
    }
}
