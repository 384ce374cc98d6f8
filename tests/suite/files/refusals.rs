//! Files that are broken or past a limit.

use ledwall::{Picture, Size};

use super::gifs::gif_of;
use crate::support::*;

const FORMATS: [&str; 7] = ["png", "jpg", "gif", "webp", "bmp", "tga", "tiff"];

fn sample(folder: &Folder, format: &str) -> Vec<u8> {
    let name = format!("sample.{format}");
    let picture = Random::new(1).picture(Size::new(40, 30));
    match format {
        "exr" | "hdr" => {
            let floats = ledwall::image::DynamicImage::from(picture).into_rgb32f();
            floats.save(folder.path(&name)).unwrap()
        }
        _ => picture.save(folder.path(&name)).unwrap(),
    }
    folder.read(&name)
}

#[track_caller]
fn refusal(folder: &Folder, bytes: &[u8]) -> String {
    folder.write("bad", bytes);
    let message = Picture::open(folder.path("bad")).unwrap_err().to_string();
    message.strip_prefix(&format!("{}: ", folder.path("bad").display())).unwrap().into()
}

#[test]
fn an_empty_truncated_or_foreign_file_is_named_with_the_cause() {
    let folder = Folder::new();
    assert_eq!(refusal(&folder, b""), "it is empty");
    assert!(refusal(&folder, b"<html>404</html>").starts_with("not a picture in PNG, JPEG"));
    for format in FORMATS.into_iter().chain(["exr", "hdr"]) {
        let whole = sample(&folder, format);
        for length in [30, whole.len() / 2, whole.len() * 9 / 10] {
            let expected = format!("this {} file is truncated", format.to_uppercase());
            assert_eq!(refusal(&folder, &whole[..length]), expected, "at {length} bytes");
        }
    }
}

#[test]
fn no_damaged_picture_causes_a_panic() {
    let (folder, mut random) = (Folder::new(), Random::new(1));
    for format in FORMATS.into_iter().chain(["exr", "hdr"]) {
        let (whole, mut refused) = (sample(&folder, format), 0);
        for _ in 0..150 {
            let mut bytes = whole.clone();
            let place = random.int(0..=199) as usize;
            // TIFF keeps its tags at the end.
            let place = if format == "tiff" { whole.len() - 1 - place } else { place };
            bytes[place] = random.int(0..=255) as u8;
            folder.write("bad", bytes);
            refused += usize::from(Picture::open(folder.path("bad")).is_err());
        }
        assert!(refused > 0, "the damage never reached the {format} decoder");
    }
}

/// A PNG that claims a size, and has hardly any pixels.
fn png_claiming(width: u32, height: u32) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut writer = png::Encoder::new(&mut bytes, width, height).write_header().unwrap();
    writer.write_chunk(png::chunk::IDAT, &[0x78, 0x9c]).unwrap();
    drop(writer);
    bytes
}

/// Each input past a limit, as the arguments that render it and the words that refuse it.
fn past_the_limits(folder: &Folder) -> Vec<(String, &'static [&'static str])> {
    folder.write("huge.png", png_claiming(100_000, 100_000));
    folder.write("tall.png", png_claiming(1, 300_000));
    folder.write("wide.png", png_claiming(70_000, 1));
    let mut bmp = sample(folder, "bmp");
    bmp[18..26].copy_from_slice([60_000u32; 2].map(u32::to_le_bytes).as_flattened());
    folder.write("huge.bmp", bmp);
    let mut jpeg = sample(folder, "jpg");
    let header = jpeg.windows(2).position(|marker| marker == [0xff, 0xc0]).unwrap();
    jpeg[header + 5..header + 9].fill(0xf0);
    folder.write("huge.jpg", jpeg);
    let mut gif = sample(folder, "gif");
    gif[6..10].fill(0xff);
    folder.write("huge.gif", gif);
    let patches = (0..50_001).map(|_| (0, &[1][..], gif::DisposalMethod::Keep, 2));
    folder.write("long.gif", gif_of(1, gif::Repeat::Infinite, patches));
    folder.write(
        "long.toml",
        format!("version = 1\n{}", "[[effect]]\nname = 'levels'\n".repeat(35_000)),
    );
    std::fs::File::create(folder.path("big.txt")).unwrap().set_len(300 << 20).unwrap();

    let long_chain = format!("card.png {}", "-e levels ".repeat(65));
    let cases: [(&str, &[&str]); 14] = [
        ("huge.png", &["huge.png: 100000x100000 is over the limit of 268 megapixels"]),
        ("huge.bmp", &["huge.bmp: 60000x60000 is over the limit"]),
        ("huge.jpg", &["huge.jpg: 61680x61680 is over the limit"]),
        ("huge.gif", &["huge.gif: 65535x65535 is over the limit"]),
        // It has too few pixels to decode, so this shows that the driver is asked first.
        ("tall.png", &["tall.png: 1x300000 is over this driver's limit"]),
        ("long.gif", &["long.gif: over the limit of 50000 frames"]),
        ("big.txt", &["big.txt: not a picture"]),
        ("card.png --size 20000x20000", &["a result of 20000x20000 is over the limit"]),
        ("card.png -p long.toml", &["long.toml:130: over the limit of 64 effects"]),
        (&long_chain, &["65 effects is over the limit of 64"]),
        ("card.png -e bloom:sigma=1e6", &["0..256"]),
        ("card.png -e curves:ramp=wide.png", &["wide.png: 70000x1 is over the limit"]),
        ("card.png -p big.txt", &["big.txt: over the limit of 1 MB"]),
        ("card.png -e curves:ramp=big.txt", &["big.txt: over the limit of 16 MB"]),
    ];
    cases.map(|(arguments, words)| (format!("render -o out.gif {arguments}"), words)).into()
}

#[test]
fn each_limit_is_named_when_it_is_passed() {
    let folder = Folder::with_card();
    for (arguments, words) in past_the_limits(&folder) {
        folder.ledwall(&arguments).fails_saying(words);
    }
}

#[test]
#[ignore = "needs GNU time and Mesa"]
fn a_refusal_takes_under_200_mb() {
    let folder = Folder::with_card();
    for (arguments, _) in past_the_limits(&folder) {
        folder.bash(&format!("command time -q -f %M -o peak ledwall {arguments}")).exits(2);
        assert!(folder.peak_megabytes() < 200, "{} MB for {arguments}", folder.peak_megabytes());
    }
}
