//! Pictures with transparency.

use ledwall::{Engine, Picture, Size};

use crate::oracle::Expected;
use crate::support::*;

/// An orange disc with a soft rim, on a transparent ground of the colour `hidden`.
fn disc(hidden: [f64; 3]) -> Picture {
    picture(Size::new(45, 33), |x, y| {
        let alpha =
            ((10.0 - (f64::from(x) - 20.0).hypot(f64::from(y) - 15.0)) / 3.0).clamp(0.0, 1.0);
        let [r, g, b] = if alpha > 0.002 { [1.0, 0.8, 0.3] } else { hidden };
        [r, g, b, alpha]
    })
}

const CHAINS: [&str; 5] =
    ["", "billboard2:pixelSize=5", "brightness-contrast:contrast=0.7", "bloom", "bloom billboard1"];

#[test]
fn transparency_follows_the_formulas() {
    let (mut headless, source) = (headless(Engine::Reference), disc([0.0, 1.0, 1.0]));
    for effects in CHAINS {
        for size in [source.size(), Size::new(90, 66)] {
            let actual = headless.render(&chain(effects), &source, size).unwrap();
            Expected::of(&chain(effects), &source, size).assert_matches(&actual, effects);
        }
    }
}

#[test]
fn colour_hidden_under_alpha_0_changes_nothing_visible() {
    let mut headless = headless(Engine::Reference);
    for effects in CHAINS {
        let mut render =
            |hidden| headless.render(&chain(effects), &disc(hidden), Size::new(101, 70)).unwrap();
        let (plain, loud) = (render([0.0; 3]), render([1.0; 3]));
        assert_pixels(&loud, 0.0, effects, |x, y| {
            (at(&plain, x, y)[3] + at(&loud, x, y)[3] > 0.0).then(|| at(&plain, x, y))
        });
    }
}

#[test]
fn glow_spreads_onto_transparency_without_a_dark_halo() {
    let dot = picture(Size::new(31, 31), |x, y| {
        if x.abs_diff(15) < 4 && y.abs_diff(15) < 4 { grey(1.0) } else { [0.0; 4] }
    });
    let [r, g, b, alpha] = at(&render("bloom", &dot), 21, 15);
    assert!((0.1..0.5).contains(&alpha), "alpha is {alpha}");
    assert_color([r, g, b, 1.0], grey(1.0), 1.0);
}
