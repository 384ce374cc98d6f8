//! Drawing a port to see how well it explains a screenshot, and tuning it until it does.

use std::rc::Rc;

use glam::Vec4;

use super::area::spanning;
use super::color::TO_YCC;
use super::loss::{Loss, Screenshot};
use super::plane::{Plane, crop};
use super::port::{Painter, Port};
use super::search::{self, Scored, Search, Setting};
use super::verdict::Verdict;
use super::wall::{GAP, Layout};
use super::{LEVEL, best_run, median};
use crate::difference::{error_at, rmse};
use crate::geometry::places;
use crate::{Chain, Engine, Picture, Rect, Result};

/// Any driver can draw a picture with sides this long.
const SAFE_SIDE: u32 = 4096;

/// The error in levels that rounding to 8 bits may leave, and that the fast engine's blur may.
const EXACT: [f64; 2] = [0.8, 2.0];

/// Polishing stops after a round that leaves more than this share of the error.
const STALLED: f64 = 0.8;

/// A render at another size than the source's must leave less than this share of the error.
const OTHER_SIZE: f64 = 0.9;

/// How far a frame's typical luma may differ between two JPEGs.
const UNCHANGED: f64 = 4.0 * LEVEL;

/// A frame may seem to end this many pixels early, as it shares blocks with the picture.
const BLOCK: usize = 8;

/// A port's picture, laid on a screenshot.
#[derive(Clone)]
pub(super) struct Trial {
    pub port: Port,
    pub loss: Loss,
    /// See [`Loss::error`].
    pub error: f64,
}

impl Trial {
    /// Whether a search need go no further.
    pub fn is_exact(&self) -> bool {
        self.error <= EXACT[usize::from(self.port.blurs())]
    }

    pub fn is_as_good_as(&self, other: &Self) -> bool {
        search::is_as_good(self.error, other.error)
    }

    pub fn or_better(self, other: Self) -> Self {
        if other.error < self.error { other } else { self }
    }

    pub fn with(&self, Scored { chain, error }: Scored) -> Self {
        Self { port: self.port.with_chain(chain), loss: self.loss.clone(), error }
    }
}

pub(super) struct Judge<'a> {
    pub painter: &'a mut dyn Painter,
    /// It draws what gets a verdict.
    pub engine: Engine,
    /// It draws what a search looks at, which may be hundreds of pictures.
    pub sketcher: Engine,
}

impl<'a> Judge<'a> {
    pub fn new(painter: &'a mut dyn Painter, engine: Engine) -> Self {
        Self { painter, engine, sketcher: Engine::Fast }
    }

    pub fn draw(&mut self, port: &Port) -> Result<Picture> {
        self.painter.draw(port, self.engine)
    }

    pub fn sketch(&mut self, port: &Port) -> Result<Picture> {
        self.painter.draw(port, self.sketcher)
    }

    pub fn scored(&mut self, port: Port, loss: &Loss) -> Result<Trial> {
        Ok(Trial { error: loss.error(&self.sketch(&port)?), port, loss: loss.clone() })
    }

    /// Looks for its picture anywhere in the screenshot, roughly.
    pub fn found(&mut self, port: Port, screenshot: &Rc<Screenshot>) -> Result<Option<Trial>> {
        let ours = self.sketch(&port)?;
        let loss = Loss::found(screenshot, (&ours, self.painter.grid(&port)), false);
        Ok(loss.map(|loss| Trial { error: loss.error(&ours), port, loss }))
    }

    /// With the scaling that suits it best, and drawn in whichever right way does.
    pub fn placed(&mut self, trial: Trial) -> Result<Trial> {
        let trial = self.as_listed(trial)?;
        let settled = self.settled(trial)?;
        let best = self.at_best_size(settled.clone())?;
        if best.port.size == settled.port.size { Ok(best) } else { self.settled(best) }
    }

    /// With black cells as the tutorial's listing has them, if that fits better. They may be so few
    /// that no sample has them.
    pub fn as_listed(&mut self, trial: Trial) -> Result<Trial> {
        let Some(other) = trial.port.other_listing() else { return Ok(trial) };
        let pictures = [self.sketch(&trial.port)?, self.sketch(&other)?];
        let error = |i: usize| {
            let [ours, theirs] = trial.loss.overlay(&pictures[i]);
            rmse(&ours, &theirs)
        };
        let is_blackened =
            |(x, y)| f64::from(error_at(&pictures[0], &pictures[1], x, y)) * LEVEL > GAP / 2.0;
        let is_better = places(other.size).any(is_blackened) && error(1) < error(0);
        if is_better { self.scored(other, &trial.loss) } else { Ok(trial) }
    }

    /// A wall may have been drawn as large as it is shown, or more finely and then scaled down.
    pub fn at_best_size(&mut self, trial: Trial) -> Result<Trial> {
        let (scaling, mut best) = (trial.loss.scaling, trial.clone());
        for size in [1.0, 2.0].map(|times| scaling.area.whole_size().scaled(times)) {
            let is_new = size != trial.port.size && size.width.max(size.height) <= SAFE_SIDE;
            if is_new && self.painter.has_source() && scaling.kernel.is_some() && !best.is_exact() {
                let loss = trial.loss.with(scaling.onto(scaling.area, size));
                let other = self.scored(trial.port.with_size(size), &loss)?;
                if other.error < OTHER_SIZE * best.error {
                    best = other;
                }
            }
        }
        Ok(best)
    }

