//! Whether a video is damaged, and where. ffmpeg takes such a file for a success, and only grumbles.

use std::io::{self, BufRead, BufReader, Read};

use super::ffmpeg::{self, Complaint, Process};
use super::probe::{Ending, Video};
use crate::{Error, Result};

/// Faults that are fewer seconds apart than this count as one.
const NEARBY: f64 = 1.0;

/// Where packets are out of the order of showing, their times may skip about so many frames.
const REORDERED_FRAMES: f64 = 4.0;

const MOST_PLACES_NAMED: usize = 3;

/// From one time to another, in seconds.
type Span = [f64; 2];

/// What a search goes through.
#[derive(Clone, Copy, PartialEq)]
enum Times {
    Frames,
    /// Those of the frames, which need no decoding.
    Packets,
    /// The sound's too.
    AllPackets,
}

impl Video {
    /// A file is truncated if ffmpeg complains, and gives fewer frames than the file says it has.
    pub(super) fn check_end(&self, process: &mut Process, count: usize) -> Result<()> {
        let complaints = process.finish().map_err(|error| Error::io(&self.path, error))?;
        let complaint = complaints.into_iter().next().map(|it| it.words);
        // A broadcast says nothing, and ffprobe guesses.
        let length = self.length().filter(|_| !self.is_broadcast());
        let is_short =
            |count: usize| length.is_some_and(|length| count + 2 + length / 100 < length);
        // The length may be that of the sound.
        let longest_track = || self.search(Times::AllPackets).map_or(0.0, |it| it.end);
        let due =
            length.filter(|_| is_short(count) && is_short((longest_track() * self.rate) as usize));
        let (seconds, due) = (count as f64 / self.rate, due.map(|due| due as f64 / self.rate));
        if let (Some(complaint), Some(due)) = (&complaint, due) {
            let cause = format!(
                "this video is truncated or damaged: it ends after {seconds:.1} s of {due:.1} ({complaint})"
            );
            return Err(Error::file(&self.path, cause));
        }
        let _ = self.ending.set(Ending { seconds, due, complaint });
        Ok(())
    }

    /// Warnings on the frames, once they have all been read. Finding a fault reads them again.
    pub fn damage(&self) -> Vec<String> {
        let Some(Ending { seconds, due, complaint }) = self.ending.get() else {
            return Vec::new();
        };
        // In an MP4 a packet is corrupt only if the file ends within it.
        let ends_in_a_packet =
            |it: &String| self.format.starts_with("mov") && it.starts_with("Packet corrupt");
        if complaint.as_ref().is_some_and(ends_in_a_packet) {
            return vec![format!("it is cut short, after {seconds:.1} s")];
        }
        let faults = match complaint {
            Some(complaint) => {
                let mut search = self.search(Times::Frames).unwrap_or_default();
                // Which of ffmpeg's threads complains first is a matter of chance.
                let complaint = search.first_complaint.take().unwrap_or_else(|| complaint.clone());
                let spans = Some(search.faults())
                    .filter(|it| !it.is_empty())
                    .or_else(|| self.search(Times::AllPackets).ok().map(Search::faults));
                Some(format!(
                    "it is damaged {}, where frames may be spoilt, frozen or missing ({complaint})",
                    in_words(&spans.unwrap_or_default(), *seconds)
                ))
            }
            None => self
                .unnoticed_gap()
                .map(|gap| format!("it has no frames {}", in_words(&[gap], *seconds))),
        };
        let shortfall = match due {
            Some(due) => {
                Some(format!("it ends after {seconds:.1} s of {due:.1}, so a part is missing"))
            }
            None => (self.lacks_last_bytes().unwrap_or(false))
                .then(|| format!("it is cut short, after {seconds:.1} s")),
        };
        faults.into_iter().chain(shortfall).collect()
    }

    /// In these containers ffmpeg may find its way past a hole without a word. They hold a steady
    /// rate, so a gap is no still screen.
    fn unnoticed_gap(&self) -> Option<Span> {
        let is_steady = matches!(&*self.format, "mpegts" | "mpeg" | "mxf");
        let gap = is_steady.then(|| self.search(Times::Packets))?.ok()?.longest_gap;
        gap.filter(|[from, to]| to - from > REORDERED_FRAMES / self.rate)
    }

