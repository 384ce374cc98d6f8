//! Reading text files.

use std::io::Read;
use std::path::Path;

use crate::{Error, Result, limits};

/// The file's text, without a byte-order mark. Bytes that are not UTF-8 become U+FFFD, which is
/// harmless in a comment and a syntax error anywhere else.
pub(super) fn read(path: &Path) -> Result<String> {
    let mut bytes = Vec::new();
    std::fs::File::open(path)
        .and_then(|file| file.take(limits::TEXT_BYTES + 1).read_to_end(&mut bytes))
        .map_err(|error| Error::io(path, error))?;
    if bytes.len() as u64 > limits::TEXT_BYTES {
        let megabytes = limits::TEXT_BYTES >> 20;
        return Err(Error::file(path, format!("over the limit of {megabytes} MB for a text file")));
    }
    Ok(String::from_utf8_lossy(&bytes).trim_start_matches('\u{feff}').to_owned())
}

/// The line, counted from 1, that holds the byte at `offset`.
pub(super) fn line_at(text: &str, offset: usize) -> usize {
    text.bytes().take(offset).filter(|&byte| byte == b'\n').count() + 1
}
