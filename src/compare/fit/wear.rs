//! What part IV adds to a stepped wall: purer colours, and LEDs that have burnt out.

use super::answer::Undetermined;
use super::candidate::{Candidate, Study};
use super::mapping::Mapping;
use crate::compare::color::luma;
use crate::compare::rounded;
use crate::compare::search::{Search, number};
use crate::compare::wall::{GAP, Leds, Shot, Wall};
use crate::effect::{Billboard4, Pattern};
use crate::{Chain, Effect, Result};

/// Seeds of the built-in noise that are tried, after the default.
const SEEDS: std::ops::Range<u32> = 0..100;

/// An LED whose cell is on average nearer than this to a burnt one's grey could not be told from one.
const ALIKE: f64 = 0.04;

/// It has burnt out if it is nearer to that grey than this share of the way, and than this.
const BURNT: (f64, f64) = (0.25, 0.03);

/// Takes a place on the edge between two texels of the noise to the later one, as the shader does.
const PAST_THE_EDGE: f64 = 1e-4;

/// A seed is the one if it burns out this share of the right LEDs.
const SAME_LEDS: f64 = 0.9;

/// An error of more than so many levels counts ever less.
const OUTLIER: f64 = 2.0;

/// A smaller share of LEDs may look burnt out by chance.
const CHANCE: f64 = 0.01;

pub(super) fn candidate(
    study: &mut Study,
    wall: &Wall,
    mapping: &Mapping,
    Candidate { trial, undetermined, .. }: &Candidate,
) -> Result<Candidate> {
    let (judge, chain) = (&mut study.judge, &trial.port.chain);
    let whole = study.screenshot.picture.size().into();
    let ours = trial.loss.scaling.picture(&judge.sketch(&trial.port)?, whole);
    let [ours, theirs] = [&Shot::new(&ours), study.shot].map(|shot| Leds::means(shot, wall).all);
    // The grey of a burnt-out LED, as the tutorial has it.
    let grey = GAP + 0.3 * (number(chain, (0, "tolerance")) + number(chain, (0, "luminanceBoost")));
    let leds = ours.iter().zip(theirs).filter_map(|(ours, theirs)| {
        let [lit, seen] = [ours, &theirs].map(|led| (luma(led.color) - grey).abs());
        (ours.clear && lit > ALIKE)
            .then(|| (mapping.centre(ours), seen < (BURNT.0 * lit).min(BURNT.1)))
    });
    let leds: Vec<_> = leds.collect();
    let burnt = leds.iter().filter(|led| led.1).count();

    // The threshold that burns out as many with a seed's noise, and whether they are these ones.
    let threshold_for = |seed: u32| {
        let noise = Pattern::noise(seed);
        let chance = |place: [f64; 2]| {
            let [x, y] = place.map(|at| ((256.0 * at + PAST_THE_EDGE) as u32).min(255));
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
        (
            seed,
            threshold,
            lowest.iter().filter(|it| it.1).count() as f64 >= SAME_LEDS * burnt as f64,
        )
    };
    let found = [1].into_iter().chain(SEEDS).map(threshold_for).find(|it| it.2);
    let (seed, threshold, _) = found.unwrap_or_else(|| threshold_for(1));

    let worn = Billboard4::default().color_boost(0.0).seed(seed);
    let mut worn =
        Effect::from(worn.burnt_out_percent(if found.is_some() { threshold as f32 } else { 0.0 }));
    for (param, value) in chain.effects[0].settings() {
        worn.set(param.name, value)?;
    }
    let settings =
        ["colorBoost", "luminanceBoost", "pixelRadius", "tolerance"].map(|name| (0, name));
    let trial = judge.scored(trial.port.with_chain(Chain::new().then(worn)), &trial.loss)?;
    // LEDs that burnt out by another noise stay wrong, and must not pull the rest.
    let tuned = judge.search(&trial, |search| {
        let softened = |error: f64| error / (1.0 + (error / OUTLIER).abs()).sqrt();
        let errors =
            &mut |chain: &Chain| Ok((search.errors)(chain)?.into_iter().map(softened).collect());
        let mut search = Search { errors, is_fine: false };
        let tuned = search.tuned(&trial.port.chain, &settings)?;
        search.rounded(&tuned.chain, &settings)
    });
    let mut trial = judge.scored(trial.port.with_chain(tuned?.chain), &trial.loss)?;
    let mut undetermined = undetermined.clone();
    let share = burnt as f64 / leds.len().max(1) as f64;
    if found.is_none() && share > CHANCE {
        trial.port.chain.effects[0].set_nearest("burntOutPercent", threshold as f32)?;
        undetermined
            .push(Undetermined::serious("seed", "as many LEDs burn out, but not the same ones"));
    }
    Ok(Candidate { burnt_out: Some(share), ..Candidate::new(trial, undetermined) })
}
