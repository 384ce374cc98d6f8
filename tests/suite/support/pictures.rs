//! Making small pictures, and judging results.

use ledwall::image::codecs::jpeg::JpegEncoder;
use ledwall::image::{DynamicImage, ImageBuffer, ImageEncoder, Rgba};
use ledwall::{Picture, Size};

/// An 8-bit picture from a function of column and row, counted from the top.
pub fn picture(size: Size, mut color: impl FnMut(u32, u32) -> [f64; 4]) -> Picture {
    let pixel = |x, y| Rgba(color(x, y).map(|c| (c * 255.0).round() as u8));
    ImageBuffer::from_fn(size.width, size.height, pixel).into()
}

/// The same with 16 bits.
pub fn deep_picture(size: Size, mut color: impl FnMut(u32, u32) -> [f64; 4]) -> Picture {
    let pixel = |x, y| Rgba(color(x, y).map(|c| (c * 65535.0).round() as u16));
    DynamicImage::from(ImageBuffer::from_fn(size.width, size.height, pixel)).into()
}

/// A JPEG whose EXIF tag says how to turn it, as a phone's does.
pub fn jpeg_with_orientation(stored: &Picture, orientation: u8) -> Vec<u8> {
    let mut exif = b"MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0".to_vec();
    exif.extend([orientation, 0, 0, 0, 0, 0, 0]);
    let mut bytes = Vec::new();
    let mut encoder = JpegEncoder::new_with_quality(&mut bytes, 100);
    encoder.set_exif_metadata(exif).unwrap();
    DynamicImage::from(stored.clone()).into_rgb8().write_with_encoder(encoder).unwrap();
    bytes
}

pub fn grey(value: f64) -> [f64; 4] {
    [value, value, value, 1.0]
}

pub fn at(picture: &Picture, x: u32, y: u32) -> [f64; 4] {
    picture.pixel(x, y).map(f64::from)
}

/// Every column and row of a size.
pub fn places(size: Size) -> impl Iterator<Item = (u32, u32)> {
    (0..size.height).flat_map(move |y| (0..size.width).map(move |x| (x, y)))
}

/// The largest difference between two colours, in levels of 255.
pub fn levels_apart(a: [f64; 4], b: [f64; 4]) -> f64 {
    (0..4).map(|c| (a[c] - b[c]).abs() * 255.0).max_by(f64::total_cmp).unwrap()
}

#[track_caller]
pub fn assert_color(actual: [f64; 4], expected: [f64; 4], levels: f64) {
    assert!(
        levels_apart(actual, expected) <= levels + 1e-3,
        "got {actual:.4?}, expected {expected:.4?}"
    );
}

/// Fails with the worst pixel if any is off by more than `levels`. None excuses a pixel.
#[track_caller]
pub fn assert_pixels(
    actual: &Picture,
    levels: f64,
    what: &str,
    expected: impl Fn(u32, u32) -> Option<[f64; 4]>,
) {
    let (error, x, y, wanted) = places(actual.size())
        .filter_map(|(x, y)| {
            expected(x, y).map(|wanted| (levels_apart(at(actual, x, y), wanted), x, y, wanted))
        })
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .unwrap_or_else(|| panic!("{what}: every pixel was excused"));
    assert!(
        error <= levels + 1e-3,
        "{what}: pixel {x},{y} of {} is {error:.2} levels off: got {:.4?}, expected {wanted:.4?}",
        actual.size(),
        at(actual, x, y),
    );
}

#[track_caller]
pub fn assert_same(actual: &Picture, expected: &Picture, levels: f64, what: &str) {
    assert_eq!(actual.size(), expected.size(), "{what}");
    assert_pixels(actual, levels, what, |x, y| Some(at(expected, x, y)));
}

/// Peak signal-to-noise ratio over red, green and blue, in dB, leaving out a border.
pub fn psnr(a: &Picture, b: &Picture, border: u32) -> f64 {
    assert_eq!(a.size(), b.size());
    let inside = Size::new(a.size().width - 2 * border, a.size().height - 2 * border);
    let squares = places(inside).map(|(x, y)| {
        let (a, b) = (at(a, x + border, y + border), at(b, x + border, y + border));
        (0..3).map(|c| (a[c] - b[c]).powi(2)).sum::<f64>()
    });
    -10.0 * (squares.sum::<f64>() / f64::from(3 * inside.width * inside.height)).log10()
}

/// A stored sRGB value as linear light (IEC 61966-2-1).
pub fn light(stored: f64) -> f64 {
    if stored <= 0.04045 { stored / 12.92 } else { ((stored + 0.055) / 1.055).powf(2.4) }
}

/// Linear light as a stored sRGB value.
pub fn stored(light: f64) -> f64 {
    if light <= 0.0031308 { light * 12.92 } else { 1.055 * light.powf(1.0 / 2.4) - 0.055 }
}
