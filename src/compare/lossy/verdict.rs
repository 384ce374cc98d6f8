//! Whether a residual is small enough to be nothing.

use glam::Vec4;

use super::{Scaling, Screenshot, holds, pixels_of};
use crate::Picture;
use crate::compare::plane::{LUMA, to_picture};
use crate::compare::solve::squares;

/// The levels by which two right drivers may differ.
pub(crate) const DRIVERS: f64 = 2.0;

/// The levels that may be left of a scaled or compressed picture: over all blocks, and in any one.
const MOST_LEFT: [f64; 2] = [1.0, 8.0];

/// The side of those blocks, which is half a strip's height. One dead LED is lost in a larger one.
const SIDE: usize = 8;

/// The share of a block's contrast that may be lost to a filter unlike any of ours, and to a loss
/// of unknown kind. Neither changes the block's mean.
const SLACK: [f32; 2] = [0.025, 0.25];

/// How much detail in chroma counts. Each encoder halves that with a filter of its own.
const CHROMA: f32 = 0.3;

/// A search takes one step between the two sets of pictures. So many come close enough to the end.
const ROUNDS: usize = 4;

/// What scaling and compression do not explain.
pub(crate) struct Residual {
    /// Its root mean square, in levels.
    pub rms: f64,
    pub is_negligible: bool,
    /// The region of the screenshot, less the residual: ours, as near as it can be brought.
    pub ours: Picture,
}

/// Sums over a block: of 1, of their pixels and of the residual, and of the squares of those two.
type Sums = [Vec4; 5];

/// In levels: the error of a block's mean, or of its pixels beyond a share of their contrast.
fn block_error(sums: Sums, slack: f32) -> f64 {
    let [_, mean, bias, square, error] = sums.map(|sum| sum / sums[0]);
    let root = |squares: Vec4| (squares.element_sum().max(0.0) / 3.0).sqrt();
    f64::from(255.0 * root(bias * bias).max(root(error) - slack * root(square - mean * mean)))
}

impl Screenshot {
    /// A right picture may lie anywhere between `ours`, pixel by pixel.
    pub fn residual(&self, ours: &[Picture], scaling: &Scaling) -> Residual {
        let slack = if self.is_rough { SLACK[1] } else { scaling.kernel.map_or(0.0, |_| SLACK[0]) };
        let (region, mut total, mut worst, mut errors) = (self.region(scaling), 0.0, 0f32, vec![]);
        let pixels = self.strips(scaling).into_iter().flat_map(|strip| {
            let ([theirs, left], mut pixels) = (self.compare(ours, scaling, strip, ROUNDS), vec![]);
            let mut blocks = vec![[Sums::default(); 2]; (strip.size.width as usize).div_ceil(SIDE)];
            for ((pixel, theirs), left) in pixels_of(strip).zip(theirs).zip(left) {
                let [x, y] = [pixel.0 - strip.x, pixel.1 - strip.y].map(|at| at as usize / SIDE);
                let luma = Vec4::splat(left.truncate().dot(LUMA.into())).with_w(left.w);
                let detail = luma.lerp(left, CHROMA);
                let terms = [Vec4::ONE, theirs, left, theirs * theirs, detail * detail];
                blocks[x][y].iter_mut().zip(terms).for_each(|(sum, term)| *sum += term);
                if holds(region, pixel) {
                    total += f64::from(left.length_squared());
                    worst = worst.max(left.abs().max_element());
                    pixels.push(theirs - left);
                }
            }
            let blocks = blocks.into_iter().flatten().filter(|sums| sums[0] != Vec4::ZERO);
            errors.extend(blocks.map(|sums| block_error(sums, slack)));
            pixels
        });
        let ours = to_picture(region.size, self.picture.is_deep(), pixels);

        let overall = (squares(&errors) / errors.len() as f64).sqrt();
        let is_negligible = match self.is_copy(scaling) {
            true => 255.0 * f64::from(worst) < DRIVERS + 1e-3,
            false => overall < MOST_LEFT[0] && errors.iter().all(|&it| it < MOST_LEFT[1]),
        };
        let rms = 255.0 * (total / 3.0 / region.size.pixels() as f64).sqrt();
        Residual { rms, is_negligible, ours }
    }
}
