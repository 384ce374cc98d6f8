//! The programs in examples/, each in a window.

use std::process::Command;

use ledwall::{Picture, Size};

use crate::contexts::{AS_MACOS, COMPAT, GL_2_1};
use crate::support::*;

const WINDOW: Size = Size::new(640, 400);

struct Example {
    _program: Running,
    screen: Xvfb,
}

/// `cargo test --test` builds no examples, so this does.
fn built(name: &str) -> Command {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--locked", "--message-format=json", "--example", name]);
    let report = cargo.current_dir(in_repository("")).succeeds();
    let messages = report.lines().map(|line| line.parse::<serde_json::Value>().unwrap());
    let mut programs = messages.filter_map(|m| m["executable"].as_str().map(String::from));
    Command::new(programs.next_back().unwrap())
}

impl Example {
    fn start(name: &str) -> Self {
        Self::run(&mut built(name), WINDOW)
    }

    fn run(program: &mut Command, screen: Size) -> Self {
        let screen = Xvfb::start(screen);
        program.env("DISPLAY", &screen.display).env_remove("WAYLAND_DISPLAY");
        Self { _program: Running::start(program.env("WINIT_X11_SCALE_FACTOR", "1")), screen }
    }

    fn click(&self, x: u32, y: u32, button: u32) {
        let arguments = format!("mousemove {x} {y} sleep 0.2 click {button}");
        Folder::new()
            .command("xdotool", &arguments)
            .env("DISPLAY", &self.screen.display)
            .succeeds();
    }

    #[track_caller]
    fn shows(&self, what: &str, is_it: impl Fn(&Picture) -> bool) -> Picture {
        eventually(what, || Some(self.screen.screenshot()).filter(&is_it))
    }
}

/// Whether `part` is in `screen` at this distance from the left, within a level.
fn holds(screen: &Picture, left: u32, part: &Picture) -> bool {
    places(part.size()).all(|(x, y)| levels_apart(at(screen, left + x, y), at(part, x, y)) < 1.01)
}

#[test]
#[ignore = "needs Xvfb"]
fn the_spinning_scene_is_post_processed() {
    let example = Example::start("spinning_scene");
    let is_lit = |shot: &Picture| at(shot, 324, 204)[..3].iter().any(|&channel| channel > 0.3);
    let first = example.shows("the cube", is_lit);
    example.shows("the cube to turn", |shot| is_lit(shot) && *shot != first);

    // The scene's backdrop is flat, which it never is behind LEDs.
    example.click(10, 10, 1);
    example.click(10, 10, 3);
    let is_bare =
        |shot: &Picture| places(WINDOW).all(|(x, y)| x > 15 || at(shot, x, y) == at(shot, 0, 0));
    let scene = example.shows("the bare scene", is_bare);
    assert!(is_lit(&scene));

    example.click(10, 10, 3);
    let effects = chain("billboard2 bloom:threshold=0.4,sigma=8");
    let wall = headless(ledwall::Engine::Reference).render(&effects, &scene, WINDOW).unwrap();
    example.shows("that scene as LEDs", |shot| psnr(shot, &wall, 0) >= 45.0);
}

#[test]
#[ignore = "needs Xvfb"]
fn the_paint_callback_draws_between_eguis_shapes() {
    let (example, card) = (Example::start("paint_callback"), card());
    let area = Size::new(400, 252);
    let wall =
        |effects| headless(ledwall::Engine::Fast).render(&chain(effects), &card, area).unwrap();
    // The caption lies over the bottom of the wall.
    let above_caption = |wall: Picture| picture(Size::new(area.width, 220), |x, y| at(&wall, x, y));

    let plain = above_caption(wall("billboard2:pixelSize=6"));
    let shot = example.shows("the wall", |shot| holds(shot, 240, &plain));
    let caption = places(Size::new(100, 14)).map(|(x, y)| at(&shot, 250 + x, 230 + y));
    assert!(caption.filter(|&color| color.iter().all(|&channel| channel > 0.4)).count() > 20);

    example.click(15, 15, 1);
    let glowing = above_caption(wall("billboard2:pixelSize=6 bloom"));
    assert!(!holds(&shot, 240, &glowing));
    example.shows("the wall to glow", |shot| holds(shot, 240, &glowing));
}

