//! Colour profiles: which ones matter, and converting from them to sRGB.

use std::sync::Arc;

use moxcms::{
    CicpProfile, ColorProfile, DataColorSpace, Layout, Transform8BitExecutor, TransformOptions,
};

use super::{color_tags, hdr};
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
    pub(crate) fn into_gamma_encoded(self) -> Self {
        let Some(profile) = self.profile.as_deref().and_then(parse) else { return self };
        let suits = profile.color_space == DataColorSpace::Rgb
            && profile.description.is_some()
            && hdr_code(&profile).is_none()
            && largest_shift(&profile, &[[128; 3]]) <= MID_GREY_SLACK;
        if suits { self } else { self.into_srgb() }
    }
}

/// Gives a picture's colours the values that they have in another picture's profile.
#[cfg(feature = "cli")]
pub(crate) struct Converter(Arc<moxcms::TransformF32Executor>);

#[cfg(feature = "cli")]
impl Converter {
    /// None if they have one profile, or one that is not for RGB.
    pub fn between(from: &Picture, to: &Picture) -> Option<Self> {
        let of = |it: &Picture| it.profile.as_deref().map_or(Some(ColorProfile::new_srgb()), parse);
        let (from, to) = (from.profile != to.profile).then(|| of(from).zip(of(to)))??;
        from.create_transform_f32(Layout::Rgba, &to, Layout::Rgba, Default::default())
            .ok()
            .map(Self)
    }

    pub fn convert(&self, pixels: &mut [glam::Vec4]) {
        let mut values: Vec<_> = pixels.iter().map(glam::Vec4::to_array).collect();
        in_strips(&*self.0, values.as_flattened_mut(), false);
        pixels.iter_mut().zip(values).for_each(|(pixel, values)| *pixel = values.into());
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

/// Whether `icc` is whole, and says what greys or RGB values mean.
pub(super) fn is_usable(icc: &[u8]) -> bool {
    let mut pixel = Pixels::Eight(image::RgbaImage::new(1, 1));
    parse(icc).is_some_and(|profile| convert(&profile, &mut pixel).is_some())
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

fn parse(icc: &[u8]) -> Option<ColorProfile> {
    let profile = ColorProfile::new_from_slice(icc).ok()?;
    matches!(profile.color_space, DataColorSpace::Rgb | DataColorSpace::Gray).then_some(profile)
}

/// The tag by which a profile says that it is PQ or HLG. Its curves would make white a dark grey.
fn hdr_code(profile: &ColorProfile) -> Option<CicpProfile> {
    profile.cicp.filter(|code| hdr::is_hdr(code.transfer_characteristics))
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
    if let Some(code) = hdr_code(profile) {
        hdr::to_srgb(code, &color_tags::with_primaries(code.color_primaries)?, pixels);
        return Some(());
    }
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
