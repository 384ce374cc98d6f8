//! `render` from and to video, and the pipeline by hand.

mod damage;
mod picture;
mod timing;
mod tracks;

use ledwall::{Picture, Size};

use super::gifs::{frames, gif_of};
use super::{assert_patches, messages};
use crate::support::*;

const GREEN: [f64; 4] = [40.0 / 255.0, 200.0 / 255.0, 40.0 / 255.0, 1.0];
const SAME: &str = "-e brightness-contrast";

/// Half a second of green with a white square in its upper left corner, with PCM sound.
const CAMERA: &str = "-framerate 30000/1001 -loop 1 -i source.png -f lavfi -i sine -t 0.5 \
    -vf scale=out_color_matrix=bt709,setparams=colorspace=bt709:color_primaries=bt709:color_trc=bt709 \
    -pix_fmt yuv420p -q:v 2 -c:a pcm_s16le camera.mov";

impl Folder {
    #[track_caller]
    fn ffmpeg(&self, arguments: &str) -> String {
        self.command("ffmpeg", &format!("-v error -y {arguments}")).succeeds()
    }

    /// Renders with no effect, and gives the messages.
    #[track_caller]
    fn render_saying(&self, arguments: &str) -> String {
        messages(&mut self.ledwall(&format!("render {arguments} {SAME}")), 0)
    }

    pub(super) fn probe(&self, name: &str, stream: char, entries: &str) -> String {
        let arguments = format!(
            "-v error -count_frames -select_streams {stream} -show_entries stream={entries} -of csv=p=0 {name}"
        );
        self.command("ffprobe", &arguments).succeeds().trim().into()
    }

    fn first_frame(&self, name: &str) -> Picture {
        self.ffmpeg(&format!(
            "-i {name} -sws_flags accurate_rnd+full_chroma_int -frames 1 frame.bmp"
        ));
        self.picture("frame.bmp")
    }
}

/// A QuickTime file whose first track is marked as turned a quarter anticlockwise, as a phone does it.
fn turned(file: Vec<u8>) -> Vec<u8> {
    with_matrix(file, [0, -1, 0, 1, 0])
}

/// The same with any first five numbers of its matrix.
fn with_matrix(mut file: Vec<u8>, numbers: [i32; 5]) -> Vec<u8> {
    let matrix = file.windows(4).rposition(|it| it == b"mvhd").unwrap();
    let matrix = matrix + file[matrix..].windows(4).position(|it| it == b"tkhd").unwrap() + 44;
    let numbers = numbers.map(|it| (it << 16).to_be_bytes());
    file[matrix..][..20].copy_from_slice(numbers.as_flattened());
    file
}

fn with_camera() -> Folder {
    let folder = Folder::new();
    let source = picture(Size::new(320, 180), |x, y| if x.max(y) < 60 { grey(1.0) } else { GREEN });
    folder.save("source.png", &source);
    folder.ffmpeg(CAMERA);
    folder
}

#[test]
#[ignore = "needs ffmpeg"]
fn colour_rate_and_sound_are_kept_in_every_container() {
    let folder = with_camera();
    for (name, sound) in [
        ("out.mp4", "aac"),
        ("out.mov", "pcm_s16le"),
        ("out.mkv", "pcm_s16le"),
        ("out.webm", "opus"),
    ] {
        folder.ledwall(&format!("render camera.mov -o {name} {SAME}")).succeeds();
        let entries =
            "width,height,color_space,color_transfer,color_primaries,r_frame_rate,nb_read_frames";
        assert_eq!(folder.probe(name, 'v', entries), "320,180,bt709,bt709,bt709,30000/1001,15");
        let codec = if name == "out.webm" { "vp9" } else { "h264" };
        assert_eq!(folder.probe(name, 'v', "codec_name"), codec);
        assert_eq!(folder.probe(name, 'a', "codec_name"), sound);
        assert_color(at(&folder.first_frame(name), 200, 100), GREEN, 3.0);
    }
    folder.ledwall("render out.mp4 -o again.mp4").succeeds();
    let sound = |name| folder.ffmpeg(&format!("-i {name} -vn -c copy -f md5 -"));
    assert_eq!(sound("again.mp4"), sound("out.mp4"));
}

