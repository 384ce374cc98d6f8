//! The tutorials' worked numbers, and each place where we mend them.

use ledwall::effect::{Curves, Levels, Ramp};
use ledwall::{Chain, Engine, Picture, Size};

use crate::support::*;

fn one_pixel(effects: &str, [r, g, b]: [f64; 3]) -> [f64; 4] {
    at(&render(effects, &deep_picture(Size::new(1, 1), |_, _| [r, g, b, 1.0])), 0, 0)
}

/// Nine pixels a side, so that one pixel is at the very centre of a 9-pixel LED.
fn one_led(color: [f64; 4]) -> Picture {
    picture(Size::new(9, 9), |_, _| color)
}

#[test]
fn the_blogs_levels_input_range() {
    let input_range = |color| one_pixel("levels:minInput=0.2,maxInput=0.9", color);
    assert_color(input_range([0.1; 3]), grey(0.0), 0.2);
    assert_color(input_range([1.0, 0.9, 0.9]), grey(1.0), 0.2);
    assert_color(input_range([0.3; 3]), grey(0.1428), 0.2);
    assert_color(input_range([0.8, 0.3, 0.5]), [0.8571, 0.1428, 0.4285, 1.0], 0.2);
}

#[test]
fn the_blogs_levels_output_range_gives_0_29996_not_0_89988() {
    assert_color(one_pixel("levels:minOutput=0.2,maxOutput=0.9", [0.1428; 3]), grey(0.29996), 0.2);
}

#[test]
fn offset_is_a_two_vector_so_cells_differ_along_both_axes() {
    let cells = picture(Size::new(18, 18), |x, y| [f64::from(x / 9), f64::from(y / 9), 0.0, 1.0]);
    assert_same(&render("billboard1:pixelSize=9", &cells), &cells, 0.0, "four cells");
}

#[test]
fn a_black_led_stays_black_and_its_gaps_stay_grey() {
    for effects in [
        "billboard3:pixelSize=9",
        "billboard3:pixelSize=9,luminanceBoost=0.5",
        "billboard4:pixelSize=9,burntOutPercent=0,colorBoost=0.3",
    ] {
        let wall = render(effects, &one_led(grey(0.0)));
        assert_color(at(&wall, 4, 4), grey(0.0), 0.0);
        assert_color(at(&wall, 0, 0), grey(0.1), 1.0);
    }
}

#[test]
fn tolerance_0_is_a_hard_edge_with_the_picture_inside_the_dot() {
    for name in &WALLS[1..] {
        let wall =
            render(&format!("{name}:pixelSize=9,pixelRadius=0.4,tolerance=0"), &one_led(grey(1.0)));
        assert_pixels(&wall, 1.0, name, |x, y| {
            let distance = (f64::from(x) - 4.0).hypot(f64::from(y) - 4.0) / 9.0;
            Some(grey(if distance < 0.4 { 1.0 } else { 0.1 }))
        });
    }
}

#[test]
fn colour_effects_keep_the_sources_alpha() {
    let source = picture(Size::new(256, 1), |x, _| [0.2, 0.4, 0.6, f64::from(x) / 255.0]);
    for name in COLORS {
        assert_same(&render(name, &source), &source, 0.0, name);
    }
}

#[test]
fn levels_with_an_empty_input_range_is_refused() {
    let chain = Chain::new().then(Levels::default().min_input(0.5).max_input(0.5));
    let error = headless(Engine::Reference).render(&chain, &card(), card().size()).unwrap_err();
    assert_eq!(error.to_string(), "levels: minInput (0.5) must be below maxInput (0.5)");
}

#[test]
fn short_ramps_are_linear_between_their_pixels_and_do_not_wrap() {
    let inputs = picture(Size::new(256, 1), |x, _| grey(f64::from(x) / 255.0));
    let through = |values: &[f32]| {
        let ramp = Ramp::new(values.iter().map(|&value| [value; 3])).unwrap();
        let chain = Chain::new().then(Curves::default().ramp(ramp));
        headless(Engine::Reference).render(&chain, &inputs, inputs.size()).unwrap()
    };
    assert_pixels(&through(&[1.0, 0.0]), 0.0, "two pixels", |x, _| {
        Some(grey(1.0 - f64::from(x) / 255.0))
    });
    assert_pixels(&through(&[0.0, 1.0, 0.0, 1.0]), 1.0, "four pixels", |x, _| {
        Some(grey(1.0 - ((f64::from(x) / 85.0) % 2.0 - 1.0).abs()))
    });
}

#[test]
fn burnt_out_percent_is_a_threshold_on_the_mean_of_three_channels() {
    let white = picture(Size::new(256, 256), |_, _| grey(1.0));
    for threshold in [0.0f64, 0.1, 0.2] {
        let wall = render(&format!("billboard4:pixelSize=1,burntOutPercent={threshold}"), &white);
        let dead = places(wall.size()).filter(|&(x, y)| at(&wall, x, y)[0] < 0.5).count() as f64;
        // Of all triples of bytes, C(s + 3, 3) have a sum of at most s. Black is left out.
        let s = (threshold * 765.0).floor();
        let expected = ((s + 1.0) * (s + 2.0) * (s + 3.0) / 6.0 - 1.0) / 256.0;
        assert!(
            (dead - expected).abs() <= 4.0 * expected.sqrt(),
            "{dead} dead at {threshold}, expected {expected}"
        );
    }
}

#[test]
fn channels_that_tie_for_the_maximum_all_gain() {
    let effects = "billboard4:pixelSize=9,luminanceSteps=2,colorBoost=0.1,burntOutPercent=0";
    let wall = render(effects, &one_led([0.4, 0.4, 0.2, 1.0]));
    assert_color(at(&wall, 4, 4), [0.6 + 0.1, 0.6 + 0.1, 0.3 - 0.2, 1.0], 1.0);
}
