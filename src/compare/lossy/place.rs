//! Finding the scaling that brings our picture nearest to a screenshot.

use super::{Scaling, Screenshot};
use crate::compare::resample::{Area, Kernel};
use crate::compare::solve::{Unknown, least_squares, squares};
use crate::compare::{align, cheapest};
use crate::{Picture, Rect, Result, Size};

/// In pixels: how far an edge may be moved, and a move too small to matter.
const REACH: f64 = 2.0;
const HAIR: f64 = 0.02;

/// From a filter that does not widen as it shrinks, to one that blurs a little.
const WIDTHS: [f64; 2] = [0.25, 1.25];

/// A move must leave less than this share of the squared error.
const GAIN: f64 = 0.9;

/// An error in levels at which no other place or filter is looked for.
const CLOSE: f64 = 0.5;

/// Resampling smooths a JPEG's noise, so a copy may have this many times its error and still be right.
const COPY_HANDICAP: f64 = 1.25;

/// Such a picture is all edge, and an edge may be mixed with any frame.
fn is_tiny(scaling: &Scaling) -> bool {
    scaling.area.size.iter().any(|&side| side < 4.0 * REACH)
}

impl Screenshot {
    /// None unless it has this size.
    pub fn in_place(&self, size: Size) -> Option<Scaling> {
        (size == self.picture.size()).then(|| Scaling::by(Rect::from(size).into(), None))
    }

    /// Roughly where `ours` lies, whole or cropped.
    pub fn find(&self, ours: &Picture) -> Result<Option<Scaling>> {
        let (size, in_place) = (ours.size(), self.in_place(ours.size()));
        if in_place.is_some_and(|it| self.error(ours, &it) < CLOSE) {
            return Ok(in_place);
        }
        let found = align::either_way(ours, &self.picture)?.map(|it| Scaling::onto(it.0, size));
        let found = found.filter(|it| it.kernel.is_none() || !is_tiny(it));
        Ok(cheapest(in_place.into_iter().chain(found), |it| self.error(ours, it)))
    }

    /// From a rough scaling to the exact place, and the filter. A lossless picture of our own size
    /// was not resampled, however much better that would fit.
    pub fn settle(&self, ours: &Picture, rough: Scaling) -> Scaling {
        let error = |it: &Scaling| self.error(ours, it);
        let is_whole =
            |it: &Scaling, most| self.is_copy(it) || it.kernel.is_none() && error(it) < most;
        if is_whole(&rough, CLOSE) || is_tiny(&rough) {
            return rough;
        }
        let kernel = rough.kernel.or(Some(Kernel::Lanczos));
        let placed = self.moved(ours, Scaling { kernel, ..rough }, false);
        let snapped = Scaling::onto(placed.area, ours.size());
        if is_whole(&snapped, COPY_HANDICAP * error(&placed)) {
            return snapped;
        }
        let best = |scalings: &[Scaling]| *cheapest(scalings, |it| error(it)).unwrap_or(&placed);
        let kernels = Kernel::ALL.map(|it| Scaling { kernel: Some(it), width: 1.0, ..placed });
        let mut filtered = best(&[&[placed], &kernels[..]].concat());
        if error(&filtered) > CLOSE {
            filtered = best(&[filtered, Scaling { in_light: !filtered.in_light, ..filtered }]);
            filtered = self.moved(ours, filtered, true);
        }
        // A picture that was scaled before it was framed ends on whole pixels.
        let area = Area::of_edges(filtered.area.edges().map(f64::round));
        best(&[Scaling { area, ..filtered }, filtered])
    }

    /// With its four edges where they fit best, and if `may_widen` its filter's width too.
    fn moved(&self, ours: &Picture, rough: Scaling, may_widen: bool) -> Scaling {
        let [a, b, c, d] = rough.area.edges().map(|at| Unknown::near(at, REACH, HAIR));
        let width = Unknown::new(rough.width, WIDTHS, if may_widen { HAIR } else { 0.0 });
        let of =
            |[edges @ .., width]: [f64; 5]| Scaling { area: Area::of_edges(edges), width, ..rough };
        let errors = |values| self.errors(ours, &of(values), &rough);
        let (values, cost) = least_squares([a, b, c, d, width], errors);
        // A picture that differs in other ways gains a little from any move, and drifts.
        if cost < GAIN * squares(&self.errors(ours, &rough, &rough)) { of(values) } else { rough }
    }
}
