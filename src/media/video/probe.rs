//! What a video file holds, and how it is to be shown.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::{Arc, OnceLock};

use super::color::Color;
use super::ffmpeg;
use super::report::{Format, Report, SideData, Stream};
use crate::{Error, Result, Size};

#[derive(Clone)]
pub(crate) struct Video {
    pub(super) path: PathBuf,
    /// ffmpeg's name for its container.
    pub(super) format: String,
    /// The index of the stream of pictures.
    pub(super) stream: u64,
    /// Where ffmpeg's first choice would not do.
    pub(super) decoder: Option<&'static str>,
    /// As it is seen: cropped, upright, and in square pixels.
    pub size: Size,
    /// The filters that make it upright, if the file says how.
    pub(super) turn: Option<String>,
    /// Whether it says so in some of its frames, as H.264 and HEVC can, and not in its container.
    pub(super) is_turned_in_frames: bool,
    /// Frames a second. A variable rate is made steady.
    pub rate: f64,
    /// Whether every frame holds two fields, whatever its own flag says.
    pub(super) is_all_interlaced: bool,
    /// The time on its own clock at which it starts.
    pub(super) start: f64,
    /// Seconds from then until its pictures begin.
    pub(super) lead: f64,
    /// Seconds from then until its pictures end. Some files say only when their last track does.
    pub(super) duration: Option<f64>,
    pub(super) color: Color,
    pub(super) tracks: Vec<Track>,
    pub(super) has_chapters: bool,
    /// If its frames carry closed captions, the seconds from its start to the first frame.
    pub(super) captions: Option<f64>,
    /// Set when all of its frames have been read. Clones share it.
    pub(super) ending: Arc<OnceLock<Ending>>,
}

/// How reading a video went.
pub(super) struct Ending {
    /// How long its frames last.
    pub seconds: f64,
    /// How long the file says they do, if that is longer.
    pub due: Option<f64>,
    pub complaint: Option<String>,
}

/// A stream other than the pictures.
#[derive(Clone)]
pub(super) struct Track {
    pub stream: u64,
    pub codec: String,
    pub kind: Kind,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Sound {
        channels: u32,
    },
    /// ffmpeg cannot decode it.
    UnreadSound,
    Subtitles,
    /// A font for the subtitles, as a rule.
    Attachment,
}

impl Track {
    fn of(stream: &Stream) -> Option<Self> {
        let kind = match (&*stream.codec_type, stream.channels) {
            // Only a decoder can tell these. A track with no data in it has no channels either.
            ("audio", channels @ 1..) if stream.sample_fmt.is_some() => Kind::Sound { channels },
            ("audio", _) => Kind::UnreadSound,
            ("subtitle", _) if stream.codec_name.is_some() => Kind::Subtitles,
            ("attachment", _) => Kind::Attachment,
            _ => return None,
        };
        Some(Self { stream: stream.index, codec: stream.codec().into(), kind })
    }
}

impl Video {
    pub fn probe(path: &Path, warnings: &mut Vec<String>) -> Result<Self> {
        ffmpeg::list_codecs_ahead();
        let Report { streams, format, frames, chapters } =
            Report::of(path).map_err(|error| Error::io(path, error))?;
        let is_cover = |it: &Stream| it.disposition.get("attached_pic") == Some(&1);
        let mut pictures = streams.iter().filter(|it| it.codec_type == "video" && !is_cover(it));
        let stream = pictures.next().ok_or_else(|| Error::file(path, "it holds no pictures"))?;
        warnings.extend(pictures.next().map(|_| "only its first track of pictures is read".into()));

        let turn_in =
            |list: &[SideData]| list.iter().find_map(|it| turn_of(it.displaymatrix.as_ref()?));
        let of_container = turn_in(&stream.side_data_list);
        let turn =
            frames.first().and_then(|it| turn_in(&it.side_data_list)).or(of_container.clone());
        let size = size_as_seen(stream, turn.as_ref().is_some_and(|it| it.contains("transpose")));
        let start = format.start_time.0.unwrap_or(0.0);
        let is_caption = |it: &SideData| it.side_data_type.contains("Closed Captions");
        let captioned = frames.first().filter(|it| it.side_data_list.iter().any(is_caption));
        Ok(Self {
            path: path.into(),
            stream: stream.index,
            decoder: alpha_decoder(stream).map_err(|cause| Error::file(path, cause))?,
            size,
            is_turned_in_frames: turn != of_container,
            turn,
            rate: steady_rate(stream),
            // MPEG-2 flags each frame truly, and a DVD mixes both kinds.
            is_all_interlaced: is_interlaced(stream) && stream.codec() != "mpeg2video",
            start,
            lead: stream.start_time.0.map_or(0.0, |first| first - start),
            duration: duration_of(stream, &format),
            color: Color::of(stream, size).map_err(|cause| Error::file(path, cause))?,
            tracks: streams.iter().filter_map(Track::of).collect(),
            has_chapters: !chapters.is_empty(),
            captions: captioned.map(|frame| frame.pts_time.0.map_or(0.0, |time| time - start)),
            format: format.format_name,
            ending: Arc::default(),
        })
    }

    /// About how many frames it has.
    pub fn length(&self) -> Option<usize> {
        self.duration.map(|seconds| (seconds * self.rate).round() as usize)
    }

