//! A comparison as text, and as JSON.

use serde_json::{Value, json};

use super::cause::{Reason, stage_words};
use crate::Rect;
use crate::compare::diff::{Comparison, Frame, Placement};
use crate::compare::rounded;
use crate::difference::{Difference, psnr};

/// Scales across and down that differ by less than this share are one, rounded to whole pixels.
const UNSTRETCHED: f64 = 0.01;

const BLACK_CELLS: &str =
    "black cells are black all over, gaps too. That is the 0/0 of the tutorial's own listing";

pub(super) fn verdict(comparison: &Comparison) -> &'static str {
    if comparison.is_same { "same" } else { "different" }
}

pub(super) fn summary(comparison: &Comparison) -> String {
    let Difference { max_error, differing_pixels, rmse, .. } = comparison.figures;
    format!(
        "{}largest error {}, {differing_pixels} pixels differ, PSNR {}",
        which_frame(comparison).map_or(String::new(), |which| format!("frame {which}; ")),
        levels(max_error),
        decibels(psnr(rmse))
    )
}

pub(super) fn facts(comparison: &Comparison, names: &[String; 2]) -> Vec<(&'static str, String)> {
    let Comparison { figures, tolerance, placement, findings, cause, leds, .. } = comparison;
    let Difference { size, max_error, worst: [x, y], differing_pixels, rmse, ssim } = *figures;
    let mut facts = Vec::from_iter(which_frame(comparison).map(|which| ("frame", which)));
    if let Some(found) = placement {
        let [x, y] = found.offset.map(|at| rounded(at, 2));
        facts.push(("offset", format!("{x},{y} in {}", names[found.host])));
        facts.push(("scale", scale(found)));
        facts.extend(found.is_converted.then(|| ("colours", "converted to its profile".into())));
    }
    let place = if rmse == 0.0 { String::new() } else { format!(", at {x},{y}") };
    let differing = format!(
        "{differing_pixels} of {} pixels ({:.2}%) are over {}",
        size.pixels(),
        figures.differing_percent(),
        levels(*tolerance)
    );
    if let Some(findings) = findings {
        let part =
            format!("{:.0}% of our picture; the rest does not show", 100.0 * findings.compared);
        facts.extend((findings.compared < 1.0).then_some(("compared", part)));
        let most = rounded(max_error, 1);
        facts.push(("unexplained", format!("{} RMS, and at most {most}{place}", levels(rmse))));
        facts.push(("differing", differing));
    } else {
        facts.extend([
            ("largest error", levels(max_error) + &place),
            ("differing", differing),
            ("RMSE", levels(rmse)),
            ("PSNR", decibels(psnr(rmse))),
            ("SSIM", format!("{ssim:.5}")),
        ]);
    }
    facts.push(("verdict", verdict(comparison).into()));
    facts.extend(
        leds.map(|(leds, error)| ("LED by LED", format!("{leds} LEDs, {} apart", levels(error)))),
    );
    let stage = findings.as_ref().and_then(|it| it.stage).map(stage_words);
    facts.extend(stage.map(|(name, words)| ("stage", format!("{name}: {words}"))));
    let reason = cause.as_ref().map(Reason::of);
    facts.extend(reason.map(|it| ("cause", format!("{}: {}", it.name, it.advice))));
    for findings in findings.iter() {
        let unseen = format!("a visible change of {} would pass too", findings.unseen.join(" or "));
        facts.extend((!findings.unseen.is_empty()).then_some(("unseen", unseen)));
        facts.extend(findings.blackens.then(|| ("note", BLACK_CELLS.into())));
    }
    facts
}

pub(super) fn json(comparison: &Comparison) -> Value {
    let Comparison { figures, is_same, placement, findings, cause, leds, frame, .. } = comparison;
    let Difference { size, max_error, worst, differing_pixels, rmse, ssim } = *figures;
    let mut json = json!({
        "same": is_same,
        "width": size.width,
        "height": size.height,
        "max_error": rounded(max_error, 3),
        "max_error_at": (rmse > 0.0).then_some(worst),
        "tolerance": rounded(comparison.tolerance, 3),
        "differing_pixels": differing_pixels,
        "differing_percent": figures.differing_percent(),
        "rmse": rmse,
        "psnr": psnr(rmse),
        "ssim": ssim,
    });
    if let Some(findings) = findings {
        json["unexplained"] = rounded(rmse, 3).into();
        json["compared_percent"] = rounded(100.0 * findings.compared, 1).into();
        match is_same {
            true => json["unseen"] = json!(findings.unseen),
            false => json["stage"] = findings.stage.map(|it| stage_words(it).0).into(),
        }
        if findings.blackens {
            json["note"] = BLACK_CELLS.into();
        }
    }
    if let Some((leds, error)) = leds {
        (json["leds"], json["led_error"]) = (json!(leds), json!(rounded(*error, 2)));
    }
    if let Some(Reason { name, advice }) = cause.as_ref().map(Reason::of) {
        (json["cause"], json["advice"]) = (json!(name), json!(advice));
    }
    if let Some(Frame { number, lengths, mismatch }) = frame {
        (json["frame"], json["frames"]) = (json!(number), json!(lengths));
        json["reason"] = json!(mismatch);
    }
    if let Some(found) = placement {
        json["found_in"] = ["a", "b"][found.host].into();
        json["offset"] = json!(found.offset.map(|at| rounded(at, 2)));
        json["scale"] = rounded((found.scales[0] * found.scales[1]).sqrt(), 4).into();
        (json["region"], json["filter"]) = (rect_json(found.region), found.filter.into());
    }
    json
}

fn scale(Placement { scales: [across, down], filter, in_light, .. }: &Placement) -> String {
    let scale = match (across / down).ln().abs() < UNSTRETCHED {
        true => rounded((across * down).sqrt(), 4).to_string(),
        false => format!("{} across and {} down", rounded(*across, 4), rounded(*down, 4)),
    };
    let light = if *in_light { " in light" } else { "" };
    scale + &filter.map_or(String::new(), |name| format!(", resampled with {name}{light}"))
}

fn which_frame(comparison: &Comparison) -> Option<String> {
    let Frame { number, lengths, mismatch } = comparison.frame.as_ref()?;
    let remark = match mismatch {
        Some(mismatch) => mismatch,
        None if comparison.is_same => "the furthest apart",
        None => "the first that differs",
    };
    Some(format!("{number} of {}, {remark}", lengths[0].min(lengths[1])))
}

fn levels(count: f64) -> String {
    let count = rounded(count, if count < 1.0 { 3 } else { 2 });
    format!("{count} level{}", if count == 1.0 { "" } else { "s" })
}

pub(super) fn rect_json(Rect { x, y, size }: Rect) -> Value {
    json!([x, y, size.width, size.height])
}

pub(super) fn decibels(psnr: Option<f64>) -> String {
    psnr.map_or("infinite".into(), |psnr| format!("{psnr:.2} dB"))
}
