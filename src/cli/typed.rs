//! The command as it was typed, to be mended and offered back.

use std::fmt;

use crate::demo::quoted;

#[derive(Clone)]
pub(super) struct Typed {
    pub command: String,
    /// What follows it, up to any `--`.
    pub words: Vec<String>,
    /// That, and the rest.
    after_options: Vec<String>,
}

impl Typed {
    pub fn now() -> Self {
        let arguments = super::with_a_command(std::env::args_os().collect());
        let mut arguments = arguments.iter().skip(1).map(|it| it.to_string_lossy().into_owned());
        let (command, mut words) =
            (arguments.next().unwrap_or_default(), Vec::from_iter(arguments));
        let end = words.iter().position(|word| word == "--").unwrap_or(words.len());
        Self { command, after_options: words.split_off(end), words }
    }

    /// Takes out each use of an option that has a value, such as `--size` or `-e`, and gives the values.
    pub fn remove(&mut self, option: &str) -> Vec<String> {
        let (mut words, mut values) = (std::mem::take(&mut self.words).into_iter(), Vec::new());
        let is_short = !option.starts_with("--");
        while let Some(word) = words.next() {
            match word.strip_prefix(option) {
                Some("") => values.push(words.next().unwrap_or_default()),
                Some(rest) if is_short || rest.starts_with('=') => {
                    values.push(rest.trim_start_matches('=').into())
                }
                _ => self.words.push(word),
            }
        }
        values
    }

    pub fn add(&mut self, option: &str, value: impl fmt::Display) {
        self.words.extend([option.into(), value.to_string()]);
    }

    /// From the program's name on.
    pub fn arguments(&self) -> impl Iterator<Item = &str> {
        let rest = self.words.iter().chain(&self.after_options).map(String::as_str);
        ["ledwall", &self.command].into_iter().chain(rest)
    }

    /// "try" and what to add to the command that was typed, or the whole of this one if adding
    /// would not do.
    pub fn as_advice(&self) -> String {
        match self.words.strip_prefix(&Self::now().words[..]) {
            Some(added) => format!("try {}", for_the_shell(added.iter().map(String::as_str))),
            None => format!("try: {self}"),
        }
    }
}

impl fmt::Display for Typed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&for_the_shell(self.arguments()))
    }
}

fn for_the_shell<'a>(words: impl Iterator<Item = &'a str>) -> String {
    words.map(quoted).collect::<Vec<_>>().join(" ")
}
