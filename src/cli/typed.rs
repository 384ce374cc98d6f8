//! The command as it was typed, to be mended and offered back.

use std::fmt;

use crate::shell;

pub(super) struct Typed {
    pub command: String,
    /// What follows it, up to any `--`.
    pub words: Vec<String>,
    /// That, and the rest.
    after_options: Vec<String>,
}

impl Typed {
    pub fn now() -> Self {
        let arguments = super::with_a_command(wild::args_os().collect());
        let mut arguments = arguments.iter().skip(1).map(|it| it.to_string_lossy().into_owned());
        let (command, mut words) =
            (arguments.next().unwrap_or_default(), Vec::from_iter(arguments));
        let end = words.iter().position(|word| word == "--").unwrap_or(words.len());
        Self { command, after_options: words.split_off(end), words }
    }

    /// Takes out each use of an option that has a value, such as `--size` or `-e`.
    pub fn remove(&mut self, option: &str) {
        let mut words = std::mem::take(&mut self.words).into_iter();
        let is_short = !option.starts_with("--");
        while let Some(word) = words.next() {
            match word.strip_prefix(option) {
                Some("") => drop(words.next()),
                Some(rest) if is_short || rest.starts_with('=') => {}
                _ => self.words.push(word),
            }
        }
    }

    pub fn add(&mut self, option: &str, value: impl fmt::Display) {
        self.words.extend([option.into(), value.to_string()]);
    }

    /// "try" and what to add to the command that was typed, or the whole of this one if adding
    /// would not do.
    pub fn as_advice(&self) -> String {
        match self.words.strip_prefix(&Self::now().words[..]) {
            Some(added) => format!("try {}", shell::line(added)),
            None => {
                let words = [&self.command].into_iter().chain(&self.words);
                format!("try: ledwall {}", shell::line(words.chain(&self.after_options)))
            }
        }
    }
}
