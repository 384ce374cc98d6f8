//! Reading ramps and patterns.

use std::path::Path;

use crate::effect::{Origin, Pattern, Ramp};
use crate::{Error, Picture, Result, names};

impl Ramp {
    /// Reads a ramp from a picture's bottom row: its first pixel is input 0, its last input 1.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let picture = Picture::open(path)?;
        let size = picture.size();
        if size.width < 2 {
            return Err(Error::file(
                path,
                format!(
                    "ramps run left to right and need two pixels or more, but this one is {size}"
                ),
            ));
        }
        let colors = (0..size.width).map(|x| {
            let [r, g, b, _] = picture.pixel(x, size.height - 1);
            [r, g, b]
        });
        Ok(Self::new(colors)?.with_origin(Origin::File(path.into())))
    }

    /// The ramp that the value of `ramp=` stands for. A file is looked for from `folder`.
    pub(super) fn resolve(text: &str, folder: &Path) -> Result<Self> {
        if names::same(text, "identity") {
            Ok(Self::identity())
        } else {
            Self::open(folder.join(text))
        }
    }
}

impl Pattern {
    /// Reads a pattern from a picture file.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        Ok(Self { origin: Origin::File(path.into()), ..Picture::open(path)?.into() })
    }
}
