//! How the values that reach an effect are spread, for setting levels by.

use std::time::{Duration, Instant};

use crate::gl::{Format, Framebuffer};
use crate::{Chain, Renderer, Result, Size, Source, Target};

pub(super) const BINS: usize = 64;

/// Its sides are prime, so that the samples fall on all parts of an LED.
const PROBE: Size = Size::new(193, 127);

/// Moving content is counted no more often than this.
const INTERVAL: Duration = Duration::from_millis(250);

/// What a histogram is of.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Subject {
    /// Whether the effects begin with the scene as the camera sees it, and not with the content.
    pub in_scene: bool,
    /// The effects before the one that it is for.
    pub chain: Chain,
}

pub(super) struct Histogram {
    pub subject: Subject,
    /// Red, green and blue in each bin.
    pub counts: [[u32; 3]; BINS],
    revision: u64,
    /// Until then it will do, even if it is no longer true.
    pub expires: Instant,
}

impl Histogram {
    /// `revision` goes up when `source` changes.
    pub fn count(
        renderer: &mut Renderer,
        subject: Subject,
        source: Source,
        revision: u64,
    ) -> Result<Self> {
        let probe = Framebuffer::new(renderer.device(), PROBE, Format::Unorm8)?;
        renderer.draw(&subject.chain, source, Target::ours(&probe))?;
        let mut pixels = vec![[0u8; 4]; PROBE.pixels() as usize];
        probe.read(pixels.as_flattened_mut())?;
        Ok(Self { subject, counts: tally(&pixels), revision, expires: Instant::now() + INTERVAL })
    }

    /// None while it is true of this `revision`, and otherwise how much longer it will do.
    pub fn good_for(&self, revision: u64) -> Option<Duration> {
        (revision != self.revision).then(|| self.expires.saturating_duration_since(Instant::now()))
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