    /// Two containers show by their size what ffmpeg does not always notice.
    fn lacks_last_bytes(&self) -> io::Result<bool> {
        /// How the GUID of Windows Media's File Properties begins. The file's size follows at byte 40.
        const PROPERTIES: &[u8] = b"\xa1\xdc\xab\x8c\x47\xa9\xcf\x11";
        let file = std::fs::File::open(&self.path)?;
        let size = file.metadata()?.len();
        Ok(match &*self.format {
            "mpegts" => [188, 192].iter().all(|packet| size % packet != 0),
            "asf" => {
                let mut head = Vec::new();
                file.take(1 << 16).read_to_end(&mut head)?;
                let object = head.windows(48).find(|bytes| bytes.starts_with(PROPERTIES));
                object
                    .and_then(<[u8]>::last_chunk)
                    .is_some_and(|due| size < u64::from_le_bytes(*due))
            }
            _ => false,
        })
    }

    /// ffprobe works on one thread, so its complaints stand between the times that they belong to.
    fn search(&self, of: Times) -> io::Result<Search> {
        let (lines, both) = io::pipe()?;
        let mut command = ffmpeg::command("ffprobe");
        if of != Times::AllPackets {
            command.args(["-select_streams", &self.stream.to_string()]);
        }
        let times = if of == Times::Frames {
            "frame=best_effort_timestamp_time"
        } else {
            "packet=dts_time,duration_time"
        };
        command.args(["-of", "csv=p=0", "-show_entries", times]);
        ffmpeg::add_input(command.stdout(both.try_clone()?).stderr(both), &self.path);
        let _process = Process::start(&mut command)?;
        // It holds the pipe open.
        drop(command);

        let mut search = Search { frame: self.rate.recip(), now: self.lead, ..Search::default() };
        for line in BufReader::new(lines).split(b'\n') {
            let line = String::from_utf8_lossy(&line?).into_owned();
            let mut numbers = line.split(',').map(|word| word.trim().parse::<f64>().ok());
            match numbers.next().flatten() {
                Some(time) => search.add_frame(time - self.start, numbers.next().flatten()),
                None => {
                    if let Some(complaint) = Complaint::in_line(&line) {
                        search.add_complaint(complaint);
                    }
                }
            }
        }
        Ok(search)
    }
}

#[derive(Default)]
struct Search {
    /// Seconds to a frame.
    frame: f64,
    /// When the last frame ended.
    now: f64,
    /// When the last of all ended.
    end: f64,
    has_begun: bool,
    /// Whether a complaint came before any frame. ffprobe first reads ahead, so it may be of any place.
    has_unplaced_fault: bool,
    first_complaint: Option<String>,
    faults: Vec<Span>,
    /// Of those that follow no complaint. It may be no more than a still screen.
    longest_gap: Option<Span>,
}

impl Search {
    fn add_frame(&mut self, time: f64, duration: Option<f64>) {
        self.end = self.end.max(time + duration.unwrap_or(self.frame));
        if time - self.now > 1.5 * self.frame {
            match self.faults.last_mut() {
                Some([_, end]) if (self.now - *end).abs() < NEARBY => *end = time,
                _ if self.longest_gap.is_some_and(|[from, to]| to - from > time - self.now) => {}
                _ => self.longest_gap = Some([self.now, time]),
            }
        }
        (self.now, self.has_begun) = (time + self.frame, true);
    }

    fn add_complaint(&mut self, complaint: Complaint) {
        self.first_complaint.get_or_insert(complaint.words);
        self.has_unplaced_fault |= !self.has_begun;
        if self.has_begun {
            self.faults.push([self.now; 2]);
            join_nearby(&mut self.faults);
        }
    }

    fn faults(mut self) -> Vec<Span> {
        let is_wanted = self.has_unplaced_fault || self.faults.is_empty();
        self.faults.extend(self.longest_gap.filter(|_| is_wanted));
        join_nearby(&mut self.faults);
        self.faults
    }
}

fn join_nearby(spans: &mut Vec<Span>) {
    spans.sort_by(|a, b| a[0].total_cmp(&b[0]));
    spans.dedup_by(|[from, to], [_, end]| {
        let is_near = *from - *end < NEARBY;
        *end = if is_near { end.max(*to) } else { *end };
        is_near
    });
}

/// `end` is how long the video lasts.
fn in_words(spans: &[Span], end: f64) -> String {
    let place = |&[from, to]: &Span| match [from, to].map(|time| format!("{:.1} s", time.max(0.0)))
    {
        [_, _] if (end - from).abs() < NEARBY / 4.0 => {
            format!("at its end, as if cut short after {end:.1} s")
        }
        [from, to] if from == to => format!("at {from}"),
        [from, to] => format!("from {from} to {to}"),
    };
    let mut places: Vec<_> = spans.iter().take(MOST_PLACES_NAMED).map(place).collect();
    if spans.len() > places.len() {
        places.push(format!("in {} more places", spans.len() - places.len()));
    }
    if places.is_empty() {
        "at a place that ffmpeg does not give".into()
    } else {
        places.join(" and ")
    }
}
