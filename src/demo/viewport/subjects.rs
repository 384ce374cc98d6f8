//! The reference engine's passes for a view, which the source viewer shows and the inspector traces.

use std::time::Duration;

use super::inspector::{Answer, Inspector, Question, Subject};
use super::renderers::{Job, halves};
use super::scene::cameras_chain;
use super::{DrawState, PassInfo, Viewport};
use crate::demo::content::Content;
use crate::demo::controls::View;
use crate::{Engine, Error, Result, Source, Target};

impl Viewport {
    /// Those for the picture, and in the scene then those for the whole view.
    pub fn reference_passes(&self, state: &DrawState, content: &Content) -> Result<Vec<PassInfo>> {
        Ok(self.subjects(state, content)?.into_iter().flat_map(|(_, passes)| passes).collect())
    }

    fn subjects(
        &self,
        state: &DrawState,
        content: &Content,
    ) -> Result<Vec<(Subject, Vec<PassInfo>)>> {
        let planned = |chain, source, revision, size, is_in_view| {
            let job = Job { chain: &chain, source, target: Target::new(None, size) };
            let mut passes = job.passes(&self.renderers.scratch, Engine::Reference)?;
            passes.iter_mut().for_each(|pass| pass.is_in_view = is_in_view);
            Ok((Subject { chain, source, revision, size }, passes))
        };
        let size = content.size().scaled(state.enlargement);
        let of_picture = |chain| planned(chain, content.source(), state.revision, size, false);
        let Some(canvas) = self.renderers.unprocessed().filter(|_| state.view == View::Scene)
        else {
            return Ok(vec![of_picture(state.chain.clone())?]);
        };
        let (post, view) =
            (cameras_chain(state, content.size())?, Source::new(canvas.raw, canvas.size));
        let of_view = (!post.effects.is_empty())
            .then(|| planned(post, view.opaque(), self.draws, canvas.size, true));
        [of_picture(halves(&state.chain).0)].into_iter().chain(of_view).collect()
    }

    /// Answers a question about the view that was last drawn. Returns when the window should next be
    /// drawn for it.
    pub fn inspect(
        &mut self,
        mut question: Question,
        content: &Content,
        is_changing: bool,
    ) -> Option<Duration> {
        // What cannot be planned is reported by the picture itself.
        let subjects = self.subjects(&self.drawn.as_ref()?.0, content).ok()?;
        let (model, is_first) = (&self.renderers.front, self.inspector.is_none());
        let Ok(inspector) = self.inspector.get_or_insert_with(|| Inspector::like(model)) else {
            return is_first.then_some(Duration::ZERO);
        };
        for (subject, passes) in subjects {
            match question.pass.checked_sub(passes.len()) {
                Some(later) => question.pass = later,
                None => return inspector.ask(question, subject, model, is_changing),
            }
        }
        Some(Duration::ZERO)
    }

    /// For a frame with no question. Unless one `may_follow` soon, this frees what they took.
    pub fn stop_inspecting(&mut self, may_follow: bool) {
        self.inspector.take_if(|_| !may_follow);
        self.inspector.iter_mut().flatten().for_each(Inspector::forget_question);
    }

    pub fn answer(&self) -> Option<Result<&Answer, &Error>> {
        match self.inspector.as_ref()? {
            Ok(inspector) => inspector.answer.as_ref().map(Result::as_ref),
            Err(error) => Some(Err(error)),
        }
    }
}
