//! Which input goes to which output.

use std::collections::{HashMap, HashSet};
use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use super::format::Format;
use crate::media::{is_dash, output, video};
use crate::{Error, Result};

pub(super) struct Job {
    pub input: PathBuf,
    pub output: PathBuf,
    /// None where nothing names one, as for stdout. The input then decides.
    pub format: Option<Format>,
}

/// One job for each input. If `target` is to be a folder, this makes it.
pub(super) fn plan(inputs: &[PathBuf], target: &Path, format: Option<Format>) -> Result<Vec<Job>> {
    let is_stream = output::is_stream(target);
    let is_folder = !is_stream
        && (target.is_dir() || target.to_string_lossy().ends_with(std::path::is_separator));
    match inputs {
        [input] if !is_folder => Ok(vec![to_file(input, target, format)?]),
        _ if !is_folder
            && (target.is_file()
                || target.extension().and_then(Format::named).is_some()
                || is_stream) =>
        {
            let complaint = format!("{} inputs need a folder to go to, such as out/", inputs.len());
            Err(Error::file(output::name_of(target), complaint))
        }
        _ => {
            let jobs = inputs.iter().map(|input| to_folder(input, target, format));
            let jobs = jobs.collect::<Result<Vec<_>>>()?;
            check_for_clashes(&jobs)?;
            std::fs::create_dir_all(target).map_err(|error| Error::io(target, error))?;
            Ok(jobs)
        }
    }
}

fn to_file(input: &Path, output: &Path, asked: Option<Format>) -> Result<Job> {
    if is_dash(output) && std::io::stdout().is_terminal() {
        return Err(Error::Invalid("stdout is a terminal; send it to a file or a program".into()));
    }
    let format = match (asked, output.extension().and_then(Format::named)) {
        (Some(asked), Some(named)) if asked != named => {
            return Err(Error::file(output, "its extension and --format disagree"));
        }
        (None, None) if !output::is_stream(output) => {
            let cause = format!("the name must end in {}, or in / for a folder", Format::list("."));
            return Err(Error::file(output, cause));
        }
        (asked, named) => asked.or(named),
    };
    Ok(Job { input: input.into(), output: output.into(), format })
}

/// The result keeps the input's name, and its extension too if that suits the format.
fn to_folder(input: &Path, folder: &Path, asked: Option<Format>) -> Result<Job> {
    if is_dash(input) {
        return Err(Error::Invalid("stdin has no name to take in a folder; give -o a file".into()));
    }
    let name = input.file_name().ok_or_else(|| Error::file(input, "this is not a file"))?;
    let mut output = folder.join(name);
    let named = input.extension().and_then(Format::named);
    let format = asked
        .or(named)
        .unwrap_or_else(|| if video::is_in(input) { Format::MP4 } else { Format::PNG });
    if named != Some(format) {
        output.set_extension(format.extension());
    }
    Ok(Job { input: input.into(), output, format: Some(format) })
}

/// Names that we chose must overwrite neither each other nor an input.
fn check_for_clashes(jobs: &[Job]) -> Result<()> {
    let inputs: HashSet<_> = jobs.iter().filter_map(|job| job.input.canonicalize().ok()).collect();
    let mut taken = HashMap::new();
    for Job { input, output, .. } in jobs {
        if let Some(earlier) = taken.insert(as_the_system_compares(output), input) {
            let (a, b) = (earlier.display(), input.display());
            return Err(Error::file(output, format!("both {a} and {b} would be written to it")));
        }
        if output.canonicalize().is_ok_and(|real| inputs.contains(&real)) {
            return Err(Error::file(output, "this input would be overwritten; use another folder"));
        }
    }
    Ok(())
}

fn as_the_system_compares(path: &Path) -> PathBuf {
    if cfg!(any(windows, target_os = "macos")) {
        path.to_string_lossy().to_lowercase().into()
    } else {
        path.into()
    }
}
