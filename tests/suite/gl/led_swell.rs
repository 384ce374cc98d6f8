//! How bright `led` is, and the halos that make it so.

use ledwall::{Chain, Engine, Picture, Size};

use super::led::{each_engine, flat};
use super::led_close::mean_lights;
use crate::support::*;

const ORANGE: [f64; 4] = [1.0, 0.5, 0.0, 1.0];

fn level(level: u8) -> [f64; 4] {
    grey(f64::from(level) / 255.0)
}

fn to_level(light: f64) -> f64 {
    255.0 * stored(light)
}

/// In degrees, between red and yellow.
fn hue([r, g, b]: [f64; 3]) -> f64 {
    60.0 * (g - b) / (r - b)
}

/// What is promised at `led`'s defaults. `mean` gives the light that a flat colour comes out with.
#[track_caller]
pub fn assert_keeps_the_pictures_light(what: &str, mut mean: impl FnMut([f64; 4]) -> [f64; 3]) {
    for color in [28, 64, 128, 170, 195].map(level) {
        let kept = mean(color).map(|it| it / light(color[0]));
        assert!(kept.iter().all(|it| (it - 1.0).abs() < 0.05), "{what}: {kept:.3?} of {color:?}");
    }
    let [bright, white] = [226, 255].map(|it| mean(level(it))[1]);
    assert!(white >= 0.75, "{what}: white keeps {white:.3}");
    assert!(to_level(white) >= to_level(bright) + 8.0, "{what}: {white:.3} and {bright:.3}");
    // The gaps add a little grey, which no LED can take away.
    let [r, g, _] = mean(ORANGE);
    assert!((g / r / light(0.5) - 1.0).abs() < 0.05, "{what}: orange is {r:.3}, {g:.3}");
}

#[track_caller]
pub fn assert_shows_dots(white_wall: &Picture, what: &str) {
    let luminance = |(x, y)| {
        let [r, g, b, _] = at(white_wall, x, y).map(light);
        0.2126 * r + 0.7152 * g + 0.0722 * b
    };
    let lights = || places(white_wall.size()).map(luminance);
    let (least, most) = (lights().fold(1.0, f64::min), lights().fold(0.0, f64::max));
    assert!(least <= 0.5 * most, "{what}: from {least:.3} to {most:.3}");
}

/// Every shape, and an icon.
pub fn shapes() -> Vec<String> {
    let star = in_repository("tests/inputs/star-black.png");
    let shapes = ["round", "square", "rounded", "rgb", "smd"].map(|it| format!("shape={it}"));
    shapes.into_iter().chain([format!("mask={}", star.display())]).collect()
}

#[test]
fn every_shape_keeps_the_pictures_light_near_and_far_and_white_shows_dots() {
    for engine in ENGINES {
        let mut headless = headless(engine);
        for shape in sweep(shapes()) {
            let wall = chain(&format!("led:pixelSize=1,{shape}"));
            // 10 LEDs a side: from 8 pixels each, through fractions, to half a pixel.
            for side in [80, 73, 27, 13, 5] {
                let (what, size) =
                    (format!("{engine:?}, {shape} at {side}"), Size::new(side, side));
                let mut render =
                    |color| headless.render(&wall, &flat(10, 10, color), size).unwrap();
                assert_keeps_the_pictures_light(&what, |color| mean_lights(&render(color)));
                if side > 70 {
                    assert_shows_dots(&render(grey(1.0)), &what);
                }
            }
        }
    }
}

#[test]
fn swell_raises_white_steadily_from_half_to_three_quarters() {
    let mut headless = headless(Engine::Fast);
    for swell in [0.0, 0.25, 0.5, 1.0] {
        let (wall, white) = (chain(&format!("led:swell={swell}")), flat(32, 32, grey(1.0)));
        let mean = mean_lights(&headless.render(&wall, &white, white.size()).unwrap())[1];
        assert!((mean - (0.505 + 0.27 * swell)).abs() < 0.01, "{mean:.3} at {swell}");
    }
}

