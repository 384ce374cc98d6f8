//! An effect from an older preset, in settings that give the same picture today.

use crate::effect::{Curves, Lut};
use crate::{Effect, Result};

pub(super) fn from_version_1(effect: &mut Effect) -> Result<()> {
    match effect {
        Effect::Curves(Curves { ramp, .. }) => *ramp = ramp.in_version_1()?,
        Effect::Lut(Lut { table: Some(table), layout, .. }) => {
            *layout = table.layout_in_version_1(*layout);
        }
        _ => {}
    }
    Ok(())
}
