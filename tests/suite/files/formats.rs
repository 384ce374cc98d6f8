//! Every format and kind of pixel, in and out.

use ledwall::image::{self, DynamicImage};
use ledwall::{Picture, Size};

use crate::support::*;

#[test]
fn no_kind_of_png_is_skewed_at_an_odd_width() {
    use png::ColorType::{Grayscale, GrayscaleAlpha, Indexed, Rgb, Rgba};
    let folder = Folder::new();
    let palette: Vec<u8> = (0..=255).flat_map(|index| [index, 255 - index, index / 2]).collect();
    for kind in [Rgb, Rgba, Grayscale, GrayscaleAlpha, Indexed] {
        for width in [1, 3, 5, 67] {
            let mut random = Random::new(width.into());
            let count = kind.samples();
            let samples: Vec<_> =
                (0..width as usize * 7 * count).map(|_| random.int(1..=255) as u8).collect();
            let mut bytes = Vec::new();
            let mut encoder = png::Encoder::new(&mut bytes, width, 7);
            encoder.set_color(kind);
            if kind == Indexed {
                encoder.set_palette(&palette);
            }
            encoder.write_header().unwrap().write_image_data(&samples).unwrap();
            folder.write("in.png", bytes);

            let result = render("levels", &folder.picture("in.png"));
            assert_pixels(&result, 0.0, &format!("{kind:?}, {width} wide"), |x, y| {
                let levels = match samples[(y * width + x) as usize * count..][..count] {
                    [v] if kind == Indexed => [v, 255 - v, v / 2, 255],
                    [v] => [v, v, v, 255],
                    [v, a] => [v, v, v, a],
                    [r, g, b] => [r, g, b, 255],
                    ref all => all.try_into().unwrap(),
                };
                Some(levels.map(|level| f64::from(level) / 255.0))
            });
        }
    }
}

#[test]
#[ignore = "needs ImageMagick"]
fn imagemagicks_files_read_as_it_reads_them() {
    let folder = Folder::new();
    let kinds = "TrueColor TrueColorAlpha Grayscale GrayscaleAlpha Palette PaletteAlpha Bilevel";
    let mut cases = Vec::new();
    for format in ["png", "bmp", "tga", "tiff", "webp", "gif"] {
        for kind in kinds.split(' ') {
            // A TIFF's palette has 16 bits, which we round to 8.
            let levels = if format == "tiff" && kind.starts_with("Palette") { 0.5 } else { 0.0 };
            cases.push((format!("-type {kind}"), format, levels));
        }
    }
    cases.extend(
        [
            ("-alpha off -colors 12 -type Palette -define tiff:endian=msb", "tiff", 0.5),
            ("-alpha off -type Grayscale -depth 4", "tiff", 0.0),
            ("-type GrayscaleAlpha -depth 16 -compress lzw", "tiff", 0.0),
            ("-define tiff:alpha=associated", "tiff", 1.0),
            ("-orient RightTop", "tiff", 0.0),
            ("-alpha off -colorspace CMYK", "tiff", 1.0),
            ("-interlace plane", "gif", 0.0),
            ("-alpha off", "hdr", 1.0),
            // JPEG decoders may round differently.
            ("-alpha off -type Grayscale", "jpg", 1.0),
            ("-alpha off -sampling-factor 1x1 -interlace plane", "jpg", 3.0),
            ("-alpha off -colorspace CMYK", "jpg", 3.0),
            ("-alpha off -colorspace CMYK -interlace plane", "jpg", 3.0),
        ]
        .map(|(options, format, levels)| (options.into(), format, levels)),
    );
    let mut random = Random::new(1);
    let mut source = |width| {
        picture(Size::new(width, 9), |_, _| {
            [0.0, 0.0, 0.0, 0.6].map(|c| c + (1.0 - c) * random.unit())
        })
    };
    for ((options, format, levels), width) in cases.iter().zip([67, 5, 67, 3, 1].iter().cycle()) {
        source(*width).save(folder.path("source.png")).unwrap();
        folder.convert(&format!("source.png {options} in.{format}"));
        folder.convert(&format!("in.{format} -auto-orient -colorspace sRGB PNG64:expected.png"));
        let (actual, expected) =
            (folder.picture(&format!("in.{format}")), folder.picture("expected.png"));
        assert_same(&actual, &expected, *levels, &format!("{format} {options}"));
    }
}

#[test]
fn a_jpeg_is_upright_in_each_exif_orientation() {
    let folder = Folder::new();
    // The quarters of what is stored, in reading order, are greys 0, 1, 2 and 3.
    let stored =
        picture(Size::new(32, 16), |x, y| grey(f64::from(x / 16 + y / 8 * 2) * 80.0 / 255.0));
    let seen = ["0123", "1032", "3210", "2301", "0213", "2031", "3120", "1302"];
    for (orientation, quarters) in (1..).zip(seen) {
        folder.write(&format!("{orientation}.jpg"), jpeg_with_orientation(&stored, orientation));

        let size = if orientation < 5 { Size::new(32, 16) } else { Size::new(16, 32) };
        let expected = picture(size, |x, y| {
            let quarter =
                quarters.as_bytes()[(2 * x / size.width + 2 * y / size.height * 2) as usize];
            grey(f64::from(quarter - b'0') * 80.0 / 255.0)
        });
        assert_same(&folder.picture(&format!("{orientation}.jpg")), &expected, 1.0, quarters);
    }
}

