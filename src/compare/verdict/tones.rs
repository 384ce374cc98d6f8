//! Judging a picture that has lost its detail. Ordinary losses leave broad tones alone, and most wrong
//! settings do not.

use glam::Vec4;

use crate::compare::color::TO_YCC;
use crate::compare::loss::{Residual, coarse, in_levels};
use crate::compare::numbers::rms;
use crate::compare::plane::{Image, Plane};

/// The tones may be off by so many levels, as a root mean square, plus this share of the noise. Some
/// of any noise is broad.
const MOST_OFF: (f64, f64) = (1.0, 0.2);

/// In any one place they may be off by this many times what they are elsewhere, but always by the
/// first of these levels and never by more than the second. One dead LED is more. A palette has no
/// colour to spare for a rare LED, so it always gets the second.
const MOST_IN_ONE_PLACE: f64 = 12.0;
const PEAK: [f64; 2] = [6.0, 16.0];

/// A pixel counts as noise up to so many levels, so that a patch does not excuse itself.
const LOUDEST: f32 = 24.0;

/// Noise is no more than this share of their detail, unless it is under so many levels. More than that
/// is detail that ours lacks, such as dots of another pitch.
const MOST_NOISE: (f64, f64) = (0.36, 3.0);

pub(super) struct Tones {
    /// For each pixel, in levels.
    pub unexplained: Plane,
    pub tolerance: f64,
    /// Whether the tones are right but for some places.
    pub is_local: bool,
}

pub(super) fn of(residual: &Residual) -> Tones {
    let left = in_levels(&residual.left);
    let (broad, pixels) = (coarse(&left), left.map(Vec4::length));
    let noise = rms(left.zip(&broad, |all, broad| (all - broad).length().min(LOUDEST)).values);
    let most = MOST_OFF.0 + MOST_OFF.1 * noise;
    if lacks_detail(residual) {
        return Tones { unexplained: pixels, tolerance: most, is_local: false };
    }

    let reduction = residual.reduction.as_ref().map(|it| coarse(&in_levels(it)));
    let excused = |broad: Image| match &reduction {
        // Dithering takes back any part of what a palette does.
        Some(by) => {
            broad.zip(by, |it, by| (it - it.clamp(by.min(Vec4::ZERO), by.max(Vec4::ZERO))).length())
        }
        None => broad.map(Vec4::length),
    };
    let broad = excused(broad);

    // What covers a patch would spoil the tones round it, so the rest is judged without it.
    let elsewhere = rms(broad.values.iter().map(|&it| f64::from(it).min(most)));
    let peak = (MOST_IN_ONE_PLACE * elsewhere)
        .clamp(PEAK[usize::from(reduction.is_some())], PEAK[1]) as f32;
    let is_patch = broad.zip(&pixels, |broad, pixel| broad.min(pixel) > peak);
    let rest = match is_patch.values.contains(&true) {
        true => excused(coarse(&left.zip(&is_patch, |it, is_patch| it * f32::from(!is_patch)))),
        false => broad,
    };
    let is_local = rms(rest.values.iter().copied()) <= most;
    let in_patch = pixels.zip(&is_patch, |pixel, is_patch| pixel * f32::from(is_patch));
    let tolerance = if is_local { peak.into() } else { most };
    Tones { unexplained: rest.zip(&in_patch, f32::max), tolerance, is_local }
}

/// It looks at detail of a few pixels. Dithering is finer.
fn lacks_detail(residual: &Residual) -> bool {
    let detail = |image: &Image| {
        let soft = image.map(|it| 255.0 * (TO_YCC * it).x).blurred(1);
        rms(soft.zip(&soft.blurred(2), |soft, softer| soft - softer).values)
    };
    let noise = detail(&residual.left);
    noise > MOST_NOISE.1 && noise > MOST_NOISE.0 * detail(&Image::of_all(&residual.theirs))
}
