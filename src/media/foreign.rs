//! Formats that are not read as pictures, known by their first bytes so that a message can name them.

use std::path::Path;

/// How many bytes tell them apart.
pub(super) const HEAD: u64 = 1024;

/// What to say of a file that begins so, if its format is one of these.
pub(super) fn complaint(head: &[u8], name: &Path) -> Option<String> {
    if is_video(head) {
        return Some("this is a video. Only `render` and `demo` take one, and from a file".into());
    }
    let (format, command) = picture_format(head)?;
    let word = |word: &str| match word {
        "IN" => format!("\"{}\"", name.display()),
        "OUT" => format!("\"{}\"", name.with_extension("png").display()),
        _ => word.into(),
    };
    let command = command.split(' ').map(word).collect::<Vec<_>>().join(" ");
    Some(format!("{format} is not read. Convert it first: {command}"))
}

/// Its name, and a command that converts it.
fn picture_format(head: &[u8]) -> Option<(&'static str, &'static str)> {
    const MAGICK: &str = "magick IN OUT";
    let starts = |signature: &[u8]| head.starts_with(signature);
    let is_svg = || {
        let text = super::text::decode(head);
        text.trim_start().starts_with('<') && text.contains("<svg") && !text.contains("<html")
    };
    Some(match brand(head) {
        Some(b"avif" | b"avis") => ("AVIF", "avifdec IN OUT"),
        Some(b"heic" | b"heix" | b"heim" | b"heis" | b"hevc" | b"mif1" | b"msf1") => {
            ("HEIC (HEIF)", "heif-convert IN OUT")
        }
        Some(b"crx ") => ("A camera's raw format", "darktable-cli IN OUT"),
        _ if starts(b"\xff\x0a") || starts(b"\0\0\0\x0cJXL ") => ("JPEG XL", "djxl IN OUT"),
        _ if starts(b"\xff\x4f\xff\x51") || starts(b"\0\0\0\x0cjP  ") => ("JPEG 2000", MAGICK),
        _ if starts(b"%PDF") => ("PDF", MAGICK),
        _ if starts(b"8BPS") => ("Photoshop's PSD", MAGICK),
        _ if starts(b"gimp xcf") => ("GIMP's XCF", MAGICK),
        _ if starts(b"DDS ") => ("DDS", MAGICK),
        _ if starts(b"qoif") => ("QOI", MAGICK),
        _ if starts(b"PF\n") || starts(b"Pf\n") => ("PFM", MAGICK),
        _ if is_svg() => ("SVG", "rsvg-convert IN -o OUT"),
        _ => return None,
    })
}

/// MP4 and its relatives say what they hold in a first box.
fn brand(head: &[u8]) -> Option<&[u8]> {
    head.get(4..12)?.strip_prefix(b"ftyp")
}

pub(super) fn is_video(head: &[u8]) -> bool {
    let at = |offset: usize, signature: &[u8]| {
        head.get(offset..).is_some_and(|rest| rest.starts_with(signature))
    };
    let is_quicktime =
        [b"ftyp", b"moov", b"mdat", b"wide", b"free"].iter().any(|name| at(4, *name));
    let is_transport_stream = [(0, 188), (4, 192)]
        .iter()
        .any(|(first, step)| (0..4).all(|packet| at(first + packet * step, b"G")));
    // Matroska, MPEG, Flash, Ogg, Windows Media, MXF and Y4M.
    let others: [&[u8]; 7] = [
        b"\x1a\x45\xdf\xa3",
        b"\0\0\x01\xba",
        b"FLV\x01",
        b"OggS",
        b"\x30\x26\xb2\x75",
        b"\x06\x0e\x2b\x34",
        b"YUV4MPEG2",
    ];
    (is_quicktime && picture_format(head).is_none())
        || is_transport_stream
        || (at(0, b"RIFF") && at(8, b"AVI "))
        || others.iter().any(|signature| at(0, signature))
}
