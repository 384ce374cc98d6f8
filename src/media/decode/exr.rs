//! OpenEXR's special cases: grey pictures, other primaries, and premultiplied alpha.

use exr::meta::MetaData;
use exr::prelude::*;
use image::{DynamicImage, Rgba, Rgba32FImage};

use super::{Decoded, Decoding, SizeCheck};
use crate::Size;
use crate::media::color_tags;
use crate::media::input::Input;

pub(super) fn decode(input: &mut Input, check: SizeCheck) -> Decoding<Decoded> {
    let headers = input.peek(|bytes| MetaData::read_from_buffered(bytes, false))??.headers;
    let first = headers.first().ok_or("it has no parts")?;
    let names: Vec<_> = first.channels.list.iter().map(|it| it.name.to_string()).collect();
    let has = |name: &str| names.iter().any(|known| known == name);
    let is_grey = has("Y") && !has("R");

    let mut decoded = if is_grey && (has("RY") || has("BY")) {
        return Err("luminance with chroma is not supported; save it as RGB".into());
    } else if is_grey {
        check(Size::new(first.layer_size.0.try_into()?, first.layer_size.1.try_into()?))?;
        let orientation = image::metadata::Orientation::NoTransforms;
        Decoded { image: grey(input)?, orientation, profile: None, more: None }
    } else {
        super::decode(input, check)?
    };
    unpremultiply(&mut decoded.image);

    let primaries = first.shared_attributes.chromaticities;
    let primaries =
        primaries.map(|it| [it.red, it.green, it.blue, it.white].map(|xy| [xy.0, xy.1]));
    let used = if is_grey { 1 } else { 3 } + usize::from(has("A"));
    let more = (headers.len() > 1 || names.len() > used).then_some("its other layers");
    Ok(Decoded { profile: color_tags::profile(primaries, Some(1.0)), more, ..decoded })
}

fn grey(input: &mut Input) -> Decoding<DynamicImage> {
    let channels = read().no_deep_data().largest_resolution_level().specific_channels();
    let pixels = channels.required("Y").optional("A", 1.0).collect_pixels(
        |size, _| Rgba32FImage::new(size.0 as u32, size.1 as u32),
        |image, at, (y, alpha): (f32, f32)| {
            image[(at.0 as u32, at.1 as u32)] = Rgba([y, y, y, alpha])
        },
    );
    let file = pixels.first_valid_layer().all_attributes().from_buffered(&mut input.bytes)?;
    Ok(file.layer_data.channel_data.pixels.into())
}

fn unpremultiply(image: &mut DynamicImage) {
    if image.has_alpha() {
        let mut floats = std::mem::take(image).into_rgba32f();
        for Rgba([color @ .., alpha]) in floats.pixels_mut() {
            if *alpha > 0.0 && *alpha < 1.0 {
                *color = color.map(|value| value / *alpha);
            }
        }
        *image = floats.into();
    }
}
