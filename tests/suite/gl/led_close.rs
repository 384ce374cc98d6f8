//! What `led` shows close up, and that all of it keeps its light with distance.

use ledwall::{Picture, Size};

use super::led::{BARE, each_engine, flat};
use crate::support::*;

pub fn mean_lights(wall: &Picture) -> [f64; 3] {
    let count = places(wall.size()).count() as f64;
    [0, 1, 2]
        .map(|c| places(wall.size()).map(|(x, y)| light(at(wall, x, y)[c])).sum::<f64>() / count)
}

#[test]
fn an_smd_has_a_red_a_green_and_a_blue_die_in_a_dark_package() {
    let effects =
        "led:pixelSize=1,shape=smd,pixelRadius=0.4,swell=0,gapColor=404040,unlitColor=101010";
    each_engine(effects, &flat(1, 1, grey(1.0)), 100, |wall, what| {
        // The dies are 0.44 radii apart, and the package is 2.1 radii wide.
        for (die, y) in [32, 50, 67].into_iter().enumerate() {
            let color = at(wall, 50, y);
            assert!(
                (0..3).all(|c| if c == die { color[c] > 0.95 } else { color[c] < 0.4 }),
                "{what}: {color:?}"
            );
        }
        assert_color(at(wall, 9, 9), grey(16.0 / 255.0), 1.0);
        assert_color(at(wall, 6, 6), grey(64.0 / 255.0), 1.0);
    });
}

#[test]
fn a_core_is_round_whiter_than_its_led_and_brighter_than_its_lens() {
    each_engine(
        "led:pixelSize=1,core=1,swell=0",
        &flat(1, 1, [1.0, 0.0, 0.0, 1.0]),
        101,
        |wall, what| {
            assert_color(at(wall, 50, 50), [1.0, stored(0.8), stored(0.8), 1.0], 2.0);
            let lens = at(wall, 50, 22);
            assert!(lens[0] > 0.55 && lens[0] < 0.75 && lens[1] < 0.05, "{what}: {lens:?}");
            assert_color(at(wall, 56, 58), at(wall, 60, 50), 3.0);
        },
    );
}

#[test]
fn a_swollen_leds_core_is_as_hot() {
    each_engine("led:pixelSize=1,core=1", &flat(1, 1, [1.0, 0.0, 0.0, 1.0]), 101, |wall, _| {
        assert_color(at(wall, 50, 50), [1.0, stored(0.8), stored(0.8), 1.0], 2.0);
    });
}

#[test]
fn a_seam_is_a_groove_between_dimmer_leds() {
    let effects = "led:pixelSize=1,shape=square,pixelRadius=0.3,tolerance=0,swell=0,gapColor=808080,moduleSize=4,seam=0.5";
    each_engine(effects, &flat(8, 8, grey(1.0)), 20, |wall, _| {
        let gap = light(128.0 / 255.0);
        for (x, expected) in
            [(50, 1.0), (60, gap), (70, 0.85), (79, 0.5 * gap), (80, 0.5 * gap), (90, 0.85)]
        {
            assert_color(at(wall, x, 30), grey(stored(expected)), 2.0);
        }
    });
}

#[test]
fn each_module_is_even_and_loses_up_to_its_variation() {
    let effects = format!("led:pixelSize=1,{BARE},moduleSize=3,moduleVariation=0.4");
    each_engine(&effects, &flat(60, 60, grey(1.0)), 1, |wall, what| {
        assert_pixels(wall, 1.0, what, |x, y| Some(at(wall, x / 3 * 3, y / 3 * 3)));
        let lights: Vec<_> = places(wall.size()).map(|(x, y)| light(at(wall, x, y)[0])).collect();
        assert!(lights.iter().all(|&light| light > 0.59), "{what}");
        assert!(
            lights.iter().any(|&light| light < 0.68) && lights.iter().any(|&light| light > 0.92),
            "{what}"
        );
        assert!(mean_lights(wall).iter().all(|mean| (mean - 0.8).abs() < 0.02), "{what}");
    });
}

#[test]
fn emission_multiplies_the_leds_light_and_not_the_gaps() {
    let effects = "led:pixelSize=1,tolerance=0,compensation=0,emission=3";
    each_engine(effects, &flat(1, 1, [0.2, 0.5, 0.9, 1.0]), 20, |wall, _| {
        assert_color(
            at(wall, 10, 10),
            [stored(3.0 * light(0.2)), stored(3.0 * light(0.5)), 1.0, 1.0],
            2.0,
        );
        assert_color(at(wall, 0, 0), grey(26.0 / 255.0), 1.0);
    });
}

#[test]
fn all_of_it_fades_to_its_true_mean() {
    let source = flat(8, 8, [0.9, 0.55, 0.3, 1.0]);
    for engine in ENGINES {
        let mut headless = headless(engine);
        for settings in [
            "core=1",
            "core=0.7,shape=rgb,glow=0.5",
            "shape=smd,gapColor=404040",
            "shape=smd,core=0.6,glow=0.3",
            "shape=smd,moduleSize=4,seam=1,moduleVariation=0.3",
        ] {
            let wall = chain(&format!("led:pixelSize=1,{settings}"));
            let mut mean = |side| {
                mean_lights(&headless.render(&wall, &source, Size::new(side, side)).unwrap())
            };
            let truth = mean(320);
            for side in [61, 27, 17, 11, 8, 5, 2] {
                let ratios: Vec<_> =
                    mean(side).iter().zip(truth).map(|(mean, truth)| mean / truth).collect();
                let is_true = ratios.iter().all(|ratio| (ratio - 1.0).abs() < 0.03);
                assert!(is_true, "{engine:?}, {settings} at {side} pixels: {ratios:.3?}");
            }
        }
    }
}
