//! The panel, worked with the mouse.

use super::driver::*;
use crate::support::*;

const MENUS: u32 = 118;
const FIRST_HEADING: u32 = 179;
const FIRST_PARAMETER: u32 = 203;

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_slider_sets_its_parameter_and_the_arrow_resets_it() {
    let folder = Folder::with_card();
    let demo = Demo::on_card(&folder, "-e billboard2");
    let radius = FIRST_PARAMETER + 2 * 25;
    demo.drag(place(172, radius), place(300, radius));
    demo.shows_card("-e billboard2:pixelRadius=1");
    demo.click(place(295, radius));
    demo.shows_card("-e billboard2");
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn the_top_slider_runs_from_day_to_night() {
    let folder = Folder::with_card();
    let demo = Demo::on_card(&folder, "--preset day");
    demo.drag(place(73, 94), place(310, 94));
    demo.shows_card("--preset night");
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn effects_are_toggled_reordered_removed_and_added() {
    let folder = Folder::with_card();
    let (wall, dim) = ("-e billboard2", "-e brightness-contrast:contrast=0.3");
    let demo = Demo::on_card(&folder, &format!("{wall} {dim}"));

    demo.click(place(24, FIRST_HEADING));
    demo.shows_card(dim);
    demo.click(place(24, FIRST_HEADING));
    demo.shows_card(&format!("{wall} {dim}"));
    demo.click(place(274, FIRST_HEADING));
    demo.shows_card(&format!("{dim} {wall}"));
    demo.click(place(295, FIRST_HEADING));
    demo.shows_card(wall);

    // The first entry of each menu. A wall takes the place of the wall.
    demo.choose(place(200, MENUS), place(190, MENUS + 25));
    demo.shows_card("-e billboard1");
    demo.choose(place(80, MENUS), place(40, MENUS + 25));
    demo.shows_card("--preset day");
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn night_spares_an_edit_and_each_step_is_undone_and_redone() {
    let folder = Folder::with_card();
    let demo = Demo::on_card(&folder, "--preset day");
    let boost = FIRST_PARAMETER + 5 * 25;
    demo.drag(place(172, boost), place(300, boost));
    let steps = ["-p day", "-p day --set luminanceBoost=0.5", "-p night --set luminanceBoost=0.5"];
    demo.shows_card(steps[1]);
    demo.press("n");
    demo.shows_card(steps[2]);
    for (keys, step) in [("ctrl+z", 1), ("ctrl+z", 0), ("ctrl+y", 1), ("ctrl+shift+z", 2)] {
        demo.press(keys);
        demo.shows_card(steps[step]);
    }
    // Z alone would zoom back to 1:1.
    demo.press("0 ctrl+z");
    demo.shows_card(&format!("{} --scale 1.375", steps[1]));
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn an_overridden_slider_does_nothing_and_an_added_effect_is_scrolled_to() {
    let folder = Folder::with_card();
    let dragged = |effect| {
        let demo = Demo::on_card(&folder, &format!("-e {effect}"));
        demo.drag(place(172, FIRST_PARAMETER), place(225, FIRST_PARAMETER));
        demo
    };
    assert_ne!(dragged("led").chain(), chain("led"), "the drag misses the slider");
    let demo = dragged("led:columns=40");
    assert_eq!(demo.chain(), chain("led:columns=40"));

    // Levels is the sixth entry. Its last slider then stands at the foot of the list.
    demo.choose(place(200, MENUS), place(190, MENUS + 25 + 5 * 24));
    demo.drag(place(225, 448), place(20, 448));
    assert_eq!(demo.chain(), chain("led:columns=40 levels:maxOutput=0.3"));
}
