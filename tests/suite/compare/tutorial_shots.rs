//! Seeded screenshots as a tutorial's page has them: framed, scaled and compressed by ImageMagick.

use ledwall::{Picture, Size};

use super::port::Settings;
use super::screenshots::*;
use crate::support::*;

const CASES: u64 = 50;

fn draw(folder: &Folder, chain: &str, file: &str) {
    let effects = chain.split_whitespace().flat_map(|effect| ["-e", effect]);
    folder
        .ledwall(&format!("render source.png -o {file} --engine reference"))
        .args(effects)
        .succeeds();
}

/// Saves source.png, and a screenshot of `chain` on it as shot.jpg.
fn shoot(folder: &Folder, random: &mut Random, scale: f32, chain: &str) {
    let size = random.pick(&[Size::new(480, 360), Size::new(400, 250)]);
    let source: Picture = if random.int(1..=4) == 1 { card() } else { landscape(random, size) };
    folder.save("source.png", &source);
    draw(folder, chain, "theirs.png");
    let (color, border) = (random.pick(&["#d4d0c8", "white", "#303030"]), random.int(1..=9));
    let frame = format!("-bordercolor {color} -border {border} -background #0a246a -splice 0x20");
    let loss =
        format!("-resize {}% -sampling-factor 2x2 -quality {}", 100.0 * scale, random.int(70..=90));
    folder.command("convert", &format!("theirs.png {frame} {loss} -strip shot.jpg")).succeeds();
}

/// Its LEDs are 4 pixels or more in the screenshot.
fn shoot_a_wall(folder: &Folder, random: &mut Random) -> Settings {
    let scale = random.float(0.5..=1.0);
    let wall = Settings {
        size: random.int((4.0 / scale).ceil() as u32..=12),
        radius: random.float(0.3..=0.5),
        tolerance: random.float(0.04..=0.15),
        steps: 12,
        boost: random.pick(&[0.0, 0.05, 0.1]),
    };
    shoot(folder, random, scale, &wall.effect());
    wall
}

/// Whether `diff` says same. Anything but a verdict is a failure.
fn passes(folder: &Folder, arguments: &str) -> bool {
    let output = folder.ledwall(&format!("diff {arguments}")).output().unwrap();
    assert!(matches!(output.status.code(), Some(0 | 1)), "{output:?}");
    output.status.success()
}

fn is_same(folder: &Folder, chain: &str) -> bool {
    draw(folder, chain, "ours.png");
    passes(folder, "ours.png shot.jpg --lossy")
}

#[test]
#[ignore = "needs ImageMagick"]
fn slow_a_walls_true_settings_pass_and_near_ones_are_caught() {
    let (folder, mut results) = (Folder::new(), [const { Vec::new() }; 4]);
    for mut random in (0..CASES).map(Random::new) {
        let (wall, sign) = (shoot_a_wall(&folder, &mut random), random.pick(&[-1.0, 1.0]));
        let check = format!("shot.jpg --source source.png -e {}", wall.effect());
        results[0].push(passes(&folder, &check));
        let wrong = [
            Settings { steps: 8, ..wall },
            Settings { boost: wall.boost + 0.05 * sign, ..wall },
            Settings { radius: wall.radius + 0.08 * sign, ..wall },
        ];
        for (results, wall) in results[1..].iter_mut().zip(wrong) {
            results.push(!is_same(&folder, &wall.effect()));
        }
    }
    assert_share("true settings pass", &results[0], 98);
    for (what, results) in ["steps", "boost", "radius"].into_iter().zip(&results[1..]) {
        assert_share(&format!("wrong {what} caught"), results, 95);
    }
}

#[test]
#[ignore = "needs ImageMagick"]
fn slow_colour_effects_and_bloom_pass_and_a_near_brightness_is_caught() {
    let (folder, mut passed, mut caught) = (Folder::new(), Vec::new(), Vec::new());
    let curves = format!("curves:ramp={}", in_repository("tests/reference/ramp.png").display());
    for mut random in (0..CASES).map(Random::new) {
        let first =
            random.pick(&["", "levels:minInput=0.1,maxInput=0.8,gamma=1.4", "bloom", &curves]);
        let [brightness, contrast, scale] =
            [-0.15..=0.15, 0.7..=1.6, 0.5..=1.0].map(|it| random.float(it));
        let chain = |brightness| {
            format!("{first} brightness-contrast:brightness={brightness},contrast={contrast}")
        };
        shoot(&folder, &mut random, scale, &chain(brightness));
        passed.push(is_same(&folder, &chain(brightness)));
        caught.push(!is_same(&folder, &chain(brightness + random.pick(&[-0.05, 0.05]))));
    }
    assert_share("true settings pass", &passed, 98);
    assert_share("wrong brightness caught", &caught, 95);
}

