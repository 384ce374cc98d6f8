//! Structural similarity as ffmpeg's `ssim` filter defines it: the mean over unweighted windows
//! of 8x8 pixels, 4 apart, and over the channels.

use super::places;
use super::solve::Line;
use super::visible::{channels, visible};
use crate::{Picture, Size};

const BLOCK: u32 = 4;

pub(super) fn of(a: &Picture, b: &Picture) -> f64 {
    let (size, channels) = (a.size(), channels(a, b));
    let sums = |left: u32, top: u32, size: Size| {
        let mut sums = [Line::default(); 4];
        for (x, y) in places(size) {
            let [a, b] = visible(a, b, left + x, top + y);
            (0..channels).for_each(|c| sums[c].add(a[c].into(), b[c].into()));
        }
        sums
    };
    let window = |blocks: &[&[Line; 4]]| {
        (0..channels).map(|c| similarity(blocks, c)).sum::<f64>() / channels as f64
    };

    let (columns, rows) = (size.width / BLOCK, size.height / BLOCK);
    if columns < 2 || rows < 2 {
        return window(&[&sums(0, 0, size)]);
    }
    let blocks_of = |row: u32| -> Vec<_> {
        (0..columns).map(|i| sums(i * BLOCK, row * BLOCK, Size::new(BLOCK, BLOCK))).collect()
    };
    let (mut above, mut total) = (blocks_of(0), 0.0);
    for below in (1..rows).map(blocks_of) {
        for (upper, lower) in above.windows(2).zip(below.windows(2)) {
            total += window(&[&upper[0], &upper[1], &lower[0], &lower[1]]);
        }
        above = below;
    }
    total / (f64::from(columns - 1) * f64::from(rows - 1))
}

fn similarity(blocks: &[&[Line; 4]], channel: usize) -> f64 {
    let sum = |part: fn(&Line) -> f64| blocks.iter().map(|b| part(&b[channel])).sum::<f64>();
    let (n, a, b) = (sum(|s| s.count), sum(|s| s.x), sum(|s| s.y));
    let variances = n * sum(|s| s.xx + s.yy) - a * a - b * b;
    let covariance = n * sum(|s| s.xy) - a * b;
    let (c1, c2) = (0.01f64.powi(2) * n, 0.03f64.powi(2) * n * (n - 1.0).max(1.0));
    (2.0 * a * b + c1) * (2.0 * covariance + c2) / ((a * a + b * b + c1) * (variances + c2))
}
