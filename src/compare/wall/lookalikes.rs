//! Grids that are not walls of LEDs, though their cells could pass for them.

use super::grid::{Across, Dot, FEW_CELLS, MANY_CELLS, Patch, Span, scattered};
use super::model::{Model, Shot};
use crate::compare::{LEVEL, cheapest};

/// Two cells differ by more than this, plus this share of the brighter.
const DIFFERENT: (f64, f64) = (6.0 * LEVEL, 0.12);

/// In a picture, more than this share of the cells differs from the next but one.
const PICTURE: f64 = 0.01;

/// A halftone's dots are tried in so many sizes, this far apart, with a rim of so many pixels.
const SIZES: (u8, f64) = (30, 0.025);
const RIM: f64 = 1.5;

/// It is one if they leave less than this share of what LEDs leave.
const HALFTONE: f64 = 0.6;

/// Halves of bricks lean by more than this correlation, on average.
const BRICKS: f64 = 0.12;

/// The error completes "it has a grid, but".
pub(super) fn check(shot: &Shot, model: &Model, span: &Span) -> Result<(), &'static str> {
    if !shows_a_picture(shot, model, span) {
        return Err("its cells only repeat, as tiles do");
    }
    if !model.is_mosaic() && dots_vary_in_size(shot, model, span) {
        return Err("its dots vary in size, as a halftone's do");
    }
    if !model.is_mosaic() && joints_alternate(shot, model, span) {
        return Err("its joints alternate, as bricks' do");
    }
    Ok(())
}

/// Whether cells differ from the next but one. Tiles, bricks and chequers do not.
fn shows_a_picture(shot: &Shot, model: &Model, span: &Span) -> bool {
    let color = |cell| {
        let patch = Patch::new(&model.grid, cell, shot.sides(), Across::USUAL);
        [0, 1, 2].map(|plane| model.line(shot, &patch, plane).ratio())
    };
    let inner = span.clone().map(|cells| cells.start..cells.end - 2);
    let differs = |&[x, y]: &[i32; 2]| {
        let (a, b) = (color([x, y]), color([x + 2, y + 2]));
        (0..3).any(|c| (a[c] - b[c]).abs() > DIFFERENT.0 + DIFFERENT.1 * a[c].abs().max(b[c].abs()))
    };
    let cells = scattered(&inner, MANY_CELLS);
    cells.iter().copied().filter(differs).count() as f64 > PICTURE * cells.len() as f64
}

/// Whether dots of one ink and any size fit better than dots of one size and any brightness.
fn dots_vary_in_size(shot: &Shot, model: &Model, span: &Span) -> bool {
    let patches: Vec<_> = scattered(span, FEW_CELLS)
        .into_iter()
        .map(|cell| Patch::new(&model.grid, cell, shot.sides(), Across::USUAL))
        .collect();
    let lines = |model: Model| patches.iter().map(move |patch| model.line(shot, patch, Shot::LUMA));
    let sized = |radius: f64| Model {
        dot: Dot { radius, tolerance: RIM * radius / model.grid[0].pitch },
        ..*model
    };
    let mut ink = 0f64;
    for patch in &patches {
        patch.each(&model.grid, &shot.planes[Shot::LUMA], |_, _, value| {
            ink = cheapest([ink, value - model.gap[Shot::LUMA]], |it| -it.abs()).unwrap_or(ink);
        });
    }
    let mut by_size = vec![f64::MAX; patches.len()];
    for step in 0..=SIZES.0 {
        for (least, line) in by_size.iter_mut().zip(lines(sized(SIZES.1 * f64::from(step)))) {
            *least = least.min(line.yy - 2.0 * ink * line.xy + ink * ink * line.xx);
        }
    }
    by_size.iter().sum::<f64>()
        < HALFTONE * lines(*model).map(|line| line.ratio_misfit()).sum::<f64>()
}

/// Whether cells lean one way and the other like a chequerboard, as halves of bricks do.
fn joints_alternate(shot: &Shot, model: &Model, span: &Span) -> bool {
    let cells = scattered(span, 2 * FEW_CELLS);
    let ways: [fn(f64, f64) -> f64; 2] = [|u, _| u, |_, v| v];
    ways.into_iter().any(|way| {
        let leaning = |&cell: &[i32; 2]| {
            let patch = Patch::new(&model.grid, cell, shot.sides(), Across::CLOSE);
            let lean = patch.line(&model.grid, &shot.planes[Shot::LUMA], way).correlation();
            if (cell[0] + cell[1]) % 2 == 0 { lean } else { -lean }
        };
        cells.iter().map(leaning).sum::<f64>().abs() > BRICKS * cells.len() as f64
    })
}
