//! The faulty LEDs of `led`.

use std::collections::BTreeSet;

use ledwall::{Engine, Picture, Size};

use super::led::{BARE, MID_GREY, each_engine, flat};
use crate::support::*;

/// The LEDs of a 200x200 mid-grey wall that show this colour.
fn leds_showing(wall: &Picture, color: [f64; 3]) -> BTreeSet<(u32, u32)> {
    places(wall.size())
        .filter(|&(x, y)| levels_apart(at(wall, x, y), [color[0], color[1], color[2], 1.0]) < 2.0)
        .collect()
}

#[test]
fn fault_shares_are_true_shares() {
    let effects = format!("led:pixelSize=1,dead=0.05,stuck=0.05,channelOut=0.05,seed=7,{BARE}");
    each_engine(&effects, &flat(200, 200, grey(MID_GREY)), 1, |wall, what| {
        let m = MID_GREY;
        let third = 0.05 / 3.0;
        for (color, share) in [
            ([0.0; 3], 0.05),
            ([1.0; 3], 0.05),
            ([0.0, m, m], third),
            ([m, 0.0, m], third),
            ([m, m, 0.0], third),
        ] {
            let (count, expected) = (leds_showing(wall, color).len() as f64, 40_000.0 * share);
            println!("{what}: {count} of {color:?}");
            let standard_error = (expected * (1.0f64 - share)).sqrt();
            assert!(
                (count - expected).abs() < 3.0 * standard_error,
                "{what}: {count} of {color:?}, not {expected}"
            );
        }
    });
}

#[test]
fn faults_are_fixed_by_the_seed_and_fall_independently() {
    let dead = |engine, seed: u32| {
        let effects = format!("led:pixelSize=1,dead=0.05,seed={seed},{BARE}");
        let source = flat(200, 200, grey(MID_GREY));
        leds_showing(
            &headless(engine).render(&chain(&effects), &source, source.size()).unwrap(),
            [0.0; 3],
        )
    };
    let first = dead(Engine::Reference, 1);
    assert_eq!(first, dead(Engine::Fast, 1));

    // Two independent 5% of 40,000 have 100 in common, give or take 10.
    let moved =
        |by: (u32, u32)| first.iter().map(|(x, y)| ((x + by.0) % 200, (y + by.1) % 200)).collect();
    for other in [
        dead(Engine::Fast, 2),
        dead(Engine::Fast, 999_999),
        moved((1, 0)),
        moved((0, 1)),
        moved((1, 1)),
    ] {
        let common = first.intersection(&other).count();
        assert!((60..=140).contains(&common), "{common} in common");
    }
}

/// As in the `worn` preset. With few bits between passes, `levels` can move an LED over a boundary.
#[test]
fn a_stepped_led_is_on_its_step_or_beside_a_boundary_and_on_the_next() {
    let mut random = Random::new(9);
    let source = picture(Size::new(64, 64), |_, _| {
        let [r, g, b] = [(); 3].map(|()| random.float(0.3..=0.8).into());
        [r, g, b, 1.0]
    });
    let effects = format!("levels:minOutput=0.02 led:pixelSize=1,luminanceSteps=14,{BARE}");
    each_engine(&effects, &source, 1, |wall, what| {
        for (x, y) in places(source.size()) {
            let color = at(&source, x, y).map(|c| 0.02 + 0.98 * c);
            let mean = color[..3].iter().sum::<f64>() / 3.0;
            let is_stepped_from = |luminance: f64| {
                let [r, g, b, _] = color.map(|c| c / mean * (14.0 * luminance).ceil() / 14.0);
                levels_apart(at(wall, x, y), [r, g, b, 1.0]) <= 2.0
            };
            let within_a_level = [mean - 1.0 / 255.0, mean + 1.0 / 255.0];
            assert!(within_a_level.into_iter().any(is_stepped_from), "{what}: LED {x},{y}");
        }
    });
}
