//! What ffprobe prints of a file. It gives most numbers as text.

use std::collections::HashMap;
use std::io;
use std::path::Path;

use serde::Deserialize;
use serde::de::IgnoredAny;

use super::ffmpeg;

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Report {
    pub streams: Vec<Stream>,
    pub format: Format,
    pub frames: Vec<FirstFrame>,
    pub chapters: Vec<IgnoredAny>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Format {
    pub format_name: String,
    pub start_time: Number,
    pub duration: Number,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Stream {
    pub index: u64,
    pub codec_type: String,
    pub codec_name: Option<String>,
    pub codec_tag_string: String,
    pub start_time: Number,
    pub duration: Number,
    pub nb_frames: Number,
    pub time_base: Number,
    pub tags: HashMap<String, String>,
    pub disposition: HashMap<String, u8>,
    pub side_data_list: Vec<SideData>,

    pub width: u32,
    pub height: u32,
    pub sample_aspect_ratio: Number,
    pub r_frame_rate: Number,
    pub avg_frame_rate: Number,
    pub field_order: String,
    pub pix_fmt: String,
    pub color_space: Option<String>,
    pub color_transfer: Option<String>,
    pub color_primaries: Option<String>,

    pub sample_fmt: Option<String>,
    pub channels: u32,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct FirstFrame {
    pub pts_time: Number,
    pub side_data_list: Vec<SideData>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct SideData {
    pub side_data_type: String,
    pub displaymatrix: Option<String>,
    pub dv_bl_signal_compatibility_id: Option<u8>,
    pub crop_left: u32,
    pub crop_right: u32,
    pub crop_top: u32,
    pub crop_bottom: u32,
}

/// From text such as `0.5`, `30000/1001` or `4:3`.
#[derive(Clone, Copy, Default, Deserialize)]
#[serde(from = "String")]
pub(super) struct Number(pub Option<f64>);

impl From<String> for Number {
    fn from(text: String) -> Self {
        let (above, below) = text.split_once(['/', ':']).unwrap_or((&text, "1"));
        let parts = above.parse::<f64>().ok().zip(below.parse::<f64>().ok());
        Self(parts.map(|(above, below)| above / below).filter(|it| it.is_finite()))
    }
}

impl Number {
    /// Zero stands for unknown.
    pub fn positive(self) -> Option<f64> {
        self.0.filter(|it| *it > 0.0)
    }
}

impl Stream {
    /// Matroska's writers differ on letter case.
    pub fn tag(&self, name: &str) -> Option<&str> {
        self.tags.iter().find(|(key, _)| key.eq_ignore_ascii_case(name)).map(|it| it.1.as_str())
    }

    pub fn codec(&self) -> &str {
        self.codec_name.as_ref().unwrap_or(&self.codec_tag_string)
    }
}

impl Report {
    pub fn of(path: &Path) -> io::Result<Self> {
        let ask = |options: &str| -> io::Result<Self> {
            let mut command = ffmpeg::command("ffprobe");
            ffmpeg::add_input(command.args(["-of", "json"]).args(options.split(' ')), path);
            Ok(serde_json::from_str(&ffmpeg::output_of(&mut command)?)?)
        };
        let frames_in = |span: &str| {
            let report = ask(&format!("-select_streams V:0 -show_frames -read_intervals {span}"));
            report.ok().map(|it| it.frames).filter(|it| !it.is_empty())
        };
        // A recording may begin some seconds before its first key frame.
        let first_frames = || frames_in("%+#1").or_else(|| frames_in("%+10 -skip_frame nokey"));
        std::thread::scope(|scope| {
            let first_frames = std::thread::Builder::new().spawn_scoped(scope, first_frames)?;
            let report = ask("-show_streams -show_format -show_chapters")?;
            Ok(Self { frames: first_frames.join().ok().flatten().unwrap_or_default(), ..report })
        })
    }
}
