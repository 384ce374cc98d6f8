//! GIMP's curves files.
//!
//! Today's are lists in brackets: `(channel red)`, and then a curve with `(points COUNT x y ...)` and
//! perhaps `(samples COUNT y ...)`. The old kind has a line of points in 0..255 for each channel.

use moxcms::TransferCharacteristics::Srgb;

use super::spline::{self, CURVES, Point, STEPS};
use crate::effect::Ramp;
use crate::media::text;

const OLD_HEADING: &str = "# GIMP Curves File";

pub(super) fn is_meant(text: &str) -> bool {
    text.starts_with(OLD_HEADING) || (text.contains("(channel") && text.contains("(curve"))
}

pub(super) fn parse(text: &str) -> Result<Ramp, String> {
    let mut curves: [Vec<Point>; 4] = Default::default();
    if text.starts_with(OLD_HEADING) {
        for (curve, line) in curves.iter_mut().zip(text.lines().skip(1)) {
            *curve = points(&numbers(line)?, 255.0);
        }
    }
    // A file of several saved settings begins with the latest.
    for part in text.split("(channel").skip(1).take(5) {
        let channel = part.split(')').next().unwrap_or_default().trim();
        if let Some(index) =
            ["value", "red", "green", "blue"].iter().position(|name| *name == channel)
        {
            curves[index] = curve(part)?;
        }
    }
    for (name, points) in CURVES.iter().zip(&mut curves) {
        if points.as_flattened().iter().any(|value| !(0.0..=1.0).contains(value)) {
            return Err(format!("the {name} curve goes outside its range"));
        }
        spline::put_in_order(points).map_err(|cause| format!("the {name} curve {cause}"))?;
    }
    if curves.iter().all(Vec::is_empty) {
        return Err("this GIMP file has no curves".into());
    }

    let ramp = spline::ramp(&curves).map_err(|error| error.to_string())?;
    if !text.contains("(trc linear)") && !text.contains("(linear yes)") {
        return Ok(ramp);
    }
    let in_light = |step| ramp.at(Srgb.linearize(step as f64 / STEPS as f64) as f32);
    Ramp::new(
        (0..=STEPS).map(|step| {
            in_light(step).map(|light| Srgb.gamma(light.into()).clamp(0.0, 1.0) as f32)
        }),
    )
    .map_err(|error| error.to_string())
}

/// The samples are GIMP's own spline, unless another program has left them stale.
fn curve(text: &str) -> Result<Vec<Point>, String> {
    let (points, samples) = (points(&list(text, "points")?, 1.0), list(text, "samples")?);
    let last = samples.len().saturating_sub(1) as f64;
    let is_on_samples = |[x, y]: &Point| {
        samples.get((x * last).round() as usize).is_some_and(|at| (at - y).abs() < 0.03)
    };
    if last > 0.0 && (text.contains("(curve-type free)") || points.iter().all(is_on_samples)) {
        return Ok(samples
            .iter()
            .zip(0..)
            .map(|(&y, index)| [f64::from(index) / last, y])
            .collect());
    }
    Ok(points)
}

/// An unused point is at -1.
fn points(numbers: &[f64], white: f64) -> Vec<Point> {
    let used = numbers.as_chunks().0.iter().filter(|[x, _]| *x >= 0.0);
    used.map(|point| point.map(|value| value / white)).collect()
}

fn list(text: &str, name: &str) -> Result<Vec<f64>, String> {
    let Some((_, rest)) = text.split_once(&format!("({name} ")) else { return Ok(Vec::new()) };
    match rest.split_once(')').map(|(inside, _)| numbers(inside)).transpose()?.as_deref() {
        Some([count, values @ ..]) if *count == values.len() as f64 => Ok(values.into()),
        _ => Err(format!("a list of {name} is not as long as it says")),
    }
}

fn numbers(text: &str) -> Result<Vec<f64>, String> {
    let number =
        |word: &str| word.parse().map_err(|_| format!("`{}` is not a number", text::excerpt(word)));
    text.split_whitespace().map(number).collect()
}
