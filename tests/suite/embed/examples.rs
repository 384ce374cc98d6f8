//! The programs in examples/, each in a window.

use std::process::Command;

use ledwall::{Picture, Size};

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

#[test]
#[ignore = "needs Xvfb"]
fn ping_pong_draws_what_render_does() {
    let folder = Folder::with_card();
    Random::new(1).picture(Size::new(203, 77)).save(folder.path("other.png")).unwrap();
    // The card is its default.
    for (name, argument) in [("card.png", None), ("other.png", Some(folder.path("other.png")))] {
        // Xvfb draws with Mesa too. On one driver no LED flips, so none needs to be excused.
        let render = format!("render {name} -o out.png -e billboard3 -e bloom --device software");
        folder.ledwall(&render).succeeds();
        let expected = folder.picture("out.png");
        let example = Example::run(built("ping_pong").args(argument), expected.size());
        let is_drawn =
            |shot: &Picture| places(shot.size()).all(|(x, y)| at(shot, x, y) != grey(0.0));
        assert_same(&example.shows("the wall", is_drawn), &expected, 2.0, name);
    }

    let screen = Xvfb::start(WINDOW);
    let mut program = built("ping_pong");
    program.env("DISPLAY", &screen.display).arg("missing.png").fails_saying(&["missing.png"]);
}

#[test]
fn ping_pong_stands_alone() {
    let code = text_of("examples/ping_pong.rs");
    assert!(!code.contains("ledwall::") && !code.contains("\nmod ") && !code.contains("#version"));
}
