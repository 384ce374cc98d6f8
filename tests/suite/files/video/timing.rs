//! Picture and sound stay in step, and no track goes without a word.

use super::*;

impl Folder {
    /// When each flash begins and each beep does, in seconds, at 25 frames a second.
    fn flashes_and_beeps(&self, name: &str) -> [Vec<f64>; 2] {
        self.ffmpeg(&format!(
            "-i {name} -vf fps=25:start_time=0,scale=2:2 -pix_fmt gray -f rawvideo light \
             -af aresample=8000:async=1:min_hard_comp=0.01:first_pts=0 -ac 1 -f s8 sound"
        ));
        let light = self.read("light").chunks(4).map(|frame| frame[0] > 200).collect();
        let is_loud = |samples: &[u8]| samples.iter().any(|it| it.cast_signed().unsigned_abs() > 6);
        let sound = self.read("sound").chunks(40).map(is_loud).collect();
        [(light, 25.0), (sound, 200.0)].map(|(is_on, rate): (Vec<_>, f64)| {
            let starts = (1..is_on.len()).filter(|&at| is_on[at] && !is_on[at - 1]);
            starts.map(|at| at as f64 / rate).collect()
        })
    }

    #[track_caller]
    fn assert_in_step(&self, input: &str, output: &str, count: usize) {
        self.ledwall(&format!("render {input} -o {output} {SAME}")).succeeds();
        let [flashes, beeps] = self.flashes_and_beeps(output);
        let is_near = flashes.iter().zip(&beeps).all(|(a, b)| (a - b).abs() <= 1.0 / 25.0);
        let is_whole = [flashes.len(), beeps.len()] == [count; 2];
        assert!(is_near && is_whole, "{input} to {output}: {flashes:?} and {beeps:?}");
    }

    /// Two seconds, with a flash and a beep after one. `picture` and `sound` are filters.
    fn clapper(&self, picture: &str, sound: &str, output: &str) {
        self.ffmpeg(&format!(
            "-f lavfi -i color=black:64x32:r=25:d=2,negate=enable='between(t,0.99,1.19)' \
             -f lavfi -i aevalsrc='0.5*sin(6000*t)*between(t,1,1.2)':d=2:s=48000 \
             -vf {picture} -af {sound} {output}"
        ));
    }
}

#[test]
#[ignore = "needs ffmpeg"]
fn streams_that_start_apart_stay_in_step() {
    for input in ["picture-late.ts", "sound-late.ts", "starts-mid-gop.ts"] {
        let folder = Folder::with_inputs(&[input]);
        let count = folder.flashes_and_beeps(input)[0].len().max(1);
        for output in ["out.mp4", "out.webm"] {
            folder.assert_in_step(input, output, count);
        }
    }
    let folder = Folder::new();
    for (picture, sound) in [("trim=0.6", "anull"), ("null", "atrim=0.6")] {
        for input in ["in.mpg", "in.mkv"] {
            folder.clapper(picture, sound, &format!("-c:v mpeg2video -c:a mp2 {input}"));
            folder.assert_in_step(input, "out.mkv", 1);
        }
    }
}

#[test]
#[ignore = "needs ffmpeg"]
fn recordings_that_were_joined_stay_in_step() {
    let folder = Folder::new();
    // Each part's clock starts anew, and its sound ends before its picture.
    folder.clapper("null", "atrim=0:1.5", "-c:a aac part.ts");
    folder.write("in.ts", folder.read("part.ts").repeat(3));
    folder.assert_in_step("in.ts", "out.mp4", 3);
    folder.assert_in_step("in.ts", "out.webm", 3);
}

#[test]
#[ignore = "needs ffmpeg"]
fn a_change_of_size_adds_no_frame_and_stretches_none() {
    let folder = Folder::with_inputs(&["size-changes.webm"]);
    let count = folder.flashes_and_beeps("size-changes.webm")[1].len();
    folder.assert_in_step("size-changes.webm", "out.mp4", count.max(1));
    assert_eq!(folder.probe("out.mp4", 'v', "nb_read_frames"), "80");

    // A phone is turned upright during a call.
    folder.ffmpeg("-f lavfi -i color=white:128x64:d=0.4 -c:v libvpx wide.webm");
    folder.ffmpeg("-f lavfi -i color=white:64x128:d=0.4 -c:v libvpx tall.webm");
    folder.write("list", "file wide.webm\nfile tall.webm\n");
    folder.ffmpeg("-f concat -i list -c copy turned.webm");
    folder.ledwall(&format!("render turned.webm -o %d.png {SAME}")).succeeds();
    assert!(!folder.path("21.png").exists());
    assert_pixels(&folder.picture("20.png"), 3.0, "32 pixels between bars", |x, _| {
        Some(grey(f64::from((48..80).contains(&x))))
    });
}

#[test]
#[ignore = "needs ffmpeg"]
fn a_track_that_cannot_be_decoded_is_copied_or_else_named() {
    for (input, kept) in [("spatial-sound.mov", "aac"), ("unknown-sound.mov", "")] {
        let folder = Folder::with_inputs(&[input]);
        let said = folder.render_saying(&format!("{input} -o out.mp4 --scale 0.5"));
        assert!(said.contains("apac") && said.contains("left out"), "{said}");
        assert_eq!(folder.probe("out.mp4", 'a', "codec_name"), kept);
        assert_eq!(folder.render_saying(&format!("{input} -o out.mov --scale 0.5")), "");
        assert!(folder.probe("out.mov", 'a', "codec_tag_string").ends_with("apac"));
        assert_eq!(folder.render_saying(&format!("{input} -o out.gif --scale 0.1")), "");
    }
}
