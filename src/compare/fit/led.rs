//! From a wall of other lamps, or on other gaps, to the `led` effect that draws it.

use super::Undetermined;
use super::leds::Leds;
use super::search::{Candidate, Search};
use super::wall::{Lamp, Optics, Wall};
use crate::compare::rounded;
use crate::compare::trial::Trial;
use crate::{Chain, Result};

/// A lamp that leaves more of its cells' variation than this was blurred, or is of another kind.
const CLOSE: f64 = 0.01;

/// With a source, the wall is taken to show all of it.
pub(super) fn candidate(search: &mut Search, wall: &Wall, lamp: &Lamp) -> Result<Candidate> {
    let (leds, judge) = (Leds::of_lamps(search.shot, wall, lamp), &mut search.judge);
    let why = "the dots are blurred or of another shape, so it is only near";
    let blurred = (lamp.unexplained > CLOSE).then(|| Undetermined::serious("pixelRadius", why));
    let mut undetermined = Vec::from_iter(blurred);
    let Some(source) = search.source else {
        let compensation = Undetermined::new("compensation", "--source would tell");
        undetermined.extend([Undetermined::pixel_size(), compensation]);
        let trial = judge.scored(leds.stand_in(lamp.effect().into(), Optics::Sharp, None)?)?;
        return search.candidate(trial, undetermined);
    };
    let cell = f64::from(source.size().width) * wall.grid[0].pitch / wall.area.size[0];
    let is_whole = (cell - cell.round()).abs() < 0.005 * cell;
    let cell = rounded(cell, if is_whole { 0 } else { 3 }).clamp(1.0, 4096.0);
    let chain = Chain::new().then(lamp.effect().pixel_size(cell as f32).compensation(1.0));
    let trial = Trial::new(chain, source, source.size(), leds.area_of(source.size(), cell, [0, 0]));
    let trial = judge.at_best_size(trial)?;
    let trial =
        judge.polished(trial, &["compensation", "pixelRadius", "tolerance"].map(|it| (0, it)))?;
    search.candidate(trial, undetermined)
}
