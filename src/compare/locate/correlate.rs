//! How well two pictures agree at every offset at once, by Fourier transform.

use rustfft::num_complex::Complex32;
use rustfft::{FftDirection, FftPlanner};

use super::pair::{LEAST_SIDE, Pair, THUMBNAIL};
use super::pyramid::{agreement, slopes};
use crate::compare::area::Area;
use crate::compare::plane::Plane;

/// From one scale to the next, a thumbnail's edges move by about a pixel.
const SCALE_STEP: f64 = 1.055;

/// The pictures overlap by at least this share of the smaller one's width, and of its height.
pub(super) const LEAST_OVERLAP: f64 = 0.4;

/// Their overlap has at least this share of the side of a square round both.
const SPARSEST: f64 = 0.04;

/// Places that are worth refining.
const CANDIDATES: usize = 5;

/// Places whose edges are nearer than this, in pixels of a thumbnail, would be refined to one.
const ALIKE: f64 = 2.0;

/// Above this, the transforms of whole pictures take too long.
const MOST_UNSCALED_PIXELS: f64 = 4096.0 * 2400.0;

/// The best place for ours at its own size, with the one picture whole in the other.
pub(super) fn unscaled(pair: &Pair) -> Option<Area> {
    let [ours, theirs] = [&pair.ours, &pair.theirs].map(|it| it.base());
    let pixels: f64 = (0..2).map(|i| ours.sides()[i].max(theirs.sides()[i]) as f64).product();
    let search = || correlate(ours, theirs, 1.0, &mut FftPlanner::new());
    Some((pixels <= MOST_UNSCALED_PIXELS).then(search)??.0)
}

/// The best few places, for each of these stretches. Either picture may be the smaller, down to
/// `smallest` of the other's width.
pub(super) fn scaled(pair: &Pair, stretches: &[f64], smallest: f64) -> Vec<Area> {
    let (own, whole, mut planner) = (pair.ours.area(), pair.theirs.area(), FftPlanner::new());
    let mut at_size = |size: [f64; 2]| {
        let placed = Area { size, ..own };
        let step = placed.within(whole).side() / THUMBNAIL;
        // An enlarged thumbnail is so smooth that it would agree with too much.
        let step = step.max(1.0).max(placed.side() / own.side());
        let [ours, theirs] =
            [(&pair.ours, placed), (&pair.theirs, whole)].map(|(picture, area)| {
                let sides = area.size.map(|side| ((side / step) as usize).max(1));
                let part = Area { size: sides.map(|side| side as f64 * step), ..area };
                picture.resized(part.mapped(area, picture.area()), sides)
            });
        let (found, score) = correlate(&ours, &theirs, LEAST_OVERLAP, &mut planner)?;
        let shown = placed.within(whole);
        let detail = (shown.side() / step / THUMBNAIL).min(pair.ample(shown, placed));
        Some((placed.moved(found.start.map(|at| at * step)), score * detail, step))
    };
    let mut all = Vec::new();
    for stretch in stretches {
        let shape = [own.size[0] * stretch, own.size[1]];
        let [across, down] = [0, 1].map(|i| whole.size[i] / shape[i]);
        let (least, most) = (across.min(down) * smallest, across.max(down) / smallest);
        let scales = std::iter::successors(Some(least), |scale| Some(scale * SCALE_STEP));
        let sizes = scales.take_while(|&it| it <= most).map(|it| shape.map(|side| side * it));
        // Two thin pictures that cross have much to transform, and next to nothing to compare.
        let is_ample = |&size: &[f64; 2]| {
            let spanned = Area { size: [0, 1].map(|i| size[i].max(whole.size[i])), ..whole };
            Area { size, ..whole }.within(whole).side() > SPARSEST * spanned.side()
        };
        all.extend(sizes.filter(is_ample).filter_map(&mut at_size));
    }
    all.sort_by(|a, b| b.1.total_cmp(&a.1));
    let mut best: Vec<Area> = Vec::new();
    for (area, _, step) in all {
        if best.len() < CANDIDATES && best.iter().all(|it| it.distance(area) > ALIKE * step) {
            best.push(area);
        }
    }
    best
}

