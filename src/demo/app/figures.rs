//! Keeping the histograms, shades and values that the interface shows up to date.

use std::time::Duration;

use super::App;
use crate::demo::histogram::{Histogram, Subject};
use crate::demo::shades::Shades;
use crate::demo::viewport::Question;
use crate::{Effect, Engine};

impl App {
    /// Keeps one for each subject. Returns when the panel should next be drawn for them.
    pub(super) fn count(&mut self, subjects: Vec<Subject>) -> Option<Duration> {
        let (content, scene) = (self.revision, self.viewport.draws);
        let revision = |subject: &Subject| if subject.in_scene { scene } else { content };
        let good_for = |it: &Histogram| it.good_for(revision(&it.subject));
        self.histograms
            .retain(|it| subjects.contains(&it.subject) && good_for(it) != Some(Duration::ZERO));

        let mut next_in = self.histograms.iter().filter_map(good_for).min();
        for subject in subjects {
            if self.histograms.iter().any(|known| known.subject == subject) {
                continue;
            }
            let scene = self.viewport.unprocessed_scene().filter(|_| subject.in_scene);
            let (source, revision) = (scene.unwrap_or(self.content.source()), revision(&subject));
            let renderer = self.viewport.scratch_renderer(self.controls.flat_engine());
            // A chain that cannot be drawn is reported by the picture itself.
            if let Ok(histogram) = Histogram::count(renderer, subject, source, revision) {
                self.histograms.push(histogram);
                next_in = Some(Duration::ZERO);
            }
        }
        next_in
    }

    /// Returns when the window should next be drawn for it.
    pub(super) fn answer(
        &mut self,
        question: Option<Question>,
        is_dragging: bool,
    ) -> Option<Duration> {
        let Some(question) = question else {
            let may_follow = self.controls.shown.source || self.controls.stack.lesson().is_some();
            self.viewport.stop_inspecting(may_follow);
            return None;
        };
        let is_changing = is_dragging || self.steady_for().is_some() || !self.viewport.is_settled();
        self.viewport.inspect(question, &self.content, is_changing)
    }

    /// Says whether they have changed.
    pub(super) fn find_shades(&mut self) -> bool {
        let stack = &self.controls.stack;
        let Some(Effect::Billboard3(wall)) = stack.lesson().and(stack.wall()) else {
            return self.shades.take().is_some();
        };
        if self.shades.as_ref().is_some_and(|shades| shades.wall == *wall) {
            return false;
        }
        self.shades = Shades::of(wall, self.viewport.scratch_renderer(Engine::Reference)).ok();
        self.shades.is_some()
    }
}
