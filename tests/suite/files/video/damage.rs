//! Damage is reported with its place, and a sound file gets no report.

use super::*;

/// The times in a message, such as 1.2 in "at 1.2 s".
fn times_in(message: &str) -> Vec<f64> {
    let words: Vec<_> = message.split([' ', ',', '\n']).collect();
    words.windows(2).filter(|pair| pair[1] == "s").filter_map(|pair| pair[0].parse().ok()).collect()
}

#[test]
#[ignore = "needs ffmpeg"]
fn a_hole_is_named_by_its_time() {
    let folder = Folder::with_inputs(&["hole.mp4"]);
    let said = folder.render_saying("hole.mp4 -o out.mp4");
    let times = times_in(&said);
    assert!(said.starts_with("warning: hole.mp4: it is damaged from"), "{said}");
    assert!((times[0] - 4.0 / 3.0).abs() < 0.4 && times[1] > 2.0, "{said}");
    assert_eq!(folder.probe("out.mp4", 'v', "nb_read_frames"), "100");
}

#[test]
#[ignore = "needs ffmpeg"]
fn every_container_tells_of_a_cut_or_a_hole() {
    let folder = Folder::new();
    for (name, codecs) in [
        ("in.mov", "mjpeg -movflags +faststart"),
        ("in.mkv", "mpeg4 -c:a mp2"),
        ("in.avi", "mpeg4 -c:a mp2"),
        ("in.ts", "mpeg2video"),
        ("in.mpg", "mpeg2video"),
        ("in.wmv", "wmv2"),
        ("in.mxf", "mpeg2video -ar 48000"),
        ("in.flv", "flv -c:a aac"),
    ] {
        // Noise makes every frame about as large, so a place in the file is a place in time.
        folder.ffmpeg(&format!(
            "-f lavfi -i color=gray:96x64:d=6,noise=alls=40:allf=t -f lavfi -i sine=d=6 -q:v 6 -c:v {codecs} {name}"
        ));
        assert_eq!(folder.render_saying(&format!("{name} -o out.mp4")), "");
        let whole = folder.read(name);
        let (mut hole, length) = (whole.clone(), whole.len());
        hole[length / 3..2 * length / 3].fill(0);
        for (bytes, time) in [(&whole[..length / 2 + 1], 3.0), (&hole, 2.0)] {
            folder.write(name, bytes);
            let run = folder.ledwall(&format!("render {name} -o out.mp4 {SAME}")).output().unwrap();
            let said = String::from_utf8_lossy(&run.stderr);
            // An AVI has no clock, so it closes up over a hole, and ends early.
            let time = if (name, time) == ("in.avi", 2.0) { 4.0 } else { time };
            let first = times_in(&said).first().copied().unwrap_or(f64::NAN);
            assert!((first - time).abs() < 0.5, "{name}, {time}: {said}");
        }
    }
}

#[test]
#[ignore = "needs ffmpeg"]
fn a_cut_that_falls_in_the_sound_is_told_whatever_is_written() {
    let folder = Folder::with_inputs(&["cut.avi", "cut-fragmented.mp4"]);
    for output in ["out.mp4", "out.gif"] {
        let mut command = folder.ledwall(&format!("render cut.avi -o {output} {SAME}"));
        command.fails_saying(&["cut.avi", "truncated", "s of 6.0"]);
        // Such a file does not say how long it was.
        let said = folder.render_saying(&format!("cut-fragmented.mp4 -o {output}"));
        assert!(said.contains("cut short, after 4."), "{said}");
    }
}

#[test]
#[ignore = "needs ffmpeg"]
fn the_demo_tells_of_damage_as_render_does() {
    let folder = Folder::with_inputs(&["hole.mp4", "cut.avi"]);
    let demo = |input: &str| {
        folder.ledwall(&format!("demo {input} {SAME} --window 64x64 --screenshot out.png"))
    };
    let warning = folder.render_saying("hole.mp4 -o out.gif");
    assert!(!warning.is_empty() && messages(&mut demo("hole.mp4"), 0).contains(&warning));
    demo("cut.avi").fails_saying(&["cut.avi", "truncated"]);

    // One that is too long to check at once tells when it has played through.
    folder.ffmpeg("-f lavfi -i testsrc2=1920x1080:d=3 -c:v mpeg4 -g 10 long.mp4");
    let mut bytes = folder.read("long.mp4");
    let length = bytes.len();
    bytes[length / 2..][..length / 10].fill(0);
    folder.write("long.mp4", bytes);
    assert_eq!(messages(&mut demo("long.mp4 --time 3.2"), 0).matches("it is damaged").count(), 1);
}

#[test]
#[ignore = "needs ffmpeg"]
fn a_still_screen_or_a_long_sound_is_no_damage() {
    let folder = Folder::with_inputs(&["long-sound.flv"]);
    folder.ffmpeg(r"-f lavfi -i testsrc2=64x32:d=4 -f lavfi -i sine=d=7 -vf select=lt(t\,1)+gt(t\,3) -c:a aac in.mkv");
    folder.ffmpeg("-i in.mkv -c copy in.mp4");
    folder.ffmpeg("-i in.mkv in.wmv");
    let mut to_a_pipe = folder.command("ffmpeg", "-v error -i in.mkv -f avi -");
    folder.write("in.avi", to_a_pipe.exits(0).stdout);
    for name in ["in.mkv", "in.mp4", "in.wmv", "in.avi", "long-sound.flv"] {
        assert_eq!(folder.render_saying(&format!("{name} -o out.mp4")), "");
    }
}

#[test]
#[ignore = "needs ffmpeg"]
fn a_broadcast_that_lost_packets_of_its_aac_is_still_rendered() {
    let folder = Folder::new();
    folder.ffmpeg("-f lavfi -i color=gray:64x32:d=3 -f lavfi -i anoisesrc=d=3:seed=1 -c:v mpeg2video -c:a aac whole.ts");
    let whole = folder.read("whole.ts");
    for lost in (4..9).map(|twelfths| whole.len() / 188 * twelfths / 12 * 188) {
        folder.write("in.ts", [&whole[..lost], &whole[lost + 3 * 188..]].concat());
        let said = folder.render_saying("in.ts -o out.mp4");
        assert!(said.contains("damaged") && !times_in(&said).is_empty(), "{said}");
        assert_eq!(folder.probe("out.mp4", 'a', "codec_name"), "aac");
    }
}
