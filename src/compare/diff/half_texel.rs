//! Coordinates that are half a texel off move the whole wall. A search for its place follows it, and so
//! hides the mistake. Only the picture's edges stay where they were.

use crate::compare::area::{Area, spanning};
use crate::compare::color::TO_YCC;
use crate::compare::loss::Loss;
use crate::compare::plane::Plane;
use crate::compare::{LEVEL, median};
use crate::{Picture, Size};

/// Edges are off by half a texel if their mean is within so many texels of that. Each may be twice as far.
const NEAR: f64 = 0.13;

/// A frame's edge is blurred over no more than so many pixels to either side.
const BLURRED: f64 = 4.0;

/// It shows where the frame's luma is this far from the picture's. It must do so in so many places, and
/// half of those must agree to within so many pixels. Text beside the picture scatters them more.
const CONTRAST: f32 = 30.0 * LEVEL as f32;
const FEWEST: usize = 16;
const SCATTER: f64 = 0.3;

/// Where `ours` lies by its edges, if that is half a texel of its `source` from where it was laid. Picking
/// the nearest pixel also shifts a picture so, and is no mistake.
pub(super) fn by_its_edges(loss: &Loss, ours: &Picture, source: Size) -> Option<Area> {
    let (area, own) = (loss.scaling.area, Area::from(source));
    loss.scaling.kernel.filter(|it| !it.jumps())?;
    let [across, down] = [0, 1].map(|axis| {
        let texel = area.size[axis] / own.size[axis];
        let off = |edge: usize| Some((seen(loss, ours, edge, texel)? - area.edges()[edge]) / texel);
        Shift::of(Vec::from_iter([axis, axis + 2].into_iter().filter_map(off)), texel)
    });
    let moved = area.moved([across.pixels, down.pixels]);
    let whole = Area::from(loss.screenshot.picture.size()).edges();
    let unframed = (0..4).filter(|&i| (moved.edges()[i] - whole[i]).abs() < 0.5).count();
    // One edge may be off by chance, as where a crop just meets it. A blur moves a frame's edges inward,
    // which only the opposite edge tells from a shift.
    let is_shifted = match [across.edges, down.edges] {
        [0, _] | [_, 0] => across.is_sure || down.is_sure,
        [1, 1] => unframed == 2 || !loss.is_much_filtered(ours),
        _ => true,
    };
    is_shifted.then_some(moved)
}

/// Along one axis.
#[derive(Default)]
struct Shift {
    pixels: f64,
    /// How many show it.
    edges: usize,
    /// Whether both do, each by itself.
    is_sure: bool,
}

impl Shift {
    /// From how many texels the edges are off.
    fn of(offs: Vec<f64>, texel: f64) -> Self {
        let mean = offs.iter().sum::<f64>() / offs.len().max(1) as f64;
        let (by, edges) = (0.5_f64.copysign(mean), offs.len());
        let furthest = offs.iter().fold(0.0, |most, off| (off - by).abs().max(most));
        match (mean - by).abs() < NEAR && furthest < 2.0 * NEAR {
            true => Self { pixels: texel * by, edges, is_sure: edges == 2 && furthest < NEAR },
            false => Self::default(),
        }
    }
}

/// Where the picture ends on its left, top, right or bottom: with the screenshot, or at a frame.
fn seen(loss: &Loss, ours: &Picture, edge: usize, texel: f64) -> Option<f64> {
    let (theirs, area, axis) = (&loss.screenshot.picture, loss.scaling.area, edge % 2);
    let (at, whole) = (area.edges()[edge], Area::from(theirs.size()));
    if (whole.edges()[edge] - at).abs() < texel {
        return Some(whole.edges()[edge]);
    }
    let (first, last) = (at.round() - BLURRED, at.round() + BLURRED);
    let shown = area.within(whole);
    let mut band = [0, 1].map(|i| shown.start[i] as usize..shown.end(i) as usize);
    band[axis] = first as usize..last as usize;
    if first < 0.0 || last > whole.size[axis] || band[1 - axis].is_empty() {
        return None;
    }
    let band = spanning(band);
    let pictures = [(theirs, band), (&loss.scaling.picture(ours, band), band.size.into())];
    let [theirs, ours] = pictures.map(|(picture, part)| {
        let luma = Plane::of(picture, part, |it| (TO_YCC * it).x);
        if axis == 0 { luma } else { luma.transposed() }
    });
    // How many pixels are frame, in each line across the edge.
    let framed = (0..ours.height).filter_map(|line| {
        let (theirs, ours) = (theirs.row(line), ours.row(line));
        let frame = theirs[if edge < 2 { 0 } else { theirs.len() - 1 }];
        let shares = theirs.iter().zip(ours).map(|(theirs, ours)| (theirs - ours) / (frame - ours));
        ours.iter().all(|it| (frame - it).abs() > CONTRAST).then(|| f64::from(shares.sum::<f32>()))
    });
    let framed = Vec::from_iter(framed);
    let usual = median(framed.iter().copied());
    let scatter = median(framed.iter().map(|it| (it - usual).abs()));
    let is_clear = framed.len() >= FEWEST && scatter < SCATTER;
    is_clear.then_some(if edge < 2 { first + usual } else { last - usual })
}
