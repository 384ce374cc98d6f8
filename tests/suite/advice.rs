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

/// Runs a command, and gives the one that it advises.
fn advised(folder: &Folder, arguments: &str) -> Option<String> {
    let run = folder.ledwall(arguments).output().unwrap();
    let said = String::from_utf8(run.stderr).unwrap();
    let Some(line) = said.lines().next() else {
        assert!(run.status.success());
        return None;
    };
    match (line.rsplit_once("try: ledwall "), line.rsplit_once("try ")) {
        (Some((_, whole)), _) => Some(whole.replace('"', "")),
        (_, Some((_, more))) => Some(format!("{arguments} {more}")),
        _ => panic!("`{arguments}` gives no advice: {said}"),
    }
}

#[test]
fn following_a_note_leaves_nothing_more_to_say() {
    let folder = with_pictures();
    for arguments in [
        "sign.png --preset night --columns 96",
        "sign.png",
        "sign.png -pnight --set=sigma=2",
        "sign.png -e billboard3:pixelSize=1 --scale 4",
        "sign.png -e led:pixelSize=1",
        "sign.png -e led:pixelSize=1 --scale 2",
        "sign.png -e led:pixelSize=1 --size=96x24",
        "wide.png -e billboard2:pixelSize=4 -e bloom",
        "card.png --size 644x203",
        "card.png -e led:columns=64,rows=16",
        "card.png -e led:columns=64,rows=16 --size 512x128 --columns 64",
        "card.png -e led:columns=64,rows=40,pixelSize=6",
    ] {
        let first = format!("render -o out.png --engine fast {arguments}");
        let commands = std::iter::successors(Some(first), |it| advised(&folder, it));
        let commands: Vec<_> = commands.take(4).collect();
        // A size that was chosen for the squashed grid is a second fault.
        let faults = 1 + usize::from(arguments.contains("512x128"));
        assert_eq!(commands.len(), 1 + faults, "{commands:#?}");
    }
}

#[test]
fn the_led_that_is_advised_has_the_presets_glow_and_an_led_for_each_pixel() {
    let folder = with_pictures();
    let command = advised(&folder, "render sign.png -o out.png -p night --columns 96").unwrap();
    assert!(command.contains("--columns 96 -e led") && command.contains("-e bloom"), "{command}");
    folder.ledwall(&command).succeeds();
    assert_eq!(folder.picture("out.png").size(), Size::new(768, 192));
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
        (["x$(echo HI).png", "-p", "night"], "render -o out.png 'x$(echo HI).png'"),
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
