//! The ways other than a profile in which a file says what its values mean, each made a profile.

use moxcms::{
    Chromaticity, CicpColorPrimaries, ColorPrimaries, ColorProfile, ToneReprCurve,
    TransferCharacteristics as Transfer, XyY, curve_from_gamma,
};

use super::input::Bytes;

/// The x and y of red, green, blue and white.
pub(super) type Primaries = [[f32; 2]; 4];

/// With no `primaries` or no `gamma`, sRGB's.
pub(super) fn profile(primaries: Option<Primaries>, gamma: Option<f32>) -> Option<Vec<u8>> {
    encode(described(primaries, gamma.map(curve_from_gamma)))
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
            return known.map(encode).ok_or(format!(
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
    // Many programs write gamma 2.2 to mean sRGB.
    let gamma = info.gama_chunk.map(|inverse| 1.0 / inverse.into_value());
    let gamma = gamma.filter(|gamma| (gamma - 2.2).abs() > 0.05 && (0.1..10.0).contains(gamma));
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

/// A profile for PQ or HLG would make white a few percent of the brightest light. This one does not.
pub(super) fn tone_mapped(profile: ColorProfile) -> ColorProfile {
    let code = profile.cicp.filter(|code| is_hdr(code.transfer_characteristics));
    code.and_then(|it| {
        of_code_points(it.color_primaries as u8, it.transfer_characteristics as u8, true)
    })
    .unwrap_or(profile)
}

fn is_hdr(transfer: Transfer) -> bool {
    matches!(transfer, Transfer::Smpte2084 | Transfer::Hlg)
}

/// The numbers are those of ITU-T H.273.
fn of_code_points(primaries: u8, transfer: u8, full_range: bool) -> Option<ColorProfile> {
    let primaries = match CicpColorPrimaries::try_from(primaries).ok()? {
        CicpColorPrimaries::Unspecified => None,
        named => {
            let ColorPrimaries { red, green, blue } = named.try_into().ok()?;
            let white = match named {
                CicpColorPrimaries::Smpte431 => Chromaticity::new(0.314, 0.351),
                CicpColorPrimaries::Bt470M | CicpColorPrimaries::GenericFilm => {
                    Chromaticity::new(0.310, 0.316)
                }
                CicpColorPrimaries::Xyz => return None,
                _ => Chromaticity::D65,
            };
            Some([red, green, blue, white].map(|it| [it.x, it.y]))
        }
    };
    // The value of diffuse white is from ITU-R BT.2408.
    let (transfer, white) = match Transfer::try_from(transfer).ok()? {
        Transfer::Reserved => return None,
        Transfer::Smpte2084 => (Transfer::Smpte2084, 0.58),
        Transfer::Hlg => (Transfer::Hlg, 0.75),
        // Viewers show video's values as they are.
        Transfer::Unspecified
        | Transfer::Bt709
        | Transfer::Bt601
        | Transfer::Bt202010bit
        | Transfer::Bt202012bit => (Transfer::Srgb, 1.0),
        other => (other, 1.0),
    };
    let entry = |index: u16| {
        let value = f64::from(index) / 4095.0;
        let value =
            if full_range { value } else { ((255.0 * value - 16.0) / 219.0).clamp(0.0, 1.0) };
        let light = transfer.linearize(value) / transfer.linearize(white);
        crate::picture::to_unorm16(if is_hdr(transfer) { shoulder(light) } else { light } as f32)
    };
    Some(described(primaries, Some(ToneReprCurve::Lut((0..4096).map(entry).collect()))))
}

/// Bends light near and above white to fit under 1.
fn shoulder(light: f64) -> f64 {
    const KNEE: f64 = 0.85;
    if light < KNEE { light } else { 1.0 - (1.0 - KNEE) * ((KNEE - light) / (1.0 - KNEE)).exp() }
}

fn described(primaries: Option<Primaries>, curve: Option<ToneReprCurve>) -> ColorProfile {
    let mut profile = ColorProfile::new_srgb();
    (profile.cicp, profile.description) = (None, None);
    // Some writers leave them zero.
    if let Some(primaries) = primaries.filter(|all| all.iter().all(|[x, y]| (x / y).is_finite())) {
        let [red, green, blue, white] = primaries.map(|[x, y]| Chromaticity::new(x, y));
        let white = XyY::new(white.x.into(), white.y.into(), 1.0);
        profile.update_rgb_colorimetry(white, ColorPrimaries { red, green, blue });
    }
    if curve.is_some() {
        (profile.red_trc, profile.green_trc, profile.blue_trc) =
            (curve.clone(), curve.clone(), curve);
    }
    profile
}

fn encode(profile: ColorProfile) -> Option<Vec<u8>> {
    let mut icc = profile.encode().ok()?;
    // The date of making would tell equal profiles apart.
    icc.get_mut(24..36)?.copy_from_slice(&[7, 208, 0, 1, 0, 1, 0, 0, 0, 0, 0, 0]);
    Some(icc)
}
