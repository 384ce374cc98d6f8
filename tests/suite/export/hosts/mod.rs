//! Each export in the real program. `tests/hosts.sh` installs them and runs these.

mod chromium;
mod gstreamer;
mod lint;
mod love;
mod mpv;
mod retroarch;

use std::process::Command;

use ledwall::Picture;

use super::cases::Case;
use crate::support::*;

/// For hosts with live parameters: what is exported, and what it is changed to there.
const EXPORTED: &str = "levels billboard2 levels";
const CHANGED: &str = "levels billboard2:pixelSize=5 levels:gamma=1.5";

/// A host, with a home of its own and a deadline that only keeps a failure from hanging.
fn host(case: &Case, program: &str, arguments: &str) -> Command {
    let mut command = case.folder.command("timeout", &format!("60 {program} {arguments}"));
    for variable in
        ["HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_CACHE_HOME", "XDG_RUNTIME_DIR"]
    {
        command.env(variable, case.folder.path(""));
    }
    command
}

/// Runs a host that writes `shot.png`, on a screen of the case's size.
fn screenshot(case: &Case, command: &mut Command) -> Picture {
    let screen = Xvfb::start(case.size);
    command.env("DISPLAY", &screen.display).succeeds();
    case.folder.picture("shot.png")
}

/// Turns `in.png` into a lossless video of a few frames, `in.webm`.
fn make_video(case: &Case) {
    let arguments = "-v error -loop 1 -i in.png -frames:v 5 -c:v libvpx-vp9 -lossless 1 -pix_fmt gbrp \
                     -color_range pc -colorspace rgb -color_primaries bt709 -color_trc iec61966-2-1 in.webm";
    case.folder.command("ffmpeg", arguments).succeeds();
}
