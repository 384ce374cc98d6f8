//! `fit` on walls that other programs draw: any gaps and dots, mostly unlit, scaled and cropped.

use ledwall::image::imageops::{self, FilterType};
use ledwall::{Picture, Size};
use serde_json::Value;

use super::screenshots::*;
use crate::support::*;

const CASES: u64 = 60;

#[derive(Debug)]
struct Case {
    /// The exponent of the dot's outline: 2 is round, 4 rounded and 99 square. None is a mosaic.
    outline: Option<i32>,
    radius: f64,
    gap: [f64; 3],
    pitch: [f64; 2],
    is_sparse: bool,
    scale: f64,
    crop: u32,
}

impl Case {
    fn random(random: &mut Random) -> Self {
        let tinted = [(); 3].map(|()| (60.0 * random.unit()).round() / 255.0);
        let whole = f64::from(random.int(6..=16));
        let outline = random.pick(&[Some(2), Some(2), Some(2), Some(4), Some(99), None]);
        let across = whole + random.pick(&[0.0, 0.0, 0.37]) * f64::from(outline.is_some());
        let zoom = f64::from(random.float(0.8..=1.6));
        Self {
            outline,
            radius: random.float(0.28..=0.44).into(),
            gap: random.pick(&[[0.0; 3], [0.0; 3], tinted, tinted, [0.9; 3]]),
            pitch: [across, if random.int(1..=6) == 1 { (1.3 * whole).round() } else { across }],
            is_sparse: random.int(1..=3) == 1,
            scale: random.pick(&[1.0, 1.0, zoom]),
            crop: random.pick(&[0, 1, 2, 3, 5, 10]),
        }
    }

    /// The wall, drawn here on the CPU with hard dots. Unlit LEDs are as the gaps are.
    fn wall(&self, random: &mut Random, [columns, rows]: [u32; 2]) -> Picture {
        let photo: Picture = imageops::thumbnail(&image(&card()), columns, rows).into();
        let (is_ink, hue) =
            (lettering(random), random.pick(&[[1.0, 0.5, 0.0], [0.9, 0.1, 0.1], [0.2, 0.5, 1.0]]));
        let led = |x: u32, y: u32| match self.is_sparse {
            true if y / 7 % 2 == 1 && x > 3 && is_ink(2 * x, 2 * y) => hue,
            true => self.gap,
            false => [0, 1, 2].map(|c| at(&photo, x, y)[c]),
        };
        let [width, height] = [(columns, 0), (rows, 1)]
            .map(|(count, i)| (f64::from(count) * self.pitch[i]).round() as u32);
        picture(Size::new(width, height), |x, y| {
            let samples = places(Size::new(3, 3)).map(|(i, j)| {
                let [u, v] = [(3 * x + i, 0), (3 * y + j, 1)]
                    .map(|(at, i)| (f64::from(at) + 0.5) / 3.0 / self.pitch[i]);
                let reach = |power| {
                    [u, v]
                        .iter()
                        .map(|it| ((it.fract() - 0.5).abs() / self.radius).powi(power))
                        .sum::<f64>()
                };
                if self.outline.is_none_or(|power| reach(power) < 1.0) {
                    led(u as u32, v as u32)
                } else {
                    self.gap
                }
            });
            let [r, g, b] = samples
                .fold([0.0; 3], |sum, color| [0, 1, 2].map(|c| sum[c] + light(color[c]) / 9.0))
                .map(stored);
            [r, g, b, 1.0]
        })
    }

