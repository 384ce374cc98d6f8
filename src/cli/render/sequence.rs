//! Writing each frame to a numbered file of its own.

use std::path::{Path, PathBuf};

use image::ImageFormat;

use crate::cli::overwrite::{Guard, Name};
use crate::media::animation::{Frame, Steady};
use crate::media::output::{self, Draft};
use crate::media::sequence::Sequence;
use crate::{Error, Result};

/// Files that have been claimed.
pub(super) struct Numbered {
    files: Box<dyn Iterator<Item = PathBuf>>,
    /// Whether there are as many as are wanted, and not one for each of the input's.
    is_endless: bool,
    /// Those that match the pattern already.
    older: Vec<PathBuf>,
}

impl Numbered {
    /// For a sequence. `frames` has each of its files, and where that goes.
    pub fn frame_for_frame(
        pattern: &Path,
        frames: impl Iterator<Item = (PathBuf, PathBuf)>,
        name: Name,
        guard: &mut Guard,
    ) -> Result<Self> {
        let files = frames.map(|(from, to)| guard.claim(&to, name, &from).map(|()| to));
        let files = Box::new(files.collect::<Result<Vec<_>>>()?.into_iter());
        Ok(Self { files, is_endless: false, older: guard.claim_numbered(pattern)? })
    }

    /// For an animation or a video.
    pub fn from_one(pattern: &Path, sequence: Sequence, guard: &Guard) -> Result<Self> {
        let files = Box::new((1..).map(move |number| sequence.file(number)));
        Ok(Self { files, is_endless: true, older: guard.claim_numbered(pattern)? })
    }

    /// With a `rate`, frames are repeated or left out to keep their time. If there are older files,
    /// nothing takes its name until every frame is whole, so an error leaves them as they were.
    pub fn write(
        mut self,
        frames: impl Iterator<Item = Result<Frame>>,
        format: ImageFormat,
        rate: Option<f64>,
        guard: &Guard,
    ) -> Result<()> {
        let mut steady = rate.filter(|_| self.is_endless).map(Steady::new);
        let (mut written, mut drafts) = (Vec::new(), Vec::new());
        for frame in frames {
            let Frame { picture, delay } = frame?;
            let repeats = steady.as_mut().map_or(1, |steady| steady.repeats(delay));
            for file in self.files.by_ref().take(repeats as usize) {
                let bytes = picture.encode(format).map_err(|error| Error::file(&file, error))?;
                let folder = output::folder_of(&file);
                std::fs::create_dir_all(folder).map_err(|error| Error::io(folder, error))?;
                let draft = output::drafted(&file, &bytes)?;
                if self.older.is_empty() {
                    draft.commit()?;
                } else {
                    drafts.push(draft);
                    written.push(file);
                }
            }
        }
        drafts.into_iter().try_for_each(Draft::commit)?;
        guard.remove_left_over(&self.older, &written)
    }
}
