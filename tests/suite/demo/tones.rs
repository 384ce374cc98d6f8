//! The editors of levels and curves.

use ledwall::{Effect, Size};

use super::driver::*;
use crate::support::*;

/// Of a graph, in the panel.
const LEFT: u32 = 23;
const WIDTH: u32 = 274;

fn column(input: f64) -> u32 {
    LEFT + (f64::from(WIDTH) * input).round() as u32
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn the_handles_of_levels_set_its_five_parameters() {
    let folder = Folder::with_card();
    let demo = Demo::on_card(&folder, "-e levels");
    // The grey handle goes to a quarter of the way from black to white, which is gamma 2.
    for (row, from, to) in
        [(272, 0.0, 0.2), (272, 1.0, 0.8), (272, 0.5, 0.35), (302, 0.0, 0.1), (302, 1.0, 0.7)]
    {
        demo.drag(place(column(from), row), place(column(to), row));
    }
    let [Effect::Levels(it)] = &demo.chain().effects[..] else { panic!() };
    let found = [it.min_input, it.max_input, it.gamma / 4.0, it.min_output, it.max_output];
    let is_near = |(a, b): (f32, f32)| (a - b).abs() < 0.01;
    assert!(found.into_iter().zip([0.2, 0.8, 0.5, 0.1, 0.7]).all(is_near), "{it:?}");
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn points_of_curves_are_added_dragged_and_removed() {
    let folder = Folder::with_card();
    let demo = Demo::on_card(&folder, "-e curves");
    let point = |x, y: f64| place(column(x), 343 - (120.0 * y) as u32);
    demo.drag(point(0.5, 0.5), point(0.5, 0.75));
    demo.shows_card("-e curves:ramp=0/0,0.5/0.75,1/1");

    demo.click(place(270, 203));
    demo.drag(point(1.0, 1.0), point(1.0, 0.5));
    assert_eq!(demo.chain(), chain("curves:ramp=0/0,0.5/0.75,1/1,blue:0/0,1/0.5"));

    demo.click(place(50, 203));
    demo.point_at(point(0.5, 0.75));
    demo.screen.xdotool("click 3");
    demo.shows_card("-e curves:ramp=blue:0/0,1/0.5");
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn levels_whose_ends_would_cross_are_refused() {
    let folder = Folder::with_card();
    let demo = Demo::on_card(&folder, "-e levels:maxInput=0.5");
    demo.drag(place(225, 323), place(228, 323));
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

    // The graph is under the card of brightness-contrast.
    let (left, row) = place(LEFT, 400);
    for (channel, value) in [0.4, 0.6, 0.8].into_iter().enumerate() {
        let lead = |&x: &u32| {
            let color = at(&shot, left + x, row);
            color[channel] - color[(channel + 1) % 3].max(color[(channel + 2) % 3]) > 0.3
        };
        let columns: Vec<_> = (0..WIDTH).filter(lead).collect();
        let is_near = |&x: &u32| (f64::from(x) / f64::from(WIDTH) - value).abs() < 0.02;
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
        let (x, y) = place(column(share), 358);
        assert_color(at(&folder.picture("out.png"), x, y), [1.0 - share, 0.0, share, 1.0], 4.0);
    }
}
