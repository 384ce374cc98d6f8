//! What part IV adds to a stepped wall: purer colours, and LEDs that have burnt out.

use super::Undetermined;
use super::leds::Leds;
use super::search::{Candidate, Search};
use super::source::Mapping;
use super::wall::{GAP, Shot, Wall};
use crate::compare::cells::luma;
use crate::compare::rounded;
use crate::effect::{Billboard4, Pattern};
use crate::{Effect, Result};

/// Seeds of the built-in noise that are tried, after the default.
const SEEDS: std::ops::Range<u32> = 0..100;

/// An LED whose cell is on average nearer than this to a burnt one's grey could not be told from one.
const ALIKE: f64 = 0.04;

pub(super) fn candidate(
    search: &mut Search,
    wall: &Wall,
    mapping: &Mapping,
    plain: &Candidate,
) -> Result<Candidate> {
    let (judge, mut trial) = (&mut search.judge, plain.trial.clone());
    let ours = trial.scaling.picture(&judge.draw(&trial)?, judge.screenshot.picture.size().into());
    let [ours, theirs] = [&Shot::new(&ours), search.shot].map(|shot| Leds::means(shot, wall).all);
    let grey = GAP + 0.3 * (trial.number((0, "tolerance")) + trial.number((0, "luminanceBoost")));
    let leds = ours.iter().zip(theirs).filter_map(|(ours, theirs)| {
        let [lit, seen] = [ours, &theirs].map(|led| (luma(led.color) - grey).abs());
        (ours.clear && lit > ALIKE)
            .then(|| (mapping.centre(ours), seen < 0.25 * lit.min(3.0 * ALIKE)))
    });
    let leds: Vec<_> = leds.collect();
    let burnt = leds.iter().filter(|led| led.1).count();

    // The threshold that burns out as many with a seed's noise, and whether they are these ones.
    let threshold_for = |seed: u32| {
        let noise = Pattern::noise(seed);
        let chance = |place: [f64; 2]| {
            let [x, y] = place.map(|at| ((256.0 * at + 1e-4) as u32).min(255));
            f64::from(noise.picture().pixel(x, 255 - y)[..3].iter().sum::<f32>()) / 3.0
        };
        let mut chances: Vec<_> =
            leds.iter().map(|&(place, is_burnt)| (chance(place), is_burnt)).collect();
        chances.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (lowest, rest) = chances.split_at(burnt);
        let between = lowest.last().map_or(0.0, |it| it.0)..rest.first().map_or(1.0, |it| it.0);
        let round =
            [0, 1, 2, 3].map(|decimals| rounded(between.start.midpoint(between.end), decimals));
        let threshold = round.into_iter().find(|it| between.contains(it)).unwrap_or(round[3]);
        (seed, threshold, lowest.iter().filter(|it| it.1).count() * 10 >= burnt * 9)
    };
    let found = [1].into_iter().chain(SEEDS).map(threshold_for).find(|it| it.2);
    let (seed, threshold, _) = found.unwrap_or_else(|| threshold_for(1));

    let worn = Billboard4::default().color_boost(0.0).seed(seed);
    let mut worn =
        Effect::from(worn.burnt_out_percent(if found.is_some() { threshold as f32 } else { 0.0 }));
    for (param, value) in trial.chain.effects[0].settings() {
        worn.set(param.name, value)?;
    }
    trial.chain.effects[0] = worn;
    let settings =
        ["colorBoost", "luminanceBoost", "pixelRadius", "tolerance"].map(|name| (0, name));
    let (mut trial, mut undetermined) =
        (judge.polished(trial, &settings)?, plain.undetermined.clone());
    let share = burnt as f64 / leds.len().max(1) as f64;
    if found.is_none() && share > 0.01 {
        trial.chain.effects[0].set_nearest("burntOutPercent", threshold as f32)?;
        undetermined
            .push(Undetermined::serious("seed", "as many LEDs burn out, but not the same ones"));
    }
    Ok(Candidate { burnt_out: Some(share), ..search.candidate(trial, undetermined)? })
}
