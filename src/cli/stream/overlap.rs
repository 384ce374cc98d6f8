//! Reading, rendering and writing at once.
//!
//! A reader and a writer thread each trade two buffers with the thread that has the GL context.
//! So no frame is copied or allocated, and a slow end holds the other back.

use std::io::{self, Read, Write};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;

use image::RgbaImage;

use crate::media::unless_closed;
use crate::picture::Pixels;
use crate::{Error, Picture, Result, Size};

/// What the rendering thread waits for.
enum Event {
    Frame(RgbaImage),
    /// The reader or the writer has stopped.
    End(Result<()>),
}

/// Passes each frame of `input` through `render` to `output`. If reading or rendering fails, the
/// frames before that are still written. If `output` is closed, that is the end and no error.
pub(super) fn run(
    input: impl Read + Send + 'static,
    input_size: Size,
    output: impl Write + Send,
    output_size: Size,
    mut render: impl FnMut(&Picture, &mut RgbaImage) -> Result<()>,
) -> Result<()> {
    let (to_renderer, events) = mpsc::channel();
    let (to_reader, to_fill) = two_buffers(input_size);
    let (written, to_draw_on) = two_buffers(output_size);
    let (to_writer, to_write) = mpsc::channel();

    // Nothing waits for the reader, as it may be blocked on an input that never ends.
    let from_reader = to_renderer.clone();
    let no_thread =
        |error| Error::Limit(format!("cannot start a thread, perhaps for lack of memory: {error}"));
    let read = move || from_reader.send(Event::End(read_frames(input, to_fill, &from_reader)));
    thread::Builder::new().spawn(read).map_err(no_thread)?;

    thread::scope(|scope| {
        let write = move || {
            let end = write_frames(output, to_write, written);
            let _ = to_renderer.send(Event::End(Ok(())));
            end
        };
        let writer = thread::Builder::new().spawn_scoped(scope, write).map_err(no_thread)?;
        let rendered = (|| {
            for event in events {
                let frame = match event {
                    Event::Frame(image) => Picture::from(image),
                    Event::End(end) => return end,
                };
                let Ok(mut result) = to_draw_on.recv() else { break };
                render(&frame, &mut result)?;
                // A thread that has stopped says so with an event.
                let _ = to_writer.send(result);
                if let Pixels::Eight(image) = frame.pixels {
                    let _ = to_reader.send(image);
                }
            }
            Ok(())
        })();
        drop(to_writer);
        let written = writer.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        match written {
            Ok(()) => rendered,
            failed => unless_closed(failed).map_err(|error| Error::io("stdout".as_ref(), error)),
        }
    })
}

fn two_buffers(size: Size) -> (Sender<RgbaImage>, Receiver<RgbaImage>) {
    let (sender, receiver) = mpsc::channel();
    for _ in 0..2 {
        let _ = sender.send(RgbaImage::new(size.width, size.height));
    }
    (sender, receiver)
}

fn read_frames(
    mut input: impl Read,
    buffers: Receiver<RgbaImage>,
    renderer: &Sender<Event>,
) -> Result<()> {
    let name = "stdin".as_ref();
    for (index, mut image) in buffers.into_iter().enumerate() {
        match fill(&mut input, &mut image).map_err(|error| Error::io(name, error))? {
            0 => break,
            count if count == image.len() => drop(renderer.send(Event::Frame(image))),
            count => {
                let (whole, size) = (image.len(), Size::new(image.width(), image.height()));
                let cause = format!(
                    "frame {} is partial: {count} of {whole} bytes. Is the input {size} RGBA?",
                    index + 1
                );
                return Err(Error::file(name, cause));
            }
        }
    }
    Ok(())
}

/// Like `read_exact`, but it tells how far it got.
fn fill(input: &mut impl Read, buffer: &mut [u8]) -> io::Result<usize> {
    let mut count = 0;
    while count < buffer.len() {
        match input.read(&mut buffer[count..]) {
            Ok(0) => break,
            Ok(more) => count += more,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
    }
    Ok(count)
}

fn write_frames(
    mut output: impl Write,
    frames: Receiver<RgbaImage>,
    written: Sender<RgbaImage>,
) -> io::Result<()> {
    for image in frames {
        output.write_all(&image)?;
        let _ = written.send(image);
    }
    Ok(())
}
