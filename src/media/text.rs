//! Reading text files, in whatever encoding and with whatever line ends they were saved.

use std::io::Read;
use std::path::Path;

use crate::{Error, Result, limits};

/// The text of a preset or shader.
pub(super) fn read(path: &Path) -> Result<String> {
    Ok(decode(&read_bytes(path, limits::TEXT_BYTES, "a text file")?))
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

/// UTF-8, UTF-16 or UTF-32 as text with `\n` line ends and no byte-order mark. Any other bytes
/// become U+FFFD, which is harmless in a comment.
pub(super) fn decode(bytes: &[u8]) -> String {
    let utf32 = |unit: fn([u8; 4]) -> u32| {
        let units = bytes.as_chunks().0.iter().map(|&four| char::from_u32(unit(four)));
        units.map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
    };
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let units: Vec<_> = bytes.as_chunks().0.iter().map(|&two| unit(two)).collect();
        String::from_utf16_lossy(&units)
    };
    // Each of our formats begins with an ASCII character, so with no mark its zero bytes tell.
    let text: String = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [_, 0, 0, 0, ..] => utf32(u32::from_le_bytes),
        [0, 0, ..] => utf32(u32::from_be_bytes),
        [0xff, 0xfe, ..] | [_, 0, ..] => utf16(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, ..] => utf16(u16::from_be_bytes),
        _ => String::from_utf8_lossy(bytes).into(),
    };
    // Some DOS tools end a file with Ctrl-Z.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\x1a');
    text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")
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
