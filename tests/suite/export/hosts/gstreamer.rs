use std::process::Command;

use super::{host, make_video};
use crate::export::cases::{CASES, Case, SOURCE, THRICE, assert_all_match};
use crate::support::*;

const TO_PNG: &str = "gldownload ! pngenc ! filesink location=shot.png";

fn headless(case: &Case, program: &str, arguments: &str) -> Command {
    let mut command = host(case, program, arguments);
    command.env("GST_GL_PLATFORM", "egl").env("GST_GL_WINDOW", "egl-device");
    // Listing the plugins is slow, so all runs share one list.
    command.env("GST_REGISTRY", concat!(env!("CARGO_TARGET_TMPDIR"), "/gstreamer.bin"));
    command
}

#[test]
#[ignore = "needs GStreamer, ffmpeg and Mesa"]
fn matches_render() {
    assert_all_match("gstreamer", |case| {
        headless(case, "sh", &format!("out/play.sh in.png {} {TO_PNG}", case.size)).succeeds();
        case.folder.picture("shot.png")
    });
}

#[test]
#[ignore = "needs GStreamer, ffmpeg and Mesa"]
fn every_frame_of_a_video_comes_through_whatever_the_paths() {
    let case = Case::export("gstreamer", CASES[5].0, THRICE);
    make_video(&case);
    for (old, new) in [("in.webm", "my \"film\" ! 1.webm"), ("out", "it's \"out\" ! 1")] {
        std::fs::rename(case.folder.path(old), case.folder.path(new)).unwrap();
    }
    let sink = "201x135 gldownload ! pngenc ! multifilesink location=%d.png".split(' ');
    headless(&case, "sh", "")
        .args(["it's \"out\" ! 1/play.sh", "my \"film\" ! 1.webm"])
        .args(sink)
        .succeeds();
    for frame in ["0.png", "4.png"] {
        case.assert_matches(&case.folder.picture(frame), "gstreamer");
    }
}

#[test]
#[ignore = "needs GStreamer, ffmpeg and Mesa"]
fn the_elements_or_a_lone_shader_fit_into_another_pipeline() {
    let case = Case::export("gstreamer", "billboard2", SOURCE);
    let shader = String::from_utf8(case.folder.read("out/1-billboard2.frag")).unwrap();
    let printed = headless(&case, "sh", "out/play.sh --print 67x45 67x45").succeeds();
    for elements in [printed, format!("glshader\tfragment=\"{shader}\"")] {
        let start = "filesrc location=in.png ! pngdec ! videoconvert ! glupload !";
        headless(&case, "gst-launch-1.0", start)
            .arg(elements)
            .arg("!")
            .args(TO_PNG.split(' '))
            .succeeds();
        case.assert_matches(&case.folder.picture("shot.png"), "gstreamer");
        std::fs::remove_file(case.folder.path("shot.png")).unwrap();
    }
}

#[test]
#[ignore = "needs GStreamer, ffmpeg and Mesa"]
fn the_script_explains_bad_arguments() {
    let case = Case::export("gstreamer", "billboard2", SOURCE);
    for (arguments, words) in
        [("", "usage"), ("in.png large", "usage"), ("missing.png", "no picture")]
    {
        let output = headless(&case, "sh", &format!("out/play.sh {arguments}")).exits(2);
        assert!(String::from_utf8_lossy(&output.stderr).contains(words), "{arguments}");
    }
}
