//! `ledwall diff` for two folders.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use image::ImageFormat;
use serde_json::{Value, json};
use walkdir::{DirEntry, WalkDir};

use super::diff_options::Diff;
use super::files::claim;
use super::{figures, pair};
use crate::cli::overwrite::{Guard, Name};
use crate::cli::{Outcome, print, say};
use crate::compare::diff::Comparison;
use crate::compare::report::Report;
use crate::media::output;
use crate::{Error, Result};

/// One bad file does not stop the rest. It is listed, and makes the exit status 2.
pub(super) fn compare(diff: &Diff, folders: [&Path; 2]) -> Result<Outcome> {
    let mut names = BTreeSet::new();
    for folder in folders {
        collect(folder, &mut names)?;
    }
    // Formats that are not read matter only where both folders have the file, and its bytes differ.
    let bytes = |folder: &Path, name: &Path| std::fs::read(folder.join(name)).ok();
    names.retain(|name| {
        !has_foreign_name(name)
            || bytes(folders[0], name).zip(bytes(folders[1], name)).is_some_and(|(a, b)| a != b)
    });
    if names.is_empty() {
        let [a, b] = folders.map(|folder| folder.display());
        return Err(Error::Invalid(format!("there are no pictures in {a} or {b}")));
    }

    let inputs = folders.iter().flat_map(|folder| names.iter().map(|name| folder.join(name)));
    let mut guard = Guard::new(inputs, diff.force);
    diff.report.iter().try_for_each(|report| claim(report, &mut guard))?;
    if let Some(folder) = &diff.heatmap {
        claim(folder, &mut guard)?;
        names.iter().try_for_each(|it| guard.claim(&heatmap_of(it, folder), Name::Derived, it))?;
    }

    let (mut report, mut files, mut same, mut failed) = (Report::default(), Vec::new(), 0, 0);
    for name in &names {
        let title = name.display().to_string();
        let (status, summary, mut json) = match open(diff, folders, name) {
            Ok(Ok(pair)) => {
                let names = folders.map(|folder| folder.join(name).display().to_string());
                record(diff, name, (&pair, &names), &mut report)?;
                (figures::verdict(&pair), figures::summary(&pair), figures::json(&pair))
            }
            Ok(Err(reason)) => unmeasured("different", reason, &title, &mut report),
            Err(error) => unmeasured("error", error.to_string(), &title, &mut report),
        };
        same += usize::from(status == "same");
        failed += usize::from(status == "error");
        if !diff.json {
            print(format_args!("{status:<10} {title}: {summary}"))?;
        } else if status == "error" {
            say(format_args!("{title}: {summary}"));
        }
        (json["name"], json["status"]) = (title.into(), status.into());
        files.push(json);
    }

    if let Some(path) = &diff.report {
        output::replace(path, report.html().as_bytes())?;
    }
    let all_same = same == names.len();
    if diff.json {
        print(format_args!("{:#}", json!({ "same": all_same, "files": files })))?;
    } else {
        print(format_args!("{same} of {} are the same", names.len()))?;
    }
    match failed {
        0 => Ok(Outcome::of(all_same)),
        _ => Err(Error::Invalid(format!("{failed} of {} could not be compared", names.len()))),
    }
}

/// The pair of this name, or the reason why it plainly differs.
fn open(diff: &Diff, folders: [&Path; 2], name: &Path) -> Result<Result<Comparison, String>> {
    let [a, b] = folders.map(|folder| folder.join(name));
    if let Some((_, folder)) =
        [(&a, folders[1]), (&b, folders[0])].iter().find(|side| !side.0.exists())
    {
        return Ok(Err(format!("only in {}", folder.display())));
    }
    Ok(pair::of_pictures([&a, &b], diff.rules.get())?
        .ok_or("neither was found in the other".into()))
}

/// Only pairs that differ get pictures, which keeps a report on hundreds of them small.
fn record(
    diff: &Diff,
    name: &Path,
    (pair, names): (&Comparison, &[String; 2]),
    report: &mut Report,
) -> Result<()> {
    report.add(&name.display().to_string(), pair.is_same, &figures::facts(pair, names));
    if pair.is_same {
        return Ok(());
    }
    if let Some(folder) = &diff.heatmap {
        let path = heatmap_of(name, folder);
        let parent = output::folder_of(&path);
        std::fs::create_dir_all(parent).map_err(|error| Error::io(parent, error))?;
        pair.heatmap().save(&path)?;
    }
    if diff.report.is_some() {
        report.show(names, &pair.pictures, &pair.heatmap())?;
    }
    Ok(())
}

/// The whole name stays, so that a.jpg and a.png get a map each.
fn heatmap_of(name: &Path, folder: &Path) -> PathBuf {
    folder.join(name).with_added_extension("heat.png")
}

fn unmeasured(
    status: &'static str,
    reason: String,
    title: &str,
    report: &mut Report,
) -> (&'static str, String, Value) {
    report.add(title, false, &[(status, reason.clone())]);
    let json = json!({ "same": false, "reason": reason });
    (status, reason, json)
}

/// Adds the pictures in `root` and below, by their paths from there. Hidden files are left out, and
/// links to folders are not followed.
fn collect(root: &Path, names: &mut BTreeSet<PathBuf>) -> Result<()> {
    let is_shown = |it: &DirEntry| !it.file_name().as_encoded_bytes().starts_with(b".");
    for entry in WalkDir::new(root).min_depth(1).into_iter().filter_entry(is_shown) {
        let entry = entry.map_err(|error| Error::io(root, error.into()))?;
        let name = entry.path().strip_prefix(root).unwrap_or(entry.path());
        let is_picture = ImageFormat::from_path(name).is_ok() || has_foreign_name(name);
        names.extend((is_picture && !entry.file_type().is_dir()).then(|| name.into()));
    }
    Ok(())
}

/// Whether a name is usual for a picture or a video that `diff` cannot read.
fn has_foreign_name(path: &Path) -> bool {
    const EXTENSIONS: &str = "heic heif jxl jp2 svg psd xcf pfm mp4 m4v mov mkv webm avi";
    let extension = path.extension().unwrap_or_default();
    EXTENSIONS.split(' ').any(|known| extension.eq_ignore_ascii_case(known))
}
