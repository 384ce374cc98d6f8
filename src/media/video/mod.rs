//! Video, through the ffmpeg and ffprobe on the PATH.

mod color;
mod container;
mod damage;
mod ffmpeg;
mod probe;
mod read;
mod report;
mod tracks;
mod write;

use std::io::Read;
use std::path::Path;

pub(crate) use container::Container;
#[cfg(unix)]
pub(crate) use ffmpeg::stop_all;
pub(crate) use probe::Video;
pub(crate) use write::{Destination, Written};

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

/// A pipe holds 64 kB, which means over a hundred task switches for a 1080p frame. On Linux anyone
/// may raise that to 1 MB. This fails harmlessly on anything but a pipe.
#[cfg(target_os = "linux")]
pub(crate) fn widen_pipe(pipe: &impl std::os::fd::AsFd) {
    let _ = rustix::pipe::fcntl_setpipe_size(pipe, 1 << 20);
}

#[cfg(not(target_os = "linux"))]
pub(crate) fn widen_pipe<T>(_: &T) {}
