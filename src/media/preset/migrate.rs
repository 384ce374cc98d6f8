//! An effect from an older preset, in settings that give the same picture today.

use crate::effect::{Curves, Led, Lut, Shape};
use crate::{Effect, Result};

pub(super) fn from_version_1(effect: &mut Effect) -> Result<()> {
    match effect {
        Effect::Curves(Curves { ramp, .. }) => *ramp = ramp.in_version_1()?,
        Effect::Lut(Lut { table: Some(table), layout, .. }) => {
            *layout = table.layout_in_version_1(*layout);
        }
        Effect::Led(led) => led_from_version_1(led),
        _ => {}
    }
    Ok(())
}

/// Nothing swelled, and a mask counted by its colour however dark that was.
fn led_from_version_1(led: &mut Led) {
    led.swell = 0.0;
    match &led.mask {
        Some(mask) if mask.is_black() => {
            (led.mask, led.shape, led.pixel_radius, led.tolerance) = (None, Shape::Round, 0.0, 0.0);
        }
        Some(mask) if mask.is_dark_icon() => led.mask = Some(mask.flattened()),
        _ => {}
    }
}