#[test]
#[ignore = "needs ImageMagick"]
fn slow_fit_gives_the_billboards_settings_or_warns_of_the_one_that_is_wrong() {
    let folder = Folder::new();
    let is_right = |seed| {
        let wall = shoot_a_wall(&folder, &mut Random::new(seed));
        let json = folder.fit("shot.jpg --source source.png");
        let is_near = |name: &str, wanted: f64, within: f64| {
            json["parameters"][name].as_f64().is_some_and(|it| (it - wanted).abs() <= within)
        };
        // Whether each part is right, and the warning that must be there if it is not.
        let parts = [
            (json["effect"] == "billboard3" && json["chain"][1].is_null(), "the fit is poor"),
            (is_near("pixelSize", wall.size.into(), 0.0), "pitch"),
            (is_near("pixelRadius", wall.radius.into(), 0.02), "pixelRadius"),
            (is_near("luminanceSteps", wall.steps.into(), 0.0), "luminanceSteps"),
            (is_near("luminanceBoost", wall.boost.into(), 0.02), "luminanceBoost"),
        ];
        for (is_right, warning) in parts {
            let is_honest = is_right || json["effect"].is_null() || warns(&json, warning);
            assert!(is_honest, "seed {seed} has no warning of `{warning}`, for {wall:?}: {json:#}");
        }
        parts.iter().all(|part| part.0)
    };
    assert_share("the billboard and its settings", &Vec::from_iter((0..CASES).map(is_right)), 90);
}

#[test]
#[ignore = "needs ImageMagick"]
fn slow_a_wrong_setting_or_a_mistake_is_named_through_the_loss() {
    let folder = Folder::new();
    for (theirs, ours, cause) in [
        ("billboard3:luminanceSteps=8", "billboard3", "luminanceSteps"),
        ("billboard3:luminanceBoost=0.05", "billboard3", "luminanceBoost"),
        ("billboard3:luminanceBoost=-0.0833", "billboard3", "floor"),
        ("billboard3:pixelRadius=0.37", "billboard3", "pixelRadius"),
        ("billboard3:pixelSize=10", "billboard3", "pixelSize"),
        ("brightness-contrast:brightness=0.05", "brightness-contrast", "brightness"),
        ("levels:gamma=1.4", "levels", "gamma"),
        ("bloom:threshold=0.4", "bloom", "threshold"),
        ("billboard3:luminanceSteps=6,pixelRadius=0.42", "billboard3", "unknown"),
    ] {
        shoot(&folder, &mut Random::new(1), 0.7, theirs);
        let json = folder.json(&format!("diff shot.jpg --source source.png -e {ours}"), 1);
        assert_eq!(json["cause"], cause, "{theirs}: {json:#}");
    }
}

#[test]
#[ignore = "needs ImageMagick"]
fn a_source_may_be_a_screenshot_too() {
    let folder = Folder::new();
    let source = landscape(&mut Random::new(3), Size::new(640, 480));
    folder.save("source.png", &source);
    let (levels, frame) = (
        "levels:minInput=0.1,maxInput=0.8,gamma=1.4",
        "-bordercolor #d4d0c8 -border 4 -background #0a246a -splice 0x20",
    );
    for (effect, before, after, name, wanted, within) in [
        (levels, "", "-roll -3-3", "maxInput", 0.8, 0.03),
        (levels, frame, frame, "maxInput", 0.8, 0.03),
        ("bloom:threshold=0.5,sigma=6", "", "", "intensity", 1.0, 0.15),
    ] {
        draw(&folder, effect, "theirs.png");
        for (from, change, to) in [("source", before, "before"), ("theirs", after, "after")] {
            let arguments = format!("{from}.png {change} -resize 400x -strip -quality 80 {to}.jpg");
            folder.command("convert", &arguments).succeeds();
        }
        let wanted_effect = effect.split(':').next().unwrap();
        let json = folder.json(&format!("fit after.jpg --source before.jpg -e {wanted_effect}"), 0);
        assert_near(&json["parameters"][name], wanted, within);
        folder
            .ledwall(&format!(
                "diff after.jpg --source before.jpg -e {}",
                effect.replace("sigma=6", "sigma=3.75")
            ))
            .exits(0);
    }
}
