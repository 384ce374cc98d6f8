//! Writing a file whole or not at all.

pub(crate) mod draft;

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

pub(crate) use self::draft::Draft;
use crate::{Error, Result};

/// Writes `path`, replacing what is there only once all of the new content is on disk.
/// `-` is stdout.
pub(crate) fn replace(path: &Path, bytes: &[u8]) -> Result<()> {
    if is_stream(path) {
        return send(path, bytes).map_err(|error| Error::io(name_of(path), error));
    }
    drafted(path, bytes)?.commit()
}

/// The first half of `replace`.
pub(crate) fn drafted(path: &Path, bytes: &[u8]) -> Result<Draft> {
    let (draft, mut file) = Draft::of(path)?;
    file.write_all(bytes).map(|()| draft).map_err(|error| Error::io(path, error))
}

/// Writes the first of `name.ext`, `name-2.ext`, ... that does not exist, and returns its path.
#[cfg(feature = "cli")]
pub(crate) fn create_numbered(path: &Path, bytes: &[u8]) -> Result<PathBuf> {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let extension = path.extension().unwrap_or_default().to_string_lossy();
    let (mut free, mut number) = (path.to_owned(), 1);
    while let Err(error) = File::create_new(&free) {
        if error.kind() != io::ErrorKind::AlreadyExists {
            return Err(Error::io(&free, error));
        }
        number += 1;
        free = path.with_file_name(format!("{stem}-{number}.{extension}"));
    }
    replace(&free, bytes).inspect_err(|_| drop(std::fs::remove_file(&free)))?;
    Ok(free)
}

pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// What messages call the output at `path`.
pub(crate) fn name_of(path: &Path) -> &Path {
    if super::is_dash(path) { Path::new("stdout") } else { path }
}

/// Whether `path` is stdout, a pipe or a device: something to write to, and never to replace.
pub(crate) fn is_stream(path: &Path) -> bool {
    // These lead to an ordinary file when the shell has redirected them to one.
    let descriptors = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc/self/fd"];
    super::is_dash(path)
        || descriptors.iter().any(|name| path.starts_with(name))
        || (cfg!(windows) && is_windows_device(path))
        || path.metadata().is_ok_and(|about| !about.is_file() && !about.is_dir())
}

/// Windows gives no metadata for these.
fn is_windows_device(path: &Path) -> bool {
    let name = path.to_string_lossy().to_uppercase();
    ["NUL", "CON"].contains(&name.trim_end_matches(':'))
        || name.starts_with(r"\\.\PIPE\")
        || name == r"\\.\NUL"
}

fn send(path: &Path, mut content: impl Read) -> io::Result<()> {
    let sent = if super::is_dash(path) || path == "/dev/stdout" {
        let mut stdout = io::stdout().lock();
        io::copy(&mut content, &mut stdout).and_then(|_| stdout.flush())
    } else {
        // A device on Windows cannot be opened for appending.
        let mut device = File::options().write(true).append(cfg!(unix)).open(path)?;
        io::copy(&mut content, &mut device).map(drop)
    };
    super::unless_closed(sent)
}

/// `path`, and then each place that it leads to, for as long as that is a symbolic link.
pub(crate) fn links_from(path: PathBuf) -> impl Iterator<Item = PathBuf> {
    let follow = |link: &PathBuf| link.read_link().ok().map(|to| folder_of(link).join(to));
    std::iter::successors(Some(path), follow).take(40)
}
