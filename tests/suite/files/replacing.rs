//! The rule for what a command may replace, row by row.

use std::collections::BTreeMap;
use std::os::unix::fs::symlink;

use ledwall::Size;

use super::gifs::gif_of;
use super::sequences::{shade, with_frames};
use crate::support::*;

impl Folder {
    /// Every file here and one folder down, with its bytes.
    fn contents(&self) -> BTreeMap<String, Vec<u8>> {
        let inside = |name: String| match self.path(&name).is_dir() {
            true => self.names_in(&name).iter().map(|it| format!("{name}/{it}")).collect(),
            false => vec![name],
        };
        let bytes = |name: &str| std::fs::read(self.path(name)).unwrap_or_default();
        self.names().into_iter().flat_map(inside).map(|it| (it.clone(), bytes(&it))).collect()
    }

    /// The command fails with these words, and changes nothing.
    #[track_caller]
    fn refuses(&self, arguments: &str, words: &[&str]) {
        let before = self.contents();
        self.ledwall(arguments).fails_saying(words);
        assert!(self.contents() == before, "{arguments}");
    }
}

fn gif_with(frames: u8) -> Vec<u8> {
    let greys: Vec<_> = (1..=frames).map(|it| [it]).collect();
    gif_of(
        1,
        gif::Repeat::Infinite,
        greys.iter().map(|it| (0, &it[..], gif::DisposalMethod::Keep, 5)),
    )
}

#[test]
fn an_input_is_replaced_only_by_force_in_every_command_and_by_any_path() {
    for (command, name) in [
        ("render card.png -o card.png", "card.png"),
        ("render card.png -o link.png", "card.png"),
        ("render link.png -o card.png", "card.png"),
        ("render card.png -o hard.png", "hard.png"),
        ("render card.png -o new/../", "card.png"),
        ("render card.png -o ramp.png -e curves:ramp=ramp.png -e bloom", "ramp.png"),
        ("render card.png -o ramp.png --preset look.toml", "ramp.png"),
        (
            "render card.png -o mine/levels.frag --format png -e levels --shader-dir mine",
            "mine/levels.frag",
        ),
        ("demo card.png --window 64x64 --screenshot card.png", "card.png"),
        ("demo --compare card.png --window 64x64 --screenshot card.png", "card.png"),
        ("diff card.png hard.png --heatmap link.png", "card.png"),
        ("diff card.png --source card.png -e curves:ramp=ramp.png --heatmap ramp.png", "ramp.png"),
        ("fit shot -o shot", "shot"),
        ("export -t glsl330 -o . -e billboard4:noise=noiseMap.png", "noiseMap.png"),
    ] {
        let folder = Folder::with_card();
        folder.save("ramp.png", &picture(Size::new(2, 1), |x, _| grey(x.into())));
        folder.write("look.toml", "version = 1\n[[effect]]\nname = 'curves'\nramp = 'ramp.png'");
        folder.write("mine/levels.frag", text_of("glsl/tutorial/levels.frag"));
        folder.write("noiseMap.png", folder.read("card.png"));
        std::fs::copy(in_repository("tests/reference/dots.png"), folder.path("shot")).unwrap();
        symlink("card.png", folder.path("link.png")).unwrap();
        std::fs::hard_link(folder.path("card.png"), folder.path("hard.png")).unwrap();

        folder.refuses(command, &["is an input", "--force"]);
        let before = folder.read(name);
        folder.ledwall(&format!("{command} --force")).succeeds();
        assert!(folder.read(name) != before, "{command}");
    }
}

#[test]
#[ignore = "needs bash and util-linux's script"]
fn a_terminal_and_a_redirected_file_make_no_difference() {
    let folder = Folder::with_card();
    let before = folder.contents();
    folder.bash("echo y | script -qec 'ledwall render card.png -o card.png' /dev/null").exits(2);
    folder.bash("ledwall render - -o card.png < card.png").fails_saying(&["is an input"]);
    assert!(folder.contents() == before);
}

#[test]
fn a_derived_name_replaces_a_file_only_in_a_folder_that_holds_no_input() {
    let (folder, small) = (Folder::new(), Random::new(1).picture(Size::new(8, 8)));
    for name in ["p/IMG.jpg", "p/IMG.png", "out/IMG.jpg", "linked/keep"] {
        folder.write(name, "precious");
    }
    small.save(folder.path("p/IMG.bmp")).unwrap();
    folder.write("p/IMG.ppm", "P3 1 1 255 1 2 3\n");
    symlink("p", folder.path("q")).unwrap();
    symlink("../p/IMG.jpg", folder.path("linked/IMG.jpg")).unwrap();
    for arguments in [
        "p/IMG.bmp -o p/ --format jpg",
        "p/IMG.ppm -o p/",
        "q/IMG.ppm -o p",
        "p/IMG.bmp -o linked --format jpg",
    ] {
        folder.refuses(&format!("render {arguments}"), &["IMG.", "did not name it", "--force"]);
    }
    for (arguments, written) in [
        ("-o out --format jpg", "out/IMG.jpg"),
        ("-o p --format tga", "p/IMG.tga"),
        ("-o p/IMG.png", "p/IMG.png"),
        ("-o p --format jpg --force", "p/IMG.jpg"),
    ] {
        folder.ledwall(&format!("render p/IMG.bmp -p day {arguments}")).succeeds();
        assert_eq!(folder.picture(written).size(), small.size());
    }
}

