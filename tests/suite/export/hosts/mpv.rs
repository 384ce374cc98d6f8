use ledwall::Picture;

use super::{host, screenshot};
use crate::export::cases::{Case, SOURCE, assert_all_match};
use crate::support::*;

const SCRIPT: &str = r#"
mp.register_event("playback-restart", function()
    mp.commandv("screenshot-to-file", "shot.png", "window")
    mp.command("quit")
end)
"#;

fn play(case: &Case, arguments: &str) -> Picture {
    case.folder.write("shoot.lua", SCRIPT);
    let arguments = format!(
        "--no-config --ao=null --vo=gpu --gpu-context=x11egl --gpu-sw --osc=no --osd-level=0 \
         --dither-depth=no --pause --geometry={} --no-keepaspect --script=shoot.lua {arguments}",
        case.size
    );
    screenshot(case, &mut host(case, "mpv", &arguments))
}

#[test]
#[ignore = "needs mpv"]
fn matches_render() {
    assert_all_match("mpv", |case| play(case, "--glsl-shader=out/ledwall.glsl in.png"));
}

/// Such a video decodes to negative colours, which mpv hands on as they are.
#[test]
#[ignore = "needs mpv"]
fn a_video_that_is_darker_than_black_counts_as_what_mpv_shows() {
    let case = Case::export("mpv", "led", SOURCE);
    let darken = "-v error -i in.png -vf format=yuv444p,lutyuv=y=val-70 dark.y4m";
    case.folder.command("ffmpeg", darken).succeeds();
    play(&case, "dark.y4m").save(case.folder.path("in.png")).unwrap();
    case.assert_matches(&play(&case, "--glsl-shader=out/ledwall.glsl dark.y4m"), "mpv");
}
