//! The kinds of video file that are written, and the codecs that go into each.

use std::ffi::OsStr;

use super::ffmpeg;
use crate::Size;

/// What an ffmpeg with no libx264 may have: Cisco's library, and what macOS and Windows offer.
const OTHER_H264_ENCODERS: [&str; 3] = ["libopenh264", "h264_videotoolbox", "h264_mf"];

/// Those aim for a bit rate, and a wall of sharp dots needs a high one.
const BITS_A_PIXEL: f64 = 0.6;

const VP9_QUALITY: &str = "-crf 24 -b:v 0 -cpu-used 4 -row-mt 1";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Container {
    Mp4,
    Mov,
    Mkv,
    Webm,
}

impl Container {
    pub fn named(extension: &OsStr) -> Option<Self> {
        let mut all = [Self::Mp4, Self::Mov, Self::Mkv, Self::Webm].into_iter();
        let is_m4v = extension.eq_ignore_ascii_case("m4v");
        all.find(|it| is_m4v || extension.eq_ignore_ascii_case(it.extension()))
    }

    pub fn extension(self) -> &'static str {
        match self {
            Self::Mp4 => "mp4",
            Self::Mov => "mov",
            Self::Mkv => "mkv",
            Self::Webm => "webm",
        }
    }

    pub(super) fn options(self) -> &'static str {
        match self {
            Self::Mp4 => "-movflags +faststart -f mp4",
            Self::Mov => "-movflags +faststart -f mov",
            Self::Mkv => "-f matroska",
            Self::Webm => "-f webm",
        }
    }

    pub(super) fn text_encoder(self) -> &'static str {
        match self {
            Self::Mp4 | Self::Mov => "mov_text",
            Self::Mkv => "srt",
            Self::Webm => "webvtt",
        }
    }

    /// The pixel format and the options of a codec that keeps alpha. MP4 has none that players know.
    pub(super) fn alpha_encoder(self) -> Option<(&'static str, String)> {
        match self {
            Self::Mp4 => None,
            Self::Mov => Some(("yuva444p10le", "-c:v prores_ks -profile:v 4444".into())),
            Self::Mkv => Some(("yuva444p", "-c:v ffv1".into())),
            Self::Webm => Some(("yuva420p", format!("-c:v libvpx-vp9 {VP9_QUALITY}"))),
        }
    }

    /// The options for VP9 or H.264, if this ffmpeg can write that at this size.
    pub(super) fn picture_encoder(self, size: Size, rate: f64) -> Option<String> {
        if self == Self::Webm {
            return Some(VP9_QUALITY.into());
        }
        if ffmpeg::has("libx264") {
            return Some("-c:v libx264 -crf 18 -preset veryfast".into());
        }
        let bits = (BITS_A_PIXEL * size.pixels() as f64 * rate).clamp(5e5, 2e8).round();
        let listed = OTHER_H264_ENCODERS.into_iter().filter(|name| ffmpeg::has(name));
        // One that is listed may yet be a stub, or lack its hardware, or refuse the size.
        listed.map(|name| format!("-c:v {name} -b:v {bits}")).find(|options| {
            let trial = format!("-f lavfi -i color=s={size} -frames:v 1 {options} -f null -");
            ffmpeg::output_of(ffmpeg::command("ffmpeg").args(trial.split(' '))).is_ok()
        })
    }
}
