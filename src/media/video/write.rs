//! Writing a video, one frame at a time.

use std::io::{self, Write};
use std::path::Path;
use std::process::Stdio;
use std::sync::mpsc::{self, SyncSender};

use image::{DynamicImage, RgbaImage};

use super::color::Color;
use super::ffmpeg::{self, Process};
use super::{Container, Video};
use crate::Size;
use crate::media::animation::{Frame, Steady};
use crate::picture::over_black;

/// The video that is to be written.
pub(crate) struct Destination<'a> {
    pub file: &'a Path,
    pub container: Container,
    pub rate: f64,
    /// It gives the other tracks, and the colours' meaning.
    pub source: Option<&'a Video>,
    /// Whether to keep alpha even if the first frame is opaque.
    pub has_alpha: bool,
}

pub(crate) enum Written {
    /// With what the source had that the result lacks.
    Whole(Vec<String>),
    /// A frame was transparent after the codec had been chosen. Begin again, with `has_alpha`.
    NeedsAlpha,
}

/// Each image, and how often to repeat it.
type Images = SyncSender<(RgbaImage, u64)>;

impl Destination<'_> {
    /// Frames have one size, and are repeated as their delays call for.
    pub fn write(
        &self,
        mut frames: impl Iterator<Item = io::Result<Frame>>,
    ) -> io::Result<Written> {
        let first = frames.next().ok_or(io::ErrorKind::UnexpectedEof)??;
        let can_keep_alpha = self.container.alpha_encoder().is_some();
        let keeps_alpha = can_keep_alpha && (self.has_alpha || !first.picture.is_opaque());
        let mut warnings = Vec::new();
        let (mut process, images) = self.start(first.picture.size(), keeps_alpha, &mut warnings)?;

        let (mut steady, mut has_lost_alpha) = (Steady::new(self.rate), false);
        for frame in [Ok(first)].into_iter().chain(frames) {
            let Frame { picture, delay } = frame?;
            let loses_alpha = !keeps_alpha && !picture.is_opaque();
            if loses_alpha && can_keep_alpha {
                return Ok(Written::NeedsAlpha);
            }
            let mut image = DynamicImage::from(picture.into_srgb()).into_rgba8();
            if loses_alpha {
                has_lost_alpha = true;
                for pixel in image.as_chunks_mut().0 {
                    let [r, g, b] = over_black(*pixel);
                    *pixel = [r, g, b, u8::MAX];
                }
            }
            if images.send((image, steady.repeats(delay))).is_err() {
                process.finish()?;
                return Err(io::Error::other("ffmpeg stopped early"));
            }
        }
        drop(images);

        let tracks = self.source.map_or(&[][..], |source| &source.tracks);
        let mut complaints = process.finish()?.into_iter();
        let of_sound =
            complaints.find(|it| tracks.iter().any(|track| it.source.contains(&track.codec)));
        warnings.extend(
            of_sound.map(|it| format!("its sound or subtitles are damaged ({})", it.words)),
        );
        warnings.extend(has_lost_alpha.then(|| {
            "what is transparent is black in an MP4. To keep the alpha, write .webm, .mov or .mkv".into()
        }));
        Ok(Written::Whole(warnings))
    }

    fn start(
        &self,
        size: Size,
        keeps_alpha: bool,
        warnings: &mut Vec<String>,
    ) -> io::Result<(Process, Images)> {
        let Self { file, container, rate, source, .. } = *self;
        let mut command = ffmpeg::command("ffmpeg");
        let input = format!("-y -f rawvideo -pix_fmt rgba -s {size} -framerate {rate} -i pipe:0");
        command.args(input.split(' ')).stdin(Stdio::piped());
        let mut options = self.picture_options(size, keeps_alpha, warnings);
        if let Some(source) = source {
            options += &source.add_tracks(&mut command, container, file, warnings)?;
        }
        command.args(options.split_whitespace()).args(container.options().split(' '));

        let mut process =
            Process::start(command.arg(ffmpeg::file_url(file)).stdout(Stdio::null()))?;
        let mut pipe = process.child.stdin.take().ok_or(io::ErrorKind::BrokenPipe)?;
        super::widen_pipe(&pipe);
        let (images, queue): (Images, _) = mpsc::sync_channel(0);
        std::thread::Builder::new().spawn(move || {
            queue
                .into_iter()
                .try_for_each(|(image, count)| (0..count).try_for_each(|_| pipe.write_all(&image)))
        })?;
        Ok((process, images))
    }

    fn picture_options(&self, size: Size, keeps_alpha: bool, warnings: &mut Vec<String>) -> String {
        // With colour at half size, which is all that many players take, H.264 needs even sides.
        let even = Size::new(size.width.next_multiple_of(2), size.height.next_multiple_of(2));
        let is_h264 = !keeps_alpha && self.container != Container::Webm;
        let scale = match is_h264 {
            true => format!("pad={}:{},scale=", even.width, even.height),
            // Without this flag, ffmpeg 5.1 spoils the colour of an odd last column.
            false => "scale=flags=bicubic+full_chroma_inp:".into(),
        };
        let (layout, encoder) = match self.container.alpha_encoder().filter(|_| keeps_alpha) {
            Some(with_alpha) => with_alpha,
            None => ("yuv420p", self.container.picture_encoder(even, self.rate).unwrap_or_else(|| {
                warnings.push(format!(
                    "this ffmpeg cannot write H.264 at {even}, so the result is MPEG-4 part 2, which browsers do not play. They do play .webm"
                ));
                "-c:v mpeg4 -q:v 2".into()
            })),
        };
        let [primaries, transfer] = self.source.map_or(Color::RESULT_TAGS, |it| it.color.tags);
        format!(
            "-map 0:v -vf {scale}out_color_matrix=bt709:out_range=tv,format={layout},\
             setsar=1,setparams=colorspace=bt709:color_primaries={primaries}:color_trc={transfer} \
             -colorspace bt709 -color_range tv -color_primaries {primaries} -color_trc {transfer} \
             {encoder} "
        )
    }
}
