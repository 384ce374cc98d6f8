//! Reading text files, and quoting them in messages.

use std::io::Read;
use std::path::Path;

use crate::{Error, Result, limits};

/// The text of a preset or shader.
pub(super) fn read(path: &Path) -> Result<String> {
    decode(&read_bytes(path, limits::TEXT_BYTES, "a text file")?, path)
}

/// The whole of a small file. `what` names its kind, for when it is over the `limit`.
pub(super) fn read_bytes(path: &Path, limit: u64, what: &str) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    std::fs::File::open(path)
        .and_then(|file| file.take(limit + 1).read_to_end(&mut bytes))
        .map_err(|error| Error::io(path, error))?;
    if bytes.len() as u64 > limit {
        return Err(Error::file(path, format!("over the limit of {} MB for {what}", limit >> 20)));
    }
    Ok(bytes)
}

/// UTF-8, unless a byte-order mark says UTF-16. Any other bytes become U+FFFD, which is harmless in
/// a comment.
pub(super) fn decode(bytes: &[u8], path: &Path) -> Result<String> {
    let (text, ..) = encoding_rs::UTF_8.decode(bytes);
    if text.contains('\0') {
        return Err(Error::file(path, "this is not UTF-8 text. If it is text, save it as UTF-8"));
    }
    Ok(text.into())
}

/// The line, counted from 1, that holds the byte at `offset`.
pub(super) fn line_at(text: &str, offset: usize) -> usize {
    text.bytes().take(offset).filter(|&byte| byte == b'\n').count() + 1
}

/// A complaint about a number that has a decimal comma, if `text` is one.
pub(super) fn decimal_comma(text: &str) -> Option<String> {
    let with_point = text.replace(',', ".");
    (text.contains(',') && with_point.parse::<f64>().is_ok())
        .then(|| format!("has a decimal comma; write {with_point}"))
}

/// As much of `text` as suits a message.
pub(super) fn excerpt(text: &str) -> String {
    let mut shown = text.trim().chars().map(|c| if c.is_control() { ' ' } else { c });
    let start: String = shown.by_ref().take(60).collect();
    if shown.next().is_some() { start + "..." } else { start }
}
