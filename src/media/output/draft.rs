//! A file's next content, kept beside it until it is whole, and then renamed into place.

use std::collections::BTreeSet;
use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::TempPath;

use super::{folder_of, is_stream, links_from, name_of, send};
use crate::{Error, Result};

/// It is removed if it is dropped before [`commit`](Self::commit).
pub(crate) struct Draft {
    path: TempPath,
    target: PathBuf,
    _listed: Listed,
}

impl Draft {
    /// An empty one, and its open file. That for a pipe or device lies in the temporary folder.
    pub fn of(target: &Path) -> Result<(Self, File)> {
        let mut drafts = drafts();
        let (file, path) = create(target).map_err(|it| Error::io(name_of(target), it))?;
        drafts.insert(path.to_path_buf());
        Ok((Self { _listed: Listed(path.to_path_buf()), path, target: target.into() }, file))
    }

    /// Where another program may write it.
    #[cfg(feature = "cli")]
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Puts it on disk, and then in its target's place.
    pub fn commit(self) -> Result<()> {
        let Self { path, target, _listed } = self;
        let commit = || {
            let file = File::options().read(true).write(true).open(&path)?;
            if is_stream(&target) {
                return send(&target, file);
            }
            if_supported(file.sync_all())?;
            drop(file);
            path.persist(real(&target)).map_err(|failure| failure.error)
        };
        commit().map_err(|error| Error::io(name_of(&target), error))
    }
}

fn create(target: &Path) -> io::Result<(File, TempPath)> {
    let mut namer = tempfile::Builder::new();
    // A kill leaves it behind, so its name is in plain sight.
    namer.prefix("ledwall-").suffix(".part");
    if is_stream(target) {
        return Ok(namer.tempfile()?.into_parts());
    }
    let real = real(target);
    let draft = namer.make_in(folder_of(&real), |name| File::create_new(name))?;
    // Renaming would replace even a file that is protected from writing.
    match File::options().append(true).open(&real) {
        Ok(old) => if_supported(draft.as_file().set_permissions(old.metadata()?.permissions()))?,
        Err(error) if error.kind() == io::ErrorKind::NotFound => {}
        Err(error) => return Err(error),
    }
    Ok(draft.into_parts())
}

/// Where a symbolic link leads, even if nothing is there yet.
pub(crate) fn real(path: &Path) -> PathBuf {
    links_from(path.into()).last().unwrap_or_default()
}

/// Shares and FAT often lack permissions, or a way to empty the drive's cache.
fn if_supported(result: io::Result<()>) -> io::Result<()> {
    use io::ErrorKind::{InvalidInput, Unsupported};
    // ENOTTY and ENOTSUP, for which Rust has no kind.
    const ON_MACOS: [Option<i32>; 2] = [Some(25), Some(45)];
    match result {
        Err(error) if matches!(error.kind(), Unsupported | InvalidInput) => Ok(()),
        Err(error) if cfg!(target_os = "macos") && ON_MACOS.contains(&error.raw_os_error()) => {
            Ok(())
        }
        other => other,
    }
}

/// Every draft that exists.
fn drafts() -> MutexGuard<'static, BTreeSet<PathBuf>> {
    static DRAFTS: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());
    DRAFTS.lock().unwrap_or_else(PoisonError::into_inner)
}

struct Listed(PathBuf);

impl Drop for Listed {
    fn drop(&mut self) {
        drafts().remove(&self.0);
    }
}

/// From now on, Ctrl-C and `kill` remove the drafts before they end the program. They first
/// `stop_writers`, since a program that is about to open a draft would make it again.
#[cfg(all(unix, feature = "cli"))]
pub(crate) fn remove_drafts_on_a_signal(stop_writers: fn()) {
    use signal_hook::consts::{SIGINT, SIGTERM};
    let _ = std::thread::Builder::new().spawn(move || -> io::Result<()> {
        for signal in &mut signal_hook::iterator::Signals::new([SIGINT, SIGTERM])? {
            stop_writers();
            let drafts = drafts();
            drafts.iter().for_each(|draft| drop(std::fs::remove_file(draft)));
            signal_hook::low_level::emulate_default_handler(signal)?;
        }
        Ok(())
    });
}

#[cfg(all(test, target_os = "linux"))]
#[test]
fn what_cannot_be_synced_is_still_written_but_a_full_disk_is_an_error() {
    let synced = File::open("/dev/null").unwrap().sync_all();
    assert!(synced.is_err() && if_supported(synced).is_ok());
    assert!(if_supported(Err(io::ErrorKind::StorageFull.into())).is_err());
}
