//! Animations, one frame at a time.

#[cfg(feature = "cli")]
pub(crate) mod read;
pub(crate) mod write;

use std::time::Duration;

use crate::Picture;

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Frame {
    /// The whole picture as it is seen, with earlier frames showing through.
    pub picture: Picture,
    /// How long it is shown. Zero for a still picture.
    pub delay: Duration,
}

/// Brings frames of any length to a steady rate.
#[cfg(feature = "cli")]
pub(crate) struct Steady {
    rate: f64,
    elapsed: Duration,
    shown: u64,
}

#[cfg(feature = "cli")]
impl Steady {
    pub fn new(rate: f64) -> Self {
        Self { rate, elapsed: Duration::ZERO, shown: 0 }
    }

    /// How often the next frame is to be shown, which may be never. The first is always shown.
    pub fn repeats(&mut self, delay: Duration) -> u64 {
        self.elapsed += delay;
        let due = ((self.elapsed.as_secs_f64() * self.rate).round() as u64).max(1);
        due - std::mem::replace(&mut self.shown, due)
    }
}
