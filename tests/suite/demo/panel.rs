//! The panel, worked with the mouse.

use ledwall::Size;

use super::driver::*;
use crate::support::*;

/// A place in the panel.
fn place(x: u32, y: u32) -> (u32, u32) {
    (VIEW.width + x, y)
}

const FIRST_HEADING: u32 = 139;
const FIRST_PARAMETER: u32 = 163;

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_slider_sets_its_parameter_and_the_arrow_resets_it() {
    let folder = Folder::with_card();
    let demo = Demo::on_card(&folder, "-e billboard2");
    let radius = FIRST_PARAMETER + 25;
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
    demo.drag(place(73, 69), place(310, 69));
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

    // The first entry of each menu.
    demo.choose(place(230, 106), place(210, 131));
    demo.shows_card(&format!("{wall} -e billboard1"));
    demo.choose(place(80, 106), place(40, 131));
    demo.shows_card("--preset day");
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn levels_whose_ends_would_cross_are_refused() {
    let folder = Folder::with_card();
    let demo = Demo::on_card(&folder, "-e levels:maxInput=0.5");
    demo.drag(place(225, FIRST_PARAMETER + 76), place(228, FIRST_PARAMETER + 76));
    demo.says("must be below maxInput");
    demo.shows_error(true);
    demo.shows_card("-e levels:maxInput=0.5");
}

#[test]
fn the_histogram_counts_what_reaches_levels() {
    let folder = Folder::new();
    plain(&folder, "in.png", Size::new(16, 16), [0.1, 0.3, 0.5]);
    let chain = "-e brightness-contrast:brightness=0.3 -e levels:maxOutput=0";
    folder
        .ledwall(&format!("demo in.png {chain} --window {WINDOW} --screenshot out.png"))
        .succeeds();
    let shot = folder.picture("out.png");

    // The graph runs from 19 to 301, under the card of two parameters.
    let (left, row) = place(19, 280);
    for (channel, value) in [0.4, 0.6, 0.8].into_iter().enumerate() {
        let lead = |&x: &u32| {
            let color = at(&shot, left + x, row);
            color[channel] - color[(channel + 1) % 3].max(color[(channel + 2) % 3]) > 0.3
        };
        let columns: Vec<_> = (0..282).filter(lead).collect();
        let is_near = |&x: &u32| (f64::from(x) / 282.0 - value).abs() < 0.02;
        assert!(!columns.is_empty() && columns.iter().all(is_near), "{channel}: {columns:?}");
    }
}

#[test]
fn the_ramp_of_curves_is_shown() {
    let folder = Folder::with_card();
    let ramp = picture(Size::new(2, 1), |x, _| [f64::from(1 - x), 0.0, f64::from(x), 1.0]);
    ramp.save(folder.path("ramp.png")).unwrap();
    folder
        .ledwall(&format!("demo card.png ramp.png --window {WINDOW} --screenshot out.png"))
        .succeeds();
    for share in [0.1, 0.5, 0.9] {
        let (x, y) = place(19 + (282.0 * share) as u32, 236);
        assert_color(at(&folder.picture("out.png"), x, y), [1.0 - share, 0.0, share, 1.0], 4.0);
    }
}
