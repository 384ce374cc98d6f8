//! A ramp from a 1D `.cube` file.

use std::path::Path;

use super::sampled;
use crate::effect::Ramp;
use crate::media::cube::{Cube, Dimensions};
use crate::{Error, Result};

/// The rows themselves where they can be a ramp as they are, and otherwise samples of them.
pub(super) fn parse(text: &str, path: &Path) -> Result<Ramp> {
    let cube = Cube::parse(text, Dimensions::One, path)?;
    let in_range = cube.rows.as_flattened().iter().all(|value| (0.0..=1.0).contains(value));
    let ramp = if in_range && (cube.min, cube.max) == ([0.0; 3], [1.0; 3]) {
        Ramp::new(cube.rows.iter().map(|row| row.map(|value| value as f32)))
    } else {
        sampled(|input, channel| cube.at(input, channel))
    };
    ramp.map_err(|error| Error::file(path, error))
}