#[test]
fn heat_maps_of_two_folders_follow_the_same_rule() {
    let folder = Folder::new();
    for (side, value) in [("a", 0.0), ("b", 1.0)] {
        std::fs::create_dir(folder.path(side)).unwrap();
        folder.save(&format!("{side}/x.png"), &picture(Size::new(8, 8), |_, _| grey(value)));
    }
    for _ in 0..2 {
        folder.ledwall("diff a b --heatmap heat").exits(1);
    }
    folder.write("a/x.png.heat.png", folder.read("a/x.png"));
    folder.refuses("diff a b --heatmap a", &["x.png.heat.png", "is an input"]);
}

#[test]
fn a_percent_sign_counts_only_for_several_frames() {
    let folder = Folder::with_card();
    folder.write("1001ark.png", "precious");
    for _ in 0..2 {
        folder.ledwall("render card.png -o 100%dark.png -e levels").succeeds();
    }
    assert_eq!(
        (folder.picture("100%dark.png"), folder.read("1001ark.png")),
        (card(), "precious".into())
    );
}

#[test]
fn an_older_sequence_is_refused_or_by_force_replaced_whole() {
    let folder = Folder::new();
    folder.write("long.gif", gif_with(5));
    folder.write("short.gif", gif_with(2));
    folder.ledwall("render long.gif -o st/%03d.png -e levels").succeeds();
    for name in ["st/0004.png", "st/4.png", "st/004.jpg"] {
        folder.write(name, "of another sequence");
    }
    for output in ["st/%03d.png", "new/../st/%03d.png"] {
        folder.refuses(
            &format!("render short.gif -o {output}"),
            &["001.png", "5 older files", "--force"],
        );
    }
    let ramp = "-e curves:ramp=st/005.png --scale 2";
    folder.save("st/005.png", &picture(Size::new(2, 1), |x, _| grey(x.into())));
    folder.ledwall(&format!("render short.gif -o st/%03d.png {ramp} --force")).succeeds();
    let left = ["0004.png", "001.png", "002.png", "004.jpg", "005.png", "4.png"];
    assert_eq!(folder.names_in("st"), left, "an input is never removed");
    assert_eq!(folder.picture("st/002.png").size(), Size::new(2, 2));
}

#[test]
fn a_sequence_replaces_its_own_files_only_by_force_and_then_all_or_none() {
    let folder = with_frames(&[8, 9, 10, 11]);
    for output in ["f_%d.png", "f_%02d.png", "./"] {
        folder.refuses(&format!("render f_%02d.png -o {output}"), &["is an input", "--force"]);
    }
    let forced = "render f_%02d.png -o f_%02d.png -e levels:minOutput=1,maxOutput=0 --force";
    folder.write("f_12.png", "not a picture");
    folder.refuses(forced, &["f_12.png"]);
    std::fs::remove_file(folder.path("f_12.png")).unwrap();
    folder.ledwall(forced).succeeds();
    for number in 8..=11 {
        let frame = folder.picture(&format!("f_{number:02}.png"));
        assert_color(at(&frame, 0, 0), grey(1.0 - shade(number)[0]), 0.0);
    }
}

#[test]
fn one_result_never_replaces_another() {
    let folder = with_frames(&[1, 2]);
    folder.write("other/f_01.png", folder.read("f_02.png"));
    folder.write("linked/keep", "");
    symlink("f_02.png", folder.path("linked/f_01.png")).unwrap();
    for arguments in [
        "f_%02d.png other/f_01.png -o out/",
        "other/f_01.png f_%d.png -o out/",
        "f_%02d.png other/f_%02d.png -o out/",
        "f_01.png f_02.png -o linked/",
    ] {
        for force in ["", "--force"] {
            folder.refuses(
                &format!("render {arguments} {force}"),
                &["both", "would be written to it"],
            );
        }
    }
    folder.write("other/f_03.png", folder.read("f_02.png"));
    for _ in 0..2 {
        folder.ledwall("render other/f_03.png f_%02d.png -o out/ --force").succeeds();
        assert_eq!(folder.names_in("out"), ["f_01.png", "f_02.png", "f_03.png"]);
    }
}

#[test]
fn an_export_never_removes_its_input() {
    for force in ["", "--force"] {
        let folder = Folder::new();
        folder.ledwall("export -t glsl330 -o ex -e billboard4").succeeds();
        let noise = folder.read("ex/noiseMap.png");
        folder
            .ledwall(&format!("export -t glsl330 -o ex -e led:mask=ex/noiseMap.png {force}"))
            .succeeds();
        folder.ledwall("export -t glsl330 -o ex -e levels").succeeds();
        assert_eq!(folder.read("ex/noiseMap.png"), noise);
    }
}
