//! Reading GLSL as text: its words, and the little that can be told from them.

use std::borrow::Cow;
use std::path::PathBuf;

/// One stage's GLSL 1.10, and the file to blame for its errors.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Code {
    pub path: PathBuf,
    pub text: Cow<'static, str>,
}

/// Splits code into words and single other characters, which join up to the code again.
pub(crate) fn tokens(mut code: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let first = code.chars().next()?;
        let word =
            code.find(|c: char| !c.is_ascii_alphanumeric() && c != '_').unwrap_or(code.len());
        let (token, rest) = code.split_at(word.max(first.len_utf8()));
        code = rest;
        Some(token)
    })
}

/// Its [`tokens`] other than white space.
pub(crate) fn words(code: &str) -> impl Iterator<Item = &str> {
    tokens(code).filter(|token| !token.trim().is_empty())
}

/// Drops comments and keeps their line breaks. Some ES drivers refuse non-ASCII even there.
pub(crate) fn without_comments(mut source: &str) -> String {
    let mut code = String::with_capacity(source.len());
    while let Some(slash) = source.find('/') {
        let (before, rest) = source.split_at(slash);
        code += before;
        let length = if rest.starts_with("//") {
            rest.find('\n').unwrap_or(rest.len())
        } else if let Some(end) = rest.strip_prefix("/*").and_then(|inside| inside.find("*/")) {
            code.push(' ');
            code.extend(rest[..end + 4].matches('\n'));
            end + 4
        } else {
            code.push('/');
            1
        };
        source = &rest[length..];
    }
    code + source
}

/// Replaces each word for which there is a new one, except in `//` comments.
pub(crate) fn replace_words(code: &str, new_word: impl Fn(&str) -> Option<String>) -> String {
    let mut result = String::new();
    for line in code.split_inclusive('\n') {
        let (statement, comment) = line.split_at(line.find("//").unwrap_or(line.len()));
        tokens(statement).for_each(|word| result += new_word(word).as_deref().unwrap_or(word));
        result += comment;
    }
    result
}

pub(crate) fn mentions(code: &str, word: &str) -> bool {
    tokens(code).any(|token| token == word)
}

/// The code with its `main` under another `name`, so that a new one can call it. No line moves.
pub(crate) fn with_main_renamed(source: &str, name: &str) -> String {
    tokens(&without_comments(source)).map(|it| if it == "main" { name } else { it }).collect()
}

/// The built-in that a fragment shader's colour goes to, if it goes to one.
pub(crate) fn color_output(code: &str) -> Option<&'static str> {
    let names = [("gl_FragData", "gl_FragData[0]"), ("gl_FragColor", "gl_FragColor")];
    names.into_iter().find(|(name, _)| mentions(code, name)).map(|(_, output)| output)
}

/// Each use of `gl_TexCoord`: its place among the [`tokens`], and its index if that is a number.
pub(super) fn tex_coords(code: &str) -> Vec<(usize, Option<usize>)> {
    let words = numbered_words(code);
    let uses = (0..words.len()).filter_map(|at| match words[at..] {
        [(place, "gl_TexCoord"), _, (_, index), (_, "]"), ..] => Some((place, index.parse().ok())),
        [(place, "gl_TexCoord"), ..] => Some((place, None)),
        _ => None,
    });
    uses.collect()
}

/// The variables that are declared with a `qualifier` such as `varying`: each one's place among
/// the [`tokens`], and its name.
pub(crate) fn declared<'a>(code: &'a str, qualifier: &str) -> Vec<(usize, &'a str)> {
    let words = numbered_words(code);
    // A function's parameters have some of the same qualifiers.
    let is_parameter = |at: usize| {
        words[..at].iter().rfind(|word| matches!(word.1, "(" | ")")).is_some_and(|it| it.1 == "(")
    };
    let starts = (0..words.len()).filter(|&at| words[at].1 == qualifier && !is_parameter(at));
    let names = starts.flat_map(|at| {
        let pairs = words[at..].array_windows().take_while(|[word, _]| word.1 != ";");
        pairs.filter(|[(_, before), _]| *before == "," || is_type(before)).map(|[_, name]| *name)
    });
    names.collect()
}

/// Of the types of GLSL 1.10.
pub(crate) fn is_type(word: &str) -> bool {
    let sized = word.strip_suffix(['2', '3', '4']);
    matches!(word, "void" | "bool" | "int" | "float" | "sampler2D")
        || matches!(sized, Some("vec" | "ivec" | "bvec" | "mat"))
}

fn numbered_words(code: &str) -> Vec<(usize, &str)> {
    tokens(code).enumerate().filter(|(_, token)| !token.trim().is_empty()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_each_name_of_a_declaration() {
        let code = "varying mediump vec2 a, b[2];\nuniform float c; varying float d;";
        assert!(declared(code, "varying").iter().map(|it| it.1).eq(["a", "b", "d"]));
        let code = "void f(const in float a, in int b); layout(location = 0) in vec2 c;";
        assert!(declared(code, "in").iter().map(|it| it.1).eq(["c"]));
    }
}
