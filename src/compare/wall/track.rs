//! Following a grid in perspective outward, from a tile in which it looks straight.
//!
//! Over an ever larger window, each block of cells tells by its phase how far the grid is off there,
//! and the homography is mended.

use std::f64::consts::TAU;

use glam::{DMat3, DVec2, dvec2};
use rustfft::num_complex::Complex64;

use super::corners::project;
use super::grid::cells;
use super::seeds::{self, Seed};
use crate::compare::plane::Plane;
use crate::compare::solve::{Unknown, least_squares};
use crate::compare::{LEVEL, cheapest};

/// Cells along a block's side.
const BLOCK: i32 = 4;

/// Along a cell's side. With fewer, a hard dot's overtones would shift its phase.
const SAMPLES: usize = 7;

/// Fewer blocks than this are not worth straightening for.
const LEAST_BLOCKS: usize = 8;

/// A lone block may agree by chance, so so many of the nine round it must, itself among them.
const NEIGHBOURS: usize = 4;

/// The window grows by a third at a time, up to so many blocks to either side. It stops after so many
/// rounds that each add under this share of blocks.
const WIDEST: i32 = 200;
const STALLED: (usize, f64) = (2, 0.02);

/// Each fit in turn keeps the blocks that are within so much of a cell.
const INLIERS: [f64; 3] = [0.12, 0.07, 0.07];

/// A cell's wave that is fainter than this has no vote.
const FAINT: f64 = 0.5 * LEVEL;

/// A block has a phase if so many cells vote, and this share of their votes agrees.
const QUORUM: (f64, f64) = (4.0, 0.75);

/// With few blocks, this keeps a homography from bending for nothing.
const STIFFNESS: f64 = 0.2;

/// A move too small to matter, in cells.
const HAIR: f64 = 1e-3;

/// The homography from cells to pixels that holds over the largest area, and their first and last.
pub(super) fn lattice(signal: &Plane) -> Option<(DMat3, [DVec2; 2])> {
    let tracked =
        seeds::slanted(signal, 0.5).into_iter().map(|seed| follow(signal, homography(seed)));
    // A grid's diagonals are a grid too, of more cells but no more area.
    let (lattice, blocks) = cheapest(tracked, |(lattice, blocks)| {
        let area = |at: &DVec2| {
            let [corner, across, down] =
                [DVec2::ZERO, DVec2::X, DVec2::Y].map(|by| project(lattice, at + by));
            (across - corner).perp_dot(down - corner).abs()
        };
        -blocks.iter().map(area).sum::<f64>()
    })?;
    let has_neighbours = |block: &&DVec2| {
        blocks.iter().filter(|it| it.distance(**block) < 1.5 * f64::from(BLOCK)).count()
            >= NEIGHBOURS
    };
    let (blocks, half) =
        (blocks.iter().filter(has_neighbours).copied().collect::<Vec<_>>(), f64::from(BLOCK) / 2.0);
    let [least, most] = [DVec2::min, DVec2::max].map(|pick| blocks.iter().copied().reduce(pick));
    (blocks.len() >= LEAST_BLOCKS).then_some((lattice, [least? - half, most? + half]))
}

/// From a seed's cells to pixels.
fn homography(Seed { grid, middle, slants, .. }: Seed) -> DMat3 {
    let [x, y] = [0, 1].map(|i| {
        let (along, aside) = (grid[i].pitch.recip(), -slants[i] / grid[i].pitch);
        (along, aside, -along * grid[i].origin - aside * middle[1 - i])
    });
    DMat3::from_cols_array(&[x.0, y.1, 0.0, x.1, y.0, 0.0, x.2, y.2, 1.0]).inverse()
}

