//! Following a grid in perspective outward, from a tile in which it looks straight.
//!
//! A tile's spectrum gives the two directions and pitches. Then, over an ever larger window, each
//! block of cells tells by its phase how far the grid is off there, and the homography is mended.

use std::f64::consts::{PI, TAU};

use glam::{DMat2, DMat3, DVec2, dvec2};
use rustfft::FftPlanner;
use rustfft::num_complex::{Complex32, Complex64};

use super::project;
use crate::compare::fit::wall::{cells, summit};
use crate::compare::plane::Plane;
use crate::compare::solve::{Unknown, least_squares};
use crate::compare::{LEVEL, cheapest};

const TILES: [usize; 3] = [32, 64, 128];
const SEEDS_PER_SIZE: usize = 3;

/// Cells along a block's side.
const BLOCK: i32 = 4;

/// Along a cell's side. With fewer, a hard dot's overtones would shift its phase.
const SAMPLES: usize = 7;

/// Fewer blocks than this are not worth straightening for.
const LEAST_BLOCKS: usize = 8;

/// The homography from cells to pixels that holds over the most cells, and their first and last.
pub(super) fn lattice(signal: &Plane) -> Option<(DMat3, [DVec2; 2])> {
    let tracked =
        TILES.into_iter().flat_map(|tile| seeds(signal, tile)).map(|seed| follow(signal, seed));
    let (lattice, blocks) = cheapest(tracked, |(_, blocks)| -(blocks.len() as f64))?;
    // A lone block may agree by chance.
    let has_neighbours = |block: &&DVec2| {
        blocks.iter().filter(|it| it.distance(**block) < 1.5 * f64::from(BLOCK)).count() >= 4
    };
    let (blocks, half) =
        (blocks.iter().filter(has_neighbours).copied().collect::<Vec<_>>(), f64::from(BLOCK) / 2.0);
    let [least, most] = [DVec2::min, DVec2::max].map(|pick| blocks.iter().copied().reduce(pick));
    (blocks.len() >= LEAST_BLOCKS).then_some((lattice, [least? - half, most? + half]))
}

/// The grids of the tiles that repeat most purely.
fn seeds(signal: &Plane, tile: usize) -> Vec<DMat3> {
    let (fft, half) = (FftPlanner::new().plan_fft_forward(tile), tile as i32 / 2);
    let window: Vec<f32> =
        (0..tile).map(|i| (PI * (i as f64 + 0.5) / tile as f64).sin().powi(2) as f32).collect();
    let in_tile = |[column, row]: [i32; 2]| {
        let [left, top] = [column, row].map(|index| index as usize * tile);
        let value = |i: usize| signal.at(left + i % tile, top + i / tile);
        let mean = (0..tile * tile).map(value).sum::<f32>() / (tile * tile) as f32;
        let windowed = |i: usize| (value(i) - mean) * window[i % tile] * window[i / tile];
        let mut rows: Vec<Complex32> = (0..tile * tile).map(|i| windowed(i).into()).collect();
        fft.process(&mut rows);
        let mut bins: Vec<_> = (0..tile * tile).map(|i| rows[i % tile * tile + i / tile]).collect();
        fft.process(&mut bins);

        let power = |[x, y]: [i32; 2]| {
            bins[x.rem_euclid(2 * half) as usize * tile + y.rem_euclid(2 * half) as usize]
                .norm_sqr()
        };
        let total: f32 = cells([-half..half, -half..half])
            .filter(|[x, y]| x.abs().max(y.abs()) >= 4)
            .map(power)
            .sum();
        // Each within 30 degrees of its axis, with four cells or more, of 2.5 pixels or more.
        let peak = |axis: usize| {
            let power = |[along, aside]: [i32; 2]| {
                power(if axis == 0 { [along, aside] } else { [aside, along] })
            };
            let sector = cells([4..half * 4 / 5, -half..half])
                .filter(|[along, aside]| aside.abs() * 7 <= along * 4);
            let [x, y] = cheapest(sector, |&bin| -f64::from(power(bin)))?;
            let along = f64::from(x) + summit(0, [-1, 0, 1].map(|step| power([x + step, y])));
            let aside = f64::from(y) + summit(0, [-1, 0, 1].map(|step| power([x, y + step])));
            Some((
                power([x, y]),
                if axis == 0 { dvec2(along, aside) } else { dvec2(aside, along) } / tile as f64,
            ))
        };
        let ((across, u), (down, v)) = (peak(0)?, peak(1)?);
        let purity = across.min(down) / (total + (tile * tile) as f32 * 0.01);
        if purity < 0.01 {
            return None;
        }
        // A crest is a cell's middle.
        let phase = |wave: DVec2| {
            let turn = |i: usize| {
                TAU * wave.dot(dvec2((i % tile) as f64, (i / tile) as f64) + 0.5 - f64::from(half))
            };
            (0..tile * tile)
                .map(|i| Complex64::from_polar(windowed(i).into(), turn(i)))
                .sum::<Complex64>()
                .arg()
                / TAU
        };
        let middle = dvec2(left as f64, top as f64) + f64::from(half);
        let basis = DMat3::from_mat2(DMat2::from_cols(u, v).transpose().inverse());
        let start = DMat3::from_translation(dvec2(phase(u), phase(v)) - 0.5);
        Some((purity, DMat3::from_translation(middle) * basis * start))
    };
    let mut found: Vec<_> =
        cells(signal.sides().map(|side| 0..(side / tile) as i32)).filter_map(in_tile).collect();
    found.sort_by(|a, b| b.0.total_cmp(&a.0));
    found.into_iter().take(SEEDS_PER_SIZE).map(|(_, seed)| seed).collect()
}

/// The mended lattice, and the middles of the blocks that agree with it.
fn follow(signal: &Plane, mut lattice: DMat3) -> (DMat3, Vec<DVec2>) {
    let (mut reach, mut agreeing, mut stalls) = (1, Vec::new(), 0);
    while stalls < 2 && reach < 200 {
        let blocks = cells([-reach..reach + 1, -reach..reach + 1])
            .map(|[x, y]| dvec2(x.into(), y.into()) * f64::from(BLOCK));
        let mut offsets: Vec<_> =
            blocks.filter_map(|middle| Some((middle, offset(signal, &lattice, middle)?))).collect();
        let mut mend = DMat3::IDENTITY;
        for limit in [0.12, 0.07, 0.07] {
            mend = correction(&offsets, f64::from(reach * BLOCK));
            offsets.retain(|&(middle, offset)| {
                project(&mend, middle).distance(middle + offset) < limit
            });
        }
        lattice *= mend;
        stalls = if offsets.len() > agreeing.len() + agreeing.len() / 50 { 0 } else { stalls + 1 };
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
            let weight = 1.0 / (wave.norm_sqr() + (0.5 * LEVEL).powi(2));
            (squares[axis], powers[axis]) =
                (squares[axis] + wave * wave * weight, powers[axis] + wave.norm_sqr() * weight);
        }
    }
    let agrees =
        (0..2).all(|axis| powers[axis] > 4.0 && squares[axis].norm() > 0.75 * powers[axis]);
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
        // With few blocks, this keeps it from bending for nothing.
        misses.chain(terms.map(|term| 0.2 * term)).collect()
    };
    matrix(least_squares([Unknown::near(0.0, 1.0, 1e-3); 8], errors).0)
}
