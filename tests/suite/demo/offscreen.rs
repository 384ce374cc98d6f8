//! The demo with no display, and arguments that it refuses.

use ledwall::Size;

use super::driver::*;
use crate::support::*;

#[test]
#[cfg(target_os = "linux")]
fn with_no_display_the_demo_writes_its_picture_and_overwrites_nothing() {
    let folder = Folder::new();
    folder.write("ledwall.png", "precious");
    let message = String::from_utf8(folder.ledwall("").exits(0).stderr).unwrap();
    assert!(message.contains("no display") && message.contains("ledwall-2.png"), "{message}");
    assert_eq!(folder.read("ledwall.png"), b"precious");

    let wall = folder.picture("ledwall-2.png");
    assert!(places(wall.size()).any(|(x, y)| at(&wall, x, y) == grey(0.0)), "no true black");
    assert!(places(wall.size()).any(|(x, y)| at(&wall, x, y)[0] == 1.0), "no highlight");

    folder.ledwall("").env("DISPLAY", "no display at all").succeeds();
    assert_eq!(folder.picture("ledwall-3.png"), wall);
}

#[test]
fn a_screenshot_of_the_flat_view_equals_render_at_that_scale() {
    let folder = Folder::with_card();
    chain("billboard4 bloom").save(folder.path("my.toml")).unwrap();
    for zoom in ["1", "1.5"] {
        let start = format!("card.png my.toml --engine reference --zoom {zoom} --window {WINDOW}");
        folder.ledwall(&format!("demo {start} --bare --screenshot out.png")).succeeds();
        let expected = rendered(&folder, &format!("card.png --preset my.toml --scale {zoom}"));
        assert_same(&middle(&folder.picture("out.png"), expected.size()), &expected, 0.0, zoom);
    }
}

/// There the glow is borrowed from a coarser picture, so it is close and not exact.
#[test]
fn a_close_up_glows_as_render_does_at_that_scale() {
    let (folder, view) = (Folder::new(), Size::new(200, 160));
    middle(&card(), Size::new(96, 64)).save(folder.path("in.png")).unwrap();
    let start = format!("in.png --preset night --engine reference --zoom 6 --window {view}");
    folder.ledwall(&format!("demo {start} --bare --screenshot out.png")).succeeds();
    let expected = rendered(&folder, "in.png --preset night --scale 6 --engine fast");
    let decibels = psnr(&folder.picture("out.png"), &middle(&expected, view), 0);
    assert!(decibels > 40.0, "{decibels} dB");
}

#[test]
fn a_screenshot_with_a_frame_round_it_is_lined_up() {
    let folder = Folder::with_card();
    let theirs = rendered(&folder, "card.png -e billboard2:pixelRadius=0.4");
    let framed =
        picture(Size::new(420, 300), |x, y| match (x.wrapping_sub(31), y.wrapping_sub(57)) {
            (x, y) if x < theirs.size().width && y < theirs.size().height => at(&theirs, x, y),
            _ => grey(0.8),
        });
    framed.save(folder.path("shot.png")).unwrap();
    let start = format!("card.png -e billboard2 --compare shot.png --zoom 1 --window {WINDOW}");
    folder.ledwall(&format!("demo {start} --bare --screenshot out.png")).succeeds();
    let shown = middle(&folder.picture("out.png"), theirs.size());
    assert_pixels(&shown, 0.0, "the left side", |x, y| (x < 140).then(|| at(&theirs, x, y)));
}

#[test]
fn transparency_shows_as_a_chequerboard() {
    let (folder, size) = (Folder::new(), Size::new(48, 48));
    picture(size, |_, _| [1.0, 0.0, 0.0, 0.0]).save(folder.path("clear.png")).unwrap();
    let command = format!("demo clear.png -e levels --bare --window {size} --screenshot out.png");
    folder.ledwall(&command).succeeds();
    let shot = folder.picture("out.png");
    let [dark, light] = [at(&shot, 6, 6), at(&shot, 18, 6)];
    assert!(dark != light && dark == grey(dark[0]) && light == grey(light[0]));
    assert_eq!(at(&shot, 18, 18), dark);
}

#[test]
fn bad_arguments_are_named_and_nothing_is_written() {
    let folder = Folder::with_card();
    folder.write("bad.png", "no picture");
    folder.write("shaders/levels.frag", "void main()\n{ oops; }");
    for (arguments, words) in [
        ("bad.png", &["bad.png"][..]),
        ("--compare missing.png", &["missing.png"]),
        ("card.png card.png", &["only one picture"]),
        ("--camera 1,2", &["three numbers"]),
        ("--night 2", &["0..1"]),
        ("--zoom 0", &["--zoom"]),
        ("--window 70000x10", &["limit"]),
        ("--lesson 10", &["--lesson", "1..=9"]),
        ("--shader-dir card.png", &["card.png"]),
        ("--shader-dir .", &["holds no shader"]),
        ("--shader-dir new --screenshot out.txt", &["out.txt"]),
        ("--shader-dir shaders --screenshot out.png", &["levels.frag:2", "oops"]),
        ("--screenshot out.txt", &["out.txt", ".png"]),
    ] {
        folder.ledwall(&format!("demo {arguments}")).fails_saying(words);
    }
    assert_eq!(folder.names(), ["bad.png", "card.png", "shaders"]);
}
