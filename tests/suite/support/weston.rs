//! A private Wayland compositor.

use std::process::Stdio;

use super::{Folder, Running, Xvfb, eventually};

/// Returns once `socket` is in the folder. It is a window on `screen`, or else has no display.
pub fn start_weston(
    folder: &Folder,
    socket: &str,
    screen: Option<&Xvfb>,
    options: &str,
) -> Running {
    let backend = if screen.is_some() { "x11" } else { "headless" };
    let arguments = format!("--backend={backend}-backend.so --no-config -S{socket} {options}");
    let mut command = folder.command("weston", &arguments);
    command.envs(screen.map(|screen| ("DISPLAY", &screen.display)));
    let weston =
        Running::start(command.env("XDG_RUNTIME_DIR", folder.path("")).stderr(Stdio::null()));
    eventually("weston's socket", || folder.path(socket).exists().then_some(()));
    weston
}
