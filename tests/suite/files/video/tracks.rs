//! Sound and subtitles reach the result, in a form that its container takes.

use super::*;

const OUTPUTS: [&str; 4] = ["out.mp4", "out.mov", "out.mkv", "out.webm"];

#[test]
#[ignore = "needs ffmpeg"]
fn text_subtitles_are_kept_in_each_containers_own_form() {
    let folder = Folder::with_inputs(&["subtitles.mp4"]);
    folder.ffmpeg("-i subtitles.mp4 -map 0 -map 0:s -c copy -c:s:0 srt -c:s:1 ass -metadata:s:s:1 language=fra two.mkv");
    for (input, in_mkv) in [("subtitles.mp4", "subrip"), ("two.mkv", "subrip\nass")] {
        for (output, codec) in OUTPUTS.into_iter().zip(["mov_text", "mov_text", in_mkv, "webvtt"]) {
            assert_eq!(folder.render_saying(&format!("{input} -o {output}")), "");
            assert!(
                folder.probe(output, 's', "codec_name").starts_with(codec),
                "{input} to {output}"
            );
            let text = folder.ffmpeg(&format!("-i {output} -map 0:s:0 -f srt -"));
            assert!(text.contains("00:00:00,5") && text.contains("00:00:02,0"), "{text}");
            assert!(text.contains("Hello"), "{text}");
        }
    }
    let languages =
        "-v error -select_streams s:1 -show_entries stream_tags=language -of csv=p=0 out.mp4";
    assert_eq!(folder.command("ffprobe", languages).succeeds().trim(), "fra");
}

#[test]
#[ignore = "needs ffmpeg"]
fn sound_that_a_container_refuses_is_converted_with_all_its_channels() {
    let folder = Folder::with_inputs(&["mp3-11k.flv"]);
    let tones = ["sin(2000*t)/4"; 10].join("|");
    folder.ffmpeg(&format!(
        "-f lavfi -i color=gray:64x32:d=1 -f lavfi -i aevalsrc={tones}:d=1 -c:v mpeg4 -c:a pcm_s32le ten.mkv"
    ));
    for (input, channels) in [("mp3-11k.flv", "1"), ("ten.mkv", "10")] {
        for output in OUTPUTS {
            assert_eq!(folder.render_saying(&format!("{input} -o {output}")), "");
            assert_eq!(folder.probe(output, 'a', "channels"), channels, "{input} to {output}");
            folder.ffmpeg(&format!("-i {output} -vn -f s8 sound"));
            assert!(folder.read("sound").iter().any(|it| it.cast_signed() > 6), "it is silent");
        }
    }
}

#[test]
#[ignore = "needs ffmpeg"]
fn sound_stays_beside_its_pictures_in_the_file_however_sparse_the_subtitles() {
    let folder = Folder::new();
    folder.write("in.srt", "1\n00:00:01,000 --> 00:00:02,000\nHello\n");
    folder.ffmpeg("-f lavfi -i color=gray:32x16:d=60:r=2 -f lavfi -i sine=d=60:r=8000 -i in.srt -c:v mpeg4 -c:a aac -c:s srt in.mkv");
    folder.render_saying("in.mkv -o out.mkv");
    let packets = "-v error -show_entries packet=pts_time -of csv=p=0 out.mkv";
    let times = folder.command("ffprobe", packets).succeeds();
    let times: Vec<f64> = times.split([',', '\n']).filter_map(|it| it.parse().ok()).collect();
    let furthest_back = times.windows(2).map(|pair| pair[0] - pair[1]).fold(0.0, f64::max);
    assert!(times.len() > 120 && furthest_back < 15.0, "{furthest_back} s");
}

#[test]
#[ignore = "needs ffmpeg"]
fn a_silent_clip_keeps_its_chapters() {
    let folder = Folder::new();
    folder.write("list", ";FFMETADATA1\n[CHAPTER]\nTIMEBASE=1/10\nSTART=0\nEND=2\ntitle=Dusk\n");
    folder.ffmpeg("-f lavfi -i color=gray:32x16:d=0.2 -i list -c:v mpeg4 in.mkv");
    folder.render_saying("in.mkv -o out.mkv");
    assert!(folder.ffmpeg("-i out.mkv -f ffmetadata -").contains("title=Dusk"));
}

/// MPEG-2 at 30 frames a second, with a CEA-608 caption that says "Hi" from second 3 to second 5.
fn with_caption(stream: &[u8]) -> Vec<u8> {
    let (mut result, mut frame) = (Vec::new(), 0);
    for (at, byte) in stream.iter().enumerate() {
        // A frame's user data stands before its first slice.
        if stream[at..].starts_with(&[0, 0, 1, 1]) {
            let pair: [u8; 2] = match frame {
                60 => [0x14, 0x20], // Load a caption.
                61 => *b"Hi",
                90 => [0x14, 0x2f],  // Show it.
                150 => [0x14, 0x2c], // Erase it.
                _ => [0, 0],
            };
            let pair = pair.map(|it| if it.count_ones() % 2 == 0 { it | 0x80 } else { it });
            result.extend([&b"\0\0\x01\xb2GA94\x03\x41\xff\xfc"[..], &pair, b"\xff"].concat());
            frame += 1;
        }
        result.push(*byte);
    }
    result
}

#[test]
#[ignore = "needs ffmpeg"]
fn closed_captions_become_subtitles_at_their_own_time() {
    let folder = Folder::new();
    folder.ffmpeg("-f lavfi -i testsrc=d=6:s=96x64:r=30 -g 30 plain.m2v");
    folder.write("in.m2v", with_caption(&folder.read("plain.m2v")));
    let with_sound = "-fflags +genpts -i in.m2v -f lavfi -i sine=d=6 -c:v copy -c:a ac3";
    folder.ffmpeg(&format!("{with_sound} whole.ts"));
    // As a recording does, this one begins between key frames, and late on its clock.
    folder.ffmpeg("-i whole.ts -c copy -ss 0.5 -copyinkf -output_ts_offset 500 late.ts");
    folder.ffmpeg("-i whole.ts -c copy -an -f mov file:a,[b];'c=d.mov");

    let whole = OUTPUTS.map(|output| ("whole.ts", output, 3.0));
    let others = [("late.ts", "out.mp4", 2.5), ("a,[b];'c=d.mov", "out.mkv", 3.0)];
    for (input, output, start) in whole.into_iter().chain(others) {
        folder.render_saying(&format!("{input} -o {output}"));
        let text = folder.ffmpeg(&format!("-i {output} -map 0:s -f webvtt -"));
        let (_, cue) = text.split_once("00:").unwrap_or_else(|| panic!("{input}: {text}"));
        let shown_at: f64 = cue[..6].parse().unwrap();
        assert!((shown_at - start).abs() < 0.1 && cue.contains("Hi"), "{input}: {text}");
    }
}
