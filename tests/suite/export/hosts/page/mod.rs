//! glsl/ready/index.html and the page of the `webgl` export, worked through their controls.

mod controls;
mod files;
mod lessons;

use super::browser::{CHROMIUM, from_npm};
use super::host;
use crate::export::cases::{Case, SOURCE};
use crate::support::*;

#[derive(Clone, Copy)]
enum Device {
    Desktop,
    Phone,
}

/// A case whose `out/index.html` is the ready-made page.
fn ready_page() -> Case {
    let case = Case::new("", SOURCE);
    case.folder.write("out/index.html", text_of("glsl/ready/index.html"));
    case
}

/// Opens the case's page from disk, and takes these steps with the helpers of visitor.mjs.
fn visit(case: &Case, device: Device, steps: &str) {
    let chromium = case.folder.command("sh", "-c").arg("command -v chromium").succeeds();
    // Playwright gives it a profile of its own.
    let flags: Vec<_> =
        CHROMIUM.split_whitespace().filter(|flag| !flag.contains("-dir=")).collect();
    let arguments = serde_json::json!({
        "playwright": from_npm("playwright-core").trim_start_matches("file://"),
        "chromium": chromium.trim(),
        "flags": flags,
        "url": format!("file://{}", case.folder.path("out/index.html").display()),
        "device": if matches!(device, Device::Phone) { "phone" } else { "desktop" },
    });
    case.folder
        .write("visit.mjs", format!("{}\n{steps}\nawait leave();", include_str!("visitor.mjs")));
    host(case, "node", "visit.mjs").arg(arguments.to_string()).succeeds();
}

/// Holds a file that the steps wrote against `render` of `in.png`, at that file's size.
#[track_caller]
fn assert_shows(case: Case, file: &str, effects: &str) -> Case {
    let shot = case.folder.picture(file);
    let mut case = case.changed_to(effects);
    case.size = shot.size();
    case.assert_matches(&shot, "page");
    case
}
