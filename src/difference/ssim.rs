//! Structural similarity as ffmpeg's `ssim` filter defines it: the mean over unweighted windows
//! of 8x8 pixels, 4 apart, and over the channels.

use super::visible::{channels, visible};
use crate::geometry::places;
use crate::{Picture, Size};

const BLOCK: u32 = 4;

/// Sums over one channel of some pixels: of 1, a, b, a² + b² and ab.
type Sums = [f64; 5];

pub(crate) fn of(a: &Picture, b: &Picture) -> f64 {
    let (size, channels) = (a.size(), channels(a, b));
    let sums = |left: u32, top: u32, size: Size| {
        let mut sums = [Sums::default(); 4];
        for (x, y) in places(size) {
            let [a, b] = visible(a, b, left + x, top + y);
            for c in 0..channels {
                let (a, b) = (f64::from(a[c]), f64::from(b[c]));
                let terms = [1.0, a, b, a * a + b * b, a * b];
                sums[c].iter_mut().zip(terms).for_each(|(sum, term)| *sum += term);
            }
        }
        sums
    };
    let window = |blocks: &[&[Sums; 4]]| {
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

fn similarity(blocks: &[&[Sums; 4]], channel: usize) -> f64 {
    let [n, a, b, squares, products]: Sums =
        std::array::from_fn(|term| blocks.iter().map(|block| block[channel][term]).sum());
    let variances = n * squares - a * a - b * b;
    let covariance = n * products - a * b;
    let (c1, c2) = (0.01f64.powi(2) * n, 0.03f64.powi(2) * n * (n - 1.0).max(1.0));
    (2.0 * a * b + c1) * (2.0 * covariance + c2) / ((a * a + b * b + c1) * (variances + c2))
}
