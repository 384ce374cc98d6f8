//! Running ffmpeg or ffprobe so that it reads just one file, and never outlives us.

use std::ffi::OsString;
use std::io::{self, BufRead, BufReader};
use std::path::Path;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle};

/// Containers that hold their own content. A playlist could name other files, or addresses.
const CONTAINERS: &str = "mov,matroska,avi,mpegts,mpeg,flv,ogg,asf,mxf,yuv4mpegpipe";

pub(super) fn command(program: &str) -> Command {
    let mut command = Command::new(program);
    command.args(["-v", "level+warning"]).env_remove("FFREPORT").env("AV_LOG_FORCE_NOCOLOR", "1");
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

/// What `ffmpeg -codecs` prints.
static CODECS: LazyLock<String> =
    LazyLock::new(|| output_of(command("ffmpeg").arg("-codecs")).unwrap_or_default());

/// Whether this ffmpeg has a codec library, such as `libx264`.
pub(super) fn has(library: &str) -> bool {
    CODECS.split([' ', ')']).any(|word| word == library)
}

/// Asks now, on another thread, so that `has` need not wait.
pub(super) fn list_codecs_ahead() {
    if LazyLock::get(&CODECS).is_none() {
        let _ = thread::Builder::new().spawn(|| LazyLock::force(&CODECS));
    }
}

/// Runs it to its end, and gives what it printed.
pub(super) fn output_of(command: &mut Command) -> io::Result<String> {
    let (mut process, mut bytes) = (Process::start(command)?, Vec::new());
    if let Some(mut stdout) = process.child.stdout.take() {
        io::copy(&mut stdout, &mut bytes)?;
    }
    process.finish()?;
    Ok(String::from_utf8_lossy(&bytes).into())
}

/// A line of the log that tells of an error, or of corrupt data.
pub(super) struct Complaint {
    /// The codec or container that speaks, if the line names one.
    pub source: String,
    pub words: String,
}

impl Complaint {
    /// A line is like `[h264 @ 0x55d0] [error] no frame!`.
    pub fn in_line(line: &str) -> Option<Self> {
        let after = |level| line.split_once(level);
        let warning = after("[warning] ").filter(|(_, words)| is_of_corruption(words));
        let (source, words) = after("[error] ").or(after("[fatal] ")).or(warning)?;
        let source = source.split(" @").next().unwrap_or_default().trim_start_matches('[');
        let words = words.trim_end().trim_end_matches('.').into();
        // The null muxer gets only what is thrown away.
        (source != "null").then(|| Self { source: source.into(), words })
    }

    fn is_of_writing(&self) -> bool {
        ["No space", "rror writing", "rror closing"].iter().any(|sign| self.words.contains(sign))
    }
}

/// ffmpeg carries on after that, so it is never why ffmpeg failed.
fn is_of_corruption(words: &str) -> bool {
    words.to_lowercase().contains("corrupt")
}

/// What is kept of a log, however long it grows.
#[derive(Default)]
struct Log {
    /// The first from each source, and the first of writing.
    complaints: Vec<Complaint>,
    last_line: String,
}

impl Log {
    fn add(mut self, line: Vec<u8>) -> Self {
        self.last_line = String::from_utf8_lossy(&line).trim().into();
        let is_new = |new: &Complaint| {
            let mut old = self.complaints.iter();
            old.all(|old| (&old.source, old.is_of_writing()) != (&new.source, new.is_of_writing()))
        };
        self.complaints.extend(Complaint::in_line(&self.last_line).filter(is_new));
        self
    }
}

/// The ids of the processes that have not been waited for.
fn running() -> MutexGuard<'static, Vec<u32>> {
    static RUNNING: Mutex<Vec<u32>> = Mutex::new(Vec::new());
    RUNNING.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Ends every process, and lets no other start. It is for a program that is about to end.
#[cfg(unix)]
pub(crate) fn stop_all() {
    use rustix::process::{Pid, Signal, WaitOptions, kill_process, waitpid};
    let running = running();
    for id in running.iter().filter_map(|&id| Pid::from_raw(id as i32)) {
        let _ =
            kill_process(id, Signal::KILL).and_then(|()| waitpid(Some(id), WaitOptions::empty()));
    }
    std::mem::forget(running);
}

/// It is stopped when this is dropped.
pub(super) struct Process {
    pub child: Child,
    log: Option<JoinHandle<Log>>,
}

impl Process {
    pub fn start(command: &mut Command) -> io::Result<Self> {
        let mut running = running();
        let child = command.spawn().map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => not_installed(command),
            _ => io::Error::other(format!("cannot run ffmpeg: {error}")),
        })?;
        running.push(child.id());
        drop(running);
        let mut process = Self { child, log: None };
        if let Some(stderr) = process.child.stderr.take() {
            let lines = BufReader::new(stderr).split(b'\n').map_while(Result::ok);
            process.log =
                Some(thread::Builder::new().spawn(|| lines.fold(Log::default(), Log::add))?);
        }
        Ok(process)
    }

    fn wait(&mut self) -> io::Result<ExitStatus> {
        let status = self.child.wait();
        running().retain(|&id| id != self.child.id());
        status
    }

    /// Waits for its end. Even if it succeeds, it may have complaints.
    pub fn finish(&mut self) -> io::Result<Vec<Complaint>> {
        let status = self.wait()?;
        let Log { complaints, last_line } =
            self.log.take().and_then(|log| log.join().ok()).unwrap_or_default();
        // Before version 6.1 it may report a full disk, and still succeed.
        let cause = match complaints.iter().find(|it| it.is_of_writing()) {
            None if status.success() => return Ok(complaints),
            of_writing => {
                match of_writing.or(complaints.iter().find(|it| !is_of_corruption(&it.words))) {
                    Some(complaint) => complaint.words.clone(),
                    None => format!("{status}. {last_line}"),
                }
            }
        };
        Err(io::Error::other(format!("ffmpeg failed: {}", cause.trim_end())))
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.wait();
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
