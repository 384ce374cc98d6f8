//! The one setting that may be another in a screenshot.

use super::Cause;
use crate::Result;
use crate::compare::judge::Judge;
use crate::compare::lossy::Scaling;
use crate::compare::trial::Trial;
use crate::compare::{fit, rounded};
use crate::effect::{Kind, Value};

/// Whole numbers are tried up to this, and then only the largest.
const MOST_COUNTED: u32 = 32;

/// Each parameter at the value that fits best, with the rest as they are.
pub(super) fn other_settings(judge: &mut Judge, ours: &Trial) -> Result<Vec<(Cause, Trial)>> {
    // The filter that suited our render may have made up for a setting.
    let ours = &Trial { scaling: Scaling::onto(ours.scaling.area, ours.size), ..ours.clone() };
    let (mut suspects, screenshot) = (Vec::new(), judge.screenshot);
    for (at, effect) in ours.chain.effects.iter().enumerate() {
        for (param, _) in effect.settings().filter(|it| effect.overrider_of(it.0.name).is_none()) {
            let (name, is_grid) = (param.name, ["pixelSize", "columns"].contains(&param.name));
            let values = match param.kind {
                Kind::Choice(options) => options.iter().map(|it| Value::Choice(it)).collect(),
                Kind::Int(low, high) if !is_grid => {
                    (low..high.min(MOST_COUNTED)).chain([high]).map(Value::Int).collect()
                }
                Kind::Ramp => {
                    let chain = ours.chain.effects[..at].iter().cloned().collect();
                    let before = judge.draw(&Trial { chain, ..ours.clone() })?;
                    let pairs = fit::Pairs::of_pictures(screenshot.overlay(&before, &ours.scaling));
                    Vec::from_iter(pairs.fit(effect).0.get(name))
                }
                _ => Vec::new(),
            };
            let (mut best, mut other) = (judge.tuned(ours.clone(), &[(at, name)])?, ours.clone());
            for value in values {
                other.chain.effects[at].set(name, value)?;
                best = best.or_better(judge.scored(other.clone())?);
            }
            // Walls of two pitches line up only roughly, so theirs is measured and found afresh.
            if let Some(pitch) = is_grid.then(|| fit::pitch_in(&screenshot.picture)).flatten() {
                let (columns, width) =
                    (ours.scaling.area.size[0] / pitch, ours.source.size().width);
                let value = if name == "columns" { columns } else { f64::from(width) / columns };
                other.chain.effects[at].set_nearest(name, rounded(value, 1) as f32)?;
                best = judge.located(other)?.into_iter().fold(best, Trial::or_better);
            }
            suspects
                .extend((best.chain != ours.chain).then_some((Cause::Setting((at, name)), best)));
        }
    }
    Ok(suspects)
}
