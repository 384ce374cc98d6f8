//! Cuts a heavy pass into draws that are too short to trip a GPU's watchdog. Windows resets a GPU
//! that is busy for two seconds.

use crate::{Rect, Size};

/// Texture lookups in one draw: under a second's work for a small phone's GPU.
pub(super) const MOST_TAPS: f64 = (1 << 26) as f64;

/// Rectangles that cover `area` once, where each pixel makes so many lookups.
pub(super) fn cut(area: Rect, taps: f64) -> impl Iterator<Item = Rect> {
    let Size { width, height } = area.size;
    // GPUs shade blocks of 2x2 pixels.
    let blocks = (MOST_TAPS / (4.0 * taps)).max(1.0) as u32;
    let across = blocks.min(width.div_ceil(2)).max(1);
    let (across, up) = (2 * across, 2 * (blocks / across));
    (0..height).step_by(up as usize).flat_map(move |y| {
        (0..width).step_by(across as usize).map(move |x| Rect {
            x: area.x.saturating_add_unsigned(x),
            y: area.y.saturating_add_unsigned(y),
            size: Size::new(across.min(width - x), up.min(height - y)),
        })
    })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(128))]

        #[test]
        fn strips_cover_their_area_once_and_none_is_heavy(
            width in 1..5000u32, height in 1..300u32, power in 0.0..17.0f64,
        ) {
            let (area, taps) = (Rect { x: -3, y: 7, size: Size::new(width, height) }, power.exp2());
            let strips: Vec<_> = cut(area, taps).collect();
            prop_assert!(strips.iter().all(|strip| strip.size.pixels() as f64 * taps <= MOST_TAPS));
            prop_assert_eq!(strips.iter().map(|strip| strip.size.pixels()).sum::<u64>(), area.size.pixels());
            // Each begins where the one before ended, or starts the next row of them.
            for [a, b] in strips.array_windows() {
                let (right, top) = (a.x + a.size.width as i32, a.y + a.size.height as i32);
                prop_assert_eq!((b.x, b.y), if right < width as i32 - 3 { (right, a.y) } else { (-3, top) });
            }
        }
    }
}
