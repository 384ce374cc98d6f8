//! What only the `ledwall` program asks of a renderer.

pub(crate) mod lint;
mod own;
mod trace;
mod watched;

use std::borrow::Cow;
use std::time::Duration;

use image::RgbaImage;
pub(crate) use own::{OwnUniform, OwnValue, OwnValues};
pub(crate) use trace::{Probe, Reading, Tracer};

use super::Renderer;
use super::added::Added;
use crate::gl::{Format, Framebuffer};
use crate::plan::Pass;
use crate::shader::Overrides;
use crate::{Chain, Picture, Result, Size};

impl Renderer {
    /// Like `render`, into an image that is already there.
    pub(crate) fn render_into(
        &mut self,
        chain: &Chain,
        picture: &Picture,
        result: &mut RgbaImage,
    ) -> Result<()> {
        let size = Size::new(result.width(), result.height());
        let load = |this: &mut Self, host| this.load(chain, host, None);
        self.staged(Cow::Borrowed(picture), (size, Format::Unorm8), true, load, |it| {
            it.read(result)
        })
    }

    /// Like `render`, with as many bits a channel as the context has.
    pub(crate) fn render_deep(
        &mut self,
        chain: &Chain,
        picture: &Picture,
        size: Size,
    ) -> Result<Picture> {
        let load = |this: &mut Self, host| this.load(chain, host, None);
        let shape = (size, self.device().caps.precise());
        self.staged(Cow::Borrowed(picture), shape, true, load, Framebuffer::read_picture)
    }

    /// Like `render`, with each pass changed by `alter`.
    pub(crate) fn render_altered(
        &mut self,
        chain: &Chain,
        picture: &Picture,
        size: Size,
        alter: impl Fn(&mut Pass),
    ) -> Result<Picture> {
        let load = |this: &mut Self, host| {
            let mut plan = this.plan(this.engine, chain, host, None)?;
            plan.passes.iter_mut().for_each(alter);
            this.loaded = None;
            this.runner.load(&plan)
        };
        let shape = (size, Format::Unorm8);
        self.staged(Cow::Borrowed(picture), shape, false, load, Framebuffer::read_picture)
    }

    /// For `work`, a small result is drawn at its own size with no filter, as a tutorial's program
    /// draws into a small window. That is what a screenshot of one shows.
    pub(crate) fn unfiltered<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        (self.reduces, self.loaded) = (false, None);
        let outcome = work(self);
        (self.reduces, self.loaded) = (true, None);
        outcome
    }

    /// `report` will hear what share of a heavy draw is done, from time to time.
    pub(crate) fn on_progress(&mut self, report: impl Fn(f64) + Send + Sync + 'static) {
        self.runner.on_progress = Some(Box::new(report));
    }

    /// Limits the programs that it keeps from chains before the last two.
    pub(crate) fn with_spare_programs(mut self, most: usize) -> Self {
        self.runner.most_spare_programs = most;
        self
    }

    /// Replaces shaders by file name. Each is compiled when a chain first needs it.
    pub(crate) fn set_overrides(&mut self, overrides: Overrides) {
        (self.runner.overrides, self.runner.programs) = (overrides, Default::default());
        self.loaded = None;
    }

    /// Gives values to the uniforms that those add.
    pub(crate) fn set_added(&mut self, added: &Added) {
        if self.added != *added {
            (self.added, self.loaded) = (added.clone(), None);
        }
    }

    /// For a shader of the user's that reads `time`.
    pub(crate) fn set_time(&mut self, time: Duration) {
        let seconds = time.as_secs_f32();
        if self.added.time.is_some_and(|old| old != seconds) {
            (self.added.time, self.loaded) = (Some(seconds), None);
        }
    }

    /// Runs the same shaders of the user's as `other`, with the same values.
    pub(crate) fn follow(&mut self, other: &Self) {
        if self.overrides() != other.overrides() {
            self.set_overrides(other.overrides().clone());
        }
        self.set_added(&other.added);
    }
}
