//! Unusual types of sample, colour tags and formats: read right, or refused by name.

use ledwall::Size;

use super::messages;
use crate::support::*;

const ORANGE: [f64; 4] = [200.0 / 255.0, 100.0 / 255.0, 50.0 / 255.0, 1.0];

#[test]
#[ignore = "needs ImageMagick"]
fn every_kind_of_tiff_and_netpbm_gives_its_colour() {
    let folder = Folder::new();
    for options in [
        "-depth 32 in.tif",
        "-depth 16 -define quantum:format=floating-point -compress zip in.tif",
        "-depth 64 -define quantum:format=floating-point -compress zip in.tif",
        "-depth 16 -interlace plane in.tif",
        "-depth 8 -colorspace YCbCr -compress jpeg -quality 100 in.tif",
        "-depth 8 TIFF64:in.tif",
        "-type Palette TIFF64:in.tif",
        "-depth 8 ppm:in.tif",
        "-depth 10 ppm:in.tif",
    ] {
        folder.convert(&format!("-size 16x16 xc:#c86432 -type TrueColor {options}"));
        assert_pixels(&folder.picture("in.tif"), 1.0, options, |_, _| Some(ORANGE));
    }
    for (options, words) in [("-colorspace Lab", "Lab colour"), ("-depth 12", "12-bit")] {
        folder.convert(&format!("-size 4x4 xc:#c86432 {options} in.tif"));
        folder.ledwall("render in.tif -o out.png").fails_saying(&["in.tif", words]);
    }
}

#[test]
fn signed_samples_rise_from_black_and_unread_pages_are_never_the_same() {
    let folder = Folder::new();
    for (name, second_page) in [("a.tif", 0), ("b.tif", 1)] {
        let mut encoder =
            tiff::encoder::TiffEncoder::new(std::fs::File::create(folder.path(name)).unwrap())
                .unwrap();
        for page in [[i16::MIN, 0, i16::MAX], [second_page; 3]] {
            encoder.write_image::<tiff::encoder::colortype::GrayI16>(3, 1, &page).unwrap();
        }
    }
    assert_pixels(&folder.picture("a.tif"), 0.01, "signed", |x, _| Some(grey(f64::from(x) / 2.0)));
    assert!(
        messages(&mut folder.ledwall("render a.tif -o out.png"), 0)
            .contains("later pages are not read")
    );
    for output in ["out.tif", "out/", "page_%d.png"] {
        folder
            .ledwall(&format!("render a.tif -o {output}"))
            .fails_saying(&["later pages", "Split"]);
    }
    folder.ledwall("diff a.tif a.tif").succeeds();
    folder.ledwall("diff a.tif b.tif").fails_saying(&["later pages"]);
}

#[test]
fn a_tiffs_thumbnail_is_no_page() {
    use tiff::encoder::{TiffEncoder, colortype::Gray8};
    let folder = Folder::new();
    let mut encoder =
        TiffEncoder::new(std::fs::File::create(folder.path("a.tif")).unwrap()).unwrap();
    encoder.write_image::<Gray8>(2, 1, &[1, 2]).unwrap();
    let mut thumbnail = encoder.new_image::<Gray8>(1, 1).unwrap();
    thumbnail.encoder().write_tag(tiff::tags::Tag::NewSubfileType, 1u32).unwrap();
    thumbnail.write_data(&[1]).unwrap();
    assert_eq!(messages(&mut folder.ledwall("render a.tif -o out.tif -e levels"), 0), "");
}

#[test]
fn openexr_may_be_grey_or_have_other_primaries() {
    use exr::prelude::*;
    let folder = Folder::new();
    for (name, second) in [("grey.exr", 2f32), ("brighter.exr", 3.0)] {
        let channels =
            SpecificChannels::build().with_channel("Y").with_pixel_fn(|at| ([0.2, second][at.0],));
        Image::from_channels((2, 1), channels).write().to_file(folder.path(name)).unwrap();
    }
    assert_color(at(&folder.picture("grey.exr"), 0, 0), grey(stored(0.2)), 1.0);
    folder.ledwall("diff grey.exr brighter.exr").fails_saying(&["outside 0..1"]);

    // From BT.709 to BT.2020, by ITU-R BT.2087.
    let matrix = [[0.6274, 0.3293, 0.0433], [0.0691, 0.9195, 0.0114], [0.0164, 0.0880, 0.8956]];
    let [r, g, b] = matrix.map(|row| (0..3).map(|c| row[c] * light(ORANGE[c])).sum::<f64>() as f32);
    let mut wide = Image::from_channels((2, 2), SpecificChannels::rgb(|_| (r, g, b)));
    let [red, green, blue, white] =
        [(0.708, 0.292), (0.17, 0.797), (0.131, 0.046), (0.3127, 0.329)].map(Vec2::from);
    wide.attributes.chromaticities = Some(attribute::Chromaticities { red, green, blue, white });
    wide.write().to_file(folder.path("wide.exr")).unwrap();
    assert_color(at(&folder.picture("wide.exr"), 0, 0), ORANGE, 1.0);
}

