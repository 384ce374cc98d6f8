//! A video's frames, decoded by ffmpeg a frame ahead.

use std::io::{self, Read};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use image::RgbaImage;

use super::Video;
use super::ffmpeg::{self, Process};
use crate::media::animation::Frame;
use crate::{Error, Result, Size};

impl Video {
    pub fn frames(&self) -> Result<impl Iterator<Item = Result<Frame>> + use<>> {
        let (mut process, images) = self.decode().map_err(|error| Error::io(&self.path, error))?;
        let (video, delay, mut count) =
            (self.clone(), Duration::from_secs_f64(self.rate.recip()), 0);
        Ok(std::iter::from_fn(move || match images.recv() {
            Ok(image) => {
                count += 1;
                Some(Ok(Frame { picture: image.into(), delay }))
            }
            Err(_) => video.check_end(&mut process, count).err().map(Err),
        }))
    }

    fn decode(&self) -> io::Result<(Process, Receiver<RgbaImage>)> {
        let mut command = ffmpeg::command("ffmpeg");
        ffmpeg::add_input(&mut command, &self.path);
        command.args(["-map", &format!("0:{}", self.stream), "-vf", &self.filters()]);
        let mut process =
            Process::start(command.args(["-f", "rawvideo", "-pix_fmt", "rgba", "pipe:1"]))?;
        let mut pipe = process.child.stdout.take().ok_or(io::ErrorKind::BrokenPipe)?;
        super::widen_pipe(&pipe);

        let (Size { width, height }, (sender, images)) = (self.size, mpsc::sync_channel(0));
        std::thread::Builder::new().spawn(move || {
            loop {
                let mut image = RgbaImage::new(width, height);
                if pipe.read_exact(&mut image).is_err() || sender.send(image).is_err() {
                    break;
                }
            }
        })?;
        Ok((process, images))
    }

    /// ffmpeg has turned the frames upright by then.
    fn filters(&self) -> String {
        let (Size { width, height }, color) = (self.size, &self.color);
        let steady = format!("fps={}:start_time=0", self.rate);
        let resize = format!("scale={width}:{height}:flags=bicubic+accurate_rnd+full_chroma_int");
        if color.is_plain() {
            let matrix = match &*color.matrix {
                known @ ("bt709" | "smpte170m") => known,
                _ => "auto",
            };
            return format!("{steady},{resize}:in_color_matrix={matrix}");
        }
        // Diffuse white is 203 nits, by ITU-R BT.2408.
        let (white, shoulder) =
            if color.is_hdr() { (203, ",tonemap=mobius:param=0.8:desat=0") } else { (100, "") };
        let transfer =
            if color.transfer.starts_with("bt") { "iec61966-2-1" } else { &color.transfer };
        format!(
            "{steady},setparams=colorspace={}:color_primaries={}:color_trc={transfer},\
             zscale=t=linear:npl={white},format=gbrpf32le,zscale=p=bt709{shoulder},zscale=t=iec61966-2-1,\
             format=gbrp,{resize}",
            color.matrix, color.primaries
        )
    }

    /// ffmpeg takes a file that is cut short for a success, and only grumbles.
    fn check_end(&self, process: &mut Process, count: usize) -> Result<()> {
        let complaint = process.finish().map_err(|error| Error::io(&self.path, error))?;
        match (complaint, self.length) {
            (Some(complaint), Some(length)) if count + 2 + length / 100 < length => {
                Err(Error::file(
                    &self.path,
                    format!(
                        "this video is truncated or damaged: it gives {count} of {length} frames ({complaint})"
                    ),
                ))
            }
            _ => Ok(()),
        }
    }
}
