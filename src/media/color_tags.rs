//! The ways other than a profile in which a file says what its values mean, each made a profile.

use moxcms::{
    Chromaticity, CicpColorPrimaries, CicpProfile, ColorPrimaries, ColorProfile,
    MatrixCoefficients, ToneReprCurve, TransferCharacteristics as Transfer, XyY, curve_from_gamma,
};

use super::hdr::{is_hdr, widened};
use super::input::Bytes;

/// The x and y of red, green, blue and white.
pub(super) type Primaries = [[f32; 2]; 4];

/// The code points of BT.709's primaries, and of standard definition's, which players take for
/// those. A clip and a frame that was saved from it must agree on this.
pub(super) const VIDEO_PRIMARIES: [u8; 4] = [1, 5, 6, 7];

/// With no `primaries` or no `gamma`, sRGB's.
pub(super) fn profile(primaries: Option<Primaries>, gamma: Option<f32>) -> Option<Vec<u8>> {
    let mut profile = described(primaries);
    if let Some(gamma) = gamma {
        set_curve(&mut profile, curve_from_gamma(gamma));
    }
    encode(profile)
}

/// What a PNG's chunks amount to, unless its own profile outranks them.
pub(super) fn of_png(bytes: &mut dyn Bytes) -> Result<Option<Vec<u8>>, String> {
    let mut decoder = png::Decoder::new(bytes);
    decoder.set_ignore_text_chunk(true);
    let Ok(reader) = decoder.read_info() else { return Ok(None) };
    let info = reader.info();

    if let Some(code) = info.coding_independent_code_points {
        let (primaries, transfer) = (code.color_primaries, code.transfer_function);
        // A profile beside an ordinary curve says the same, and can go into the result.
        if info.icc_profile.is_none() || transfer.try_into().is_ok_and(is_hdr) {
            let known = of_code_points(primaries, transfer, code.is_video_full_range_image);
            return known.map(Some).ok_or(format!(
                "its cICP chunk has primaries {primaries} and transfer function {transfer}, which are unknown"
            ));
        }
    }
    if info.icc_profile.is_some() || info.srgb.is_some() {
        return Ok(None);
    }
    let primaries = info.chrm_chunk.map(|it| {
        [it.red, it.green, it.blue, it.white].map(|(x, y)| [x.into_value(), y.into_value()])
    });
    let is_videos = |found: &Primaries| {
        let mut known = VIDEO_PRIMARIES.iter().filter_map(|&it| primaries_of(it.try_into().ok()?));
        known.any(|it| {
            it.as_flattened().iter().zip(found.as_flattened()).all(|(a, b)| (a - b).abs() < 0.001)
        })
    };
    // Many programs write gamma 2.2 to mean sRGB. ffmpeg writes 1.961 for BT.709's curve and 2.8 for
    // PAL's, whose values players show as they are.
    let is_plain = |gamma: f32| {
        (gamma - 2.2).abs() <= 0.05 || [1.961, 2.8].iter().any(|it| (gamma - it).abs() < 0.005)
    };
    let primaries = primaries.filter(|it| !is_videos(it));
    let gamma = info.gama_chunk.map(|inverse| 1.0 / inverse.into_value());
    let gamma = gamma.filter(|&gamma| !is_plain(gamma) && (0.1..10.0).contains(&gamma));
    Ok(if primaries.is_some() || gamma.is_some() { profile(primaries, gamma) } else { None })
}

/// Linear light, with the primaries that a Radiance file's header gives.
pub(super) fn of_radiance(bytes: &mut dyn Bytes) -> Option<Vec<u8>> {
    use std::io::{BufRead, Read};
    let mut header =
        bytes.take(1 << 16).lines().map_while(Result::ok).take_while(|it| !it.is_empty());
    let numbers = header.find_map(|line| {
        let words = line.strip_prefix("PRIMARIES=")?.split_whitespace();
        words.map(|word| word.parse().ok()).collect::<Option<Vec<f32>>>()
    });
    profile(numbers.and_then(|numbers| numbers.as_chunks().0.try_into().ok()), Some(1.0))
}

