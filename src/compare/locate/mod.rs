//! Finding our picture in theirs. It may be moved, scaled and stretched, and either picture may reach
//! past the other's edges.
//!
//! Thumbnails are [correlated](correlate) at every scale, and the best places are [refined](pair) at
//! ever finer detail. Both go by the directions of slopes, so a change of tone hides nothing.
//! A wall is then checked by its [`cells`].

mod cells;
mod correlate;
mod pair;
mod pyramid;

use self::cells::Cells;
use self::pair::{Match, Pair};
use super::area::Area;
use super::cheapest;
use super::wall::{Axis, Grid, Shot, Wall};
use crate::{Error, Picture, Result, Size};

/// Comparing keeps several copies of a picture in memory, as floats.
const MOST_PIXELS: u64 = 8192 * 8192;

/// Unrelated pictures agree less than this, at the best of all places.
const CHANCE: f64 = 0.45;

/// Most screenshots are the picture and nothing else. Another place must agree this much better.
const WHOLE_BONUS: f64 = 0.03;

/// Each is a width over a height. Half way between two, a thumbnail's edges are off by a pixel.
const STRETCHES: [f64; 8] = [0.89, 1.12, 0.8, 1.25, 0.71, 1.4, 0.64, 1.57];

/// The smaller picture is looked for down to this share of the other's width. A stretched one, for
/// which there are many more ways to try, must be larger.
const SMALLEST: f64 = 0.1;
const SMALLEST_STRETCHED: f64 = 0.35;

/// A wall shows at least this share of its source's width or height. So many sizes of cell are tried.
const LEAST_SHOWN: f64 = 0.3;
const MOST_SIDES: usize = 32;

pub(crate) fn check_searchable(size: Size) -> Result<()> {
    if size.pixels() <= MOST_PIXELS {
        return Ok(());
    }
    Err(Error::Limit(format!(
        "{size} is over the limit of {} megapixels for a search; crop it first",
        MOST_PIXELS / 1_000_000
    )))
}

/// Where `ours` lies on the pixels of `theirs`, to within a pixel. It may be a wall with this `grid`.
pub(super) fn find(ours: &Picture, grid: Option<Grid>, theirs: &Picture) -> Option<Area> {
    let (pair, whole) = (Pair::new(ours, grid, theirs), Area::from(theirs.size()));
    let on_grid =
        |theirs: Grid| Some(Cells::of(pair.theirs.base(), theirs)?.holding(&pair, grid?)?.0);
    let filling = pair.judged(whole);
    let mut best = Match { score: filling.score + WHOLE_BONUS, is_certain: false, ..filling };
    // From the likeliest to the dearest. Thumbnails lose the dots of a wall, which may be all that it
    // has, so it is also tried at its own size and wherever there are LEDs.
    let searches: [&dyn Fn() -> Vec<Option<Match>>; 4] = [
        &|| vec![pair.refined(vec![whole], true)],
        &|| {
            let scaled = pair.refined(correlate::scaled(&pair, &[1.0], SMALLEST), false);
            vec![correlate::unscaled(&pair).map(|area| pair.judged(area)), scaled]
        },
        &|| {
            let wall = grid.and_then(|_| Wall::find(&Shot::new(theirs)).ok());
            let areas = wall.iter().flat_map(|wall| [Some(wall.area), on_grid(wall.grid)]);
            areas.map(|area| area.map(|it| pair.judged(it))).collect()
        },
        &|| vec![pair.refined(correlate::scaled(&pair, &STRETCHES, SMALLEST_STRETCHED), true)],
    ];
    for search in searches {
        if !best.is_certain {
            best = search().into_iter().flatten().fold(best, Match::or_better);
        }
    }
    let area = (best.agreement > CHANCE).then_some(best.area)?;
    let theirs = grid.map(|it| [0, 1].map(|i| it[i].mapped(i, pair.ours.area(), area)));
    Some(theirs.and_then(on_grid).unwrap_or(area))
}

/// The side of the cells of `source` that a wall in `theirs` shows, and where all of the source lies.
pub(super) fn cells_of(source: &Picture, wall: &Wall, theirs: &Picture) -> Option<(u32, Area)> {
    let (pair, own) = (Pair::new(source, None, theirs), Area::from(source.size()));
    let cells = Cells::of(pair.theirs.base(), wall.grid)?;
    let whole = (0..2)
        .map(|i| own.size[i] * wall.grid[i].pitch / wall.area.size[i])
        .fold(f64::MAX, f64::min);
    let sides = (whole * LEAST_SHOWN).ceil() as u32..=whole.ceil() as u32 + 1;
    let found = sides.rev().take(MOST_SIDES).filter_map(|side| {
        let grid = [0.0, own.end(1)].map(|origin| Axis { origin, pitch: side.into() });
        Some((side, cells.holding(&pair, grid)?))
    });
    cheapest(found, |it| -it.1.1).map(|(side, (area, _))| (side, area))
}
