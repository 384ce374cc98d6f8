//! PQ and HLG pictures as sRGB: dim light stays as it is, and brighter light is bent to fit.
//!
//! No ICC curve can do this. Light above white must outlast the change of primaries, and HLG's
//! system gamma acts on a pixel's luminance, not on each channel.

use moxcms::{CicpProfile, ColorProfile, TransferCharacteristics as Transfer};

use crate::picture::Pixels;

/// The signals for diffuse white, from ITU-R BT.2408.
const PQ_WHITE: f64 = 0.58;
const HLG_WHITE: f64 = 0.75;

/// For a display of 1000 nits, from ITU-R BT.2100.
const HLG_SYSTEM_GAMMA: f64 = 1.2;

/// The share of sRGB's red, green and blue in luminance.
const LUMINANCE: [f32; 3] = [0.2126, 0.7152, 0.0722];

/// No HLG signal has more light than this. Diffuse white is 1.
const BRIGHTEST_HLG: f32 = 4.0;

/// Light up to here is left alone.
const KNEE: f32 = 0.5;

pub(super) fn is_hdr(transfer: Transfer) -> bool {
    matches!(transfer, Transfer::Smpte2084 | Transfer::Hlg)
}

/// A value of the narrow range, which has black at 16 and white at 235, in the full one.
pub(super) fn widened(value: f64) -> f64 {
    ((255.0 * value - 16.0) / 219.0).clamp(0.0, 1.0)
}

/// Converts in place. `primaries` is any profile that has the picture's.
pub(super) fn to_srgb(code: CicpProfile, primaries: &ColorProfile, pixels: &mut Pixels) {
    let is_hlg = code.transfer_characteristics == Transfer::Hlg;
    let light_of = Table::of(|signal| {
        let signal = if code.full_range { signal } else { widened(signal) };
        match is_hlg {
            true => hlg_scene_light(signal) / hlg_scene_light(HLG_WHITE),
            false => {
                Transfer::Smpte2084.linearize(signal) / Transfer::Smpte2084.linearize(PQ_WHITE)
            }
        }
    });
    let matrix = primaries.transform_matrix(&ColorProfile::new_srgb()).to_f32().v;
    let gain =
        Table::of_light(|share| (share * f64::from(BRIGHTEST_HLG)).powf(HLG_SYSTEM_GAMMA - 1.0));
    let stored = Table::of_light(|light| Transfer::Srgb.gamma(light));

    let dot = |a: [f32; 3], b: [f32; 3]| a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    // Spelt out, since `map` is not inlined here, and a video has many pixels.
    let convert = |[r, g, b]: [f32; 3]| {
        let wide = [light_of.at(r), light_of.at(g), light_of.at(b)];
        let [r, g, b] = [dot(matrix[0], wide), dot(matrix[1], wide), dot(matrix[2], wide)];
        let gain =
            if is_hlg { gain.at_light(dot(LUMINANCE, [r, g, b]) / BRIGHTEST_HLG) } else { 1.0 };
        // One factor for all three channels keeps the hue.
        let gain = gain * shoulder(gain * r.max(g).max(b));
        [stored.at_light(gain * r), stored.at_light(gain * g), stored.at_light(gain * b)]
    };
    match pixels {
        Pixels::Eight(image) => image.as_chunks_mut().0.iter_mut().for_each(|[r, g, b, _]| {
            let result = convert([*r, *g, *b].map(|it| f32::from(it) / 255.0));
            [*r, *g, *b] = result.map(|it| (255.0 * it + 0.5) as u8);
        }),
        Pixels::Sixteen(image) => image.as_chunks_mut().0.iter_mut().for_each(|[r, g, b, _]| {
            let result = convert([*r, *g, *b].map(|it| f32::from(it) / 65535.0));
            [*r, *g, *b] = result.map(|it| (65535.0 * it + 0.5) as u16);
        }),
    }
}

/// The inverse of HLG's camera curve, from ITU-R BT.2100.
fn hlg_scene_light(signal: f64) -> f64 {
    match signal {
        ..=0.5 => signal * signal / 3.0,
        _ => (((signal - 0.559_910_73) / 0.178_832_77).exp() + 0.284_668_92) / 12.0,
    }
}

/// The factor that fits this much light under 1. Past the knee it is Reinhard's curve, which starts
/// with the same slope and never stops rising. Diffuse white becomes 0.75, and 1000 nits 0.95.
fn shoulder(light: f32) -> f32 {
    let (over, room) = (light - KNEE, 1.0 - KNEE);
    if over > 0.0 { (KNEE + room * over / (room + over)) / light } else { 1.0 }
}

/// A function on 0..1 as straight pieces, which are quick enough for video.
struct Table(Vec<f32>);

impl Table {
    const PIECES: u16 = 2048;

    fn of(function: impl Fn(f64) -> f64) -> Self {
        let inputs = (0..=Self::PIECES).map(|it| f64::from(it) / f64::from(Self::PIECES));
        Self(inputs.map(|input| function(input) as f32).collect())
    }

    fn at(&self, input: f32) -> f32 {
        let place = input.min(1.0) * f32::from(Self::PIECES);
        let piece = (place as u16).min(Self::PIECES - 1);
        let (low, high) = (self.0[usize::from(piece)], self.0[usize::from(piece) + 1]);
        low + (high - low) * (place - f32::from(piece))
    }

    /// Functions of light bend most in the dark, so their pieces are shortest there.
    fn of_light(function: impl Fn(f64) -> f64) -> Self {
        Self::of(|root| function(root * root))
    }

    fn at_light(&self, light: f32) -> f32 {
        self.at(light.max(0.0).sqrt())
    }
}
