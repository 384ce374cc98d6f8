//! A file's next content, kept beside it so that it can be renamed into place.

use std::fs::File;
use std::io::{self, BufWriter, Seek};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use super::{folder_of, sync};

pub(crate) struct Draft {
    pub(super) file: BufWriter<File>,
    folder: PathBuf,
    /// A draft with no name is not left behind, even by a kill.
    name: Option<TempPath>,
}

impl Draft {
    /// One for us to write. Where a file cannot be given a name later, it is copied in the end.
    pub(super) fn beside(path: &Path) -> io::Result<Self> {
        let folder = folder_of(path);
        let file = linkable::create(folder).or_else(|_| tempfile::tempfile_in(folder))?;
        Ok(Self { file: BufWriter::new(file), folder: folder.into(), name: None })
    }

    /// Puts it on disk under a temporary name.
    pub(super) fn finish(self) -> io::Result<TempPath> {
        let mut file = self.file.into_inner()?;
        sync(&file)?;
        if let Some(name) = self.name {
            return Ok(name);
        }
        let mut namer = tempfile::Builder::new();
        namer.prefix(".ledwall-");
        if let Ok(linked) = namer.make_in(&self.folder, |name| linkable::link(&file, name)) {
            return Ok(linked.into_temp_path());
        }
        // Opened by us, it gets a new file's usual permissions.
        let mut copy = namer.make_in(&self.folder, |name| File::create_new(name))?;
        file.rewind()?;
        io::copy(&mut file, copy.as_file_mut())?;
        sync(copy.as_file())?;
        Ok(copy.into_temp_path())
    }
}

#[cfg(feature = "cli")]
impl Draft {
    /// One for another program to write, which is never copied.
    pub(super) fn for_program(path: &Path) -> io::Result<Self> {
        let folder = folder_of(path);
        match linkable::create(folder) {
            Ok(file) => Ok(Self { file: BufWriter::new(file), folder: folder.into(), name: None }),
            Err(_) => Self::named(folder),
        }
    }

    /// A kill leaves this behind, so its name is in plain sight.
    fn named(folder: &Path) -> io::Result<Self> {
        let mut namer = tempfile::Builder::new();
        namer.prefix("ledwall-").suffix(".part");
        let (file, name) = namer.make_in(folder, |name| File::create_new(name))?.into_parts();
        Ok(Self { file: BufWriter::new(file), folder: folder.into(), name: Some(name) })
    }

    /// The path at which `program` can open it, and so seek in it. This takes up its stdout.
    pub fn lend_to(&self, program: &mut std::process::Command) -> io::Result<&Path> {
        match &self.name {
            Some(name) => {
                program.stdout(std::process::Stdio::null());
                Ok(name)
            }
            None => {
                program.stdout(self.file.get_ref().try_clone()?);
                Ok("/proc/self/fd/1".as_ref())
            }
        }
    }
}

/// Linux can give a nameless file a name, which saves copying it.
#[cfg(target_os = "linux")]
mod linkable {
    use std::os::fd::AsRawFd;

    use rustix::fs::{AtFlags, CWD, OFlags};

    use super::{File, Path, io};

    pub fn create(folder: &Path) -> io::Result<File> {
        let flags = OFlags::TMPFILE | OFlags::RDWR | OFlags::CLOEXEC;
        Ok(rustix::fs::open(folder, flags, 0o666.into())?.into())
    }

    pub fn link(file: &File, name: &Path) -> io::Result<()> {
        let descriptor = format!("/proc/self/fd/{}", file.as_raw_fd());
        Ok(rustix::fs::linkat(CWD, descriptor, CWD, name, AtFlags::SYMLINK_FOLLOW)?)
    }
}

#[cfg(not(target_os = "linux"))]
mod linkable {
    use super::{File, Path, io};

    pub fn create(_: &Path) -> io::Result<File> {
        Err(io::ErrorKind::Unsupported.into())
    }

    pub fn link(_: &File, _: &Path) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
}

#[cfg(all(test, unix, feature = "cli"))]
#[test]
fn what_a_program_wrote_is_put_in_place_without_a_copy() {
    use std::os::unix::fs::MetadataExt;

    let folder = tempfile::tempdir().unwrap();
    for draft in [Draft::for_program(&folder.path().join("out")), Draft::named(folder.path())] {
        let (draft, mut shell) = (draft.unwrap(), std::process::Command::new("sh"));
        let path = draft.lend_to(&mut shell).unwrap();
        assert!(shell.args(["-c", "printf whole > \"$0\""]).arg(path).status().unwrap().success());
        let inode = draft.file.get_ref().metadata().unwrap().ino();
        let finished = draft.finish().unwrap();
        assert_eq!(finished.metadata().unwrap().ino(), inode);
        assert_eq!(std::fs::read(&finished).unwrap(), b"whole");
    }
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}
