//! Generates glsl/ready/: the shaders for people who will not build this crate.
//!
//! The test below fails when that folder is stale. [`COMMAND`] makes it write the folder anew.

mod lessons;
mod port;

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use super::{Export, ExportTarget, File};
use crate::effect::Led;
use crate::gl::dialect::{Dialect, Stage};
use crate::shader::tutorial;
use crate::{Chain, Effect};
use port::port;

const COMMAND: &str = "UPDATE_READY=1 cargo test --lib ready";

/// Each gets a folder with every file of glsl/tutorial/.
const DIALECTS: [(&str, Dialect); 3] =
    [("glsl330", Dialect::Core(330)), ("es100", Dialect::Es100), ("es300", Dialect::Es300)];

/// What is kept of each export of `led`, and the folder that it goes to.
const EXPORTS: [(ExportTarget, &str, &[&str]); 3] = [
    (ExportTarget::Material, "", &["ledwall.glsl"]),
    (ExportTarget::Three, "three", &["ledwall.js", "ledwall.d.ts"]),
    (ExportTarget::Godot, "godot", &["ledwall.gdshader", "ledwall_canvas.gdshader"]),
];

const README: &str = "\
# Ready-made shaders

[The page above this one](../README.md) says which file to take, and how to set it up.

Everything here is generated, so do not edit it in place. `glsl330/`, `es100/` and `es300/` are
translated from [tutorial/](../tutorial). The rest is what `ledwall export` writes, and `index.html`
has both kinds. After a change to either, this command replaces the whole folder:
";

/// By their paths in the folder.
type Files = BTreeMap<PathBuf, Vec<u8>>;

fn generated() -> Files {
    let mut files = Files::new();
    let mut add = |folder, file: File| {
        files.insert(Path::new(folder).join(file.name), file.content);
    };
    add("", File::text("README.md", format!("{README}\n```sh\n{COMMAND}\n```\n")));
    add("", lessons::page().unwrap());
    for (folder, dialect) in DIALECTS {
        add(folder, port(tutorial::VERTEX, Stage::Vertex, dialect));
        for shader in tutorial::FRAGMENTS {
            add(folder, port(shader, Stage::Fragment, dialect));
        }
    }
    for wall in ["billboard3", "led"] {
        let mut export =
            Export::new(&Chain::new().then(wall.parse::<Effect>().unwrap()), ExportTarget::Isf)
                .unwrap();
        add("isf", File { name: format!("{wall}.fs"), ..export.files.remove(0) });
    }
    for (target, folder, names) in EXPORTS {
        let export = Export::new(&Chain::new().then(Led::default()), target).unwrap();
        for file in export.files.into_iter().filter(|file| names.contains(&file.name.as_str())) {
            add(folder, file);
        }
    }
    files
}

/// The files under `folder` of `root`, but for hidden ones such as a file manager leaves.
fn on_disk(root: &Path, folder: &Path) -> Files {
    let mut files = Files::new();
    for entry in root.join(folder).read_dir().into_iter().flatten().map(Result::unwrap) {
        let path = folder.join(entry.file_name());
        if entry.path().is_dir() {
            files.extend(on_disk(root, &path));
        } else if !entry.file_name().as_encoded_bytes().starts_with(b".") {
            files.insert(path, fs::read(entry.path()).unwrap());
        }
    }
    files
}

#[test]
fn the_folder_is_up_to_date() {
    let (root, wanted) = (Path::new(env!("CARGO_MANIFEST_DIR")).join("glsl/ready"), generated());
    if std::env::var("UPDATE_READY").is_ok_and(|value| value == "1") {
        if root.exists() {
            fs::remove_dir_all(&root).unwrap();
        }
        for (path, content) in &wanted {
            fs::create_dir_all(root.join(path).parent().unwrap()).unwrap();
            fs::write(root.join(path), content).unwrap();
        }
    }
    let found = on_disk(&root, Path::new(""));
    let changed = wanted.keys().filter(|&path| found.get(path) != wanted.get(path));
    let stale: Vec<_> =
        changed.chain(found.keys().filter(|&it| !wanted.contains_key(it))).collect();
    assert!(stale.is_empty(), "glsl/ready/ is stale in {stale:?}. Run `{COMMAND}`");
}