#[test]
#[ignore = "needs ffmpeg"]
fn turned_squeezed_odd_and_uneven_videos_come_out_as_they_play() {
    let folder = with_camera();
    for (making, size, white) in [
        ("-c copy", "180,320", (30, 290)),
        ("-vf scale=160:180,setsar=2", "320,180", (50, 50)),
        ("-vf format=yuv444p,crop=319:179:0:0 -c:v ffv1 -f matroska", "320,180", (50, 50)),
        (r"-vf select=lt(n\,4)+gt(n\,9) -f matroska", "320,180", (50, 50)),
    ] {
        folder.ffmpeg(&format!("-i camera.mov -an -q:v 2 {making} in.mp4"));
        if making == "-c copy" {
            folder.write("in.mp4", turned(folder.read("in.mp4")));
        }
        folder.ledwall(&format!("render in.mp4 -o out.mp4 {SAME}")).succeeds();
        assert_eq!(
            folder.probe("out.mp4", 'v', "width,height,nb_read_frames"),
            format!("{size},15"),
            "{making}"
        );
        let frame = folder.first_frame("out.mp4");
        assert_color(at(&frame, white.0, white.1), grey(1.0), 3.0);
        assert_color(at(&frame, 100, 100), GREEN, 3.0);
    }
}

#[test]
#[ignore = "needs ffmpeg"]
fn video_goes_to_and_from_gif_at_its_own_speed_in_the_fast_engine() {
    let folder = with_camera();
    folder.ledwall("render camera.mov -o default.gif").succeeds();
    folder.ledwall("render camera.mov -o fast.gif --engine fast").succeeds();
    assert!(folder.read("default.gif") == folder.read("fast.gif"));
    let delays: Vec<_> = frames(&folder.read("fast.gif")).iter().map(|frame| frame.1).collect();
    assert_eq!((delays.len(), delays.iter().sum::<u32>()), (15, 500));

    let patches = [(&[1][..], 4), (&[2], 12), (&[0], 8)]
        .map(|(it, delay)| (0, it, gif::DisposalMethod::Keep, delay));
    folder.write("in.gif", gif_of(1, gif::Repeat::Infinite, patches));
    folder.ledwall("render in.gif -o out.mp4 --scale 16").succeeds();
    assert_eq!(folder.probe("out.mp4", 'v', "r_frame_rate,nb_read_frames"), "25/1,6");
}

#[test]
#[ignore = "needs ffmpeg"]
fn the_demo_plays_a_video_and_starts_it_again() {
    let folder = Folder::new();
    folder.ffmpeg(
        "-f lavfi -i color=black:64x64:d=0.4[a];color=white:64x64:d=0.4[b];[a][b]concat in.mp4",
    );
    for (time, value) in [(0.2, 0.0), (0.6, 1.0), (1.0, 0.0)] {
        folder
            .ledwall(&format!(
                "demo in.mp4 {SAME} --bare --window 200x200 --time {time} --screenshot out.png"
            ))
            .succeeds();
        assert_color(at(&folder.picture("out.png"), 100, 100), grey(value), 2.0);
    }
}

#[test]
#[cfg(unix)]
#[ignore = "needs ffmpeg"]
fn a_name_is_only_a_name_and_a_playlist_is_not_followed() {
    let folder = with_camera();
    for name in ["-i", "pipe:0", "concat:a|b", "50%d 'é'"] {
        folder.write(name, folder.read("camera.mov"));
        folder.ledwall("render").args([&format!("--output={name}.mp4"), "--", name]).succeeds();
        assert!(folder.read(&format!("{name}.mp4")).len() > 1000, "{name}");
    }
    let listener = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap();
    let playlist = format!(
        "#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:1,\nhttp://{address}/a.ts\n#EXT-X-ENDLIST\n"
    );
    folder.write("list.mp4", playlist);
    for name in ["list.mp4", &format!("http://{address}/a.mp4")] {
        folder.ledwall(&format!("render {name} -o out.mp4")).fails_saying(&[name]);
    }
    listener.set_nonblocking(true).unwrap();
    assert!(listener.accept().is_err());
}

#[test]
#[ignore = "needs ffmpeg"]
fn a_failure_leaves_the_old_output() {
    let folder = Folder::new();
    folder.ffmpeg("-f lavfi -i testsrc2=160x90:d=4 -movflags +faststart in.mp4");
    let whole = folder.read("in.mp4");
    folder.write("cut.mp4", &whole[..whole.len() / 2]);
    folder.write("out.mp4", "precious");
    folder
        .ledwall(&format!("render cut.mp4 -o out.mp4 {SAME}"))
        .fails_saying(&["cut.mp4", "truncated"]);
    folder
        .ledwall("render in.mp4 -o out.mp4")
        .env("PATH", "")
        .fails_saying(&["needs ffmpeg", "install ffmpeg"]);
    folder.ledwall("diff in.mp4 in.mp4").fails_saying(&["is a video"]);
    assert_eq!(folder.read("out.mp4"), b"precious");
    assert_eq!(folder.names(), ["cut.mp4", "in.mp4", "out.mp4"]);
}

