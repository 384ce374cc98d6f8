//! The snippets of glsl/README.md that draw `billboard3`, each in its real host or, for
//! Shadertoy, in a stand-in.

use ledwall::{Picture, Size};

use super::browser::{READ_FILES, browse, from_npm};
use super::{assert_same_wall, beside_the_ready_files, wall_in_window};
use crate::export::cases::Case;
use crate::export::mesh::SQUARE_ON;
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

/// Draws the case's `picture.png` through an Image tab, at time 0.
fn in_shadertoy(case: &Case, image_tab: &str, filter: &str) -> Picture {
    let arguments = serde_json::json!([image_tab, filter]);
    let script =
        format!("{}report(await shadertoy(...{arguments}));", include_str!("shadertoy.js"));
    browse(case, READ_FILES, "", &script).remove(0)
}

#[test]
#[ignore = "needs Chromium"]
fn shadertoy() {
    assert_draws_the_billboard("Shadertoy", |case, code| {
        let file = text_of("glsl/ready/es300/billboard3.frag");
        let lines = file.lines().skip_while(|line| !line.starts_with("#define KERNEL_SIZE"));
        let pasted: Vec<_> = lines.filter(|line| !line.starts_with("uniform")).collect();
        let place = code.lines().find(|line| line.starts_with("// Paste")).unwrap();
        in_shadertoy(case, &code.replace(place, &pasted.join("\n")), "LINEAR")
    });
}

#[test]
#[ignore = "needs Chromium"]
fn shadertoy_with_the_material() {
    let case = Case::new("led", SIZE);
    card().save(case.folder.path("picture.png")).unwrap();
    let tabs =
        text_of("glsl/ready/ledwall.glsl") + &snippet("src/export/material/manual.md", "Shadertoy");
    let shot = in_shadertoy(&case, &tabs, "LINEAR_MIPMAP_LINEAR");
    assert_same_wall(&shot, "led", SQUARE_ON, "Shadertoy");
}
