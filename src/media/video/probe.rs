//! What a video file holds, as ffprobe tells it.

use std::path::{Path, PathBuf};

use serde_json::Value;

use super::ffmpeg::{self, Process};
use crate::{Error, Result, Size};

#[derive(Clone)]
pub(crate) struct Video {
    pub(super) path: PathBuf,
    /// The index of the stream of pictures.
    pub(super) stream: u64,
    /// As it is seen: upright, and in square pixels.
    pub size: Size,
    /// Frames a second. A variable rate is made steady.
    pub rate: f64,
    /// About how many frames that makes.
    pub length: Option<usize>,
    pub(super) color: Color,
    /// Each sound stream's index and codec.
    pub(super) sounds: Vec<(u64, String)>,
}

/// By ffmpeg's names.
#[derive(Clone)]
pub(super) struct Color {
    pub matrix: String,
    pub primaries: String,
    pub transfer: String,
}

impl Color {
    pub fn is_hdr(&self) -> bool {
        matches!(&*self.transfer, "smpte2084" | "arib-std-b67")
    }

    /// Whether its values are near enough to sRGB's for effects, and for a screen.
    pub fn is_plain(&self) -> bool {
        matches!(&*self.primaries, "bt709" | "bt470bg" | "smpte170m" | "smpte240m" | "bt470m")
            && matches!(
                &*self.transfer,
                "bt709" | "smpte170m" | "smpte240m" | "bt470m" | "bt470bg" | "iec61966-2-1"
            )
    }
}

impl Video {
    pub fn probe(path: &Path) -> Result<Self> {
        let report = report(path).map_err(|error| Error::io(path, error))?;
        let of_kind = |kind: &'static str| {
            let streams = report["streams"].as_array().into_iter().flatten();
            streams.filter(move |stream| stream["codec_type"] == kind)
        };
        let stream = of_kind("video").find(|stream| stream["disposition"]["attached_pic"] != 1);
        let stream = stream.ok_or_else(|| Error::file(path, "it holds no pictures"))?;

        let (size, rate) = (size_as_seen(stream), steady_rate(stream));
        let seconds = number(&stream["duration"]).or(number(&report["format"]["duration"]));
        let tag = |name: &str, otherwise: &str| {
            let known = stream[name].as_str().filter(|tag| !matches!(*tag, "unknown" | "reserved"));
            known.unwrap_or(otherwise).to_owned()
        };
        // With no tag, players go by the size.
        let is_hd = size.width.max(size.height) >= 1280 || size.width.min(size.height) > 576;
        // ffmpeg has no name for a codec that it can neither read nor copy.
        let sound =
            |it: &Value| Some((it["index"].as_u64()?, it["codec_name"].as_str()?.to_owned()));
        Ok(Self {
            path: path.into(),
            stream: stream["index"].as_u64().unwrap_or(0),
            size,
            rate,
            length: seconds.map(|seconds| (seconds * rate).round() as usize),
            color: Color {
                matrix: tag("color_space", if is_hd { "bt709" } else { "smpte170m" }),
                primaries: tag("color_primaries", "bt709"),
                transfer: tag("color_transfer", "bt709"),
            },
            sounds: of_kind("audio").filter_map(sound).collect(),
        })
    }
}

fn report(path: &Path) -> std::io::Result<Value> {
    let mut command = ffmpeg::command("ffprobe");
    ffmpeg::add_input(command.args(["-of", "json", "-show_streams", "-show_format"]), path);
    let (mut process, mut json) = (Process::start(&mut command)?, Vec::new());
    process
        .child
        .stdout
        .take()
        .map(|mut stdout| std::io::copy(&mut stdout, &mut json))
        .transpose()?;
    process.finish()?;
    Ok(serde_json::from_str(&String::from_utf8_lossy(&json))?)
}

/// One above zero, from text such as `0.5`, `30000/1001` or `4:3`.
fn number(value: &Value) -> Option<f64> {
    let text = value.as_str()?;
    let (above, below) = text.split_once(['/', ':']).unwrap_or((text, "1"));
    Some(above.parse::<f64>().ok()? / below.parse::<f64>().ok()?)
        .filter(|x| x.is_finite() && *x > 0.0)
}

fn size_as_seen(stream: &Value) -> Size {
    let side = |name: &str| stream[name].as_f64().unwrap_or(0.0);
    let width =
        (side("width") * number(&stream["sample_aspect_ratio"]).unwrap_or(1.0)).round() as u32;
    let mut side_data = stream["side_data_list"].as_array().into_iter().flatten();
    match side_data.find_map(|data| data["rotation"].as_f64()) {
        Some(degrees) if (degrees.rem_euclid(180.0) - 90.0).abs() < 1.0 => {
            Size::new(side("height") as u32, width)
        }
        _ => Size::new(width, side("height") as u32),
    }
}

/// `r_frame_rate` has a tick for every frame, but may count fields, or be a mere clock.
fn steady_rate(stream: &Value) -> f64 {
    let is_interlaced = matches!(stream["field_order"].as_str(), Some("tt" | "bb" | "tb" | "bt"));
    match (number(&stream["r_frame_rate"]), number(&stream["avg_frame_rate"])) {
        (_, Some(mean)) if is_interlaced => mean,
        (Some(ticks), mean) if ticks <= 1.1 * mean.unwrap_or(0.0).max(120.0) => ticks,
        (_, mean) => mean.unwrap_or(0.0).clamp(60.0, 240.0),
    }
}
