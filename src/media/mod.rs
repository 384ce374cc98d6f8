//! Pictures, ramps, presets and shaders, from and to files and text.

pub(crate) mod animation;
mod color_table;
mod color_tags;
mod cube;
mod decode;
pub(crate) mod encode;
pub(crate) mod foreign;
mod hdr;
pub(crate) mod input;
#[cfg(feature = "cli")]
pub(crate) mod loss;
pub(crate) mod output;
#[cfg(feature = "cli")]
pub(crate) mod own_settings;
pub(crate) mod preset;
pub(crate) mod profile;
pub(crate) mod ramp;
#[cfg(feature = "cli")]
pub(crate) mod sequence;
pub(crate) mod setting;
#[cfg(feature = "cli")]
pub(crate) mod shader_dir;
#[cfg(test)]
mod tests;
mod text;
#[cfg(feature = "cli")]
pub(crate) mod video;

/// Whether `path` is `-`, which stands for stdin or stdout.
pub(crate) fn is_dash(path: &std::path::Path) -> bool {
    path.as_os_str() == "-"
}

/// What is amiss with the input at `path`, as every command says it.
#[cfg(feature = "cli")]
pub(crate) fn warning(path: &std::path::Path, text: &str) -> String {
    format!("warning: {}: {text}", input::name_of(path).display())
}

/// The result of writing to a pipe. A reader that has left, such as `head`, is no error.
pub(crate) fn unless_closed(written: std::io::Result<()>) -> std::io::Result<()> {
    const WINDOWS_PIPE_NOT_CONNECTED: Option<i32> = Some(233);
    match written {
        Err(error) if cfg!(windows) && error.raw_os_error() == WINDOWS_PIPE_NOT_CONNECTED => Ok(()),
        Err(error) if error.kind() == std::io::ErrorKind::BrokenPipe => Ok(()),
        other => other,
    }
}

/// An I/O error in words, without the "(os error 2)" that Rust adds.
pub(crate) fn io_cause(error: &std::io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or(&text).to_owned()
}

impl crate::Error {
    pub(crate) fn io(path: &std::path::Path, error: std::io::Error) -> Self {
        Self::file(path, io_cause(&error))
    }
}
