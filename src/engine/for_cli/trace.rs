//! Reads a shader's variables by running it: at one pixel, or over the whole picture.
//!
//! The passes before it run as they always do. Its own pass is then drawn with a
//! [watched](crate::shader::watch) copy of the shader, to a small float FBO. The viewport is moved
//! so that the pixels that are wanted land there.

use super::watched::Watched;
use crate::engine::step::{Pace, Step};
use crate::engine::{Renderer, Source, Target};
use crate::gl::{Code, Device, Format, Framebuffer, StateGuard, Uniform};
use crate::plan::{Pass, Plan};
use crate::shader::watch::Site;
use crate::{Chain, Engine, Error, Rect, Result, Size};

/// `lw_none`: a number that no shader is likely to arrive at.
const NONE: f32 = -1.234_567_8e30;

/// A range is measured in pieces of this size, so that a large picture takes no more memory.
const TILE: Size = Size::new(256, 256);

pub(crate) struct Tracer {
    pub renderer: Renderer,
    /// The plan that the renderer is ready to draw, and how many of its passes have run.
    loaded: Option<(Plan, usize)>,
    watched: Option<Watched>,
}

/// What a site holds at one pixel.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Reading {
    /// The components of its last value.
    Numbers(Vec<f32>),
    /// Its line does not run there.
    Unreached,
    /// It is a struct, say, or a large matrix.
    Beyond,
}

impl Reading {
    /// What to say of a variable that is [`Beyond`](Self::Beyond), and of a shader that has no value.
    pub const BEYOND: &str = "cannot be traced: only scalars, vectors and mat2 can";
    pub const NOT_WHOLE: &str = "only the tutorials' shaders, and yours, can be traced";
    pub const NOTHING: &str = "sets no variable at this pixel, or discards it outside main";
}

/// A pass whose inputs are drawn.
pub(crate) struct Probe<'a> {
    renderer: &'a Renderer,
    watched: &'a Watched,
    step: Step,
    source: Source,
    /// Of what the pass draws.
    pub size: Size,
}

impl Tracer {
    /// One for the shaders that `model` runs. Its methods need a [`StateGuard`].
    pub fn like(model: &Renderer) -> Result<Self> {
        let device = model.device();
        let _guard = StateGuard::new(device);
        let cleared = Framebuffer::new(device, Size::new(1, 1), Format::Float)
            .and_then(|trial| read_after(&trial, device, || {}));
        if cleared != Ok(vec![[NONE; 4]]) {
            return Err(Error::Limit(format!(
                "variables cannot be traced on this context of {}: it does not draw to 32-bit \
                 floats. Try another `--gl`, or `--device software`",
                device.caps.renderer
            )));
        }
        let mut renderer = Renderer::on(device, Engine::Reference)?.with_spare_programs(0);
        renderer.follow(model);
        Ok(Self { renderer, loaded: None, watched: None })
    }

    /// Plans the reference engine's passes for a result of `size`. Call it again whenever the
    /// source's pixels change.
    pub fn load(&mut self, chain: &Chain, source: Source, size: Size) -> Result<&[Pass]> {
        self.loaded = None;
        let host = source.host(&Target::new(None, size), &self.renderer.device().caps)?;
        let plan = self.renderer.whole_plan(Engine::Reference, chain, host)?;
        self.renderer.runner.load(&plan)?;
        Ok(&self.loaded.insert((plan, 0)).0.passes)
    }

    /// Runs the passes before the one with this index, unless they have run.
    pub fn probe(&mut self, index: usize, source: Source) -> Result<Probe<'_>> {
        let refusal = || Error::Invalid(Reading::NOT_WHOLE.into());
        let (plan, done) = self.loaded.as_mut().ok_or_else(refusal)?;
        let (pass, renderer) = (plan.passes.get(index).ok_or_else(refusal)?, &mut self.renderer);
        let stages = renderer.overrides().stages(pass.shader.whole().ok_or_else(refusal)?);
        let kept = self.watched.take().filter(|old| old.stages == stages);
        let new = || Watched::new(renderer.device(), stages);
        let watched = self.watched.insert(kept.map_or_else(new, Ok)?);

        // Later passes draw over the FBOs of earlier ones.
        let first = Some(std::mem::take(done)).filter(|&done| done <= index).unwrap_or(0);
        (first..index).try_for_each(|it| renderer.runner.run_step(it, source.texture))?;
        *done = index;
        let step = Step {
            uniforms: Step::uniforms_of(pass, plan.sizes, &watched.program),
            program: watched.program.clone(),
            clears: false,
            ..renderer.runner.steps[index].clone()
        };
        Ok(Probe { renderer, watched, step, source, size: pass.output.extent.size(plan.sizes) })
    }
}

