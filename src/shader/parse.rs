//! Reads our own GLSL as far as linking needs. It relies on how those files are laid out: whatever
//! is global starts a line, and a function ends at a `}` that starts one.

use include_dir::{Dir, include_dir};

static LIBRARY: Dir = include_dir!("$CARGO_MANIFEST_DIR/glsl/lib");

/// Something global.
#[derive(Debug, Clone)]
pub(super) struct Item {
    pub kind: Kind,
    pub glsl_type: &'static str,
    pub name: String,
    /// The text of a function or a constant, under its comment.
    pub code: String,
    /// Whether it comes from glsl/lib/.
    pub included: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Uniform,
    /// In a material, which has no vertex shader, a plain variable.
    Varying,
    /// A function that is declared only, for the host to define: `vec4 scene(vec2 uv);`
    Input,
    Constant,
    Function,
}

/// What a file declares, in order, with its includes filled in and its `#if`s decided.
pub(super) fn items(text: &'static str, is_defined: &dyn Fn(&str) -> bool) -> Vec<Item> {
    let (mut found, mut comment) = (Vec::new(), String::new());
    let mut lines = active_lines(text, is_defined).into_iter();
    while let Some(line) = lines.next() {
        if line.starts_with("//") {
            comment += &format!("{line}\n");
            continue;
        }
        // A comment with a blank line under it, such as a file's heading, belongs to nothing.
        let mut code = std::mem::take(&mut comment) + line + "\n";
        if let Some(path) = line.strip_prefix("#include ") {
            let included = items(library_file(path), is_defined);
            found.extend(included.into_iter().map(|item| Item { included: true, ..item }));
        } else if let Some((kind, glsl_type, names)) = declaration(line) {
            while kind == Kind::Function && !code.ends_with("\n}\n") {
                code += &format!("{}\n", lines.next().expect("a function has its closing brace"));
            }
            found.extend(names.into_iter().map(|name| Item {
                kind,
                glsl_type,
                name: name.into(),
                code: code.clone(),
                included: false,
            }));
        }
    }
    found
}

/// The kind, type and names of what a line declares, if it is global.
pub(super) fn declaration(line: &str) -> Option<(Kind, &str, Vec<&str>)> {
    let code = line.split("//").next().filter(|code| code.starts_with(char::is_alphabetic))?;
    let mut words = code.split([' ', ',', ';', '(']).filter(|word| !word.is_empty());
    Some(match (words.next()?, words.next()?) {
        ("uniform", glsl_type) => (Kind::Uniform, glsl_type, words.collect()),
        ("varying", glsl_type) => (Kind::Varying, glsl_type, words.collect()),
        ("const", glsl_type) => (Kind::Constant, glsl_type, vec![words.next()?]),
        (glsl_type, name) if !code.contains('(') => (Kind::Varying, glsl_type, vec![name]),
        (glsl_type, name) if code.trim_end().ends_with(';') => (Kind::Input, glsl_type, vec![name]),
        (glsl_type, name) => (Kind::Function, glsl_type, vec![name]),
    })
}

fn library_file(quoted_path: &str) -> &'static str {
    let name = quoted_path.trim_matches('"').trim_start_matches("../lib/");
    let text = LIBRARY.get_file(name).and_then(|file| file.contents_utf8());
    text.unwrap_or_else(|| panic!("glsl/lib/ has no {name}"))
}

/// The lines that remain when every `#if` is decided. Each tests one define.
fn active_lines<'a>(text: &'a str, is_defined: &dyn Fn(&str) -> bool) -> Vec<&'a str> {
    // For each open `#if`: whether this branch is taken, and whether any has been.
    let mut open: Vec<(bool, bool)> = Vec::new();
    let mut lines = Vec::new();
    for line in text.lines() {
        let (directive, condition) = line.split_once(' ').unwrap_or((line, ""));
        let holds = || is_defined(condition.trim_start_matches("defined(").trim_end_matches(')'));
        match (directive, open.last_mut()) {
            ("#if" | "#ifdef", _) => open.push((holds(), holds())),
            ("#ifndef", _) => open.push((!holds(), !holds())),
            ("#elif", Some((taken, any))) => (*taken, *any) = (!*any && holds(), *any || holds()),
            ("#else", Some((taken, any))) => *taken = !*any,
            ("#endif", _) => drop(open.pop()),
            _ => lines.extend(open.iter().all(|(taken, _)| *taken).then_some(line)),
        }
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn conditionals_nest_and_take_their_first_true_branch() {
        let text = "#if defined(A)\na\n#ifndef B\nnot b\n#endif\n#elif defined(B)\nb\n#else\nneither\n#endif\nall";
        for (defines, expected) in [
            ("", &["neither", "all"][..]),
            ("A", &["a", "not b", "all"]),
            ("B", &["b", "all"]),
            ("AB", &["a", "all"]),
        ] {
            assert_eq!(active_lines(text, &|name| defines.contains(name)), expected);
        }
    }

    #[test]
    fn a_checkout_with_crlf_reads_the_same() {
        let text = "// Heading\r\n\r\nuniform float a, b; // c\r\n// Twice.\r\nfloat f(float x)\r\n{\r\n    return x;\r\n}\r\n";
        let found = items(text, &|_| false);
        assert!(found.iter().map(|item| &item.name).eq(["a", "b", "f"]));
        assert_eq!(found[2].code, "// Twice.\nfloat f(float x)\n{\n    return x;\n}\n");
    }
}
