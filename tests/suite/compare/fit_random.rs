//! How often `fit` is right about random walls on cluttered pages.

use ledwall::image::imageops::{self, FilterType};
use ledwall::{Engine, Headless, Picture, Size};

use super::screenshots::*;
use crate::support::*;

const CASES: u64 = 60;

#[derive(Debug)]
struct Case {
    pitch: f64,
    radius: f64,
    tolerance: f64,
}

impl Case {
    /// One in three has a fractional pitch, from drawing the wall larger than its source.
    fn random(random: &mut Random, headless: &mut Headless, least_pitch: u32) -> (Self, Picture) {
        let (radius, tolerance) = (random.float(0.2..=0.6), random.float(0.02..=0.3));
        let is_fractional = random.int(1..=3) == 1;
        let zoom = if is_fractional { f64::from(random.float(1.0..=1.25)) } else { 1.0 };
        let cell = random.int(least_pitch..=(24.0 / zoom) as u32);
        let source = match random.int(1..=3) {
            1 => card(),
            2 => imageops::rotate180(&image(&card())).into(),
            _ => random.picture(Size::new(301, 227)),
        };
        let size = [source.size().width, source.size().height]
            .map(|side| (f64::from(side) * zoom).round());
        let part = random.int(2..=3);
        let effect =
            format!("billboard{part}:pixelSize={cell},pixelRadius={radius},tolerance={tolerance}");
        let wall =
            headless.render(&chain(&effect), &source, Size::new(size[0] as u32, size[1] as u32));
        let offset = [random.int(13..=90), random.int(17..=70)];
        let case = Self {
            pitch: f64::from(cell) * zoom,
            radius: radius.into(),
            tolerance: tolerance.into(),
        };
        (case, framed(random, &wall.unwrap(), offset))
    }
}

/// Fails unless `percent` of the cases are right. `save` writes a screenshot as `shot`, and
/// returns by how much it scaled it.
fn assert_mostly_right(
    percent: usize,
    least_pitch: u32,
    save: impl Fn(&Folder, &mut Random, &Picture) -> f64,
    is_right: impl Fn(&Case, [f64; 3]) -> bool,
) {
    let (folder, mut headless) = (Folder::new(), headless(Engine::Reference));
    let wrong = (0..CASES).filter_map(|seed| {
        let mut random = Random::new(seed + 1000 * u64::from(least_pitch));
        let (mut case, page) = Case::random(&mut random, &mut headless, least_pitch);
        case.pitch *= save(&folder, &mut random, &page);
        let json = folder.fit("shot");
        let found =
            [&json["pitch"], &json["parameters"]["pixelRadius"], &json["parameters"]["tolerance"]];
        let found = found.map(|value| value.as_f64().unwrap_or(f64::NAN));
        (!is_right(&case, found)).then(|| format!("seed {seed}: {case:.3?} came out as {found:?}"))
    });
    let wrong: Vec<String> = wrong.collect();
    let summary = format!("{} of {CASES} are wrong\n{}", wrong.len(), wrong.join("\n"));
    println!("{summary}");
    assert!(100 * wrong.len() <= (100 - percent) * CASES as usize, "{summary}");
}

#[test]
#[ignore = "slow"]
fn slow_from_png() {
    let save = |folder: &Folder, _: &mut Random, page: &Picture| {
        folder.save("shot.png", page);
        folder.write("shot", folder.read("shot.png"));
        1.0
    };
    assert_mostly_right(95, 4, save, |case, [pitch, radius, tolerance]| {
        (pitch / case.pitch - 1.0).abs() <= 0.005
            && (radius - case.radius).abs() <= 0.01
            && (tolerance - case.tolerance).abs() <= 0.01
    });
}

#[test]
#[ignore = "slow"]
fn slow_from_scaled_jpeg() {
    let save = |folder: &Folder, random: &mut Random, page: &Picture| {
        let scale = f64::from(random.float(0.75..=1.5));
        let filter =
            random.pick(&[FilterType::Triangle, FilterType::CatmullRom, FilterType::Lanczos3]);
        folder.write("shot", jpeg(&scaled(page, scale, filter), 85));
        scale
    };
    assert_mostly_right(90, 6, save, |case, [pitch, radius, _]| {
        (pitch / case.pitch - 1.0).abs() <= 0.01 && (radius - case.radius).abs() <= 0.04
    });
}
