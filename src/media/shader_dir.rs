//! A folder of replacement shaders.

use std::path::{Path, PathBuf};

use super::{output, text};
use crate::gl::Code;
use crate::shader::{File, Overrides, tutorial};
use crate::{Error, Result, names};

/// The extensions that shader files go by.
const VERTEX_ENDINGS: [&str; 5] = ["vert", "vs", "vsh", "vp", "vertex"];
const OTHER_ENDINGS: [&str; 8] = ["frag", "fs", "fsh", "fp", "fragment", "glsl", "geom", "shader"];

pub(crate) fn our_files() -> impl Iterator<Item = File> {
    tutorial::FRAGMENTS.into_iter().chain([tutorial::VERTEX])
}

pub(crate) fn known_names() -> impl Iterator<Item = String> {
    let pairs = tutorial::FRAGMENTS.into_iter().map(|it| [it.name().into(), it.vertex_name()]);
    pairs.flatten().chain([tutorial::VERTEX.name().into()])
}

/// Writes the files of glsl/tutorial/ to a folder that is new or empty, and says whether it was.
/// Hidden files, such as a file manager leaves, do not count.
pub(crate) fn fill_if_empty(folder: &Path) -> Result<bool> {
    let fault = |error| Error::io(folder, error);
    if !folder.exists() {
        std::fs::create_dir_all(folder).map_err(fault)?;
    }
    let is_hidden =
        |name: &str| name.starts_with('.') || ["desktop.ini", "Thumbs.db"].contains(&name);
    let mut entries = folder.read_dir().map_err(fault)?;
    if !entries.all(|entry| entry.is_ok_and(|it| is_hidden(&it.file_name().to_string_lossy()))) {
        return Ok(false);
    }
    for file in our_files() {
        output::replace(&folder.join(file.name()), file.text.as_bytes())?;
    }
    Ok(true)
}

/// Reads each file in `folder` that has the name of one in glsl/tutorial/, or is the `.vert` of one.
pub(crate) fn read(folder: &Path) -> Result<Overrides> {
    folder.read_dir().map_err(|error| Error::io(folder, error))?;
    let mut overrides = Overrides::default();
    for name in known_names() {
        let path = folder.join(&name);
        if path.exists() || path.is_symlink() {
            // Listings copied from the blog are indented with no-break spaces, which end a shader.
            let text = text::read(&path)?.replace('\u{a0}', " ");
            overrides.0.insert(name, Code { text: text.into(), path });
        }
    }
    if overrides.0.is_empty() {
        let names = tutorial::FRAGMENTS.map(|file| file.name()).join(", ");
        let advice = format!("The names are: {names}, any of those as .vert, and quad.vert");
        return Err(Error::file(folder, format!("holds no shader to use. {advice}")));
    }
    Ok(overrides)
}

/// A warning for each file in `folder` that looks like a shader, and that `read` passes over.
pub(crate) fn ignored(folder: &Path) -> Vec<String> {
    // Where letter case does not count, `Levels.frag` is read.
    let real = |path: &Path| path.canonicalize().ok();
    let used: Vec<_> = known_names().filter_map(|name| real(&folder.join(name))).collect();
    let entries = folder.read_dir().into_iter().flatten().flatten();
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.path()).collect();
    paths.retain(|path| path.is_file() && real(path).is_some_and(|path| !used.contains(&path)));
    paths.sort();
    paths.iter().filter_map(|path| warning_on(path)).collect()
}

fn warning_on(path: &Path) -> Option<String> {
    let name = path.file_name()?.to_string_lossy().to_lowercase();
    // Notepad adds this unasked.
    let (stem, ending) = name.trim_end_matches(".txt").rsplit_once('.')?;
    let is_vertex = VERTEX_ENDINGS.contains(&ending);
    if name.starts_with('.') || !(is_vertex || OTHER_ENDINGS.contains(&ending)) {
        return None;
    }
    let stage = if is_vertex { ".vert" } else { ".frag" };
    let candidates: Vec<_> = known_names().filter(|name| name.ends_with(stage)).collect();
    let advice = names::nearest(stem, candidates.iter().map(|name| name.trim_end_matches(stage)))
        .map_or("no shader of ours has its name".into(), |it| format!("is it {it}{stage}?"));
    Some(format!("warning: {} is ignored: {advice}", path.display()))
}
