//! What the billboard shows: the built-in poster, or a file.

mod clip;
mod lettering;
mod poster;
mod screenshot;

use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

pub(crate) use clip::Clip;
use poster::Poster;
pub(crate) use poster::SIZE as POSTER_SIZE;
pub(super) use screenshot::Screenshot;

use crate::gl::{Device, Texture};
use crate::{Error, Picture, Result, Size, Source};

pub(super) enum Content {
    Poster(Box<Poster>, Duration),
    File(Box<Clip>, Still),
}

/// A picture that the driver holds.
pub(super) struct Still {
    pub texture: Texture,
    pub opaque: bool,
}

impl Still {
    fn of(device: &Arc<Device>, clip: &Clip) -> Result<Self> {
        let texture = Texture::from_picture(device, &clip.picture)
            .map_err(|error| Error::file(&clip.path, error))?;
        Ok(Self { texture, opaque: clip.picture.is_opaque() })
    }
}

impl Content {
    /// The poster, if there is no clip.
    pub fn new(device: &Arc<Device>, clip: Option<Clip>) -> Result<Self> {
        let Some(clip) = clip else {
            let poster = Poster::new(device)?;
            poster.draw(0.0);
            return Ok(Self::Poster(poster.into(), Duration::ZERO));
        };
        let still = Still::of(device, &clip)?;
        Ok(Self::File(clip.into(), still))
    }

    /// Lets time pass, and says whether the picture changed. See [`Clip::advance`].
    pub fn advance(
        &mut self,
        device: &Arc<Device>,
        time: Duration,
        patience: Duration,
    ) -> Result<bool> {
        match self {
            Self::Poster(..) if time.is_zero() => return Ok(false),
            Self::Poster(poster, age) => {
                *age += time;
                poster.draw(age.as_secs_f64());
            }
            Self::File(clip, still) => {
                if !clip.advance(time, patience)? {
                    return Ok(false);
                }
                *still = Still::of(device, clip)?;
            }
        }
        Ok(true)
    }

    /// See [`Clip::new_warnings`].
    pub fn new_warnings(&mut self, waits: bool) -> Vec<String> {
        match self {
            Self::Poster(..) => Vec::new(),
            Self::File(clip, _) => clip.new_warnings(waits),
        }
    }

    /// How long the picture stays as it is. None is for good.
    pub fn steady_for(&self) -> Option<Duration> {
        match self {
            Self::Poster(..) => Some(Duration::ZERO),
            Self::File(clip, _) => clip.due_in,
        }
    }

    pub fn texture(&self) -> &Texture {
        match self {
            Self::Poster(poster, _) => &poster.canvas.texture,
            Self::File(_, still) => &still.texture,
        }
    }

    pub fn is_opaque(&self) -> bool {
        !matches!(self, Self::File(_, Still { opaque: false, .. }))
    }

    /// Whether it is a file of several frames.
    pub fn is_animated(&self) -> bool {
        matches!(self, Self::File(clip, _) if !clip.is_still)
    }

    pub fn size(&self) -> Size {
        self.texture().size
    }

    pub fn source(&self) -> Source {
        Source::ours(self.texture(), self.is_opaque())
    }

    pub fn path(&self) -> Option<&Path> {
        match self {
            Self::Poster(..) => None,
            Self::File(clip, _) => Some(&clip.path),
        }
    }

    /// The present frame.
    pub fn picture(&self) -> Result<Picture> {
        match self {
            Self::Poster(poster, _) => poster.canvas.read_picture(),
            Self::File(clip, _) => Ok(clip.picture.clone()),
        }
    }
}
