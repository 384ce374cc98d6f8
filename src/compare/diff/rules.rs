//! What is to be compared, and how.

use std::path::Path;
use std::rc::Rc;

use crate::compare::loss::Screenshot;
use crate::compare::wall::{Corners, Perspective};
use crate::{Error, Picture, Rect, Result};

/// The options of `diff`.
#[derive(Clone, Copy)]
pub(crate) struct Rules {
    pub lossy: bool,
    pub align: bool,
    /// In levels.
    pub tolerance: f64,
    /// In percent of the pixels.
    pub allow: f64,
    pub crop: Option<Rect>,
    pub corners: Option<Corners>,
}

/// Where a picture comes from.
#[derive(Clone, Copy)]
pub(crate) struct File<'a> {
    /// For messages.
    pub name: &'a Path,
    pub is_lossy: bool,
}

impl Rules {
    /// Their picture, straightened or cropped as the rules say, to be compared with `ours`.
    pub(super) fn screenshot(
        &self,
        (theirs, file): (Picture, File),
        ours: &Picture,
    ) -> Result<Rc<Screenshot>> {
        let screenshot = match (self.corners, self.crop) {
            (Some(_), Some(_)) => {
                return Err(Error::Invalid("--crop goes with --corners only under --align".into()));
            }
            (Some(corners), None) => {
                let view = Perspective::of_corners(&theirs, corners)?;
                Screenshot::new(view.reduced(&theirs, ours.size()), true)
            }
            (None, _) => Screenshot::new(theirs, file.is_lossy),
        };
        let (mut screenshot, size) = {
            let size = screenshot.picture.size();
            (screenshot.perhaps_converted_from(ours), size)
        };
        if let Some(crop) = self.crop {
            if !crop.lies_in(size) {
                return Err(outside(file, crop, size));
            }
            screenshot.window = crop;
        }
        Ok(screenshot.into())
    }
}

pub(super) fn outside(file: File, crop: Rect, bounds: impl std::fmt::Display) -> Error {
    Error::file(file.name, format!("the crop {} is not inside {bounds}", geometry(crop)))
}

/// As `--crop` takes it.
pub(crate) fn geometry(Rect { x, y, size }: Rect) -> String {
    format!("{size}+{x}+{y}")
}
