//! Colour profiles: which ones matter, and converting from them to sRGB.

use std::sync::Arc;

use moxcms::{
    Chromaticity, ColorPrimaries, ColorProfile, DataColorSpace, Layout, Transform8BitExecutor,
    TransformOptions, XyY, curve_from_gamma,
};

use super::input::Bytes;
use crate::Picture;
use crate::picture::Pixels;

/// How far, in levels, a profile's mid-grey may be from sRGB's for effects to look as they should.
/// Gamma 1.8 is 18 away, and linear light 60.
const MID_GREY_SLACK: u8 = 24;

impl Picture {
    /// The same colours as sRGB values, with no profile. Those outside sRGB are clipped.
    pub(crate) fn into_srgb(mut self) -> Self {
        if let Some(profile) = self.profile.take().and_then(|icc| parse(&icc)) {
            convert(&profile, &mut self.pixels);
        }
        self
    }

    /// Effects assume values encoded much as sRGB's are. A profile that does so stays, with its
    /// gamut. Any other is converted, as is a nameless one: we made that, and not for other readers.
    pub(super) fn into_gamma_encoded(self) -> Self {
        let Some(profile) = self.profile.as_deref().and_then(parse) else { return self };
        let suits = profile.color_space == DataColorSpace::Rgb
            && profile.description.is_some()
            && largest_shift(&profile, &[[128; 3]]) <= MID_GREY_SLACK;
        if suits { self } else { self.into_srgb() }
    }
}

/// A printing process, from a CMYK profile.
pub(super) struct Inks(Arc<Transform8BitExecutor>);

impl Inks {
    pub fn new(icc: &[u8]) -> Option<Self> {
        let profile = ColorProfile::new_from_slice(icc).ok();
        let profile = profile.filter(|profile| profile.color_space == DataColorSpace::Cmyk)?;
        let (srgb, options) = (ColorProfile::new_srgb(), TransformOptions::default());
        profile.create_transform_8bit(Layout::Rgba, &srgb, Layout::Rgb, options).ok().map(Self)
    }

    /// RGB from amounts of the four inks.
    pub fn to_srgb(&self, cmyk: &[u8]) -> Result<Vec<u8>, moxcms::CmsError> {
        let mut rgb = vec![0; cmyk.len() / 4 * 3];
        self.0.transform(cmyk, &mut rgb).map(|()| rgb)
    }
}

/// Whether `icc` is a usable profile that gives values another meaning than sRGB does.
pub(super) fn matters(icc: &[u8]) -> bool {
    let mut probes = vec![[16; 3], [64; 3], [128; 3], [224; 3]];
    parse(icc).is_some_and(|profile| {
        if profile.color_space == DataColorSpace::Rgb {
            probes.extend([[200, 60, 60], [60, 200, 60], [60, 60, 200]]);
        }
        largest_shift(&profile, &probes) > 1
    })
}

/// Linear light with sRGB's primaries, as Radiance and OpenEXR files hold.
pub(super) fn linear() -> Option<Vec<u8>> {
    encode(with_gamma(ColorProfile::new_srgb(), 1.0))
}

/// The profile that a PNG's gAMA and cHRM chunks amount to.
pub(super) fn of_png_chunks(bytes: &mut dyn Bytes) -> Option<Vec<u8>> {
    let mut decoder = png::Decoder::new(bytes);
    decoder.set_ignore_text_chunk(true);
    let reader = decoder.read_info().ok()?;
    let info = reader.info();
    let gamma = 1.0 / info.gama_chunk.filter(|_| info.srgb.is_none())?.into_value();

    let mut profile = ColorProfile::new_srgb();
    if let Some(png::SourceChromaticities { white, red, green, blue }) = info.chrm_chunk {
        let [white, red, green, blue] = [white, red, green, blue]
            .map(|(x, y)| Chromaticity::new(x.into_value(), y.into_value()));
        let white = XyY::new(white.x.into(), white.y.into(), 1.0);
        profile.update_rgb_colorimetry(white, ColorPrimaries { red, green, blue });
    }
    // Many programs write gamma 2.2 to mean sRGB.
    let is_own_curve = (gamma - 2.2).abs() > 0.05 && (0.1..10.0).contains(&gamma);
    encode(if is_own_curve { with_gamma(profile, gamma) } else { profile })
}

fn with_gamma(mut profile: ColorProfile, gamma: f32) -> ColorProfile {
    for curve in [&mut profile.red_trc, &mut profile.green_trc, &mut profile.blue_trc] {
        *curve = Some(curve_from_gamma(gamma));
    }
    profile
}

/// For a profile that began as sRGB: what still says so is taken out.
fn encode(mut profile: ColorProfile) -> Option<Vec<u8>> {
    (profile.cicp, profile.description) = (None, None);
    let mut icc = profile.encode().ok()?;
    // The date of making would tell equal profiles apart.
    icc.get_mut(24..36)?.copy_from_slice(&[7, 208, 0, 1, 0, 1, 0, 0, 0, 0, 0, 0]);
    Some(icc)
}

fn parse(icc: &[u8]) -> Option<ColorProfile> {
    let profile = ColorProfile::new_from_slice(icc).ok()?;
    matches!(profile.color_space, DataColorSpace::Rgb | DataColorSpace::Gray).then_some(profile)
}

/// The most that converting to sRGB changes a channel of any of `colors`, in levels.
fn largest_shift(profile: &ColorProfile, colors: &[[u8; 3]]) -> u8 {
    let before = image::RgbaImage::from_fn(colors.len() as u32, 1, |x, _| {
        let [r, g, b] = colors[x as usize];
        [r, g, b, u8::MAX].into()
    });
    let mut pixels = Pixels::Eight(before.clone());
    convert(profile, &mut pixels);
    let after = image::DynamicImage::from(Picture::from(pixels)).into_rgba8();
    before.iter().zip(after.iter()).map(|(a, b)| a.abs_diff(*b)).max().unwrap_or(0)
}

/// Converts in place. A profile that cannot be applied is ignored, as viewers ignore it.
fn convert(profile: &ColorProfile, pixels: &mut Pixels) -> Option<()> {
    let grey = profile.color_space == DataColorSpace::Gray;
    let layout = if grey { Layout::GrayAlpha } else { Layout::Rgba };
    let (srgb, options) = (ColorProfile::new_srgb(), TransformOptions::default());
    match pixels {
        Pixels::Eight(image) => {
            let transform = profile.create_transform_8bit(layout, &srgb, Layout::Rgba, options);
            in_strips(&*transform.ok()?, image, grey)
        }
        Pixels::Sixteen(image) => {
            let transform = profile.create_transform_16bit(layout, &srgb, Layout::Rgba, options);
            in_strips(&*transform.ok()?, image, grey)
        }
    }
}

/// A transform needs its source apart from its result. Strips keep that copy small.
fn in_strips<T: Copy + Default>(
    transform: &(impl moxcms::TransformExecutor<T> + ?Sized),
    rgba: &mut [T],
    grey: bool,
) -> Option<()> {
    let mut source = Vec::new();
    rgba.chunks_mut(1 << 16).try_for_each(|strip| {
        source.clear();
        if grey {
            source.extend(strip.chunks_exact(4).flat_map(|pixel| [pixel[0], pixel[3]]));
        } else {
            source.extend_from_slice(strip);
        }
        transform.transform(&source, strip).ok()
    })
}
