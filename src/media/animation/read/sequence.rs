//! Numbered pictures as the frames of an animation.

use std::path::Path;
use std::time::Duration;

use super::Animation;
use crate::media::animation::Frame;
use crate::media::decode::{self, SizeCheck};
use crate::media::input::Input;
use crate::media::sequence::Sequence;
use crate::{Error, Result, limits};

/// `path` is the sequence's pattern. Frames have their stored values.
pub(super) fn open(
    sequence: &Sequence,
    path: &Path,
    rate: f64,
    check: SizeCheck,
) -> Result<Animation> {
    let numbers = sequence.numbers()?;
    let Some(&first_number) = numbers.first() else {
        let example = sequence.file(1);
        return Err(Error::file(path, format!("no file has a name like {}", example.display())));
    };
    let first = decode::still(&mut Input::open(&sequence.file(first_number))?, check)?;
    let (size, mut warnings) = (first.picture.size(), first.warnings);
    if let Some(pair) = numbers.windows(2).find(|pair| pair[1] > pair[0] + 1) {
        let missing = numbers[numbers.len() - 1] - first_number + 1 - numbers.len() as u64;
        warnings.push(format!(
            "it plays on past {missing} missing frame{}, from {}",
            if missing == 1 { "" } else { "s" },
            sequence.file(pair[0] + 1).display()
        ));
    }

    let later: Vec<_> = numbers[1..].iter().map(|&number| sequence.file(number)).collect();
    let later = later.into_iter().map(move |file| {
        let picture = decode::stored(Input::open(&file)?, &limits::check_picture)?;
        match picture.size() {
            other if other == size => Ok(picture),
            other => {
                Err(Error::file(&file, format!("it is {other}, but the first frame is {size}")))
            }
        }
    });
    let delay = Duration::from_secs_f64(rate.recip());
    let frames = [Ok(first.picture)].into_iter().chain(later);
    Ok(Animation {
        frames: Box::new(frames.map(move |picture| Ok(Frame { picture: picture?, delay }))),
        length: numbers.len(),
        plays: None,
        rate,
        video: None,
        warnings,
        unread: None,
    })
}
