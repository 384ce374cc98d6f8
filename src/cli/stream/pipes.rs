//! Stdin and stdout as plain files. Rust's own stdout searches every write for a line end.

use std::fs::File;
use std::io;
#[cfg(unix)]
use std::os::fd::AsFd as Handle;
#[cfg(windows)]
use std::os::windows::io::AsHandle as Handle;

use crate::{Error, Result};

pub(super) fn stdin() -> Result<File> {
    unbuffered(io::stdin()).map_err(|error| Error::io("stdin".as_ref(), error))
}

pub(super) fn stdout() -> Result<File> {
    unbuffered(io::stdout()).map_err(|error| Error::io("stdout".as_ref(), error))
}

fn unbuffered(stream: impl Handle) -> io::Result<File> {
    #[cfg(unix)]
    let file = File::from(stream.as_fd().try_clone_to_owned()?);
    #[cfg(windows)]
    let file = File::from(stream.as_handle().try_clone_to_owned()?);

    crate::media::video::widen_pipe(&file);
    Ok(file)
}
