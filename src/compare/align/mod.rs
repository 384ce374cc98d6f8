//! Finding one picture, the needle, inside another, the haystack: at any offset and scale.
//!
//! Thumbnails are [searched](search) at every scale, and the best places are [refined](refine) at
//! ever finer detail. Both go by correlation, so a change of tone does not hide the needle.

mod refine;
mod search;

use super::cheapest;
use super::fit::remainder::locate as as_a_wall;
use super::plane::{Plane, check_searchable};
use super::resample::Area;
use crate::{Picture, Result};

/// The same picture reaches this through JPEG, a change of tone or other dots.
const LEAST_CORRELATION: f64 = 0.7;

/// Only rounding keeps a correlation this far from 1.
const IDENTICAL: f64 = 0.9995;

/// A place for the needle in the haystack.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Match {
    pub area: Area,
    /// From 0 to 1, for the same or the inverse picture.
    pub correlation: f64,
}

pub(crate) fn find(needle: &Picture, haystack: &Picture) -> Result<Option<Match>> {
    check_searchable(needle)?;
    check_searchable(haystack)?;
    let (needle, haystack) = (Plane::colors(needle), Plane::colors(haystack));
    let lumas = [&needle, &haystack].map(Plane::luma);

    // Thumbnails lose the dots of a wall, which may be all that it has. So try it as it is too.
    let unscaled = search::unscaled(&lumas[0], &lumas[1]);
    if unscaled.is_some_and(|found| found.correlation > IDENTICAL) {
        return Ok(unscaled);
    }
    let scaled = refine::best_of(search::thumbnails(&needle, &haystack), &needle, &haystack);
    let found = unscaled.into_iter().chain(scaled);
    let found = found.map(|found| refine::judged(found.area, &lumas[0], &lumas[1]));
    let close = cheapest(found, |found| -found.correlation);
    let close = close.filter(|close| close.correlation >= LEAST_CORRELATION);
    // Walls of two pitches agree only from afar.
    let afar = scaled.filter(|afar| afar.correlation >= LEAST_CORRELATION);
    let best = close.or(afar.map(|afar| Match { correlation: LEAST_CORRELATION, ..afar }));
    Ok(best.filter(|best| refine::edges_agree(best.area, &lumas[0], &lumas[1])))
}

/// Where `a` lies on the pixels of `b`, and whether `b` shows only a part of it. That is taken only
/// if it fits clearly better.
pub(crate) fn either_way(a: &Picture, b: &Picture) -> Result<Option<(Area, bool)>> {
    let whole = find(a, b)?;
    let misfit = whole.map_or(1.0, |found| 1.0 - found.correlation);
    let part = if misfit > 1.0 - IDENTICAL { find(b, a)? } else { None };
    Ok(match part.filter(|found| 1.0 - found.correlation < misfit / 3.0) {
        Some(part) => Some((part.area.inverse(b.size(), a.size()), true)),
        None => whole.map(|found| found.area).or_else(|| as_a_wall(a, b)).map(|area| (area, false)),
    })
}
