//! Other things than ours that a screenshot may show: each usual mistake, and each setting changed.

use crate::compare::area::Area;
use crate::compare::judge::{Judge, Trial};
use crate::compare::loss::{Presumed, Scaling};
use crate::compare::port::{Mistake, Port};
use crate::compare::search::{self, Scored, Setting};
use crate::compare::tone::Tones;
use crate::compare::wall::{Shot, Wall};
use crate::compare::{locate, rounded};
use crate::effect::{Kind, Value};
use crate::{Effect, Picture, Result};

/// A rival must leave less than this share of our error. One that is given gains nothing from noise.
/// One with a number that was tuned to fit gains a little from any loss, and most if that is the rim.
const GIVEN: f64 = 0.975;
const TUNED: f64 = 0.95;
const RIM: f64 = 0.9;

/// What it explains must come to so many levels. Any model of a loss is off by less.
const LEAST_GAIN: f64 = 1.0;

/// Where the tones are right, a tuned number must move by this, or by this share of one over 1. A blur
/// that is modelled nearly right is made up for by less.
const LEAST_CHANGE: f64 = 0.02;

/// By chance alone, the best of all rivals explains fewer pixels' worth of noise than this.
const CHANCE: f64 = 200.0;

/// Of two that are as good, a mistake is likelier than an odd value that has the same effect.
const ODD_VALUE: f64 = 1.1;

/// The settings that move every LED, so that no search leads from one value to the next.
const GRID: [&str; 3] = ["pixelSize", "columns", "rows"];

/// A measured pitch is within this share of the true one.
const SAME_PITCH: f64 = 0.01;

/// Once a rival leaves less than this share of our error, whole numbers are not tried, of which
/// there are many. Nor are shifts under the second, since nothing imitates one that well.
const DECISIVE: f64 = 0.4;
const NO_SHIFT: f64 = 0.75;

enum Suspect {
    Mistake(Mistake),
    Setting(Setting),
}

#[derive(Clone)]
pub(super) struct Rival {
    pub trial: Trial,
    /// None if it has a mistake.
    pub setting: Option<Setting>,
}

impl Rival {
    /// Whether it has a number that may be tuned.
    pub fn is_tuned(&self) -> bool {
        let value = self.setting.and_then(|(at, name)| self.trial.port.chain.effects[at].get(name));
        matches!(value, Some(Value::Float(_) | Value::Ramp(_)))
    }

    /// Whether it has a number that is all but ours.
    pub fn is_near(&self, ours: &Trial) -> bool {
        self.setting.is_some_and(|setting @ (at, name)| {
            let [a, b] = [&self.trial, ours].map(|it| search::number(&it.port.chain, setting));
            let is_float = matches!(ours.port.chain.effects[at].get(name), Some(Value::Float(_)));
            is_float && (a - b).abs() < LEAST_CHANGE * b.max(1.0)
        })
    }

    /// The share of our error that it must get under.
    pub fn bar(&self) -> f64 {
        match self.setting {
            Some((_, "tolerance")) => RIM,
            _ if self.is_tuned() => TUNED,
            _ => GIVEN,
        }
    }

    /// Whether it is clearly better than ours, given its error and then ours.
    pub fn beats(&self, ours: &Trial, [error, other]: [f64; 2]) -> bool {
        let gain = other * other - error * error;
        let is_chance = gain * (ours.loss.region().size.pixels() as f64) < CHANCE * other * other;
        error < self.bar() * other && gain > LEAST_GAIN * LEAST_GAIN && !is_chance
    }
}

