//! A progress bar on stderr, if that is a terminal and there are many pictures or a slow one.

use std::path::Path;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};

/// Each file has this many steps of the bar, to share among its frames.
const STEPS: f64 = 100_000.0;

/// A lone picture that is done by then needs no bar.
const PATIENCE: Duration = Duration::from_millis(500);

pub(super) struct Progress {
    bar: ProgressBar,
    files: usize,
    begun: usize,
    /// Where this frame's part of the bar starts, and its length.
    frame: Arc<Mutex<[f64; 2]>>,
}

impl Progress {
    pub fn new(files: usize) -> Self {
        let style =
            ProgressStyle::with_template("{bar:30} {percent:>3}% {eta:>4} {prefix}{wide_msg}");
        let bar = ProgressBar::hidden().with_finish(ProgressFinish::AndClear);
        bar.set_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
        bar.set_length(files as u64 * STEPS as u64);
        Self { bar, files, begun: 0, frame: Arc::default() }
    }

    pub fn begin_file(&mut self, name: &Path) {
        self.begun += 1;
        if self.files > 1 {
            self.bar.set_prefix(format!("{}/{} ", self.begun, self.files));
        }
        self.bar.set_message(name.display().to_string());
    }

    pub fn begin_frame(&self, index: usize, count: usize) {
        if self.files * count > 1 {
            show(&self.bar);
        }
        let length = STEPS / count.max(index + 1) as f64;
        let start = (self.begun - 1) as f64 * STEPS + index as f64 * length;
        self.bar.set_position(start as u64);
        if let Ok(mut frame) = self.frame.lock() {
            *frame = [start, length];
        }
    }

    /// Something to tell what share of the frame is drawn.
    pub fn within_frames(&self) -> impl Fn(f64) + Send + Sync + 'static {
        let (bar, frame) = (self.bar.downgrade(), self.frame.clone());
        move |share| {
            let (Some(bar), Ok(frame)) = (bar.upgrade(), frame.lock()) else { return };
            if bar.elapsed() > PATIENCE {
                show(&bar);
            }
            bar.set_position((frame[0] + share * frame[1]) as u64);
        }
    }

    /// Tells the user something, above the bar.
    pub fn say(&self, message: impl std::fmt::Display) {
        self.bar.suspend(|| crate::cli::say(message));
    }
}

fn show(bar: &ProgressBar) {
    if bar.is_hidden() {
        // This target stays hidden unless stderr is a terminal.
        bar.set_draw_target(ProgressDrawTarget::stderr());
    }
}
