//! Colour profiles, gamma and linear light.

use ledwall::Size;
use ledwall::image::codecs::png::PngEncoder;
use ledwall::image::{self, DynamicImage, ImageDecoder, ImageEncoder, Rgba32FImage};
use moxcms::ColorProfile;

use crate::support::*;

fn srgb_from_linear(light: f64) -> f64 {
    if light < 0.003_130_8 { 12.92 * light.max(0.0) } else { 1.055 * light.powf(1.0 / 2.4) - 0.055 }
}

fn linear_from_srgb(value: f64) -> f64 {
    if value < 0.040_45 { value / 12.92 } else { ((value + 0.055) / 1.055).powf(2.4) }
}

/// Blocks of 8x8, which JPEG keeps flat.
fn patches() -> ledwall::Picture {
    let colors = [[0.8, 0.3, 0.3], [0.45, 0.7, 0.35], [0.3, 0.4, 0.8], [0.5; 3]];
    picture(Size::new(32, 8), |x, _| {
        let [r, g, b] = colors[x as usize / 8];
        [r, g, b, 1.0]
    })
}

pub fn png_with(profile: &[u8], image: DynamicImage) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = PngEncoder::new(&mut bytes);
    encoder.set_icc_profile(profile.into()).unwrap();
    image.write_with_encoder(encoder).unwrap();
    bytes
}

pub fn profile_in(folder: &Folder, name: &str) -> Option<Vec<u8>> {
    let path = folder.path(name);
    if name.ends_with(".tiff") {
        let mut decoder = tiff::decoder::Decoder::new(std::fs::File::open(path).unwrap()).unwrap();
        return decoder.get_tag_u8_vec(tiff::tags::Tag::IccProfile).ok();
    }
    image::ImageReader::open(path).unwrap().into_decoder().unwrap().icc_profile().unwrap()
}

#[test]
fn a_wide_gamut_profile_is_kept_or_else_converted() {
    let p3_to_srgb = [[1.2249, -0.2249, 0.0], [-0.0421, 1.0421, 0.0], [-0.0196, -0.0786, 1.0983]];
    let adobe_to_srgb = [[1.3984, -0.3984, 0.0], [0.0, 1.0, 0.0], [0.0, -0.0429, 1.0429]];
    let adobe_curve: fn(f64) -> f64 = |value| value.powf(563.0 / 256.0);
    for (profile, curve, matrix) in [
        (ColorProfile::new_adobe_rgb(), adobe_curve, adobe_to_srgb),
        (ColorProfile::new_display_p3(), linear_from_srgb, p3_to_srgb),
    ] {
        let (folder, profile) = (Folder::new(), profile.encode().unwrap());
        folder.write("in.png", png_with(&profile, patches().into()));

        // Each is made from the one before, so each format is read as well as written.
        for pair in ["in.png", "a.tiff", "a.webp", "a.png", "a.jpg", "b.png"].windows(2) {
            folder.ledwall(&format!("render {} -o {} -e levels", pair[0], pair[1])).succeeds();
            assert_eq!(profile_in(&folder, pair[1]).as_ref(), Some(&profile), "{}", pair[1]);
            assert_same(&folder.picture(pair[1]), &patches(), 2.0, pair[1]);
        }
        let stored = patches();
        for name in ["out.bmp", "out.tga", "out.gif"] {
            folder.ledwall(&format!("render in.png -o {name} -e levels")).succeeds();
            assert_pixels(&folder.picture(name), 1.0, name, |x, y| {
                let light = at(&stored, x, y).map(curve);
                let [r, g, b] = matrix.map(|row| (0..3).map(|c| row[c] * light[c]).sum());
                Some([r, g, b, 1.0].map(srgb_from_linear))
            });
        }
    }
}

#[test]
fn an_srgb_or_damaged_profile_changes_nothing() {
    let folder = Folder::new();
    for profile in [ColorProfile::new_srgb().encode().unwrap(), vec![7; 300]] {
        folder.write("in.png", png_with(&profile, patches().into()));
        assert_eq!(folder.picture("in.png"), patches());
    }
}

#[test]
fn every_command_tells_of_a_damaged_profile_in_the_same_words() {
    let folder = Folder::with_card();
    folder.write("in.png", png_with(&[7; 300], render("billboard2", &card()).into()));
    let warning = "warning: in.png: its colour profile cannot be used, so it counts as sRGB";
    for command in [
        "render in.png -o out.png",
        "diff in.png in.png",
        "diff in.png --source card.png -e billboard2",
        "fit in.png",
        "demo in.png --window 64x64 --screenshot out.png",
        "demo --compare in.png --window 64x64 --screenshot out.png",
    ] {
        let said = super::messages(&mut folder.ledwall(command), 0);
        assert!(said.lines().any(|line| line == warning), "{command}: {said}");
    }
}