#[test]
fn a_white_led_is_a_full_point_in_a_round_halo_that_fades_past_its_cell() {
    let one = picture(Size::new(3, 3), |x, y| grey(f64::from((x, y) == (1, 1))));
    each_engine("led:pixelSize=1,gapColor=000000", &one, 101, |wall, what| {
        let light_at = |x: u32, y: u32| light(at(wall, 151 + x, 151 + y)[1]);
        assert_eq!((light_at(0, 0), light_at(90, 0), light_at(55, 55)), (1.0, 0.0, 0.0), "{what}");
        // A tile would end in a step at the cell's border, and be as bright in its corner.
        let along: Vec<_> = (0..90).map(|x| light_at(x, 0)).collect();
        assert!(along.windows(2).all(|it| (0.0..0.06).contains(&(it[0] - it[1]))), "{along:.2?}");
        assert!(light_at(60, 0) > 0.1, "{what}: {along:.2?}");
        for (x, y, radius) in [(18, 24, 30), (30, 40, 50), (39, 50, 63)] {
            let [aslant, across] = [light_at(x, y), light_at(radius, 0)];
            assert!((aslant - across).abs() < 0.12, "{what}: {aslant:.2}, {across:.2} at {radius}");
        }
    });
}

#[test]
fn fine_text_keeps_its_light_at_any_distance() {
    let text = picture(Size::new(40, 24), |x, y| grey(f64::from((x * x + 3 * y) % 7 < 2)));
    let lit = places(text.size()).map(|(x, y)| at(&text, x, y)[0]).sum::<f64>() / (40.0 * 24.0);
    for engine in ENGINES {
        let (mut headless, wall) = (headless(engine), chain("led:pixelSize=1,gapColor=000000"));
        for eighths in [96, 64, 35, 24, 21, 16, 11, 8, 3] {
            let size = Size::new(5 * eighths, 3 * eighths);
            let white = mean_lights(&headless.render(&wall, &text, size).unwrap())[1] / lit;
            assert!((white / 0.77 - 1.0).abs() < 0.03, "{engine:?}: {white:.3} at {size}");
        }
    }
}

#[test]
fn a_stuck_led_is_as_bright_as_a_white_one() {
    let [stuck, white] = [("led:stuck=1", 0.0), ("led", 1.0)]
        .map(|(wall, value)| render(wall, &flat(16, 16, grey(value))));
    assert_same(&stuck, &white, 1.0, "stuck");
}

#[test]
fn the_presets_are_bright_and_leave_middle_tones_alone() {
    let (mut headless, size) = (headless(Engine::Fast), Size::new(1280, 160));
    for (name, least_white) in [("stadium", 228.0), ("close-up", 205.0), ("worn", 205.0)] {
        let preset = Chain::preset(name).unwrap();
        let mut mean = |it| {
            let wall = headless.render(&preset, &flat(160, 20, level(it)), size).unwrap();
            to_level(mean_lights(&wall)[0])
        };
        let [dark, middle, light, bright, white] = [64, 128, 176, 226, 255].map(&mut mean);
        assert!(white >= least_white && white > bright + 4.0, "{name}: {bright:.0}, {white:.0}");
        for (found, wanted) in [(dark, 64.0), (middle, 128.0), (light, 176.0)] {
            assert!((found - wanted).abs() < 12.0, "{name}: {found:.0} for {wanted}");
        }
    }
}

/// Bloom's threshold takes the same from each channel, which leaves only the red of an orange.
#[test]
fn in_the_presets_orange_glows_orange() {
    let (mut headless, size) = (headless(Engine::Fast), Size::new(1280, 160));
    let half = picture(size, |x, _| if x < 640 { ORANGE } else { grey(0.0) });
    for name in ["stadium", "close-up", "worn", "transit", "pinball"] {
        let wall = headless.render(&Chain::preset(name).unwrap(), &half, size).unwrap();
        let mean = |from: u32, width: u32| {
            let part = picture(Size::new(width, 160), |x, y| at(&wall, from + x, y));
            mean_lights(&part)
        };
        let (lit, beside, dark) = (mean(320, 160), mean(640, 8), mean(960, 160));
        let glow = [0, 1, 2].map(|c| beside[c] - dark[c]);
        // As bright as the LEDs, since a stored value's hue shifts as it dims.
        let glow = glow.map(|it| stored(it.max(0.0) * lit[0] / glow[0]));
        let [wanted, found] = [hue(lit.map(stored)), hue(glow)];
        assert!((found - wanted).abs() < 5.0, "{name}: {found:.0} degrees, not {wanted:.0}");
    }
}
