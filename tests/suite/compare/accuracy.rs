//! How often `diff` is right, on seeded screenshots of a port.
//!
//! `ACCURACY_SEEDS=FIRST..END` picks the cases. `ACCURACY_PHOTOS` names a folder of photographs, to
//! take half of the sources from.

use ledwall::image::DynamicImage;
use ledwall::image::imageops::FilterType;
use ledwall::{Picture, Size};
use serde_json::Value;

use super::losses::shoot;
use super::port::*;
use super::screenshots::*;
use crate::support::*;

/// Each is given a folder with source.png and its render as ours.png, and says what came out right.
fn cases<const N: usize>(
    check: impl Fn(&Folder, &mut Random, &Picture, Settings, usize) -> [bool; N],
) -> [Vec<bool>; N] {
    let seeds = std::env::var("ACCURACY_SEEDS").unwrap_or("0..60".into());
    let (first, end) = seeds.split_once("..").unwrap();
    let (folder, mut results) = (Folder::new(), [const { Vec::new() }; N]);
    for seed in first.parse().unwrap()..end.parse().unwrap() {
        // Some draws hardly change from one seed to the next, but they do from one cube to the next.
        let mut random = Random::new(u64::pow(seed, 3));
        let settings = Settings {
            size: random.pick(&[5, 6, 7, 8, 8, 8, 10, 12]),
            radius: random.int(32..=50) as f32 / 100.0,
            tolerance: random.int(5..=15) as f32 / 100.0,
            steps: random.pick(&[9, 12, 12, 15]),
            boost: random.pick(&[0.0, 0.0, 0.05, 0.1]),
        };
        let source = source(&mut random);
        folder.save("source.png", &source);
        folder.save("ours.png", &port_with(&source, settings, Fault::None));
        let outcomes = check(&folder, &mut random, &source, settings, seed as usize);
        results.iter_mut().zip(outcomes).for_each(|(results, outcome)| results.push(outcome));
    }
    results
}

/// Its height is a prime and it has colour, so that the grid's origin and the channels' order matter.
fn source(random: &mut Random) -> Picture {
    let size = Size::new(random.int(280..=420), random.pick(&[199, 227, 251]));
    let photos = std::env::var("ACCURACY_PHOTOS").map_or(Vec::new(), |folder| {
        let mut photos: Vec<_> =
            std::fs::read_dir(folder).unwrap().map(|it| it.unwrap().path()).collect();
        photos.sort();
        photos
    });
    let whole = match random.int(0..=5) {
        0..3 if !photos.is_empty() => Picture::open(random.pick(&photos)).unwrap(),
        0 | 3 => card(),
        4 => {
            let (is_ink, ink) = (
                lettering(random),
                random.pick(&[[1.0, 0.55, 0.0, 1.0], [0.2, 0.9, 0.3, 1.0], [1.0, 0.95, 0.7, 1.0]]),
            );
            picture(size, |x, y| if is_ink(x / 9, y / 9) { ink } else { grey(0.0) })
        }
        _ => landscape(random, size),
    };
    let filled =
        DynamicImage::from(whole).resize_to_fill(size.width, size.height, FilterType::CatmullRom);
    DynamicImage::from(filled.into_rgb8()).into()
}

/// What `diff` says with the source, or with our render. Where that is not what is `wanted`, it tells.
fn diff(
    folder: &Folder,
    (shot, story): &(String, String),
    with: Option<Settings>,
    wanted: bool,
) -> Value {
    let arguments = match with {
        Some(settings) => {
            format!("diff {shot} --source source.png -e {} --json", settings.effect())
        }
        None => format!("diff ours.png {shot} --lossy --json"),
    };
    let output = folder.ledwall(&arguments).output().unwrap();
    let json: Value = serde_json::from_slice(&output.stdout).unwrap_or_default();
    if json["same"] != wanted {
        println!("{arguments}: {} {}, after {story}", json["same"], json["cause"]);
    }
    json
}

#[test]
#[ignore = "needs ImageMagick and ffmpeg"]
fn slow_right_is_same() {
    let [by_source, by_render] = cases(|folder, random, source, settings, _| {
        let shot = shoot(folder, random, &port_with(source, settings, Fault::None), settings.size);
        [Some(settings), None].map(|with| diff(folder, &shot, with, true)["same"] == true)
    });
    assert_share("right is same, with --source", &by_source, 97);
    assert_share("right is same, with --lossy", &by_render, 97);
}

#[test]
#[ignore = "needs ImageMagick and ffmpeg"]
fn slow_a_wrong_setting_is_different() {
    let [by_source, named, by_render] = cases(|folder, random, source, ours, seed| {
        let sign = random.pick(&[-1.0, 1.0]);
        let (theirs, cause) = [
            (Settings { radius: ours.radius + 0.05 * sign, ..ours }, "pixelRadius"),
            (Settings { boost: ours.boost + 0.04 * sign, ..ours }, "luminanceBoost"),
            (Settings { steps: ours.steps * 2 / 3, ..ours }, "luminanceSteps"),
        ][seed % 3];
        let shot = shoot(folder, random, &port_with(source, theirs, Fault::None), ours.size);
        let [json, lossy] = [Some(ours), None].map(|with| diff(folder, &shot, with, false));
        [json["same"] == false, json["cause"] == cause, lossy["same"] == false]
    });
    assert_share("a wrong setting is different, with --source", &by_source, 98);
    assert_share("and is named", &named, 80);
    assert_share("a wrong setting is different, with --lossy", &by_render, 98);
}

#[test]
#[ignore = "needs ImageMagick and ffmpeg"]
fn slow_a_listed_mistake_is_different() {
    let [different, named, by_render] = cases(|folder, random, source, settings, seed| {
        let (fault, cause) = LISTED[seed % LISTED.len()];
        let (shot, story) =
            shoot(folder, random, &port_with(source, settings, fault), settings.size);
        let shot = (shot, format!("{fault:?}; {story}"));
        let [json, lossy] = [Some(settings), None].map(|with| diff(folder, &shot, with, false));
        [json["same"] == false, json["cause"] == cause, lossy["same"] == false]
    });
    assert_share("a listed mistake is different, with --source", &different, 98);
    assert_share("and is named", &named, 70);
    assert_share("a listed mistake is different, with --lossy", &by_render, 85);
}

#[test]
#[ignore = "slow"]
fn slow_a_lossless_port_with_any_mistake_has_its_stage() {
    let [staged, blameless] = cases(|folder, _, source, settings, seed| {
        let (stage, mistakes) = UNLISTED[seed % UNLISTED.len()];
        let mistake = mistakes[seed / UNLISTED.len() % mistakes.len()];
        folder.save("port.png", &port_with(source, settings, Fault::Shader(mistake)));
        let json = diff(folder, &("port.png".into(), mistake.into()), Some(settings), false);
        if json["stage"] != stage || json["cause"] != "unknown" {
            println!("seed {seed}, {mistake}: {} {}", json["stage"], json["advice"]);
        }
        [json["stage"] == stage, json["cause"] == "unknown"]
    });
    assert_share("the stage is right", &staged, 90);
    assert_share("no cause is named", &blameless, 90);
}
