//! Writing a file whole or not at all.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::{Error, Result};

/// Writes `path`, replacing what is there only once all of the new content is on disk.
pub(crate) fn replace(path: &Path, bytes: &[u8]) -> Result<()> {
    // Write through a symbolic link, not over it.
    let real = path.canonicalize().unwrap_or_else(|_| path.into());
    let write = || {
        let draft = draft_beside(&real, bytes)?;
        if let Ok(old) = real.metadata() {
            draft.as_file().set_permissions(old.permissions())?;
        }
        draft.persist(&real).map(drop).map_err(|failure| failure.error)
    };
    write().map_err(|error| Error::io(path, error))
}

/// Writes the first of `name.ext`, `name-2.ext`, ... that does not exist, and returns its path.
pub(crate) fn create_numbered(path: &Path, bytes: &[u8]) -> Result<PathBuf> {
    let mut draft = draft_beside(path, bytes).map_err(|error| Error::io(path, error))?;
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let extension = path.extension().unwrap_or_default().to_string_lossy();
    let (mut candidate, mut number) = (path.to_owned(), 1);
    loop {
        match draft.persist_noclobber(&candidate) {
            Ok(_) => return Ok(candidate),
            Err(failure) if failure.error.kind() == io::ErrorKind::AlreadyExists => {
                draft = failure.file
            }
            Err(failure) => return Err(Error::io(&candidate, failure.error)),
        }
        number += 1;
        candidate = path.with_file_name(format!("{stem}-{number}.{extension}"));
    }
}

/// A temporary file in the same folder as `path`, so that renaming it there is atomic.
fn draft_beside(path: &Path, bytes: &[u8]) -> io::Result<NamedTempFile> {
    // Opened by us, it gets a new file's usual permissions, and errors do not name it.
    let create = |name: &Path| std::fs::File::create_new(name);
    let mut draft =
        tempfile::Builder::new().prefix(".ledwall-").make_in(folder_of(path), create)?;
    draft.as_file_mut().write_all(bytes)?;
    draft.as_file().sync_all()?;
    Ok(draft)
}

pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