#[test]
fn content_decides_the_format_whatever_the_name() {
    let folder = Folder::with_card();
    card().save(folder.path("card.tga")).unwrap();
    for (original, name) in [("card.png", "été à 5 h/A B.JPG"), ("card.tga", "no extension")] {
        folder.write(name, folder.read(original));
        folder.ledwall("render -e levels -o").args(["Ünï code.PNG", name]).succeeds();
        assert!(folder.read("Ünï code.PNG").starts_with(b"\x89PNG"));
        assert_eq!(folder.picture("Ünï code.PNG"), card());
    }
}

#[test]
fn lossless_formats_keep_every_value() {
    let (folder, mut random) = (Folder::new(), Random::new(2));
    let shallow = picture(Size::new(67, 5), |_, _| [(); 4].map(|()| 0.01 + 0.99 * random.unit()));
    let deep = deep_picture(Size::new(67, 5), |_, _| [(); 4].map(|()| random.unit()));
    let opaque = deep_picture(Size::new(3, 5), |_, _| grey(random.unit()));
    for (picture, formats) in
        [(shallow, "png webp bmp tga tiff"), (deep, "png tif"), (opaque, "png tif")]
    {
        for name in formats.split(' ').map(|format| format!("out.{format}")) {
            picture.save(folder.path(&name)).unwrap();
            assert_eq!(Picture::from(image::open(folder.path(&name)).unwrap()), picture, "{name}");
            assert_eq!(folder.picture(&name), picture, "{name}");
        }
    }
}

#[test]
fn a_narrow_16_bit_gradient_is_stretched_without_banding() {
    let folder = Folder::new();
    let gradient =
        deep_picture(Size::new(2000, 2), |x, _| grey(0.4 + 0.04 * f64::from(x) / 1999.0));
    gradient.save(folder.path("in.png")).unwrap();
    for engine in ["reference", "fast"] {
        let stretch = "-e levels:minInput=0.4,maxInput=0.44";
        folder.ledwall(&format!("render in.png -o out.png {stretch} --engine {engine}")).succeeds();
        let DynamicImage::ImageRgb16(result) = image::open(folder.path("out.png")).unwrap() else {
            panic!("the result is not 16-bit RGB");
        };
        let distinct: std::collections::HashSet<_> = result.iter().collect();
        assert!(distinct.len() > 1000, "{engine}: {} values", distinct.len());
    }
}

#[test]
fn jpeg_flattens_alpha_onto_black_and_16_bits_to_8() {
    let folder = Folder::new();
    let source = deep_picture(Size::new(24, 8), |x, _| [1.0, 0.6, 0.2, f64::from(x / 8) / 2.0]);
    source.save(folder.path("in.png")).unwrap();
    folder.ledwall("render in.png -o out.jpg -e levels").succeeds();
    assert_pixels(&folder.picture("out.jpg"), 2.0, "flattened", |x, y| {
        let [r, g, b, a] = at(&source, x, y);
        Some([r * a, g * a, b * a, 1.0])
    });
}

/// With chroma at half size, these would all be purple.
#[test]
fn jpeg_keeps_the_colours_of_single_pixels() {
    let folder = Folder::new();
    let (red, blue) = ([0.9, 0.1, 0.1, 1.0], [0.1, 0.1, 0.9, 1.0]);
    let dots = picture(Size::new(32, 32), |x, y| if (x + y) % 2 == 0 { red } else { blue });
    dots.save(folder.path("dots.jpg")).unwrap();
    assert_same(&folder.picture("dots.jpg"), &dots, 12.0, "dots");
}

#[test]
fn colour_hidden_under_alpha_0_changes_nothing_visible() {
    let folder = Folder::new();
    for (name, hidden) in [("black.png", [0.0; 4]), ("lurid.png", [1.0, 0.0, 1.0, 0.0])] {
        let is_shown = |x, y| (9..21).contains(&x) && (5..14).contains(&y);
        let color = |x, y| if is_shown(x, y) { [0.9, 0.9, 0.2, 1.0] } else { hidden };
        picture(Size::new(32, 24), color).save(folder.path(name)).unwrap();
    }
    for options in [
        "-p night --format png",
        "-e bloom --scale 1.5 --format png",
        "-e bloom --scale 1.5 --format png --engine fast",
        "-e levels --scale 0.7 --format gif",
        "-e levels --format jpg",
    ] {
        folder.ledwall(&format!("render black.png lurid.png -o out {options}")).succeeds();
        let format = &options.split("--format ").last().unwrap()[..3];
        let [black, lurid] = ["black", "lurid"].map(|name| {
            let result = folder.picture(&format!("out/{name}.{format}"));
            picture(result.size(), |x, y| {
                let [r, g, b, a] = at(&result, x, y);
                [r * a, g * a, b * a, a]
            })
        });
        assert_same(&lurid, &black, 0.0, options);
    }
}

#[test]
fn a_dash_is_stdin_or_stdout() {
    let folder = Folder::with_card();
    let png = folder.ledwall_from("card.png", "render - -o - -e levels").exits(0).stdout;
    assert!(png.starts_with(b"\x89PNG"));
    folder.write("piped.png", png);
    folder.ledwall_from("piped.png", "diff - card.png").exits(0);

    let tiff = folder.ledwall("render card.png -o - -e levels --format TIFF").exits(0).stdout;
    let tiff = image::load_from_memory_with_format(&tiff, image::ImageFormat::Tiff).unwrap();
    assert_eq!(Picture::from(tiff), card());

    folder.ledwall("render - -o out.png").fails_saying(&["stdin: it is empty"]);
    folder.ledwall("render card.png -o out.png --format jpg").fails_saying(&["disagree"]);
    assert_eq!(folder.names(), ["card.png", "piped.png"]);
}
