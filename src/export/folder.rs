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

/// Where files wait for their names. The next export clears what an interrupted one left there.
const DRAFTS: &str = ".ledwall-export.part";

type Record = BTreeMap<String, Written>;

#[derive(Clone, Serialize, Deserialize)]
struct Written {
    target: String,
    checksum: String,
    /// While an export is under way: what the file may have become.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    next: Option<String>,
}

enum Change {
    Put(String, Vec<u8>),
    Remove(String),
}

impl Export {
    /// Writes the files into `folder`. Unless `force` is set, it replaces only what an earlier
    /// export wrote and nobody has changed since. It never removes a file that `is_input`.
    pub(crate) fn write(
        &self,
        folder: &Path,
        force: bool,
        is_input: &dyn Fn(&Path) -> bool,
    ) -> Result<()> {
        let mut changes = changes(folder, &self.target.name(), &self.files, force)?;
        // It drops out of the record all the same, so from now on it is the person's own.
        changes.retain(|it| !matches!(it, Change::Remove(name) if is_input(&folder.join(name))));
        apply(folder, &changes)
    }
}

/// In such an order that the record is true after each, so that an export may be cut off anywhere.
fn changes(folder: &Path, target: &str, files: &[File], force: bool) -> Result<Vec<Change>> {
    if crate::media::is_dash(folder) || folder.metadata().is_ok_and(|about| !about.is_dir()) {
        return Err(Error::file(folder, "an export is several files, so it needs a folder"));
    }
    let mut during = untouched_files(folder);
    let (mut after, mut changes) = (during.clone(), Vec::new());
    for file in files {
        check_room(&folder.join(&file.name), file, force || during.contains_key(&file.name))?;
        let new = Written { target: target.into(), checksum: checksum(&file.content), next: None };
        during.entry(file.name.clone()).or_insert(new.clone()).next = Some(new.checksum.clone());
        after.insert(file.name.clone(), new);
        changes.push(Change::Put(file.name.clone(), file.content.clone()));
    }

    // What is left of the target's last export would only confuse.
    let is_stale = |name: &String, written: &mut Written| {
        written.target == target && files.iter().all(|file| file.name != *name)
    };
    changes.extend(after.extract_if(.., is_stale).map(|(name, _)| Change::Remove(name)));
    let [during, after] = [during, after].map(|record| {
        Change::Put(RECORD.into(), format!("{:#}\n", serde_json::json!(record)).into())
    });
    Ok([during].into_iter().chain(changes).chain([after]).collect())
}

/// The files directly in `folder` that are still as an export wrote them.
fn untouched_files(folder: &Path) -> Record {
    let record = std::fs::read(folder.join(RECORD)).unwrap_or_default();
    let record: Record = serde_json::from_slice(&record).unwrap_or_default();
    let untouched = |(name, Written { target, checksum: last, next }): (String, Written)| {
        let path = folder.join(&name);
        let is_in_folder = path.file_name() == Some(name.as_ref()) && path.is_file();
        let found = checksum(&is_in_folder.then(|| std::fs::read(path))?.ok()?);
        let is_ours = found == last || Some(&found) == next.as_ref();
        is_ours.then_some((name, Written { target, checksum: found, next: None }))
    };
    record.into_iter().filter_map(untouched).collect()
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
fn apply(folder: &Path, changes: &[Change]) -> Result<()> {
    let (drafts, fault) = (folder.join(DRAFTS), |error| Error::io(folder, error));
    let _ = std::fs::remove_dir_all(&drafts);
    std::fs::create_dir_all(&drafts).map_err(fault)?;
    let mut numbered = changes.iter().zip((0..).map(|index: u32| drafts.join(index.to_string())));
    let written = numbered.clone().try_for_each(|(change, draft)| match change {
        Change::Put(_, content) => std::fs::write(draft, content).map_err(fault),
        Change::Remove(_) => Ok(()),
    });
    let applied = written.and_then(|()| {
        numbered.try_for_each(|(change, draft)| {
            let (name, done) = match change {
                Change::Put(name, _) => (name, std::fs::rename(draft, folder.join(name))),
                Change::Remove(name) => (name, std::fs::remove_file(folder.join(name))),
            };
            done.map_err(|error| Error::io(&folder.join(name), error))
        })
    });
    let _ = std::fs::remove_dir_all(&drafts);
    applied
}

/// 64-bit FNV-1a, which unlike the standard library's hashers is the same in every release.
fn checksum(bytes: &[u8]) -> String {
    let mix = |hash: u64, &byte: &u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    format!("{:016x}", bytes.iter().fold(0xcbf2_9ce4_8422_2325, mix))
}

#[test]
fn an_export_goes_on_wherever_the_two_before_it_were_cut_off() {
    let export = |folder: &Path, names: [&str; 3], content: &str, count: usize| {
        let files = names.map(|name| File::text(name, content));
        let changes = changes(folder, "mpv", &files, false).unwrap();
        apply(folder, &changes[..count.min(changes.len())]).unwrap();
    };
    for (second, third) in (0..7).flat_map(|second| (0..7).map(move |third| (second, third))) {
        let folder = tempfile::tempdir().unwrap();
        export(folder.path(), ["a", "b", "c"], "first", usize::MAX);
        export(folder.path(), ["a", "b", "d"], "second", second);
        export(folder.path(), ["a", "b", "e"], "third", third);
        export(folder.path(), ["a", "b", "f"], "last", usize::MAX);
        let mut names: Vec<_> =
            folder.path().read_dir().unwrap().flatten().map(|it| it.file_name()).collect();
        names.sort();
        assert_eq!(names, [RECORD, "a", "b", "f"]);
        assert_eq!(std::fs::read(folder.path().join("b")).unwrap(), b"last");
    }
}
