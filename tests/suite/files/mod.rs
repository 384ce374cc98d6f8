//! Files as people have them, and the commands that take many: `render` and `stream`.

mod animations;
mod batch;
mod color;
mod formats;
mod gifs;
mod memory;
mod output;
mod ramps;
mod refusals;
#[cfg(unix)]
mod replacing;
mod samples;
mod sequences;
mod stream;
mod tables;
mod video;

use std::process::{Command, Stdio};

use crate::support::*;

impl Folder {
    /// A command whose stdin is the file `name`.
    fn ledwall_from(&self, name: &str, arguments: &str) -> Command {
        let mut command = self.ledwall(arguments);
        command.stdin(std::fs::File::open(self.path(name)).unwrap());
        command
    }

    /// A bash script that finds `ledwall` on its path, and fails if any part of it does.
    fn bash(&self, script: &str) -> Command {
        let program = std::path::Path::new(env!("CARGO_BIN_EXE_ledwall"));
        let path = std::env::var_os("PATH").unwrap_or_default();
        let folders = program.parent().map(Into::into).into_iter();
        let mut command = self.command("bash", "-e -o pipefail -c");
        command.env(
            "PATH",
            std::env::join_paths(folders.chain(std::env::split_paths(&path))).unwrap(),
        );
        command.arg(script).stdin(Stdio::null());
        command
    }

    /// Reads what GNU `time -f %M -o peak` wrote.
    fn peak_megabytes(&self) -> u32 {
        String::from_utf8(self.read("peak")).unwrap().trim().parse::<u32>().unwrap() / 1000
    }

    /// Runs ImageMagick.
    #[track_caller]
    fn convert(&self, arguments: &str) {
        self.command("convert", arguments).succeeds();
    }
}

/// What a command that ends with this status says on stderr.
#[track_caller]
fn messages(command: &mut Command, status: i32) -> String {
    String::from_utf8_lossy(&command.exits(status).stderr).into()
}

/// It has the colours of tests/inputs/patches.png. If it `is_hdr`, those with over half of white's
/// light are dimmed to make room above them, each by one factor, and white stays within the slack of 224.
#[track_caller]
fn assert_patches(actual: &ledwall::Picture, is_hdr: bool, what: &str) {
    let patches = ledwall::Picture::open(in_repository("tests/inputs/patches.png")).unwrap();
    assert_pixels(actual, 4.0, what, |x, y| {
        let [r, g, b, _] = at(&patches, x, y).map(light);
        let (due, found) = (r.max(g).max(b), at(actual, x, y).map(light));
        let kept = found[0].max(found[1]).max(found[2]) / due;
        let factor = if is_hdr && due > 0.5 { kept.clamp(light(224.0 / 255.0), 1.0) } else { 1.0 };
        (x % 16 == 8 && y == 16).then(|| [factor * r, factor * g, factor * b, 1.0].map(stored))
    });
}