/// The numbers are those of ITU-T H.273. None if they are unknown.
pub(super) fn of_code_points(primaries: u8, transfer: u8, full_range: bool) -> Option<Vec<u8>> {
    let color_primaries = CicpColorPrimaries::try_from(primaries).ok()?;
    let mut profile = with_primaries(color_primaries)?;
    let transfer = match Transfer::try_from(transfer).ok()? {
        Transfer::Reserved => return None,
        // Viewers show video's values as they are.
        Transfer::Unspecified
        | Transfer::Bt709
        | Transfer::Bt470M
        | Transfer::Bt470Bg
        | Transfer::Bt601
        | Transfer::Smpte240
        | Transfer::Iec61966
        | Transfer::Bt1361
        | Transfer::Bt202010bit
        | Transfer::Bt202012bit => Transfer::Srgb,
        other => other,
    };
    if is_hdr(transfer) {
        profile.cicp = Some(CicpProfile {
            color_primaries,
            transfer_characteristics: transfer,
            matrix_coefficients: MatrixCoefficients::Identity,
            full_range,
        });
    } else {
        let entry = |index: u16| {
            let value = f64::from(index) / 4095.0;
            let light = transfer.linearize(if full_range { value } else { widened(value) });
            crate::picture::to_unorm16((light / transfer.linearize(1.0)) as f32)
        };
        set_curve(&mut profile, ToneReprCurve::Lut((0..4096).map(entry).collect()));
    }
    encode(profile)
}

/// sRGB's profile with these primaries in place of its own.
pub(super) fn with_primaries(primaries: CicpColorPrimaries) -> Option<ColorProfile> {
    let is_plain = primaries == CicpColorPrimaries::Unspecified
        || VIDEO_PRIMARIES.contains(&(primaries as u8));
    Some(described(if is_plain { None } else { Some(primaries_of(primaries)?) }))
}

fn primaries_of(code: CicpColorPrimaries) -> Option<Primaries> {
    let ColorPrimaries { red, green, blue } = code.try_into().ok()?;
    let white = match code {
        CicpColorPrimaries::Smpte431 => Chromaticity::new(0.314, 0.351),
        CicpColorPrimaries::Bt470M | CicpColorPrimaries::GenericFilm => {
            Chromaticity::new(0.310, 0.316)
        }
        CicpColorPrimaries::Xyz => return None,
        _ => Chromaticity::D65,
    };
    Some([red, green, blue, white].map(|it| [it.x, it.y]))
}

fn described(primaries: Option<Primaries>) -> ColorProfile {
    let mut profile = ColorProfile::new_srgb();
    (profile.cicp, profile.description) = (None, None);
    // Some writers leave them zero.
    if let Some(primaries) = primaries.filter(|all| all.iter().all(|[x, y]| (x / y).is_finite())) {
        let [red, green, blue, white] = primaries.map(|[x, y]| Chromaticity::new(x, y));
        let white = XyY::new(white.x.into(), white.y.into(), 1.0);
        profile.update_rgb_colorimetry(white, ColorPrimaries { red, green, blue });
    }
    profile
}

fn set_curve(profile: &mut ColorProfile, curve: ToneReprCurve) {
    [profile.red_trc, profile.green_trc, profile.blue_trc] = [(); 3].map(|()| Some(curve.clone()));
}

fn encode(profile: ColorProfile) -> Option<Vec<u8>> {
    let mut icc = profile.encode().ok()?;
    // The date of making would tell equal profiles apart.
    icc.get_mut(24..36)?.copy_from_slice(&[7, 208, 0, 1, 0, 1, 0, 0, 0, 0, 0, 0]);
    Some(icc)
}
