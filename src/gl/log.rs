//! Turns a driver's compile log into an error that points at the author's own line.

use std::path::Path;

use super::Code;
use super::glsl::{mentions, without_comments, words};
use crate::Error;

/// For a file that does not compile, if the reason is that both stages were pasted into it.
pub(super) fn both_stages(code: &Code) -> Option<Error> {
    let text = without_comments(&code.text);
    let lines_with = |wanted: &'static str| {
        (1..).zip(text.lines()).filter(move |(_, line)| mentions(line, wanted))
    };
    lines_with("gl_Position").next()?;
    lines_with("gl_FragColor").chain(lines_with("gl_FragData")).next()?;
    let (line, _) = lines_with("main").nth(1)?;
    let stem = code.path.file_stem()?.to_string_lossy();
    let fragment =
        if stem == "quad" { "its effect's .frag".into() } else { format!("{stem}.frag") };
    let log = format!(
        "this file holds both stages. Split it: the vertex shader goes in {stem}.vert, and the \
         fragment shader in {fragment}"
    );
    Some(Error::Shader { path: code.path.clone(), line: Some(line), log })
}

/// For a file that does not run, if it is written for another version.
pub(super) fn version_note(code: &Code) -> Option<String> {
    let text = without_comments(&code.text);
    let ["#", "version", number] = words(&text).take(3).collect::<Vec<_>>()[..] else {
        return None;
    };
    (number != "110").then(|| {
        format!(
            "{} says #version {number}, but only GLSL 1.10 is translated for every context. \
             Start from the files in glsl/tutorial/",
            code.path.display()
        )
    })
}

/// `in_file` gives the file's line for one that the driver names.
pub(super) fn shader_error(
    path: &Path,
    log: &str,
    in_file: impl Fn(usize) -> Option<usize>,
) -> Error {
    let mut entries: Vec<_> = log
        .lines()
        .map(|entry| entry.trim_matches(|c: char| c.is_whitespace() || c == '\0'))
        .filter(|entry| !entry.is_empty())
        .map(|entry| match split_place(entry) {
            Some((line, words)) => (in_file(line), words),
            None => (None, entry.to_owned()),
        })
        .collect();
    // The error leads, even if a warning came before it.
    entries.sort_by_key(|(_, words)| words.to_lowercase().starts_with("warning"));

    let mut entries = entries.into_iter();
    let (line, mut log) = entries.next().unwrap_or((None, "the driver gave no reason".into()));
    for (line, words) in entries {
        log += &match line {
            Some(line) => format!("\n{}:{line}: {words}", path.display()),
            None => format!("\n{}: {words}", path.display()),
        };
    }
    Error::Shader { path: path.into(), line, log }
}

/// The line number of a log entry, and the entry without it.
fn split_place(entry: &str) -> Option<(usize, String)> {
    let start = entry.find(|c: char| c.is_ascii_digit())?;
    let (severity, place) = entry.split_at(start);
    let place = place.strip_prefix('0')?.strip_prefix([':', '('])?;
    let digits = place.find(|c: char| !c.is_ascii_digit())?;
    let (_, words) = place.split_once(':')?;
    Some((place[..digits].parse().ok()?, format!("{severity}{}", words.trim_start())))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_the_line_in_each_vendors_format() {
        for (log, expected) in [
            ("0:15(8): error: syntax error\n", "a.frag:12: error: syntax error"),
            ("0(15) : error C1008: undefined", "a.frag:12: error C1008: undefined"),
            ("ERROR: 0:15: 'x' : undeclared\n\0", "a.frag:12: ERROR: 'x' : undeclared"),
            ("0:4(1): warning: w\n0:15(8): error: e", "a.frag:12: error: e\na.frag:1: warning: w"),
            ("0:2(1): error: in our own header", "a.frag: error: in our own header"),
            ("out of registers", "a.frag: out of registers"),
        ] {
            let error = shader_error(Path::new("a.frag"), log, |line| line.checked_sub(3));
            assert_eq!(error.to_string(), expected);
        }
    }
}
