//! Writing a video, one frame at a time.

use std::io::{self, Write};
use std::process::Stdio;
use std::sync::mpsc::{self, SyncSender};

use image::{DynamicImage, RgbaImage};

use super::color::Color;
use super::ffmpeg::{self, Process};
use super::probe::Sound;
use super::{Container, Video};
use crate::Size;
use crate::media::animation::{Frame, Steady};
use crate::media::output::Draft;
use crate::picture::over_black;

pub(crate) struct VideoWriter {
    /// Each image, and how often to repeat it.
    images: SyncSender<(RgbaImage, u64)>,
    process: Process,
    steady: Steady,
    sounds: Vec<Sound>,
    has_alpha: bool,
    warnings: Vec<String>,
}

impl VideoWriter {
    /// `source` gives the sound, and the colours' meaning.
    pub fn new(
        container: Container,
        size: Size,
        rate: f64,
        source: Option<&Video>,
        draft: &Draft,
    ) -> io::Result<Self> {
        let unread = source.into_iter().flat_map(|source| &source.unread_sounds);
        let mut warnings: Vec<_> = unread
            .map(|codec| {
                format!("a sound track in {codec} is left out, since ffmpeg cannot decode it")
            })
            .collect();
        // Colour at half size, which is all that many players take, needs even sides.
        let even = Size::new(size.width.next_multiple_of(2), size.height.next_multiple_of(2));
        let encoder = container.picture_encoder(even, rate).unwrap_or_else(|| {
            warnings.push(format!(
                "this ffmpeg cannot write H.264 at {even}, so the result is MPEG-4 part 2, which browsers do not play. They do play .webm"
            ));
            "-c:v mpeg4 -q:v 2".into()
        });

        let mut command = ffmpeg::command("ffmpeg");
        let input = format!("-y -f rawvideo -pix_fmt rgba -s {size} -framerate {rate} -i pipe:0");
        command.args(input.split(' ')).stdin(Stdio::piped());
        let sounds = source.map_or(Vec::new(), |source| source.sounds.clone());
        if let Some(source) = source.filter(|_| !sounds.is_empty()) {
            source.add_as_input(&mut command);
            source.use_every_stream(&mut command, 1);
        }
        let picture = picture_options(even, source.map_or(Color::RESULT_TAGS, |it| it.color.tags));
        let options = [&picture, &encoder, &sound_options(&sounds, container), container.options()];
        command.args(options.iter().flat_map(|options| options.split_whitespace()));
        let url = ffmpeg::file_url(draft.lend_to(&mut command)?);

        let mut process = Process::start(command.arg(url))?;
        let mut pipe = process.child.stdin.take().ok_or(io::ErrorKind::BrokenPipe)?;
        super::widen_pipe(&pipe);
        let (images, queue) = mpsc::sync_channel::<(RgbaImage, u64)>(0);
        std::thread::Builder::new().spawn(move || {
            queue
                .into_iter()
                .try_for_each(|(image, count)| (0..count).try_for_each(|_| pipe.write_all(&image)))
        })?;
        Ok(Self { images, process, steady: Steady::new(rate), sounds, has_alpha: false, warnings })
    }

    /// Adds a frame of the video's size, as often as its delay calls for.
    pub fn add(&mut self, Frame { picture, delay }: Frame) -> io::Result<()> {
        let is_opaque = picture.is_opaque();
        let mut image = DynamicImage::from(picture.into_srgb()).into_rgba8();
        if !is_opaque {
            self.has_alpha = true;
            for pixel in image.as_chunks_mut().0 {
                let [r, g, b] = over_black(*pixel);
                *pixel = [r, g, b, u8::MAX];
            }
        }
        if self.images.send((image, self.steady.repeats(delay))).is_err() {
            self.process.finish()?;
            return Err(io::Error::other("ffmpeg stopped early"));
        }
        Ok(())
    }

    /// Completes the draft, and says what the source had that it lacks.
    pub fn finish(self) -> io::Result<Vec<String>> {
        let Self { images, mut process, sounds, has_alpha, mut warnings, .. } = self;
        drop(images);
        let mut complaints = process.finish()?.into_iter();
        let of_sound =
            complaints.find(|it| sounds.iter().any(|sound| it.source.contains(&sound.codec)));
        warnings.extend(of_sound.map(|it| format!("its sound is damaged ({})", it.words)));
        warnings.extend(has_alpha.then(|| {
            "what is transparent is black in a video. To keep the alpha, write frame_%04d.png"
                .into()
        }));
        Ok(warnings)
    }
}

fn picture_options(Size { width, height }: Size, [primaries, transfer]: [&str; 2]) -> String {
    format!(
        "-map 0:v -vf pad={width}:{height},scale=out_color_matrix=bt709:out_range=tv,format=yuv420p,\
         setsar=1,setparams=colorspace=bt709:color_primaries={primaries}:color_trc={transfer} \
         -colorspace bt709 -color_range tv -color_primaries {primaries} -color_trc {transfer}"
    )
}

fn sound_options(sounds: &[Sound], container: Container) -> String {
    let options = sounds.iter().enumerate().map(|(number, Sound { stream, codec })| {
        let encoder = container.sound_encoder(codec);
        // Gaps become silence, and Opus knows few layouts.
        let filter = format!("-filter:a:{number} aresample=async=1");
        let filter = match encoder {
            "copy" => String::new(),
            "libopus" => filter + ",aformat=channel_layouts=7.1|5.1|stereo|mono",
            _ => filter,
        };
        format!("-map 1:{stream} -c:a:{number} {encoder} {filter} ")
    });
    options.collect()
}
