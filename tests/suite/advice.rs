//! What a note or an error says to type works when it is pasted.

use ledwall::Size;

use crate::support::*;

fn with_pictures() -> Folder {
    let folder = Folder::with_card();
    for (name, width, height) in [("sign.png", 96, 24), ("wide.png", 2560, 64)] {
        Random::new(1).picture(Size::new(width, height)).save(folder.path(name)).unwrap();
    }
    folder
}

/// Runs a command, and gives it with the options that it advises.
fn advised(folder: &Folder, arguments: &str) -> Option<String> {
    let said = String::from_utf8(folder.ledwall(arguments).exits(0).stderr).unwrap();
    let line = said.lines().next()?;
    let (_, options) = line.rsplit_once("try ").unwrap_or_else(|| panic!("{arguments}: {said}"));
    // An option that is given again takes the place of the first.
    let name = options.split(' ').next().filter(|name| *name != "--set").unwrap_or("\n");
    Some(format!("{} {options}", arguments.split(name).next().unwrap()))
}

#[test]
fn following_a_note_leaves_nothing_more_to_say() {
    let folder = with_pictures();
    for arguments in [
        "sign.png -p stadium --set columns=8",
        "sign.png -e led:pixelSize=1",
        "sign.png -e led:pixelSize=1 --scale 2",
        "wide.png -e billboard2 -e bloom",
        "card.png --size 644x203",
        "card.png -e led:columns=64,rows=16",
        "card.png -e led:columns=64,rows=40,pixelSize=6",
    ] {
        let first = format!("render -o out.png --engine fast {arguments}");
        let commands = std::iter::successors(Some(first), |it| advised(&folder, it));
        let commands: Vec<_> = commands.take(4).collect();
        assert_eq!(commands.len(), 2, "{commands:#?}");
    }
}

#[test]
fn an_unknown_option_gets_a_sentence_and_is_not_taken_for_a_file() {
    let folder = with_pictures();
    for typed in ["card.png -o out.png", "render card.png -o out.png --pixelSize 6"] {
        let said = String::from_utf8(folder.ledwall(typed).exits(2).stderr).unwrap();
        assert!(
            said.contains("`ledwall render` writes") && said.contains("--set NAME=VALUE"),
            "{said}"
        );
        assert!(!said.contains("-- -"), "{said}");
    }
}

#[test]
#[cfg(unix)]
fn a_name_in_advice_is_quoted() {
    let (folder, name) = (with_pictures(), "x$(echo HI)");
    for ending in ["png", "toml"] {
        folder.write(&format!("{name}.{ending}"), folder.read("sign.png"));
    }
    for (arguments, quoted) in [
        (["sign.png", "-e", "x$(echo HI).toml"], "--preset 'x$(echo HI).toml'"),
        (["sign.png", "-p", "led:mask=x$(echo HI).png"], "-e 'led:mask=x$(echo HI).png'"),
    ] {
        let run = folder.ledwall("render -o out.png").args(arguments).output().unwrap();
        let said = String::from_utf8(run.stderr).unwrap();
        assert!(said.contains(quoted), "{said}");
    }
}

#[test]
fn a_name_of_the_wrong_kind_or_a_value_on_the_wrong_scale_is_explained() {
    let folder = with_pictures();
    for (arguments, words) in [
        ("render card.png -o out.png -e night", &["is a preset", "--preset night"][..]),
        ("render card.png -o out.png -e look.toml", &["is a preset", "--preset look.toml"]),
        ("render card.png -o out.png -p bloom:sigma=2", &["is an effect", "-e bloom:sigma=2"]),
        ("effects night", &["is a preset", "-e bloom"]),
        ("render card.png -o out.png -e billboard4:burntOutPercent=5", &["0..1", "0.2 about 3.6%"]),
        ("render card.png -o out.png -e led:dead=5", &["0..1", "share of LEDs"]),
        ("render card.png -o out.png -e levels:minInput=51", &["51 of 255 is 0.200"]),
    ] {
        folder.ledwall(arguments).fails_saying(words);
    }
}
