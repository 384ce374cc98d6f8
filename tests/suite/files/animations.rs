//! Animated PNG and WebP, what stands still in a GIF, and `diff` on all three.

use std::io::Cursor;

use ledwall::Size;
use ledwall::image::codecs::png::PngDecoder;
use ledwall::image::codecs::webp::WebPDecoder;
use ledwall::image::metadata::LoopCount;
use ledwall::image::{AnimationDecoder, RgbaImage};
use png::{BlendOp, DisposeOp};

use super::gifs::{frames, gif_of};
use crate::support::*;

/// One row of four. Each patch has its column, its greys with their alphas, and its disposal.
fn apng(patches: &[(u32, &[u8], DisposeOp)], milliseconds: u16) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, 4, 1);
    encoder.set_color(png::ColorType::GrayscaleAlpha);
    encoder.set_animated(patches.len() as u32, 3).unwrap();
    encoder.set_frame_delay(milliseconds, 1000).unwrap();
    encoder.set_blend_op(BlendOp::Over).unwrap();
    let mut writer = encoder.write_header().unwrap();
    for &(left, samples, dispose) in patches {
        writer.reset_frame_position().unwrap();
        writer.set_frame_dimension(samples.len() as u32 / 2, 1).unwrap();
        writer.set_frame_position(left, 0).unwrap();
        writer.set_dispose_op(dispose).unwrap();
        writer.write_image_data(samples).unwrap();
    }
    writer.finish().unwrap();
    bytes
}

const FIRST: (u32, &[u8], DisposeOp) = (0, &[10, 255, 10, 255, 10, 255, 10, 255], DisposeOp::None);

#[test]
fn an_animated_png_is_composited_and_keeps_its_speed_and_loops() {
    let folder = Folder::new();
    let patches = [
        FIRST,
        (1, &[20, 255, 99, 0], DisposeOp::Background),
        (2, &[30, 255], DisposeOp::Previous),
        (3, &[40, 255], DisposeOp::None),
    ];
    folder.write("in.png", apng(&patches, 25));
    let gif = folder.ledwall("render in.png -o - -e levels").exits(0).stdout;
    let rows = frames(&gif).into_iter().map(|(picture, delay)| {
        let level = |x| (255.0 * at(&picture, x, 0)[0] * at(&picture, x, 0)[3]).round() as u8;
        ([0, 1, 2, 3].map(level), delay)
    });
    let expected = [
        ([10, 10, 10, 10], 30),
        ([10, 20, 10, 10], 20),
        ([10, 0, 30, 10], 30),
        ([10, 0, 0, 40], 20),
    ];
    assert_eq!(rows.collect::<Vec<_>>(), expected);
    assert_eq!(gif::Decoder::new(&gif[..]).unwrap().repeat(), gif::Repeat::Finite(2));
}

/// How often a PNG or WebP plays, or 0 for ever, and each frame with its milliseconds, as the `image`
/// crate reads them.
fn played(bytes: Vec<u8>) -> (u32, Vec<(RgbaImage, u32)>) {
    fn all<'a>(decoder: impl AnimationDecoder<'a>) -> (u32, Vec<(RgbaImage, u32)>) {
        let plays =
            if let LoopCount::Finite(plays) = decoder.loop_count() { plays.get() } else { 0 };
        let frames = decoder.into_frames().map(Result::unwrap).map(|frame| {
            (frame.buffer().clone(), std::time::Duration::from(frame.delay()).as_millis() as u32)
        });
        (plays, frames.collect())
    }
    match bytes.starts_with(b"RIFF") {
        true => all(WebPDecoder::new(Cursor::new(bytes)).unwrap()),
        false => all(PngDecoder::new(Cursor::new(bytes)).unwrap().apng().unwrap()),
    }
}

#[test]
fn png_and_webp_keep_every_frame_with_its_alpha_its_delay_and_the_loop_count() {
    let folder = Folder::with_inputs(&["moving.webp"]);
    let veiled = (0, &[10, 255, 20, 128, 30, 1, 0, 0][..], DisposeOp::Background);
    folder.write("veiled.png", apng(&[veiled, (1, &[40, 77], DisposeOp::None)], 25));
    folder.write("misnamed.jpg", folder.read("veiled.png"));
    for (input, output, written) in [
        ("moving.webp", "out/", "out/moving.webp"),
        ("moving.webp", "own.webp", "own.webp"),
        ("moving.webp", "other.png", "other.png"),
        ("veiled.png", "out/", "out/veiled.png"),
        ("veiled.png", "other.webp", "other.webp"),
        ("misnamed.jpg", "out/", "out/misnamed.png"),
    ] {
        let mut command = folder.ledwall(&format!("render {input} -o {output} -e levels"));
        assert_eq!(super::messages(&mut command, 0), "");
        let (before, after) = (played(folder.read(input)), played(folder.read(written)));
        assert!(before.0 > 0 && before.1.len() > 1 && after == before, "{input} to {output}");
    }
}

