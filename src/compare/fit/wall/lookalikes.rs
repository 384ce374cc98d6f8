//! Grids that are not walls of LEDs, though their cells could pass for them.

use super::grid::{Dot, Patch, Span, scattered};
use super::{Model, Shot};
use crate::compare::{LEVEL, cheapest};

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
        let patch = Patch::new(&model.grid, cell, shot.sides(), 12.0);
        [0, 1, 2].map(|plane| model.line(shot, &patch, plane).ratio())
    };
    let inner = span.clone().map(|cells| cells.start..cells.end - 2);
    let differs = |&[x, y]: &[i32; 2]| {
        let (a, b) = (color([x, y]), color([x + 2, y + 2]));
        (0..3).any(|c| (a[c] - b[c]).abs() > 6.0 * LEVEL + 0.12 * a[c].abs().max(b[c].abs()))
    };
    let cells = scattered(&inner, 1500);
    cells.iter().copied().filter(differs).count() * 100 > cells.len()
}

/// Whether dots of one ink and any size fit better than dots of one size and any brightness.
fn dots_vary_in_size(shot: &Shot, model: &Model, span: &Span) -> bool {
    let patches: Vec<_> = scattered(span, 200)
        .into_iter()
        .map(|cell| Patch::new(&model.grid, cell, shot.sides(), 12.0))
        .collect();
    let lines = |model: Model| patches.iter().map(move |patch| model.line(shot, patch, Shot::LUMA));
    let sized = |radius: f64| Model {
        dot: Dot { radius, tolerance: 1.5 * radius / model.grid[0].pitch },
        ..*model
    };
    let mut ink = 0f64;
    for patch in &patches {
        patch.each(&model.grid, &shot.planes[Shot::LUMA], |_, _, value| {
            ink = cheapest([ink, value - model.gap[Shot::LUMA]], |it| -it.abs()).unwrap_or(ink);
        });
    }
    let mut by_size = vec![f64::MAX; patches.len()];
    for step in 0..=30 {
        for (least, line) in by_size.iter_mut().zip(lines(sized(0.025 * f64::from(step)))) {
            *least = least.min(line.yy - 2.0 * ink * line.xy + ink * ink * line.xx);
        }
    }
    by_size.iter().sum::<f64>() < 0.6 * lines(*model).map(|line| line.ratio_misfit()).sum::<f64>()
}

/// Whether cells lean one way and the other like a chequerboard, as halves of bricks do.
fn joints_alternate(shot: &Shot, model: &Model, span: &Span) -> bool {
    let cells = scattered(span, 400);
    let ways: [fn(f64, f64) -> f64; 2] = [|u, _| u, |_, v| v];
    ways.into_iter().any(|way| {
        let leaning = |&cell: &[i32; 2]| {
            let patch = Patch::new(&model.grid, cell, shot.sides(), 32.0);
            let lean = patch.line(&model.grid, &shot.planes[Shot::LUMA], way).correlation();
            if (cell[0] + cell[1]) % 2 == 0 { lean } else { -lean }
        };
        cells.iter().map(leaning).sum::<f64>().abs() > 0.12 * cells.len() as f64
    })
}
