use ledwall::image::DynamicImage;
use ledwall::{Picture, Size};

use super::{host, screenshot};
use crate::export::cases::{CASES, Case, SOURCE, THRICE, share_of};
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
        "--no-config --ao=null --gpu-context=x11egl --gpu-sw --osc=no --osd-level=0 \
         --dither-depth=no --pause --geometry={} --no-keepaspect --script=shoot.lua {arguments}",
        case.size
    );
    screenshot(case, &mut host(case, "mpv", &arguments))
}

/// A window of another shape than the video's would count as anamorphic video.
fn assert_all_match(host: &str, run: impl Fn(&Case) -> Picture) {
    for (effects, size) in share_of(host, CASES) {
        let case = Case::export(
            "mpv",
            effects,
            Size::new(size.width, size.width * SOURCE.height / SOURCE.width),
        );
        case.assert_matches(&run(&case), host);
    }
}

#[test]
#[ignore = "needs mpv, ffmpeg and Xvfb"]
fn matches_render() {
    assert_all_match("mpv", |case| play(case, "--vo=gpu --glsl-shader=out/ledwall.glsl in.png"));
}

#[test]
#[ignore = "needs mpv, ffmpeg and Xvfb"]
fn matches_render_under_gpu_next() {
    assert_all_match("mpv gpu-next", |case| {
        play(case, "--vo=gpu-next --glsl-shader=out/ledwall.glsl in.png")
    });
}

#[test]
#[ignore = "needs ffmpeg, libplacebo and lavapipe"]
fn matches_render_in_ffmpegs_libplacebo_filter() {
    assert_all_match("libplacebo", |case| {
        let Size { width, height } = case.size;
        let arguments = format!(
            "-v error -init_hw_device vulkan -i in.png -vf format=rgba,hwupload,libplacebo=custom_shader_path=out/ledwall.glsl:\
             w={width}:h={height}:format=rgba:colorspace=gbr:range=pc:dithering=none,hwdownload,format=rgba shot.png"
        );
        host(case, "ffmpeg", &arguments).succeeds();
        case.folder.picture("shot.png")
    });
}

#[test]
#[ignore = "needs mpv, ffmpeg and Xvfb"]
fn anamorphic_video_gets_round_leds() {
    for (stored, output) in
        [(Size::new(48, 48), "gpu"), (Size::new(96, 32), "gpu"), (Size::new(64, 48), "gpu-next")]
    {
        let case = Case::export("mpv", "led:pixelSize=8", Size::new(288, 144));
        let flat = |size| picture(size, |_, _| [0.8, 0.6, 0.2, 1.0]);
        flat(stored).save(case.folder.path("stored.png")).unwrap();
        flat(Size::new(96, 48)).save(case.folder.path("in.png")).unwrap();
        let arguments = format!(
            "--vo={output} --keepaspect --video-aspect-override=2:1 --glsl-shader=out/ledwall.glsl stored.png"
        );
        case.assert_matches(&play(&case, &arguments), "mpv");
    }
}

#[test]
#[ignore = "needs mpv, ffmpeg and Xvfb"]
fn a_turned_video_gets_its_wall_under_gpu_next() {
    let case = Case::export("mpv", "led:glow=0.3 bloom", THRICE);
    let shot =
        play(&case, "--vo=gpu-next --video-rotate=180 --glsl-shader=out/ledwall.glsl in.png");
    case.assert_matches(&DynamicImage::from(shot).rotate180().into(), "mpv gpu-next");
}

/// Such a video decodes to negative colours, which mpv hands on as they are.
#[test]
#[ignore = "needs mpv, ffmpeg and Xvfb"]
fn a_video_that_is_darker_than_black_counts_as_what_mpv_shows() {
    let case = Case::export("mpv", "led", SOURCE);
    let darken = "-v error -i in.png -vf format=yuv444p,lutyuv=y=val-70 dark.y4m";
    case.folder.command("ffmpeg", darken).succeeds();
    play(&case, "--vo=gpu dark.y4m").save(case.folder.path("in.png")).unwrap();
    case.assert_matches(&play(&case, "--vo=gpu --glsl-shader=out/ledwall.glsl dark.y4m"), "mpv");
}
