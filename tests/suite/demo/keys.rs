//! The keys and the mouse, in the flat view.

use ledwall::{Picture, Size};

use super::driver::*;
use crate::support::*;

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn n_turns_day_into_night_and_back() {
    let folder = Folder::with_card();
    let demo = Demo::on_card(&folder, "");
    for preset in ["night", "day"] {
        demo.press("n");
        demo.shows_card(&format!("--preset {preset}"));
    }
}

/// Waits for `left` up to a column of the screen, and `right` from there.
#[track_caller]
pub fn shows_split(demo: &Demo, left: &Picture, column: u32, right: &Picture) {
    let size = left.size();
    let start = (VIEW.width - size.width) / 2;
    demo.shows_where(size, |x, y| {
        let under_knob = y.abs_diff(size.height / 2) < 16;
        let clear = (start + x).abs_diff(column) > if under_knob { 16 } else { 2 };
        clear.then(|| at(if start + x < column { left } else { right }, x, y))
    });
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn the_split_shows_before_and_after_and_is_dragged() {
    let folder = Folder::with_card();
    let after = rendered(&folder, "card.png -e billboard2");
    let demo = Demo::on_card(&folder, "-e billboard2");
    demo.press("b");
    shows_split(&demo, &card(), 240, &after);
    demo.drag((240, 500), (190, 500));
    shows_split(&demo, &card(), 190, &after);
    demo.press("b");
    demo.shows(&after);
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn zooming_ends_at_one_led_and_dragging_pans() {
    let folder = Folder::new();
    // Three LEDs by three, of which the middle one is red.
    let is_middle = |i: u32| (8..16).contains(&i);
    let color = |x, y| if is_middle(x) && is_middle(y) { [1.0, 0.0, 0.0, 1.0] } else { grey(1.0) };
    picture(Size::new(24, 24), color).save(folder.path("leds.png")).unwrap();
    let demo = Demo::start(&folder, "leds.png -e billboard2:pixelRadius=0.4,tolerance=0");
    demo.point_at((240, 300));
    demo.screen.xdotool("click --repeat 20 --delay 5 4");

    let disc = std::f64::consts::PI * (0.4 * f64::from(VIEW.width)).powi(2);
    eventually("one LED to fill the view", || {
        ((count(&demo.view(), [255, 0, 0]) as f64 / disc - 1.0).abs() < 0.01).then_some(())
    });
    demo.drag((100, 300), (340, 300));
    eventually("half of it to leave", || {
        ((count(&demo.view(), [255, 0, 0]) as f64 / disc - 0.5).abs() < 0.01).then_some(())
    });
    demo.press("z");
    demo.shows(&rendered(
        &folder,
        "leds.png -e billboard2:pixelRadius=0.4,tolerance=0 --engine fast",
    ));
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn the_source_the_key_help_and_the_panel_come_and_go() {
    let folder = Folder::with_card();
    let mut demo = Demo::on_card(&folder, "-e billboard2");
    let expected = rendered(&folder, "card.png -e billboard2");

    demo.press("h");
    eventually("the help", || (middle(&demo.view(), expected.size()) != expected).then_some(()));
    demo.press("Escape");
    demo.shows(&expected);

    demo.press("g");
    demo.view = Size::new(VIEW.width, VIEW.height / 2);
    demo.shows(&expected);
    eventually("the coloured source", || {
        let listing = crop(&demo.screen.screenshot(), 0, demo.view.height, demo.view);
        let is_keyword = |&(x, y): &(u32, u32)| {
            let [r, g, b, _] = at(&listing, x, y);
            r > g + 0.2 && b > g + 0.1
        };
        (places(demo.view).filter(is_keyword).count() > 200).then_some(())
    });

    demo.press("g u");
    demo.view = WINDOW;
    demo.shows(&expected);
    let outside = WINDOW.width * WINDOW.height - expected.size().width * expected.size().height;
    assert!(bare_pixels(&demo.view()) >= outside as usize);
}
