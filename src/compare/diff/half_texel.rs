//! Coordinates that are half a texel off move the whole wall. A search for its place follows it, and so
//! hides the mistake. Only the picture's edges stay where they were.

use crate::compare::area::{Area, spanning};
use crate::compare::color::TO_YCC;
use crate::compare::loss::Loss;
use crate::compare::plane::Plane;
use crate::compare::{LEVEL, cheapest};
use crate::{Picture, Size};

/// An edge is off by half a texel if it is within so many texels of that.
const NEAR: f64 = 0.13;

/// A frame's edge is blurred over no more than so many pixels to either side.
const BLURRED: f64 = 4.0;

/// It shows if the frame's luma is this far from the picture's.
const CONTRAST: f32 = 30.0 * LEVEL as f32;

/// Where `ours` lies by its edges, if that is half a texel of its `source` from where it was laid. Picking
/// the nearest pixel also shifts a picture so, and is no mistake.
pub(super) fn by_its_edges(loss: &Loss, ours: &Picture, source: Size) -> Option<Area> {
    let (area, own) = (loss.scaling.area, Area::from(source));
    loss.scaling.kernel.filter(|it| !it.jumps())?;
    let [(x, across), (y, down)] = [0, 1].map(|axis| {
        let texel = area.size[axis] / own.size[axis];
        let off = |edge: usize| Some((seen(loss, ours, edge, texel)? - area.edges()[edge]) / texel);
        let offs = Vec::from_iter([axis, axis + 2].into_iter().filter_map(off));
        let furthest = |by: &f64| offs.iter().fold(0.0, |most, off| (off - by).abs().max(most));
        let by =
            cheapest([0.5, -0.5], furthest).filter(|by| !offs.is_empty() && furthest(by) < NEAR);
        by.map_or((0.0, 0), |by| (texel * by, offs.len()))
    });
    // One edge may be off by chance, as where a crop just meets it. A blur moves all edges inward, which
    // only the opposite edge tells from a shift.
    let is_shifted = across.max(down) == 2 || across + down == 2 && !loss.is_much_filtered(ours);
    is_shifted.then(|| area.moved([x, y]))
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
    // The mean luma of each line of pixels, from the frame inward.
    let band = spanning(band);
    let pictures = [(theirs, band), (&loss.scaling.picture(ours, band), band.size.into())];
    let [theirs, ours] = pictures.map(|(picture, part)| {
        let luma = Plane::of(picture, part, |it| (TO_YCC * it).x);
        let lines = if axis == 0 { luma.transposed() } else { luma };
        let mean = |line: &[f32]| line.iter().sum::<f32>() / line.len() as f32;
        let mut means: Vec<_> = lines.values.chunks(lines.width).map(mean).collect();
        (edge >= 2).then(|| means.reverse());
        means
    });
    let frame = theirs[0];
    let lines = theirs.iter().zip(&ours);
    let framed: f32 = lines.map(|(theirs, ours)| (theirs - ours) / (frame - ours)).sum();
    let is_clear = ours.iter().all(|it| (frame - it).abs() > CONTRAST);
    is_clear.then(|| if edge >= 2 { last - f64::from(framed) } else { first + f64::from(framed) })
}
