//! The renderers, and the two-step draw that the scene and the flat close-up share: the chain up
//! to its LED effect on a placed quad, then the rest over the whole view.

use std::sync::Arc;

use glam::Mat4;

use super::{DrawState, PassInfo};
use crate::demo::content::Content;
use crate::demo::quad_shader::sized;
use crate::gl::{Device, Framebuffer, Texture};
use crate::shader::Overrides;
use crate::{Chain, Effect, Engine, Renderer, Result, Size, Source, Target};

/// A renderer keeps one plan ready, so each draw of a frame has its own.
pub(super) struct Renderers {
    pub device: Arc<Device>,
    /// For the picture from the front.
    pub whole: Renderer,
    /// For the same without its bloom, and for draws that are not part of every frame.
    pub scratch: Renderer,
    wall: Renderer,
    post: Renderer,
    /// The view before and after the post-processing, bottom row first.
    canvas: Option<Framebuffer>,
    pub result: Option<Framebuffer>,
}

/// The effects up to the last LED effect, and those after it.
pub(super) fn halves(chain: &Chain) -> (Chain, Chain) {
    let cut = chain.effects.iter().rposition(Effect::is_wall).map_or(0, |wall| wall + 1);
    let (wall, post) = chain.effects.split_at(cut);
    (wall.iter().cloned().collect(), post.iter().cloned().collect())
}

/// The passes that `renderer` would run for this draw.
pub(super) fn passes(
    renderer: &Renderer,
    engine: Engine,
    chain: &Chain,
    source: Source,
    target: Target,
) -> Result<Vec<PassInfo>> {
    let frame = source.frame(&target, &renderer.device().caps)?;
    let passes = renderer.plan_in(engine, chain, frame)?.passes.into_iter();
    Ok(passes.map(|pass| PassInfo::new(pass, frame, renderer.overrides())).collect())
}

impl Renderers {
    pub fn new(device: &Arc<Device>) -> Result<Self> {
        let new = || Renderer::on(device, Engine::default());
        let (whole, scratch, wall, post) = (new()?, new()?, new()?, new()?);
        Ok(Self { device: device.clone(), whole, scratch, wall, post, canvas: None, result: None })
    }

    fn renderers(&mut self) -> [&mut Renderer; 4] {
        [&mut self.whole, &mut self.scratch, &mut self.wall, &mut self.post]
    }

    pub fn set_engine(&mut self, engine: Engine) {
        self.renderers().into_iter().for_each(|renderer| renderer.set_engine(engine));
    }

    pub fn set_overrides(&mut self, overrides: &Overrides) {
        for renderer in self.renderers() {
            renderer.set_overrides(overrides.clone());
        }
    }

    pub fn canvas(&mut self, size: Size) -> Result<&Framebuffer> {
        sized(&mut self.canvas, &self.device, size)
    }

    /// The last view, before its post-processing.
    pub fn unprocessed(&self) -> Option<&Texture> {
        self.canvas.as_ref().map(|canvas| &canvas.texture)
    }

    /// Draws the `wall` chain through `matrix` onto the canvas, and the canvas through the `post`
    /// chain to `screen`, or else `result`. Stops after the pass that `state` names.
    pub fn draw(
        &mut self,
        [wall, post]: [&Chain; 2],
        content: &Content,
        matrix: Mat4,
        state: &DrawState,
        opaque: bool,
        screen: Option<Target>,
    ) -> Result<Vec<PassInfo>> {
        let canvas = sized(&mut self.canvas, &self.device, state.size)?;
        let result = sized(&mut self.result, &self.device, state.size)?;
        let quad = Target::new(Some(canvas.raw), state.size).placed(matrix.to_cols_array());
        let view = Source::new(canvas.texture.raw, state.size);
        let view = if opaque { view.opaque() } else { view };
        let target = screen.unwrap_or(Target::new(Some(result.raw), state.size));

        let mut all = passes(&self.wall, state.engine, wall, content.source(), quad)?;
        let post_stop = state.pass.map(|pass| pass.checked_sub(all.len()));
        if !post.effects.is_empty() {
            all.extend(passes(&self.post, state.engine, post, view, target)?);
        }
        self.wall.draw_until(wall, content.source(), quad, state.pass)?;
        match post_stop {
            Some(None) => self.post.draw(&Chain::new(), view, target)?,
            stop => self.post.draw_until(post, view, target, stop.flatten())?,
        }
        Ok(all)
    }
}
