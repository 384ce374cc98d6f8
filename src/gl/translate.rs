//! Translates GLSL 1.10 for contexts that lack its built-ins.
//!
//! The translation renames identifiers and puts a header in front. Lines keep their order, so a
//! driver's line numbers map back by a subtraction.

use std::borrow::Cow;
use std::collections::HashSet;

use super::dialect::{Dialect, Stage};
use super::glsl::{self, mentions, tokens, without_comments, words};
use super::initializers;

pub(super) struct Translated<'a> {
    pub text: Cow<'a, str>,
    /// How many lines stand before the file's first.
    added_lines: usize,
}

impl Translated<'_> {
    /// The file's line that has become this one. None for the header.
    pub fn original_line(&self, line: usize) -> Option<usize> {
        let added = self.added_lines + initializers::lines_added(&self.text, line);
        line.checked_sub(added).filter(|&line| line > 0)
    }
}

/// The inputs that stand in for the fixed-function ones. See [`Placement`](super::Placement).
pub(super) const CORNER: &str = "lw_Corner";
pub(super) const MATRIX: &str = "lw_ModelViewProjectionMatrix";
pub(super) const WINDOW: &str = "lw_Window";

const VERTEX_STAND_INS: &str = include_str!("../../glsl/support/fixed-function.vert");
const FRAGMENT_STAND_INS: &str = include_str!("../../glsl/support/fixed-function.frag");

/// The length of `gl_TexCoord` on most drivers, and all the varyings that ES 2 promises.
const MOST_TEX_COORDS: usize = 8;

/// Free names in GLSL 1.10 that later versions took, as keywords or for functions.
const TAKEN_NAMES: &str = "\
    active buffer case centroid coherent common filter flat highp invariant layout lowp mediump \
    noperspective partition patch precise precision readonly resource restrict sample shared smooth \
    subroutine superp uint writeonly \
    acosh asinh atanh cosh determinant inverse isinf isnan modf outerProduct round roundEven sinh \
    tanh texelFetch texture textureGrad textureLod textureOffset textureProj textureSize transpose trunc";

/// `partner` is the program's other stage, with which it must agree on `gl_TexCoord`.
pub(super) fn translate<'a>(
    source: &'a str,
    partner: &str,
    stage: Stage,
    dialect: Option<Dialect>,
) -> Translated<'a> {
    let Some(dialect) = dialect else { return Translated { text: source.into(), added_lines: 0 } };
    let mut version = format!("#version {}", dialect.version());
    let code = without_comments(source);
    let translator = Translator::new(&code, stage, dialect);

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
            _ => body += &translator.renamed(line),
        }
        body.push('\n');
    }
    if dialect == Dialect::Es100 && tokens(&code).any(|t| matches!(t, "dFdx" | "dFdy" | "fwidth")) {
        extensions += "#extension GL_OES_standard_derivatives : enable\n";
    }

    let tex_coords = tex_coords_needed(&code).max(tex_coords_needed(&without_comments(partner)));
    let header = format!("{version}\n{extensions}{}", translator.declarations(&body, tex_coords));
    let (body, starts) = initializers::hoist(&body);
    Translated {
        added_lines: header.lines().count(),
        text: (header + &body + &translator.main(&code, &starts)).into(),
    }
}

fn tex_coords_needed(code: &str) -> usize {
    let indices = glsl::tex_coords(code).into_iter().map(|(_, index)| index.unwrap_or(usize::MAX));
    indices.max().unwrap_or(0).min(MOST_TEX_COORDS - 1) + 1
}

/// What one shader's words become.
struct Translator<'a> {
    stage: Stage,
    dialect: Dialect,
    /// The lines of glsl/support/fixed-function.*, each after the name that it declares.
    stand_ins: Vec<(&'static str, &'static str)>,
    /// The [`TAKEN_NAMES`] that the shader has for things of its own.
    clashes: Vec<&'a str>,
}

impl<'a> Translator<'a> {
    fn new(code: &'a str, stage: Stage, dialect: Dialect) -> Self {
        let file = if stage == Stage::Vertex { VERTEX_STAND_INS } else { FRAGMENT_STAND_INS };
        let lines = file.lines().filter_map(|line| line.split("//").next());
        let stand_ins = lines
            .filter_map(|line| Some((tokens(line).find(|word| word.starts_with("lw_"))?, line)));

        // No keyword or built-in function follows a type, or stands where a variable can.
        let words: Vec<_> = words(code).collect();
        let is_own = |[before, _, after]: &&[&str; 3]| {
            glsl::is_type(before) || ["=", ",", ";", ".", ")", "["].contains(after)
        };
        let names = words.array_windows().filter(is_own).map(|[_, name, _]| *name);
        let clashes = names.filter(|name| is_taken(name));
        Self { stage, dialect, stand_ins: stand_ins.collect(), clashes: clashes.collect() }
    }

    fn renamed(&self, code: &str) -> String {
        tokens(code).map(|token| self.rename(token)).collect()
    }

