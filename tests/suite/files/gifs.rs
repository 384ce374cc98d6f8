//! Animated GIFs, in and out.

use gif::DisposalMethod::{self, Background, Keep, Previous};
use gif::Repeat;
use ledwall::image::codecs::gif::GifDecoder;
use ledwall::image::{self, AnimationDecoder};
use ledwall::{Picture, Size};

use super::messages;
use crate::support::*;

/// Its column, its indices, its disposal and its delay.
type Patch<'a> = (u16, &'a [u8], DisposalMethod, u16);

/// A GIF of one row. Index 0 is transparent, and any other is a grey of 30 levels for each.
pub fn gif_of<'a>(
    width: u16,
    repeat: Repeat,
    patches: impl IntoIterator<Item = Patch<'a>>,
) -> Vec<u8> {
    let palette: Vec<u8> = (0..8).flat_map(|index| [30 * index; 3]).collect();
    let mut encoder = gif::Encoder::new(Vec::new(), width, 1, &palette).unwrap();
    encoder.set_repeat(repeat).unwrap();
    for (left, indices, dispose, delay) in patches {
        let (width, buffer, transparent) = (indices.len() as u16, indices.into(), Some(0));
        let patch = gif::Frame { width, height: 1, buffer, transparent, ..Default::default() };
        encoder.write_frame(&gif::Frame { left, dispose, delay, ..patch }).unwrap();
    }
    encoder.into_inner().unwrap()
}

const PATCHES: [Patch; 5] = [
    (0, &[1, 1, 1, 1], Keep, 0),
    (1, &[2, 0], Previous, 1),
    (2, &[3], Background, 2),
    // This one reaches past the edge.
    (3, &[4, 4], Keep, 7),
    (0, &[5], Keep, 300),
];

/// Each frame, and its delay in milliseconds, as the `image` crate plays it.
pub fn frames(bytes: &[u8]) -> Vec<(Picture, u32)> {
    let frames = GifDecoder::new(std::io::Cursor::new(bytes)).unwrap().into_frames();
    let parts =
        |frame: image::Frame| (frame.buffer().clone().into(), frame.delay().numer_denom_ms().0);
    frames.map(|frame| parts(frame.unwrap())).collect()
}

#[test]
fn disposal_offsets_delays_and_loop_count_come_out_as_a_browser_plays_them() {
    let folder = Folder::new();
    for repeat in [Repeat::Infinite, Repeat::Finite(0), Repeat::Finite(2)] {
        folder.write("in.gif", gif_of(4, repeat, PATCHES));
        let bytes = folder.ledwall("render in.gif -o - -e levels").exits(0).stdout;
        assert_eq!(gif::Decoder::new(&bytes[..]).unwrap().repeat(), repeat);

        let seen = frames(&bytes).into_iter().map(|(picture, delay)| {
            let index = |x| match at(&picture, x, 0) {
                [.., 0.0] => "-".into(),
                [value, ..] => ((value * 255.0).round() / 30.0).to_string(),
            };
            format!("{} {delay}", (0..4).map(index).collect::<String>())
        });
        let expected = ["1111 100", "1211 100", "1131 20", "11-4 70", "51-4 3000"];
        assert_eq!(seen.collect::<Vec<_>>(), expected);
    }
}

#[test]
fn a_gif_may_lack_its_trailer_but_no_more() {
    let (folder, whole) = (Folder::new(), gif_of(4, Repeat::Infinite, PATCHES));
    folder.write("in.gif", &whole[..whole.len() - 1]);
    folder.ledwall("render in.gif -o out.gif --scale 3").succeeds();
    let sizes: Vec<_> = frames(&folder.read("out.gif")).iter().map(|(p, _)| p.size()).collect();
    assert_eq!(sizes, [Size::new(12, 3); 5]);

    folder.write("in.gif", &whole[..whole.len() - 5]);
    folder.ledwall("render in.gif -o out.gif").fails_saying(&["in.gif", "truncated"]);
}

#[test]
fn a_screen_that_is_too_small_grows_to_hold_the_first_frame() {
    let folder = Folder::new();
    folder.write("in.gif", gif_of(2, Repeat::Infinite, PATCHES));
    folder.ledwall("render in.gif -o out.gif -e levels").succeeds();
    assert_color(at(&frames(&folder.read("out.gif"))[3].0, 3, 0), grey(120.0 / 255.0), 0.0);
}

#[test]
fn frames_are_never_dropped_in_silence() {
    let folder = Folder::new();
    folder.write("in.gif", gif_of(4, Repeat::Infinite, PATCHES));
    let mut apng = Vec::new();
    let mut encoder = png::Encoder::new(&mut apng, 1, 1);
    encoder.set_animated(2, 0).unwrap();
    let mut writer = encoder.write_header().unwrap();
    [30, 200].iter().for_each(|&value| writer.write_image_data(&[value]).unwrap());
    writer.finish().unwrap();
    folder.write("in.png", apng);

    for name in ["in.gif", "in.png"] {
        let said = messages(&mut folder.ledwall(&format!("render {name} -o out.bmp -e levels")), 0);
        assert!(said.contains(&format!("warning: {name}: only its first frame")), "{said}");
        assert_color(at(&folder.picture("out.bmp"), 0, 0), grey(30.0 / 255.0), 0.0);
    }
}

#[test]
fn a_few_lit_leds_on_a_busy_wall_keep_their_colours() {
    let folder = Folder::new();
    let lit = [[1.0, 0.0, 0.0, 1.0], [0.0, 1.0, 0.0, 1.0], [0.0, 0.2, 1.0, 1.0]];
    let mut random = Random::new(3);
    let source = picture(Size::new(60, 40), |x, y| match lit.get(x as usize / 2) {
        Some(color) if (x % 2, y) == (1, 20) => *color,
        _ => [0.3 * random.unit(), 0.2 * random.unit(), 0.1 * random.unit(), 1.0],
    });
    source.save(folder.path("in.png")).unwrap();
    for name in ["out.png", "out.gif"] {
        let command = format!("render in.png -o {name} -e billboard2:pixelSize=1 --scale 8");
        folder.ledwall(&command).succeeds();
    }
    assert_same(&folder.picture("out.gif"), &folder.picture("out.png"), 12.0, "GIF against PNG");
}

#[test]
fn a_frame_of_256_colours_is_exact() {
    let folder = Folder::new();
    let close =
        |x: u32, y: u32| [x % 8, x / 8 * 200 + y % 2, y / 2, 255].map(|c| f64::from(c) / 255.0);
    for source in [picture(Size::new(16, 16), close), picture(Size::new(3, 3), |_, _| [0.0; 4])] {
        source.save(folder.path("out.gif")).unwrap();
        assert_eq!(frames(&folder.read("out.gif"))[0].0, source);
    }
}
