//! What a verdict of same does not vouch for.

use super::rivals::{Rival, settings};
use crate::compare::judge::{Judge, Trial};
use crate::compare::numbers::rms;
use crate::compare::search::{Setting, number, with};
use crate::effect::Kind;
use crate::geometry::places;
use crate::{Picture, Result};

/// A change is visible if it moves our picture by this many levels, as a root mean square.
const VISIBLE: f64 = 6.0;

/// A parameter is first moved by this share of its usual range, to see how much that does. One that
/// does too little when it is moved by the second has no visible change.
const PROBE: f64 = 0.05;
const MOST: f64 = 0.5;

/// Pixels that are enough to measure a change by. A prime, to keep out of step with the LEDs.
const PIXELS: u64 = 20_011;

/// The parameters with which, visibly changed, the screenshot would be the same too.
pub(super) fn parameters(judge: &mut Judge, ours: &Trial, allow: f64) -> Result<Vec<&'static str>> {
    let (picture, mut unseen) = (judge.sketch(&ours.port)?, Vec::new());
    for setting in settings(&ours.port) {
        for sign in [1.0, -1.0] {
            if unseen.contains(&setting.1) {
                break;
            }
            let Some(trial) = visibly_changed(judge, (ours, &picture), setting, sign)? else {
                continue;
            };
            // Had that been asked for, ours would have been its rival.
            let rival = Rival { trial: ours.clone(), setting: Some(setting) };
            if !rival.beats(&trial, [ours.error, trial.error])
                && judge.verdict(&trial)?.is_same(allow)
            {
                unseen.push(setting.1);
            }
        }
    }
    Ok(unseen)
}

fn visibly_changed(
    judge: &mut Judge,
    (ours, picture): (&Trial, &Picture),
    setting @ (at, name): Setting,
    sign: f64,
) -> Result<Option<Trial>> {
    let (chain, param) = (&ours.port.chain, ours.port.chain.effects[at].param(name)?);
    let range = match (&param.usual, param.kind) {
        (Some(usual), _) => f64::from(usual.end() - usual.start()),
        (None, Kind::Float(low, high)) => f64::from(high - low),
        _ => return Ok(None),
    };
    let mut moved = |share: f64| {
        let value = number(chain, setting) + sign * share * range;
        let port = ours.port.with_chain(with(chain, [(setting, value)]));
        let other = judge.sketch(&port)?;
        Result::Ok((distance(picture, &other), port, other))
    };
    let share = (PROBE * VISIBLE / moved(PROBE)?.0).min(MOST);
    let (distance, port, other) = moved(share)?;
    // The first guess is seldom spot on.
    let trial = || Trial { error: ours.loss.error(&other), loss: ours.loss.clone(), port };
    Ok((distance > VISIBLE / 2.0).then(trial))
}

fn distance(a: &Picture, b: &Picture) -> f64 {
    let some = places(a.size()).step_by((a.size().pixels() / PIXELS) as usize | 1);
    rms(some.flat_map(|(x, y)| [0, 1, 2].map(|c| 255.0 * (a.pixel(x, y)[c] - b.pixel(x, y)[c]))))
}
