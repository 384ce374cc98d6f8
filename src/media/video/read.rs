//! A video's frames, decoded by ffmpeg a frame ahead.

use std::io::{self, Read};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use image::RgbaImage;

use super::Video;
use super::ffmpeg::{self, Process};
use crate::media::animation::Frame;
use crate::picture::{Pixels, Rgba16Image};
use crate::{Error, Picture, Result, Size};

/// ffmpeg cannot deinterlace a picture with a shorter side than this.
const LEAST_INTERLACED: u32 = 8;

impl Video {
    /// In sRGB, with 8 bits a channel.
    pub fn frames(&self) -> Result<impl Iterator<Item = Result<Frame>> + use<>> {
        let (mut process, pictures) =
            self.decode().map_err(|error| Error::io(&self.path, error))?;
        let (video, delay, mut count) =
            (self.clone(), Duration::from_secs_f64(self.rate.recip()), 0);
        Ok(std::iter::from_fn(move || match pictures.recv() {
            Ok(picture) => {
                count += 1;
                Some(Ok(Frame { picture, delay }))
            }
            Err(_) => video.check_end(&mut process, count).err().map(Err),
        }))
    }

    fn decode(&self) -> io::Result<(Process, Receiver<Picture>)> {
        let mut command = ffmpeg::command("ffmpeg");
        if let Some(decoder) = self.decoder {
            command.args([&format!("-c:{}", self.stream), decoder]);
        }
        command.args(self.turn.as_ref().map(|_| "-noautorotate"));
        self.add_as_input(&mut command);
        command.args(["-map", &format!("0:{}", self.stream), "-vf", &self.filters()]);
        if self.is_turned_in_frames {
            command.args(["-r", &self.rate.to_string()]);
        }
        command.args(["-f", "rawvideo", "pipe:1"]);
        self.use_every_stream(&mut command, 0);
        let mut process = Process::start(&mut command)?;
        let mut pipe = process.child.stdout.take().ok_or(io::ErrorKind::BrokenPipe)?;
        super::widen_pipe(&pipe);

        let (video, (sender, pictures)) = (self.clone(), mpsc::sync_channel(0));
        std::thread::Builder::new().spawn(move || {
            while video.read_frame(&mut pipe).is_ok_and(|picture| sender.send(picture).is_ok()) {}
        })?;
        Ok((process, pictures))
    }

    /// ffmpeg has cropped the frames by then.
    ///
    /// It starts these filters anew whenever the frames' size changes, so `fps` cannot be told where
    /// time begins. ffmpeg itself fills the time before the first frame, as it does for any raw video.
    fn filters(&self) -> String {
        let (Size { width, height }, color) = (self.size, &self.color);
        let deinterlace = match width.min(height) {
            ..LEAST_INTERLACED => "",
            _ if self.is_all_interlaced => "bwdif=mode=send_frame:deint=all,",
            _ => "bwdif=mode=send_frame:deint=interlaced,",
        };
        // ffmpeg 5.1 also starts anew after each frame that has a turn, and loses any that a filter
        // holds back. `-r` then steadies the rate.
        let timing = match self.is_turned_in_frames && !self.is_all_interlaced {
            true => String::new(),
            false => format!("{deinterlace}fps={},", self.rate),
        };
        let turn = self.turn.as_deref().unwrap_or_default();
        let matrix = match color.matrix {
            "gbr" => String::new(),
            name => format!("setparams=colorspace={name},"),
        };
        // Frames of another shape get black bars. Two percent is no more than rounding.
        let stretch = format!("dar*{height}/{width}");
        let fit = format!(
            "w='if(lt({stretch},0.98),ceil({height}*dar),{width})':\
             h='if(gt({stretch},1.02),ceil({width}/dar),{height})'"
        );
        // `pad` takes 16 bits only in planes.
        let [padded, sent] =
            if color.profile.is_some() { ["gbrap16", "rgba64"] } else { ["rgba"; 2] };
        format!(
            "{timing}{turn}{matrix}scale={fit}:flags=bicubic+accurate_rnd+full_chroma_int,\
             format={padded},pad={width}:{height}:-1:-1,format={sent}"
        )
    }

    fn read_frame(&self, pipe: &mut impl Read) -> io::Result<Picture> {
        let (Size { width, height }, profile) = (self.size, self.color.profile.clone());
        if profile.is_none() {
            let mut image = RgbaImage::new(width, height);
            return pipe.read_exact(&mut image).map(|()| image.into());
        }
        let mut image = Rgba16Image::new(width, height);
        pipe.read_exact(bytemuck::cast_slice_mut(&mut image))?;
        // From YCbCr, ffmpeg's white is 0xff00. HDR's curves would make that error two levels.
        if self.color.matrix != "gbr" {
            image.iter_mut().for_each(|value| *value = value.saturating_add(*value >> 8));
        }
        Ok(Picture { pixels: Pixels::Sixteen(image), profile }.into_srgb().into_shallow())
    }
}
