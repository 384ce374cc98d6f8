//! The part of GLSL's preprocessor that our snippets use: `#include`, and conditions on one name.

use include_dir::{Dir, include_dir};

use super::Snippet;
use crate::gl::glsl::words;
use crate::{Error, Result};

static LIBRARY: Dir = include_dir!("$CARGO_MANIFEST_DIR/glsl/lib");

#[derive(Clone, Copy)]
pub(super) struct Line {
    pub text: &'static str,
    /// Whether it comes from glsl/lib/. Its `path` is then from there.
    pub included: bool,
    path: &'static str,
    number: usize,
}

impl Line {
    pub fn error(&self, cause: &str) -> Error {
        let folder = if self.included { "glsl/lib/" } else { "" };
        Error::at_line(format!("{folder}{}", self.path).as_ref(), self.number, cause)
    }
}

/// An `#if` that has not yet met its `#endif`.
struct Condition {
    start: Line,
    holds: bool,
    /// Whether an earlier branch held.
    is_settled: bool,
}

/// The lines that remain once includes are filled in and conditions decided.
pub(super) fn lines(snippet: &Snippet) -> Result<Vec<Line>> {
    let variant = snippet.variant.iter().filter(|(_, on)| *on).map(|(name, _)| name);
    let mut defines = snippet.defines.iter().chain(variant).copied().collect();
    expand(snippet.file.path, snippet.file.text, false, &mut defines)
}

fn expand(
    path: &'static str,
    text: &'static str,
    included: bool,
    defines: &mut Vec<&'static str>,
) -> Result<Vec<Line>> {
    let (mut lines, mut open) = (Vec::new(), Vec::<Condition>::new());
    for (number, text) in (1..).zip(text.lines()) {
        let line = Line { text, included, path, number };
        let is_active = open.iter().all(|condition| condition.holds);
        let Some(directive) = text.trim_start().strip_prefix('#') else {
            lines.extend(is_active.then_some(line));
            continue;
        };
        let directive = code_of(directive);
        let starting = |holds| Condition { start: line, holds, is_settled: false };
        match (&words(directive).collect::<Vec<_>>()[..], open.last_mut()) {
            (["ifdef", name] | ["if", "defined", "(", name, ")"], _) => {
                open.push(starting(defines.contains(name)))
            }
            (["ifndef", name], _) => open.push(starting(!defines.contains(name))),
            (["elif", "defined", "(", name, ")"], Some(last)) => last.next(defines.contains(name)),
            (["else"], Some(last)) => last.next(true),
            (["endif"], Some(_)) => drop(open.pop()),
            (["define", name], _) => defines.extend(is_active.then_some(name)),
            (["include", ..], _) => {
                let folder = if included { "include \"" } else { "include \"../lib/" };
                let name =
                    directive.strip_prefix(folder).and_then(|it| it.trim().strip_suffix('"'));
                let file = name.and_then(|it| Some((it, LIBRARY.get_file(it)?.contents_utf8()?)));
                let (name, text) = file.ok_or_else(|| line.error("not a file of glsl/lib/"))?;
                if is_active {
                    lines.extend(expand(name, text, true, defines)?);
                }
            }
            _ => {
                return Err(line.error(
                    "the linker takes only #include, #define with no value, and balanced \
                     conditions on one name",
                ));
            }
        }
    }
    open.last().map_or(Ok(lines), |condition| Err(condition.start.error("this has no #endif")))
}

impl Condition {
    /// Moves on to an `#elif` or `#else`.
    fn next(&mut self, holds: bool) {
        self.is_settled |= self.holds;
        self.holds = holds && !self.is_settled;
    }
}

/// A line without its comment.
pub(super) fn code_of(line: &str) -> &str {
    line.split("//").next().unwrap_or_default()
}
