//! Comparing two whole files, frame by frame.

use std::time::Duration;

use super::comparison::{Comparison, Frame};
use super::rules::File;
use crate::media::animation::read::Animation;
use crate::{Error, Picture, Result};

/// A GIF can keep time no more finely.
const TICK: Duration = Duration::from_millis(10);

/// The first pair of frames that differs, or else the one that is furthest apart. None if `compare`
/// finds neither in the other. Unless the files are `twins`, only their pictures must be alike.
///
/// `compare` also gets the time at which the frame of `b` is shown.
pub(crate) fn frame_by_frame(
    [a, b]: [Animation; 2],
    files: [File; 2],
    are_twins: bool,
    mut compare: impl FnMut([Picture; 2], Duration) -> Result<Option<Comparison>>,
) -> Result<Option<Comparison>> {
    let (lengths, plays) = ([a.length, b.length], [a.plays, b.plays]);
    let unread = [a.unread.clone(), b.unread.clone()];
    let (shared, mut furthest) = (lengths[0].min(lengths[1]), None::<Comparison>);
    let (is_timed, mut time) = (are_twins && shared > 1, Duration::ZERO);

    for ((a, b), number) in a.zip(b).zip(1..) {
        let (a, b) = (a?, b?);
        let Some(mut pair) = compare([a.picture, b.picture], time)? else { return Ok(None) };
        time += b.delay;
        let mismatch = if number == shared && lengths[0] != lengths[1] {
            Some(format!("and the files have {} and {} frames", lengths[0], lengths[1]))
        } else if is_timed && a.delay.abs_diff(b.delay) >= TICK {
            Some(format!("shown for {} and {} ms", a.delay.as_millis(), b.delay.as_millis()))
        } else if is_timed && number == shared && plays[0] != plays[1] {
            Some("and the files loop differently".into())
        } else {
            None
        };
        pair.is_same &= mismatch.is_none();
        pair.frame = (lengths != [1, 1]).then_some(Frame { number, lengths, mismatch });
        if !pair.is_same {
            return Ok(Some(pair));
        }
        if !pair.findings.as_ref().is_some_and(|it| it.is_blank) {
            furthest = furthest.filter(|it| it.figures.rmse >= pair.figures.rmse).or(Some(pair));
        }
    }

    let [a, b] = files.map(|file| file.name.display());
    let hidden = unread.iter().zip([&a, &b]).find_map(|(it, name)| Some((it.as_ref()?.what, name)));
    match hidden {
        Some((what, name)) if are_twins && unread[0] != unread[1] => Err(Error::Invalid(format!(
            "{name} matches as far as it is read, but {what} are not read, and may differ"
        ))),
        _ if furthest.is_none() => Err(Error::Invalid(format!(
            "cannot tell: the part that {a} and {b} both show has nothing in it"
        ))),
        _ => Ok(furthest),
    }
}
