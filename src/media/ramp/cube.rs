//! A ramp from a 1D `.cube` file.

use std::path::Path;

use super::spline::STEPS;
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
        let inputs = (0..=STEPS).map(|step| step as f64 / STEPS as f64);
        Ramp::new(inputs.map(|input| [0, 1, 2].map(|channel| at(&cube, input, channel) as f32)))
    };
    ramp.map_err(|error| Error::file(path, error))
}

fn at(cube: &Cube, input: f64, channel: usize) -> f64 {
    let (min, max, last) = (cube.min[channel], cube.max[channel], cube.rows.len() - 1);
    let place = ((input - min) / (max - min)).clamp(0.0, 1.0) * last as f64;
    let index = (place as usize).min(last - 1);
    let (low, high) = (cube.rows[index][channel], cube.rows[index + 1][channel]);
    (low + (high - low) * (place - index as f64)).clamp(0.0, 1.0)
}