/// Those that may do better than ours where that lies, the likeliest first. `progress` hears what
/// share of them has been tried.
pub(super) fn in_place(
    judge: &mut Judge,
    ours: &Trial,
    progress: &dyn Fn(f64),
) -> Result<Vec<Rival>> {
    let (mistakes, settings) = (judge.painter.mistakes(&ours.port), settings(&ours.port));
    let mut suspects = Vec::from_iter(mistakes.into_iter().map(Suspect::Mistake));
    suspects.extend(settings.into_iter().map(Suspect::Setting));
    let is_dear = |suspect: &Suspect| match *suspect {
        Suspect::Mistake(it) => it.shift().is_some(),
        Suspect::Setting((at, name)) => {
            matches!(ours.port.chain.effects[at].get(name), Some(Value::Int(_)))
        }
    };
    suspects.sort_by_key(is_dear);

    let (mut rivals, mut least) = (Vec::<Rival>::new(), ours.error);
    for (i, suspect) in suspects.iter().enumerate() {
        progress(i as f64 / suspects.len() as f64);
        let is_needless = match suspect {
            Suspect::Mistake(_) => least < NO_SHIFT * ours.error,
            Suspect::Setting(_) => least < DECISIVE * ours.error && !ours.loss.is_pristine(),
        };
        if is_dear(suspect) && is_needless {
            continue;
        }
        let rival = match *suspect {
            Suspect::Mistake(mistake) => {
                // A shift along both axes is tried once each of its halves has helped. In a pristine
                // screenshot one will do, as LEDs that flip may hide what the other gains.
                let has_helped = |half| rivals.iter().any(|it| it.trial.port.mistake == Some(half));
                let helps =
                    mistake.halves().map(|it| it.into_iter().filter(|&it| has_helped(it)).count());
                if helps.is_some_and(|helps| helps < if ours.loss.is_pristine() { 1 } else { 2 }) {
                    continue;
                }
                with_mistake(judge, ours, mistake)?
            }
            Suspect::Setting(setting) => with_best_value(judge, ours, setting, least)?,
        };
        if rival.trial.is_exact() && !ours.is_exact() {
            return Ok(vec![rival]);
        }
        if !is_dear(suspect) {
            least = least.min(rival.trial.error);
        }
        rivals.extend((rival.trial.error < ours.error).then_some(rival));
    }
    rivals.retain(|it| it.trial.error < GIVEN * ours.error);
    let cost = |it: &Rival| it.trial.error * if it.is_tuned() { ODD_VALUE } else { 1.0 };
    rivals.sort_by(|a, b| cost(a).total_cmp(&cost(b)));
    Ok(rivals)
}

/// Those that are so unlike ours that they must be looked for afresh, each with the setting that it
/// changes. Ours may have been `found`.
pub(super) fn elsewhere(
    judge: &Judge,
    port: &Port,
    (theirs, found): (&Picture, Option<&Trial>),
) -> Vec<(Port, Option<Setting>)> {
    let pitches = judge.painter.has_source().then(|| with_their_pitch(port, theirs));
    let mut ports = pitches.flatten().unwrap_or_default();
    let fills = found.is_some_and(|it| it.loss.scaling.area == theirs.size().into());
    for mistake in [Mistake::UpsideDown, Mistake::NoPicture] {
        if !fills && judge.painter.mistakes(port).contains(&mistake) {
            ports.push((port.with_mistake(Some(mistake)), None));
        }
    }
    ports
}

/// All that can be changed one at a time.
pub(super) fn settings(port: &Port) -> Vec<Setting> {
    let of_effect = |(at, effect): (usize, &Effect)| {
        let names = effect.settings().map(|(param, _)| param.name);
        let free = names.filter(|name| !GRID.contains(name) && effect.overrider_of(name).is_none());
        free.map(|name| (at, name)).collect::<Vec<_>>()
    };
    port.chain.effects.iter().enumerate().flat_map(of_effect).collect()
}

