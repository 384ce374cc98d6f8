//! Ramps from names, control points and files.

mod acv;
mod cube;
#[cfg(feature = "cli")]
pub(crate) mod editable;
mod gimp;
pub(super) mod points;
mod spline;

use std::path::Path;

use super::input::Input;
use super::{decode, setting, text};
use crate::effect::{Origin, Ramp, TableLayout};
use crate::{Error, Picture, Result, Size, limits, names};

/// Names and control points. Presets store the name, so a ramp's points must never change.
const BUILT_IN: [(&str, &str); 9] = [
    ("identity", ""),
    ("contrast", "0/0 0.25/0.17 0.75/0.83 1/1"),
    ("brighten", "0/0 0.4/0.54 1/1"),
    ("darken", "0/0 0.55/0.42 1/1"),
    ("fade", "0/0.1 0.25/0.27 0.75/0.76 1/0.92"),
    ("warm", "red:0/0 0.5/0.57 1/1 blue:0/0 0.5/0.42 1/0.92"),
    ("cool", "red:0/0 0.5/0.43 1/0.94 blue:0/0.02 0.5/0.58 1/1"),
    (
        "cross-process",
        "red:0/0 0.25/0.17 0.75/0.86 1/1 green:0/0 0.25/0.21 0.75/0.82 1/1 blue:0/0.14 1/0.84",
    ),
    ("invert", "0/1 1/0"),
];

impl Ramp {
    /// Reads Photoshop or GIMP curves, a 1D .cube file or a picture. A picture's bottom row is the
    /// ramp: its first pixel is input 0, its last input 1.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let bytes = text::read_bytes(path, limits::RAMP_BYTES, "a ramp")?;
        Ok(parse(bytes, path)?.with_origin(Origin::File(path.into())))
    }

    /// A built-in ramp.
    pub(crate) fn named(name: &str) -> Result<Self> {
        match names::find("ramp", name, BUILT_IN, |(name, _)| name)? {
            (_, "") => Ok(Self::identity()),
            (name, text) => Ok(points::parse(text)?.with_origin(Origin::Text(name.into()))),
        }
    }

    /// The ramp that the value of `ramp=` stands for. A file is looked for from `folder`.
    pub(super) fn resolve(text: &str, folder: &Path) -> Result<Self> {
        if points::is_meant(text) {
            return Ok(points::parse(text)?.with_origin(Origin::Text(text.into())));
        }
        let (built_in, path) = (Self::named(text), setting::file(text, folder));
        let bare_word = !text.contains(['.', '/', '\\']);
        if bare_word && (built_in.is_ok() || !path.exists()) { built_in } else { Self::open(path) }
    }

    /// What this ramp stands for in a preset of version 1.
    pub(super) fn in_version_1(&self) -> Result<Self> {
        let Origin::File(path) = &self.origin else { return Ok(self.clone()) };
        let bytes = text::read_bytes(path, limits::RAMP_BYTES, "a ramp")?;
        let text = text::decode(&bytes, path).ok().filter(|text| gimp::is_meant(text));
        let curves = text.and_then(|text| gimp::in_version_1(&text));
        curves.map_or_else(|| Ok(self.clone()), |curves| points::to_ramp(&curves))
    }
}

/// A ramp from a function of an input and a channel. Its results are clamped.
pub(super) fn sampled(function: impl Fn(f64, usize) -> f64) -> Result<Ramp> {
    /// A multiple of 255, so that 8-bit inputs fall on its entries.
    const STEPS: u16 = 16 * 255;
    let inputs = (0..=STEPS).map(|step| f64::from(step) / f64::from(STEPS));
    Ramp::new(inputs.map(|input| [0, 1, 2].map(|it| function(input, it).clamp(0.0, 1.0) as f32)))
}

/// The content decides the format. Where it shows none, the extension says whose error to give.
pub(crate) fn parse(bytes: Vec<u8>, path: &Path) -> Result<Ramp> {
    let is_named = |end| path.extension().is_some_and(|found| found.eq_ignore_ascii_case(end));
    if image::guess_format(&bytes).is_err() {
        match text::decode(&bytes, path) {
            _ if acv::is_meant(&bytes) => return acv::parse(&bytes, path),
            Ok(text) if gimp::is_meant(&text) => {
                return gimp::parse(&text).map_err(|cause| Error::file(path, cause));
            }
            Ok(text) if super::cube::is_meant(&text) => return cube::parse(&text, path),
            text if is_named("cube") => return cube::parse(&text?, path),
            Err(error) if is_named("txt") => return Err(error),
            _ if is_named("acv") => return acv::parse(&bytes, path),
            _ => {}
        }
    }
    let input = Input::of_bytes(bytes, path).ok_or_else(|| {
        Error::file(path, "not a picture, a Photoshop .acv, GIMP curves or a 1D .cube file")
    })?;
    from_picture(input, path)
}

/// Whether a picture that was given as a ramp is rather a 3D table. In every layout, red starts
/// again after each run of so many pixels. So the first pixel of a run is more like the first of
/// the run before than like its own neighbour. Small tables cannot be told from ramps.
fn is_a_table(picture: &Picture) -> bool {
    let size = picture.size();
    let Some(steps) = TableLayout::Auto.steps_in(size).filter(|&steps| steps >= 8) else {
        return false;
    };
    let apart = |a: u32, b: u32| {
        let [a, b] = [a, b].map(|index| picture.pixel(index % size.width, index / size.width));
        (0..3).map(|channel| (a[channel] - b[channel]).abs()).sum::<f32>()
    };
    let before = |distance: u32| {
        (1..steps * steps).map(|run| apart(run * steps, run * steps - distance)).sum::<f32>()
    };
    let rows_differ =
        (size.width..steps.pow(3)).any(|index| apart(index, index % size.width) > 0.05);
    rows_differ && before(1) > 2.0 * before(steps)
}

/// A ramp is data, so no colour profile applies to it.
fn from_picture(input: Input, path: &Path) -> Result<Ramp> {
    let picture = decode::stored(input, &check_size)?;
    if is_a_table(&picture) {
        return Err(Error::file(
            path,
            "this is a picture of a 3D LUT, not a ramp. Use lut:table=FILE",
        ));
    }
    let size = picture.size();
    Ramp::new((0..size.width).map(|x| {
        let [r, g, b, _] = picture.pixel(x, size.height - 1);
        [r, g, b]
    }))
}

fn check_size(size: Size) -> Result<()> {
    limits::check_picture(size)?;
    match size.width {
        ..2 => Err(Error::Invalid(format!(
            "ramps run left to right and need two pixels or more, but this one is {size}"
        ))),
        2..=limits::RAMP_LENGTH => Ok(()),
        _ => Err(Error::Limit(format!(
            "{size} is over the limit of {} pixels for a ramp's width",
            limits::RAMP_LENGTH
        ))),
    }
}
