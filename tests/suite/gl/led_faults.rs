//! The faulty LEDs of `led`.

use std::collections::BTreeSet;

use ledwall::{Engine, Picture};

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
