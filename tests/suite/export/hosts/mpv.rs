use super::{host, screenshot};
use crate::export::cases::assert_all_match;

const SCRIPT: &str = r#"
mp.register_event("playback-restart", function()
    mp.commandv("screenshot-to-file", "shot.png", "window")
    mp.command("quit")
end)
"#;

#[test]
#[ignore = "needs mpv"]
fn matches_render() {
    assert_all_match("mpv", |case| {
        case.folder.write("shoot.lua", SCRIPT);
        let arguments = format!(
            "--no-config --ao=null --vo=gpu --gpu-context=x11egl --gpu-sw --osc=no --osd-level=0 \
             --dither-depth=no --image-display-duration=inf --geometry={} --no-keepaspect \
             --script=shoot.lua --glsl-shader=out/ledwall.glsl in.png",
            case.size
        );
        screenshot(case, &mut host(case, "mpv", &arguments))
    });
}
