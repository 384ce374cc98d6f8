//! Which input goes to which output.

use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use super::format::Format;
use super::sequence::Numbered;
use crate::cli::overwrite::{Guard, Name};
use crate::media::animation::read::Animation;
use crate::media::sequence::Sequence;
use crate::media::{is_dash, output, video};
use crate::{Error, Result};

pub(super) struct Job {
    pub input: PathBuf,
    pub output: PathBuf,
    /// None where nothing names one, as for stdout. The input then decides.
    pub format: Option<Format>,
    files: Files,
}

/// What a job's `output` stands for.
enum Files {
    One,
    Numbered(Numbered),
    /// It has a `%d`, which counts only if the input turns out to have several frames.
    Either(Sequence),
}

/// One job for each input, with its output claimed. If `target` is to be a folder, this makes it.
pub(super) fn plan(
    inputs: &[PathBuf],
    target: &Path,
    format: Option<Format>,
    guard: &mut Guard,
) -> Result<Vec<Job>> {
    let is_stream = output::is_stream(target);
    let is_folder = !is_stream
        && (target.is_dir() || target.to_string_lossy().ends_with(std::path::is_separator));
    match inputs {
        [input] if !is_folder => Ok(vec![to_file(input, target, format, guard)?]),
        _ if !is_folder
            && (target.is_file()
                || target.extension().and_then(Format::named).is_some()
                || is_stream) =>
        {
            let complaint = format!("{} inputs need a folder to go to, such as out/", inputs.len());
            Err(Error::file(output::name_of(target), complaint))
        }
        _ => {
            let jobs = inputs.iter().map(|input| to_folder(input, target, format, guard));
            let jobs = jobs.collect::<Result<Vec<_>>>()?;
            std::fs::create_dir_all(target).map_err(|error| Error::io(target, error))?;
            Ok(jobs)
        }
    }
}

fn to_file(input: &Path, output: &Path, asked: Option<Format>, guard: &mut Guard) -> Result<Job> {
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
    let pattern = Sequence::named(output).filter(|_| matches!(format, Some(Format::Picture(_))));
    let files = match (pattern, Sequence::named(input)) {
        (None, _) => guard.claim(output, Name::Given, input).map(|()| Files::One)?,
        (Some(to), None) => Files::Either(to),
        (Some(to), Some(from)) => {
            let frames = from.frames()?.into_iter().map(|(number, file)| (file, to.file(number)));
            Files::Numbered(Numbered::frame_for_frame(output, frames, Name::Given, guard)?)
        }
    };
    Ok(Job { input: input.into(), output: output.into(), format, files })
}

/// The result keeps the input's name, and its extension too if that suits the format.
fn to_folder(input: &Path, folder: &Path, asked: Option<Format>, guard: &mut Guard) -> Result<Job> {
    if is_dash(input) {
        return Err(Error::Invalid("stdin has no name to take in a folder; give -o a file".into()));
    }
    input.file_name().ok_or_else(|| Error::file(input, "this is not a file"))?;
    let named = input.extension().and_then(Format::named);
    let format = asked.unwrap_or_else(|| format_for(input, named));
    let result_of = |file: &Path| {
        let result = folder.join(file.file_name().unwrap_or_default());
        if named == Some(format) { result } else { result.with_extension(format.extension()) }
    };
    let output = result_of(input);
    // A sequence that cannot be read gets its error in its turn, as any bad file does.
    let files = match (Sequence::named(input).map(|it| it.frames()), format) {
        (Some(Ok(frames)), Format::Picture(_)) => {
            let frames = frames.into_iter().map(|(_, file)| (file.clone(), result_of(&file)));
            Files::Numbered(Numbered::frame_for_frame(&output, frames, Name::Derived, guard)?)
        }
        _ => guard.claim(&output, Name::Derived, input).map(|()| Files::One)?,
    };
    Ok(Job { input: input.into(), output, format: Some(format), files })
}

/// That which its extension names, unless that would lose its frames.
fn format_for(input: &Path, named: Option<Format>) -> Format {
    match named {
        Some(format @ Format::Video(_)) => format,
        _ if video::is_in(input) => Format::MP4,
        Some(format) if format.can_move() || !Animation::is_in(input) => format,
        _ => Format::PNG,
    }
}

impl Job {
    pub fn has_pattern(&self) -> bool {
        !matches!(self.files, Files::One)
    }

    /// The numbered files to write, now that the input is open, or else None for just `output`.
    pub fn numbered(&mut self, is_moving: bool, guard: &mut Guard) -> Result<Option<Numbered>> {
        match std::mem::replace(&mut self.files, Files::One) {
            Files::One => Ok(None),
            Files::Numbered(files) => Ok(Some(files)),
            Files::Either(to) if is_moving => Numbered::from_one(&self.output, to, guard).map(Some),
            Files::Either(_) => guard.claim(&self.output, Name::Given, &self.input).map(|()| None),
        }
    }
}
