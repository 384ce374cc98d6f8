//! Keys 1 to 9, and what the viewers add to them.

use ledwall::Size;

use super::driver::*;
use crate::support::*;

/// Beside a line that is new in this part.
const MARK: [u8; 3] = [70, 200, 110];

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn keys_1_to_4_step_through_the_tutorial_and_5_gives_led() {
    let folder = Folder::with_card();
    let demo = Demo::on_card(&folder, "--preset part3");
    for part in [1, 2, 3, 4] {
        demo.press(&part.to_string());
        demo.shows_card(&format!("--preset part{part}"));
    }
    demo.press("5");
    demo.shows_card("-e led");
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn each_lesson_shows_its_effect_in_place_of_the_last() {
    let folder = Folder::with_card();
    let demo = Demo::on_card(&folder, "-e billboard2");
    let plain = rendered(&folder, "card.png -e billboard2");
    for (x, name) in [(45, "levels"), (125, "brightness-contrast"), (205, "curves"), (275, "bloom")]
    {
        demo.click(place(x, 69));
        let chain = demo.chain();
        assert_eq!(
            chain.effects.iter().map(|it| it.name()).collect::<Vec<_>>(),
            ["billboard2", name]
        );
        let taught = rendered(&folder, &format!("card.png -e billboard2 -e {}", chain.effects[1]));
        demo.shows(&taught);
        assert!(psnr(&taught, &plain, 0) < 25.0, "{name} is hard to see");
    }
    demo.press("9");
    demo.shows(&plain);
}

#[test]
fn the_source_is_the_tutorials_in_either_engine_with_what_the_part_adds_marked() {
    let folder = Folder::with_card();
    let listing = |arguments: &str| {
        let start = "demo card.png --with source --window 1280x900 --screenshot out.png";
        folder.ledwall(&format!("{start} {arguments}")).succeeds();
        crop(&folder.picture("out.png"), 0, 490, Size::new(960, 410))
    };
    let dots = listing("-e billboard2 --engine fast");
    assert_same(&dots, &listing("-e billboard2 --engine reference"), 0.0, "the listing");
    assert!(count(&dots, MARK) > 40);
    assert_eq!(count(&listing("-e billboard1"), MARK), 0);
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn the_source_is_resized_and_jumps_to_an_error() {
    let (folder, file) = (Folder::with_card(), "shaders/levels.frag");
    let ending =
        |last| format!("void main() {{ gl_FragColor = vec4(1.0);{}{last}", "\n".repeat(200));
    folder.write(file, ending("}"));
    let mut demo = Demo::on_card(&folder, "-e levels --shader-dir shaders --with source");
    demo.drag((240, 304), (240, 400));
    demo.view = Size::new(VIEW.width, 400);
    demo.shows_where(card().size(), |_, _| Some(grey(1.0)));

    let red = || count(&crop(&demo.screen.screenshot(), 0, 400, Size::new(VIEW.width, 200)), ALARM);
    assert_eq!(red(), 0);
    folder.write(file, ending("oops }"));
    eventually("line 201 to come into view", || (red() > 3000).then_some(()));
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn the_pass_viewer_reads_out_the_pixel_under_the_pointer() {
    let (folder, size) = (Folder::new(), Size::new(40, 40));
    let color = |x, y| [6 * x as u8, 6 * y as u8, 77];
    let source = picture(size, |x, y| {
        let [r, g, b] = color(x, y).map(|level| f64::from(level) / 255.0);
        [r, g, b, 1.0]
    });
    source.save(folder.path("in.png")).unwrap();
    let demo = Demo::start(&folder, "in.png --zoom 1 -e levels --with passes");
    for (x, y) in [(0, 0), (31, 7), (39, 39)] {
        demo.point_at((220 + x, 280 + y));
        eventually("its swatch", || (count(&demo.view(), color(x, y)) > 200).then_some(()));
    }
}
