//! Seeded random numbers, sizes and pictures.

use std::ops::RangeInclusive;

use ledwall::{Picture, Size};

/// A 64-bit linear congruential generator, with Knuth's MMIX constants.
pub struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Self {
        let mut random = Self(seed.wrapping_mul(0x2545_f491_4f6c_dd1d));
        random.unit();
        random
    }

    /// Uniform in 0..1.
    pub fn unit(&mut self) -> f64 {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 11) as f64 / (1u64 << 53) as f64
    }

    pub fn float(&mut self, range: RangeInclusive<f32>) -> f32 {
        range.start() + (range.end() - range.start()) * self.unit() as f32
    }

    pub fn int(&mut self, range: RangeInclusive<u32>) -> u32 {
        range.start() + (f64::from(range.end() - range.start() + 1) * self.unit()) as u32
    }

    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.int(0..=items.len() as u32 - 1) as usize].clone()
    }

    /// Odd on both sides, so that no row is aligned and no grid divides it by luck.
    pub fn odd_size(&mut self) -> Size {
        Size::new(self.int(8..=40) * 2 + 1, self.int(8..=30) * 2 + 1)
    }

    /// Opaque 8-bit noise over patches of colour: detail for every sample to differ by, and cell
    /// means that still vary.
    pub fn picture(&mut self, size: Size) -> Picture {
        let patches: Vec<[f64; 3]> = (0..64).map(|_| [(); 3].map(|()| self.unit())).collect();
        super::picture(size, |x, y| {
            let [r, g, b] =
                patches[(x / 11 % 8 + y / 9 % 8 * 8) as usize].map(|c| 0.6 * c + 0.4 * self.unit());
            [r, g, b, 1.0]
        })
    }
}
