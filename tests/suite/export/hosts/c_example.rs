//! examples/c/, built by the command in its README.

use std::process::Command;

use ledwall::Size;

use super::wall_in_window;
use crate::export::cases::Case;
use crate::support::*;

const EFFECTS: &str = "billboard3 bloom";

/// In a folder that has only the parts of the repository that it needs.
fn built() -> Case {
    let case = Case::new(EFFECTS, card().size());
    let mut copy = Command::new("cp");
    copy.args(["-R", "--parents", "examples/c", "glsl/ready/glsl330", "tests/reference/card.png"]);
    copy.arg(case.folder.path("")).current_dir(in_repository("")).succeeds();
    let command = snippet("examples/c/README.md", "The billboard");
    assert!(command.contains("-Wall -Wextra -Werror") && command.lines().count() == 1);
    // As on macOS, stb is no system header, whose warnings would be hidden, and `sprintf` is deprecated.
    let headers = case.folder.command("cc", "-M examples/c/ping_pong.c").succeeds();
    for header in headers.split_whitespace().filter(|it| it.contains("stb/stb_image")) {
        let name = header.rsplit('/').next().unwrap();
        case.folder.write(&format!("include/stb/{name}"), std::fs::read(header).unwrap());
    }
    let deprecated = "__attribute__((deprecated)) int sprintf(char *, const char *, ...);";
    case.folder.write("include/stdio.h", format!("#include_next <stdio.h>\n{deprecated}\n"));
    case.folder.command("sh", "-c").arg(command).env("CPATH", "include").succeeds();
    case
}

fn ping_pong(case: &Case, arguments: &str) -> Command {
    case.folder.command(case.folder.path("ping_pong"), arguments)
}

/// Xvfb draws with Mesa too. On one driver no LED flips, so none needs to be excused.
#[test]
#[ignore = "needs GLFW, stb and Xvfb"]
fn it_shows_and_saves_what_render_draws() {
    let case = built();
    let shown = wall_in_window(&case, &mut ping_pong(&case, ""));
    assert_same(&shown, &render(EFFECTS, &card()), 2.0, "the window");

    // The first is larger than any window that it opens. The second is half transparent.
    let (large, screen) = (Random::new(1).picture(Size::new(1301, 723)), Xvfb::start(case.size));
    let cut_out = picture(Size::new(64, 41), |x, y| {
        let [r, g, b, _] = at(&large, x, y);
        [r, g, b, f64::from(x / 8 % 2)]
    });
    for source in [large, cut_out] {
        source.save(case.folder.path("in.png")).unwrap();
        ping_pong(&case, "in.png -o out.png").env("DISPLAY", &screen.display).succeeds();
        let saved = case.folder.picture("out.png");
        assert_same(&saved, &render(EFFECTS, &source), 2.0, "the file");
    }
}

#[test]
#[ignore = "needs GLFW, stb and Xvfb"]
fn it_says_what_is_wrong() {
    let (case, screen) = (built(), Xvfb::start(Size::new(64, 64)));
    let fails = |arguments, words: &[&str]| {
        ping_pong(&case, arguments).env("DISPLAY", &screen.display).fails_saying(words)
    };
    ping_pong(&case, "").fails_saying(&["no window"]);
    fails("missing.png", &["missing.png"]);
    fails("look.cube", &["look.cube"]);
    fails("in.png noise.png", &["usage"]);
    fails("in.png -o no/out.png", &["no/out.png"]);
    fails("in.png -o /dev/full", &["/dev/full"]);
    picture(Size::new(40_000, 1), |_, _| grey(1.0)).save(case.folder.path("wide.png")).unwrap();
    fails("wide.png", &["too large"]);

    let shader = "glsl/ready/glsl330/bloom-blur.frag";
    case.folder.write(shader, text_of(shader).replace("sum / total", "sum / totl"));
    fails("", &[shader, "totl"]);
    std::fs::remove_file(case.folder.path(shader)).unwrap();
    fails("", &[shader, "repository's root"]);
}
