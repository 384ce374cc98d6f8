//! The one error type.

use std::fmt::Display;
use std::path::{Path, PathBuf};

/// What went wrong. Each message is complete, and fit to show to a person as it is.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A name, value or argument that cannot be used.
    #[error("{0}")]
    Invalid(String),

    /// Something is larger than this library or the driver allows.
    #[error("{0}")]
    Limit(String),

    /// A file could not be read, understood or written.
    #[error("{}: {cause}", place(path, *line))]
    #[non_exhaustive]
    File {
        /// The file.
        path: PathBuf,
        /// The line at fault, counted from 1, in a text file.
        line: Option<usize>,
        /// What is wrong with it.
        cause: String,
    },

    /// The driver rejected a shader.
    #[error("{}: {log}", place(path, *line))]
    #[non_exhaustive]
    Shader {
        /// The shader's file.
        path: PathBuf,
        /// The first line the driver complained of, counted from 1 in that file.
        line: Option<usize>,
        /// The driver's words.
        log: String,
    },

    /// There is no usable OpenGL context, or the driver failed, as when it runs out of memory.
    #[error("{0}")]
    Gl(String),

    /// The GPU was reset or removed, and every GL object is gone. Make a new context, and a new
    /// renderer on it.
    #[error("the GL context was lost: the GPU was reset or removed")]
    ContextLost,
}

/// A result with this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    pub(crate) fn file(path: &Path, cause: impl Display) -> Self {
        Self::File { path: path.into(), line: None, cause: cause.to_string() }
    }

    pub(crate) fn at_line(path: &Path, line: usize, cause: impl Display) -> Self {
        Self::File { path: path.into(), line: Some(line), cause: cause.to_string() }
    }
}

fn place(path: &Path, line: Option<usize>) -> String {
    match line {
        Some(line) => format!("{}:{line}", path.display()),
        None => path.display().to_string(),
    }
}
