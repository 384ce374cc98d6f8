//! Each export in the real program.

mod browser;
mod c_example;
mod godot;
mod gstreamer;
mod isf;
mod lint;
mod love;
mod mpv;
mod page;
mod retroarch;
mod snippets;
mod three;
mod three_scenes;
mod webgl;

use std::process::Command;

use ledwall::{Picture, Size};

use super::cases::Case;
use super::material::on_a_mesh;
use super::mesh::{SQUARE_ON, View};
use crate::support::*;

/// For hosts with live parameters: what is exported, and what it is changed to there.
const EXPORTED: &str = "levels billboard2 levels";
const CHANGED: &str = "levels billboard2:pixelSize=5 levels:gamma=1.5";

/// A host, with a home of its own and a deadline that only keeps a failure from hanging.
fn host(case: &Case, program: &str, arguments: &str) -> Command {
    let mut command = case.folder.command("timeout", &format!("180 {program} {arguments}"));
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

/// Starts a program whose window fills a screen of the case's size, and waits for a wall there.
fn wall_in_window(case: &Case, command: &mut Command) -> Picture {
    let screen = Xvfb::start(case.size);
    let _program = Running::start(command.env("DISPLAY", &screen.display));
    // The screen starts black. Its last pixel is in a gap between LEDs, which is grey.
    let Size { width, height } = case.size;
    let is_drawn = |shot: &Picture| at(shot, width - 1, height - 1) != grey(0.0);
    eventually("the wall", || Some(screen.screenshot()).filter(is_drawn))
}

/// Lays the case's folder out as the snippets of glsl/README.md expect.
fn beside_the_ready_files(case: &Case, picture: &Picture) {
    case.folder.command("cp", "-R").arg(in_repository("glsl/ready/.")).arg(".").succeeds();
    picture.save(case.folder.path("picture.png")).unwrap();
}

/// Turns `in.png` into a lossless video of a few frames, `in.webm`.
fn make_video(case: &Case) {
    let arguments = "-v error -loop 1 -i in.png -frames:v 5 -c:v libvpx-vp9 -lossless 1 -pix_fmt gbrp \
                     -color_range pc -colorspace rgb -color_primaries bt709 -color_trc iec61966-2-1 in.webm";
    case.folder.command("ffmpeg", arguments).succeeds();
}

/// For hosts of the material: the card square-on, and turned away.
const VIEWS: [View; 2] = [SQUARE_ON, View { distance: 1.4, turn: 1.0 }];

/// Compares a host's picture of the card with plain GL's, away from the wall's outline.
#[track_caller]
fn assert_same_wall(shot: &Picture, effects: &str, view: View, host: &str) {
    let expected = on_a_mesh(effects, &card(), view, shot.size());
    let is_inside = |&(x, y): &(u32, u32)| {
        places(Size::new(3, 3))
            .all(|(i, j)| at(&expected, (x + i).max(1) - 1, (y + j).max(1) - 1)[3] > 0.5)
    };
    let squares: Vec<f64> = (places(shot.size()).filter(is_inside))
        .flat_map(|(x, y)| [0, 1, 2].map(|c| (at(shot, x, y)[c] - at(&expected, x, y)[c]).powi(2)))
        .collect();
    assert!(squares.len() > 30_000);
    let psnr = -10.0 * (squares.iter().sum::<f64>() / squares.len() as f64).log10();
    println!("{host}: {psnr:.1} dB, turned by {}: {effects}", view.turn);
    assert!(psnr >= 40.0, "{host} is at {psnr:.1} dB for {effects}, in {view:?}");
}
