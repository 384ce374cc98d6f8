//! Gives a plan its programs, framebuffers and textures, and draws it.

use std::sync::Arc;

use super::Target;
use super::allocation::{Allocation, allocate, shape_of};
use super::programs::{MOST_SPARE, Programs};
use super::step::{Input, Pace, Step};
use crate::gl::{self, Device, Filter, Format, Framebuffer, Program, Quad, Texture};
use crate::plan::{Image, Lookup, Pass, Plan, Sizes};
use crate::shader::{self, Overrides, Shader};
use crate::{Result, Size};

pub(super) struct Runner {
    device: Arc<Device>,
    quad: Quad,
    pub overrides: Overrides,
    pub programs: Programs,
    pub most_spare_programs: usize,
    buffers: Vec<Buffer>,
    lookups: Vec<(Lookup, Texture)>,
    pub steps: Vec<Step>,
    /// Whether the constant steps' results are there from the last run.
    has_constants: bool,
    /// Hears what share of a heavy run is drawn, after each strip.
    pub on_progress: Option<Box<dyn Fn(f64) + Send + Sync>>,
}

/// A framebuffer that is made when it is first asked for.
pub(super) struct Buffer {
    pub shape: (Size, Format),
    made: Option<Framebuffer>,
}

impl Buffer {
    pub fn new(shape: (Size, Format)) -> Self {
        Self { shape, made: None }
    }

    pub fn get(&mut self, device: &Arc<Device>) -> Result<&Framebuffer> {
        let new = || Framebuffer::new(device, self.shape.0, self.shape.1);
        let made = self.made.take().map_or_else(new, Ok)?;
        Ok(self.made.insert(made))
    }
}

impl Runner {
    pub fn new(device: &Arc<Device>) -> Result<Self> {
        Ok(Self {
            device: device.clone(),
            quad: Quad::new(device)?,
            overrides: Overrides::default(),
            programs: Programs::default(),
            most_spare_programs: MOST_SPARE,
            buffers: Vec::new(),
            lookups: Vec::new(),
            steps: Vec::new(),
            has_constants: false,
            on_progress: None,
        })
    }

    /// Makes ready to draw `plan`, keeping whatever the plan before it can hand on.
    pub fn load(&mut self, plan: &Plan) -> Result<()> {
        let sizes = plan.sizes;
        self.steps.clear();
        self.has_constants = false;
        self.programs.begin_plan(self.most_spare_programs);
        let (wanted, fbos) = allocate(&plan.passes, |fbo| shape_of(fbo, sizes, &self.device.caps));
        let mut old = std::mem::take(&mut self.buffers);
        let mut reuse = |shape| old.extract_if(.., |buffer| buffer.shape == shape).next();
        self.buffers.extend(wanted.into_iter().map(|it| reuse(it).unwrap_or(Buffer::new(it))));

        let images = || plan.passes.iter().flat_map(|pass| &pass.inputs).map(|input| &input.image);
        self.lookups.retain(|(known, _)| {
            images().any(|image| matches!(image, Image::Lookup(lookup) if lookup == known))
        });

        for pass in &plan.passes {
            let step = self.resolve(pass, sizes, &fbos)?;
            self.steps.push(step);
        }
        let shaders = plan.passes.iter().map(|pass| &pass.shader).chain(&plan.precompiled);
        // One that is too large for an old driver is no fault until it is needed.
        let variants = shaders.flat_map(Shader::variants);
        let compiled =
            variants.map(|shader| self.program(&shader).map(drop)).fold(Ok(()), Result::and);
        if self.device.caps.is_old { Ok(()) } else { compiled }
    }

    /// Looks up everything that a pass names.
    fn resolve(&mut self, pass: &Pass, sizes: Sizes, fbos: &[Allocation]) -> Result<Step> {
        let program = self.program(&pass.shader)?;
        let overridden = self.overrides.get(&pass.shader).is_some();

        let mut inputs = Vec::new();
        for input in &pass.inputs {
            // A user's shader may sample between texels, and expects that to be bilinear.
            let filter = if overridden { Filter::Linear } else { input.filter };
            inputs.push(match &input.image {
                Image::Source => (Input::Source, filter),
                Image::Fbo(fbo) => {
                    let written = fbos.iter().find(|it| it.fbo == fbo);
                    (Input::Buffer(written.ok_or_else(|| fbo.unwritten())?.framebuffer), filter)
                }
                Image::Lookup(lookup) => (Input::Lookup(self.lookup(lookup)?), input.filter),
            });
        }
        // Nothing is known of a user's shader.
        let taps = f64::from(if overridden { pass.taps.max(64.0) } else { pass.taps });
        let output = fbos.iter().find(|it| *it.fbo == pass.output);
        Ok(Step {
            uniforms: Step::uniforms_of(pass, sizes, &program),
            program,
            clears: self.overrides.apply_to(&pass.shader),
            inputs,
            window: pass.window,
            taps,
            work: taps * pass.output.extent.size(sizes).pixels() as f64,
            output: output.map(|it| it.framebuffer),
            is_constant: output.is_some_and(|it| it.is_constant),
        })
    }

