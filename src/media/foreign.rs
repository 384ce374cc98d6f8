//! Formats that are not read as pictures.

use file_format::{FileFormat, Kind};

/// How many of a file's first bytes tell its format.
pub(super) const HEAD: u64 = 1024;

/// What to say of a file that begins so, if it is a video or some kind of picture.
pub(super) fn complaint(head: &[u8]) -> Option<String> {
    if is_video(head) {
        return Some("this is a video. Only `render` and `demo` take one, and from a file".into());
    }
    let format = FileFormat::from_bytes(head);
    let converter = match format.extension() {
        "avif" | "avifs" => "avifdec",
        "heic" | "heics" | "heif" | "heifs" => "heif-convert",
        "jxl" => "djxl",
        "svg" => "rsvg-convert",
        "cr3" => "darktable-cli",
        extension if extension == "pdf" || format.kind() == Kind::Image => "ImageMagick",
        _ => return None,
    };
    let name = format.short_name().unwrap_or(format.name());
    Some(format!(
        "{name} ({}) is not read. Convert it to PNG first, with {converter}",
        format.name()
    ))
}

pub(super) fn is_video(head: &[u8]) -> bool {
    use FileFormat::*;
    match FileFormat::from_bytes(head) {
        // These can hold other things, and ffprobe will say if they do.
        AdvancedSystemsFormat | ExtensibleBinaryMetaLanguage | Mpeg4Part14 => true,
        OggMultiplexedMedia => true,
        format if format.kind() == Kind::Image => false,
        // Cameras' makers keep adding brands of MP4, so no list has them all.
        format => {
            let is_mp4 = head.get(4..8) == Some(b"ftyp");
            format.kind() == Kind::Video || is_mp4 || head.starts_with(b"YUV4MPEG2")
        }
    }
}
