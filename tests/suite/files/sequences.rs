//! `frame_%04d.png`, in and out.

use ledwall::Size;

use super::gifs::{frames, gif_of};
use super::messages;
use crate::support::*;

/// Each is a flat grey of ten times its number.
pub fn with_frames(numbers: &[u32]) -> Folder {
    let folder = Folder::new();
    for number in numbers {
        folder.save(
            &format!("f_{number:02}.png"),
            &picture(Size::new(32, 16), |_, _| shade(*number)),
        );
    }
    folder
}

pub fn shade(number: u32) -> [f64; 4] {
    grey(f64::from(10 * number) / 255.0)
}

#[test]
fn a_sequence_plays_at_its_rate_and_keeps_its_numbers() {
    let folder = with_frames(&[0, 1, 2, 10]);
    folder.write("f_3.png", "has too few digits");
    let said =
        messages(&mut folder.ledwall("render f_%02d.png -o out.gif -e levels --rate 20/2"), 0);
    assert!(said.contains("7 missing frames, from f_03.png"), "{said}");
    assert_eq!(
        frames(&folder.read("out.gif")).iter().map(|it| it.1).collect::<Vec<_>>(),
        [100, 100, 800, 100]
    );

    for (output, tenth) in [("new/%d.bmp", "new/10.bmp"), ("out/", "out/f_10.png")] {
        folder.ledwall(&format!("render f_%02d.png -o {output} -e levels")).succeeds();
        assert_color(at(&folder.picture(tenth), 0, 0), shade(10), 0.0);
    }
}

#[test]
fn no_frame_is_lost_to_a_count_of_digits() {
    let folder = with_frames(&Vec::from_iter(1..=24));
    assert_eq!(messages(&mut folder.ledwall("render f_%d.png -o out.gif -e levels"), 0), "");
    let greys = frames(&folder.read("out.gif")).into_iter().map(|it| at(&it.0, 0, 0));
    assert_eq!(
        greys.zip(1..).map(|(grey, number)| assert_color(grey, shade(number), 0.0)).count(),
        24
    );
    folder.ledwall("render f_%d.png -o out/ -e levels").succeeds();
    assert_eq!(folder.names_in("out")[..2], ["f_01.png", "f_02.png"]);

    folder.write("f_100.png", folder.read("f_01.png"));
    folder.ledwall("render f_%03d.png -o out.gif").fails_saying(&["leave out f_01.png", "%d"]);
    folder.write("f_7.png", folder.read("f_01.png"));
    folder.ledwall("render f_%d.png -o out.gif").fails_saying(&["f_07.png and f_7.png"]);
    folder.write("f_20261229.png", folder.read("f_01.png"));
    folder.ledwall("render f_%02d.png -o out.gif").fails_saying(&["a frame would last"]);
}

#[test]
fn an_animation_gives_each_frame_or_so_many_a_second() {
    let folder = Folder::new();
    let patches =
        [(&[1][..], 10), (&[2], 30)].map(|(it, delay)| (0, it, gif::DisposalMethod::Keep, delay));
    folder.write("in.gif", gif_of(1, gif::Repeat::Infinite, patches));
    assert_eq!(messages(&mut folder.ledwall("render in.gif -o %d.png -e levels --rate 10"), 0), "");
    assert_eq!(folder.names(), ["1.png", "2.png", "3.png", "4.png", "in.gif"]);
    assert!(
        folder.read("1.png") != folder.read("2.png")
            && folder.read("2.png") == folder.read("4.png")
    );
}

#[test]
fn a_file_with_such_a_name_is_that_file_and_a_bad_sequence_is_refused() {
    let folder = with_frames(&[1, 2]);
    folder.save("f_03.png", &card());
    for (arguments, words) in [
        ("f_%02d.png -o out.gif", &["f_03.png", "322x203", "32x16"][..]),
        ("f_%04d.png -o out.gif", &["f_%04d.png", "f_0001.png"]),
        ("f_01.png -o out.gif --rate 5", &["--rate is for a sequence"]),
        ("f_%02d.png -o out.gif --rate 1e-300", &["0.01..1000"]),
        ("f_%02d.png -o ./", &["would be overwritten"]),
    ] {
        folder.ledwall(&format!("render -e levels {arguments}")).fails_saying(words);
    }
    folder.save("f_%02d.png", &card());
    folder.ledwall("render f_%02d.png -o out/ -e levels").succeeds();
    assert_eq!(folder.picture("out/f_%02d.png"), card());
}

#[test]
#[ignore = "needs ffmpeg"]
fn a_sequence_goes_to_video_and_back() {
    let folder = with_frames(&[1, 2, 5]);
    folder.ledwall("render f_%02d.png -o out.mp4 -e levels --rate 24000/1001").succeeds();
    assert_eq!(folder.probe("out.mp4", 'v', "r_frame_rate,nb_read_frames"), "24000/1001,5");
    folder.ledwall("render out.mp4 -o back/%04d.png -e levels").succeeds();
    assert_eq!(folder.names_in("back").len(), 5);
    for (number, shown) in (1..).zip([1, 2, 2, 2, 5]) {
        assert_color(
            at(&folder.picture(&format!("back/{number:04}.png")), 9, 9),
            shade(shown),
            2.0,
        );
    }
}
