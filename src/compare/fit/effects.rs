//! A colour effect or bloom, from the pictures before and after it.

use std::rc::Rc;

use super::search::{Candidate, Search};
use super::tone::Pairs;
use super::{Undetermined, bloom};
use crate::compare::lossy::Scaling;
use crate::compare::trial::Trial;
use crate::effect::Blend;
use crate::{Chain, Effect, Picture, Result};

impl Search<'_> {
    /// The effect on the source as it lies, and else where it is found. Each is tried again without
    /// a frame that both pictures may have.
    pub fn effects(&mut self, wanted: &Effect, source: &Rc<Picture>) -> Result<Vec<Candidate>> {
        let (screenshot, size, mut found) = (self.judge.screenshot, source.size(), Vec::new());
        for is_sought in [false, true] {
            let rough =
                if is_sought { screenshot.find(source)? } else { screenshot.in_place(size) };
            let Some(Scaling { area, .. }) = rough else { continue };
            let whole = Trial::new(Chain::new(), source, size, area);
            for bare in [whole.clone()].into_iter().chain(whole.unframed(screenshot)) {
                let mut best = self.effect_on(bare.clone(), wanted)?;
                if is_sought && !best.is_explained {
                    let scaling = self.judge.settled(best.trial)?.scaling;
                    best = self.effect_on(Trial { scaling, ..bare }, wanted)?;
                }
                if best.is_explained {
                    return Ok(vec![best]);
                }
                found.push(best);
            }
        }
        Ok(found)
    }

    fn effect_on(&mut self, bare: Trial, wanted: &Effect) -> Result<Candidate> {
        let judge = &mut self.judge;
        if !matches!(wanted, Effect::Bloom(_)) {
            let pictures = judge.screenshot.overlay(&bare.source, &bare.scaling);
            let (effect, undetermined) = Pairs::of_pictures(pictures).fit(wanted);
            let trial = judge.scored(Trial { chain: Chain::new().then(effect), ..bare })?;
            return self.candidate(trial, undetermined);
        }
        let bare = judge.scored(bare)?;
        let (mut best, mut undetermined) = (bloom::after(judge, &bare, Blend::Add)?, Vec::new());
        let screen = bloom::after(judge, &bare, Blend::Screen)?;
        if !best.is_as_good_as(&screen) {
            best = screen;
        } else if screen.is_as_good_as(&best) && screen.chain != best.chain {
            undetermined.push(Undetermined::serious("blend", "screen fits as well"));
        }
        undetermined.extend(bloom::undetermined(&best));
        self.candidate(best, undetermined)
    }
}
