//! The snippets of glsl/README.md that draw `billboard3`, each in its real host.

use ledwall::{Picture, Size};

use super::browser::{READ_FILES, browse, from_npm};
use super::{beside_the_ready_files, wall_in_window};
use crate::export::cases::Case;
use crate::oracle::Expected;
use crate::support::*;

const PAGE: &str = "glsl/README.md";

/// Both sides end in a partial LED, so a wrong origin or wrap shows.
const SIZE: Size = Size::new(203, 77);

/// `run` gets the snippet, and returns what that draws. The page's own check must agree.
fn assert_draws_the_billboard(heading: &str, run: impl Fn(&Case, &str) -> Picture) {
    let (case, source) = (Case::new("billboard3", SIZE), Random::new(3).picture(SIZE));
    beside_the_ready_files(&case, &source);
    let wall = run(&case, &snippet(PAGE, heading));
    Expected::of(&chain("billboard3"), &source, SIZE).assert_matches(&wall, heading);

    wall.save(case.folder.path("wall.png")).unwrap();
    let check = snippet(PAGE, "Check your result");
    case.folder.ledwall(check.strip_prefix("ledwall").unwrap()).succeeds();
}

#[test]
#[ignore = "needs moderngl and Xvfb"]
fn python() {
    assert_draws_the_billboard("Python", |case, code| {
        case.folder.write("wall.py", code);
        let screen = Xvfb::start(SIZE);
        // The system's own Python is the one that sees its packages.
        case.folder
            .command("/usr/bin/python3", "wall.py")
            .env("DISPLAY", &screen.display)
            .succeeds();
        case.folder.picture("wall.png")
    });
}

#[test]
#[ignore = "needs raylib and Xvfb"]
fn raylib() {
    assert_draws_the_billboard("raylib", |case, code| {
        case.folder.write("wall.c", code);
        let raylib = in_repository("target/raylib");
        let mut compiler = case.folder.command("cc", "-Wall -Wextra -Werror wall.c -o wall -I");
        compiler.args([&raylib, &raylib.join("libraylib.a")]).args(["-lX11", "-lm"]).succeeds();
        wall_in_window(case, &mut case.folder.command(case.folder.path("wall"), ""))
    });
}

#[test]
#[ignore = "needs Chromium and npm"]
fn p5() {
    assert_draws_the_billboard("p5.js", |case, code| {
        let page = format!(
            "<meta charset=utf-8><script src='{}'></script><script>{code}</script>",
            from_npm("p5/lib/p5.min.js")
        );
        let script = "while (!(window.frameCount > 2)) await new Promise(requestAnimationFrame);
                      report(document.querySelector('canvas'));";
        browse(case, READ_FILES, &page, script).remove(0)
    });
}
