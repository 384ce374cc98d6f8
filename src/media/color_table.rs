//! 3D lookup tables from files.

use std::path::Path;

use super::cube::{self, Cube, Dimensions};
use super::input::Input;
use super::{decode, ramp, text};
use crate::effect::{ColorTable, Origin, TableLayout};
use crate::{Error, Result, limits};

/// Entries share 16 bits over their whole range, which this keeps to half a level a step.
const FURTHEST_ENTRY: f64 = 64.0;

impl ColorTable {
    /// Reads a 3D .cube file, or a picture in one of the [`TableLayout`]s. The content decides which.
    /// A picture is data, so no colour profile applies to it.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let bytes = text::read_bytes(path, limits::TABLE_BYTES, "a lookup table")?;
        Ok(parse(bytes, path)?.with_origin(Origin::File(path.into())))
    }
}

pub(super) fn parse(bytes: Vec<u8>, path: &Path) -> Result<ColorTable> {
    if image::guess_format(&bytes).is_err() {
        let text = text::decode(&bytes, path);
        if text.as_deref().is_ok_and(cube::is_meant)
            || path.extension().is_some_and(|end| end.eq_ignore_ascii_case("cube"))
        {
            return from_cube(Cube::parse(&text?, Dimensions::Three, path)?, path);
        }
    }
    let input = Input::of_bytes(bytes, path)
        .ok_or_else(|| Error::file(path, "not a 3D .cube file or a picture"))?;
    let picture = decode::stored(input, &limits::check_picture)?;
    TableLayout::Auto.check(picture.size()).map_err(|error| Error::file(path, error))?;
    Ok(picture.into())
}

fn from_cube(cube: Cube, path: &Path) -> Result<ColorTable> {
    let [min, max] = [cube.min, cube.max].map(|end| end.map(|input| input as f32));
    if !(0..3).all(|channel| (1e-6..=1e6).contains(&(max[channel] - min[channel]))) {
        return Err(Error::file(path, "its domain must be between 0.000001 and 1000000 wide"));
    }
    let entry = |value: f64| value.clamp(-FURTHEST_ENTRY, FURTHEST_ENTRY) as f32;
    let colors = cube.rows.iter().map(|row| row.map(entry)).collect();
    let Some(shaper) = &cube.shaper else {
        return Ok(ColorTable::listed(cube.size, colors, [min, max], None));
    };
    // A ramp's colours lie in 0..1, so this one leads all the way to a place in the table.
    let shaper =
        ramp::sampled(|input, c| (shaper.at(input, c) - cube.min[c]) / (cube.max[c] - cube.min[c]));
    let shaper = shaper.map_err(|error| Error::file(path, error))?;
    Ok(ColorTable::listed(cube.size, colors, [[0.0; 3], [1.0; 3]], Some(shaper)))
}
