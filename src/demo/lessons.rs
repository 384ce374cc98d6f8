//! What keys 1 to 9 teach: one effect each, and a few words on it.

use crate::Effect;

#[derive(Debug, PartialEq)]
pub(crate) struct Lesson {
    pub(super) key: usize,
    /// For its button.
    pub(super) name: &'static str,
    pub(super) title: &'static str,
    /// As `-e` takes it. The blog's effects do nothing at their defaults, or little.
    effect: &'static str,
    pub(super) text: &'static str,
}

pub(crate) static LESSONS: [Lesson; 9] = [
    Lesson {
        key: 1,
        name: "Cells",
        title: "LED tutorial, part I",
        effect: "billboard1",
        text: "The picture is cut into square regions, and each takes the mean of nine samples. \
               Zoom in and point at a region to see where they lie.",
    },
    Lesson {
        key: 2,
        name: "Dots",
        title: "LED tutorial, part II",
        effect: "billboard2",
        text: "pixelRegionCoords runs from 0 to 1 across each region. Outside a circle about its \
               middle, the colour fades to dark grey. Zoom in and point at a region to see the \
               circle, and the band that tolerance spreads it over.",
    },
    Lesson {
        key: 3,
        name: "Steps",
        title: "LED tutorial, part III",
        effect: "billboard3",
        text: "Each LED's luminance is rounded up to a whole step, and its hue stays. Luminance is \
               the mean of the channels, so pure red climbs three steps at a time, and soon clips.",
    },
    Lesson {
        key: 4,
        name: "Faults",
        title: "LED tutorial, part IV",
        effect: "billboard4",
        text: "The strongest channel takes colorBoost from the other two. A noise texture lies over \
               the wall, and an LED is burnt out where that is no brighter than burntOutPercent.",
    },
    Lesson {
        key: 5,
        name: "led",
        title: "Our own wall",
        effect: "led",
        text: "This is in neither tutorial. It works in linear light and filters by each pixel's \
               footprint, to remove moire. Walk away in the scene, and compare it with key 3.",
    },
    Lesson {
        key: 6,
        name: "Levels",
        title: "The blog, week 4",
        effect: "levels:minInput=0.1,maxInput=0.85,gamma=1.4",
        text: "The histogram counts each tone that comes in. Levels stretches those between the \
               black and white handles over the whole range, and clips the rest. The grey handle \
               is gamma: its tone becomes middle grey.",
    },
    Lesson {
        key: 7,
        name: "Contrast",
        title: "The blog, week 5",
        effect: "brightness-contrast:brightness=0.05,contrast=1.5",
        text: "Each channel becomes (c - 0.5) * contrast + 0.5 + brightness. Contrast tilts the \
               line about middle grey, and brightness lifts it. Where the line is flat, tones are \
               lost.",
    },
    Lesson {
        key: 8,
        name: "Curves",
        title: "The blog, week 5",
        effect: "curves:ramp=cross-process",
        text: "The shader does no sums: each channel looks its new value up in the ramp under the \
               graph. Pick a curve and drag its points. A click adds a point, and a right click \
               removes one.",
    },
    Lesson {
        key: 9,
        name: "Bloom",
        title: "The blog, week 3",
        effect: "bloom:sigma=8",
        text: "The picture is drawn to the scene's FBO, and its highlights go to ping. A shader \
               cannot read the FBO that it writes, so the horizontal blur goes from ping to pong, \
               and the vertical blur back to ping. The composite adds ping to the scene.\n\n\
               P steps through them. Raise passes, and the blurs go on between the same two.",
    },
];

impl Lesson {
    pub fn effect(&self) -> Effect {
        self.effect.parse().expect("a lesson names an effect")
    }

    /// Whether it is from the post-processing blog, whose effects act on a flat picture.
    pub(super) fn is_the_blogs(&self) -> bool {
        self.key >= 6
    }

    /// Whether glsl/tutorial/ has its shader.
    pub(super) fn has_tutorial(&self) -> bool {
        self.effect != "led"
    }

    /// Whether the pass viewer opens with it.
    pub(super) fn has_passes(&self) -> bool {
        self.effect.starts_with("bloom")
    }
}
