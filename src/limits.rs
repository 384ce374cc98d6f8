//! How much this library takes on. Each limit is checked before the memory for it is asked for.

use crate::{Error, Result, Size};

/// Pixels in one picture, in or out.
pub(crate) const PIXELS: u64 = 16384 * 16384;

/// Effects in one chain.
pub(crate) const CHAIN_LENGTH: usize = 64;

/// Bytes in a preset, shader or other text file.
pub(crate) const TEXT_BYTES: u64 = 16 << 20;

pub(crate) fn check_picture(size: Size) -> Result<()> {
    match size.pixels() {
        0 => Err(Error::Invalid(format!("a {size} picture has no pixels"))),
        1..=PIXELS => Ok(()),
        _ => Err(Error::Limit(format!(
            "{size} is over the limit of {} megapixels",
            PIXELS / 1_000_000
        ))),
    }
}