    fn rename<'t>(&self, token: &'t str) -> Cow<'t, str> {
        let built_in = token.strip_prefix("gl_").or((token == "ftransform").then_some(token));
        let mut stand_ins = self.stand_ins.iter().map(|(name, _)| *name);
        let stand_in = built_in.and_then(|it| stand_ins.find(|name| name["lw_".len()..] == *it));
        if token == "main" || self.clashes.contains(&token) {
            return format!("lw_{token}").into();
        }
        Cow::Borrowed(stand_in.unwrap_or(match token {
            "gl_FragColor" if self.dialect.is_modern() => "lw_FragColor",
            "gl_FragData" if self.dialect.is_modern() => "lw_FragData",
            _ => self.dialect.word(token, self.stage),
        }))
    }

    /// What must stand before the renamed `body`.
    fn declarations(&self, body: &str, tex_coords: usize) -> String {
        let mut text = String::from(self.dialect.precision());
        if (self.dialect, self.stage) == (Dialect::Es100, Stage::Vertex) {
            // It has this even where the fragment stage does not.
            text += "precision highp float;\n";
        }
        // Each stands before its first use, so one walk backwards finds all that are needed.
        let (mut needed, mut lines) = (tokens(body).collect::<HashSet<_>>(), String::new());
        for (name, line) in self.stand_ins.iter().rev() {
            if needed.contains(name) {
                needed.extend(tokens(line));
                lines = format!("{}\n{lines}", self.renamed(line));
            }
        }
        text += &lines.replace("lw_TexCoord[1]", &format!("lw_TexCoord[{tex_coords}]"));
        if self.stage == Stage::Fragment && self.dialect.is_modern() {
            text += match needed.contains("lw_FragData") {
                true => "out vec4 lw_FragData[1];\n",
                false => "out vec4 lw_FragColor;\n",
            };
        }
        text
    }

    /// A `main` that runs `starts`, and calls the shader's own.
    fn main(&self, code: &str, starts: &str) -> String {
        let (mut before, mut after) = ("", String::new());
        if self.stage == Stage::Fragment {
            let color = self.renamed(glsl::color_output(code).unwrap_or("gl_FragColor"));
            // The tutorials leave clamping to the framebuffer, which a float one does not do.
            // A shader that minds its own range says so by defining LW_UNCLAMPED.
            after =
                format!("#ifndef LW_UNCLAMPED\n    {color} = clamp({color}, 0.0, 1.0);\n#endif\n");
        } else if mentions(code, "gl_TextureMatrix") {
            before = "    for (int i = 0; i < 8; i++) lw_TextureMatrix[i] = mat4(1.0);\n";
        }
        format!("void main() {{\n{before}{starts}    lw_main();\n{after}}}\n")
    }
}

fn is_taken(name: &str) -> bool {
    TAKEN_NAMES.split(' ').any(|taken| taken == name)
}

/// A uniform's name, as the shader's author wrote it.
pub(super) fn original_name(name: &str) -> String {
    tokens(name).map(|it| it.strip_prefix("lw_").filter(|it| is_taken(it)).unwrap_or(it)).collect()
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

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    const TRANSLATED: [Dialect; 4] =
        [Dialect::Glsl110, Dialect::Core(330), Dialect::Es100, Dialect::Es300];

    #[test]
    fn renames_whole_identifiers_only() {
        let source = "{ vec4 my_texture2D = texture2D(texture, gl_TexCoord[0].st); // texture2D";
        let text = translate(source, "", Stage::Fragment, Some(Dialect::Core(330))).text;
        assert!(
            text.contains("vec4 my_texture2D = texture(lw_texture, lw_TexCoord[0].st); \n"),
            "{text}"
        );
    }

    proptest! {
        #![proptest_config(seeded(256))]

        #[test]
        fn a_line_maps_back_whatever_comes_before_it(
            before in r"(//|/\*|\*/|/|\n|\r\n|#version 120|#extension X|#| |main|é|texture2D|int a = b;|[a-z;,=])*",
        ) {
            let source = format!("{before}\n/**/\nMARK");
            let line_of_mark = |text: &str| Some(1 + text.lines().position(|line| line == "MARK")?);
            prop_assert_eq!(&translate(&source, "", Stage::Fragment, None).text, &source);
            for dialect in TRANSLATED {
                for stage in [Stage::Vertex, Stage::Fragment] {
                    let translated = translate(&source, "", stage, Some(dialect));
                    let line = line_of_mark(&translated.text).and_then(|it| translated.original_line(it));
                    prop_assert_eq!(line, line_of_mark(&source));
                }
            }
        }

        #[test]
        fn any_text_is_split_without_loss_and_translated_without_panic(source in r"(\PC|[\n/*#=,;.\[\](){}a])*") {
            prop_assert_eq!(&tokens(&source).collect::<String>(), &source);
            for dialect in TRANSLATED {
                prop_assert!(translate(&source, "", Stage::Fragment, Some(dialect)).text.contains("lw_main();"));
            }
        }
    }
}
