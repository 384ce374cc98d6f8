//! A progress bar on stderr, if that is a terminal and there is more than one picture to render.

use std::path::Path;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};

/// Each file has this many steps of the bar, to share among its frames.
const STEPS: usize = 1000;

pub(super) struct Progress {
    bar: ProgressBar,
    files: usize,
    begun: usize,
}

impl Progress {
    pub fn new(files: usize) -> Self {
        let style =
            ProgressStyle::with_template("{bar:30} {percent:>3}% {eta:>4} {prefix}{wide_msg}");
        let bar = ProgressBar::hidden().with_finish(ProgressFinish::AndClear);
        bar.set_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
        bar.set_length((files * STEPS) as u64);
        Self { bar, files, begun: 0 }
    }

    pub fn begin_file(&mut self, name: &Path) {
        self.begun += 1;
        if self.files > 1 {
            self.bar.set_prefix(format!("{}/{} ", self.begun, self.files));
        }
        self.bar.set_message(name.display().to_string());
    }

    pub fn begin_frame(&self, index: usize, count: usize) {
        if self.bar.is_hidden() && self.files * count > 1 {
            // This target stays hidden unless stderr is a terminal.
            self.bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        self.bar.set_position(((self.begun - 1) * STEPS + index * STEPS / count) as u64);
    }

    /// Tells the user something, above the bar.
    pub fn say(&self, message: impl std::fmt::Display) {
        self.bar.suspend(|| crate::cli::say(message));
    }
}
