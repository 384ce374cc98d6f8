//! Writing a file whole or not at all.

mod draft;
#[cfg(feature = "cli")]
pub(crate) mod numbered;

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

pub(crate) use self::draft::Draft;
use crate::{Error, Result};

/// Writes `path`, replacing what is there only once all of the new content is on disk.
/// `-` is stdout.
pub(crate) fn replace(path: &Path, bytes: &[u8]) -> Result<()> {
    replace_with(path, |file| file.write_all(bytes).map_err(|error| Error::io(path, error)))
}

/// Like `replace`, for content that is made bit by bit. If `fill` fails, nothing is written.
pub(crate) fn replace_with<T>(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> Result<T>,
) -> Result<T> {
    if !is_stream(path) {
        return replace_file(path, Draft::beside, |draft| fill(&mut draft.file));
    }
    let mut bytes = Vec::new();
    let outcome = fill(&mut bytes)?;
    send(path, bytes.as_slice()).map_err(|error| Error::io(name_of(path), error))?;
    Ok(outcome)
}

/// Like `replace_with`, where `fill` has another program write the content.
#[cfg(feature = "cli")]
pub(crate) fn replace_by_program<T>(
    path: &Path,
    fill: impl FnOnce(&mut Draft) -> Result<T>,
) -> Result<T> {
    if !is_stream(path) {
        return replace_file(path, Draft::for_program, fill);
    }
    let folder = std::env::temp_dir();
    let mut draft =
        Draft::for_program(&folder.join("stream")).map_err(|it| Error::io(&folder, it))?;
    let outcome = fill(&mut draft)?;
    send(path, draft.file.get_ref()).map_err(|error| Error::io(name_of(path), error))?;
    Ok(outcome)
}

fn replace_file<T>(
    path: &Path,
    begin: fn(&Path) -> io::Result<Draft>,
    fill: impl FnOnce(&mut Draft) -> Result<T>,
) -> Result<T> {
    let fault = |error| Error::io(path, error);
    let real = through_links(path);
    // Renaming would replace even a file that is protected from writing.
    let permissions = match File::options().append(true).open(&real) {
        Ok(old) => Some(old.metadata().map_err(fault)?.permissions()),
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        Err(error) => return Err(fault(error)),
    };
    let mut draft = begin(&real).map_err(fault)?;
    let outcome = fill(&mut draft)?;
    let finish = || {
        let whole = draft.finish()?;
        if let Some(permissions) = permissions {
            if_supported(std::fs::set_permissions(&whole, permissions))?;
        }
        whole.persist(&real).map_err(|failure| failure.error)
    };
    finish().map(|()| outcome).map_err(fault)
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

/// On macOS `sync_all` asks the drive to empty its cache, which a network share cannot.
fn sync(file: &File) -> io::Result<()> {
    let synced = file.sync_all();
    #[cfg(unix)]
    let synced = synced.or_else(|error| match is_unsupported(&error) {
        true => Ok(rustix::fs::fsync(file)?),
        false => Err(error),
    });
    if_supported(synced)
}

fn if_supported(result: io::Result<()>) -> io::Result<()> {
    result.or_else(|error| if is_unsupported(&error) { Ok(()) } else { Err(error) })
}

/// Whether the file system lacks what was asked for, as shares and FAT often do.
fn is_unsupported(error: &io::Error) -> bool {
    #[cfg(unix)]
    {
        use rustix::io::Errno;
        if [Errno::NOTSUP, Errno::NOTTY].map(Some).contains(&Errno::from_io_error(error)) {
            return true;
        }
    }
    matches!(error.kind(), io::ErrorKind::Unsupported | io::ErrorKind::InvalidInput)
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

/// Where a symbolic link leads, even if nothing is there yet.
fn through_links(path: &Path) -> PathBuf {
    links_from(path.into()).last().unwrap_or_default()
}

/// `path`, and then each place that it leads to, for as long as that is a symbolic link.
pub(crate) fn links_from(path: PathBuf) -> impl Iterator<Item = PathBuf> {
    let follow = |link: &PathBuf| link.read_link().ok().map(|to| folder_of(link).join(to));
    std::iter::successors(Some(path), follow).take(40)
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use super::*;

    #[test]
    fn what_cannot_be_synced_is_still_written_but_a_full_disk_is_an_error() {
        let unsyncable = File::open("/dev/null").unwrap();
        assert!(unsyncable.sync_all().is_err() && sync(&unsyncable).is_ok());
        assert!(if_supported(Err(rustix::io::Errno::NOTSUP.into())).is_ok());
        assert!(if_supported(Err(rustix::io::Errno::NOSPC.into())).is_err());
    }
}
