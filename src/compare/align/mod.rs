//! Finding one picture, the needle, inside another, the haystack: at any offset and scale.
//!
//! Thumbnails are [searched](search) at every scale, and the best places are [refined](refine) at
//! ever finer detail. Both go by correlation, so a change of tone does not hide the needle.

mod refine;
mod search;

use super::plane::{Plane, check_searchable};
use super::resample::{Area, Kernel, premultiplied, resized};
use super::{cheapest, crop};
use crate::difference::rmse;
use crate::{Picture, Rect, Result};

/// The same picture reaches this through JPEG, a change of tone or other dots.
const LEAST_CORRELATION: f64 = 0.7;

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
    if unscaled.is_some_and(|found| found.correlation > 0.9995) {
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

/// The needle and the haystack, as two pictures of one size on the haystack's pixels.
pub(crate) struct Overlay {
    pub needle: Picture,
    pub haystack: Picture,
    pub area: Area,
    pub region: Rect,
    /// The filter that brought the needle closest, if it had to be resampled.
    pub kernel: Option<Kernel>,
}

impl Overlay {
    pub fn new(needle: &Picture, haystack: &Picture, area: Area) -> Self {
        Self::within(needle, haystack, area, area.pixels(haystack.size()))
    }

    /// Only the part under `region`.
    pub(super) fn within(needle: &Picture, haystack: &Picture, area: Area, region: Rect) -> Self {
        let start = area.start.map(f64::round);
        let whole = Area { start, size: [0, 1].map(|i| (area.end(i).round() - start[i]).max(1.0)) };
        let off =
            |i: usize| (area.start[i] - start[i]).abs().max((area.end(i) - whole.end(i)).abs());
        let part = Rect { x: region.x - start[0] as i32, y: region.y - start[1] as i32, ..region };
        let is_unscaled = whole.size == needle.size().to_f32().map(f64::from);
        if off(0).max(off(1)) < 0.3 && is_unscaled && part.lies_in(needle.size()) {
            let (needle, haystack) = (crop(needle, part), crop(haystack, region));
            return Self { needle, haystack, area: whole, region, kernel: None };
        }

        let planes = premultiplied(needle);
        let draw = |area: Area, kernel, rect: Rect| {
            resized(
                &planes,
                area.part_under(rect, needle.size()),
                rect.size,
                kernel,
                needle.is_deep(),
            )
        };
        let middle = middle_of(region);
        let wanted = crop(haystack, middle);
        // A picture that was scaled before it was framed ends on whole pixels.
        let tries =
            [whole, area].into_iter().flat_map(|area| Kernel::ALL.map(|kernel| (area, kernel)));
        let (area, kernel) =
            cheapest(tries, |&(area, kernel)| rmse(&draw(area, kernel, middle), &wanted))
                .unwrap_or((area, Kernel::Triangle));
        let (needle, haystack) = (draw(area, kernel, region), crop(haystack, region));
        Self { needle, haystack, area, region, kernel: Some(kernel) }
    }
}

/// Enough of a region to choose a filter by.
fn middle_of(Rect { x, y, size }: Rect) -> Rect {
    let (width, height) = (size.width.min(384), size.height.min(256));
    Rect::new(
        x + (size.width - width) as i32 / 2,
        y + (size.height - height) as i32 / 2,
        width,
        height,
    )
}
