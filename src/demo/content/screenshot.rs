//! Someone else's picture of the same wall, for the left side of the split.

use std::sync::Arc;

use super::{Film, Still};
use crate::compare::align;
use crate::gl::Device;
use crate::{Error, Picture, Result};

pub(in crate::demo) struct Screenshot {
    pub film: Film,
    pub still: Still,
    /// The part of it that matches our picture: left, top, width and height, in 0..1.
    pub part: Option<[f32; 4]>,
}

impl Screenshot {
    pub fn new(device: &Arc<Device>, film: Film) -> Result<Self> {
        Ok(Self { still: Still::of(device, &film)?, film, part: None })
    }

    /// Finds `ours` in it, as `diff --align` does, and says where.
    pub fn line_up(&mut self, ours: &Picture) -> Result<String> {
        let Film { path, picture, .. } = &self.film;
        let found = align::find(ours, picture).map_err(|error| Error::file(path, error))?;
        let area =
            found.map(|found| [found.area.start, found.area.size].map(|v| v.map(|x| x as f32)));
        let [across, down] = picture.size().to_f32();
        self.part = area.map(|[[x, y], [w, h]]| [x / across, y / down, w / across, h / down]);
        let name = path.display();
        Ok(match area {
            Some([[x, y], [w, h]]) => {
                format!("Lined up with {w:.0}x{h:.0} at {x:.0},{y:.0} of {name}")
            }
            None => format!("This picture was not found in {name}, so all of it is shown"),
        })
    }
}