#[test]
fn greys_of_another_gamma_become_srgb_for_render_and_stay_as_stored_in_a_ramp() {
    let folder = Folder::new();
    let stored = picture(Size::new(256, 1), |x, _| grey(f64::from(x) / 255.0));
    let greys = DynamicImage::from(stored.clone()).into_luma8();
    for (name, gamma) in
        [("gamma-1.png", 1.0), ("gamma-1.8.png", 1.0 / 1.8), ("gamma-2.2.png", 1.0 / 2.2)]
    {
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, 256, 1);
        encoder.set_source_gamma(png::ScaledFloat::new(gamma));
        encoder.write_header().unwrap().write_image_data(&greys).unwrap();
        folder.write(name, bytes);
    }
    let grey_profile = ColorProfile::new_gray_with_gamma(1.0).encode().unwrap();
    folder.write("profile.png", png_with(&grey_profile, greys.into()));

    assert_eq!(folder.picture("gamma-2.2.png"), stored, "gamma 2.2 stands for sRGB");
    for (name, power) in [("gamma-1.png", 1.0), ("gamma-1.8.png", 1.8), ("profile.png", 1.0)] {
        folder.ledwall(&format!("render {name} -o out.png -e levels")).succeeds();
        assert_eq!(profile_in(&folder, "out.png"), None);
        assert_pixels(&folder.picture("out.png"), 1.0, name, |x, y| {
            Some(at(&stored, x, y).map(|value| srgb_from_linear(value.powf(power))))
        });
        let ramp = ledwall::effect::Ramp::open(folder.path(name)).unwrap();
        assert_eq!(ramp.colors()[51], [0.2; 3], "a ramp is data");
    }
}

#[test]
fn float_pictures_are_linear_and_bad_texels_leave_no_black_boxes() {
    let folder = Folder::new();
    let bad = [(8, f32::NAN), (24, f32::INFINITY), (40, f32::NEG_INFINITY), (56, -5.0)];
    let floats = Rgba32FImage::from_fn(64, 16, |x, y| {
        let light = bad.iter().find(|bad| (bad.0, 8) == (x, y)).map_or(0.5, |bad| bad.1);
        [light, light, light, 1.0].into()
    });
    floats.save(folder.path("in.exr")).unwrap();
    let field = srgb_from_linear(0.5);
    for engine in ["reference", "fast"] {
        folder.ledwall(&format!("render in.exr -o out.png -e bloom --engine {engine}")).succeeds();
        assert_pixels(&folder.picture("out.png"), 1.0, engine, |x, y| {
            let is_black = y == 8 && [8, 40, 56].contains(&x);
            // A flat field of 0.735 has a glow of (0.735 - 0.6) / 0.4, which takes it past 1.
            (!is_black).then_some(grey(1.0))
        });
    }
    let read = folder.picture("in.exr");
    for (x, expected) in [(0, field), (8, 0.0), (24, 1.0), (40, 0.0), (56, 0.0)] {
        assert_color(at(&read, x, 8), grey(expected), 0.1);
    }

    Rgba32FImage::from_pixel(1, 1, [0.125, 0.125, 0.125, 0.25].into())
        .save(folder.path("a.exr"))
        .unwrap();
    assert_color(at(&folder.picture("a.exr"), 0, 0), [field, field, field, 0.25], 0.1);
}

/// An ICC profile for a made-up press, whose inks are far from the ideal ones.
fn press_profile() -> Vec<u8> {
    let corners = (0..16).flat_map(|corner: i32| {
        let [c, m, y, k] = [8, 4, 2, 1].map(|bit| i32::from(corner & bit != 0));
        let lab =
            [250 - 50 * c - 60 * m - 10 * y - 90 * k, 128 - 15 * c + 30 * m, 128 - 20 * c + 30 * y];
        lab.into_iter().flat_map(|value| [value as u8, 0])
    });
    let identity = [1, 0, 0, 0, 1, 0, 0, 0, 1].map(|one: u32| (one << 16).to_be_bytes());
    let straight = |channels| [0, 0, 0xff, 0xff].repeat(channels);
    let mut table =
        [b"mft2\0\0\0\0\x04\x03\x02\0", identity.as_flattened(), b"\0\x02\0\x02"].concat();
    table.extend([straight(4), corners.collect(), straight(3)].concat());

    let mut profile = (144 + table.len() as u32).to_be_bytes().to_vec();
    profile.extend(b"\0\0\0\0\x02\x10\0\0prtrCMYKLab \x07\xd0\0\x01\0\x01\0\0\0\0\0\0acsp");
    profile.resize(68, 0);
    profile.extend([0xf6d6, 0x1_0000, 0xd32d].map(u32::to_be_bytes).as_flattened());
    profile.resize(128, 0);
    let tags = [1, u32::from_be_bytes(*b"A2B0"), 144, table.len() as u32];
    [profile, tags.map(u32::to_be_bytes).concat(), table].concat()
}

#[test]
#[ignore = "needs ImageMagick"]
fn a_cmyk_jpeg_has_the_colours_of_its_profile() {
    let folder = Folder::new();
    patches().save(folder.path("in.png")).unwrap();
    folder.write("press.icc", press_profile());
    folder.write("srgb.icc", ColorProfile::new_srgb().encode().unwrap());
    folder.convert("in.png -colorspace CMYK -profile press.icc -quality 100 in.jpg");
    // With any other intent it would add black-point compensation.
    folder.convert("in.jpg -intent Relative -profile srgb.icc -strip PNG24:expected.png");
    let expected = folder.picture("expected.png");
    assert!(levels_apart(at(&expected, 0, 0), at(&patches(), 0, 0)) > 20.0);
    assert_same(&folder.picture("in.jpg"), &expected, 3.0, "against Little CMS");
}
