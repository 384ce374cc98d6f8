//! A lesson takes the place of the user's effects, which wait for it to end.

use super::{Layer, Stack, grid};
use crate::Size;
use crate::demo::lessons::Lesson;

impl Stack {
    /// A lesson is over once its effect is removed.
    pub(in crate::demo) fn lesson(&self) -> Option<&'static Lesson> {
        self.lesson.as_ref().filter(|_| !self.layers.is_empty()).map(|(lesson, _)| *lesson)
    }

    /// Whether it is a lesson, and just as it began.
    pub(in crate::demo) fn is_fresh_lesson(&self) -> bool {
        self.lesson().is_some() && self.layers[0].edits().next().is_none()
    }

    /// Its effect gets the grid, and what the user has changed.
    pub(in crate::demo) fn start_lesson(&mut self, lesson: &'static Lesson, picture: Size) {
        if self.lesson() == Some(lesson) {
            self.layers[0].on = true;
        } else {
            self.set_up(lesson, picture);
        }
    }

    /// For a new picture. The blog's lessons have no grid that would see to this.
    pub(in crate::demo) fn refit_lesson(&mut self, picture: Size) {
        self.lesson().filter(|it| it.is_the_blogs()).inspect(|it| self.set_up(it, picture));
    }

    fn set_up(&mut self, lesson: &'static Lesson, picture: Size) {
        let own = self.lesson.take().map_or_else(|| self.clone().into(), |(_, own)| own);
        self.remember_edits();
        // On a large photo, a glow of a few pixels would not be seen.
        let scale =
            if lesson.is_the_blogs() { grid::scale_for(picture).max(1.0) } else { self.scale() };
        let effect = self.with_edits(grid::scaled(lesson.effect(), scale), picture);
        (self.layers, self.lesson) = (vec![Layer::unedited(effect)], Some((lesson, own)));
    }

    /// What was changed in the lessons is there again in the next.
    pub(in crate::demo) fn end_lesson(&mut self, picture: Size) {
        let Some((_, mut own)) = self.lesson.take() else { return };
        self.remember_edits();
        own.adapt_to(picture);
        // Their edits were remembered when the lessons began, and may be out of date by now.
        own.layers.iter_mut().for_each(|layer| layer.original = layer.effect.clone());
        *self = Self { remembered: std::mem::take(&mut self.remembered), ..*own };
    }
}

#[cfg(test)]
mod tests {
    use super::super::chain;
    use super::*;
    use crate::Chain;
    use crate::demo::lessons::LESSONS;
    use crate::effect::Value;

    const PICTURE: Size = Size::new(800, 600);

    fn after_key(stack: &mut Stack, key: usize) -> Chain {
        stack.start_lesson(&LESSONS[key - 1], PICTURE);
        stack.chain()
    }

    #[test]
    fn neither_a_built_in_preset_nor_the_sun_reaches_a_lesson() {
        for (preset, grid) in [("day", ""), ("night", ""), ("pinball", ":columns=128")] {
            let preset = Chain::preset(preset).unwrap();
            let mut stack = Stack::from(preset.clone()).based_on(&preset).adaptive();
            stack.set_night(0.65);
            assert_eq!(after_key(&mut stack, 9), Chain::new().then(LESSONS[8].effect()));
            assert_eq!(after_key(&mut stack, 3), chain(&format!("billboard3{grid}")));
            stack.set_night(0.3);
            assert_eq!(stack.chain(), chain(&format!("billboard3{grid}")));
        }
    }

    #[test]
    fn the_users_values_outlast_any_lesson_and_their_effects_come_back() {
        let own = chain("levels:gamma=2 billboard3:pixelSize=5,luminanceSteps=3 bloom");
        let mut stack = Stack::from(own.clone());
        assert_eq!(after_key(&mut stack, 2), chain("billboard2:pixelSize=5"));
        stack.layers[0].effect.set("tolerance", Value::Float(0.0)).unwrap();
        assert_eq!(after_key(&mut stack, 6), chain("levels:minInput=0.1,maxInput=0.85,gamma=2"));
        let part_4 = chain("billboard4:pixelSize=5,tolerance=0,luminanceSteps=3");
        assert_eq!(after_key(&mut stack, 4), part_4);
        stack.end_lesson(PICTURE);
        assert_eq!((stack.chain(), stack.lesson()), (own, None));
        assert_eq!(after_key(&mut stack, 4), part_4);
    }

    #[test]
    fn another_effect_ends_a_lesson_for_good() {
        let mut stack = Stack::from(chain("levels"));
        after_key(&mut stack, 2);
        let index = stack.push("bloom".parse().unwrap());
        stack.layers.remove(index);
        assert_eq!((stack.chain(), stack.lesson()), (chain("billboard2"), None));
    }

    #[test]
    fn values_that_do_not_go_with_a_lessons_own_stay_out() {
        let mut stack = Stack::from(chain("levels:maxInput=0.05"));
        assert_eq!(after_key(&mut stack, 6), Chain::new().then(LESSONS[5].effect()));
    }

    #[test]
    fn a_lesson_follows_the_picture_and_keeps_its_shader_on_a_sign() {
        let mut stack = Stack::from(chain("billboard3:pixelSize=4 bloom")).adaptive();
        assert_eq!(after_key(&mut stack, 9), chain("bloom:sigma=8"));
        stack.adapt_to(Size::new(4032, 3024));
        stack.refit_lesson(Size::new(4032, 3024));
        assert_eq!(stack.chain(), chain("bloom:sigma=32"));
        assert_eq!(after_key(&mut stack, 2), chain("billboard2:pixelSize=16"));
        stack.adapt_to(Size::new(128, 32));
        assert_eq!(stack.chain(), chain("billboard2:pixelSize=1"));
    }
}
