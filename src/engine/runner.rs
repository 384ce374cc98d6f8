//! Gives a plan its programs, framebuffers and textures, and draws it.

use std::sync::Arc;

use super::allocation::{allocate, shape_of};
use super::programs::{MOST_SPARE, Programs};
use super::step::{Pace, Step};
use super::{Source, Target};
use crate::gl::{self, Device, Filter, Format, Framebuffer, Program, Quad, Texture, Uniform};
use crate::plan::{Fbo, Image, Lookup, Pass, Plan, Sizes};
use crate::shader::{self, Overrides, Shader};
use crate::{Error, Result, Size};

pub(super) struct Runner {
    device: Arc<Device>,
    quad: Quad,
    pub overrides: Overrides,
    pub programs: Programs,
    pub most_spare_programs: usize,
    buffers: Vec<Framebuffer>,
    lookups: Vec<(Lookup, Texture)>,
    steps: Vec<Step>,
    /// Hears what share of a heavy run is drawn, after each strip.
    pub on_progress: Option<Box<dyn Fn(f64) + Send + Sync>>,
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
            on_progress: None,
        })
    }

    /// Makes ready to draw `plan`, keeping whatever the plan before it can hand on.
    pub fn load(&mut self, plan: &Plan) -> Result<()> {
        let sizes = plan.sizes;
        self.steps.clear();
        self.programs.begin_plan(self.most_spare_programs);
        let (wanted, fbos) = allocate(&plan.passes, |fbo| shape_of(fbo, sizes, &self.device.caps));
        let shape = |buffer: &Framebuffer| (buffer.size(), buffer.texture.format);
        let mut old = std::mem::take(&mut self.buffers);
        let reuse = |wanted: &_| old.extract_if(.., |buffer| shape(buffer) == *wanted).next();
        let reused: Vec<_> = wanted.iter().map(reuse).collect();
        // Free before allocating: at 100 megapixels both sets might not fit.
        drop(old);
        for (reused, (size, format)) in reused.into_iter().zip(wanted) {
            let new = || Framebuffer::new(&self.device, size, format);
            self.buffers.push(reused.map_or_else(new, Ok)?);
        }

        let images = || plan.passes.iter().flat_map(|pass| &pass.inputs).map(|input| &input.image);
        self.lookups.retain(|(known, _)| {
            images().any(|image| matches!(image, Image::Lookup(lookup) if lookup == known))
        });

        let textures = fbos.iter().map(|it| (it.fbo, self.buffers[it.framebuffer].texture.raw));
        let textures: Vec<_> = textures.collect();
        for pass in &plan.passes {
            let mut step = self.resolve(pass, sizes, &textures)?;
            if let Some(it) = fbos.iter().find(|it| *it.fbo == pass.output) {
                step.output = Some(whole(&self.buffers[it.framebuffer]));
                step.is_constant = it.is_constant;
            }
            self.steps.push(step);
        }
        let shaders = plan.passes.iter().map(|pass| &pass.shader).chain(&plan.precompiled);
        // One that is too large for an old driver is no fault until it is needed.
        let variants = shaders.flat_map(Shader::variants);
        let compiled =
            variants.map(|shader| self.program(&shader).map(drop)).fold(Ok(()), Result::and);
        if self.device.caps.is_old { Ok(()) } else { compiled }
    }

    /// Looks up everything that a pass names. `fbos` has the texture of each FBO.
    fn resolve(
        &mut self,
        pass: &Pass,
        sizes: Sizes,
        fbos: &[(&Fbo, glow::Texture)],
    ) -> Result<Step> {
        let program = self.program(&pass.shader)?;
        let theirs = self.overrides.get(&pass.shader);
        let (overridden, needs_alpha) =
            (theirs.is_some(), theirs.is_some_and(|code| !gl::glsl::writes_alpha(&code.text)));

        let mut inputs = Vec::new();
        for input in &pass.inputs {
            // A user's shader may sample between texels, and expects that to be bilinear.
            let filter = if overridden { Filter::Linear } else { input.filter };
            inputs.push(match &input.image {
                Image::Source => (None, filter),
                Image::Fbo(fbo) => {
                    let written = fbos.iter().find(|(known, _)| *known == fbo);
                    (Some(written.ok_or_else(|| fbo.unwritten())?.1), filter)
                }
                Image::Lookup(lookup) => (Some(self.lookup(lookup)?), input.filter),
            });
        }
        let units = (0..).zip(&pass.inputs);
        let units =
            units.map(|(unit, input)| (pass.sampler_of(input), Uniform::Float(unit as f32)));
        let values = pass.uniforms.iter().map(|(name, value)| (name.clone(), value.at(sizes)));
        // A driver drops the uniforms that a shader declares and never reads.
        let uniforms = units
            .chain(values)
            .filter_map(|(name, value)| Some((program.slot(&name)?.clone(), value)))
            .collect();
        let underlay = needs_alpha.then(|| self.program(&shader::COPY.into())).transpose()?;
        Ok(Step {
            program,
            underlay,
            clears: self.overrides.apply_to(&pass.shader),
            inputs,
            uniforms,
            window: pass.window,
            // Nothing is known of a user's shader.
            taps: if overridden { pass.taps.max(64.0) } else { pass.taps }.into(),
            output: None,
            is_constant: false,
        })
    }

    fn program(&mut self, shader: &Shader) -> Result<Arc<Program>> {
        self.programs.get_or_compile(shader, || {
            let [vertex, fragment] = match shader.whole() {
                Some(file) => self.overrides.stages(file),
                None => shader::wrapper::stages(shader, self.device.caps.on_cpu)?,
            };
            Program::new(&self.device, &vertex, &fragment)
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
    pub fn run(&mut self, source: &Source, target: &Target) {
        let target_of = |step: &Step| step.output.unwrap_or(*target);
        let work = |step: &Step| target_of(step).viewport.size.pixels() as f64 * step.taps;
        let mut pace = Pace::new(self.steps.iter().map(work).sum());
        for step in &self.steps {
            self.draw(step, source.texture, &target_of(step), &mut pace);
        }
        self.steps.retain(|step| !step.is_constant);
    }

    /// Draws `plan` to a new framebuffer, and frees each texture after its last reader. That halves
    /// the memory that a large picture takes, and leaves nothing loaded.
    pub fn run_once(
        &mut self,
        plan: &Plan,
        source: Texture,
        result: (Size, Format),
    ) -> Result<Framebuffer> {
        let sizes = plan.sizes;
        (self.steps, self.buffers, self.lookups) = Default::default();
        self.programs.begin_plan(self.most_spare_programs);
        let work = |pass: &Pass| pass.output.extent.size(sizes).pixels() as f64 * pass.taps as f64;
        let mut pace = Pace::new(plan.passes.iter().map(work).sum());
        let (source_name, mut source) = (source.raw, Some(source));
        let mut alive = Vec::<(&Fbo, Framebuffer)>::new();
        for (index, pass) in plan.passes.iter().enumerate() {
            let later = &plan.passes[index + 1..];
            let (size, format) = match later {
                [] => result,
                _ => shape_of(&pass.output, sizes, &self.device.caps),
            };
            alive.retain(|(fbo, _)| **fbo != pass.output);
            let buffer = Framebuffer::new(&self.device, size, format)?;
            let target = if later.is_empty() { Target::ours(&buffer) } else { whole(&buffer) };
            let textures: Vec<_> = alive.iter().map(|(fbo, it)| (*fbo, it.texture.raw)).collect();
            let step = self.resolve(pass, sizes, &textures)?;
            self.draw(&step, source_name, &target, &mut pace);
            self.device.finish();
            self.device.check(|| format!("rendering a {} picture", sizes.output))?;

            let mut inputs = later.iter().flat_map(|pass| &pass.inputs);
            source.take_if(|_| inputs.all(|input| input.image != Image::Source));
            alive.retain(|(fbo, _)| later.iter().any(|pass| pass.reads_fbo(fbo)));
            self.displace_bindings()?;
            if later.is_empty() {
                return Ok(buffer);
            }
            alive.push((&pass.output, buffer));
        }
        Err(Error::Invalid("a plan has no passes".into()))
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

    fn draw(&self, step: &Step, source: glow::Texture, target: &Target, pace: &mut Pace) {
        let submit = |share_done| match &self.on_progress {
            Some(report) => {
                self.device.finish();
                report(share_done);
            }
            None => self.device.flush(),
        };
        step.draw(&self.device, &self.quad, source, target, |work| {
            pace.before(work).into_iter().for_each(submit)
        });
    }
}

/// Between passes the bottom row comes first, as the tutorials' shaders expect.
fn whole(buffer: &Framebuffer) -> Target {
    Target::new(Some(buffer.raw), buffer.size())
}
