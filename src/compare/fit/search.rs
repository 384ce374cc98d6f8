//! Choosing the plainest candidate that explains a screenshot, and saying what may be wrong with it.

use std::rc::Rc;

use super::leds::Leds;
use super::source::Mapping;
use super::tone::Pairs;
use super::wall::{Shot, Wall};
use super::{Answer, Fit, Question, Refusal, Undetermined, billboard, bloom, led};
use crate::compare::trial::{Judge, Render, Trial};
use crate::compare::{cheapest, rounded};
use crate::difference::rmse;
use crate::effect::Blend;
use crate::{Chain, Effect, Picture, Rect, Result};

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
    let reason = match (plainest(candidates, |it| &it.trial), other) {
        (Some(best), _) if best.trial.error <= NO_FIT => {
            return search.conclude(best, wall.as_ref().zip(means)).map(Ok);
        }
        (Some(Candidate { trial: Trial { error, .. }, .. }), Some(effect)) => {
            let name = effect.name();
            format!(
                "no setting of {name} turns the source into it; the best is {error:.0} levels off"
            )
        }
        _ if source.is_some() => "it does not show the source".into(),
        (Some(Candidate { trial: Trial { error, .. }, .. }), _) => {
            format!("it has a grid, but the nearest wall of LEDs is {error:.0} levels off")
        }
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
    pub fn candidate(
        &mut self,
        trial: Trial,
        undetermined: Vec<Undetermined>,
    ) -> Result<Candidate> {
        let is_explained = match self.source {
            Some(_) if !(trial.blurs() && trial.is_exact()) => {
                self.judge.residual(&trial)?.is_negligible
            }
            _ => trial.is_exact(),
        };
        Ok(Candidate { trial, undetermined, burnt_out: None, is_explained })
    }

    /// A billboard, then one under bloom, then `led`: until one explains the screenshot.
    fn walls(&mut self, wall: &Wall, mapping: Option<&Mapping>) -> Result<Vec<Candidate>> {
        let (mut found, blends) =
            (Vec::<Candidate>::new(), [Some(Blend::Add), Some(Blend::Screen)]);
        let is_open = |found: &Vec<Candidate>| !found.iter().any(|it| it.is_explained);
        let may_be_billboard = !matches!(self.wanted, Some(Effect::Led(_)));
        if let Some(shape) = wall.billboard.as_ref().filter(|_| may_be_billboard) {
            let glows = match self.wanted {
                Some(Effect::Bloom(_)) => blends.into(),
                None if shape.glow => [&[None], &blends[..]].concat(),
                _ => vec![None],
            };
            for glow in glows {
                if is_open(&found) {
                    found.extend(billboard::candidates(self, (wall, shape), mapping, glow)?);
                }
            }
        }
        if let (Some(lamp), None | Some(Effect::Led(_)), true) =
            (&wall.lamp, self.wanted, is_open(&found))
        {
            found.push(led::candidate(self, wall, lamp)?);
        }
        Ok(found)
    }

    /// The effect on the source as it lies, and else where it is found. Each is tried again
    /// without a frame that both pictures may have.
    fn effects(&mut self, wanted: &Effect, source: &Rc<Picture>) -> Result<Vec<Candidate>> {
        let (screenshot, size) = (self.judge.screenshot, source.size());
        let mut found = Vec::<Candidate>::new();
        for is_in_place in [true, false] {
            let area = match is_in_place {
                true => (size == screenshot.picture.size()).then(|| Rect::from(size).into()),
                false => screenshot.find(source)?.map(|it| it.area),
            };
            let Some(whole) = area.map(|it| Trial::new(Chain::new(), source, size, it)) else {
                continue;
            };
            for bare in [Some(whole.clone()), whole.unframed(screenshot)].into_iter().flatten() {
                let mut best = self.effect_on(&bare, wanted)?;
                if !best.is_explained && !is_in_place {
                    let scaling = self.judge.settled(best.trial)?.scaling;
                    best = self.effect_on(&Trial { scaling, ..bare }, wanted)?;
                }
                if best.is_explained {
                    return Ok(vec![best]);
                }
                found.push(best);
            }
        }
        Ok(found)
    }

    fn effect_on(&mut self, bare: &Trial, wanted: &Effect) -> Result<Candidate> {
        let (trial, undetermined) = if let Effect::Bloom(_) = wanted {
            let bare = self.judge.scored(bare.clone())?;
            let mut best = bloom::after(&mut self.judge, &bare, Blend::Add)?;
            let mut undetermined = Vec::new();
            if !best.is_exact() {
                let screen = bloom::after(&mut self.judge, &bare, Blend::Screen)?;
                if !best.is_as_good_as(&screen) {
                    best = screen;
                } else if screen.is_as_good_as(&best) && screen.chain != best.chain {
                    undetermined.push(Undetermined::serious("blend", "screen fits as well"));
                }
            }
            undetermined.extend(bloom::undetermined(&best));
            (best, undetermined)
        } else {
            let pictures = self.judge.screenshot.overlay(&bare.source, &bare.scaling);
            let (effect, undetermined) = Pairs::of_pictures(pictures).fit(wanted);
            (
                self.judge.scored(Trial { chain: Chain::new().then(effect), ..bare.clone() })?,
                undetermined,
            )
        };
        self.candidate(trial, undetermined)
    }

    fn conclude(&mut self, best: Candidate, wall: Option<(&Wall, Leds)>) -> Result<Fit> {
        let Candidate { trial, undetermined, burnt_out, is_explained } = best;
        let mut warnings = Vec::new();
        if !is_explained && (self.source.is_some() || trial.error > POOR) {
            let left = rounded(trial.error, 1);
            warnings.push(format!(
                "the fit is poor: scaling and compression leave {left} levels unexplained"
            ));
        }
        warnings.extend(wall.iter().flat_map(|(wall, means)| warnings_of(wall, means)));
        let serious = undetermined.iter().filter(|it| it.may_be_wrong);
        warnings.extend(serious.map(|it| format!("{}: {}", it.name, it.why)));

        let (screenshot, wall) = (self.judge.screenshot, wall.map(|it| it.0));
        let [ours, theirs] = screenshot.overlay(&self.judge.draw(&trial)?, &trial.scaling);
        let region = screenshot.region(&trial.scaling);
        let sides = region.size.to_f32().map(f64::from);
        Ok(Fit {
            chain: trial.chain,
            pitch: wall.map(Wall::pitch),
            leds: wall
                .map(|it| [0, 1].map(|i| (sides[i] / it.grid[i].pitch - 0.45).ceil() as usize)),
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
