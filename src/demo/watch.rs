//! Hearing when a shader is saved.
//!
//! The system watches a folder that exists, and not a path. So a watch is set up anew after every
//! change: the folder may have been deleted and made again, or a link may lead somewhere else.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use notify::{RecommendedWatcher, RecursiveMode, Watcher};

use crate::media::output::links_from;
use crate::media::shader_dir;
use crate::{Error, Result};

/// Calls `changed`, from another thread, for as long as the result lives. It watches folders
/// rather than files, since many editors save by renaming.
pub(super) fn watch(
    folder: &Path,
    changed: impl Fn() + Clone + Send + 'static,
) -> Result<RecommendedWatcher> {
    let fault = |error| Error::file(folder, format!("cannot be watched for changes: {error}"));
    let (entries, real) = (entries_of(folder), folder.canonicalize().ok());
    let matters = {
        let (entries, real) = (entries.clone(), real.clone());
        move |path: &PathBuf| {
            entries.iter().any(|entry| entry.starts_with(path)) || path.parent() == real.as_deref()
        }
    };
    let tell = changed.clone();
    let mut watcher = notify::recommended_watcher(move |event: notify::Result<notify::Event>| {
        match event {
            // Reading the files is an event too.
            Ok(event) if event.kind.is_access() => {}
            Ok(event) if !event.need_rescan() && !event.paths.iter().any(&matters) => {}
            _ => tell(),
        }
    })
    .map_err(fault)?;

    for parent in entries.iter().filter_map(|entry| entry.parent()).collect::<BTreeSet<_>>() {
        let watched = watcher.watch(parent, RecursiveMode::NonRecursive);
        // The others may not be ours to read.
        if Some(parent) == real.as_deref() && parent.exists() {
            watched.map_err(fault)?;
        }
    }
    if entries != entries_of(folder) {
        changed();
    }
    Ok(watcher)
}

/// The folder, its shaders, and each place that a link among them leads to.
fn entries_of(folder: &Path) -> BTreeSet<PathBuf> {
    let paths = shader_dir::known_names().map(|name| folder.join(name)).chain([folder.into()]);
    let paths = paths.filter_map(|path| std::path::absolute(path).ok());
    let paths = paths.map(|path| path.components().collect());
    paths.flat_map(links_from).filter_map(|path| first_entry(&path)).collect()
}

/// `path` as an entry of a real folder. If its folder is missing, the first entry on the way to it.
fn first_entry(path: &Path) -> Option<PathBuf> {
    path.ancestors().find_map(|it| Some(it.parent()?.canonicalize().ok()?.join(it.file_name()?)))
}
