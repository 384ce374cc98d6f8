//! The structure of any GLSL, as far as brackets and `=` tell it.
//!
//! This is no parser: it knows no types and expands no macros. What is built on it leaves those to
//! the compiler.

use std::ops::Range;

use super::glsl::tokens;

/// The words of code that has no comments, without its directives.
pub(crate) struct Outline<'a> {
    code: &'a str,
    pub words: Vec<Word<'a>>,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Word<'a> {
    pub text: &'a str,
    /// In bytes.
    pub start: usize,
    /// How many `{ }` stand around it, and how many `( )` and `[ ]`.
    pub braces: usize,
    pub brackets: usize,
}

/// An assignment, or a declaration with an initializer. Its parts are ranges of words.
pub(crate) struct Assignment {
    /// Such as `color`, `color.rgb` or `texCoords[0]`.
    pub target: Range<usize>,
    pub value: Range<usize>,
}

impl Word<'_> {
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }

    pub fn is_name(&self) -> bool {
        self.text.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
    }
}

impl<'a> Outline<'a> {
    pub fn of(code: &'a str) -> Self {
        let (mut words, mut start, mut braces, mut brackets) = (Vec::new(), 0, 0usize, 0usize);
        let mut directive_goes_on = false;
        for text in code.split_inclusive('\n') {
            let is_directive = directive_goes_on || text.trim_start().starts_with('#');
            directive_goes_on = is_directive && text.trim_end().ends_with('\\');
            for text in tokens(text) {
                if !is_directive && !text.trim().is_empty() {
                    braces = braces.saturating_sub((text == "}").into());
                    brackets = brackets.saturating_sub(matches!(text, ")" | "]").into());
                    words.push(Word { text, start, braces, brackets });
                    braces += usize::from(text == "{");
                    brackets += usize::from(matches!(text, "(" | "["));
                }
                start += text.len();
            }
        }
        Self { code, words }
    }

    /// The word that comes so many before the one at `index`. Beyond either end it is empty.
    pub fn before(&self, index: usize, by: usize) -> Word<'a> {
        index.checked_sub(by).and_then(|at| self.words.get(at)).copied().unwrap_or_default()
    }

    /// The bracket that the one at `index` closes.
    pub fn opening(&self, index: usize) -> usize {
        let depth = self.words[index].brackets;
        self.words[..index].iter().rposition(|word| word.brackets <= depth).unwrap_or(0)
    }

    /// The words of a statement that come before the one at `index`.
    pub fn statement_before(&self, index: usize) -> &[Word<'a>] {
        let mut parts = self.words[..index].rsplit(|word| matches!(word.text, ";" | "{" | "}"));
        parts.next().unwrap_or_default()
    }

    /// The expression that begins at `index`, up to a comma or its end. None if it is empty.
    pub fn expression(&self, index: usize) -> Option<Range<usize>> {
        let depth = self.before(index, 1).brackets;
        let ends = |word: &Word| match word.text {
            ";" | "{" | "}" => true,
            "," => word.brackets == depth,
            _ => word.brackets < depth,
        };
        let length = self.words.get(index..)?.iter().position(ends)?;
        (length > 0).then_some(index..index + length)
    }

    /// The assignment whose `=` is at `index`. Constants and uniforms have none.
    pub fn assignment(&self, index: usize) -> Option<Assignment> {
        let (sign, before) = (self.words[index], self.before(index, 1).text);
        let is_fixed = |word: &Word| matches!(word.text, "const" | "uniform");
        if sign.text != "="
            || (sign.braces == 0 && sign.brackets > 0)
            || self.code[sign.end()..].starts_with('=')
            || self.statement_before(index).iter().any(is_fixed)
        {
            return None;
        }
        let is_compound = matches!(before, "+" | "-" | "*" | "/" | "%" | "&" | "|" | "^");
        let end = index - usize::from(is_compound);
        let target = self.variable_ending_at(end)?..end;
        Some(Assignment { target, value: self.expression(index + 1)? })
    }

    /// Where a variable begins, with its indices and fields, whose last word is before `end`.
    pub fn variable_ending_at(&self, mut end: usize) -> Option<usize> {
        loop {
            end = match (self.before(end, 2).text, self.before(end, 1)) {
                (_, Word { text: "]", .. }) => self.opening(end - 1),
                (".", field) if field.is_name() => end - 2,
                (_, name) => return name.is_name().then(|| end - 1),
            };
        }
    }

    /// The code, with each range of bytes replaced. Those that begin together keep their order.
    pub fn edited(&self, mut edits: Vec<(Range<usize>, String)>) -> String {
        edits.sort_by_key(|(range, _)| range.start);
        let (mut text, mut done) = (String::new(), 0);
        for (range, new) in edits {
            text += self.code.get(done..range.start).unwrap_or_default();
            text += &new;
            done = done.max(range.end);
        }
        text + &self.code[done..]
    }
}

#[test]
fn finds_what_is_assigned_and_takes_no_comparison_for_it() {
    let code = "#define A b = \\\n c = 1\nconst int n = 2; layout(location = 0) out vec4 o;\n\
        void f() { float a = g(1, 2), b = a; if (a == b || a <= b || a != b) t[i[0]].xy *= (c = 3); }";
    let outline = Outline::of(code);
    let found = (0..outline.words.len()).filter_map(|index| outline.assignment(index));
    let text = |words: Range<_>| outline.words[words].iter().map(|it| it.text).collect::<String>();
    let found = found.map(|it| [it.target, it.value].map(text).join(" "));
    assert_eq!(found.collect::<Vec<_>>(), ["a g(1,2)", "b a", "t[i[0]].xy (c=3)", "c 3"]);
}
