//! A lesson for each effect of the post-processing blog: the effect, set so that its work is plain
//! to see, and a few words on what to try.

use super::Stack;
use crate::Result;

#[derive(Debug, PartialEq)]
pub(in crate::demo) struct Lesson {
    pub title: &'static str,
    /// As `-e` takes it.
    effect: &'static str,
    pub text: &'static str,
    /// Whether the pass viewer opens with it.
    pub has_passes: bool,
}

pub(in crate::demo) static LESSONS: [Lesson; 4] = [
    Lesson {
        title: "Levels",
        effect: "levels:minInput=0.1,maxInput=0.7,gamma=1.2",
        text: "The histogram counts each tone that comes in. Levels stretches those between the \
               black and white handles over the whole range, and clips the rest. The grey handle \
               is gamma: its tone becomes middle grey.",
        has_passes: false,
    },
    Lesson {
        title: "Contrast",
        effect: "brightness-contrast:brightness=0.15,contrast=1.5",
        text: "Each channel becomes (c - 0.5) * contrast + 0.5 + brightness. Contrast tilts the \
               line about middle grey, and brightness lifts it. Where the line is flat, tones are \
               lost.",
        has_passes: false,
    },
    Lesson {
        title: "Curves",
        effect: "curves:ramp=cross-process",
        text: "The shader does no sums: each channel looks its new value up in the ramp under the \
               graph. Pick a curve and drag its points. A click adds a point, and a right click \
               removes one.",
        has_passes: false,
    },
    Lesson {
        title: "Bloom",
        effect: "bloom:threshold=0.4,sigma=12,intensity=1.8",
        text: "One pass keeps what is brighter than the threshold. Two more blur that across and \
               then down, from one FBO to the other, and the last adds it to the picture. P steps \
               through them.",
        has_passes: true,
    },
];

impl Stack {
    pub(in crate::demo) fn lesson(&self) -> Option<&'static Lesson> {
        self.layers.iter().find_map(|layer| layer.lesson)
    }

    /// The camera's other effects of its kind are off while it lasts.
    pub(in crate::demo) fn start_lesson(&mut self, lesson: &'static Lesson) -> Result<usize> {
        self.end_lesson();
        let (start, index) = (self.camera_start(), self.push(lesson.effect.parse()?));
        if let [others @ .., new] = &mut self.layers[start..] {
            for other in others.iter_mut().filter(|it| it.effect.name() == new.effect.name()) {
                other.set_aside = std::mem::take(&mut other.on);
            }
            (new.lesson, new.original) = (Some(lesson), new.effect.clone());
        }
        Ok(index)
    }

    /// Its effect stays if the user has changed it.
    pub(in crate::demo) fn end_lesson(&mut self) {
        self.layers.retain(|layer| layer.lesson.is_none() || layer.effect != layer.original);
        let is_kept = self.lesson().is_some();
        for layer in &mut self.layers {
            layer.on |= layer.set_aside && !is_kept;
            (layer.lesson, layer.set_aside) = (None, false);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::chain;
    use super::*;

    #[test]
    fn lessons_leave_nothing_behind_but_what_the_user_changed() {
        let start = "levels billboard2 bloom:sigma=3";
        let mut stack = Stack::from(chain(start));
        for lesson in &LESSONS {
            stack.start_lesson(lesson).unwrap();
            let rest = if lesson.title == "Bloom" { "levels billboard2" } else { start };
            assert_eq!(stack.chain(), chain(&format!("{rest} {}", lesson.effect)));
        }
        let index = stack.start_lesson(&LESSONS[0]).unwrap();
        stack.layers[index].effect = "levels:gamma=2".parse().unwrap();
        stack.end_lesson();
        assert_eq!(stack.chain(), chain(&format!("{start} levels:gamma=2")));
    }
}
