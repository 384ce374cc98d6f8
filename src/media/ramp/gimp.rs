//! GIMP's curves files.
//!
//! Today's are lists in brackets: `(channel red)`, and then a curve with `(points COUNT x y ...)` and
//! perhaps `(samples COUNT y ...)`. The old kind has a line of points in 0..255 for each channel.

use moxcms::TransferCharacteristics::Srgb;

use super::spline::{self, Point};
use crate::effect::Ramp;
use crate::media::text;

const OLD_HEADING: &str = "# GIMP Curves File";

pub(super) fn is_meant(text: &str) -> bool {
    text.starts_with(OLD_HEADING) || (text.contains("(channel") && text.contains("(curve"))
}

/// Makes a curve of control points, given which of them are corners.
type Join = fn(Vec<Point>, &[bool]) -> Result<Vec<Point>, String>;

pub(super) fn parse(text: &str) -> Result<Ramp, String> {
    ramp(text, &curves(text, plotted)?)
}

/// In a preset of version 1, a natural spline joins the points, as it does those of `ramp=`. If the
/// file has any points to join, this gives the curves that `ramp=` needs for that look.
pub(super) fn in_version_1(text: &str) -> Option<[Vec<Point>; 4]> {
    let sorted: Join = |mut points, _| spline::put_in_order(&mut points).map(|()| points);
    let bare = curves(text, sorted).ok()?;
    if bare == curves(text, plotted).ok()? {
        return None;
    }
    if !is_linear(text) {
        return Some(bare);
    }
    let ramp = ramp(text, &bare).ok()?;
    let channel = |c: usize| levels().map(|x| [x, ramp.at(x as f32)[c].into()]).collect();
    Some([Vec::new(), channel(0), channel(1), channel(2)])
}

fn curves(text: &str, join: Join) -> Result<[Vec<Point>; 4], String> {
    let mut curves: [Vec<Point>; 4] = Default::default();
    if text.starts_with(OLD_HEADING) {
        for (curve, line) in curves.iter_mut().zip(text.lines().skip(1)) {
            *curve = join(points(&numbers(line)?, 255.0), &[])?;
        }
    }
    // A file of several saved settings begins with the latest.
    for part in text.split("(channel").skip(1).take(5) {
        let channel = part.split(')').next().unwrap_or_default().trim();
        if let Some(index) =
            ["value", "red", "green", "blue"].iter().position(|name| *name == channel)
        {
            curves[index] = curve(part, join)?;
        }
    }
    if curves.iter().all(Vec::is_empty) {
        return Err("this GIMP file has no curves".into());
    }
    Ok(curves)
}

fn is_linear(text: &str) -> bool {
    text.contains("(trc linear)") || text.contains("(linear yes)")
}

fn ramp(text: &str, curves: &[Vec<Point>; 4]) -> Result<Ramp, String> {
    let ramp = spline::ramp(curves).map_err(|error| error.to_string())?;
    if !is_linear(text) {
        return Ok(ramp);
    }
    super::sampled(|input, channel| {
        Srgb.gamma(ramp.at(Srgb.linearize(input) as f32)[channel].into())
    })
    .map_err(|error| error.to_string())
}

/// The samples are GIMP's own spline, unless another program has left them stale.
fn curve(text: &str, join: Join) -> Result<Vec<Point>, String> {
    let (points, samples) = (points(&list(text, "points")?, 1.0), list(text, "samples")?);
    let last = samples.len().saturating_sub(1) as f64;
    let is_on_samples = |[x, y]: &Point| {
        samples.get((x * last).round() as usize).is_some_and(|at| (at - y).abs() < 0.03)
    };
    if last > 0.0 && (text.contains("(curve-type free)") || points.iter().all(is_on_samples)) {
        return Ok(samples
            .iter()
            .zip(0..)
            .map(|(&y, index)| [f64::from(index) / last, y.clamp(0.0, 1.0)])
            .collect());
    }
    let types = text.split_once("(point-types ").and_then(|(_, rest)| rest.split(')').next());
    let types = types.unwrap_or_default().split_whitespace().skip(1);
    join(points, &types.map(|word| word == "corner").collect::<Vec<_>>())
}

/// The 256 samples that GIMP makes of these points. It joins each two by a Bezier curve, whose slope
/// at a point is that of the line between the point's neighbours.
fn plotted(mut points: Vec<Point>, corners: &[bool]) -> Result<Vec<Point>, String> {
    if points.as_flattened().iter().any(|value| !(0.0..=1.0).contains(value)) {
        return Err("a curve goes outside its range".into());
    }
    spline::put_in_order(&mut points).map_err(|cause| format!("a curve {cause}"))?;
    let slope = |index: usize| {
        let ([x0, y0], [x1, y1]) = (points[index.checked_sub(1)?], *points.get(index + 1)?);
        (corners.get(index) != Some(&true)).then(|| (y1 - y0) / (x1 - x0))
    };
    let at = |x: f64| {
        let next = points.partition_point(|point| point[0] <= x).clamp(1, points.len() - 1);
        let ([x0, y0], [x3, y3]) = (points[next - 1], points[next]);
        let third = (x3 - x0) / 3.0;
        // An end with no slope aims at the other end's handle.
        let (y1, y2) = match (slope(next - 1), slope(next)) {
            (Some(from), Some(to)) => (y0 + from * third, y3 - to * third),
            (Some(from), None) => (y0 + from * third, (y0 + from * third + y3) / 2.0),
            (None, Some(to)) => ((y0 + y3 - to * third) / 2.0, y3 - to * third),
            (None, None) => ((2.0 * y0 + y3) / 3.0, (y0 + 2.0 * y3) / 3.0),
        };
        let t = ((x - x0) / (x3 - x0)).clamp(0.0, 1.0);
        let s = 1.0 - t;
        (s * s * s * y0 + 3.0 * s * t * (s * y1 + t * y2) + t * t * t * y3).clamp(0.0, 1.0)
    };
    Ok(levels().filter(|_| !points.is_empty()).map(|x| [x, at(x)]).collect())
}

fn levels() -> impl Iterator<Item = f64> {
    (0..=255).map(|level| f64::from(level) / 255.0)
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
