//! A screenshot, and what a chain makes of its source.

use super::case::{Case, Passed};
use super::comparison::Comparison;
use super::rules::{File, Rules};
use crate::compare::judge::Judge;
use crate::compare::port::Port;
use crate::{Chain, Engine, Picture, Renderer, Result, Size};

pub(crate) struct Check<'a> {
    pub renderer: &'a mut Renderer,
    pub engine: Engine,
    /// The screenshot's, and the source's.
    pub files: [File<'a>; 2],
    pub rules: Rules,
    /// It hears what share of a frame's work is done.
    pub progress: &'a dyn Fn(f64),
    /// What the frame before was found to be.
    pub last: Option<Passed>,
}

impl Check<'_> {
    /// None if the screenshot does not show the result, even with a mistake.
    pub fn compare(
        &mut self,
        [theirs, source]: [Picture; 2],
        chain: Chain,
        size: Size,
    ) -> Result<Option<Comparison>> {
        let screenshot = self.rules.screenshot((theirs, self.files[0]), &source)?;
        // The source may be a screenshot of theirs, frame and all.
        let may_be_framed = self.files.iter().all(|it| it.is_lossy) && chain.wall().is_none();
        let port = Port::new(chain, &source.into(), size);
        let Self { renderer, engine, rules, progress, last, .. } = self;
        renderer.unfiltered(|renderer| {
            let (judge, progress) = (Judge::new(renderer, *engine), *progress);
            Case { judge, screenshot, host: 0, rules, progress, last }.compare(port, may_be_framed)
        })
    }
}
