//! Writing a video, one frame at a time. ffmpeg writes a draft, which is handed on only when whole.

use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::{self, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, SyncSender};
use std::time::Duration;

use image::{DynamicImage, RgbaImage};

use super::Video;
use super::ffmpeg::{self, Process};
use crate::Size;
use crate::media::animation::Frame;
use crate::picture::over_black;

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

    /// ffmpeg picks the codec: H.264 where it has that, and VP9 for WebM. `-q` is for its fallback.
    fn options(self) -> &'static str {
        match self {
            Self::Mp4 => "-crf 18 -preset veryfast -q:v 2 -movflags +faststart -f mp4",
            Self::Mov => "-crf 18 -preset veryfast -q:v 2 -movflags +faststart -f mov",
            Self::Mkv => "-crf 18 -preset veryfast -q:v 2 -f matroska",
            Self::Webm => "-crf 24 -b:v 0 -cpu-used 4 -row-mt 1 -f webm",
        }
    }

    /// Sound is copied wherever players expect its codec.
    fn encoder_for(self, sound: &str) -> &'static str {
        match (self, sound) {
            (Self::Webm | Self::Mkv, "opus" | "vorbis")
            | (Self::Mkv, "flac" | "dts" | "truehd") => "copy",
            (Self::Webm, _) => "libopus",
            (_, "aac" | "mp3" | "ac3" | "eac3" | "alac") => "copy",
            (Self::Mov | Self::Mkv, "pcm_s16le" | "pcm_s16be" | "pcm_s24le" | "pcm_s24be") => {
                "copy"
            }
            _ => "aac",
        }
    }
}

pub(crate) struct VideoWriter {
    /// Each image, and how often to repeat it.
    images: SyncSender<(RgbaImage, u64)>,
    // Declared before the draft, and so stopped before that is deleted.
    process: Process,
    draft: Draft,
    rate: f64,
    elapsed: Duration,
    written: u64,
}

impl VideoWriter {
    /// The draft lies in `folder`. `source` gives the sound, and the colours' meaning.
    pub fn new(
        container: Container,
        size: Size,
        rate: f64,
        source: Option<&Video>,
        folder: &Path,
    ) -> io::Result<Self> {
        let mut command = ffmpeg::command("ffmpeg");
        let input = format!("-y -f rawvideo -pix_fmt rgba -s {size} -framerate {rate} -i pipe:0");
        command.args(input.split(' ')).stdin(Stdio::piped());
        if let Some(source) = source.filter(|source| !source.sounds.is_empty()) {
            ffmpeg::add_input(&mut command, &source.path);
        }
        let options =
            [picture_options(source), sound_options(source, container), container.options().into()];
        command.args(options.iter().flat_map(|options| options.split_whitespace()));
        let (draft, url) = draft(&mut command, folder)?;

        let mut process = Process::start(command.arg(url))?;
        let mut pipe = process.child.stdin.take().ok_or(io::ErrorKind::BrokenPipe)?;
        super::widen_pipe(&pipe);
        let (images, queue) = mpsc::sync_channel::<(RgbaImage, u64)>(0);
        std::thread::Builder::new().spawn(move || {
            queue
                .into_iter()
                .try_for_each(|(image, count)| (0..count).try_for_each(|_| pipe.write_all(&image)))
        })?;
        Ok(Self { images, process, draft, rate, elapsed: Duration::ZERO, written: 0 })
    }

    /// Adds a frame of the video's size, as often as its delay calls for.
    pub fn add(&mut self, Frame { picture, delay }: Frame) -> io::Result<()> {
        self.elapsed += delay;
        let due = ((self.elapsed.as_secs_f64() * self.rate).round() as u64).max(1);
        let count = due - std::mem::replace(&mut self.written, due);
        let is_opaque = picture.is_opaque();
        let mut image = DynamicImage::from(picture.into_srgb()).into_rgba8();
        if !is_opaque {
            for pixel in image.as_chunks_mut().0 {
                let [r, g, b] = over_black(*pixel);
                *pixel = [r, g, b, u8::MAX];
            }
        }
        if self.images.send((image, count)).is_err() {
            self.process.finish()?;
            return Err(io::Error::other("ffmpeg stopped early"));
        }
        Ok(())
    }

    pub fn finish(self, file: &mut dyn Write) -> io::Result<()> {
        let Self { images, mut process, mut draft, .. } = self;
        drop(images);
        // Before version 6.1 it may report a full disk, and still succeed.
        let complaint = process.finish()?;
        if let Some(complaint) =
            complaint.filter(|words| words.contains("writing") || words.contains("closing"))
        {
            return Err(io::Error::other(format!("ffmpeg failed: {complaint}")));
        }
        io::copy(&mut draft, file).map(drop)
    }
}

/// Colour at half size, which is all that many players take, needs even sides.
fn picture_options(source: Option<&Video>) -> String {
    let kept = source.map(|source| &source.color).filter(|color| color.is_plain());
    let (primaries, transfer) = kept.map_or(("bt709", "bt709"), |it| (&it.primaries, &it.transfer));
    // ffprobe and ffmpeg spell these two differently.
    let transfer = match transfer {
        "bt470m" | "bt470bg" => "bt709",
        other => other,
    };
    format!(
        "-map 0:v -vf pad=ceil(iw/2)*2:ceil(ih/2)*2,scale=out_color_matrix=bt709:out_range=tv,format=yuv420p,\
         setsar=1,setparams=colorspace=bt709:color_primaries={primaries}:color_trc={transfer} \
         -colorspace bt709 -color_range tv -color_primaries {primaries} -color_trc {transfer}"
    )
}

fn sound_options(source: Option<&Video>, container: Container) -> String {
    let sounds = source.into_iter().flat_map(|source| &source.sounds).enumerate();
    let options = sounds.map(|(number, (index, codec))| {
        let encoder = container.encoder_for(codec);
        // Opus knows few layouts.
        let layout = format!("-filter:a:{number} aformat=channel_layouts=7.1|5.1|stereo|mono");
        format!(
            "-map 1:{index} -c:a:{number} {encoder} {} ",
            if encoder == "libopus" { &layout } else { "" }
        )
    });
    options.collect()
}

#[cfg(target_os = "linux")]
type Draft = File;

/// A file with no name, which not even a kill leaves behind. ffmpeg opens it again to seek in it.
#[cfg(target_os = "linux")]
fn draft(command: &mut Command, folder: &Path) -> io::Result<(Draft, OsString)> {
    let file = tempfile::tempfile_in(folder)?;
    command.stdout(file.try_clone()?);
    Ok((file, ffmpeg::file_url("/proc/self/fd/1".as_ref())))
}

#[cfg(not(target_os = "linux"))]
type Draft = tempfile::NamedTempFile<File>;

/// Here it needs a name, so it goes where the system clears up after a kill.
#[cfg(not(target_os = "linux"))]
fn draft(command: &mut Command, _: &Path) -> io::Result<(Draft, OsString)> {
    let file = tempfile::NamedTempFile::new()?;
    command.stdout(Stdio::null());
    let url = ffmpeg::file_url(file.path());
    Ok((file, url))
}
