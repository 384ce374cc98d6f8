//! Making screenshots: a render on a cluttered page, scaled and saved as JPEG.

use ledwall::image::codecs::jpeg::JpegEncoder;
use ledwall::image::imageops::{self, FilterType};
use ledwall::image::{DynamicImage, RgbaImage};
use ledwall::{Picture, Size};
use serde_json::Value;

use crate::support::*;

pub fn image(picture: &Picture) -> RgbaImage {
    DynamicImage::from(picture.clone()).into_rgba8()
}

/// Stands in for a photograph: clouds of colour with detail at every scale.
pub fn landscape(random: &mut Random, size: Size) -> Picture {
    let octaves = [(3, 0.9), (8, 0.6), (24, 0.3), (72, 0.2), (216, 0.15)].map(|(cells, weight)| {
        let noise = picture(Size::new(cells, cells), |_, _| {
            let shade = random.unit();
            let [r, g, b] = [0; 3].map(|_| 0.6 * shade + 0.4 * random.unit());
            [r, g, b, 1.0]
        });
        let smooth =
            imageops::resize(&image(&noise), size.width, size.height, FilterType::CatmullRom);
        (Picture::from(smooth), weight)
    });
    picture(size, |x, y| {
        let sum = |c: usize| {
            octaves.iter().map(|(noise, weight)| weight * (at(noise, x, y)[c] - 0.5)).sum::<f64>()
        };
        let [r, g, b] = [0, 1, 2].map(|c| ([0.55, 0.45, 0.35][c] + sum(c)).clamp(0.0, 1.0));
        [r, g, b, 1.0]
    })
}

/// Rows of letters of a fixed width, each a random 3x5 pattern: whether a pixel is ink.
pub fn lettering(random: &mut Random) -> impl Fn(u32, u32) -> bool + use<> {
    let letters: Vec<u32> = (0..997).map(|_| random.int(0..=0x7fff)).collect();
    move |x, y| {
        let (letter, across, down) =
            (letters[(x / 8 + y / 14 * 131) as usize % 997], x % 8 / 2, y % 14 / 2);
        across < 3 && down < 5 && letter >> (down * 3 + across) & 1 == 1
    }
}

/// A window with a title bar, on white, grey or black, with text and a striped side bar.
pub fn page(random: &mut Random, size: Size) -> Picture {
    let (paper, is_ink) = (random.pick(&[1.0, 0.5, 0.0]), lettering(random));
    picture(size, |x, y| match (x, y) {
        (_, 0..16) => [0.2, 0.25, 0.4 + 0.01 * f64::from(y), 1.0],
        (0..12, _) => grey(0.3 + 0.4 * f64::from(y / 3 % 2)),
        _ if y / 42 % 2 == 0 && is_ink(x, y) => grey(if paper > 0.7 { 0.1 } else { 0.9 }),
        _ => grey(paper),
    })
}

/// `inner` on a page that reaches `[x, y]` to its left and top, and a little to its other sides.
pub fn framed(random: &mut Random, inner: &Picture, [x, y]: [u32; 2]) -> Picture {
    let size = Size::new(inner.size().width + x + 37, inner.size().height + y + 29);
    let mut page = image(&page(random, size));
    imageops::replace(&mut page, &image(inner), x.into(), y.into());
    page.into()
}

pub fn scaled(picture: &Picture, scale: f64, filter: FilterType) -> Picture {
    let side = |length: u32| (f64::from(length) * scale).round() as u32;
    let Size { width, height } = picture.size();
    imageops::resize(&image(picture), side(width), side(height), filter).into()
}

pub fn jpeg(picture: &Picture, quality: u8) -> Vec<u8> {
    let (mut bytes, rgb) = (Vec::new(), DynamicImage::from(picture.clone()).into_rgb8());
    JpegEncoder::new_with_quality(&mut bytes, quality).encode_image(&rgb).unwrap();
    bytes
}

impl Folder {
    pub fn save(&self, name: &str, picture: &Picture) {
        picture.save(self.path(name)).unwrap();
    }

    /// What `ledwall ARGUMENTS --json` prints, when it ends with this status.
    #[track_caller]
    pub fn json(&self, arguments: &str, status: i32) -> Value {
        let output = self.ledwall(arguments).arg("--json").exits(status);
        serde_json::from_slice(&output.stdout).unwrap()
    }

    /// What `ledwall fit ARGUMENTS --json` prints, whether or not it finds a fit.
    #[track_caller]
    pub fn fit(&self, arguments: &str) -> Value {
        let output = self.ledwall(&format!("fit {arguments} --json")).output().unwrap();
        serde_json::from_slice(&output.stdout).unwrap()
    }
}

#[track_caller]
pub fn assert_near(actual: &Value, expected: f64, within: f64) {
    let is_near = actual.as_f64().is_some_and(|actual| (actual - expected).abs() <= within);
    assert!(is_near, "{actual} is not within {within} of {expected}");
}

#[track_caller]
pub fn assert_psnr(json: &Value, least: f64) {
    let psnr = json.get("psnr").unwrap();
    assert!(psnr.is_null() || psnr.as_f64().unwrap() >= least, "under {least} dB: {json:#}");
}

/// Whether one of `fit`'s warnings has these words.
pub fn warns(json: &Value, words: &str) -> bool {
    json["warnings"].as_array().unwrap().iter().any(|it| it.as_str().unwrap().contains(words))
}

/// Fails unless `percent` of the cases hold.
pub fn assert_share(what: &str, cases: &[bool], percent: usize) {
    let failed: Vec<_> = (0..cases.len()).filter(|&seed| !cases[seed]).collect();
    let summary =
        format!("{what}: {} of {}, not {failed:?}", cases.len() - failed.len(), cases.len());
    println!("{summary}");
    assert!(100 * failed.len() <= (100 - percent) * cases.len(), "{summary}");
}
