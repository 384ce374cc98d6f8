//! Why two pictures differ, in words.

use crate::compare::cause::{Cause, Curve, Mistake, Verdict};
use crate::compare::rounded;

/// The JSON's `cause`, and a line on what it is or how to mend it.
pub(super) struct Reason {
    pub name: &'static str,
    pub advice: String,
}

impl Reason {
    pub fn new(name: &'static str, advice: impl Into<String>) -> Self {
        Self { name, advice: advice.into() }
    }

    /// From the verdict on the cause that explains the screenshot, if one does.
    pub fn of(theirs: Option<Verdict>) -> Self {
        let Some(Verdict { trial, residual, cause: Some(cause) }) = theirs else {
            return Self::new(
                "unknown",
                "no usual mistake and no one setting explains it. Try --heatmap, or `ledwall fit`",
            );
        };
        let Self { name, advice } = match cause {
            Cause::Mistake(mistake) => Self::of_mistake(mistake),
            Cause::Setting((at, name)) => {
                let advice = match trial.chain.effects[at].get(name).filter(|_| name != "ramp") {
                    Some(value) => {
                        format!("theirs is about {value}. Give it the same value in both")
                    }
                    None => "theirs is another. `ledwall fit --effect curves` recovers it".into(),
                };
                Self::new(name, advice)
            }
        };
        Self::new(
            name,
            format!("{advice} (rendered so, {} levels are left)", rounded(residual.rms, 2)),
        )
    }

    fn of_mistake(mistake: Mistake) -> Self {
        use Curve::{Decoded, Encoded};
        let srgb = |advice| Self::new("srgb", advice);
        let half_texel = |what: &str, [right, up]: [f64; 2], advice: &str| {
            Self::new("half-texel", format!("{what} off by {right},{up} texels. {advice}"))
        };
        match mistake {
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
