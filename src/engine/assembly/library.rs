//! The files of glsl/lib/, embedded in the binary.

use crate::engine::shaders::{File, embed};

pub const BLOOM: File = embed!("lib/bloom.glsl");
pub const BLUR: File = embed!("lib/blur.glsl");
pub const BRIGHTNESS_CONTRAST: File = embed!("lib/brightness-contrast.glsl");
pub const CELL_MEAN: File = embed!("lib/cell-mean.glsl");
pub const CURVES: File = embed!("lib/curves.glsl");
pub const DOT: File = embed!("lib/dot.glsl");
pub const LED_AREA: File = embed!("lib/led-area.glsl");
pub const LED_DRIVE: File = embed!("lib/led-drive.glsl");
pub const LED_FAULTS: File = embed!("lib/led-faults.glsl");
pub const LED_FIELD: File = embed!("lib/led-field.glsl");
pub const LED_FILTER: File = embed!("lib/led-filter.glsl");
pub const LED_GRID: File = embed!("lib/led-grid.glsl");
pub const LED_SHAPE: File = embed!("lib/led-shape.glsl");
pub const LED_SURFACE: File = embed!("lib/led-surface.glsl");
pub const LEVELS: File = embed!("lib/levels.glsl");
pub const SHRINK: File = embed!("lib/shrink.glsl");
pub const SRGB: File = embed!("lib/srgb.glsl");
pub const STEPPING: File = embed!("lib/stepping.glsl");
pub const WEAR: File = embed!("lib/wear.glsl");
