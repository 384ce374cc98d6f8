//! From a wall of other lamps, or on other gaps, to the `led` effect that draws it.

use std::rc::Rc;

use super::answer::Undetermined;
use super::candidate::{Candidate, Study};
use super::{stand_in, swollen};
use crate::compare::judge::Trial;
use crate::compare::loss::Loss;
use crate::compare::port::Port;
use crate::compare::rounded;
use crate::compare::wall::{Lamp, Leds, Optics, Wall};
use crate::{Chain, Effect, Picture, Result};

/// A lamp that leaves more of its cells' variation than this was blurred, or is of another kind.
const CLOSE: f64 = 0.01;

/// A cell's side is measured to within this share.
const PRECISION: f64 = 0.005;

/// Under this, no dot of a wall is at full.
const NEARLY_FULL: f64 = 0.9;

pub(super) fn candidates(study: &mut Study, wall: &Wall, lamp: &Lamp) -> Result<Vec<Candidate>> {
    let leds = Leds::of_lamps(study.shot, wall, lamp);
    let trials = match study.source {
        Some(source) => vec![from_source(study, wall, lamp, &leds, source)?],
        None => from_own_colors(study, wall, lamp, &leds)?,
    };
    let candidate = |trial| {
        let why = "the dots are blurred or of another shape, so it is only near";
        let blurred = (lamp.unexplained > CLOSE).then(|| Undetermined::serious("pixelRadius", why));
        let mut undetermined = Vec::from_iter(blurred);
        if study.source.is_none() {
            let compensation = Undetermined::new("compensation", "--source would tell");
            undetermined.extend([Undetermined::pixel_size(), compensation]);
        }
        Candidate::new(trial, undetermined)
    };
    Ok(trials.into_iter().map(candidate).collect())
}

/// Plain dots, and then swollen ones if those may explain more.
fn from_own_colors(study: &mut Study, wall: &Wall, lamp: &Lamp, leds: &Leds) -> Result<Vec<Trial>> {
    let plain = stand_in::trial(study, leds, lamp.effect().into(), Optics::Sharp, None)?;
    let may_swell = leds.all.iter().flat_map(|led| led.color).any(|it| it > NEARLY_FULL);
    if !may_swell || plain.is_exact() {
        return Ok(vec![plain]);
    }
    let (mut leds, effect) = (Leds::of_light(study.shot, wall), lamp.effect().compensation(1.0));
    swollen::undo(&mut study.judge, &mut leds, &effect)?;
    Ok(vec![plain, stand_in::trial(study, &leds, effect.into(), Optics::Sharp, None)?])
}

/// The wall is taken to show all of the source.
fn from_source(
    study: &mut Study,
    wall: &Wall,
    lamp: &Lamp,
    leds: &Leds,
    source: &Rc<Picture>,
) -> Result<Trial> {
    let (judge, size) = (&mut study.judge, source.size());
    let mut scored = |cell: f64| {
        let loss = Loss::new(&study.screenshot, size, leds.area_of(size, cell.max(1.0), [0, 0]));
        let [swollen, crisp] = [1.0, 0.0].map(|swell| {
            let mut effect = Effect::from(lamp.effect().compensation(1.0).swell(swell));
            effect.set_nearest("pixelSize", cell as f32)?;
            judge.scored(Port::new(Chain::new().then(effect), source, size), &loss)
        });
        Result::Ok(swollen?.or_better(crisp?))
    };
    // A sliver of an LED at the wall's edge may not have been seen, so a whole side is always tried.
    let measured = f64::from(size.width) * wall.grid[0].pitch / wall.area.size[0];
    let mut trial = scored(measured.round())?;
    if (measured - measured.round()).abs() >= PRECISION * measured {
        trial = trial.or_better(scored(rounded(measured, 3))?);
    }
    let trial = judge.at_best_size(trial)?;
    let settings = ["compensation", "swell", "pixelRadius", "tolerance"].map(|name| (0, name));
    judge.polished(trial, &settings)
}
