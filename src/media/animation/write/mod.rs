//! Writing an animation. Each writer takes frames of one size, and how often they play in all, which
//! is for ever if that is None.

pub(crate) mod gif;
mod palette;
#[cfg(feature = "cli")]
pub(crate) mod png;
#[cfg(feature = "cli")]
pub(crate) mod webp;

use std::io;
use std::time::Duration;

use super::Frame;
use crate::Picture;

/// Each picture that is shown, and for how many ticks. Browsers slow a frame of a hundredth of a
/// second or less down to ten, so such a one stays for longer, and the next are left out.
fn in_ticks(
    tick: Duration,
    mut frames: impl Iterator<Item = io::Result<Frame>>,
) -> impl Iterator<Item = io::Result<(Picture, u32)>> {
    // Rounding the clock, and not each delay, keeps the speed.
    let ticks = move |time: Duration| time.div_duration_f64(tick).round() as u64;
    let (least, mut elapsed) = (ticks(Duration::from_millis(10)) + 1, Duration::ZERO);
    std::iter::from_fn(move || {
        let first = frames.next()?;
        Some(first.and_then(|Frame { picture, delay }| {
            let start = ticks(elapsed);
            elapsed += delay;
            while ticks(elapsed) - start < least
                && let Some(frame) = frames.next()
            {
                elapsed += frame?.delay;
            }
            let is_still = elapsed.is_zero();
            Ok((picture, if is_still { 0 } else { (ticks(elapsed) - start).max(least) as u32 }))
        }))
    })
}

/// A picture in the colours of the first frame, whose `profile` the whole file has.
#[cfg(feature = "cli")]
fn in_profile(picture: Picture, profile: Option<&[u8]>) -> io::Result<Picture> {
    match profile {
        _ if picture.profile.as_deref() == profile => Ok(picture),
        None => Ok(picture.into_srgb()),
        Some(_) => Err(io::Error::other("the frames have different colour profiles")),
    }
}
