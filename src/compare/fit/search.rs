//! Choosing the plainest candidate that explains a screenshot, and saying what may be wrong with it.

use std::rc::Rc;

use super::leds::Leds;
use super::source::Mapping;
use super::wall::{Shot, Wall};
use super::{Answer, Fit, Question, Refusal, Undetermined, billboard, led};
use crate::compare::judge::{Judge, Render};
use crate::compare::lossy::DRIVERS;
use crate::compare::trial::Trial;
use crate::compare::{cheapest, rounded};
use crate::difference::rmse;
use crate::effect::Blend;
use crate::{Effect, Picture, Result};

/// Errors in levels. Over the first, colours read from the LEDs themselves make a poor fit. Over
/// the second, there is no fit.
const POOR: f64 = 10.0;
const NO_FIT: f64 = 25.0;

/// A chain that may have drawn the screenshot.
pub(super) struct Candidate {
    pub trial: Trial,
    pub undetermined: Vec<Undetermined>,
    pub burnt_out: Option<f64>,
    pub is_explained: bool,
}

pub(super) struct Search<'a> {
    pub judge: Judge<'a>,
    pub shot: &'a Shot,
    pub source: Option<&'a Rc<Picture>>,
    pub wanted: Option<&'a Effect>,
}

pub(super) fn from_the_front(question: Question, render: Render) -> Result<Answer> {
    let Question { screenshot, source, wanted } = question;
    let (shot, other) = (&Shot::new(&screenshot.picture), wanted.filter(|it| !it.is_wall()));
    let mut wall = match Wall::find(shot) {
        Err(refusal) if other.is_none() => return Ok(Err(refusal)),
        wall => wall.ok(),
    };
    let means = wall.as_ref().map(|wall| Leds::means(shot, wall));
    let mapping = source.zip(means.as_ref()).and_then(|(source, it)| Mapping::find(source, it));
    // LEDs that do not show the source, or that it has too, are no part of another effect.
    if let Some((_, source)) = other.zip(source) {
        wall = wall.filter(|_| mapping.is_some() && Wall::find(&Shot::new(source)).is_err());
    }

    let mut screenshot = screenshot.clone();
    // The source's size tells where a whole wall ends better than its last, partial LEDs do.
    if let Some(wall) = wall.as_ref().filter(|_| !mapping.as_ref().is_some_and(|it| it.is_whole)) {
        screenshot.window = wall.area.pixels(screenshot.window);
    }
    let judge = Judge { screenshot: &screenshot, render };
    let mut search = Search { judge, shot, source, wanted };
    let candidates = match (&wall, other.zip(source)) {
        (Some(wall), _) => search.walls(wall, mapping.as_ref())?,
        (None, Some((effect, source))) => search.effects(effect, source)?,
        (None, None) => Vec::new(),
    };

    let pitch = wall.as_ref().map(Wall::pitch);
    let best = plainest(candidates, |it| &it.trial);
    let off = best.as_ref().map(|it| format!("{:.0} levels off", it.trial.error));
    if let Some(best) = best.filter(|it| it.trial.error <= NO_FIT) {
        return search.conclude(best, wall.as_ref().zip(means)).map(Ok);
    }
    let reason = match (off, other.map(Effect::name)) {
        (Some(off), Some(name)) => {
            format!("no setting of {name} turns the source into it; the best is {off}")
        }
        _ if source.is_some() => "it does not show the source".into(),
        (Some(off), _) => format!("it has a grid, but the nearest wall of LEDs is {off}"),
        (None, _) => "its LEDs are not a billboard's; leave out --effect".into(),
    };
    Ok(Err(Refusal { reason, pitch }))
}

/// The first that is as good as the best.
pub(super) fn plainest<T>(items: Vec<T>, trial: impl Fn(&T) -> &Trial) -> Option<T> {
    let best = cheapest(items.iter().map(&trial), |it| it.error)?.clone();
    items.into_iter().find(|item| trial(item).is_as_good_as(&best))
}

