//! The renderers, and the two-step draw that the scene and the flat close-up share: the chain up
//! to its LED effect on a placed quad, then the rest over the whole view.

use std::sync::Arc;

use glam::Mat4;

use super::whole::Whole;
use super::{DrawState, Drawn, PassInfo};
use crate::demo::PanZoom;
use crate::demo::content::Content;
use crate::demo::quad_shader::sized;
use crate::gl::{Device, Framebuffer, Texture};
use crate::{Chain, Effect, Engine, Renderer, Result, Size, Source, Target};

/// Few, since a chain that has been edited seldom comes back. The histograms' do, in turn.
const SPARE_PROGRAMS: usize = 8;

/// A renderer keeps one plan ready, so each draw of a frame has its own.
pub(super) struct Renderers {
    pub device: Arc<Device>,
    /// For the picture from the front.
    pub front: Renderer,
    /// For the same without its bloom, and for draws that are not part of every frame.
    pub scratch: Renderer,
    wall: Renderer,
    post: Renderer,
    /// The view before and after the post-processing, bottom row first.
    canvas: Option<Framebuffer>,
    pub result: Option<Framebuffer>,
    pub whole: Whole,
}

/// What a renderer is to draw.
#[derive(Clone, Copy)]
pub(super) struct Job<'a> {
    pub chain: &'a Chain,
    pub source: Source,
    pub target: Target,
}

/// The effects up to the last LED effect, and those after it.
pub(super) fn halves(chain: &Chain) -> (Chain, Chain) {
    let cut = chain.effects.iter().rposition(Effect::is_wall).map_or(0, |wall| wall + 1);
    let (wall, post) = chain.effects.split_at(cut);
    (wall.iter().cloned().collect(), post.iter().cloned().collect())
}

impl Job<'_> {
    /// Its passes, where it is all that is drawn.
    pub fn passes(self, renderer: &Renderer, engine: Engine) -> Result<Vec<PassInfo>> {
        let mut list = Vec::new();
        self.list(renderer, engine, ["picture", "result"], &mut list).map(|()| list)
    }

    /// Adds its passes to `list`. `ends` name its source and target.
    fn list(
        self,
        renderer: &Renderer,
        engine: Engine,
        ends: [&str; 2],
        list: &mut Vec<PassInfo>,
    ) -> Result<()> {
        let host = self.source.host(&self.target, &renderer.device().caps)?;
        let plan = renderer.whole_plan(engine, self.chain, host)?;
        PassInfo::extend(list, &plan.passes, ends, plan.sizes, renderer.overrides());
        Ok(())
    }

    fn draw(self, renderer: &mut Renderer) -> Result<()> {
        renderer.draw(self.chain, self.source, self.target)
    }

    /// Stops after the pass with this index, which is not its last, and copies that pass's FBO.
    pub fn draw_pass(self, renderer: &mut Renderer, index: usize, copy: Target) -> Result<()> {
        renderer.draw_until(self.chain, self.source, self.target, Some((index, copy)))
    }
}

impl Renderers {
    pub fn new(device: &Arc<Device>) -> Result<Self> {
        let new = || {
            Renderer::on(device, Engine::default()).map(|it| it.with_spare_programs(SPARE_PROGRAMS))
        };
        Ok(Self {
            device: device.clone(),
            front: new()?,
            scratch: new()?,
            wall: new()?,
            post: new()?,
            canvas: None,
            result: None,
            whole: Whole::new(device),
        })
    }

    /// Only the wall on its quad has the first.
    pub fn set_engines(&mut self, [wall, rest]: [Engine; 2]) {
        self.wall.set_engine(wall);
        for renderer in [&mut self.front, &mut self.scratch, &mut self.post] {
            renderer.set_engine(rest);
        }
    }

    /// Has all run the user's shaders as `front` does, once `change` has been made to that.
    pub fn change_shaders(&mut self, change: impl FnOnce(&mut Renderer)) {
        change(&mut self.front);
        for renderer in [&mut self.scratch, &mut self.wall, &mut self.post] {
            renderer.follow(&self.front);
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
    /// chain to `screen`, or else `result`. A pass that `state` names goes to `whole` instead.
    pub fn draw(
        &mut self,
        [wall, post]: [&Chain; 2],
        content: &Content,
        matrix: Mat4,
        state: &DrawState,
        opaque: bool,
        screen: Option<Target>,
    ) -> Result<(Drawn, Vec<PassInfo>)> {
        let canvas = sized(&mut self.canvas, &self.device, state.size)?;
        let result = sized(&mut self.result, &self.device, state.size)?;
        let quad = Target::new(Some(canvas.raw), state.size).placed(matrix.to_cols_array());
        let view = Source::new(canvas.texture.raw, state.size);
        let wall = Job { chain: wall, source: content.source(), target: quad };
        let post = Job {
            chain: post,
            source: if opaque { view.opaque() } else { view },
            target: screen.unwrap_or(Target::new(Some(result.raw), state.size)),
        };

        let mut passes = Vec::new();
        wall.list(&self.wall, state.engines[0], ["picture", "scene"], &mut passes)?;
        let on_canvas = passes.len() - 1;
        passes[on_canvas].size = state.size;
        if !post.chain.effects.is_empty() {
            post.list(&self.post, state.engines[1], ["scene", "result"], &mut passes)?;
        }

        passes[on_canvas..].iter_mut().for_each(|pass| pass.is_in_view = true);

        let stop = state.pass_among(&passes);
        if stop.is_none_or(|index| index >= on_canvas) {
            wall.draw(&mut self.wall)?;
        }
        let Some(index) = stop.filter(|&index| index != on_canvas) else {
            let chain = if stop.is_some() { &Chain::new() } else { post.chain };
            Job { chain, ..post }.draw(&mut self.post)?;
            return Ok((screen.map_or(Drawn::PostProcessed, |_| Drawn::OnScreen), passes));
        };
        let copy = self.whole.target(passes[index].size)?;
        let place = if index < on_canvas {
            wall.draw_pass(&mut self.wall, index, copy)?;
            PanZoom::default().place(content.size(), state.size)
        } else {
            post.draw_pass(&mut self.post, index - on_canvas - 1, copy)?;
            state.size.into()
        };
        self.whole.show_at(place.size, None)?;
        Ok((Drawn::Whole(place), passes))
    }
}

#[test]
fn bloom_goes_back_and_forth_between_the_same_two_fbos() {
    use crate::gl::{Format, StateGuard};

    let mut headless = crate::Headless::new(crate::Api::Auto, Engine::Reference).unwrap();
    let (device, size) = (headless.device().clone(), Size::new(64, 64));
    let _guard = StateGuard::new(&device);
    let picture = Texture::new(&device, size, Format::Unorm8).unwrap();
    let job = Job {
        chain: &Chain::new().then(crate::effect::Bloom::default().passes(2)),
        source: Source::ours(&picture, true),
        target: Target::new(None, size),
    };
    let passes = job.passes(headless.renderer().unwrap(), Engine::Reference).unwrap();
    let line = |it: &PassInfo| format!("{}: {} > {}", it.label, it.reads.join(" "), it.writes);
    assert_eq!(
        passes.iter().map(line).collect::<Vec<_>>(),
        [
            "scene: picture > scene",
            "highlights: scene > ping",
            "horizontal blur: ping > pong",
            "vertical blur: pong > ping",
            "horizontal blur: ping > pong",
            "vertical blur: pong > ping",
            "composite: scene ping > result",
        ]
    );
}
