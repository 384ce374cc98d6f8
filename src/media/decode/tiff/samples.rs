//! A TIFF's samples as numbers, whatever their type and layout.

use std::io::{Cursor, Read};

use tiff::decoder::{BufferLayoutPreference, Decoder, Limits};
use tiff::tags::{SampleFormat, Tag};

use crate::media::decode::Decoding;

pub(super) struct Samples {
    bytes: Vec<u8>,
    layout: BufferLayoutPreference,
    pub bits: usize,
    pub channels: usize,
}

impl Samples {
    pub fn read(mut input: impl Read, are_indices: bool) -> Decoding<Self> {
        let mut file = Vec::new();
        input.read_to_end(&mut file)?;
        if are_indices {
            relabel_as_grey(&mut file).ok_or("its palette is of a kind that is not supported")?;
        }
        let mut decoder = Decoder::new(Cursor::new(file))?.with_limits(Limits::unlimited());
        let (kind, layout) = (decoder.colortype()?, decoder.image_buffer_layout()?);
        let (bits, channels) = (kind.bit_depth().into(), kind.num_samples().into());
        match (layout.sample_format, bits) {
            (SampleFormat::Uint, 1 | 2 | 4 | 8 | 16 | 32 | 64)
            | (SampleFormat::Int, 8 | 16 | 32 | 64)
            | (SampleFormat::IEEEFP, 16 | 32 | 64) => {}
            (format, _) => {
                return Err(
                    format!("{bits}-bit samples of type {format:?} are not supported").into()
                );
            }
        }
        if channels > 5 {
            return Err(format!("{channels} bands are not supported").into());
        }
        let mut bytes = vec![0; layout.complete_len];
        decoder.read_image_bytes(&mut bytes)?;
        Ok(Self { bytes, layout, bits, channels })
    }

    pub fn are_floats(&self) -> bool {
        self.layout.sample_format == SampleFormat::IEEEFP
    }

    /// An integer's whole range is 0..1, whether it is signed or not.
    pub fn at(&self, x: u32, y: u32, channel: usize) -> f32 {
        let Self { layout, bits, .. } = self;
        let (plane, column) = match layout.planes {
            1 => (0, x as usize * self.channels + channel),
            _ => (channel, x as usize),
        };
        let row = plane * layout.len + y as usize * layout.row_stride.map_or(0, usize::from);
        let bytes = self.bytes.get(row + column * bits / 8..).unwrap_or_default();
        let largest = u64::MAX >> (64 - bits);
        let word = match bits {
            ..=8 => bytes
                .first()
                .map(|byte| u64::from(byte >> (8 - bits - column * bits % 8)) & largest),
            16 => bytes.first_chunk().map(|it| u16::from_ne_bytes(*it).into()),
            32 => bytes.first_chunk().map(|it| u32::from_ne_bytes(*it).into()),
            _ => bytes.first_chunk().map(|it| u64::from_ne_bytes(*it)),
        };
        match (layout.sample_format, bits, word.unwrap_or(0)) {
            (SampleFormat::IEEEFP, 16, word) => half::f16::from_bits(word as u16).into(),
            (SampleFormat::IEEEFP, 32, word) => f32::from_bits(word as u32),
            (SampleFormat::IEEEFP, _, word) => f64::from_bits(word) as f32,
            (SampleFormat::Int, _, word) => (word ^ (1 << (bits - 1))) as f32 / largest as f32,
            (.., word) => word as f32 / largest as f32,
        }
    }
}

/// The decoder refuses a palette picture, but gives its indices if they pass for greys.
fn relabel_as_grey(file: &mut [u8]) -> Option<()> {
    const BLACK_IS_ZERO: u16 = 1;
    const PALETTE: u16 = 3;
    let directory = Decoder::new(Cursor::new(&*file)).ok()?.ifd_pointer()?.0 as usize;
    let short = if file.starts_with(b"II") { u16::to_le_bytes } else { u16::to_be_bytes };
    // After its count, a directory has entries of tag, type, count and value. BigTIFF's are wider.
    let (count, entry, value) =
        if file[2..4] == short(43) { (8, 20, 12..14) } else { (2, 12, 8..10) };
    let mut entries = file.get_mut(directory..)?.get_mut(count..)?.chunks_exact_mut(entry);
    let entry =
        entries.find(|entry| entry[..2] == short(Tag::PhotometricInterpretation.to_u16()))?;
    (entry[value.clone()] == short(PALETTE))
        .then(|| entry[value].copy_from_slice(&short(BLACK_IS_ZERO)))
}
