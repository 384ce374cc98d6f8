//! Finding the scaling that brings our picture nearest to a screenshot.

use super::{Scaling, Screenshot};
use crate::compare::resample::{Area, Kernel};
use crate::compare::solve::{Unknown, least_squares};
use crate::compare::{align, cheapest};
use crate::{Picture, Rect, Result};

/// In pixels: how far an edge may be moved, and a move too small to matter.
const REACH: f64 = 2.0;
const HAIR: f64 = 0.02;

/// An error in levels at which no other place or filter is looked for.
const CLOSE: f64 = 0.5;

/// Such a picture is all edge, and an edge may be mixed with any frame.
fn is_tiny(scaling: &Scaling) -> bool {
    scaling.area.size.iter().any(|&side| side < 4.0 * REACH)
}

impl Screenshot {
    /// Roughly where `ours` lies, whole or cropped. One of the same size may simply lie in place.
    pub fn find(&self, ours: &Picture) -> Result<Option<Scaling>> {
        let size = ours.size();
        let in_place =
            (size == self.picture.size()).then(|| Scaling::onto(Rect::from(size).into(), size));
        if in_place.is_some_and(|it| self.error(ours, &it) < CLOSE) {
            return Ok(in_place);
        }
        let found = align::either_way(ours, &self.picture)?.map(|it| Scaling::onto(it.0, size));
        let found = found.filter(|it| it.kernel.is_none() || !is_tiny(it));
        Ok(cheapest(in_place.into_iter().chain(found), |it| self.error(ours, it)))
    }

    /// From a rough scaling to the exact place, and the filter.
    pub fn settle(&self, ours: &Picture, rough: Scaling) -> Scaling {
        let error = |scaling: &Scaling| self.error(ours, scaling);
        // A lossless picture of the same size was not resampled, however much better that would fit.
        let is_unscaled = |it: &Scaling, limit: f64| {
            it.kernel.is_none() && (!self.is_compressed() || error(it) < limit)
        };
        if is_unscaled(&rough, CLOSE) || is_tiny(&rough) {
            return rough;
        }
        let placed = self.moved(
            ours,
            Scaling { kernel: rough.kernel.or(Some(Kernel::Lanczos)), ..rough },
            false,
        );
        let (snapped, least) = (Scaling::onto(placed.area, ours.size()), error(&placed));
        if is_unscaled(&snapped, 1.25 * least) {
            return snapped;
        }
        let best = |scalings: &[Scaling]| *cheapest(scalings, |it| error(it)).unwrap_or(&placed);
        let kernels =
            Kernel::ALL.map(|kernel| Scaling { kernel: Some(kernel), width: 1.0, ..placed });
        let mut filtered = best(&[&[placed], &kernels[..]].concat());
        if error(&filtered) > CLOSE {
            filtered = best(&[filtered, Scaling { in_light: !filtered.in_light, ..filtered }]);
            filtered = self.moved(ours, filtered, true);
        }
        // A picture that was scaled before it was framed ends on whole pixels.
        let Area { start, size } = filtered.area;
        let whole = Area {
            start: start.map(f64::round),
            size: [0, 1].map(|i| ((start[i] + size[i]).round() - start[i].round()).max(1.0)),
        };
        best(&[Scaling { area: whole, ..filtered }, filtered])
    }

    /// With its four edges where they fit best, and if `may_widen` its filter's width too.
    fn moved(&self, ours: &Picture, rough: Scaling, may_widen: bool) -> Scaling {
        let Area { start, size } = rough.area;
        let edge = |at: f64, i: usize| Unknown::near(at, REACH.min(size[i] / 4.0), HAIR);
        let width = Unknown::new(rough.width, [0.25, 1.25], if may_widen { 0.02 } else { 0.0 });
        let scaling = |[left, top, right, bottom, width]: [f64; 5]| Scaling {
            area: Area { start: [left, top], size: [right - left, bottom - top] },
            width,
            ..rough
        };
        let unknowns = [
            edge(start[0], 0),
            edge(start[1], 1),
            edge(rough.area.end(0), 0),
            edge(rough.area.end(1), 1),
            width,
        ];
        scaling(least_squares(unknowns, |values| self.errors(ours, &scaling(values), &rough)).0)
    }
}