impl Probe<'_> {
    /// The fragment shader, as it was written.
    pub fn code(&self) -> &Code {
        &self.watched.stages[1]
    }

    pub fn sites(&self) -> &[Site] {
        &self.watched.sites
    }

    /// The pixel at a place in 0..1. Both count from the upper left.
    pub fn pixel_at(&self, [across, down]: [f64; 2]) -> [u32; 2] {
        let pixel = |share: f64, length: u32| ((share * f64::from(length)) as u32).min(length - 1);
        [pixel(across, self.size.width), pixel(down, self.size.height)]
    }

    /// Each site at one of its pixels, counted from the upper left.
    pub fn read(&self, [x, y]: [u32; 2]) -> Result<Vec<(Site, Reading)>> {
        // Each gets a block of 2x2 pixels, as a derivative is taken within such a block.
        let (device, count) = (self.renderer.device(), self.sites().len());
        let blocks = Size::new(2 * count.max(1) as u32, 2);
        let buffer = Framebuffer::new(device, blocks, Format::Float)?;
        let [x, y] = [x, self.size.height - 1 - y].map(|it| it as i32);
        let places = (0..count).map(|site| (site, [2 * site as i32 + x % 2, y % 2]));
        let pixels = read_after(&buffer, device, || {
            for (site, [u, v]) in places.clone() {
                let draw = || self.draw_numbers(site, &buffer, [x - u, y - v]);
                device.within(Rect::new(u, v, 1, 1), draw);
            }
        })?;
        let readings = places.map(|(site, [u, v])| {
            let pixel = pixels[(v * blocks.width as i32 + u) as usize].into_iter();
            match pixel.take_while(|&it| it != NONE).collect::<Vec<_>>() {
                _ if self.watched.beyond.contains(&site) => Reading::Beyond,
                numbers if numbers.is_empty() => Reading::Unreached,
                numbers => Reading::Numbers(numbers),
            }
        });
        Ok(self.sites().iter().cloned().zip(readings).collect())
    }

    /// Draws a site over the whole pass, to a target of that size, from black for its least value to
    /// white for its greatest. Returns those two, unless it has none. A fourth component is left out.
    pub fn paint(&self, site: usize, target: Target) -> Result<Option<[f32; 2]>> {
        let (device, mut range) = (self.renderer.device(), None);
        let tile = Framebuffer::new(device, TILE, Format::Float)?;
        for y in (0..self.size.height as i32).step_by(TILE.height as usize) {
            for x in (0..self.size.width as i32).step_by(TILE.width as usize) {
                let pixels = read_after(&tile, device, || self.draw_numbers(site, &tile, [x, y]))?;
                let numbers = pixels.iter().flat_map(|pixel| &pixel[..3]);
                range = numbers.filter(|it| it.is_finite() && **it != NONE).fold(range, widened);
            }
        }
        // What is the same everywhere is middle grey.
        let [least, greatest] = range.unwrap_or_default();
        let margin = if least == greatest { least.abs().max(1.0) } else { 0.0 };
        let step = self.step_for(site, [0; 2], [least - margin, greatest + margin]);
        self.draw(&Step { clears: true, ..step }, target);
        Ok(range)
    }

    /// The pixel at `shift` lands on the buffer's first.
    fn draw_numbers(&self, site: usize, buffer: &Framebuffer, shift: [i32; 2]) {
        let viewport = Rect { x: -shift[0], y: -shift[1], size: self.size };
        // Few pixels are drawn, so there is no call for strips.
        let step = Step { taps: 0.02, ..self.step_for(site, shift, [0.0; 2]) };
        self.draw(&step, Target::new(Some(buffer.raw), viewport));
    }

    fn step_for(&self, site: usize, shift: [i32; 2], range: [f32; 2]) -> Step {
        let (mut step, shift) = (self.step.clone(), shift.map(|it| it as f32));
        let values: [(_, Uniform); 4] = [
            ("lw_site", (site as f32).into()),
            ("lw_shift", shift.into()),
            ("lw_none", NONE.into()),
            ("lw_range", range.into()),
        ];
        let slot = |name| self.watched.program.slot(name).cloned();
        step.uniforms.extend(values.into_iter().filter_map(|(name, it)| Some((slot(name)?, it))));
        step
    }

    fn draw(&self, step: &Step, target: Target) {
        self.renderer.runner.draw(step, self.source.texture, &target, &mut Pace::new(step.work));
    }
}

fn widened(range: Option<[f32; 2]>, &number: &f32) -> Option<[f32; 2]> {
    let [least, greatest] = range.unwrap_or([number; 2]);
    Some([least.min(number), greatest.max(number)])
}

/// The pixels of a float FBO that is filled with [`NONE`], and then drawn to.
fn read_after(buffer: &Framebuffer, device: &Device, draw: impl FnOnce()) -> Result<Vec<[f32; 4]>> {
    buffer.bind();
    device.clear([NONE; 4]);
    draw();
    buffer.read_floats()
}