/// The mended lattice, and the middles of the blocks that agree with it.
fn follow(signal: &Plane, mut lattice: DMat3) -> (DMat3, Vec<DVec2>) {
    let (mut reach, mut agreeing, mut stalls) = (1, Vec::new(), 0);
    while stalls < STALLED.0 && reach < WIDEST {
        let blocks = cells([-reach..reach + 1, -reach..reach + 1])
            .map(|[x, y]| dvec2(x.into(), y.into()) * f64::from(BLOCK));
        let mut offsets: Vec<_> =
            blocks.filter_map(|middle| Some((middle, offset(signal, &lattice, middle)?))).collect();
        let mut mend = DMat3::IDENTITY;
        for limit in INLIERS {
            mend = correction(&offsets, f64::from(reach * BLOCK));
            offsets.retain(|&(middle, offset)| {
                project(&mend, middle).distance(middle + offset) < limit
            });
        }
        lattice *= mend;
        stalls = if offsets.len() as f64 > (1.0 + STALLED.1) * agreeing.len() as f64 {
            0
        } else {
            stalls + 1
        };
        agreeing = offsets.into_iter().map(|(middle, _)| middle).collect();
        reach += 1 + reach / 3;
    }
    (lattice, agreeing)
}

/// How far a block's dots are from their cells' middles, if they agree on it. Squaring each cell's
/// wave makes dark dots count as light ones do.
fn offset(signal: &Plane, lattice: &DMat3, middle: DVec2) -> Option<DVec2> {
    let (place, sides) =
        (project(lattice, middle), dvec2(signal.width as f64, signal.height as f64));
    if !(place.cmpgt(DVec2::ZERO).all() && place.cmplt(sides).all()) {
        return None;
    }
    let places: [f64; SAMPLES] = std::array::from_fn(|i| (i as f64 + 0.5) / SAMPLES as f64 - 0.5);
    let turns = places.map(|at| Complex64::cis(TAU * at));
    let (mut squares, mut powers) = ([Complex64::ZERO; 2], [0.0; 2]);
    for [x, y] in cells([-BLOCK / 2..BLOCK / 2, -BLOCK / 2..BLOCK / 2]) {
        let mut waves = [Complex64::ZERO; 2];
        for (i, j) in (0..SAMPLES * SAMPLES).map(|index| (index % SAMPLES, index / SAMPLES)) {
            let at = project(
                lattice,
                middle + dvec2(f64::from(x) + places[i], f64::from(y) + places[j]) + 0.5,
            );
            let value = signal.sample(at.x, at.y) / (SAMPLES * SAMPLES) as f64;
            waves = [waves[0] + value * turns[i], waves[1] + value * turns[j]];
        }
        for (axis, wave) in waves.into_iter().enumerate() {
            // Each cell has one vote, unless it is nearly flat.
            let weight = 1.0 / (wave.norm_sqr() + FAINT * FAINT);
            (squares[axis], powers[axis]) =
                (squares[axis] + wave * wave * weight, powers[axis] + wave.norm_sqr() * weight);
        }
    }
    let agrees = (0..2)
        .all(|axis| powers[axis] > QUORUM.0 && squares[axis].norm() > QUORUM.1 * powers[axis]);
    agrees.then(|| DVec2::from(squares.map(Complex64::arg)) / (2.0 * TAU))
}

/// The homography of cells that moves each block by its offset. `reach` is the window's, in cells.
fn correction(offsets: &[(DVec2, DVec2)], reach: f64) -> DMat3 {
    let matrix = |[a, b, c, d, e, f, g, h]: [f64; 8]| {
        let [a, b, d, e, g, h] = [a, b, d, e, g / reach, h / reach].map(|term| term / reach);
        DMat3::from_cols_array(&[1.0 + a, d, g, b, 1.0 + e, h, c, f, 1.0])
    };
    let errors = |terms: [f64; 8]| {
        let matrix = matrix(terms);
        let misses = offsets
            .iter()
            .flat_map(|&(middle, offset)| (project(&matrix, middle) - middle - offset).to_array());
        misses.chain(terms.map(|term| STIFFNESS * term)).collect()
    };
    matrix(least_squares([Unknown::near(0.0, 1.0, HAIR); 8], errors).0)
}