#[test]
fn frames_too_quick_for_a_browser_are_left_out_and_the_speed_is_kept() {
    let folder = super::sequences::with_frames(&Vec::from_iter(1..=12));
    for name in ["out.png", "out.webp"] {
        folder.ledwall(&format!("render f_%02d.png -o {name} -e levels --rate 120")).succeeds();
        let (_, frames) = played(folder.read(name));
        let seen: Vec<_> = frames.iter().map(|(image, delay)| (image[(0, 0)][0], *delay)).collect();
        assert_eq!(seen, [(10, 17), (30, 16), (50, 17), (70, 17), (90, 16), (110, 17)]);
    }
}

#[test]
fn an_animation_keeps_16_bits_and_a_profile() {
    let folder = Folder::new();
    let deep =
        |number: u32| deep_picture(Size::new(4, 4), |x, _| grey(f64::from(x + number) / 999.0));
    let profile = moxcms::ColorProfile::new_display_p3().encode().unwrap();
    for number in [1, 2] {
        folder
            .write(&format!("{number}.png"), super::color::png_with(&profile, deep(number).into()));
    }
    for name in ["out.png", "out.webp"] {
        folder.ledwall(&format!("render %d.png -o {name} -e levels")).succeeds();
        assert_eq!(super::color::profile_in(&folder, name).as_ref(), Some(&profile));
    }
    folder.ledwall("render out.png -o back/%d.png -e levels").succeeds();
    assert_same(&folder.picture("back/2.png"), &deep(2), 0.05, "the second frame");
}

#[test]
fn diff_goes_through_every_frame_in_files_and_in_folders() {
    let folder = Folder::new();
    let ending_in = |grey: &'static [u8], delay| apng(&[FIRST, (0, grey, DisposeOp::None)], delay);
    let gif = |last: &[u8]| {
        gif_of(
            1,
            gif::Repeat::Infinite,
            [&[1], last].map(|it| (0, it, gif::DisposalMethod::Keep, 5)),
        )
    };
    for (name, a, b, frame) in [
        ("pixels.png", ending_in(&[1, 255], 50), ending_in(&[2, 255], 50), 2),
        ("delay.png", ending_in(&[1, 255], 50), ending_in(&[1, 255], 90), 1),
        ("length.png", ending_in(&[1, 255], 50), apng(&[FIRST], 50), 1),
        ("pixels.gif", gif(&[2]), gif(&[3]), 2),
    ] {
        folder.write(&format!("a/{name}"), a);
        folder.write(&format!("b/{name}"), b);
        assert_eq!(folder.json(&format!("diff a/{name} b/{name}"), 1)["frame"], frame, "{name}");
        folder.ledwall(&format!("diff a/{name} a/{name}")).succeeds();
    }
    assert!(
        String::from_utf8_lossy(&folder.ledwall("diff a b").exits(1).stdout)
            .contains("0 of 4 are the same")
    );
}

#[test]
#[ignore = "needs ImageMagick"]
fn an_animated_webp_is_read_whole() {
    let folder = Folder::new();
    for (name, last) in [("a.webp", "lime"), ("b.webp", "blue")] {
        folder.convert(&format!(
            "-size 8x8 -delay 7 xc:red xc:{last} -define webp:lossless=true {name}"
        ));
    }
    assert_eq!(folder.json("diff a.webp b.webp", 1)["frame"], 2);
    let gif = frames(&folder.ledwall("render a.webp -o - -e levels").exits(0).stdout);
    let seen: Vec<_> = gif.iter().map(|(picture, delay)| (at(picture, 4, 4), *delay)).collect();
    assert_eq!(seen, [([1.0, 0.0, 0.0, 1.0], 70), ([0.0, 1.0, 0.0, 1.0], 70)]);
}

#[test]
fn what_stands_still_in_a_gif_stays_still_and_is_stored_once() {
    let (folder, size) = (Folder::new(), Size::new(32, 16));
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, size.width, size.height);
    encoder.set_color(png::ColorType::Rgba);
    encoder.set_animated(4, 0).unwrap();
    let mut writer = encoder.write_header().unwrap();
    for frame in 1..=4 {
        let [still, moving] = [0, frame].map(|seed| Random::new(seed).picture(size));
        let whole = picture(size, |x, y| at(if x < 24 { &still } else { &moving }, x, y));
        writer.write_image_data(ledwall::image::DynamicImage::from(whole).as_bytes()).unwrap();
    }
    writer.finish().unwrap();
    folder.write("in.png", bytes);

    let gif =
        folder.ledwall("render in.png -o - -e billboard2:pixelSize=4 --scale 4").exits(0).stdout;
    let shown = frames(&gif);
    assert_eq!(shown.len(), 4);
    for (later, _) in &shown[1..] {
        assert_ne!(*later, shown[0].0);
        assert_pixels(later, 0.0, "the still part", |x, y| (x < 96).then(|| at(&shown[0].0, x, y)));
    }
    let mut decoder = gif::Decoder::new(&gif[..]).unwrap();
    let lefts: Vec<_> =
        std::iter::from_fn(|| decoder.read_next_frame().unwrap().map(|it| it.left)).collect();
    assert!(lefts[1..].iter().all(|left| *left >= 96), "{lefts:?}");
}
