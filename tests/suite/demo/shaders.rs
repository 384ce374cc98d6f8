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

#[test]
fn a_new_or_empty_folder_is_filled_with_the_tutorials_files_and_no_other_is_touched() {
    let folder = Folder::with_card();
    folder.write("empty/.DS_Store", "");
    let run = |name: &str| {
        let start =
            format!("demo card.png --window 64x64 --screenshot out.png --shader-dir {name}");
        String::from_utf8(folder.ledwall(&start).exits(0).stderr).unwrap()
    };
    for name in ["new/shaders", "empty"] {
        let said = run(name);
        assert!(
            said.contains(&format!("Filled {name} with")) && !said.contains("warning"),
            "{said}"
        );
        for ours in in_repository("glsl/tutorial").read_dir().unwrap().map(Result::unwrap) {
            let copy = folder.read(&format!("{name}/{}", ours.file_name().display()));
            assert_eq!(copy, std::fs::read(ours.path()).unwrap());
        }
    }
    std::fs::remove_file(folder.path("empty/levels.frag")).unwrap();
    assert!(!run("empty").contains("Filled") && !folder.path("empty/levels.frag").exists());
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
#[cfg(unix)]
fn saves_are_seen_after_the_folder_is_made_again_and_through_links() {
    use std::os::unix::fs::symlink;
    let (folder, file) = (Folder::with_card(), "project/shaders/levels.frag");
    let demo = Demo::start(&folder, "card.png --lesson 6 --shader-dir project/shaders");
    let mut shades = [0.2f32, 0.4, 0.6, 0.8].into_iter().cycle();
    let mut save_twice = |path: &str| {
        for shade in shades.by_ref().take(2) {
            folder.write(path, paints(&format!("vec3({shade})")));
            demo.shows_where(card().size(), |_, _| Some(grey(shade.into())));
            demo.rest();
        }
    };
    save_twice(file);
    for gone in ["project/shaders", "project"] {
        std::fs::remove_dir_all(folder.path(gone)).unwrap();
        demo.shows_error(true);
        save_twice(file);
    }
    std::fs::rename(folder.path("project/shaders"), folder.path("old")).unwrap();
    save_twice(file);

    // A link to a link, whose file is not there yet.
    std::fs::remove_file(folder.path(file)).unwrap();
    symlink("elsewhere/mine.glsl", folder.path("link")).unwrap();
    symlink("../../link", folder.path(file)).unwrap();
    save_twice("elsewhere/mine.glsl");

    std::fs::remove_dir_all(folder.path("project/shaders")).unwrap();
    symlink("../old", folder.path("project/shaders")).unwrap();
    save_twice("old/levels.frag");
    demo.shows_error(false);
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_pair_with_varyings_of_its_own_runs_and_stays_while_the_two_do_not_fit() {
    let folder = Folder::with_card();
    let vertex = "varying float red; void main() { red = 1.0; gl_Position = ftransform(); }";
    folder.write("shaders/quad.vert", vertex);
    folder.write("shaders/levels.frag", format!("varying float red;{}", paints("red, 0.0, 0.0")));
    let demo = Demo::on_card(&folder, "-e levels --shader-dir shaders");
    demo.shows_where(card().size(), |_, _| Some([1.0, 0.0, 0.0, 1.0]));
    demo.shows_error(false);

    folder.write("shaders/quad.vert", vertex.replace("red", "green"));
    demo.says("it reads `red`");
    demo.shows_error(true);
    demo.shows_where(card().size(), |_, _| Some([1.0, 0.0, 0.0, 1.0]));
}
