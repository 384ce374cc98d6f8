//! Whether a screenshot shows our picture, and if not, why.

use std::rc::Rc;

use super::comparison::{Cause, Comparison, patch};
use super::rivals::{self, Rival};
use super::rules::Rules;
use super::walls::Walls;
use super::{half_texel, unseen};
use crate::Result;
use crate::compare::judge::{Judge, Trial};
use crate::compare::loss::{Loss, Residual, Scaling, Screenshot};
use crate::compare::numbers::rms;
use crate::compare::port::{Mistake, Port};
use crate::compare::search::number;
use crate::compare::verdict::{Stage, Verdict};
use crate::effect::{Kind, Value};

/// So many of the likeliest rivals are judged in full.
const FINALISTS: usize = 2;

/// None leaves more than this many times as much as the likeliest.
const RUNNER_UP: f64 = 1.35;

/// LEDs that flip leave less than this share of the error that a mistake makes.
const HOPELESS: f64 = 0.6;

/// Shifted coordinates put pixels on the borders of cells. Where the other cell's LED has flipped too,
/// they may be wrong: up to this share of the pixels that the mistake changes.
const ON_BORDERS: f64 = 0.005;

/// Even video keeps the light of LEDs to within so many levels. A third fewer steps change it more.
const OTHER_LEDS: f64 = 2.7;

/// The shares of the time at which the rivals' turn starts and ends, roughly.
const RIVALS: [f64; 2] = [0.25, 0.85];

/// What a frame was found to be.
pub(crate) struct Passed {
    trial: Trial,
    unseen: Vec<&'static str>,
}

/// A rival that was judged in full.
struct Finalist {
    rival: Rival,
    verdict: Verdict,
}

pub(super) struct Case<'a> {
    pub judge: Judge<'a>,
    pub screenshot: Rc<Screenshot>,
    /// The screenshot's place among the two pictures.
    pub host: usize,
    pub rules: &'a Rules,
    /// It hears what share of the work is done.
    pub progress: &'a dyn Fn(f64),
    /// Of the frame before.
    pub last: &'a mut Option<Passed>,
}