/// Xvfb and weston draw with Mesa too. On one driver no LED flips, so none needs to be excused.
fn rendered(folder: &Folder, arguments: &str) -> Picture {
    let render = format!("render {arguments} -o out.png -e billboard3 -e bloom --device software");
    folder.ledwall(&render).succeeds();
    folder.picture("out.png")
}

#[track_caller]
fn assert_draws(ping_pong: &mut Command, expected: &Picture, what: &str) {
    let example = Example::run(ping_pong, expected.size());
    let is_drawn = |shot: &Picture| places(shot.size()).all(|(x, y)| at(shot, x, y) != grey(0.0));
    assert_same(&example.shows(what, is_drawn), expected, 2.0, what);
}

#[test]
#[ignore = "needs Xvfb"]
fn ping_pong_draws_what_render_does_on_compatibility_and_core_contexts() {
    let expected = rendered(&Folder::with_card(), "card.png");
    for (context, what) in [(COMPAT, "compat"), (GL_2_1, "GL 2.1"), (AS_MACOS, "core")] {
        assert_draws(built("ping_pong").envs(context.1.iter().copied()), &expected, what);
    }
}

#[test]
#[ignore = "needs Xvfb"]
fn ping_pong_shows_your_picture_upright_or_says_why_not() {
    let folder = Folder::new();
    let stored = Random::new(1).picture(Size::new(203, 77));
    stored.save(folder.path("plain.png")).unwrap();
    folder.write("portrait.jpg", jpeg_with_orientation(&stored, 6));
    for (name, size) in [("plain.png", Size::new(203, 77)), ("portrait.jpg", Size::new(77, 203))] {
        let expected = rendered(&folder, name);
        assert_eq!(expected.size(), size);
        assert_draws(built("ping_pong").arg(folder.path(name)), &expected, name);
    }

    let screen = Xvfb::start(WINDOW);
    let mut program = built("ping_pong");
    program.env("DISPLAY", &screen.display).arg("missing.png").fails_saying(&["missing.png"]);
}

/// weston is a window on Xvfb here, and shows the example in a frame at a place of its own choice.
#[test]
#[ignore = "needs weston and Xvfb"]
fn ping_pong_fills_its_window_on_wayland_at_scale_2() {
    let (folder, screen) = (Folder::new(), Xvfb::start(Size::new(800, 600)));
    Random::new(1).picture(Size::new(96, 64)).save(folder.path("in.png")).unwrap();
    let expected = rendered(&folder, "in.png --scale 2");
    let options = "--use-pixman -i0 --scale=2 --width=400 --height=300";
    let _weston = start_weston(&folder, "scaled", Some(&screen), options);

    let mut program = built("ping_pong");
    program.env("XDG_RUNTIME_DIR", folder.path("")).env("WAYLAND_DISPLAY", "scaled");
    let _program = Running::start(program.arg(folder.path("in.png")).envs([SOFTWARE]));
    eventually("the wall, twice as fine", || {
        let shot = screen.screenshot();
        places(Size::new(800 - 191, 600 - 127)).find(|(left, top)| {
            let apart = |(x, y)| levels_apart(at(&shot, left + x, top + y), at(&expected, x, y));
            places(expected.size()).all(|place| apart(place) < 2.01)
        })
    });
}

#[test]
fn ping_pong_stands_alone() {
    let code = text_of("examples/ping_pong.rs");
    assert!(!code.contains("ledwall::") && !code.contains("\nmod ") && !code.contains("#version"));
}
