//! Keeping a command from replacing a file that it reads.

use std::collections::HashSet;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use crate::media::output;
use crate::media::sequence::files_of;
use crate::{Error, Result};

/// The files that a command reads, by their real paths.
pub(super) struct Inputs(HashSet<PathBuf>);

impl Inputs {
    pub fn new(paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Self {
        let files = paths.into_iter().flat_map(|path| files_of(path.as_ref()));
        Self(files.filter_map(|file| file.canonicalize().ok()).collect())
    }

    fn include(&self, output: &Path) -> bool {
        files_of(output).iter().any(|file| file.canonicalize().is_ok_and(|it| self.0.contains(&it)))
    }

    pub fn refuse_to_replace(&self, output: &Path) -> Result<()> {
        match self.include(output) {
            true => Err(Error::file(output, "is an input, and would be overwritten")),
            false => Ok(()),
        }
    }

    /// A person is asked. A script is taken at its word.
    pub fn ask_to_replace(&self, output: &Path) -> Result<()> {
        let is_attended = io::stdin().is_terminal() && io::stderr().is_terminal();
        if !is_attended || output::is_stream(output) || !self.include(output) {
            return Ok(());
        }
        let _ = write!(io::stderr(), "{} is also an input. Replace it? [y/N] ", output.display());
        let mut answer = String::new();
        let _ = io::stdin().read_line(&mut answer);
        match &*answer.trim().to_lowercase() {
            "y" | "yes" => Ok(()),
            _ => Err(Error::file(output, "it was not replaced")),
        }
    }
}
