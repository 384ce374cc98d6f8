//! Control points as text: `0/0 0.5/0.6 1/1 blue:0/0.1 1/0.9`.

use super::spline::{self, CURVES, Point, STRAIGHT};
use crate::effect::{Origin, Ramp};
use crate::{Error, Result, names};

/// Whether `text` is meant as control points, though it may have mistakes, and not as a path.
pub(in crate::media) fn is_meant(text: &str) -> bool {
    let numeric = |word: &str| word.chars().all(|c| c.is_ascii_digit() || "./-".contains(c));
    let is_path = text.starts_with('/') || text.starts_with("./") || text.starts_with("../");
    !is_path && text.contains('/') && words(text).all(|word| numeric(word) || word.ends_with(':'))
}

pub(super) fn parse(text: &str) -> Result<Ramp> {
    spline::ramp(&curves(text)?)
}

/// The points of each of [`CURVES`], in order.
pub(super) fn curves(text: &str) -> Result<[Vec<Point>; 4]> {
    let mut curves: [Vec<Point>; 4] = Default::default();
    let mut current = 0;
    for word in words(text) {
        match word.strip_suffix(':') {
            Some(name) => current = curve_named(name)?,
            None => curves[current].push(point(word)?),
        }
    }
    for (name, points) in CURVES.iter().zip(&mut curves) {
        spline::put_in_order(points)
            .map_err(|cause| Error::Invalid(format!("the {name} curve {cause}")))?;
    }
    Ok(curves)
}

/// The ramp for these [`CURVES`]. It carries them as text, so a preset or a command can name it.
pub(super) fn to_ramp(curves: &[Vec<Point>; 4]) -> Result<Ramp> {
    let bent = CURVES.iter().zip(curves).filter(|(_, it)| !it.is_empty() && **it != STRAIGHT);
    let texts = bent.map(|(&name, points)| {
        let points: Vec<_> = points.iter().map(|[x, y]| format!("{x}/{y}")).collect();
        let label = if name == CURVES[0] { String::new() } else { format!("{name}:") };
        label + &points.join(",")
    });
    match texts.collect::<Vec<_>>().join(",") {
        text if text.is_empty() => Ok(Ramp::identity()),
        text => Ok(parse(&text)?.with_origin(Origin::Text(text))),
    }
}

/// Points, and curve names with their colons.
fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| c.is_whitespace() || matches!(c, ',' | ';'))
        .flat_map(|word| word.split_inclusive(':'))
}

fn curve_named(name: &str) -> Result<usize> {
    match CURVES.iter().position(|curve| names::same(&curve[..1], name)) {
        Some(index) => Ok(index),
        None => names::find("curve", name, 0..CURVES.len(), |&index| CURVES[index]),
    }
}

fn point(word: &str) -> Result<Point> {
    let numbers = word.split_once('/').and_then(|(x, y)| Some([x.parse().ok()?, y.parse().ok()?]));
    match numbers {
        Some(point) if point.iter().all(|value| (0.0..=1.0).contains(value)) => Ok(point),
        Some(_) => Err(Error::Invalid(format!(
            "the point {word} is outside the range 0..1 (on the 0..1 scale, 128 of 255 is 0.502)"
        ))),
        None => Err(Error::Invalid(format!(
            "`{word}` is not a point such as 0.5/0.6, which is input/output with no decimal comma"
        ))),
    }
}