    /// Whether it is made to be recorded as it comes. Its clock may then start anywhere, and jump.
    pub(super) fn is_broadcast(&self) -> bool {
        matches!(&*self.format, "mpegts" | "mpeg" | "ogg")
    }

    /// A corrupt packet of a broadcast's AAC would stop ffmpeg from copying the rest. The ffmpeg that
    /// takes the pictures must drop the same packets, to keep the same time.
    pub(super) fn add_as_input(&self, command: &mut Command) {
        if self.is_broadcast() && self.tracks.iter().any(|track| track.codec == "aac") {
            command.args(["-fflags", "+discardcorrupt"]);
        }
        ffmpeg::add_input(command, &self.path);
    }

    /// ffmpeg skips the streams that it does not use. It then misses a cut that falls in one of them,
    /// and times a broadcast by the others alone. `input` is this file's number.
    pub(super) fn use_every_stream(&self, ffmpeg: &mut Command, input: u8) {
        let is_timed = |it: &&Track| matches!(it.kind, Kind::Sound { .. } | Kind::Subtitles);
        let others: Vec<_> = self.tracks.iter().filter(is_timed).map(|it| it.stream).collect();
        if !others.is_empty() {
            for stream in others.into_iter().chain(self.is_broadcast().then_some(self.stream)) {
                ffmpeg.args(["-map", &format!("{input}:{stream}")]);
            }
            ffmpeg.args(["-c", "copy", "-f", "null", "-"]);
        }
    }
}

/// WebM keeps alpha beside the picture, where only libvpx looks for it.
fn alpha_decoder(stream: &Stream) -> Result<Option<&'static str>, String> {
    let decoder = match (stream.codec(), stream.tag("alpha_mode")) {
        ("vp8", Some("1")) => "libvpx",
        ("vp9", Some("1")) => "libvpx-vp9",
        _ => return Ok(None),
    };
    if ffmpeg::has(decoder) {
        return Ok(Some(decoder));
    }
    Err(format!("it is transparent, and only an ffmpeg that has {decoder} can read that"))
}

/// From the file's start, if it says.
fn duration_of(stream: &Stream, format: &Format) -> Option<f64> {
    if format.format_name == "avi" {
        /// What ffmpeg writes to a pipe, where it cannot go back to fill the count in.
        const UNKNOWN: f64 = (1 << 30) as f64;
        // ffprobe shortens an AVI's duration to suit the file's size, but not its count of frames.
        return Some(stream.nb_frames.positive().filter(|it| *it < UNKNOWN)? * stream.time_base.0?);
    }
    // Matroska has it in a tag, such as `00:01:02.5`.
    let tagged = || {
        let mut parts = stream.tag("duration")?.split(':');
        parts.try_fold(0.0, |sum, part| Some(60.0 * sum + part.parse::<f64>().ok()?))
    };
    let end = stream.duration.positive().map(|it| stream.start_time.0.unwrap_or(0.0) + it);
    let start = format.start_time.0.unwrap_or(0.0);
    end.or_else(tagged).map(|end| end - start).or(format.duration.positive())
}

/// The filters for a display matrix, which ffprobe prints as numbered rows. It takes x, y to
/// ax + cy, bx + dy. ffmpeg 5.1 itself would turn only those frames that have it.
fn turn_of(matrix: &str) -> Option<String> {
    let numbers: Vec<i64> = matrix.split_whitespace().filter_map(|it| it.parse().ok()).collect();
    let [a, b, _, c, d, ..] = numbers[..] else { return None };
    let is_sideways = b.abs() > a.abs();
    let (across, down) = if is_sideways { (c, b) } else { (a, d) };
    let steps =
        [(is_sideways, "transpose=cclock_flip,"), (across < 0, "hflip,"), (down < 0, "vflip,")];
    Some(steps.into_iter().filter_map(|(is_needed, filter)| is_needed.then_some(filter)).collect())
}

fn size_as_seen(stream: &Stream, is_sideways: bool) -> Size {
    // ffmpeg crops as the container says since 7.1, and ffprobe tells of that since then too.
    let cropped = |side: u32, margins: fn(&SideData) -> [u32; 2]| {
        stream.side_data_list.iter().flat_map(margins).fold(side, u32::saturating_sub)
    };
    let aspect = stream.sample_aspect_ratio.positive().unwrap_or(1.0);
    let width = cropped(stream.width, |it| [it.crop_left, it.crop_right]);
    let width = (aspect * f64::from(width)).round() as u32;
    let height = cropped(stream.height, |it| [it.crop_top, it.crop_bottom]);
    if is_sideways { Size::new(height, width) } else { Size::new(width, height) }
}

fn is_interlaced(stream: &Stream) -> bool {
    matches!(&*stream.field_order, "tt" | "bb" | "tb" | "bt")
}

/// `r_frame_rate` has a tick for every frame, but may count fields, or be a mere clock.
fn steady_rate(stream: &Stream) -> f64 {
    match (stream.r_frame_rate.positive(), stream.avg_frame_rate.positive()) {
        (_, Some(mean)) if is_interlaced(stream) => mean,
        (Some(ticks), mean) if ticks <= 1.1 * mean.unwrap_or(0.0).max(120.0) => ticks,
        (_, mean) => mean.unwrap_or(0.0).clamp(60.0, 240.0),
    }
}
