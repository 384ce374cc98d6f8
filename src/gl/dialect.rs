//! Translates GLSL 1.10 for contexts that lack its built-ins.
//!
//! The translation renames identifiers and puts a header in front. No line moves, so a driver's
//! line numbers map back by one subtraction.

use std::borrow::Cow;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Dialect {
    /// The file as it is, fed through the fixed-function attributes and matrices.
    Unchanged,
    /// GLSL 1.10 fed through a generic attribute, for a host's compatibility context.
    Glsl110,
    /// GLSL 1.30 to 3.30, as its `#version` has it.
    Core(u32),
    Es100,
    Es300,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stage {
    Vertex,
    Fragment,
}

pub(crate) struct Translated<'a> {
    pub text: Cow<'a, str>,
    /// How many lines stand before the file's first.
    pub added_lines: usize,
}

/// The inputs that stand in for the fixed-function ones. See [`Placement`](super::Placement).
pub(super) const CORNER: &str = "lw_Corner";
pub(super) const MATRIX: &str = "lw_ModelViewProjectionMatrix";
pub(super) const WINDOW: &str = "lw_Window";

impl Dialect {
    fn is_es(self) -> bool {
        matches!(self, Self::Es100 | Self::Es300)
    }

    /// Whether it says `in`, `out` and `texture`.
    fn is_modern(self) -> bool {
        matches!(self, Self::Core(_) | Self::Es300)
    }
}

pub(crate) fn translate(source: &str, stage: Stage, dialect: Dialect) -> Translated<'_> {
    let mut version = match dialect {
        Dialect::Unchanged => return Translated { text: source.into(), added_lines: 0 },
        Dialect::Glsl110 => "#version 110".into(),
        Dialect::Core(number) => format!("#version {number}"),
        Dialect::Es100 => "#version 100".into(),
        Dialect::Es300 => "#version 300 es".into(),
    };
    let code = without_comments(source);

    // These two directives must come before any declaration, so they move into the header.
    let (mut extensions, mut body) = (String::new(), String::new());
    for line in code.lines() {
        match line.trim_start().strip_prefix('#').map(str::trim_start) {
            Some(directive) if directive.starts_with("version") => {
                if dialect == Dialect::Glsl110 {
                    version = line.into();
                }
            }
            Some(directive) if directive.starts_with("extension") => {
                extensions += &format!("{line}\n")
            }
            _ => body.extend(tokens(line).map(|token| rename(token, stage, dialect))),
        }
        body.push('\n');
    }
    if dialect == Dialect::Es100 && tokens(&code).any(|t| matches!(t, "dFdx" | "dFdy" | "fwidth")) {
        extensions += "#extension GL_OES_standard_derivatives : enable\n";
    }

    let header = format!("{version}\n{extensions}{}", declarations(stage, dialect));
    if stage == Stage::Fragment {
        let color = rename("gl_FragColor", stage, dialect);
        // The tutorials leave clamping to the framebuffer, which a float one does not do.
        // A shader that minds its own range says so by defining LW_UNCLAMPED.
        body += &format!(
            "void main() {{\n    lw_main();\n#ifndef LW_UNCLAMPED\n    \
             {color} = clamp({color}, 0.0, 1.0);\n#endif\n}}\n"
        );
    }
    Translated { added_lines: header.lines().count(), text: (header + &body).into() }
}

fn declarations(stage: Stage, dialect: Dialect) -> String {
    let mut text = String::new();
    if dialect.is_es() {
        text += "#if defined(GL_FRAGMENT_PRECISION_HIGH) || __VERSION__ >= 300\n\
                 precision highp float; precision highp int; precision highp sampler2D;\n\
                 #else\n";
        text += if stage == Stage::Fragment {
            "precision mediump float;\n#endif\n"
        } else {
            "#endif\n"
        };
    }
    let [attribute, varying] = ["attribute", "varying"].map(|word| rename(word, stage, dialect));
    text += &format!("{varying} vec4 lw_TexCoord[1];\n");
    match stage {
        Stage::Vertex => {
            text += &format!(
                "{attribute} vec2 {CORNER};\n\
                 uniform mat4 {MATRIX};\n\
                 uniform vec4 {WINDOW};\n\
                 #define lw_Vertex vec4({CORNER}, 0.0, 1.0)\n\
                 #define lw_MultiTexCoord0 vec4({WINDOW}.xy + {WINDOW}.zw * (0.5 * {CORNER} + 0.5), 0.0, 1.0)\n\
                 vec4 lw_ftransform() {{ return {MATRIX} * lw_Vertex; }}\n"
            );
        }
        Stage::Fragment if dialect.is_modern() => text += "out vec4 lw_FragColor;\n",
        Stage::Fragment => {}
    }
    text
}