    fn program(&mut self, shader: &Shader) -> Result<Arc<Program>> {
        self.programs.get_or_compile(shader, || {
            let [vertex, fragment] = match shader.whole() {
                Some(file) => self.overrides.stages(file),
                None => shader::wrapper::stages(shader, self.device.caps.on_cpu)?,
            };
            let new = if self.overrides.apply_to(shader) { Program::of_user } else { Program::new };
            new(&self.device, &vertex, &fragment)
        })
    }

    fn lookup(&mut self, lookup: &Lookup) -> Result<glow::Texture> {
        if let Some((_, texture)) = self.lookups.iter().find(|(known, _)| known == lookup) {
            return Ok(texture.raw);
        }
        let texture = Texture::from_picture(&self.device, &lookup.texels())?;
        let raw = texture.raw;
        self.lookups.push((lookup.clone(), texture));
        Ok(raw)
    }

    /// Draws the plan that is loaded.
    ///
    /// A run that is given the source as its `own` frees every texture after its last reader, and
    /// asks for each, and for the `target`, only when it is due. That halves the memory that a large
    /// picture takes.
    pub fn run(
        &mut self,
        source: glow::Texture,
        mut own: Option<Texture>,
        mut target: impl FnMut() -> Result<Target>,
    ) -> Result<()> {
        let (frees, has_constants) = (own.is_some(), std::mem::take(&mut self.has_constants));
        if !frees {
            // Making a texture empties the error flags, which must outlast the draws.
            self.buffers.iter_mut().try_for_each(|it| it.get(&self.device).map(drop))?;
            target()?;
        }
        let is_due = |step: &Step| !(step.is_constant && has_constants);
        let mut pace = Pace::new(self.steps.iter().filter(|it| is_due(it)).map(|it| it.work).sum());
        for index in 0..self.steps.len() {
            let (step, later) = (&self.steps[index], &self.steps[index + 1..]);
            if !is_due(step) {
                continue;
            }
            let target = match step.output {
                Some(buffer) => whole(self.buffers[buffer].get(&self.device)?),
                None => target()?,
            };
            self.draw(step, source, &target, &mut pace);
            if frees {
                self.device.finish();
                self.device.check(|| format!("rendering a {} picture", target.viewport.size))?;
                own.take_if(|_| later.iter().all(|it| !it.reads(Input::Source)));
                for (place, buffer) in self.buffers.iter_mut().enumerate() {
                    let mut unchanged = later.iter().take_while(|it| it.output != Some(place));
                    buffer.made.take_if(|_| unchanged.all(|it| !it.reads(Input::Buffer(place))));
                }
                self.displace_bindings()?;
            }
        }
        self.has_constants = !frees;
        Ok(())
    }

    /// Draws one pass of the plan that is loaded, other than its last.
    #[cfg(feature = "cli")]
    pub fn run_step(&mut self, index: usize, source: glow::Texture) -> Result<()> {
        let step = &self.steps[index];
        let Some(buffer) = step.output else { return Ok(()) };
        let target = whole(self.buffers[buffer].get(&self.device)?);
        self.draw(step, source, &target, &mut Pace::new(step.work));
        Ok(())
    }

    /// A driver keeps the textures of its last draw, even once they are deleted.
    fn displace_bindings(&mut self) -> Result<()> {
        let texel = || Framebuffer::new(&self.device, Size::new(1, 1), Format::Unorm8);
        let (from, to, copy) = (texel()?, texel()?, self.program(&shader::COPY.into())?);
        to.bind();
        from.texture.bind(0, Filter::Nearest);
        copy.bind();
        self.quad.draw(&copy, &gl::Placement::FULL);
        self.device.finish();
        Ok(())
    }

    pub fn draw(&self, step: &Step, source: glow::Texture, target: &Target, pace: &mut Pace) {
        let submit = |share_done| match &self.on_progress {
            Some(report) => {
                self.device.finish();
                report(share_done);
            }
            None => self.device.flush(),
        };
        let texture_of = |input| match input {
            Input::Source => Some(source),
            Input::Buffer(place) => self.buffers[place].made.as_ref().map(|it| it.texture.raw),
            Input::Lookup(texture) => Some(texture),
        };
        step.draw(&self.device, &self.quad, texture_of, target, |work| {
            pace.before(work).into_iter().for_each(submit)
        });
    }
}

/// Between passes the bottom row comes first, as the tutorials' shaders expect.
fn whole(buffer: &Framebuffer) -> Target {
    Target::new(Some(buffer.raw), buffer.size())
}
