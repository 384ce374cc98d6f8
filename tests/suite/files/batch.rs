//! `render` with many inputs.

use ledwall::Size;

use super::messages;
use crate::support::*;

#[test]
fn each_input_goes_into_the_folder_and_a_bad_one_does_not_stop_the_rest() {
    let (folder, mut random) = (Folder::with_card(), Random::new(1));
    folder.write("bad.png", "not a picture");
    random.picture(Size::new(33, 21)).save(folder.path("small.v2.BMP")).unwrap();
    folder.write("bare", folder.read("small.v2.BMP"));

    let command = "render card.png bad.png absent.png small.v2.BMP bare -o new/out -e billboard3";
    let said = messages(&mut folder.ledwall(command), 2);
    let starts = [
        "error: bad.png: not a picture",
        "error: absent.png: ",
        "note: ",
        "error: 2 of 5 files failed",
    ];
    assert!(said.lines().zip(starts).all(|(line, start)| line.starts_with(start)), "{said}");
    assert_eq!(said.lines().count(), 4, "no progress bar without a terminal: {said}");

    for (input, output) in
        [("card.png", "card.png"), ("small.v2.BMP", "small.v2.BMP"), ("bare", "bare.png")]
    {
        let expected = render("billboard3", &folder.picture(input));
        assert_eq!(folder.picture(&format!("new/out/{output}")), expected);
    }
    assert_eq!(folder.path("new/out").read_dir().unwrap().count(), 3);
}

#[test]
fn one_input_goes_into_a_folder_that_exists_or_ends_in_a_slash() {
    let folder = Folder::with_card();
    folder.ledwall("render card.png -o out/ --format jpeg").succeeds();
    folder.ledwall("render card.png -o out").succeeds();
    assert!(folder.read("out/card.jpg").starts_with(b"\xff\xd8"));
    assert!(folder.read("out/card.png").starts_with(b"\x89PNG"));
}

#[test]
fn clashing_names_are_refused_before_anything_is_written() {
    let folder = Folder::with_card();
    let original = folder.read("card.png");
    folder.write("other/card.png", &original);
    folder.write("card.bmp", &original);
    for (arguments, words) in [
        ("card.png other/card.png -o out", &["both card.png and other/card.png"][..]),
        ("card.png card.bmp -o out --format gif", &["card.gif", "both card.png and card.bmp"]),
        ("card.bmp card.png -o other/..", &["would be overwritten"]),
        ("card.png card.bmp -o out.png", &["out.png", "need a folder"]),
        ("card.png card.bmp -o -", &["stdout", "need a folder"]),
        ("card.png - -o out", &["stdin has no name"]),
    ] {
        folder.ledwall(&format!("render {arguments}")).fails_saying(words);
    }
    assert_eq!(folder.names(), ["card.bmp", "card.png", "other"]);
    assert_eq!([folder.read("card.png"), folder.read("card.bmp")], [original.clone(), original]);
}

#[test]
#[ignore = "needs util-linux's script"]
fn a_terminal_gets_a_progress_bar_and_never_binary_data() {
    let folder = Folder::with_card();
    folder.write("again.png", folder.read("card.png"));
    let on_a_terminal = |command: &str, status| {
        let mut script = folder.bash(&format!("script -qec 'stty cols 80; {command}' /dev/null"));
        String::from_utf8_lossy(&script.env("TERM", "xterm").exits(status).stdout).into_owned()
    };
    let shown = on_a_terminal("ledwall render card.png again.png -o out", 0);
    assert!(shown.contains("50%") && shown.contains("2/2 again.png"), "{shown}");
    assert_eq!(on_a_terminal("ledwall render card.png -o out.png", 0), "");
    assert!(on_a_terminal("ledwall render card.png -o -", 2).contains("is a terminal"));
    assert!(on_a_terminal("ledwall stream --size 8x8", 2).contains("a terminal"));
}

#[test]
#[ignore = "needs Mesa and util-linux's script"]
fn one_heavy_picture_or_a_long_search_shows_its_progress() {
    for command in [
        "render card.png -o out.png -e bloom:sigma=256,filter=box,passes=16",
        "diff large.png --source large.png -e billboard3 -e bloom",
    ] {
        let folder = Folder::with_card();
        folder.ledwall("render card.png -o large.png -e levels --scale 6").succeeds();
        let mut script =
            folder.bash(&format!("exec script -qefc 'stty cols 80; ledwall {command}' shown"));
        let _running = Running::start(
            script.envs([SOFTWARE, ("TERM", "xterm")]).stdout(std::process::Stdio::null()),
        );
        eventually("a bar that is part of the way", || {
            let shown = std::fs::read_to_string(folder.path("shown")).ok()?;
            (1..100).find(|percent| shown.contains(&format!(" {percent}% ")))
        });
    }
}