fn rename(token: &str, stage: Stage, dialect: Dialect) -> &str {
    match token {
        "gl_TexCoord" => "lw_TexCoord",
        "gl_MultiTexCoord0" => "lw_MultiTexCoord0",
        "gl_Vertex" => "lw_Vertex",
        "gl_ModelViewProjectionMatrix" => MATRIX,
        "ftransform" => "lw_ftransform",
        "main" if stage == Stage::Fragment => "lw_main",
        _ if !dialect.is_modern() => token,
        "gl_FragColor" => "lw_FragColor",
        "texture2D" => "texture",
        "attribute" => "in",
        "varying" if stage == Stage::Vertex => "out",
        "varying" => "in",
        // Free names in GLSL 1.10 that later versions took.
        "texture" => "lw_texture",
        "sample" => "lw_sample",
        "smooth" => "lw_smooth",
        "flat" => "lw_flat",
        "filter" => "lw_filter",
        _ => token,
    }
}

/// A driver's log, with each name as it was before the translation.
pub(super) fn untranslate(log: &str) -> String {
    let original = |token: &str| match token.strip_prefix("lw_") {
        Some("Corner") => "gl_Vertex".into(),
        Some("Window") => "gl_MultiTexCoord0".into(),
        Some(name) if name.starts_with(char::is_uppercase) => format!("gl_{name}"),
        name => name.unwrap_or(token).into(),
    };
    tokens(log).map(original).collect()
}

/// Whether a fragment shader gives `gl_FragColor` an alpha. The blog's listings do not.
pub(crate) fn writes_alpha(source: &str) -> bool {
    let code = without_comments(source);
    let tokens: Vec<_> = words(&code).collect();
    tokens.windows(3).any(|window| match window {
        ["gl_FragColor", ".", swizzle] => swizzle.contains(['a', 'w', 'q']),
        ["gl_FragColor" | "gl_FragData", ..] => true,
        _ => false,
    })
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

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    const TRANSLATED: [Dialect; 4] =
        [Dialect::Glsl110, Dialect::Core(330), Dialect::Es100, Dialect::Es300];

    #[test]
    fn renames_whole_identifiers_only() {
        let source = "vec4 my_texture2D = texture2D(texture, gl_TexCoord[0].st); // texture2D";
        let text = translate(source, Stage::Fragment, Dialect::Core(330)).text;
        assert!(
            text.contains("vec4 my_texture2D = texture(lw_texture, lw_TexCoord[0].st); \n"),
            "{text}"
        );
    }

    #[test]
    fn tells_shaders_that_leave_alpha_undefined() {
        assert!(writes_alpha("gl_FragColor = c;"));
        assert!(writes_alpha("gl_FragColor.rgb = c; gl_FragColor . a = 1.0;"));
        assert!(!writes_alpha("gl_FragColor.rgb = c; // gl_FragColor = c;"));
    }

    proptest! {
        #![proptest_config(seeded(256))]

        #[test]
        fn no_line_moves_whatever_comes_before_it(
            before in r"(//|/\*|\*/|/|\n|\r\n|#version 120|#extension X|#| |main|é|texture2D|[a-z;])*",
        ) {
            let source = format!("{before}\n/**/\nMARK");
            let line_of_mark = |text: &str| text.lines().position(|line| line == "MARK");
            prop_assert_eq!(&translate(&source, Stage::Fragment, Dialect::Unchanged).text, &source);
            for dialect in TRANSLATED {
                for stage in [Stage::Vertex, Stage::Fragment] {
                    let Translated { text, added_lines } = translate(&source, stage, dialect);
                    prop_assert_eq!(line_of_mark(&text), line_of_mark(&source).map(|n| n + added_lines));
                }
            }
        }

        #[test]
        fn any_text_is_split_without_loss_and_translated_without_panic(source in r"(\PC|[\n/*#])*") {
            prop_assert_eq!(&tokens(&source).collect::<String>(), &source);
            for dialect in TRANSLATED {
                prop_assert!(translate(&source, Stage::Fragment, dialect).text.contains("lw_TexCoord[1]"));
            }
        }
    }
}
