//! What the demo has to tell the user. It goes to the window, and to the terminal, where it lasts.

use std::time::{Duration, Instant};

use crate::{Error, Result};

const NEWS_LASTS: Duration = Duration::from_secs(6);
const MOST_NEWS: usize = 4;

pub(super) struct Notices {
    say: fn(&str),
    news: Vec<(String, Instant)>,
    hint: Option<(String, Instant)>,
    /// A request that failed. It stays until it is dismissed or another request goes well.
    pub failure: Option<Error>,
    /// These stay for as long as they are true.
    pub broken_shaders: Vec<Error>,
    pub broken_draw: Option<Error>,
    logged: Vec<Error>,
}

impl Notices {
    pub fn new(say: fn(&str)) -> Self {
        let (news, broken_shaders, logged) = Default::default();
        Self { say, news, hint: None, failure: None, broken_shaders, broken_draw: None, logged }
    }

    /// Shows `text` for a while, in the window only. It takes the place of the last hint.
    pub fn hint(&mut self, text: impl Into<String>) {
        self.hint = Some((text.into(), Instant::now()));
    }

    pub fn tell(&mut self, text: &str) {
        (self.say)(text);
        self.news.push((text.into(), Instant::now()));
        self.news.drain(..self.news.len().saturating_sub(MOST_NEWS));
    }

    /// Reports how a request ended.
    pub fn report(&mut self, outcome: Result<String>) {
        self.failure = None;
        match outcome {
            Ok(text) => self.tell(&text),
            Err(error) => self.failure = Some(error),
        }
    }

    /// The lines on show, and how long each has yet to stay.
    pub fn news(&self) -> impl Iterator<Item = (&str, Duration)> {
        let lines = self.news.iter().chain(&self.hint);
        lines.filter_map(|(text, since)| Some((&**text, NEWS_LASTS.checked_sub(since.elapsed())?)))
    }

    pub fn forget_news(&mut self) {
        (self.news, self.hint) = Default::default();
    }

    /// Every error on show.
    pub fn errors(&self) -> impl Iterator<Item = &Error> {
        self.broken_shaders.iter().chain(&self.broken_draw).chain(&self.failure)
    }

    /// Fails with the first of them, for runs that nobody is watching.
    pub fn strict(&self) -> Result<()> {
        self.errors().next().cloned().map_or(Ok(()), Err)
    }

    /// Writes each error that is new to the terminal.
    pub fn log_errors(&mut self) {
        for error in self.errors().filter(|error| !self.logged.contains(error)) {
            (self.say)(&format!("error: {error}"));
        }
        self.logged = self.errors().cloned().collect();
    }
}
