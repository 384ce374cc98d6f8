//! What a file holds beyond the picture that is read from it.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::BufRead;

use image::DynamicImage;

pub(super) const LATER_PAGES: &str = "its later pages";

/// Two are equal only if what was left out is the same.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Unread {
    pub what: &'static str,
    fingerprint: u64,
}

impl Unread {
    #[cfg(feature = "cli")]
    pub fn is_pages(&self) -> bool {
        self.what == LATER_PAGES
    }

    pub(super) fn in_file(what: &'static str, mut file: impl BufRead) -> Self {
        let mut hasher = DefaultHasher::new();
        while let Ok(bytes @ [_, ..]) = file.fill_buf() {
            hasher.write(bytes);
            let length = bytes.len();
            file.consume(length);
        }
        Self { what, fingerprint: hasher.finish() }
    }

    pub(super) fn clipped_from(image: &DynamicImage) -> Option<Self> {
        let samples = image.as_flat_samples_f32()?.samples.iter().enumerate();
        let mut clipped = samples.filter(|(_, value)| !(0.0..=1.0).contains(*value)).peekable();
        clipped.peek()?;
        let mut hasher = DefaultHasher::new();
        clipped.for_each(|(place, value)| (place, value.to_bits()).hash(&mut hasher));
        Some(Self { what: "its values outside 0..1", fingerprint: hasher.finish() })
    }
}
