//! From a wall of other lamps, or on other gaps, to the `led` effect that draws it.

use super::leds::Leds;
use super::stage::Reading;
use super::wall::{Lamp, Optics, Shot, Wall};
use super::{Claim, Doubt, Question};
use crate::Chain;
use crate::compare::rounded;

/// A lamp that leaves more of its cells' variation than this was blurred, or is of another kind.
const CLOSE: f64 = 0.01;

/// With a source, the wall is taken to show all of it: with compensation, or else without.
pub(super) fn claims(question: &Question, shot: &Shot, wall: &Wall, lamp: &Lamp) -> Vec<Claim> {
    let leds = Leds::of_lamps(shot, wall, lamp);
    let reading =
        Reading { wall, leds: &leds, optics: Optics::Sharp, bounds: question.screenshot.size() };
    let mut doubts = Vec::new();
    if lamp.unexplained > CLOSE {
        doubts.push(Doubt::serious(
            "pixelRadius",
            "the dots are blurred or of another shape, so it is only near",
        ));
    }
    let Some(source) = question.source else {
        doubts.extend([Doubt::of_pixel_size(), Doubt::new("compensation", "--source would tell")]);
        let led = lamp.effect().pixel_size(reading.pixel_size() as f32);
        return vec![Claim::new(Chain::new().then(led), reading.stand_in(None), doubts)];
    };
    let cell = f64::from(source.size().width) * wall.grid[0].pitch / wall.area.size[0];
    let cell = rounded(cell, if (cell - cell.round()).abs() < 0.005 * cell { 0 } else { 3 })
        .clamp(1.0, 4096.0);
    let claim = |compensation| {
        let led = lamp.effect().pixel_size(cell as f32).compensation(compensation);
        Claim::new(
            Chain::new().then(led),
            reading.with_source(source.clone(), cell, [0, 0]),
            doubts.clone(),
        )
    };
    [1.0, 0.5, 0.0].map(claim).into()
}
