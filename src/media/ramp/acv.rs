//! Photoshop's curves files.
//!
//! All numbers are big-endian and 16 bits: a version, a count of curves, and for each curve a count
//! of points and their (output, input) pairs in 0..255. The curves are master, red, green and blue.

use std::path::Path;

use super::spline::{self, Point};
use crate::effect::Ramp;
use crate::{Error, Result};

/// Whether `bytes` begin as such a file does.
pub(super) fn is_meant(bytes: &[u8]) -> bool {
    matches!(bytes, [0, 1 | 4, 0, 1..=8, 0, ..])
}

pub(super) fn parse(bytes: &[u8], path: &Path) -> Result<Ramp> {
    let mut numbers = bytes.as_chunks().0.iter().map(|&two| u16::from_be_bytes(two));
    let mut next = || numbers.next().ok_or_else(|| Error::file(path, "this ACV file is truncated"));
    let version = next()?;
    if !matches!(version, 1 | 4) {
        return Err(Error::file(path, format!("an ACV file has version 1 or 4, not {version}")));
    }
    let count = next()?;
    if count == 0 {
        return Err(Error::file(path, "this ACV file has no curves"));
    }

    let mut curves: [Vec<Point>; 4] = Default::default();
    for (name, points) in spline::CURVES.iter().zip(&mut curves).take(count.into()) {
        let fault = |cause: &str| Error::file(path, format!("the {name} curve {cause}"));
        for _ in 0..next()? {
            let (output, input) = (next()?, next()?);
            if input.max(output) > 255 {
                return Err(fault(&format!("has {input}/{output}, outside the range 0..255")));
            }
            points.push([input, output].map(|level| f64::from(level) / 255.0));
        }
        spline::put_in_order(points).map_err(|cause| fault(&cause))?;
    }
    spline::ramp(&curves)
}
