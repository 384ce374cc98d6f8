//! `stream`: raw video through pipes.

use std::io::{Read, Write};
use std::process::Stdio;

use ledwall::image::DynamicImage;
use ledwall::{Engine, Picture, Size};

use crate::support::*;

const SIZE: Size = Size::new(67, 21);

/// Different frames, of which the third has alpha.
fn frames(count: u64) -> Vec<Picture> {
    let frame = |index| match index {
        2 => picture(SIZE, |x, y| [1.0, 0.8, 0.1, f64::from(x + y) / 90.0]),
        _ => Random::new(index).picture(SIZE),
    };
    (0..count).map(frame).collect()
}

fn raw(pictures: impl IntoIterator<Item = Picture>) -> Vec<u8> {
    pictures.into_iter().flat_map(|picture| DynamicImage::from(picture).into_bytes()).collect()
}

#[test]
fn each_frame_comes_out_in_order_as_it_would_be_rendered_alone() {
    let folder = Folder::new();
    folder.write("in.raw", raw(frames(9)));
    for (options, engine, effects, size) in [
        ("", Engine::Fast, "billboard3:pixelSize=4 bloom", SIZE),
        ("--engine reference", Engine::Reference, "bloom", SIZE),
        ("--scale 3", Engine::Fast, "billboard2:pixelSize=1", Size::new(201, 63)),
    ] {
        let command = format!("stream --size {SIZE} {options} -e {}", effects.replace(' ', " -e "));
        let output = folder.ledwall_from("in.raw", &command).exits(0);
        let alone = |frame| headless(engine).render(&chain(effects), &frame, size).unwrap();
        assert!(output.stdout == raw(frames(9).into_iter().map(alone)), "{command}");
        assert!(
            String::from_utf8_lossy(&output.stderr).lines().all(|line| line.starts_with("note: "))
        );
    }
    assert_eq!(folder.ledwall("stream --size 8x8").succeeds(), "", "no frames in, none out");
}

#[test]
fn a_partial_last_frame_is_an_error_after_the_whole_ones() {
    let (folder, whole) = (Folder::new(), raw(frames(5)));
    folder.write("in.raw", [&whole[..], &[0; 10]].concat());
    let output = folder.ledwall_from("in.raw", &format!("stream --size {SIZE} -e levels")).exits(2);
    assert!(output.stdout == whole);
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(message.contains("frame 6 is partial: 10 of 5628 bytes"), "{message}");
}

#[test]
fn a_frame_is_not_held_back_and_a_closed_pipe_ends_it_quietly() {
    let (folder, frame) = (Folder::new(), raw(frames(1)));
    let mut command = folder.ledwall(&format!("stream --size {SIZE} -e levels"));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut running = Running::start(&mut command);
    let (mut stdin, mut stdout) =
        (running.0.stdin.take().unwrap(), running.0.stdout.take().unwrap());

    stdin.write_all(&frame).unwrap();
    let mut result = vec![0; frame.len()];
    let reader = std::thread::spawn(move || stdout.read_exact(&mut result).map(|()| result));
    eventually("the first frame", || reader.is_finished().then_some(()));
    assert!(reader.join().unwrap().unwrap() == frame);

    // Stdin stays open, so only the closed stdout can end it.
    let status = eventually("the end", || {
        let _ = stdin.write_all(&frame);
        running.0.try_wait().unwrap()
    });
    assert_eq!(status.code(), Some(0));
    assert_eq!(std::io::read_to_string(running.0.stderr.take().unwrap()).unwrap(), "");
}

#[test]
fn an_impossible_size_is_refused() {
    let folder = Folder::new();
    folder.ledwall("stream --size 100000x100000").fails_saying(&["100000x100000", "limit"]);
    folder.ledwall("stream --size 100x100 --scale 1000").fails_saying(&["a result of", "limit"]);
}

#[test]
#[ignore = "needs GNU time and Mesa"]
fn memory_is_the_same_for_100_and_1000_frames_behind_a_slow_reader() {
    let folder = Folder::new();
    let peak = |count: u32| {
        let bytes = count * 256 * 256 * 4;
        let stream = "command time -f %M -o peak ledwall stream --size 256x256 -e billboard3";
        let script = format!("head -c {bytes} /dev/zero | {stream} | {{ sleep 0.5; wc -c; }}");
        assert_eq!(folder.bash(&script).succeeds().trim(), bytes.to_string());
        folder.peak_megabytes()
    };
    // The 900 frames more are 236 MB.
    let (short, long) = (peak(100), peak(1000));
    assert!(long <= short + 5, "{short} MB, then {long} MB");
}
