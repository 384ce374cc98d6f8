//! In GLSL 1.10 a global variable may start from a uniform or a call. Later versions, and ES, take
//! only constants there.

use super::outline::{Assignment, Outline};

/// A line of its own, which tells `main` that the preprocessor kept the function before it.
const MARK: &str = "#define LW_STARTS_";

/// The code with each global's initializer made a function in its place, and the lines by which
/// `main` calls those.
pub(super) fn hoist(code: &str) -> (String, String) {
    let (outline, mut edits, mut calls) = (Outline::of(code), Vec::new(), String::new());
    let words = &outline.words;
    let globals = (0..words.len()).filter(|&index| words[index].braces == 0);
    // GLSL 1.10 gives an array no initializer, and in later versions that may give it its length.
    let is_array =
        |it: &Assignment| it.target.len() > 1 || outline.before(it.target.start, 1).text == "]";
    let found = globals.filter_map(|index| outline.assignment(index)).filter(|it| !is_array(it));
    for (number, found) in found.enumerate() {
        let (name, end) = (words[found.target.start], words[found.value.end]);
        let at = words[found.target.end].start;
        edits.push((at..at, format!("; void lw_start{number}() {{ {} ", name.text)));

        // After a comma, the next variable needs the type again.
        let kind = outline.statement_before(found.target.start).iter().map(|word| word.text);
        let mut kind = kind.skip_while(|word| matches!(*word, "lowp" | "mediump" | "highp"));
        let kind = kind.next().filter(|_| end.text == ",").unwrap_or_default();
        edits.push((end.start..end.end(), format!("; }}\n{MARK}{number}\n{kind} ")));
        calls += &format!("#ifdef LW_STARTS_{number}\n    lw_start{number}();\n#endif\n");
    }
    (outline.edited(edits), calls)
}

/// How many of the first `lines` of a text are of [`hoist`]'s making.
pub(super) fn lines_added(text: &str, lines: usize) -> usize {
    2 * text.lines().take(lines).filter(|line| line.starts_with(MARK)).count()
}
