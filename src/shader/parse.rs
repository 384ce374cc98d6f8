//! Finds what a snippet declares. It relies on how our files are laid out: a declaration starts its
//! line, and a function's braces have lines of their own. Anything else is an error.

use super::preprocess::{Line, code_of};
use crate::Result;
use crate::gl::glsl::{is_type, words};

/// A global declaration.
#[derive(Debug, Clone)]
pub(super) struct Item {
    pub kind: Kind,
    pub glsl_type: &'static str,
    pub name: String,
    /// The text of a function or a constant, under its comment. Empty for the other kinds.
    pub code: String,
    /// Whether it comes from glsl/lib/.
    pub included: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Uniform,
    /// A varying, or a plain global variable.
    Varying,
    /// A function that is only declared, for the host to define: `vec4 scene(vec2 uv);`
    Input,
    Constant,
    Function,
}

pub(super) fn items(lines: &[Line]) -> Result<Vec<Item>> {
    if let Some(line) = lines.iter().find(|line| code_of(line.text).contains("/*")) {
        return Err(line.error("the linker takes only // comments"));
    }
    let (mut found, mut code, mut lines) = (Vec::new(), String::new(), lines.iter());
    while let Some(line) = lines.next() {
        code += &format!("{}\n", line.text);
        if line.text.trim().is_empty() {
            // A comment with a blank line under it, such as a file's heading, belongs to nothing.
            code.clear();
        }
        if code_of(line.text).trim().is_empty() {
            continue;
        }
        let (kind, glsl_type, names) = declaration(line.text)
            .ok_or_else(|| line.error("the linker does not know this form of declaration"))?;
        while kind == Kind::Function && !code.ends_with("\n}\n") {
            let is_inside = |text: &str| matches!(text, "" | "{" | "}") || text.starts_with(' ');
            let next = lines.next().filter(|next| is_inside(next.text));
            let unclosed = || line.error("this function needs an indented body, and then a lone }");
            code += &format!("{}\n", next.ok_or_else(unclosed)?.text);
        }
        found.extend(names.into_iter().map(|name| Item {
            kind,
            glsl_type,
            name: name.into(),
            code: if matches!(kind, Kind::Constant | Kind::Function) { &code } else { "" }.into(),
            included: line.included,
        }));
        code.clear();
    }
    Ok(found)
}

/// The kind, type and names of what a line declares, if it is global and of a form that we know.
pub(super) fn declaration(line: &str) -> Option<(Kind, &str, Vec<&str>)> {
    if !line.starts_with(char::is_alphabetic) {
        return None;
    }
    let words: Vec<_> = words(code_of(line)).collect();
    let is_single = |rest: &[&str]| !rest.iter().any(|word| ["=", ";", "{"].contains(word));
    let (kind, glsl_type, names) = match &words[..] {
        ["uniform", glsl_type, names @ .., ";"] => (Kind::Uniform, *glsl_type, list(names)?),
        ["const", glsl_type, name, "=", rest @ .., ";"] if is_single(rest) => {
            (Kind::Constant, *glsl_type, vec![*name])
        }
        ["vec4", name, "(", "vec2", _, ")", ";"] => (Kind::Input, "vec4", vec![*name]),
        [glsl_type, name, "(", rest @ ..] if is_single(rest) => {
            (Kind::Function, *glsl_type, vec![*name])
        }
        ["varying", glsl_type, names @ .., ";"] | [glsl_type, names @ .., ";"] => {
            (Kind::Varying, *glsl_type, list(names)?)
        }
        _ => return None,
    };
    is_type(glsl_type).then_some((kind, glsl_type, names))
}

/// The names in `a, b, c`.
fn list<'a>(words: &[&'a str]) -> Option<Vec<&'a str>> {
    let parts = words.split(|word| *word == ",");
    parts.map(|part| if let [name] = part { Some(*name) } else { None }).collect()
}