fn with_mistake(judge: &mut Judge, ours: &Trial, mistake: Mistake) -> Result<Rival> {
    let (port, scaling) = (ours.port.with_mistake(Some(mistake)), ours.loss.scaling);
    let source = Area::from(port.source.size());
    // Ours was laid dot on dot, so it is off by as far as the mistake moves those, in texels.
    let moves = match (mistake, port.chain.wall().and_then(|it| it.pitch(port.source.size()))) {
        (Mistake::ShiftedCoordinates([x, y]), _) => vec![[x, -y], [2.0 * x, -2.0 * y]],
        // Moved back by just as much, it would be no more than a blur.
        (Mistake::ShiftedResult([x, y]), _) => vec![[2.0 * x, -2.0 * y]],
        (Mistake::GridOrigin, Some(pitch)) => {
            let spare = source.size[1] % f64::from(pitch);
            vec![[0.0, spare], [0.0, spare - f64::from(pitch)]]
        }
        _ => Vec::new(),
    };
    let (picture, is_unlit) = (judge.sketch(&port)?, mistake == Mistake::NoPicture);
    let scored = |scaling: Scaling| {
        let mut loss = ours.loss.with(scaling);
        // A flat wall looks the same all over, whatever it has lost, and so passes for pristine.
        if is_unlit {
            loss.presumed = Presumed::Lossy;
        }
        Trial { error: loss.error(&picture), loss, port: port.clone() }
    };
    let areas = moves.into_iter().map(|by| source.moved(by).mapped(source, scaling.area));
    let moved = areas.map(|area| scored(scaling.onto(area, port.size)));
    let mut trial = moved.fold(scored(scaling), Trial::or_better);
    if let Some(at) = port.chain.effects.iter().position(Effect::is_wall).filter(|_| is_unlit) {
        // An incomplete texture has no size, so a port that asks for that draws nothing but gaps.
        let dotless =
            search::with(&port.chain, ["pixelRadius", "tolerance"].map(|it| ((at, it), 0.0)));
        for other in port.other_listing().into_iter().chain([port.with_chain(dotless)]) {
            let other = judge.scored(other, &trial.loss)?;
            trial = trial.or_better(other);
        }
    }
    Ok(Rival { trial, setting: None })
}

/// `least` is the least error of any rival so far.
fn with_best_value(
    judge: &mut Judge,
    ours: &Trial,
    (at, name): Setting,
    least: f64,
) -> Result<Rival> {
    let mut chain = ours.port.chain.clone();
    let trial = if chain.effects[at].param(name)?.kind == Kind::Ramp {
        let before = ours.port.with_chain(chain.effects[..at].iter().cloned().collect());
        let (ramp, _) = Tones::between(&ours.loss.overlay(&judge.sketch(&before)?)).ramp()?;
        chain.effects[at].set(name, Value::Ramp(ramp))?;
        judge.scored(ours.port.with_chain(chain), &ours.loss)?
    } else {
        let mut best = |from: &Trial| {
            let start = Scored { chain: chain.clone(), error: from.error };
            Result::Ok(from.with(judge.search(from, |search| search.best(start, (at, name)))?))
        };
        // Mixing light brightens a wall, so a wrong number may have decided what was taken to be mixed.
        let (mut trial, scaling) = (best(ours)?, ours.loss.scaling);
        let may_mix = chain.effects[at].is_wall() && scaling.kernel.is_some_and(|it| !it.jumps());
        let is_open = least.min(trial.error) >= DECISIVE * ours.error;
        if (scaling.in_light || may_mix && is_open)
            && matches!(chain.effects[at].get(name), Some(Value::Float(_)))
        {
            let loss = ours.loss.with(Scaling { in_light: !scaling.in_light, ..scaling });
            trial = trial.or_better(best(&Trial { loss, ..ours.clone() })?);
        }
        trial
    };
    Ok(Rival { trial, setting: Some((at, name)) })
}

/// With each other size of LED that the screenshot may have: the one that shows the source best, and
/// the one at which the wall would show all of it.
fn with_their_pitch(port: &Port, theirs: &Picture) -> Option<Vec<(Port, Option<Setting>)>> {
    let at = port.chain.effects.iter().position(Effect::is_wall)?;
    let (wall, own) = (Wall::find(&Shot::new(theirs)).ok()?, Area::from(port.source.size()));
    let name = port.chain.effects[at].overrider_of("pixelSize").unwrap_or("pixelSize");
    let with_side = |side: f64| {
        let value =
            if name == "pixelSize" { side } else { own.size[usize::from(name == "rows")] / side };
        let chain = search::with(&port.chain, [((at, name), rounded(value, 1))]);
        let change = search::number(&chain, (at, name)) / search::number(&port.chain, (at, name));
        ((change - 1.0).abs() > SAME_PITCH).then_some(chain)
    };
    let shown = locate::cells_of(&port.source, &wall, theirs).map(|it| f64::from(it.0));
    let whole = own.size[0] * wall.grid[0].pitch / wall.area.size[0];
    let mut chains: Vec<_> = shown.into_iter().chain([whole]).filter_map(with_side).collect();
    chains.dedup();
    Some(chains.into_iter().map(|it| (port.with_chain(it), Some((at, name)))).collect())
}
