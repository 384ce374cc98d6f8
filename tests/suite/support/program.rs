//! Running the `ledwall` program as a user would, in a folder of its own.

use std::path::PathBuf;
use std::process::{Command, Output};

use ledwall::Picture;

/// An empty folder that goes away with the test.
pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// A folder that holds the test card as `card.png`.
    pub fn with_card() -> Self {
        let folder = Self::new();
        std::fs::copy(super::card_path(), folder.path("card.png")).unwrap();
        folder
    }

    /// A folder that holds these files of tests/inputs/.
    pub fn with_inputs(names: &[&str]) -> Self {
        let folder = Self::new();
        for name in names {
            let input = super::in_repository("tests/inputs").join(name);
            std::fs::copy(input, folder.path(name)).unwrap();
        }
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    pub fn picture(&self, name: &str) -> Picture {
        Picture::open(self.path(name)).unwrap()
    }

    /// The names in it, sorted.
    pub fn names(&self) -> Vec<String> {
        super::sorted_names(self.0.path())
    }

    /// The names in a folder of it, sorted.
    pub fn names_in(&self, name: &str) -> Vec<String> {
        super::sorted_names(&self.path(name))
    }

    /// Any program, to run here with no display. `arguments` is split at white space.
    pub fn command(&self, program: impl AsRef<std::ffi::OsStr>, arguments: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.0.path()).args(arguments.split_whitespace());
        command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY");
        command
    }

    pub fn ledwall(&self, arguments: &str) -> Command {
        self.command(env!("CARGO_BIN_EXE_ledwall"), arguments)
    }
}

/// Ways to run a command to its end and judge how it ended.
pub trait Run {
    /// Expects this exit status.
    fn exits(&mut self, status: i32) -> Output;

    /// Expects status 0, and returns stdout.
    #[track_caller]
    fn succeeds(&mut self) -> String {
        String::from_utf8_lossy(&self.exits(0).stdout).into()
    }

    /// Expects status 2 and one message, on stderr only, that has all of `words`.
    #[track_caller]
    fn fails_saying(&mut self, words: &[&str]) {
        let output = self.exits(2);
        let message = String::from_utf8_lossy(&output.stderr);
        assert_eq!(
            message.lines().filter(|line| line.starts_with("error: ")).count(),
            1,
            "{message}"
        );
        assert!(output.stdout.is_empty());
        for word in words {
            assert!(message.contains(word), "`{word}` is not in: {message}");
        }
    }
}

impl Run for Command {
    #[track_caller]
    fn exits(&mut self, status: i32) -> Output {
        let output = self.output().unwrap_or_else(|error| panic!("cannot run {self:?}: {error}"));
        assert_eq!(
            output.status.code(),
            Some(status),
            "{self:?}: {}\n{}\n{}",
            output.status,
            String::from_utf8_lossy(&output.stdout[..output.stdout.len().min(20_000)]),
            String::from_utf8_lossy(&output.stderr),
        );
        output
    }
}

/// A program that is stopped when the test ends, however it ends.
pub struct Running(pub std::process::Child);

impl Running {
    pub fn start(command: &mut Command) -> Self {
        Self(command.spawn().unwrap_or_else(|error| panic!("cannot run {command:?}: {error}")))
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

/// Polls until `attempt` gives something. The deadline only keeps a failure from hanging.
#[track_caller]
pub fn eventually<T>(what: &str, mut attempt: impl FnMut() -> Option<T>) -> T {
    let deadline = std::time::Instant::now() + std::time::Duration::from_secs(60);
    loop {
        if let Some(result) = attempt() {
            return result;
        }
        assert!(std::time::Instant::now() < deadline, "gave up waiting for {what}");
        std::thread::sleep(std::time::Duration::from_millis(50));
    }
}