#[test]
fn a_pngs_code_points_are_followed_or_refused() {
    let folder = Folder::new();
    let write = |code: [u8; 4], level: u8| {
        let mut bytes = Vec::new();
        let mut writer = png::Encoder::new(&mut bytes, 1, 1).write_header().unwrap();
        writer.write_chunk(png::chunk::ChunkType(*b"cICP"), &code).unwrap();
        writer.write_image_data(&[level]).unwrap();
        drop(writer);
        folder.write("in.png", bytes);
    };
    // 18% grey in PQ and HLG by ITU-R BT.2408, linear light, and narrow range.
    for (code, level, light, within) in [
        ([9, 16, 0, 1], 97, 26.0 / 203.0, 2.0),
        ([9, 18, 0, 1], 97, 26.0 / 203.0, 2.0),
        ([1, 8, 0, 1], 51, 0.2, 1.0),
        ([1, 13, 0, 0], 235, 1.0, 1.0),
    ] {
        write(code, level);
        assert_color(at(&folder.picture("in.png"), 0, 0), grey(stored(light)), within);
    }
    // From diffuse white up to 1000 nits, and for PQ beyond.
    for (transfer, levels) in [(16, &[148, 160, 175, 192, 230][..]), (18, &[191, 210, 230, 255])] {
        let shown = levels.iter().map(|&level| {
            write([9, transfer, 0, 1], level);
            at(&folder.picture("in.png"), 0, 0)[1]
        });
        let shown: Vec<_> = shown.collect();
        assert!(shown[0] >= 220.0 / 255.0 && shown.is_sorted_by(|a, b| a < b), "{shown:?}");
    }
    write([1, 99, 0, 1], 0);
    folder.ledwall("render in.png -o out.png").fails_saying(&["cICP", "99"]);
}

#[test]
fn hlgs_system_gamma_acts_on_luminance() {
    let folder = Folder::with_inputs(&["hlg-patches.png"]);
    super::assert_patches(&folder.picture("hlg-patches.png"), true, "HLG");
}

#[test]
fn a_format_that_is_not_read_is_named_with_a_program_that_converts_it() {
    let folder = Folder::new();
    for (start, words) in [
        (&b"\0\0\0\x1cftypheic"[..], ["HEIC", "heif-convert"]),
        (b"\0\0\0\x20ftypavif", ["AVIF", "avifdec"]),
        (b"\xff\x0aO@", ["JPEG XL", "djxl"]),
        (b"<?xml version='1.0'?>\n<svg>", ["SVG", "rsvg-convert"]),
    ] {
        folder.write("x$(echo HI).y", start);
        let said = messages(folder.ledwall("render -o out.png").arg("x$(echo HI).y"), 2);
        let advice = said.strip_prefix("error: x$(echo HI).y: ").unwrap();
        assert!(words.iter().all(|it| advice.contains(it)) && !advice.contains('$'), "{said}");
    }
    for side in ["a", "b"] {
        folder.write(&format!("{side}/photo.heic"), format!("\0\0\0\x1cftypheic{side}"));
    }
    folder.ledwall("diff a b").exits(2);
}

#[test]
fn gimps_points_are_joined_as_gimp_joins_them() {
    let folder = Folder::with_inputs(&["gimp-points.txt", "gimp-points.png"]);
    let points = "(points 6 0 0 0.25098 0.50196 1 1)";
    folder.write("new.txt", format!("(channel value)\n(curve\n  {points})"));
    folder.write(
        "bent.txt",
        format!("(channel value)\n(curve\n  {points} (point-types 3 smooth corner smooth))"),
    );
    let wedge = picture(Size::new(256, 4), |x, _| grey(f64::from(x) / 255.0));
    let through = |name| render(&format!("curves:ramp={}", folder.path(name).display()), &wedge);
    for name in ["gimp-points.txt", "new.txt"] {
        assert_same(&through(name), &folder.picture("gimp-points.png"), 1.0, name);
    }
    assert_pixels(&through("bent.txt"), 0.6, "two straight lines", |x, _| {
        let x = f64::from(x);
        Some(grey((2.0 * x).min(128.0 + (x - 64.0) * 127.0 / 191.0) / 255.0))
    });
}

#[test]
fn gimps_curves_and_video_range_tables_are_read() {
    let folder = Folder::new();
    let gimp = |channel: &str, curve: &str| format!("(channel {channel})\n(curve\n  {curve})\n");
    let cube = |flags: &str| format!("LUT_1D_SIZE 2\n{flags}\n0 0 0\n1 1 1\n");
    for (text, input, output) in [
        (gimp("value", "(points 6 0 0 0.5 0.7 1 1)"), 0.5, 0.7),
        (gimp("red", "(points 8 0 0 -1 -1 0.5 0.7 1 1)"), 0.5, 0.7),
        (gimp("red", "(curve-type free) (samples 3 1 0.2 1)"), 0.5, 0.2),
        ("(trc linear)".to_owned() + &gimp("value", "(points 4 0 0 1 0.5)"), 1.0, stored(0.5)),
        ("# GIMP Curves File\n0 0 102 153 -1 -1 255 255\n".into(), 0.4, 0.6),
        (cube("LUT_IN_VIDEO_RANGE\nLUT_OUT_VIDEO_RANGE"), 0.2, 0.2),
        (cube("LUT_IN_VIDEO_RANGE"), 0.0, 64.0 / 1023.0),
        (cube("LUT_OUT_VIDEO_RANGE"), 940.0 / 1023.0, 1.0),
    ] {
        folder.write("ramp", &text);
        let source = deep_picture(Size::new(1, 1), |_, _| grey(input));
        let red =
            at(&render(&format!("curves:ramp={}", folder.path("ramp").display()), &source), 0, 0)
                [0];
        assert!((red - output).abs() < 1.0 / 255.0, "{red} from {text}");
    }
}
