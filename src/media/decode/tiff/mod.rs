//! TIFF, whose samples may be of many types and mean many things.

mod samples;

use image::metadata::Orientation;
use image::{DynamicImage, ImageBuffer, Rgba};
use tiff::decoder::Decoder;
use tiff::decoder::ifd::Value;
use tiff::tags::Tag;

use self::samples::Samples;
use super::unread::LATER_PAGES;
use super::{Decoded, Decoding, SizeCheck};
use crate::Size;
use crate::media::color_tags;
use crate::media::input::{Bytes, Input};
use crate::media::profile::Inks;
use crate::picture::to_unorm16;

/// What a pixel's first samples stand for. One more is alpha.
enum Model {
    Grey,
    /// All the reds, then the greens, then the blues.
    Palette(Vec<u16>),
    Rgb,
    Cmyk(Option<Inks>),
    /// The shares of red, green and blue in luma, and each sample's values for black and white.
    YCbCr([f32; 3], [[f32; 2]; 3]),
}

/// What the first picture's tags say.
struct Tags {
    size: Size,
    model: Model,
    premultiplied: bool,
    orientation: Orientation,
    profile: Option<Vec<u8>>,
    has_more_pages: bool,
}

pub(super) fn decode(input: &mut Input, check: SizeCheck) -> Decoding<Decoded> {
    let Tags { size, model, premultiplied, orientation, profile, has_more_pages } =
        input.peek(read_tags)??;
    check(size)?;
    let samples = Samples::read(&mut input.bytes, matches!(model, Model::Palette(_)))?;
    let colors = match model {
        Model::Grey | Model::Palette(_) => 1,
        Model::Rgb | Model::YCbCr(..) => 3,
        Model::Cmyk(_) => 4,
    };
    if !(colors..=colors + 1).contains(&samples.channels) {
        return Err(
            format!("{} bands that are not colours are not supported", samples.channels).into()
        );
    }
    let pixel = |x, y| {
        let sample = |channel| samples.at(x, y, channel);
        let alpha = if samples.channels > colors { sample(colors) } else { 1.0 };
        let divisor = if premultiplied && alpha > 0.0 { alpha } else { 1.0 };
        let [r, g, b] = model.color(sample).map(|value| value / divisor);
        Rgba([r, g, b, alpha])
    };
    let Size { width, height } = size;
    let image: DynamicImage = match samples.bits {
        _ if samples.are_floats() => ImageBuffer::from_fn(width, height, pixel).into(),
        ..=8 => {
            ImageBuffer::from_fn(width, height, |x, y| Rgba(pixel(x, y).0.map(to_unorm8))).into()
        }
        _ => ImageBuffer::from_fn(width, height, |x, y| Rgba(pixel(x, y).0.map(to_unorm16))).into(),
    };
    Ok(Decoded { image, orientation, profile, more: has_more_pages.then_some(LATER_PAGES) })
}

fn to_unorm8(value: f32) -> u8 {
    (value * 255.0 + 0.5) as u8
}

impl Model {
    fn color(&self, sample: impl Fn(usize) -> f32) -> [f32; 3] {
        match self {
            Self::Grey => [sample(0); 3],
            Self::Rgb => [0, 1, 2].map(sample),
            Self::Palette(entries) => {
                let count = entries.len() / 3;
                let index = (sample(0) * (count as f32 - 1.0)).round() as usize;
                [0, 1, 2].map(|band| {
                    f32::from(*entries.get(band * count + index).unwrap_or(&0)) / 65535.0
                })
            }
            Self::Cmyk(inks) => {
                let printed = inks
                    .as_ref()
                    .and_then(|inks| inks.to_srgb(&[0, 1, 2, 3].map(&sample).map(to_unorm8)).ok());
                [0, 1, 2].map(|c| match &printed {
                    Some(rgb) => f32::from(rgb[c]) / 255.0,
                    None => (1.0 - sample(c)) * (1.0 - sample(3)),
                })
            }
            Self::YCbCr([red, green, blue], ends) => {
                let [y, cb, cr] =
                    [(0, 1.0), (1, 127.0 / 255.0), (2, 127.0 / 255.0)].map(|(c, top)| {
                        (255.0 * sample(c) - ends[c][0]) * top / (ends[c][1] - ends[c][0])
                    });
                let (r, b) = (y + cr * (2.0 - 2.0 * red), y + cb * (2.0 - 2.0 * blue));
                [r, (y - red * r - blue * b) / green, b]
            }
        }
    }
}

