//! A chain's render, laid on a screenshot.

use std::rc::Rc;

use super::lossy::{Scaling, Screenshot};
use super::plane::Plane;
use super::resample::Area;
use super::{best_run, crop, median, spanning};
use crate::{Chain, Picture, Rect, Size};

/// An effect's place in a chain, and the name of one of its parameters.
pub(crate) type Setting = (usize, &'static str);

/// The error in levels that rounding to 8 bits may leave, and that the fast engine's blur may.
const ROUNDING: [f64; 2] = [0.35, 1.0];

/// Levels by which a frame's typical luma may differ between two JPEGs. Chroma bleeds further.
const UNCHANGED: f64 = 4.0;

/// A frame may seem to end this early, as it shares blocks with the picture.
const MARGIN: u32 = 8;

#[derive(Clone)]
pub(crate) struct Trial {
    pub chain: Chain,
    pub source: Rc<Picture>,
    /// Of the render.
    pub size: Size,
    pub scaling: Scaling,
    /// See [`Screenshot::error`]. It is huge until a judge has scored it.
    pub error: f64,
}

impl Trial {
    pub(super) fn new(chain: Chain, source: &Rc<Picture>, size: Size, area: Area) -> Self {
        let (source, scaling) = (source.clone(), Scaling::onto(area, size));
        Self { chain, source, size, scaling, error: f64::MAX }
    }

    /// Zero if the chain has no such setting.
    pub(super) fn number(&self, (at, name): Setting) -> f64 {
        self.chain.effects.get(at).and_then(|effect| effect.number(name)).unwrap_or(0.0).into()
    }

    pub(super) fn blurs(&self) -> bool {
        self.chain.effects.iter().any(|effect| effect.inner().blurs())
    }

    /// Whether a search need go no further.
    pub(super) fn is_exact(&self) -> bool {
        self.error <= ROUNDING[usize::from(self.blurs())]
    }

    /// Whether the screenshot gives no reason to prefer `other`: a tenth more error is chance.
    pub(super) fn is_as_good_as(&self, other: &Self) -> bool {
        self.error <= 1.1 * (other.error + 0.03)
    }

    pub(super) fn or_better(self, other: Self) -> Self {
        if other.error < self.error { other } else { self }
    }

    /// A source may be a screenshot too, and then its frame is no part of the effect. This leaves
    /// out the outer lines that are the same in both, if there are any.
    pub(super) fn unframed(&self, screenshot: &Screenshot) -> Option<Self> {
        let [before, after] = screenshot.overlay(&self.source, &self.scaling);
        let [a, b] = [&before, &after].map(|it| Plane::luma(&Plane::colors(it)));
        let changed = |count: u32, length: u32, place: fn(usize, usize) -> [usize; 2]| {
            let error = |[x, y]: [usize; 2]| 255.0 * f64::from(a.at(x, y) - b.at(x, y)).abs();
            let line = |at| median((0..length).map(|i| error(place(at as usize, i as usize))));
            let (run, _) = best_run((0..count).map(|at| (line(at) - UNCHANGED).min(UNCHANGED)));
            run.start as u32 + MARGIN..(run.end as u32).saturating_sub(MARGIN)
        };
        let Rect { x, y, size: size @ Size { width, height } } = screenshot.region(&self.scaling);
        let columns = changed(width, height, |x, y| [x, y]);
        let inner = spanning(columns, changed(height, width, |y, x| [x, y]));
        let unframed =
            spanning(MARGIN..width.saturating_sub(MARGIN), MARGIN..height.saturating_sub(MARGIN));
        if 2 * inner.size.pixels() <= size.pixels() || inner == unframed {
            return None;
        }
        let area = Rect { x: x + inner.x, y: y + inner.y, ..inner }.into();
        Some(Self::new(self.chain.clone(), &crop(&before, inner).into(), inner.size, area))
    }
}
