//! Animations, one frame at a time.

mod palette;
#[cfg(feature = "cli")]
pub(crate) mod read;
pub(crate) mod write_gif;

use std::time::Duration;

use crate::Picture;

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Frame {
    /// The whole picture as it is seen, with earlier frames showing through.
    pub picture: Picture,
    /// How long it is shown. Zero for a still picture.
    pub delay: Duration,
}