fn read_tags(bytes: &mut dyn Bytes) -> Decoding<Tags> {
    const YCBCR_COEFFICIENTS: u16 = 529;
    const REFERENCE_BLACK_WHITE: u16 = 532;
    const PRIMARIES_AND_WHITE: [u16; 2] = [319, 318];

    let mut decoder = Decoder::new(bytes)?;
    let (width, height) = decoder.dimensions()?;
    let mut profile = decoder.get_tag_u8_vec(Tag::IccProfile).ok();
    let mut fractions = |tag| match decoder.get_tag(Tag::from_u16_exhaustive(tag)) {
        Ok(Value::List(values)) => values.iter().filter_map(fraction).collect(),
        _ => Vec::new(),
    };
    let (shares, ends) = (fractions(YCBCR_COEFFICIENTS), fractions(REFERENCE_BLACK_WHITE));
    if let (None, Ok(primaries)) =
        (&profile, PRIMARIES_AND_WHITE.map(fractions).concat().as_chunks().0.try_into())
    {
        profile = color_tags::profile(Some(primaries), None);
    }

    let mut list =
        |tag| decoder.find_tag_unsigned_vec::<u16>(tag).ok().flatten().unwrap_or_default();
    let mut palette = list(Tag::ColorMap);
    // Some writers widen 8 bits with zeros, so that their white is 0xff00.
    if palette.iter().all(|value| value % 256 == 0) {
        palette.iter_mut().for_each(|value| *value += *value >> 8);
    }
    let mut first = |tag| list(tag).first().copied().unwrap_or(0);
    if first(Tag::NewSubfileType) & 1 == 1 {
        return Err(
            "it begins with a mere preview, as a camera's raw file does; export the picture".into(),
        );
    }
    let model = match first(Tag::PhotometricInterpretation) {
        // The decoder inverts the first of these.
        0 | 1 => Model::Grey,
        2 => Model::Rgb,
        3 => Model::Palette(palette),
        5 => Model::Cmyk(profile.as_deref().and_then(Inks::new)),
        6 => Model::YCbCr(
            shares.try_into().unwrap_or([0.299, 0.587, 0.114]),
            ends.as_chunks().0.try_into().unwrap_or([[0.0, 255.0], [128.0, 255.0], [128.0, 255.0]]),
        ),
        8..=10 => return Err("Lab colour is not supported; save it as RGB".into()),
        other => return Err(format!("photometric interpretation {other} is not supported").into()),
    };
    Ok(Tags {
        size: Size::new(width, height),
        profile: profile.filter(|_| !matches!(model, Model::Cmyk(Some(_)))),
        model,
        premultiplied: first(Tag::ExtraSamples) == 1,
        orientation: Orientation::from_exif(first(Tag::Orientation) as u8)
            .unwrap_or(Orientation::NoTransforms),
        has_more_pages: has_more_pages(decoder),
    })
}

/// A thumbnail or a mask is no page.
fn has_more_pages(mut decoder: Decoder<&mut dyn Bytes>) -> bool {
    const REDUCED_OR_MASK: u32 = 0b101;
    while decoder.more_images() {
        let kind = decoder.next_image().and_then(|()| decoder.get_tag_u32(Tag::NewSubfileType));
        if kind.unwrap_or(0) & REDUCED_OR_MASK == 0 {
            return true;
        }
    }
    false
}

fn fraction(value: &Value) -> Option<f32> {
    if let Value::Rational(above, below) = *value {
        Some(above as f32 / below as f32)
    } else {
        None
    }
}
