//! From a wall of other lamps, or on other gaps, to the `led` effect that draws it.

use super::answer::Undetermined;
use super::candidate::{Candidate, Study};
use super::{stand_in, swollen};
use crate::compare::loss::Loss;
use crate::compare::port::Port;
use crate::compare::rounded;
use crate::compare::wall::{Lamp, Leds, Optics, Wall};
use crate::{Chain, Result};

/// A lamp that leaves more of its cells' variation than this was blurred, or is of another kind.
const CLOSE: f64 = 0.01;

/// A cell's side is measured to within this share.
const PRECISION: f64 = 0.005;

/// Under this, no dot of a wall is at full.
const NEARLY_FULL: f64 = 0.9;

/// With a source, the wall is taken to show all of it.
pub(super) fn candidates(study: &mut Study, wall: &Wall, lamp: &Lamp) -> Result<Vec<Candidate>> {
    let leds = Leds::of_lamps(study.shot, wall, lamp);
    let why = "the dots are blurred or of another shape, so it is only near";
    let blurred = || (lamp.unexplained > CLOSE).then(|| Undetermined::serious("pixelRadius", why));
    let Some(source) = study.source else {
        let plain = stand_in::trial(study, &leds, lamp.effect().into(), Optics::Sharp, None)?;
        let may_swell = leds.all.iter().flat_map(|led| led.color).any(|it| it > NEARLY_FULL);
        let mut trials = vec![plain];
        if may_swell && !trials[0].is_exact() {
            let (mut leds, effect) =
                (Leds::of_light(study.shot, wall), lamp.effect().compensation(1.0));
            swollen::undo(&mut study.judge, &mut leds, &effect)?;
            trials.push(stand_in::trial(study, &leds, effect.into(), Optics::Sharp, None)?);
        }
        let unknown = || {
            let compensation = Undetermined::new("compensation", "--source would tell");
            blurred().into_iter().chain([Undetermined::pixel_size(), compensation]).collect()
        };
        return Ok(trials.into_iter().map(|trial| Candidate::new(trial, unknown())).collect());
    };

    // A sliver of an LED at the wall's edge may not have been seen, so a whole side is tried too.
    let (judge, size) = (&mut study.judge, source.size());
    let measured = f64::from(size.width) * wall.grid[0].pitch / wall.area.size[0];
    let mut scored = |cell: f64| {
        let loss = Loss::new(&study.screenshot, size, leds.area_of(size, cell.max(1.0), [0, 0]));
        let effect = lamp.effect().compensation(1.0).pixel_size(cell.clamp(1.0, 4096.0) as f32);
        let [swollen, crisp] = [1.0, 0.0].map(|swell| {
            let chain = Chain::new().then(effect.clone().swell(swell));
            judge.scored(Port::new(chain, source, size), &loss)
        });
        Result::Ok(swollen?.or_better(crisp?))
    };
    let mut trial = scored(measured.round())?;
    if (measured - measured.round()).abs() >= PRECISION * measured {
        trial = trial.or_better(scored(rounded(measured, 3))?);
    }
    let trial = judge.at_best_size(trial)?;
    let settings = ["compensation", "swell", "pixelRadius", "tolerance"].map(|name| (0, name));
    Ok(vec![Candidate::new(judge.polished(trial, &settings)?, Vec::from_iter(blurred()))])
}