impl Search<'_> {
    pub fn candidate(&mut self, trial: Trial, open: Vec<Undetermined>) -> Result<Candidate> {
        // Colours that were read from the LEDs, or the fast engine's blur, leave no exact residual.
        let is_explained = match self.source {
            None => trial.is_exact(),
            Some(_) if trial.blurs() && trial.is_exact() => true,
            Some(_) => self.judge.residual(&trial)?.is_negligible,
        };
        Ok(Candidate { trial, undetermined: open, burnt_out: None, is_explained })
    }

    /// A billboard, then one under bloom, then `led`: until one explains the screenshot.
    fn walls(&mut self, wall: &Wall, mapping: Option<&Mapping>) -> Result<Vec<Candidate>> {
        let [may_be_plain, may_glow] = match self.wanted {
            Some(Effect::Led(_)) => [false, false],
            Some(Effect::Bloom(_)) => [false, true],
            Some(_) => [true, false],
            None => [true, wall.billboard.as_ref().is_some_and(|shape| shape.glow)],
        };
        let is_open = |found: &[Candidate]| !found.iter().any(|it| it.is_explained);
        let mut found = Vec::new();
        if may_be_plain {
            found.extend(billboard::candidates(self, wall, mapping, None)?);
        }
        if may_glow && is_open(&found) {
            // Either blend explains a faint glow, so both have a turn.
            for blend in [Blend::Add, Blend::Screen] {
                found.extend(billboard::candidates(self, wall, mapping, Some(blend))?);
            }
        }
        let may_be_led = matches!(self.wanted, None | Some(Effect::Led(_))) && is_open(&found);
        // With colours that were read from a JPEG, a near billboard is as good as an exact one.
        let is_from_jpeg = self.source.is_none() && self.judge.screenshot.is_compressed();
        let is_near = is_from_jpeg && found.iter().any(|it| it.trial.error < DRIVERS);
        if let Some(lamp) = wall.lamp.filter(|_| may_be_led && !is_near) {
            found.push(led::candidate(self, wall, &lamp)?);
        }
        Ok(found)
    }

    fn conclude(&mut self, best: Candidate, wall: Option<(&Wall, Leds)>) -> Result<Fit> {
        let Candidate { trial, undetermined, burnt_out, is_explained } = best;
        let mut warnings = Vec::new();
        if !is_explained && (self.source.is_some() || trial.error > POOR) {
            let left = rounded(trial.error, 1);
            warnings.push(format!("the fit is poor: it leaves {left} levels unexplained"));
        }
        warnings.extend(wall.iter().flat_map(|(wall, means)| warnings_of(wall, means)));
        let serious = undetermined.iter().filter(|it| it.may_be_wrong);
        warnings.extend(serious.map(|it| format!("{}: {}", it.name, it.why)));

        let (screenshot, wall) = (self.judge.screenshot, wall.map(|it| it.0));
        let [ours, theirs] = screenshot.overlay(&self.judge.draw(&trial)?, &trial.scaling);
        let region = screenshot.region(&trial.scaling);
        let sides = region.size.to_f32().map(f64::from);
        // A partial LED counts from a little under half its width.
        let count = |wall: &Wall, i: usize| (sides[i] / wall.grid[i].pitch - 0.45).ceil() as usize;
        Ok(Fit {
            chain: trial.chain,
            pitch: wall.map(Wall::pitch),
            leds: wall.map(|wall| [count(wall, 0), count(wall, 1)]),
            region,
            area: trial.scaling.area,
            corners: None,
            rmse: rmse(&ours, &theirs),
            burnt_out,
            undetermined,
            warnings,
            is_partial: wall.is_some_and(|wall| wall.is_partial),
        })
    }
}

fn warnings_of(wall: &Wall, means: &Leds) -> impl Iterator<Item = String> {
    let [across, down] = wall.grid.map(|axis| axis.pitch);
    let outside = "there are more LEDs outside the region; for a wall at an angle, give --corners";
    let blocks =
        |n| format!("cells are alike in blocks of {n}, so the true pitch may be {n} times this");
    let oblong =
        format!("the cells are {across:.2} by {down:.2} pixels; the preset draws them square");
    let warnings = [
        wall.is_partial.then(|| outside.into()),
        wall.is_area_guessed
            .then(|| "the wall's edge does not show, so the region is a guess".into()),
        (!wall.is_square()).then_some(oblong),
        means.block_size().map(blocks),
    ];
    warnings.into_iter().flatten()
}
