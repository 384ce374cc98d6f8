//! Video, through the ffmpeg and ffprobe on the PATH.

mod ffmpeg;
mod probe;
mod read;
mod write;

use std::io::Read;
use std::path::Path;

pub(crate) use probe::Video;
pub(crate) use write::{Container, VideoWriter};

use super::foreign;

/// Whether `path` is an ordinary file that begins as a video does. A pipe is left unread.
pub(crate) fn is_in(path: &Path) -> bool {
    let mut head = Vec::new();
    !super::is_dash(path)
        && path.is_file()
        && std::fs::File::open(path)
            .and_then(|file| file.take(foreign::HEAD).read_to_end(&mut head))
            .is_ok()
        && !image::guess_format(&head).is_ok_and(|format| format.reading_enabled())
        && foreign::is_video(&head)
}
