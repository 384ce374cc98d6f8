//! From a wall of other lamps, or on other gaps, to the `led` effect that draws it.

use super::answer::Undetermined;
use super::candidate::{Candidate, Study};
use super::stand_in;
use crate::compare::loss::Loss;
use crate::compare::port::Port;
use crate::compare::rounded;
use crate::compare::wall::{Lamp, Leds, Optics, Wall};
use crate::{Chain, Effect, Result};

/// A lamp that leaves more of its cells' variation than this was blurred, or is of another kind.
const CLOSE: f64 = 0.01;

/// A cell's side is measured to within this share.
const PRECISION: f64 = 0.005;

/// With a source, the wall is taken to show all of it.
pub(super) fn candidate(study: &mut Study, wall: &Wall, lamp: &Lamp) -> Result<Candidate> {
    let (leds, mut effect) = (Leds::of_lamps(study.shot, wall, lamp), Effect::from(lamp.effect()));
    let why = "the dots are blurred or of another shape, so it is only near";
    let blurred = (lamp.unexplained > CLOSE).then(|| Undetermined::serious("pixelRadius", why));
    let mut undetermined = Vec::from_iter(blurred);
    let Some(source) = study.source else {
        let compensation = Undetermined::new("compensation", "--source would tell");
        undetermined.extend([Undetermined::pixel_size(), compensation]);
        let trial = stand_in::trial(study, &leds, effect, Optics::Sharp, None)?;
        return Ok(Candidate::new(trial, undetermined));
    };
    let (judge, size) = (&mut study.judge, source.size());
    let cell = f64::from(size.width) * wall.grid[0].pitch / wall.area.size[0];
    let cell = rounded(cell, if (cell - cell.round()).abs() < PRECISION * cell { 0 } else { 3 });
    effect.set_nearest("pixelSize", cell as f32)?;
    effect.set_nearest("compensation", 1.0)?;
    let loss = Loss::new(&study.screenshot, size, leds.area_of(size, cell.max(1.0), [0, 0]));
    let trial = judge.scored(Port::new(Chain::new().then(effect), source, size), &loss)?;
    let trial = judge.at_best_size(trial)?;
    let settings = ["compensation", "pixelRadius", "tolerance"].map(|name| (0, name));
    Ok(Candidate::new(judge.polished(trial, &settings)?, undetermined))
}
