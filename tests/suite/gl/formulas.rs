//! Every effect against its formula, over seeded random parameters and odd sizes.

use ledwall::{Chain, Engine, Size};

use crate::oracle::Expected;
use crate::support::*;

/// `scaled` also draws each case at a random other size.
fn matches_formula(names: &[&str], scaled: bool) {
    let mut headless = headless(Engine::Reference);
    let (cases, mut excused) = (16, 0.0);
    for seed in 0..cases {
        let mut random = Random::new(seed);
        let chain: Chain = names.iter().map(|name| random.effect(name)).collect();
        let source = random.odd_size();
        let picture = random.picture(source);
        let other = Size::new(random.int(20..=160), random.int(20..=160));
        let size = if scaled && seed % 2 == 1 { other } else { source };

        let expected = Expected::of(&chain, &picture, size);
        let actual = headless.render(&chain, &picture, size).unwrap();
        expected.assert_matches(&actual, &format!("seed {seed}, {chain:?}"));
        excused += expected.excused_share() / cases as f64;
    }
    // A band of ±1 level about each of up to 16 steps holds an eighth of all luminances.
    assert!(excused < 0.15, "{excused} of the pixels were excused");
}

#[test]
fn walls() {
    for name in WALLS {
        matches_formula(&[name], true);
    }
}

#[test]
fn colour_effects() {
    for name in COLORS {
        matches_formula(&[name], false);
    }
}

#[test]
fn bloom() {
    matches_formula(&["bloom"], false);
}

#[test]
fn effects_apply_in_the_order_given() {
    matches_formula(&["brightness-contrast", "billboard2", "bloom"], true);
    matches_formula(&["bloom", "curves", "billboard1"], true);
    matches_formula(&["bloom", "bloom", "brightness-contrast"], false);
}

#[test]
fn an_empty_chain_enlarges_bilinearly_and_reduces_by_area() {
    matches_formula(&[], true);
}

#[test]
fn nothing_is_rounded_to_8_bits_between_passes() {
    let ramp = picture(Size::new(256, 1), |x, _| grey(f64::from(x) / 255.0));
    let squeezed_and_stretched = render("levels:maxOutput=0.05 levels:maxInput=0.05", &ramp);
    assert_same(&squeezed_and_stretched, &ramp, 0.0, "13 levels would be left of 256");
}

#[test]
fn each_effect_is_clamped_before_the_next() {
    let result = render(
        "brightness-contrast:brightness=0.8 brightness-contrast:brightness=-0.6",
        &picture(Size::new(1, 1), |_, _| grey(0.6)),
    );
    assert_color(at(&result, 0, 0), grey(0.4), 1.0);
}

#[test]
fn a_scaled_wall_has_the_same_leds() {
    let source = Random::new(1).picture(Size::new(128, 32));
    let (chain, size) = (chain("billboard2:pixelSize=1"), Size::new(1280, 320));
    let wall = headless(Engine::Reference).render(&chain, &source, size).unwrap();
    Expected::of(&chain, &source, size).assert_matches(&wall, "128x32 at scale 10");
}

#[test]
fn the_ends_of_every_range_give_the_formulas_picture() {
    let picture =
        deep_picture(Size::new(9, 5), |x, y| [f64::from(x) / 8.0, f64::from(y % 2), 0.0, 1.0]);
    let mut headless = headless(Engine::Reference);
    for effects in [
        "billboard2:pixelSize=4096,pixelRadius=1,tolerance=1",
        "billboard2:pixelSize=2,pixelRadius=0,tolerance=0",
        "billboard2:pixelSize=2,tolerance=1e-40",
        "billboard3:pixelSize=2,luminanceSteps=1,luminanceBoost=-1",
        "billboard4:pixelSize=2,colorBoost=1,burntOutPercent=1",
        "levels:gamma=0.01",
        "levels:gamma=10",
        "levels:minInput=0.4,maxInput=0.40001",
        "brightness-contrast:contrast=0,brightness=-1",
        "bloom:threshold=1,intensity=16",
        "bloom:threshold=0,sigma=0",
        "bloom:sigma=1e-30",
        "bloom:sigma=256,passes=2",
    ] {
        let actual = headless.render(&chain(effects), &picture, picture.size()).unwrap();
        Expected::of(&chain(effects), &picture, picture.size()).assert_matches(&actual, effects);
    }
}
