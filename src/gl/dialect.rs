//! How the versions of GLSL differ from 1.10. The renderer, the exports and glsl/ready/ all go by this.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Dialect {
    /// With no fixed functions.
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

/// ES has no default precision for floats, and LEDs need the high one. Integers need it too, since
/// arithmetic on a loop's counter is done at the counter's precision.
pub(crate) const PRECISION: &str = include_str!("../../glsl/support/precision.glsl");

impl Dialect {
    /// What follows `#version`.
    pub fn version(self) -> String {
        match self {
            Self::Glsl110 => "110".into(),
            Self::Core(number @ ..150) => number.to_string(),
            Self::Core(number) => format!("{number} core"),
            Self::Es100 => "100".into(),
            Self::Es300 => "300 es".into(),
        }
    }

    /// The lines that must come before any declaration.
    pub fn precision(self) -> &'static str {
        match self {
            Self::Glsl110 | Self::Core(_) => "",
            Self::Es100 => PRECISION,
            Self::Es300 => {
                "precision highp float;\nprecision highp int;\nprecision highp sampler2D;\n"
            }
        }
    }

    /// Whether it has new [words](Self::word), and a fragment shader declares its own output.
    pub fn is_modern(self) -> bool {
        matches!(self, Self::Core(_) | Self::Es300)
    }

    /// How it spells a keyword or a function of GLSL 1.10.
    pub fn word(self, word: &str, stage: Stage) -> &str {
        match word {
            _ if !self.is_modern() => word,
            "texture2D" => "texture",
            "texture2DLod" => "textureLod",
            "texture2DProj" => "textureProj",
            "texture2DProjLod" => "textureProjLod",
            "attribute" => "in",
            "varying" if stage == Stage::Vertex => "out",
            "varying" => "in",
            _ => word,
        }
    }
}
