//! What a video file holds, as ffprobe tells it.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::{Arc, OnceLock};

use serde_json::Value;

use super::color::Color;
use super::damage::Ending;
use super::ffmpeg;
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
    /// Frames a second. A variable rate is made steady.
    pub rate: f64,
    /// Whether every frame holds two fields, whatever its own flag says.
    pub(super) is_all_interlaced: bool,
    /// The time on its own clock at which it starts.
    pub(super) start: f64,
    /// Seconds from then until its pictures begin.
    pub(super) lead: f64,
    /// Seconds from then until its pictures end, if it says.
    pub(super) duration: Option<f64>,
    pub(super) color: Color,
    /// Those that ffmpeg can decode.
    pub(super) sounds: Vec<Sound>,
    /// The codecs of the rest.
    pub(super) unread_sounds: Vec<String>,
    /// Set when all of its frames have been read. Clones share it.
    pub(super) ending: Arc<OnceLock<Ending>>,
}

#[derive(Clone)]
pub(super) struct Sound {
    pub stream: u64,
    pub codec: String,
}

impl Video {
    /// What it has that cannot be shown as it should goes to `warnings`.
    pub fn probe(path: &Path, warnings: &mut Vec<String>) -> Result<Self> {
        ffmpeg::list_codecs_ahead();
        let report = report(path).map_err(|error| Error::io(path, error))?;
        let of_kind = |kind: &'static str| {
            let streams = report["streams"].as_array().into_iter().flatten();
            streams.filter(move |stream| stream["codec_type"] == kind)
        };
        let stream = of_kind("video").find(|stream| stream["disposition"]["attached_pic"] != 1);
        let stream = stream.ok_or_else(|| Error::file(path, "it holds no pictures"))?;
        warnings.extend(
            side_data(stream)
                .filter_map(unread_colors)
                .map(|what| format!("its {what} is not read, so its colours may be wrong")),
        );

        // Only a decoder can tell these. A track with no data in it has no channels either.
        let (sounds, unread): (Vec<_>, Vec<_>) = of_kind("audio")
            .partition(|it| it["sample_fmt"].is_string() && it["channels"].as_u64() > Some(0));
        let codec = |it: &Value| {
            it["codec_name"].as_str().or(it["codec_tag_string"].as_str()).unwrap_or_default().into()
        };
        let index = |it: &Value| it["index"].as_u64().unwrap_or(0);
        let (size, format) = (size_as_seen(stream), &report["format"]);
        let start = seconds(&format["start_time"]).unwrap_or(0.0);
        Ok(Self {
            path: path.into(),
            format: format["format_name"].as_str().unwrap_or_default().into(),
            stream: index(stream),
            decoder: alpha_decoder(stream, warnings),
            size,
            rate: steady_rate(stream),
            // MPEG-2 flags each frame truly, and a DVD mixes both kinds.
            is_all_interlaced: is_interlaced(stream) && stream["codec_name"] != "mpeg2video",
            start,
            lead: seconds(&stream["start_time"]).map_or(0.0, |first| first - start),
            duration: end_of(stream).map(|end| end - start).or(number(&format["duration"])),
            color: Color::of(stream, size, warnings),
            sounds: sounds.iter().map(|it| Sound { stream: index(it), codec: codec(it) }).collect(),
            unread_sounds: unread.into_iter().map(codec).collect(),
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
        if self.is_broadcast() && self.sounds.iter().any(|sound| sound.codec == "aac") {
            command.args(["-fflags", "+discardcorrupt"]);
        }
        ffmpeg::add_input(command, &self.path);
    }

    /// One ffmpeg takes the pictures, and another the sound. But ffmpeg times a broadcast by just
    /// those streams that it uses, so each must use them all. `input` is this file's number.
    pub(super) fn use_every_stream(&self, ffmpeg: &mut Command, input: u8) {
        if self.is_broadcast() && !self.sounds.is_empty() {
            for stream in self.sounds.iter().map(|it| it.stream).chain([self.stream]) {
                ffmpeg.args(["-map", &format!("{input}:{stream}")]);
            }
            ffmpeg.args(["-c", "copy", "-f", "null", "-"]);
        }
    }
}

fn report(path: &Path) -> std::io::Result<Value> {
    let mut command = ffmpeg::command("ffprobe");
    ffmpeg::add_input(command.args(["-of", "json", "-show_streams", "-show_format"]), path);
    Ok(serde_json::from_str(&ffmpeg::output_of(&mut command)?)?)
}

fn side_data(stream: &Value) -> impl Iterator<Item = &Value> {
    stream["side_data_list"].as_array().into_iter().flatten()
}

/// Matroska's writers differ on letter case.
fn tag<'a>(stream: &'a Value, name: &str) -> Option<&'a str> {
    let mut tags = stream["tags"].as_object().into_iter().flatten();
    tags.find(|(key, _)| key.eq_ignore_ascii_case(name))?.1.as_str()
}