    pub fn settled(&mut self, trial: Trial) -> Result<Trial> {
        if trial.loss.is_pristine() || trial.is_exact() && trial.loss.may_be_copy() {
            return Ok(trial);
        }
        let ours = self.sketch(&trial.port)?;
        let loss = trial.loss.settled(&ours);
        Ok(Trial { error: loss.error(&ours), loss, port: trial.port })
    }

    /// Gives `work` a search of the trial's chain, with all else as it is.
    pub fn search<T>(&mut self, trial: &Trial, work: impl FnOnce(&mut Search) -> T) -> T {
        let errors = &mut |chain: &Chain| {
            Ok(trial.loss.errors(&self.sketch(&trial.port.with_chain(chain.clone()))?))
        };
        work(&mut Search { errors, is_fine: false })
    }

    /// With these settings at the nearest values that fit best, in round numbers.
    pub fn tuned(&mut self, trial: &Trial, settings: &[Setting]) -> Result<Trial> {
        if settings.is_empty() {
            return Ok(trial.clone());
        }
        let mut deep = trial.clone();
        deep.port.is_deep =
            settings.iter().any(|it| trial.port.chain.effects[it.0].inner().blurs());
        let best = self.search(&deep, |search| {
            let tuned = search.tuned(&trial.port.chain, settings)?;
            search.rounded(&tuned.chain, settings)
        });
        Ok(trial.with(best?))
    }

    /// With the sharpening or softening that the screenshot has had, if any, and these settings tuned to
    /// go with that.
    pub fn retouched(&mut self, mut trial: Trial, settings: &[Setting]) -> Result<Trial> {
        // Tuned settings may call for other amounts, once.
        let rounds = if settings.is_empty() { 1 } else { 2 };
        for _ in 0..if trial.is_exact() || trial.loss.is_pristine() { 0 } else { rounds } {
            let ours = self.sketch(&trial.port)?;
            let Some(loss) = trial.loss.retouched(&ours) else { break };
            let other = Trial { error: loss.error(&ours), loss, port: trial.port.clone() };
            trial = trial.or_better(self.tuned(&other, settings)?);
        }
        Ok(trial)
    }

    /// Settled and tuned in turn, for as long as that helps.
    pub fn polished(&mut self, mut best: Trial, settings: &[Setting]) -> Result<Trial> {
        loop {
            let settled = self.settled(best.clone())?;
            let better = self.tuned(&settled, settings)?;
            if better.is_exact() || settings.is_empty() || better.error > STALLED * best.error {
                return self.retouched(better, settings);
            }
            best = better;
        }
    }

    /// Over the whole region, and with all that a right port may do excused.
    pub fn verdict(&mut self, trial: &Trial) -> Result<Verdict> {
        let (ours, may_be_copy) = (self.draw(&trial.port)?, trial.loss.may_be_copy());
        if trial.is_exact() && may_be_copy {
            let strict = Verdict::of(&trial.loss.pristine(), &ours, &[], None);
            if strict.is_same(0.0) {
                return Ok(strict);
            }
        }
        let bounds = self.painter.bounds(&trial.port, &ours, may_be_copy)?;
        Ok(Verdict::of(&trial.loss, &ours, &bounds, self.layout(trial)))
    }

    /// Its LEDs in the screenshot, if they are a billboard's.
    pub fn layout(&self, trial: &Trial) -> Option<Layout> {
        let (grid, dot) = (self.painter.grid(&trial.port)?, self.painter.dot(&trial.port)?);
        let own = trial.port.size.into();
        Some(Layout { grid: [0, 1].map(|i| grid[i].mapped(i, own, trial.loss.scaling.area)), dot })
    }

    /// A source may be a screenshot too, and then its frame is no part of the effect. This leaves
    /// out the outer lines that are the same in both, if there are any.
    pub fn unframed(&mut self, Trial { port, loss, .. }: &Trial) -> Result<Option<Trial>> {
        let (pictures, region) = (loss.overlay(&port.source), loss.region());
        let luma = |pixel: Vec4| (TO_YCC * pixel).x;
        let [before, after] = pictures.each_ref().map(|it| Plane::of(it, region.size.into(), luma));
        let changes = before.zip(&after, |a, b| f64::from(a - b).abs());
        let changed = |changes: &Plane<f64>| {
            let line = |y| (median(changes.row(y).iter().copied()) - UNCHANGED).min(UNCHANGED);
            best_run((0..changes.height).map(line)).0
        };
        let runs = [changed(&changes.transposed()), changed(&changes)];
        let inner =
            spanning(runs.clone().map(|run| run.start + BLOCK..run.end.saturating_sub(BLOCK)));
        if 2 * inner.size.pixels() <= region.size.pixels() || spanning(runs).size == region.size {
            return Ok(None);
        }
        let area = Rect { x: region.x + inner.x, y: region.y + inner.y, ..inner }.into();
        let port = Port::new(port.chain.clone(), &crop(&pictures[0], inner).into(), inner.size);
        self.scored(port, &Loss::new(&loss.screenshot, inner.size, area)).map(Some)
    }
}
