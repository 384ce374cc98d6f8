//! Writing each frame to a numbered file of its own.

use image::ImageFormat;

use crate::media::animation::{Frame, Steady};
use crate::media::output;
use crate::media::sequence::Sequence;
use crate::{Error, Result};

/// With a `rate`, frames are repeated or left out to keep their time. Gives any warnings.
pub(super) fn write(
    frames: impl Iterator<Item = Result<Frame>>,
    (files, format): (&Sequence, ImageFormat),
    mut numbers: impl Iterator<Item = u64>,
    rate: Option<f64>,
) -> Result<Vec<String>> {
    let folder = output::folder_of(&files.file(0)).to_owned();
    std::fs::create_dir_all(&folder).map_err(|error| Error::io(&folder, error))?;
    let (mut older, mut steady) = (files.numbers()?, rate.map(Steady::new));
    for frame in frames {
        let Frame { picture, delay } = frame?;
        let repeats = steady.as_mut().map_or(1, |steady| steady.repeats(delay));
        for number in numbers.by_ref().take(repeats as usize) {
            let file = files.file(number);
            output::replace(&file, &picture.encode(format).map_err(|it| Error::file(&file, it))?)?;
            older.retain(|&other| other != number);
        }
    }
    let strays = older.first().map(|&first| {
        format!(
            "{} older file{} would play among its frames, from {}",
            older.len(),
            if older.len() == 1 { "" } else { "s" },
            files.file(first).display()
        )
    });
    Ok(strays.into_iter().collect())
}
