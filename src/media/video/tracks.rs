//! Taking a video's sound and subtitles over into another container.

use std::io;
use std::path::Path;
use std::process::Command;

use super::probe::{Kind, Track, Video};
use super::{Container, ffmpeg};

/// Gaps in sound become silence. `#` stands for the track's number in the result.
const UNBROKEN: &str = "-filter:# aresample=async=1";

impl Track {
    /// The encoders to try, with their options, from the best. It is copied wherever players expect
    /// its codec.
    fn encoders(&self, container: Container) -> Vec<String> {
        use Container::{Mkv, Mov, Mp4, Webm};
        let is_expected = match (container, &*self.codec) {
            (Webm | Mkv, "opus" | "vorbis" | "webvtt") | (Mp4 | Mov, "mov_text") => true,
            (Mp4 | Mov | Mkv, "aac" | "mp3" | "ac3" | "eac3" | "alac") => true,
            (Mov | Mkv, "pcm_s16le" | "pcm_s16be" | "pcm_s24le" | "pcm_s24be") => true,
            (Mkv, "flac" | "dts" | "truehd") => true,
            (Mkv, _) => matches!(self.kind, Kind::Subtitles | Kind::Attachment),
            _ => false,
        };
        let sound = |encoder: &str| format!("{encoder} {UNBROKEN}");
        // Opus knows few layouts, but takes any number of channels that have none.
        let unplaced = sound("libopus -mapping_family:# 255");
        let others = match (self.kind, container) {
            (Kind::Sound { channels: ..=8 }, Webm) => {
                vec![
                    sound("libopus") + ",aformat=channel_layouts=7.1|5.1|stereo|mono",
                    sound("libvorbis"),
                ]
            }
            (Kind::Sound { .. }, Webm) => vec![unplaced, sound("libvorbis")],
            (Kind::Sound { .. }, Mp4) => vec![sound("aac"), unplaced],
            (Kind::Sound { .. }, Mov | Mkv) => vec![sound("aac"), sound("pcm_s24le")],
            (Kind::Subtitles, Mp4 | Mov) => vec![container.text_encoder().into(), "copy".into()],
            (Kind::Subtitles, Mkv | Webm) => vec![container.text_encoder().into()],
            // A player is not to choose it over a track that it can decode.
            (Kind::UnreadSound, Mov | Mkv) => vec!["copy -disposition:# 0".into()],
            (Kind::UnreadSound | Kind::Attachment, _) => vec![],
        };
        is_expected.then(|| "copy".into()).into_iter().chain(others).collect()
    }
}

impl Video {
    /// Adds this video to a `writer`, whose input 0 and track 0 are the pictures, and gives the
    /// options for its tracks. Only ffmpeg knows what a container will take, so each track is first
    /// tried on the file `scratch`.
    pub(super) fn add_tracks(
        &self,
        writer: &mut Command,
        container: Container,
        scratch: &Path,
        warnings: &mut Vec<String>,
    ) -> io::Result<String> {
        // Subtitles get an input of their own. ffmpeg reads on to the next of them, and would write
        // all the sound that it passes far ahead of its pictures.
        let input_of = |kind: Kind| 1 + u8::from(kind == Kind::Subtitles);
        // ffmpeg takes an input's chapters unasked.
        let last = self.tracks.iter().map(|it| input_of(it.kind)).max();
        let last = last.unwrap_or(self.has_chapters.into());
        (1..=last).for_each(|_| self.add_as_input(writer));
        if let Some(lead) = self.captions {
            writer.args(["-itsoffset", &format!("{lead:.6}"), "-f", "lavfi", "-i"]);
            writer.arg(self.caption_source()?);
        }
        (1..=last).filter(|_| self.is_broadcast()).for_each(|it| self.use_every_stream(writer, it));

        let (mut options, mut number) = (String::new(), 1);
        for track @ Track { stream, codec, kind } in &self.tracks {
            let try_out = |encoder: &str| {
                let mut command = ffmpeg::command("ffmpeg");
                self.add_as_input(command.arg("-y"));
                let options = format!("-map 0:{stream} -c:0 {} -t 0.1", encoder.replace('#', "0"));
                command.args(options.split(' ')).args(container.options().split(' '));
                ffmpeg::output_of(command.arg(ffmpeg::file_url(scratch))).is_ok()
            };
            // Nearly every clip has AAC, which needs no trial. An attachment cannot stand alone.
            let is_sure = |it: &str| it == "copy" && (codec == "aac" || *kind == Kind::Attachment);
            let found = track.encoders(container).into_iter().find(|it| is_sure(it) || try_out(it));
            let extension = container.extension();
            match (found, kind) {
                (Some(encoder), _) => {
                    let encoder = encoder.replace('#', &number.to_string());
                    options += &format!("-map {}:{stream} -c:{number} {encoder} ", input_of(*kind));
                    number += 1;
                }
                (None, Kind::Sound { channels }) => {
                    return Err(io::Error::other(format!(
                        "this ffmpeg cannot put {channels} channels of {codec} sound into .{extension}. Try .mkv"
                    )));
                }
                (None, Kind::UnreadSound) => warnings.push(format!(
                    "a sound track in {codec} is left out, since ffmpeg can neither decode it nor copy it to .{extension}"
                )),
                (None, Kind::Subtitles) => warnings.push(format!(
                    "subtitles in {codec} are left out, since .{extension} cannot hold them"
                )),
                (None, Kind::Attachment) => {}
            }
        }
        if self.captions.is_some() {
            options += &format!("-map {}:s -c:{number} {} ", last + 1, container.text_encoder());
        }
        Ok(options)
    }

    /// Closed captions lie within the frames, and only this filter graph makes a track of them. Its
    /// time begins at the first frame, and closes jumps of over ten seconds, as ffmpeg's own does.
    fn caption_source(&self) -> io::Result<String> {
        let url = ffmpeg::file_url(&self.path).into_string().map_err(|_| {
            io::Error::other("captions are read only from a file whose name is UTF-8. Rename it")
        })?;
        // The graph and the filter each take off one level of escapes.
        let escape = |it: char| if it.is_alphanumeric() { it.into() } else { format!(r"\\\{it}") };
        let url: String = url.chars().map(escape).collect();
        let (format, stream) = (self.format.split(',').next().unwrap_or_default(), self.stream);
        let jumps = if self.is_broadcast() { 10 } else { 0 };
        Ok(format!("movie={url}:f={format}:si={stream}:discontinuity={jumps}[out0+subcc]"))
    }
}
