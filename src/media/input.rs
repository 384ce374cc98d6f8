//! Opening a picture file or stdin, and telling its format from its content.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read, Seek};
use std::path::{Path, PathBuf};

use file_format::FileFormat;
use image::ImageFormat;

use super::foreign;
use crate::{Error, Result, limits};

const FORMATS: &str = "PNG, JPEG, GIF, WebP, BMP, TGA, TIFF, Netpbm, Radiance or OpenEXR";

pub(super) trait Bytes: BufRead + Seek {}

impl<T: BufRead + Seek> Bytes for T {}

pub(super) struct Input {
    /// What messages call it.
    pub name: PathBuf,
    pub format: ImageFormat,
    pub bytes: Box<dyn Bytes>,
}

impl Input {
    pub fn open(path: &Path) -> Result<Self> {
        let name = name_of(path);
        let opened = if super::is_dash(path) { from_pipe(io::stdin()) } else { from_file(path) };
        let (format, bytes) = opened.map_err(|error| Error::io(name, error))?;
        Ok(Self { name: name.into(), format, bytes })
    }

    /// A file that has been read already, if it holds a picture.
    pub fn of_bytes(bytes: Vec<u8>, name: &Path) -> Option<Self> {
        let (format, _) = sniff(&mut bytes.as_slice()).ok()?;
        Some(Self { name: name.into(), format, bytes: Box::new(Cursor::new(bytes)) })
    }

    /// Lets `look` read as much as it likes, and then goes back to the start.
    pub fn peek<T>(&mut self, look: impl FnOnce(&mut dyn Bytes) -> T) -> Result<T> {
        let seen = look(&mut self.bytes);
        self.bytes.rewind().map_err(|error| Error::io(&self.name, error))?;
        Ok(seen)
    }
}

/// What messages call the input at `path`.
pub(crate) fn name_of(path: &Path) -> &Path {
    if super::is_dash(path) { Path::new("stdin") } else { path }
}

fn from_file(path: &Path) -> io::Result<(ImageFormat, Box<dyn Bytes>)> {
    let mut file = File::open(path)?;
    if !file.metadata()?.is_file() {
        return from_pipe(file);
    }
    let (format, _) = sniff(&mut file)?;
    file.rewind()?;
    Ok((format, Box::new(BufReader::with_capacity(1 << 16, file))))
}

/// Decoders seek, so a pipe is read whole, once its start shows that it holds a picture.
fn from_pipe(mut pipe: impl Read) -> io::Result<(ImageFormat, Box<dyn Bytes>)> {
    let (format, mut bytes) = sniff(&mut pipe)?;
    pipe.take(limits::PIPE_BYTES).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > limits::PIPE_BYTES {
        let megabytes = limits::PIPE_BYTES >> 20;
        return Err(io::Error::other(format!("over the limit of {megabytes} MB for a pipe")));
    }
    Ok((format, Box::new(Cursor::new(bytes))))
}

/// The format, and the bytes that were read to tell it.
fn sniff(reader: &mut impl Read) -> io::Result<(ImageFormat, Vec<u8>)> {
    let mut start = Vec::new();
    reader.take(foreign::HEAD).read_to_end(&mut start)?;
    let format = match image::guess_format(&start) {
        Ok(format) if format.reading_enabled() => format,
        // `image` does not know BigTIFF.
        _ if FileFormat::from_bytes(&start) == FileFormat::TagImageFileFormat => ImageFormat::Tiff,
        _ if is_tga(&start) => ImageFormat::Tga,
        _ if start.is_empty() => return Err(io::Error::other("it is empty")),
        _ => {
            let unknown = || format!("not a picture in {FORMATS} format");
            return Err(io::Error::other(foreign::complaint(&start).unwrap_or_else(unknown)));
        }
    };
    Ok((format, start))
}

/// TGA has no signature, but its header has few legal palette flags, types and depths.
fn is_tga(start: &[u8]) -> bool {
    matches!(start, [_, 0 | 1, 1..=3 | 9..=11, ..])
        && !foreign::is_video(start)
        && matches!(start.get(16), Some(8 | 15 | 16 | 24 | 32))
}
