//! What the tutorials' published listings render, from tests/reference/.

use std::collections::BTreeMap;

use ledwall::{Chain, Effect, Engine, Headless, Picture, Size};

use crate::oracle::Expected;
use crate::support::*;

/// Whether the mix of two 8-bit texels is rounded to 8 bits, as on the driver that made the pictures.
fn filters_in_eight_bits(headless: &mut Headless) -> bool {
    let pair = picture(Size::new(2, 1), |x, _| grey(f64::from(x) / 255.0));
    let stretched = headless.render(&chain("levels:maxInput=0.003921"), &pair, Size::new(8, 1));
    let (stretched, step) = (stretched.unwrap(), |x| f64::from(x >= 4));
    (0..8).all(|x| at(&stretched, x, 0)[0] == step(x))
}

#[test]
fn every_case_matches() {
    let folder = in_repository("tests/reference");
    let cases: BTreeMap<String, String> =
        serde_json::from_slice(&std::fs::read(folder.join("cases.json")).unwrap()).unwrap();
    assert_eq!(cases.len(), 11);

    let (mut headless, card) = (headless(Engine::Reference), card());
    let is_strict = filters_in_eight_bits(&mut headless);
    for (file, effect) in cases {
        let effect: Effect =
            effect.replace("ramp=", &format!("ramp={}/", folder.display())).parse().unwrap();
        let levels = if effect.name() == "curves" { 2.0 } else { 1.0 };
        let chain = Chain::new().then(effect);
        let actual = headless.render(&chain, &card, card.size()).unwrap();
        let reference = Picture::open(folder.join(&file)).unwrap();
        if is_strict {
            assert_same(&actual, &reference, levels, &file);
        } else {
            // Another driver filters differently from the one that made the pictures.
            let formula = Expected::of(&chain, &card, card.size());
            assert_pixels(&actual, 2.0, &file, |x, y| {
                (!formula.excuses(x, y)).then(|| at(&reference, x, y))
            });
        }
    }
}
