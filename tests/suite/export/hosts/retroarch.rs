use ledwall::{Picture, Size};

use super::{CHANGED, EXPORTED, host, screenshot};
use crate::export::cases::{Case, THRICE, assert_all_match};

/// The built-in picture viewer stands in for a game. Aspect ratio 24 fills the window.
fn run(case: &Case) -> Picture {
    let Size { width, height } = case.size;
    let config = format!(
        "video_driver = gl\nvideo_shader_enable = true\nvideo_gpu_screenshot = true\n\
         video_window_custom_size_enable = true\nvideo_windowed_position_width = {width}\n\
         video_windowed_position_height = {height}\naspect_ratio_index = 24\n\
         video_font_enable = false\nmenu_enable_widgets = false\nmenu_driver = rgui\n\
         audio_driver = null\ninput_joypad_driver = null\nsuspend_screensaver_enable = false\n\
         gamemode_enable = false\npause_nonactive = false\nconfig_save_on_exit = false\n"
    );
    case.folder.write("retroarch.cfg", config);
    let arguments =
        "-c retroarch.cfg --max-frames=10 --max-frames-ss --max-frames-ss-path=shot.png in.png";
    let preset = format!("--set-shader={}", case.folder.path("out/ledwall.glslp").display());
    screenshot(case, host(case, "retroarch", arguments).arg(preset))
}

#[test]
#[ignore = "needs RetroArch and Xvfb"]
fn matches_render() {
    assert_all_match("retroarch", run);
}

/// These lines are what RetroArch saves when its sliders have been moved.
#[test]
#[ignore = "needs RetroArch and Xvfb"]
fn parameters_are_live() {
    let case = Case::export("retroarch", EXPORTED, THRICE).changed_to(CHANGED);
    let preset =
        [&case.folder.read("out/ledwall.glslp")[..], b"pixelSize = 5\ngamma2 = 1.5\n"].concat();
    case.folder.write("out/ledwall.glslp", preset);
    case.assert_matches(&run(&case), "retroarch");
}

/// The bloom wants more than the 1024 pixels that small passes get, and must make do.
#[test]
#[ignore = "needs RetroArch and Xvfb"]
fn matches_render_on_a_large_screen() {
    for effects in [
        "led:pixelSize=1,glow=0.3 bloom:sigma=0.12",
        "billboard3:pixelSize=2 bloom:sigma=1,filter=box",
    ] {
        let case = Case::export("retroarch", effects, Size::new(1340, 900));
        case.assert_matches(&run(&case), "retroarch");
    }
}
