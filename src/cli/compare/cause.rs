//! Why two pictures differ, in words.

use crate::compare::diff::{Cause, geometry};
use crate::compare::{Curve, Mistake, Stage, rounded};

/// The JSON's `cause`, and a line on what it is or how to mend it.
pub(super) struct Reason {
    pub name: &'static str,
    pub advice: String,
}

impl Reason {
    fn new(name: &'static str, advice: impl Into<String>) -> Self {
        Self { name, advice: advice.into() }
    }

    pub fn of(cause: &Cause) -> Self {
        let rendered = |Self { name, advice }, left: f64| {
            Self::new(name, format!("{advice} (rendered so, {} levels are left)", rounded(left, 2)))
        };
        match cause {
            Cause::Mistake(mistake, left) => rendered(Self::of_mistake(*mistake), *left),
            Cause::Setting(name, Some(value), left) => {
                let advice = format!("theirs is about {value}. Give it the same value in both");
                rendered(Self::new(name, advice), *left)
            }
            Cause::Setting(name, None, left) => {
                let advice = "theirs is another. `ledwall fit --effect curves` recovers it";
                rendered(Self::new(name, advice), *left)
            }
            Cause::NoSteps(left) => {
                let advice =
                    "there is no stepping, as in part II's shader. Step each LED's luminance";
                rendered(Self::new("luminanceSteps", advice), *left)
            }
            Cause::Covered(patch) => Self::new(
                "covered",
                format!(
                    "all is the same but for {}, as under a pointer or a caption. Add --allow or --crop",
                    geometry(*patch)
                ),
            ),
            Cause::Measured(name, measure) => Self::new(name, measure),
            Cause::Unknown => Self::new(
                "unknown",
                "no usual mistake and no one setting explains it. Try --heatmap, or `ledwall fit`",
            ),
            Cause::NeedsSource => Self::new(
                "unknown",
                "`diff SCREENSHOT --source PICTURE` can try the usual mistakes",
            ),
        }
    }

    fn of_mistake(mistake: Mistake) -> Self {
        use Curve::{Decoded, Encoded};
        let srgb = |advice| Self::new("srgb", advice);
        let half_texel = |what: &str, [right, up]: [f64; 2], advice: &str| {
            Self::new("half-texel", format!("{what} off by {right},{up} texels. {advice}"))
        };
        match mistake {
            Mistake::NoPicture => Self::new(
                "no-picture",
                "every LED is unlit. Bind the picture, and give it a filter that needs no mipmaps, such as GL_LINEAR",
            ),
            Mistake::UpsideDown => Self::new(
                "upside-down",
                "the rows are in the other order. glReadPixels gives the bottom row first, so flip them before saving",
            ),
            Mistake::GridOrigin => Self::new(
                "grid-origin",
                "the LEDs are counted from the top. Upload the bottom row first, so that t is 0 at the lower edge",
            ),
            Mistake::ChannelOrder => Self::new(
                "channel-order",
                "red and blue are swapped. Upload and read back in the same order, RGB or BGR",
            ),
            Mistake::Srgb(None, Some(Encoded)) => srgb(
                "the result is encoded twice. Disable GL_FRAMEBUFFER_SRGB, or the host's output conversion",
            ),
            Mistake::Srgb(Some(Decoded), None) => srgb(
                "the source is decoded and never encoded. Upload it as GL_RGBA8, not GL_SRGB8_ALPHA8",
            ),
            Mistake::Srgb(Some(Decoded), Some(_)) => srgb(
                "the shader works on linear light. Give it stored values: no sRGB texture or framebuffer",
            ),
            Mistake::Srgb(Some(Encoded), _) => {
                srgb("the source is encoded twice. Upload its stored values as they are")
            }
            Mistake::Srgb(..) => {
                srgb("the result is decoded. Keep it in a GL_RGBA8 texture, not an sRGB one")
            }
            Mistake::Floor => Self::new(
                "floor",
                "every LED is one step too dark. Take the luminance's step with ceil, not floor",
            ),
            Mistake::Nearest(_) => Self::new(
                "nearest",
                "the picture is sampled with GL_NEAREST. Set both of its filters to GL_LINEAR",
            ),
            Mistake::ShiftedSamples(by) => half_texel(
                "the samples are",
                by,
                "A texel's centre is at (i + 0.5) / size; add nothing to that",
            ),
            Mistake::ShiftedCoordinates(by) | Mistake::ShiftedResult(by) => half_texel(
                "the coordinates are",
                by,
                "Let them run from 0 to 1 between the quad's edges",
            ),
        }
    }
}

/// Its name, and what differs there.
pub(super) fn stage_words(stage: Stage) -> (&'static str, &'static str) {
    match stage {
        Stage::Grid => ("grid", "the cells have another size or place"),
        Stage::Sampling => ("sampling", "the LEDs have other colours"),
        Stage::Steps => ("steps", "only how bright each LED is differs"),
        Stage::Dot => ("dot", "only the shape within a cell differs"),
        Stage::Gaps => ("gaps", "only the colour between the dots differs"),
    }
}