/// The best place on whole pixels, and its score. That is less where the pictures overlap less.
pub(super) fn correlate(
    ours: &Plane,
    theirs: &Plane,
    least_overlap: f64,
    planner: &mut FftPlanner<f32>,
) -> Option<(Area, f64)> {
    if [ours, theirs].iter().any(|it| it.width.min(it.height) < LEAST_SIDE) {
        return None;
    }
    let [a, b] = [ours, theirs].map(slopes);
    let [inner, outer] = [&a, &b].map(|it| it.sides().map(|side| side as isize));
    let most = [0, 1].map(|i| inner[i].min(outer[i]));
    let least = most.map(|side| (side as f64 * least_overlap).ceil() as isize);
    // Long enough that no offset wraps round, and a length that transforms quickly.
    let padded = [0, 1].map(|i| (inner[i] + outer[i] - least[i]) as usize);
    let padded = padded.map(|side| side.next_multiple_of(side.next_power_of_two().div_ceil(8)));
    let [of_ours, of_theirs] = [&a, &b].map(|plane| {
        let mut all = Plane::from_fn(padded[0], padded[1], |_, _| Complex32::ZERO);
        all.paste(plane, plane.sides().map(|side| 0..side));
        transform(all, FftDirection::Forward, planner)
    });
    let products = of_ours.zip(&of_theirs, |a, b| a.conj() * b);
    let products = transform(products, FftDirection::Inverse, planner);

    let (sums, mut best) = ([&a, &b].map(running_squares), ([0, 0], 0.0));
    for y in least[1] - inner[1]..=outer[1] - least[1] {
        for x in least[0] - inner[0]..=outer[0] - least[0] {
            let (left, right) = (x.max(0), (x + inner[0]).min(outer[0]));
            let (top, bottom) = (y.max(0), (y + inner[1]).min(outer[1]));
            let squares = |sums: &Plane<f64>, x: isize, y: isize| {
                let at = |column: isize, row: isize| sums.at((column - x) as _, (row - y) as _);
                (at(right, bottom) - at(left, bottom) - at(right, top) + at(left, top)) as f32
            };
            let wrapped = |at: isize, i: usize| (at + if at < 0 { padded[i] as _ } else { 0 }) as _;
            let product =
                products.at(wrapped(x, 0), wrapped(y, 1)).re / products.values.len() as f32;
            let (squares, count) = (
                [squares(&sums[0], x, y), squares(&sums[1], 0, 0)],
                (right - left) * (bottom - top),
            );
            let share = count as f64 / (most[0] * most[1]) as f64;
            let score = agreement(product, squares, count as usize) * share.sqrt();
            if score > best.1 {
                best = ([x, y], score);
            }
        }
    }
    Some((Area::whole(ours.sides()).moved(best.0.map(|at| at as f64)), best.1))
}

/// In two dimensions. Its result is transposed.
fn transform(
    mut plane: Plane<Complex32>,
    direction: FftDirection,
    planner: &mut FftPlanner<f32>,
) -> Plane<Complex32> {
    planner.plan_fft(plane.width, direction).process(&mut plane.values);
    let mut turned = plane.transposed();
    planner.plan_fft(turned.width, direction).process(&mut turned.values);
    turned
}

/// At each corner between pixels, the sum of the squares above it and to its left.
fn running_squares(plane: &Plane<Complex32>) -> Plane<f64> {
    let mut sums = Plane::from_fn(plane.width + 1, plane.height + 1, |_, _| 0.0);
    for y in 0..plane.height {
        let mut in_row = 0.0;
        for (x, value) in plane.row(y).iter().enumerate() {
            in_row += f64::from(value.norm_sqr());
            sums.values[(y + 1) * sums.width + x + 1] = sums.at(x + 1, y) + in_row;
        }
    }
    sums
}
