//! Opening, saving and copying.

use ledwall::image::codecs::gif::{GifEncoder, Repeat};
use ledwall::image::{Delay, Frame, Rgba, RgbaImage};
use ledwall::{Chain, Size};

use super::driver::*;
use super::keys::shows_split;
use crate::support::*;

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn pictures_ramps_and_presets_open_and_a_bad_file_changes_nothing() {
    let folder = Folder::with_card();
    let demo = Demo::on_card(&folder, "-e billboard1");

    chain("billboard2:pixelSize=5").save(folder.path("dots.toml")).unwrap();
    demo.open("dots.toml");
    demo.shows_card("--preset dots.toml");

    picture(Size::new(2, 1), |x, _| grey(f64::from(1 - x))).save(folder.path("ramp.png")).unwrap();
    demo.open("ramp.png");
    let effects = "-e curves:ramp=ramp.png -e billboard2:pixelSize=5";
    demo.shows_card(effects);

    folder.write("look.cube", cube_file(5, TEAL_AND_ORANGE));
    demo.open("look.cube");
    let effects = &format!("-e lut:table=look.cube {effects}");
    demo.shows_card(effects);

    for (name, content) in [("bad.png", "no picture"), ("bad.toml", "version = [")] {
        folder.write(name, content);
        demo.open(name);
        demo.says(&format!("error: {name}"));
        demo.shows_error(true);
        demo.shows_card(effects);
        demo.press("Escape");
        demo.shows_error(false);
    }

    plain(&folder, "other.png", Size::new(90, 70), [0.2, 0.4, 0.9]);
    demo.open("other.png");
    demo.says("Opened other.png");
    demo.press("z");
    demo.shows(&rendered(&folder, &format!("other.png {effects}")));
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_mistyped_path_stays_to_be_put_right_and_may_begin_at_home() {
    let folder = Folder::with_card();
    folder.write("home/dots.toml", "version = 1\n[[effect]]\nname = \"billboard2\"\n");
    let demo = Demo::on_card(&folder, "-e billboard1");
    demo.open("~/dots.tomll");
    demo.shows_error(true);
    demo.press("BackSpace Return");
    demo.shows_error(false);
    demo.shows_card("-e billboard2");
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn the_split_holds_a_screenshot_from_the_command_line_or_the_panel() {
    let folder = Folder::with_card();
    let first = plain(&folder, "first.png", card().size(), [1.0, 0.0, 1.0]);
    let second = plain(&folder, "second.png", card().size(), [0.0, 1.0, 0.0]);
    let ours = rendered(&folder, "card.png -e billboard2");
    let demo = Demo::on_card(&folder, "-e billboard2 --compare first.png");
    shows_split(&demo, &first, 240, &ours);

    // The file dialog answers with what is in this file.
    folder.write("picked", format!("{}\n", folder.path("second.png").display()));
    demo.click(place(230, 516));
    shows_split(&demo, &second, 240, &ours);
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn an_animation_loops_or_ends_as_its_file_says() {
    let (folder, size) = (Folder::new(), Size::new(32, 32));
    let colors = [[255, 0, 0], [0, 255, 0], [0, 0, 255]];
    let write = |name, repeat: Option<Repeat>| {
        let mut encoder = GifEncoder::new(std::fs::File::create(folder.path(name)).unwrap());
        repeat.into_iter().for_each(|repeat| encoder.set_repeat(repeat).unwrap());
        let frames = colors.map(|[r, g, b]| {
            let image = RgbaImage::from_pixel(size.width, size.height, Rgba([r, g, b, 255]));
            Frame::from_parts(image, 0, 0, Delay::from_numer_denom_ms(170, 1))
        });
        encoder.encode_frames(frames).unwrap();
    };
    write("loop.gif", Some(Repeat::Infinite));
    write("once.gif", None);
    let demo = Demo::start(&folder, "loop.gif --zoom 1 -e levels");
    let shows =
        |color| eventually("a frame", || (count(&demo.view(), color) >= 1024).then_some(()));
    colors.into_iter().cycle().take(5).for_each(shows);

    demo.open("once.gif");
    demo.says("Opened once.gif");
    sleeps(&demo.program, 600);
    shows(colors[2]);
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn saving_overwrites_nothing_and_the_copied_command_gives_the_same_picture() {
    let folder = Folder::with_card();
    std::fs::rename(folder.path("card.png"), folder.path("it's$here.png")).unwrap();
    let precious = ["ledwall.png", "ledwall.toml", "wall-1.png"];
    precious.iter().for_each(|name| folder.write(name, "precious"));
    let demo = Demo::start(&folder, "it's$here.png -e billboard3:pixelSize=5 -e bloom");
    demo.press("s shift+s c");
    let copied = demo.says("Copied: ledwall render");

    let effects = "billboard3:pixelSize=5 bloom";
    assert_eq!(Chain::open(folder.path("ledwall-2.toml")).unwrap(), chain(effects));
    let expected = rendered(&folder, "it's$here.png --preset ledwall-2.toml --engine fast");
    assert_same(&folder.picture("ledwall-2.png"), &expected, 0.0, "the saved picture");

    let command = copied.replace("Copied: ledwall", "\"$0\"");
    folder.command("sh", "-c").args([&command, env!("CARGO_BIN_EXE_ledwall")]).succeeds();
    assert_same(&folder.picture("wall-2.png"), &expected, 0.0, &copied);
    assert!(precious.iter().all(|name| folder.read(name) == b"precious"));
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_screenshots_settings_are_offered_and_taken() {
    let folder = Folder::with_card();
    let theirs = rendered(&folder, "card.png -e billboard2:pixelSize=11,pixelRadius=0.35");
    theirs.save(folder.path("theirs.png")).unwrap();
    let demo = Demo::on_card(&folder, "-e billboard3 --compare theirs.png");
    assert!(demo.says("Shift L").contains("billboard2:pixelSize=11,pixelRadius=0.35"));
    demo.press("shift+l");
    shows_split(&demo, &theirs, 240, &theirs);
}