#[test]
#[cfg(target_os = "linux")]
#[ignore = "needs ffmpeg"]
fn an_interruption_leaves_no_file_and_no_ffmpeg() {
    let folder = Folder::new();
    folder.ffmpeg("-f lavfi -i testsrc2=64x36:d=120 -c:v mpeg4 in.mp4");
    let here = folder.path("").canonicalize().unwrap();
    let running_here = || {
        let processes = std::fs::read_dir("/proc").unwrap().flatten().map(|entry| entry.path());
        let is_ffmpeg = |it: &std::path::PathBuf| {
            std::fs::read(it.join("comm")).is_ok_and(|name| name == b"ffmpeg\n")
        };
        processes
            .filter(is_ffmpeg)
            .filter(|it| it.join("cwd").read_link().is_ok_and(|to| to == here))
            .count()
    };
    let mut running =
        Running::start(&mut folder.ledwall("render in.mp4 -o out.mp4 --columns 128 -e led"));
    eventually("a decoder and an encoder", || (running_here() == 2).then_some(()));
    folder.bash(&format!("kill -TERM {}", running.0.id())).succeeds();
    assert!(!running.0.wait().unwrap().success());
    eventually("both to end", || (running_here() == 0).then_some(()));
    assert_eq!(folder.names(), ["in.mp4"]);
}

/// One that has yet to open its output would make the draft again, if it outlived us for a moment.
#[test]
#[cfg(target_os = "linux")]
#[ignore = "needs bash and setpriv"]
fn an_interruption_waits_for_ffmpeg_to_end() {
    let folder = Folder::with_card();
    let lingers = "exec setpriv --pdeathsig clear sh -c 'echo $$ >bin/id; exec sleep 20'";
    folder.write("bin/ffmpeg", format!("#!/bin/sh\ncase $* in *file:*) {lingers};; esac"));
    let script =
        "chmod +x bin/ffmpeg; PATH=bin:$PATH exec ledwall render card.png -o out.mp4 -e levels";
    let mut running = Running::start(&mut folder.bash(script));
    let id: u32 = eventually("the encoder", || {
        std::fs::read_to_string(folder.path("bin/id")).ok()?.trim().parse().ok()
    });
    folder.bash(&format!("kill -TERM {}", running.0.id())).succeeds();
    assert!(!running.0.wait().unwrap().success());
    assert!(!std::fs::exists(format!("/proc/{id}")).unwrap(), "ffmpeg is still there");
    assert_eq!(folder.names(), ["bin", "card.png"]);
}

#[test]
#[ignore = "needs ffmpeg"]
fn the_manuals_pipeline_keeps_colour_shape_and_sound() {
    let folder = with_camera();
    folder.write("in.mp4", turned(folder.read("camera.mov")));
    let manual = text_of("docs/video.md");
    let pipeline =
        manual.split("```").find(|block| block.contains("ledwall stream --size")).unwrap();
    let pipeline = pipeline.strip_prefix("sh").unwrap();
    let words = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(words(&folder.ledwall("stream --help").succeeds()).contains(&words(pipeline)));
    folder.bash(&pipeline.replace("--preset night", SAME)).succeeds();

    assert_eq!(
        folder.probe(
            "out.mp4",
            'v',
            "color_space,color_transfer,color_primaries,r_frame_rate,nb_read_frames"
        ),
        "bt709,bt709,bt709,30000/1001,15"
    );
    assert_eq!(folder.probe("out.mp4", 'a', "codec_name"), "aac");
    let frame = folder.first_frame("out.mp4");
    assert_color(at(&frame, 640, 300), GREEN, 3.0);
    let white: Vec<_> =
        places(Size::new(1280, 720)).filter(|&(x, y)| at(&frame, x, y)[0] > 0.6).collect();
    let (first, last) = (white[0], white[white.len() - 1]);
    assert!(
        (last.0 - first.0).abs_diff(last.1 - first.1) <= 2,
        "the square is {first:?} to {last:?}"
    );
}

#[test]
#[ignore = "needs GNU time, ffmpeg and Mesa"]
fn memory_stays_level_however_long_the_video() {
    let folder = Folder::new();
    let peak = |seconds: u32| {
        folder.ffmpeg(&format!(
            "-f lavfi -i color=gray:128x72:d={seconds},noise=alls=99:allf=t -f lavfi -i sine=d={seconds} -q:v 1 in.ts"
        ));
        folder
            .bash("command time -f %M -o peak ledwall render in.ts -o - -e levels > out")
            .succeeds();
        folder.peak_megabytes()
    };
    // The minute more is 55 MB of frames, and about 10 MB in each file.
    let (short, long) = (peak(10), peak(70));
    assert!(long <= short + 5, "{short} MB, then {long} MB");
}
