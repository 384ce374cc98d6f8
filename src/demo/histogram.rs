//! How the values that reach an effect are spread, for setting levels by.

use std::time::{Duration, Instant};

use super::content::Content;
use crate::gl::{Format, Framebuffer};
use crate::{Chain, Renderer, Result, Size, Target};

pub(super) const BINS: usize = 64;

/// Its sides are prime, so that the samples fall on all parts of an LED.
const PROBE: Size = Size::new(193, 127);

/// Moving content is counted no more often than this.
const INTERVAL: Duration = Duration::from_millis(250);

pub(super) struct Histogram {
    /// The effects before the one that it is for.
    pub chain: Chain,
    /// Red, green and blue in each bin.
    pub counts: [[u32; 3]; BINS],
    revision: u64,
    counted: Instant,
}

impl Histogram {
    pub fn count(
        renderer: &mut Renderer,
        chain: Chain,
        content: &Content,
        revision: u64,
    ) -> Result<Self> {
        let probe = Framebuffer::new(renderer.device(), PROBE, Format::Unorm8)?;
        renderer.draw(&chain, content.source(), Target::ours(&probe))?;
        let mut pixels = vec![[0u8; 4]; PROBE.pixels() as usize];
        probe.read(pixels.as_flattened_mut())?;
        Ok(Self { chain, counts: tally(&pixels), revision, counted: Instant::now() })
    }

    /// None while it is true of this `revision`, and otherwise how much longer it will do.
    pub fn good_for(&self, revision: u64) -> Option<Duration> {
        (revision != self.revision).then(|| INTERVAL.saturating_sub(self.counted.elapsed()))
    }
}

fn tally(pixels: &[[u8; 4]]) -> [[u32; 3]; BINS] {
    let mut counts = [[0; 3]; BINS];
    for pixel in pixels.iter().filter(|pixel| pixel[3] > 0) {
        for channel in 0..3 {
            counts[usize::from(pixel[channel]) * BINS / 256][channel] += 1;
        }
    }
    counts
}

#[test]
fn each_channel_of_each_visible_pixel_is_counted_once() {
    let mut expected = [[0; 3]; BINS];
    (expected[0], expected[BINS / 2], expected[BINS - 1]) = ([2, 0, 0], [0, 1, 0], [0, 1, 2]);
    assert_eq!(tally(&[[0, 128, 255, 255], [3, 252, 255, 1], [9, 9, 9, 0]]), expected);
}