impl Case<'_> {
    /// None if the screenshot does not show the port's picture, even with a mistake.
    pub fn compare(&mut self, port: Port, may_be_framed: bool) -> Result<Option<Comparison>> {
        match self.as_before(&port)? {
            Some(same) => Ok(Some(same)),
            None => self.afresh(port, may_be_framed),
        }
    }

    /// None unless it passes, laid as the frame before was.
    fn as_before(&mut self, port: &Port) -> Result<Option<Comparison>> {
        let Some(Passed { trial, unseen }) = self.last.take() else { return Ok(None) };
        let (mut again, scaling) = (port.with_size(trial.port.size), trial.loss.scaling);
        again.blackens = trial.port.blackens;
        let loss = Loss::new(&self.screenshot, again.size, scaling.area).with(scaling);
        let trial = self.judge.scored(again, &loss)?;
        let verdict = self.judge.verdict(&trial)?;
        verdict.is_same(self.rules.allow).then(|| self.same(trial, verdict, unseen)).transpose()
    }

    fn afresh(&mut self, port: Port, may_be_framed: bool) -> Result<Option<Comparison>> {
        let Some(found) = self.judge.found(port.clone(), &self.screenshot)? else {
            let Some(theirs) = self.elsewhere(&port, None)? else { return Ok(None) };
            let Trial { port: wrong, loss, .. } = &theirs.rival.trial;
            let ours = self.judge.scored(port.with_size(wrong.size), loss)?;
            let verdict = self.judge.verdict(&ours)?;
            return self.different(&ours, verdict, Some(theirs)).map(Some);
        };
        let ours = self.judge.placed(found)?;
        let mut plain = self.without_half_texel(ours)?;
        let mut ours = self.judge.retouched(plain.clone(), &[])?;
        let (mut verdict, allow) = (self.judge.verdict(&ours)?, self.rules.allow);
        if may_be_framed
            && !verdict.is_same(allow)
            && let Some(inner) = self.unframed(&ours)?
        {
            (verdict, plain, ours) = (self.judge.verdict(&inner)?, inner.clone(), inner);
        }
        if verdict.by_pixel {
            ours = self.judge.scored(ours.port, &ours.loss.pristine())?;
            plain = ours.clone();
        }

        let mut theirs = None;
        if !(verdict.by_pixel && verdict.is_same(allow)) {
            theirs = self.best_rival(&plain, (&mut ours, &mut verdict))?;
        }
        if let Some(theirs) = theirs.as_ref().filter(|_| verdict.is_same(allow)) {
            verdict = verdict.against(&theirs.verdict);
        }
        if verdict.is_same(allow) && self.has_other_leds(&verdict) {
            verdict = verdict.within(OTHER_LEDS);
        }
        if !verdict.is_same(allow) {
            return self.different(&ours, verdict, theirs).map(Some);
        }
        let is_all_seen =
            verdict.by_pixel && allow == 0.0 && ours.loss.region().size == ours.port.size;
        let unseen = match is_all_seen {
            true => Vec::new(),
            false => unseen::parameters(&mut self.judge, &ours, allow)?,
        };
        self.same(ours, verdict, unseen).map(Some)
    }

    /// Without a source no rival can have other steps, so each LED's light is measured in their stead.
    /// A palette does not keep that.
    fn has_other_leds(&self, verdict: &Verdict) -> bool {
        let Residual { ours, theirs, reduction, .. } = &verdict.residual;
        let walls = || Walls::between(&[ours.picture(false), theirs.clone()]);
        let is_needless =
            self.judge.painter.has_source() || verdict.by_pixel || reduction.is_some();
        !is_needless && walls().is_some_and(|it| it.error > OTHER_LEDS)
    }

    fn without_half_texel(&mut self, ours: Trial) -> Result<Trial> {
        let Trial { port, loss, .. } = &ours;
        match half_texel::by_its_edges(loss, &self.judge.sketch(port)?, port.source.size()) {
            Some(area) => {
                self.judge.scored(port.clone(), &loss.with(loss.scaling.onto(area, port.size)))
            }
            None => Ok(ours),
        }
    }

    /// Ours within a frame that the source has too, if that fits better.
    fn unframed(&mut self, ours: &Trial) -> Result<Option<Trial>> {
        let (size, mut rough) = (ours.port.size, ours.clone());
        if size == self.screenshot.picture.size() {
            rough.loss = Loss::new(&self.screenshot, size, size.into());
        }
        Ok(self.judge.unframed(&rough)?.filter(|it| it.error < ours.error))
    }

    /// The rival that explains the screenshot, and does so clearly better than `ours`. Retouching may
    /// have made up for a setting, so rivals start from ours as it was `plain`.
    fn best_rival(
        &mut self,
        plain: &Trial,
        (ours, verdict): (&mut Trial, &mut Verdict),
    ) -> Result<Option<Finalist>> {
        let progress = |share: f64| (self.progress)(RIVALS[0] + share * (RIVALS[1] - RIVALS[0]));
        let (mut rivals, allow) =
            (rivals::in_place(&mut self.judge, plain, &progress)?, self.rules.allow);
        if verdict.is_same(allow) {
            rivals.retain(|it| it.trial.error < it.bar().sqrt() * plain.error);
        }
        // Its picture is one of many that rounding may give, so its error says too little.
        let is_nearest = |it: &&Rival| matches!(it.trial.port.mistake, Some(Mistake::Nearest(_)));
        let nearest = rivals.iter().find(is_nearest).cloned();
        // Nothing is lost from a pristine screenshot, so a rival must explain it as it stands.
        rivals.retain(|it| !verdict.by_pixel || it.trial.error < HOPELESS * plain.error);
        let least = rivals.first().map_or(0.0, |it| it.trial.error);
        rivals.retain(|it| it.trial.error <= RUNNER_UP * least);
        rivals.truncate(FINALISTS);
        let nearest = nearest.filter(|_| !rivals.iter().any(|it| is_nearest(&it)));
        let mut is_in_place = false;
        for rival in rivals.into_iter().chain(nearest) {
            let Finalist { rival, verdict: theirs } = self.finalist(rival, ours)?;
            is_in_place = is_in_place || theirs.is_alike();
            // It may only have come upon a better model of the loss.
            let again = self.judge.scored(ours.port.clone(), &rival.trial.loss)?;
            if again.error < ours.error && rival.setting.is_some() && !verdict.by_pixel {
                (*verdict, *ours) = (self.judge.verdict(&again)?, again);
            }
            let is_quibble =
                verdict.is_same(allow) && !verdict.by_pixel && self.is_quibble(&rival, ours)?;
            let is_tied = matches!(rival.trial.port.mistake, Some(Mistake::ShiftedCoordinates(_)))
                && verdict.by_pixel
                && (theirs.differing() as f64) < ON_BORDERS * verdict.differing() as f64;
            if (theirs.is_same(allow) || is_tied)
                && !is_quibble
                && (verdict.by_pixel || rival.beats(ours, [theirs.error(), verdict.error()]))
            {
                return Ok(Some(Finalist { rival, verdict: theirs }));
            }
        }
        if is_in_place || verdict.is_same(allow) || verdict.is_alike() {
            return Ok(None);
        }
        let Port { chain, source, size, .. } = &ours.port;
        self.elsewhere(&Port::new(chain.clone(), source, *size), Some(plain))
    }

    /// Whether a rival may only be making up for the model of loss. A softer rim does so for any blur.
    fn is_quibble(&mut self, rival: &Rival, ours: &Trial) -> Result<bool> {
        let Trial { port, loss, .. } = &rival.trial;
        let Some(rim) = rival.setting.filter(|it| it.1 == "tolerance") else {
            return Ok(rival.is_near(ours));
        };
        let is_softer = number(&port.chain, rim) > number(&ours.port.chain, rim);
        let is_blurred = loss.scaling.in_light
            || loss.scaling.retouch.is_some()
            || loss.is_much_filtered(&self.judge.sketch(port)?);
        Ok(rival.is_near(ours) || is_softer && is_blurred)
    }

    fn elsewhere(&mut self, port: &Port, ours: Option<&Trial>) -> Result<Option<Finalist>> {
        for (port, setting) in
            rivals::elsewhere(&self.judge, port, (&self.screenshot.picture, ours))
        {
            let found = self.judge.found(port, &self.screenshot)?;
            let Some(trial) = found.filter(|it| ours.is_none_or(|ours| it.error < ours.error))
            else {
                continue;
            };
            let trial = self.judge.placed(trial)?;
            let trial = self.judge.retouched(trial, &[])?;
            let verdict = self.judge.verdict(&trial)?;
            if verdict.is_same(self.rules.allow) {
                return Ok(Some(Finalist { rival: Rival { trial, setting }, verdict }));
            }
        }
        Ok(None)
    }

    /// The scaling so far suited our picture, so it gets one that suits its own. It may be retouched as
    /// `ours` is, however little that gains.
    fn finalist(&mut self, mut rival: Rival, ours: &Trial) -> Result<Finalist> {
        let settings = Vec::from_iter(rival.setting.filter(|_| rival.is_tuned()));
        let trial = self.judge.as_listed(rival.trial)?;
        rival.trial = self.judge.polished(trial, &settings)?;
        let Trial { port, loss, .. } = &rival.trial;
        if let (None, retouch @ Some(_)) = (loss.scaling.retouch, ours.loss.scaling.retouch) {
            let alike =
                self.judge.scored(port.clone(), &loss.with(Scaling { retouch, ..loss.scaling }))?;
            rival.trial = rival.trial.or_better(alike);
        }
        Ok(Finalist { verdict: self.judge.verdict(&rival.trial)?, rival })
    }

    fn same(
        &mut self,
        trial: Trial,
        verdict: Verdict,
        unseen: Vec<&'static str>,
    ) -> Result<Comparison> {
        let same = self.comparison(&trial, verdict)?.noting(|it| it.unseen = unseen.clone());
        *self.last = Some(Passed { trial, unseen });
        Ok(same)
    }

    fn different(
        &mut self,
        ours: &Trial,
        verdict: Verdict,
        theirs: Option<Finalist>,
    ) -> Result<Comparison> {
        let layout = self.judge.layout(ours);
        let misfit = theirs.as_ref().map_or(ours, |it| &it.rival.trial).error;
        let covered = || patch(&verdict, layout.as_ref()).map(Cause::Covered);
        let mut cause = theirs.map(Finalist::cause).or_else(covered).unwrap_or(Cause::Unknown);
        let mut leds = None;
        if !self.judge.painter.has_source() {
            // Their grid and their steps cannot be drawn, but they may be measured.
            let walls = Walls::between(&ours.loss.overlay(&ours.port.source));
            leds = walls.as_ref().map(|it| (it.leds, it.error));
            cause = match (cause, walls.and_then(|it| it.setting)) {
                (Cause::Unknown, measured) => measured.unwrap_or(Cause::NeedsSource),
                (_, Some(steps @ Cause::Measured("luminanceSteps", _))) => steps,
                // Our own boost is not known, and is taken to be none.
                (Cause::Setting(name @ "luminanceBoost", Some(more), _), _) => {
                    Cause::Measured(name, format!("theirs differs from ours by about {more}"))
                }
                (cause, _) => cause,
            };
        }
        let stage = layout.and_then(|it| stage_of(&cause).unwrap_or_else(|| verdict.stage(&it)));
        let different =
            self.comparison(ours, verdict)?.noting(|it| (it.stage, it.misfit) = (stage, misfit));
        Ok(Comparison { cause: Some(cause), leds, ..different })
    }

    fn comparison(&mut self, trial: &Trial, verdict: Verdict) -> Result<Comparison> {
        let ours = self.judge.sketch(&trial.port)?;
        let comparison =
            Comparison::of_verdict(verdict, (&trial.loss, &ours), self.host, self.rules);
        Ok(comparison.noting(|it| (it.blackens, it.misfit) = (trial.port.blackens, trial.error)))
    }
}

