//! Opening and claiming the files that these commands name.

use std::path::Path;

use crate::cli::overwrite::{Guard, Name};
use crate::cli::say;
use crate::media::animation::read::Animation;
use crate::media::{self, input, is_dash, loss};
use crate::{Error, Picture, Result, Size};

pub(super) fn name_of(path: &Path) -> String {
    input::name_of(path).display().to_string()
}

pub(super) fn refuse_two_pipes(paths: [&Path; 2]) -> Result<()> {
    match paths.into_iter().all(is_dash) {
        true => Err(Error::Invalid("only one picture can come from stdin".into())),
        false => Ok(()),
    }
}

/// A file's frames as stored values, and whether its format is lossy. It tells of what is amiss with
/// the file, as `render` does.
pub(super) fn open(path: &Path, check: &dyn Fn(Size) -> Result<()>) -> Result<(Animation, bool)> {
    let (frames, is_lossy) = loss::open(path, check)?;
    frames.warnings.iter().for_each(|text| say(media::warning(path, text)));
    Ok((frames, is_lossy))
}

pub(super) fn mention_profiles([a, b]: [&Picture; 2], paths: [&Path; 2]) {
    if a.profile != b.profile {
        let [a, b] = paths.map(name_of);
        say(format_args!(
            "note: {a} and {b} have different colour profiles; stored values are compared"
        ));
    }
}

/// Claims a file that an option names.
pub(super) fn claim(output: &Path, guard: &mut Guard) -> Result<()> {
    if is_dash(output) {
        return Err(Error::Invalid("stdout carries the result, so `-` cannot be an output".into()));
    }
    guard.claim(output, Name::Given, output)
}
