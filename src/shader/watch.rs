//! Rewrites a fragment shader to give, in place of its colour, the value of one of its variables.
//!
//! `a = b + c` becomes `a = lw_watch(7, b + c)`, and so on. A uniform then picks the site to report
//! on, so one program serves them all. See glsl/support/watch.glsl.

use std::ops::Range;

use crate::gl::Code;
use crate::gl::glsl::{self, tokens, without_comments};
use crate::gl::outline::{Outline, Word};

const PRELUDE: &str = include_str!("../../glsl/support/watch.glsl");

/// A place in a shader where a variable gets a value.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Site {
    /// From 1.
    pub line: usize,
    /// As it is written there, such as `texCoords[0]`. A function's result is `return`.
    pub name: String,
    /// What to insert at which byte to watch it. `@` stands for its number.
    insertions: Vec<(usize, String)>,
}

/// Those of a shader, in the order of its source.
pub(crate) fn sites(fragment: &Code) -> Vec<Site> {
    let code = without_comments(&fragment.text);
    let finder = Finder { outline: Outline::of(&code), code: &code };
    (0..finder.outline.words.len()).flat_map(|index| finder.sites_at(index)).collect()
}

/// The shader with these of its [`sites`] watched, each under its number.
pub(crate) fn watching<'a>(
    fragment: &Code,
    sites: impl IntoIterator<Item = (usize, &'a Site)>,
) -> Code {
    let code = without_comments(&fragment.text);
    let outline = Outline::of(&code);
    let start = end_of_first_directives(&code);
    let mut edits = vec![(start..start, "lw_prelude\n".into())];
    for (number, site) in sites {
        let numbered = |text: &str| text.replace('@', &number.to_string());
        edits.extend(site.insertions.iter().map(|(at, text)| (*at..*at, numbered(text))));
    }
    // What came before a `discard` is still worth reading. Only `main` can end so simply.
    let mut function = "";
    for (index, word) in outline.words.iter().enumerate() {
        match word.text {
            "(" if word.braces + word.brackets == 0 => function = outline.before(index, 1).text,
            "discard" if function == "main" => {
                edits.push((word.start..word.end(), "return".into()))
            }
            _ => {}
        }
    }

    let own_output = glsl::declared(&code, "out").first().map(|(_, name)| *name);
    let output = glsl::color_output(&code).or(own_output).unwrap_or("gl_FragColor");
    let edited = outline.edited(edits);
    let text = tokens(&edited).map(|token| match token {
        "lw_prelude" => PRELUDE,
        "main" => "lw_watched",
        "gl_FragCoord" => "(gl_FragCoord + vec4(lw_shift, 0.0, 0.0))",
        _ => token,
    });
    let main = format!("\nvoid main() {{ lw_watched(); {output} = lw_report(); }}\n");
    Code { path: fragment.path.clone(), text: text.chain([&*main]).collect() }
}

/// The first byte where code may stand, and no `#if` can take it away.
fn end_of_first_directives(code: &str) -> usize {
    let (mut at, mut end, mut open, mut is_due) = (0, 0, 0, false);
    for line in code.split_inclusive('\n') {
        at += line.len();
        match glsl::words(line).take(2).collect::<Vec<_>>()[..] {
            ["#", "if" | "ifdef" | "ifndef"] => open += 1,
            ["#", "endif"] => open -= 1,
            ["#", "version" | "extension"] => is_due = true,
            _ => {}
        }
        if is_due && open == 0 {
            (end, is_due) = (at, false);
        }
    }
    end
}

struct Finder<'a> {
    code: &'a str,
    outline: Outline<'a>,
}

