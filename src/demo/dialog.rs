//! The system's file dialog. It runs on a thread of its own, so that the window stays alive.

use std::path::PathBuf;
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use winit::window::Window;

/// A system with no dialog answers as if it were cancelled, but sooner than a person could.
const QUICKEST_CANCEL: Duration = Duration::from_millis(700);

#[derive(Default)]
pub(super) struct Dialog(Option<JoinHandle<()>>);

impl Dialog {
    /// `answer` gets the file, or None for a cancel. It is not called if no dialog comes up.
    pub fn ask(
        &mut self,
        title: String,
        parent: &Window,
        answer: impl FnOnce(Option<PathBuf>) + Send + 'static,
    ) {
        if self.0.as_ref().is_some_and(|thread| !thread.is_finished()) {
            return;
        }
        let folder = std::env::current_dir().unwrap_or_default();
        let dialog = rfd::FileDialog::new().set_title(title).set_directory(folder);
        // On Wayland, naming the parent would use its connection from the other thread.
        let dialog = if cfg!(windows) { dialog.set_parent(parent) } else { dialog };
        let run = move || {
            let (started, path) = (Instant::now(), dialog.pick_file());
            if path.is_some() || started.elapsed() > QUICKEST_CANCEL {
                answer(path);
            }
        };
        self.0 = std::thread::Builder::new().spawn(run).ok();
    }
}
