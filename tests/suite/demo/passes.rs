//! The pass viewer.

use ledwall::{Picture, Size};

use super::driver::*;
use crate::support::*;

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn the_pass_viewer_shows_each_step_of_bloom() {
    let folder = Folder::new();
    let (size, sigma) = (Size::new(40, 40), 2f64);
    let spot = picture(size, |x, y| grey(if (x, y) == (20, 20) { 1.0 } else { 0.2 }));
    spot.save(folder.path("spot.png")).unwrap();
    let demo = Demo::start(&folder, "spot.png --zoom 1 --engine reference -e bloom:sigma=2");

    let bell = |d: u32| if d > 6 { 0.0 } else { (-0.5 * (f64::from(d) / sigma).powi(2)).exp() };
    let total: f64 = (0..=12u32).map(|i| bell(i.abs_diff(6))).sum();
    let blurred = |i: u32| bell(i.abs_diff(20)) / total;
    let sharp = |i: u32| f64::from(i == 20);
    let passes: [&dyn Fn(u32, u32) -> f64; 4] = [
        &|x, y| sharp(x) * sharp(y),
        &|x, y| blurred(x) * sharp(y),
        &|x, y| blurred(x) * blurred(y),
        &|x, y| (at(&spot, x, y)[0] + blurred(x) * blurred(y)).min(1.0),
    ];
    // The first pass only draws the picture into the scene's FBO.
    demo.press("p");
    demo.shows(&spot);
    for expected in passes {
        demo.press("p");
        eventually("the next pass", || {
            let shown = middle(&demo.view(), size);
            let near = |(x, y)| levels_apart(at(&shown, x, y), grey(expected(x, y))) <= 1.0;
            places(size).all(near).then_some(())
        });
    }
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

fn saved(demo: &Demo, folder: &Folder, keys: &str) -> Picture {
    demo.press(&format!("{keys} s"));
    let path = folder.path("ledwall.png");
    let picture = eventually("a saved picture", || Picture::open(&path).ok());
    std::fs::remove_file(path).unwrap();
    picture
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn s_saves_the_pass_in_view_and_lesson_9_has_five_at_any_zoom() {
    let (folder, card) = (Folder::with_card(), card());
    let demo = Demo::start(&folder, "card.png");
    let highlights = saved(&demo, &folder, "9 plus plus p p");
    assert_eq!(highlights.size(), card.size());
    assert_pixels(&highlights, 1.0, "highlights", |x, y| {
        let [r, g, b, _] = at(&card, x, y).map(|c| (c - 0.6).max(0.0) / 0.4);
        Some([r, g, b, 1.0])
    });
    let result = rendered(&folder, "card.png -e bloom:sigma=8");
    assert_same(&saved(&demo, &folder, "p p p"), &result, 0.0, "the result");
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn in_the_scene_a_pass_is_shown_read_and_saved_as_its_own_fbo() {
    let (folder, size) = (Folder::new(), Size::new(480, 240));
    let source = Random::new(1).picture(size);
    source.save(folder.path("in.png")).unwrap();
    let demo = Demo::start(&folder, "in.png --view scene -e billboard2 -e bloom --pass 1");
    demo.shows(&source);
    demo.point_at((33, 180 + 7));
    let [r, g, b, _] = at(&source, 33, 7).map(|c| (c * 255.0).round() as u8);
    eventually("its swatch", || (count(&demo.view(), [r, g, b]) > 200).then_some(()));
    assert_same(&saved(&demo, &folder, ""), &source, 0.0, "the first pass");
    assert_eq!(saved(&demo, &folder, "p").size(), VIEW);
}
