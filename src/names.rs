//! Looking things up by name, however the name was spelt.

use crate::{Error, Result};

/// Whether two names differ only in letter case, hyphens, underscores and spaces.
pub(crate) fn same(a: &str, b: &str) -> bool {
    folded(a) == folded(b)
}

/// The item called `wanted`, or an error that offers the nearest name and lists them all.
/// `what` says what is being looked for: "effect", say.
pub(crate) fn find<T>(
    what: &str,
    wanted: &str,
    items: impl IntoIterator<Item = T>,
    name_of: impl Fn(&T) -> &'static str,
) -> Result<T> {
    let mut names = Vec::new();
    for item in items {
        if same(name_of(&item), wanted) {
            return Ok(item);
        }
        names.push(name_of(&item));
    }
    let hint = nearest(wanted, names.iter().copied())
        .map_or(String::new(), |name| format!(" Did you mean `{name}`?"));
    Err(Error::Invalid(format!(
        "unknown {what} `{wanted}`.{hint} Choose from: {}",
        names.join(", ")
    )))
}

/// The name that `wanted` may be a misspelling of. Of equals, the first.
pub(crate) fn nearest<'a>(wanted: &str, names: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let likeness = |name: &str| strsim::jaro_winkler(&folded(name), &folded(wanted));
    names.min_by(|a, b| likeness(b).total_cmp(&likeness(a))).filter(|name| likeness(name) > 0.8)
}

fn folded(name: &str) -> String {
    name.chars().filter(|c| !matches!(c, '-' | '_' | ' ')).flat_map(char::to_lowercase).collect()
}
