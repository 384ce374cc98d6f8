//! Comparing two whole files, frame by frame.

use std::path::Path;
use std::time::Duration;

use super::diff_options::Rules;
use super::pair::{Pair, Which};
use super::{mention_profiles, name_of, open_both};
use crate::{Error, Result};

/// A GIF can keep time no more finely.
const TICK: Duration = Duration::from_millis(10);

/// The first pair of frames that differs, or else the one that is furthest apart. None if they were
/// to be aligned, and neither is in the other.
pub(super) fn compare<'a>(paths: [&Path; 2], rules: &'a Rules) -> Result<Option<Pair<'a>>> {
    let [(a, loss_of_a), (b, loss_of_b)] = open_both(paths)?;
    let losses = [loss_of_a, loss_of_b];
    let (lengths, plays) = ([a.length, b.length], [a.plays, b.plays]);
    let unread = [a.unread.clone(), b.unread.clone()];
    let (shared, mut furthest) = (lengths[0].min(lengths[1]), None::<Pair>);

    for ((a, b), number) in a.zip(b).zip(1..) {
        let (a, b) = (a?, b?);
        let pictures = [a.picture, b.picture];
        if number == 1 {
            mention_profiles(pictures.each_ref(), paths);
        }
        let Some(mut pair) = Pair::new(pictures, &losses, paths, rules)? else { return Ok(None) };
        let mismatch = if number == shared && lengths[0] != lengths[1] {
            Some(format!("and the files have {} and {} frames", lengths[0], lengths[1]))
        } else if shared > 1 && a.delay.abs_diff(b.delay) >= TICK {
            Some(format!("shown for {} and {} ms", a.delay.as_millis(), b.delay.as_millis()))
        } else if shared > 1 && number == shared && plays[0] != plays[1] {
            Some("and the files loop differently".into())
        } else {
            None
        };
        pair.frame = (lengths != [1, 1]).then_some(Which { number, lengths, mismatch });
        if !pair.is_same() {
            return Ok(Some(pair));
        }
        furthest = furthest.filter(|known| known.metrics.rmse >= pair.metrics.rmse).or(Some(pair));
    }

    match unread.iter().zip(paths).find_map(|(unread, path)| Some((unread.as_ref()?.what, path))) {
        Some((what, path)) if unread[0] != unread[1] => Err(Error::Invalid(format!(
            "{} matches as far as it is read, but {what} are not read, and may differ",
            name_of(path)
        ))),
        _ => Ok(furthest),
    }
}
