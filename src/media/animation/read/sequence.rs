//! Numbered pictures as the frames of an animation.

use std::time::Duration;

use super::Animation;
use crate::media::animation::Frame;
use crate::media::decode::{self, SizeCheck};
use crate::media::input::Input;
use crate::media::sequence::Sequence;
use crate::{Error, Result, limits};

/// Frames have their stored values, and each lasts until the next number.
pub(super) fn open(sequence: &Sequence, rate: f64, check: SizeCheck) -> Result<Animation> {
    let (numbers, files): (Vec<_>, Vec<_>) = sequence.frames()?.into_iter().unzip();
    let first = decode::still(&mut Input::open(&files[0])?, check)?;
    let (size, mut warnings) = (first.picture.size(), first.warnings);
    let steps: Vec<_> = numbers.windows(2).map(|pair| pair[1] - pair[0]).chain([1]).collect();
    if let Some(index) = steps.iter().position(|&step| step > 1) {
        let missing: u64 = steps.iter().map(|step| step - 1).sum();
        warnings.push(format!(
            "it has {missing} missing frame{}, from {}. The one before stands in",
            if missing == 1 { "" } else { "s" },
            sequence.file(numbers[index] + 1).display()
        ));
    }

    let later = files.into_iter().skip(1).map(move |file| {
        let picture = decode::stored(Input::open(&file)?, &limits::check_picture)?;
        match picture.size() {
            other if other == size => Ok(picture),
            other => {
                Err(Error::file(&file, format!("it is {other}, but the first frame is {size}")))
            }
        }
    });
    let frames =
        [Ok(first.picture)].into_iter().chain(later).zip(steps).map(move |(picture, step)| {
            // A year at most, so that delays can be added up.
            let delay = Duration::from_secs_f64((step as f64 / rate).min(3e7));
            Ok(Frame { picture: picture?, delay })
        });
    Ok(Animation {
        frames: Box::new(frames),
        length: numbers.len(),
        plays: None,
        rate,
        video: None,
        warnings,
        unread: None,
    })
}
