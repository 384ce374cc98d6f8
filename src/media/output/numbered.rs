//! Writing a file under a name that is not taken.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::{Draft, is_unsupported};
use crate::{Error, Result};

/// Writes the first of `name.ext`, `name-2.ext`, ... that does not exist, and returns its path.
pub(crate) fn create_numbered(path: &Path, bytes: &[u8]) -> Result<PathBuf> {
    let mut whole = Draft::beside(path)
        .and_then(|mut draft| draft.file.write_all(bytes).and_then(|()| draft.finish()))
        .map_err(|error| Error::io(path, error))?;
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let extension = path.extension().unwrap_or_default().to_string_lossy();
    let (mut candidate, mut number) = (path.to_owned(), 1);
    loop {
        match whole.persist_noclobber(&candidate) {
            Ok(()) => return Ok(candidate),
            Err(failure) if failure.error.kind() == io::ErrorKind::AlreadyExists => {
                whole = failure.path
            }
            // A share may have neither hard links nor a rename that refuses to replace.
            Err(failure) if is_unsupported(&failure.error) => {
                if !candidate.exists() {
                    let moved = failure.path.persist(&candidate);
                    return moved
                        .map(|()| candidate)
                        .map_err(|failure| Error::io(path, failure.error));
                }
                whole = failure.path
            }
            Err(failure) => return Err(Error::io(&candidate, failure.error)),
        }
        number += 1;
        candidate = path.with_file_name(format!("{stem}-{number}.{extension}"));
    }
}
