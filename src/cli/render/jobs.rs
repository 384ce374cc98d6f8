//! Which input goes to which output.

use std::collections::HashMap;
use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use super::format::Format;
use crate::cli::overwrite::Inputs;
use crate::media::sequence::Sequence;
use crate::media::{is_dash, output, video};
use crate::{Error, Result};

pub(super) struct Job {
    pub input: PathBuf,
    pub output: PathBuf,
    /// None where nothing names one, as for stdout. The input then decides.
    pub format: Option<Format>,
    /// The files that `output` stands for, if it is a pattern.
    pub sequence: Option<Sequence>,
}

/// One job for each input. If `target` is to be a folder, this makes it. `read` has every file that
/// the command reads.
pub(super) fn plan(
    inputs: &[PathBuf],
    target: &Path,
    format: Option<Format>,
    read: &Inputs,
) -> Result<Vec<Job>> {
    let is_stream = output::is_stream(target);
    let is_folder = !is_stream
        && (target.is_dir() || target.to_string_lossy().ends_with(std::path::is_separator));
    match inputs {
        [input] if !is_folder => {
            let job = to_file(input, target, format)?;
            read.ask_to_replace(target)?;
            Ok(vec![job])
        }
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
            check_for_clashes(&jobs, read)?;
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
    Ok(Job {
        input: input.into(),
        output: output.into(),
        format,
        sequence: Sequence::named(output),
    })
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
    // Otherwise a `%` is just a part of the input's name.
    let sequence = Sequence::named(input).and(Sequence::named(&output));
    Ok(Job { input: input.into(), output, format: Some(format), sequence })
}

/// Names that we chose must overwrite neither each other nor an input.
fn check_for_clashes(jobs: &[Job], read: &Inputs) -> Result<()> {
    let mut taken = HashMap::new();
    for Job { input, output, .. } in jobs {
        if let Some(earlier) = taken.insert(as_the_system_compares(output), input) {
            let (a, b) = (earlier.display(), input.display());
            return Err(Error::file(output, format!("both {a} and {b} would be written to it")));
        }
        read.refuse_to_replace(output)?;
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
