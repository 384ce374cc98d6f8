//! The one rule for what a command may replace. docs/files.md has it as a table.

use std::collections::{HashMap, HashSet};
use std::path::{Component, Path, PathBuf};

use file_id::{FileId, get_file_id};

use crate::media::output::{self, draft};
use crate::media::sequence::{Sequence, files_of};
use crate::media::{input, is_dash};
use crate::{Error, Result};

#[derive(clap::Args, Clone, Copy, Default)]
pub(super) struct Force {
    /// Also replace an input, a file beside one that you did not name, or an older sequence
    #[arg(long)]
    pub force: bool,
}

/// Who chose an output's name.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Name {
    Given,
    /// The program did, for a file in a folder that was given.
    Derived,
}

/// A command claims each of its outputs here before it writes any.
pub(super) struct Guard {
    force: bool,
    inputs: HashSet<FileId>,
    /// Those that hold an input.
    folders: HashSet<FileId>,
    /// Where each result goes, and what it is made from.
    results: HashMap<PathBuf, PathBuf>,
}

impl Guard {
    /// `inputs` has every file or sequence that the command reads.
    pub fn new(inputs: impl IntoIterator<Item = impl AsRef<Path>>, Force { force }: Force) -> Self {
        let mut guard = Self { force, inputs: [].into(), folders: [].into(), results: [].into() };
        for file in inputs.into_iter().flat_map(|path| files_of(path.as_ref())) {
            // The shell may have given stdin a file.
            let file = if is_dash(&file) { "/dev/stdin".into() } else { file };
            if let Ok(id) = get_file_id(&file) {
                guard.inputs.insert(id);
                guard.folders.extend(folders_of(&file));
            }
        }
        guard
    }

    pub fn is_input(&self, path: &Path) -> bool {
        get_file_id(resolved(path)).is_ok_and(|id| self.inputs.contains(&id))
    }

    /// Fails unless the result of `source` may be written to `path`.
    pub fn claim(&mut self, path: &Path, name: Name, source: &Path) -> Result<()> {
        if output::is_stream(path) {
            return Ok(());
        }
        if let Some(earlier) = self.results.insert(place_of(path), source.into()) {
            let [a, b] = [&*earlier, source].map(|it| input::name_of(it).display());
            return Err(Error::file(path, format!("both {a} and {b} would be written to it")));
        }
        let is_beside_an_input = || folders_of(path).any(|folder| self.folders.contains(&folder));
        let cause = if self.force || !resolved(path).exists() {
            return Ok(());
        } else if self.is_input(path) {
            "is an input, and would be overwritten. Choose another name"
        } else if name == Name::Derived && is_beside_an_input() {
            "would be overwritten, though you did not name it. Choose a folder that holds no input"
        } else {
            return Ok(());
        };
        Err(Error::file(path, format!("{cause}, or add --force")))
    }

    /// Fails if older files match a numbered output. With `--force` it gives them.
    pub fn claim_numbered(&self, pattern: &Path) -> Result<Vec<PathBuf>> {
        let older = Sequence::named(&resolved(pattern)).map_or(Vec::new(), |it| it.existing());
        let shown = |file: &Path| pattern.with_file_name(file.file_name().unwrap_or_default());
        let (file, cause) = match (older.iter().find(|file| self.is_input(file)), older.first()) {
            (Some(file), _) if !self.force => {
                (file, "is an input, and would be overwritten".into())
            }
            (_, Some(file)) if !self.force => {
                let (count, plural) = (older.len(), if older.len() == 1 { "" } else { "s" });
                (
                    file,
                    format!(
                        "{count} older file{plural} would be overwritten, or play among the new"
                    ),
                )
            }
            _ => return Ok(older),
        };
        Err(Error::file(&shown(file), format!("{cause}. Choose another name, or add --force")))
    }

    /// Removes those of an older sequence's files that were not replaced, but never an input.
    pub fn remove_left_over(&self, older: &[PathBuf], written: &[PathBuf]) -> Result<()> {
        let written: HashSet<_> = written.iter().map(|file| place_of(file)).collect();
        let is_result = |place| written.contains(&place) || self.results.contains_key(&place);
        let mut left = older.iter().filter(|it| !is_result(place_of(it)) && !self.is_input(it));
        left.try_for_each(|file| std::fs::remove_file(file).map_err(|error| Error::io(file, error)))
    }
}

/// The folder that a file is named in, and the one that it lies in, which differ if it is a link.
fn folders_of(file: &Path) -> impl Iterator<Item = FileId> {
    let folders = [resolved(output::folder_of(file)), output::folder_of(&resolved(file)).into()];
    folders.into_iter().filter_map(|folder| get_file_id(folder).ok())
}

/// Where `path` leads, once the folders on its way have been made.
fn resolved(path: &Path) -> PathBuf {
    fn as_far_as_it_exists(path: &Path) -> PathBuf {
        let folder = || as_far_as_it_exists(output::folder_of(path));
        path.canonicalize().unwrap_or_else(|_| match path.components().next_back() {
            Some(Component::Normal(name)) => {
                let file = folder().join(name);
                file.canonicalize().unwrap_or(file)
            }
            Some(Component::ParentDir) => output::folder_of(&folder()).into(),
            _ => path.into(),
        })
    }
    as_far_as_it_exists(&draft::real(path))
}

/// Equal for two names of one file that need not exist yet.
fn place_of(path: &Path) -> PathBuf {
    if cfg!(any(windows, target_os = "macos")) {
        resolved(path).to_string_lossy().to_lowercase().into()
    } else {
        resolved(path)
    }
}
