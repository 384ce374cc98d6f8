//! Running ffmpeg or ffprobe so that it reads just one file, and never outlives us.

use std::ffi::OsString;
use std::io::{self, Read};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::thread::{self, JoinHandle};

/// Containers that hold their own content. A playlist could name other files, or addresses.
const CONTAINERS: &str = "mov,matroska,avi,mpegts,mpeg,flv,ogg,asf,mxf,yuv4mpegpipe";

pub(super) fn command(program: &str) -> Command {
    let mut command = Command::new(program);
    command.args(["-v", "error"]).env_remove("FFREPORT").env("AV_LOG_FORCE_NOCOLOR", "1");
    command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
    #[cfg(target_os = "linux")]
    die_with_us(&mut command);
    command
}

/// Elsewhere it stops when it finds its pipe closed.
#[cfg(target_os = "linux")]
#[expect(unsafe_code)]
fn die_with_us(command: &mut Command) {
    use std::os::unix::process::CommandExt;

    use rustix::process::{Signal, set_parent_process_death_signal};
    // SAFETY: this is one system call, which neither allocates nor locks.
    unsafe { command.pre_exec(|| Ok(set_parent_process_death_signal(Some(Signal::KILL))?)) };
}

/// A name that ffmpeg cannot take for an option or a protocol.
pub(super) fn file_url(path: &Path) -> OsString {
    [OsString::from("file:"), path.into()].into_iter().collect()
}

pub(super) fn add_input(command: &mut Command, path: &Path) {
    command
        .args(["-protocol_whitelist", "file", "-format_whitelist", CONTAINERS, "-i"])
        .arg(file_url(path));
}

/// It is stopped when this is dropped.
pub(super) struct Process {
    pub child: Child,
    log: Option<JoinHandle<Vec<u8>>>,
}

impl Process {
    pub fn start(command: &mut Command) -> io::Result<Self> {
        let child = command.spawn().map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => not_installed(command),
            _ => io::Error::other(format!("cannot run ffmpeg: {error}")),
        })?;
        let mut process = Self { child, log: None };
        if let Some(mut stderr) = process.child.stderr.take() {
            process.log = Some(thread::Builder::new().spawn(move || {
                let mut start = Vec::new();
                let _ = stderr.by_ref().take(4096).read_to_end(&mut start);
                let _ = io::copy(&mut stderr, &mut io::sink());
                start
            })?);
        }
        Ok(process)
    }

    /// Waits for its end. Even if it succeeds, it may have a complaint.
    pub fn finish(&mut self) -> io::Result<Option<String>> {
        let status = self.child.wait()?;
        let log = self.log.take().and_then(|log| log.join().ok()).unwrap_or_default();
        let log = String::from_utf8_lossy(&log);
        // A line may begin as in "[mov @ 0x55d0] ".
        let complaint = log.lines().next().map(|line| match line.split_once("] ") {
            Some((source, words)) if source.starts_with('[') => words.to_owned(),
            _ => line.to_owned(),
        });
        if status.success() {
            return Ok(complaint);
        }
        Err(io::Error::other(format!("ffmpeg failed: {}", complaint.unwrap_or(status.to_string()))))
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

fn not_installed(command: &Command) -> io::Error {
    let install = match std::env::consts::OS {
        "windows" => "`winget install ffmpeg`",
        "macos" => "`brew install ffmpeg`",
        _ => "`apt install ffmpeg` or `dnf install ffmpeg`",
    };
    io::Error::other(format!(
        "video needs ffmpeg, and there is no {} on the PATH. Install it with {install}, or from ffmpeg.org",
        command.get_program().display()
    ))
}
