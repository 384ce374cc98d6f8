//! Writing an export into a folder that may hold other things.
//!
//! A hidden file there records a checksum of everything that exports wrote. That tells an old
//! export, which may be replaced, from a person's own files and edits, which may not.

use std::collections::BTreeMap;
use std::io::ErrorKind;
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::{Export, File};
use crate::{Error, Result};

const RECORD: &str = ".ledwall-export.json";

#[derive(Serialize, Deserialize)]
struct Written {
    target: String,
    checksum: String,
}

impl Export {
    /// Writes the files into `folder`. Unless `force` is set, it replaces only what an earlier
    /// export wrote and nobody has changed since.
    pub(crate) fn write(&self, folder: &Path, force: bool) -> Result<()> {
        write(folder, &self.target.name(), &self.files, force)
    }
}

fn write(folder: &Path, target: &str, files: &[File], force: bool) -> Result<()> {
    if crate::media::is_dash(folder) || folder.metadata().is_ok_and(|about| !about.is_dir()) {
        return Err(Error::file(folder, "an export is several files, so it needs a folder"));
    }
    let mut record = untouched_files(folder);
    for file in files {
        check_room(&folder.join(&file.name), file, force || record.contains_key(&file.name))?;
    }

    // What is left of the target's last export would only confuse.
    let is_stale = |name: &String, written: &mut Written| {
        written.target == target && files.iter().all(|file| file.name != *name)
    };
    let stale: Vec<_> = record.extract_if(.., is_stale).collect();
    record.extend(files.iter().map(|file| {
        (file.name.clone(), Written { target: target.into(), checksum: checksum(&file.content) })
    }));
    let record = File::text(RECORD, format!("{:#}\n", serde_json::json!(record)));

    put(folder, &files.iter().chain([&record]).collect::<Vec<_>>())?;
    stale
        .iter()
        .map(|(name, _)| folder.join(name))
        .try_for_each(|path| std::fs::remove_file(&path).map_err(|error| Error::io(&path, error)))
}

/// The files directly in `folder` that are still as an export wrote them.
fn untouched_files(folder: &Path) -> BTreeMap<String, Written> {
    let record = std::fs::read(folder.join(RECORD)).unwrap_or_default();
    let mut record: BTreeMap<String, Written> = serde_json::from_slice(&record).unwrap_or_default();
    record.retain(|name, written| {
        let path = folder.join(name);
        path.file_name() == Some(name.as_ref())
            && path.is_file()
            && std::fs::read(path).is_ok_and(|content| checksum(&content) == written.checksum)
    });
    record
}

fn check_room(path: &Path, file: &File, may_replace: bool) -> Result<()> {
    match path.symlink_metadata() {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(()),
        Err(error) => Err(Error::io(path, error)),
        Ok(about) if about.is_dir() => Err(Error::file(path, "a folder is in the way")),
        Ok(_) if may_replace => Ok(()),
        Ok(_) if path.is_file() && std::fs::read(path).is_ok_and(|old| old == file.content) => {
            Ok(())
        }
        Ok(_) => Err(Error::file(
            path,
            "it has been edited, or is not from an export. Choose another folder, or replace it \
             with --force",
        )),
    }
}

/// Nothing takes its name until every file is on disk, so a full disk spoils no old export.
fn put(folder: &Path, files: &[&File]) -> Result<()> {
    let fault = |error| Error::io(folder, error);
    std::fs::create_dir_all(folder).map_err(fault)?;
    let drafts = tempfile::Builder::new().prefix(".ledwall-").tempdir_in(folder).map_err(fault)?;
    for file in files {
        std::fs::write(drafts.path().join(&file.name), &file.content).map_err(fault)?;
    }
    files.iter().try_for_each(|file| {
        let path = folder.join(&file.name);
        std::fs::rename(drafts.path().join(&file.name), &path).map_err(|e| Error::io(&path, e))
    })
}

/// 64-bit FNV-1a, which unlike the standard library's hashers is the same in every release.
fn checksum(bytes: &[u8]) -> String {
    let mix = |hash: u64, &byte: &u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    format!("{:016x}", bytes.iter().fold(0xcbf2_9ce4_8422_2325, mix))
}
