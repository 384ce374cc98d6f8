//! How much this library takes on. Each limit is checked before the memory for it is asked for.

use crate::{Error, Result, Size};

/// Pixels in one picture, in or out.
pub(crate) const PIXELS: u64 = 16384 * 16384;

/// Bytes of a picture that comes through a pipe, and so is held in memory.
pub(crate) const PIPE_BYTES: u64 = 2 << 30;

/// Bytes of profile and text in a PNG, once unpacked.
pub(crate) const METADATA_BYTES: u64 = 64 << 20;

/// Effects in one chain.
pub(crate) const CHAIN_LENGTH: usize = 64;

/// Bytes in a preset or a shader.
pub(crate) const TEXT_BYTES: u64 = 1 << 20;

/// Bytes in a ramp's file. Most 3D .cube files fit, so that they can be told what they are.
pub(crate) const RAMP_BYTES: u64 = 16 << 20;

/// Bytes in a 3D table's file.
pub(crate) const TABLE_BYTES: u64 = 128 << 20;

/// Entries along each axis of a 3D table. This is also the .cube format's own limit.
pub(crate) const TABLE_STEPS: u32 = 256;

/// Colours in a ramp's file. This is also the .cube format's own limit.
pub(crate) const RAMP_LENGTH: u32 = 65536;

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

/// `max_side` is the driver's limit.
pub(crate) fn check_texture(size: Size, max_side: u32) -> Result<()> {
    check_picture(size)?;
    if size.width.max(size.height) > max_side {
        return Err(Error::Limit(format!(
            "{size} is over this driver's limit of {max_side} pixels a side"
        )));
    }
    Ok(())
}
