//! `--shader-dir`, while the demo runs.

use super::driver::*;
use crate::support::*;

fn paints(color: &str) -> String {
    format!("void main()\n{{\n    gl_FragColor = vec4({color}, 1.0);\n}}\n")
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_saved_shader_reloads_and_a_broken_one_leaves_the_last_good_one_running() {
    let (folder, file) = (Folder::with_card(), "shaders/billboard2.frag");
    folder.write(file, paints("1.0, 0.0, 0.0"));
    let demo = Demo::start(&folder, "card.png --zoom 1 -e billboard2 --shader-dir shaders");
    let shows = |color| demo.shows_where(card().size(), |_, _| Some(color));
    shows([1.0, 0.0, 0.0, 1.0]);

    // As editors save: to another name, which is then renamed.
    folder.write("shaders/draft", paints("0.0, 1.0, 0.0"));
    std::fs::rename(folder.path("shaders/draft"), folder.path(file)).unwrap();
    shows([0.0, 1.0, 0.0, 1.0]);

    folder.write(file, paints("0.0, 0.0, oops"));
    assert!(demo.says("billboard2.frag:3").contains("oops"));
    demo.shows_error(true);
    demo.press("1");
    demo.shows_card("-e billboard1");
    demo.press("2");
    shows([0.0, 1.0, 0.0, 1.0]);

    folder.write(file, paints("0.0, 0.0, 1.0"));
    shows([0.0, 0.0, 1.0, 1.0]);
    demo.shows_error(false);
    sleeps(&demo.program, 500);
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_shader_that_is_broken_from_the_start_leaves_ours_running() {
    let folder = Folder::with_card();
    folder.write("shaders/quad.vert", "void main() { oops; }");
    let demo = Demo::on_card(&folder, "-e billboard2 --shader-dir shaders");
    demo.says("quad.vert:1");
    demo.shows_error(true);
    demo.shows_card("-e billboard2");
}
