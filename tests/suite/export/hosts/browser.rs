//! Headless Chromium, which draws with SwiftShader.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use base64::prelude::{BASE64_STANDARD, Engine};
use ledwall::Picture;

use super::host;
use crate::export::cases::Case;
use crate::support::*;

pub const READ_FILES: &str = "--allow-file-access-from-files";

/// The URL of something that tests/npm/ installs.
pub fn from_npm(path: &str) -> String {
    let path = in_repository(&format!("tests/npm/node_modules/{path}"));
    assert!(path.exists(), "{} is missing: tests/run.sh installs it", path.display());
    format!("file://{}", path.display())
}

pub const CHROMIUM: &str = "--headless --use-angle=swiftshader --enable-unsafe-swiftshader \
    --disable-quic --no-first-run --disable-background-networking --disable-component-update \
    --disable-sync --user-data-dir=profile --enable-logging=stderr";

/// What the page, WebGL, three.js or Godot logs when something is wrong.
const FAULTS: [&str; 5] = ["FAILED", "Uncaught", "INVALID_", "THREE.WebGLProgram", "ERROR"];

/// Opens `page` with `script` after it, and returns the canvases that the script reports.
pub fn browse(case: &Case, flags: &str, page: &str, script: &str) -> Vec<Picture> {
    let script = format!(
        "<script type=module>
         const report = (canvas) => console.log('SHOT', canvas.toDataURL(), 'END');
         try {{ {script} }} catch (error) {{ console.log('FAILED', String(error)); }}
         console.log('FINISHED');
         </script>"
    );
    case.folder.write("test.html", format!("{page}{script}"));
    let mut command = host(case, "chromium", &format!("{CHROMIUM} {flags}"));
    // It will not start as root with its sandbox on.
    command
        .args((case.folder.command("id", "-u").succeeds().trim() == "0").then_some("--no-sandbox"));
    let mut browser =
        command.arg(case.folder.path("test.html")).stderr(Stdio::piped()).spawn().unwrap();
    let lines = BufReader::new(browser.stderr.take().unwrap()).lines().map_while(Result::ok);
    let mut has_finished = false;
    let is_last = |line: &String| line.contains("CONSOLE") && line.contains("FINISHED");
    let lines = lines.inspect(|line| has_finished = is_last(line));
    let log: Vec<_> = lines.take_while(|line| !is_last(line)).collect();
    // `timeout` hands this on to all of the browser's processes.
    case.folder.command("sh", "-c").arg(format!("kill {}", browser.id())).status().unwrap();
    browser.wait().unwrap();

    let is_fault = |line: &&String| FAULTS.iter().any(|word| line.contains(word));
    assert_eq!(log.iter().filter(|line| line.contains("CONSOLE")).find(is_fault), None);
    assert!(has_finished, "the browser ended before the script did: {log:#?}");
    let shots = log.iter().filter_map(|line| line.split_once("base64,")?.1.split_once(" END"));
    let decode =
        |(text, _)| ledwall::image::load_from_memory(&BASE64_STANDARD.decode(text).unwrap());
    shots.map(|shot| decode(shot).unwrap().into()).collect()
}