    /// What is wrong with an answer, each with the words of the warning that would own up to it.
    /// `edges` are the wall's left, top, right and bottom.
    fn faults(&self, json: &Value, edges: [f64; 4]) -> Vec<[&'static str; 2]> {
        let number = |value: &Value| value.as_f64().unwrap_or(f64::NAN);
        let near = |value: f64, wanted: f64, within: f64| (value - wanted).abs() <= within;
        let ([x, y, width, height], pitch) =
            ([0, 1, 2, 3].map(|i| number(&json["region"][i])), self.scale * self.pitch[0]);
        let gap =
            u32::from_str_radix(json["parameters"]["gapColor"].as_str().unwrap_or("1a1a1a"), 16)
                .unwrap()
                .to_be_bytes();
        let is_mosaic = self.outline.is_none();
        let checks = [
            (["pitch", "pitch"], near(number(&json["pitch"]), pitch, 0.01 * pitch)),
            (["effect", "the fit is poor"], (json["effect"] == "billboard1") == is_mosaic),
            (
                ["region", "region"],
                [x, y, x + width, y + height]
                    .into_iter()
                    .zip(edges)
                    .all(|(a, b)| near(a, b, 1.5 * pitch)),
            ),
            (
                ["gap", "the fit is poor"],
                is_mosaic || (0..3).all(|c| near(gap[c + 1].into(), 255.0 * self.gap[c], 10.0)),
            ),
            (
                ["radius", "pixelRadius"],
                is_mosaic || near(number(&json["parameters"]["pixelRadius"]), self.radius, 0.05),
            ),
        ];
        checks.into_iter().filter(|check| !check.1).map(|check| check.0).collect()
    }
}

#[test]
#[ignore = "slow"]
fn slow_nine_in_ten_are_right_and_none_is_wrong_without_a_warning() {
    let folder = Folder::new();
    let faults = (0..CASES).filter_map(|seed| {
        let mut random = Random::new(seed);
        let (case, counts) =
            (Case::random(&mut random), [random.int(32..=56), random.int(22..=30)]);
        let wall = case.wall(&mut random, counts);
        // Half are in a window's frame, and the others are cropped through their LEDs.
        let (margin, Size { width, height }) = (random.pick(&[0, 40]), wall.size());
        let border = picture(Size::new(width + 4, height + 4), |_, _| grey(0.45));
        let mut window = image(&border);
        imageops::replace(&mut window, &image(&wall), 2, 2);
        let page =
            if margin > 0 { framed(&mut random, &window.into(), [margin - 2; 2]) } else { wall };
        let page = image(&scaled(&page, case.scale, FilterType::CatmullRom));
        let shot = imageops::crop_imm(&page, case.crop, case.crop, u32::MAX, u32::MAX).to_image();
        folder.save("shot.png", &shot.into());

        let edges = [0, 0, width, height]
            .map(|edge| (f64::from(edge + margin) * case.scale - f64::from(case.crop)).max(0.0));
        let json = folder.fit("shot.png");
        let faults = case.faults(&json, edges);
        let [fault, _] = faults.first()?;
        let radius = &json["parameters"]["pixelRadius"];
        let found = [&json["effect"], &json["pitch"], &json["region"], radius, &json["warnings"]];
        let found = found.map(Value::to_string).join(" ");
        let is_warned =
            json["effect"].is_null() || faults.iter().all(|[_, words]| warns(&json, words));
        Some((is_warned, format!("seed {seed}, {fault}: {case:.2?} {edges:.0?} gave {found}")))
    });
    let (warned, lines): (Vec<bool>, Vec<String>) = faults.unzip();
    let summary = format!("{} of {CASES} are wrong\n{}", lines.len(), lines.join("\n"));
    println!("{summary}");
    assert!(10 * lines.len() <= CASES as usize && !warned.contains(&false), "{summary}");
}

#[test]
fn cropping_a_few_pixels_changes_nothing() {
    let folder = Folder::new();
    let wall = image(&scaled(
        &render("billboard2:pixelSize=6,pixelRadius=0.35", &card()),
        0.78,
        FilterType::Lanczos3,
    ));
    for crop in [0, 1, 2, 3, 5, 10] {
        folder.save(
            "shot.png",
            &imageops::crop_imm(&wall, crop, crop, u32::MAX, u32::MAX).to_image().into(),
        );
        let json = folder.json("fit shot.png", 0);
        assert_eq!(json["effect"], "billboard2");
        assert_near(&json["pitch"], 6.0 * 0.78, 0.02);
        assert_near(&json["parameters"]["pixelRadius"], 0.35, 0.04);
    }
}
