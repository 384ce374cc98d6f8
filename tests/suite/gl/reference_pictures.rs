//! What the tutorials' published listings render, from tests/reference/.

use std::collections::BTreeMap;

use ledwall::{Chain, Effect, Engine, Picture};

use crate::oracle::Expected;
use crate::support::*;

#[test]
fn every_case_matches() {
    let folder = in_repository("tests/reference");
    let cases: BTreeMap<String, String> =
        serde_json::from_slice(&std::fs::read(folder.join("cases.json")).unwrap()).unwrap();
    assert_eq!(cases.len(), 11);

    let (mut headless, card) = (headless(Engine::Reference), card());
    let on_llvmpipe = format!("{headless:?}").contains("llvmpipe");
    for (file, effect) in cases {
        let effect: Effect =
            effect.replace("ramp=", &format!("ramp={}/", folder.display())).parse().unwrap();
        let levels = if effect.name() == "curves" { 2.0 } else { 1.0 };
        let chain = Chain::new().then(effect);
        let actual = headless.render(&chain, &card, card.size()).unwrap();
        let reference = Picture::open(folder.join(&file)).unwrap();
        if on_llvmpipe {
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