impl Finder<'_> {
    fn sites_at(&self, index: usize) -> Vec<Site> {
        let (outline, word) = (&self.outline, self.outline.words[index]);
        let one = match word.text {
            "{" if word.braces == 0 && outline.before(index, 1).text == ")" => {
                return self.parameters(index);
            }
            "=" => self.assignment(index),
            "return" => outline.expression(index + 1).map(|it| self.around(index..index + 1, it)),
            ";" if word.brackets == 0 => self.increment(index),
            _ => None,
        };
        one.into_iter().collect()
    }

    /// Those that a function is given, as its body begins at `brace`.
    fn parameters(&self, brace: usize) -> Vec<Site> {
        let (words, at) = (&self.outline.words, self.outline.words[brace].end());
        let list = self.outline.opening(brace - 1) + 1..brace - 1;
        let has_no_value = |it: &Word| it.text == "out" || it.text.starts_with("sampler");
        let names = list.filter(|&index| {
            let mut parameter = words[..index].iter().rev();
            let is_last = matches!(words[index + 1].text, "," | ")");
            let stop = parameter.find(|it| matches!(it.text, "," | "(") || has_no_value(it));
            is_last && words[index].text != "void" && !stop.is_some_and(has_no_value)
        });
        let names = names.filter_map(|it| Some(self.outline.variable_ending_at(it + 1)?..it + 1));
        // An array has no one value, which the compiler will say.
        names.map(|it| self.beside(it.start..it.start + 1, at, "lw_watch(@, $);")).collect()
    }

    fn assignment(&self, sign: usize) -> Option<Site> {
        let (found, words) = (self.outline.assignment(sign)?, &self.outline.words);
        let outermost = words[..sign].iter().rposition(|word| word.brackets == 0)?;
        if self.outline.before(outermost, 1).text != "for" || words[sign].brackets == 0 {
            // Of `a += b`, the whole is what `a` now holds.
            let start = if found.target.end < sign { found.target.start } else { sign + 1 };
            return Some(self.around(found.target, start..found.value.end));
        }
        // A loop's variable is read as each round begins, and only once for its line.
        let name = words[found.target.start].text;
        let is_first = words[outermost..found.target.start].iter().all(|word| word.text != name);
        let is_set_first = words[outermost..sign].iter().all(|word| word.text != ";");
        let body = words[sign..].iter().find(|word| word.brackets == 0)?.end();
        let watch = "if ((lw_watch(@, $), false)) {} else ";
        (is_first || is_set_first).then(|| self.beside(found.target, body, watch))
    }

    /// A statement such as `count++`, which ends at `semicolon`.
    fn increment(&self, semicolon: usize) -> Option<Site> {
        let is_step = |end| {
            let pair = [2, 1].map(|by| self.outline.before(end, by).text);
            pair == ["+", "+"] || pair == ["-", "-"]
        };
        let end = if is_step(semicolon) { semicolon - 2 } else { semicolon };
        let start = self.outline.variable_ending_at(end)?;
        let first = if end < semicolon { start } else { is_step(start).then(|| start - 2)? };
        let before = self.outline.before(first, 1).text;
        // Reading it again must change nothing.
        let is_plain = self.outline.words[start..end].iter().all(|it| !"(=+-".contains(it.text));
        let at = self.outline.words[semicolon].start;
        (is_plain && matches!(before, ";" | "{" | "}" | ")" | "else"))
            .then(|| self.beside(start..end, at, ", lw_watch(@, $)"))
    }

    /// A site that wraps the words of a `value`.
    fn around(&self, name: Range<usize>, value: Range<usize>) -> Site {
        let [first, last] = [value.start, value.end - 1].map(|index| self.outline.words[index]);
        let insertions = vec![(first.start, " lw_watch(@, ".into()), (last.end(), ")".into())];
        Site { insertions, ..self.beside(name, 0, "") }
    }

    /// A site that reads its variable, which is `$` in `text`.
    fn beside(&self, name: Range<usize>, at: usize, text: &str) -> Site {
        let words = &self.outline.words[name];
        let name: String = words.iter().map(|word| word.text).collect();
        let line = 1 + self.code[..words[0].start].matches('\n').count();
        Site { line, insertions: vec![(at, text.replace('$', &name))], name }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(512))]

        #[test]
        fn any_text_is_watched_without_panic_and_keeps_its_brackets_paired(
            text in r"(for|return|discard|main|out|#if|#version|a|é|\+\+|[-=,;.\[\](){} \n])*",
        ) {
            let code = Code { path: "a.frag".into(), text: text.into() };
            let sites = sites(&code);
            let watched = watching(&code, sites.iter().enumerate());
            let excess = |it: &Code| it.text.matches('(').count() as i32 - it.text.matches(')').count() as i32;
            prop_assert_eq!(excess(&watched), excess(&code));
            prop_assert!(sites.iter().all(|site| site.line <= code.text.lines().count()));
        }
    }
}