impl Finalist {
    fn cause(self) -> Cause {
        let (port, left) = (self.rival.trial.port, rms(self.verdict.unexplained.values));
        let Some((at, name)) = self.rival.setting else {
            return port.mistake.map_or(Cause::Unknown, |it| Cause::Mistake(it, left));
        };
        let effect = &port.chain.effects[at];
        match (effect.get(name), effect.param(name).map(|it| it.kind)) {
            // The finest steps there are stand for none.
            (Some(Value::Int(steps)), Ok(Kind::Int(_, most)))
                if name == "luminanceSteps" && [0, most].contains(&steps) =>
            {
                Cause::NoSteps(left)
            }
            (value, _) => {
                Cause::Setting(name, value.filter(|it| !matches!(it, Value::Ramp(_))), left)
            }
        }
    }
}

/// What a cause says of the stage, if it says anything.
fn stage_of(cause: &Cause) -> Option<Option<Stage>> {
    use Mistake::*;
    Some(Some(match cause {
        Cause::Mistake(GridOrigin | ShiftedCoordinates(_) | ShiftedResult(_), _)
        | Cause::Setting("pixelSize", ..) => Stage::Grid,
        Cause::Mistake(NoPicture | ChannelOrder | Nearest(_) | ShiftedSamples(_), _) => {
            Stage::Sampling
        }
        Cause::Mistake(Floor, _)
        | Cause::NoSteps(_)
        | Cause::Setting("luminanceSteps" | "luminanceBoost", ..) => Stage::Steps,
        Cause::Setting("pixelRadius" | "tolerance", ..) => Stage::Dot,
        Cause::Mistake(UpsideDown, _) | Cause::Covered(_) => return Some(None),
        _ => return None,
    }))
}