/// Side data that outranks the colour tags.
fn unread_colors(data: &Value) -> Option<&'static str> {
    match data["side_data_type"].as_str()? {
        "ICC Profile" => Some("ICC profile"),
        // Other Dolby Vision, such as a phone's, lies on top of a picture that is right without it.
        _ if data["dv_bl_signal_compatibility_id"] == 0 => Some("Dolby Vision"),
        _ => None,
    }
}

/// WebM keeps alpha beside the picture, where only libvpx looks for it.
fn alpha_decoder(stream: &Value, warnings: &mut Vec<String>) -> Option<&'static str> {
    let decoder = match (stream["codec_name"].as_str()?, tag(stream, "alpha_mode")?) {
        ("vp8", "1") => "libvpx",
        ("vp9", "1") => "libvpx-vp9",
        _ => return None,
    };
    if !ffmpeg::has(decoder) {
        warnings.push(format!("its transparency is lost, since this ffmpeg has no {decoder}"));
        return None;
    }
    Some(decoder)
}

fn seconds(value: &Value) -> Option<f64> {
    value.as_str()?.parse().ok()
}

/// On the file's clock. Matroska has it in a tag, such as `00:01:02.5`.
fn end_of(stream: &Value) -> Option<f64> {
    if let Some(duration) = number(&stream["duration"]) {
        return Some(seconds(&stream["start_time"]).unwrap_or(0.0) + duration);
    }
    let mut parts = tag(stream, "duration")?.split(':');
    parts.try_fold(0.0, |sum, part| Some(60.0 * sum + part.parse::<f64>().ok()?))
}

/// One above zero, from text such as `0.5`, `30000/1001` or `4:3`.
fn number(value: &Value) -> Option<f64> {
    let text = value.as_str()?;
    let (above, below) = text.split_once(['/', ':']).unwrap_or((text, "1"));
    Some(above.parse::<f64>().ok()? / below.parse::<f64>().ok()?)
        .filter(|x| x.is_finite() && *x > 0.0)
}

fn size_as_seen(stream: &Value) -> Size {
    let extra = |name: &str| side_data(stream).find_map(|data| data[name].as_f64()).unwrap_or(0.0);
    // ffmpeg crops as the container says since 7.1, and ffprobe tells of that since then too.
    let side = |name: &str, [from, to]: [&str; 2]| {
        stream[name].as_f64().unwrap_or(0.0) - extra(from) - extra(to)
    };
    let aspect = number(&stream["sample_aspect_ratio"]).unwrap_or(1.0);
    let width = (aspect * side("width", ["crop_left", "crop_right"])).round() as u32;
    let height = side("height", ["crop_top", "crop_bottom"]) as u32;
    let is_turned = (extra("rotation").rem_euclid(180.0) - 90.0).abs() < 1.0;
    if is_turned { Size::new(height, width) } else { Size::new(width, height) }
}

fn is_interlaced(stream: &Value) -> bool {
    matches!(stream["field_order"].as_str(), Some("tt" | "bb" | "tb" | "bt"))
}

/// `r_frame_rate` has a tick for every frame, but may count fields, or be a mere clock.
fn steady_rate(stream: &Value) -> f64 {
    match (number(&stream["r_frame_rate"]), number(&stream["avg_frame_rate"])) {
        (_, Some(mean)) if is_interlaced(stream) => mean,
        (Some(ticks), mean) if ticks <= 1.1 * mean.unwrap_or(0.0).max(120.0) => ticks,
        (_, mean) => mean.unwrap_or(0.0).clamp(60.0, 240.0),
    }
}
