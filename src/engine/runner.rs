//! Gives a plan its programs, FBOs and textures, and draws it.

use std::sync::Arc;

use super::programs::{MOST_SPARE, Programs};
use super::step::{Binding, Pace, Step};
use super::{Source, Target};
use crate::gl::{self, Device, Filter, Format, Framebuffer, Program, Quad, Texture, Uniform};
use crate::plan::{Extent, Frame, Image, Lookup, Pass, Plan};
use crate::shader::{self, Overrides, Shader};
use crate::{Result, Size};

pub(super) struct Runner {
    device: Arc<Device>,
    quad: Quad,
    overrides: Overrides,
    programs: Programs,
    pub most_spare_programs: usize,
    buffers: Vec<Framebuffer>,
    lookups: Vec<(Lookup, Texture)>,
    steps: Vec<Planned>,
    /// Hears what share of a heavy run is drawn, after each strip.
    pub on_progress: Option<Box<dyn Fn(f64) + Send + Sync>>,
}

struct Planned {
    step: Step,
    /// An index into `buffers`. None is the target.
    output: Option<usize>,
    /// Whether its buffer stays good from frame to frame, so that it runs only once.
    is_constant: bool,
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

    pub fn overrides(&self) -> &Overrides {
        &self.overrides
    }

    #[cfg(feature = "cli")]
    pub fn set_overrides(&mut self, overrides: Overrides) {
        self.overrides = overrides;
        self.programs = Programs::default();
    }

    /// Makes ready to draw `plan`, keeping whatever the plan before it can hand on.
    pub fn load(&mut self, plan: &Plan, frame: Frame) -> Result<()> {
        self.steps.clear();
        self.programs.begin_plan(self.most_spare_programs);
        let (wanted, assigned) = plan.allocate(|pass| self.shape_of(pass, frame));
        let mut old = std::mem::take(&mut self.buffers);
        let kept: Vec<_> = wanted
            .iter()
            .map(|&shape| {
                let found = old.iter().position(|b| (b.size(), b.texture.format) == shape);
                found.map(|index| old.swap_remove(index))
            })
            .collect();
        // Free before allocating: at 100 megapixels both sets might not fit.
        drop(old);
        for (kept, (size, format)) in kept.into_iter().zip(wanted) {
            self.buffers
                .push(kept.map_or_else(|| Framebuffer::new(&self.device, size, format), Ok)?);
        }

        let images = || plan.passes.iter().flat_map(|pass| &pass.inputs).map(|input| &input.image);
        self.lookups.retain(|(kept, _)| {
            images().any(|image| matches!(image, Image::Lookup(lookup) if lookup == kept))
        });

        let results: Vec<_> = assigned.iter().map(|&it| self.buffers[it].texture.raw).collect();
        for (index, (pass, constant)) in plan.passes.iter().zip(plan.constant_passes()).enumerate()
        {
            let (step, output) =
                (self.resolve(pass, frame, &results)?, assigned.get(index).copied());
            self.steps.push(Planned { step, output, is_constant: constant && output.is_some() });
        }
        let shaders = plan.passes.iter().map(|pass| &pass.shader).chain(&plan.precompiled);
        // One that is too large for an old driver is no fault until it is needed.
        let variants = shaders.flat_map(Shader::variants);
        let compiled =
            variants.map(|shader| self.program(&shader).map(drop)).fold(Ok(()), Result::and);
        if self.device.caps.is_old { Ok(()) } else { compiled }
    }

    pub fn shape_of(&self, pass: &Pass, frame: Frame) -> (Size, Format) {
        let (size, caps) = (pass.extent.size(frame.source, frame.output), &self.device.caps);
        match pass.extent {
            _ if pass.eight_bit => (size, Format::Unorm8),
            Extent::Full(_) => (size, caps.precise()),
            Extent::Derived(_) => (size, caps.quick(size)),
        }
    }

    /// `results` has the texture of each earlier pass.
    fn resolve(&mut self, pass: &Pass, frame: Frame, results: &[glow::Texture]) -> Result<Step> {
        let program = self.program(&pass.shader)?;
        let theirs = self.overrides.get(&pass.shader);
        let (overridden, needs_alpha) =
            (theirs.is_some(), theirs.is_some_and(|code| !gl::glsl::writes_alpha(&code.text)));

        let mut inputs = Vec::new();
        for input in &pass.inputs {
            // A user's shader may sample between texels, and expects that to be bilinear.
            let filter = if overridden { Filter::Linear } else { input.filter };
            inputs.push(match &input.image {
                Image::Source => (Binding::Source, filter),
                Image::Pass(pass) => (Binding::Ours(results[*pass]), filter),
                Image::Lookup(lookup) => (Binding::Ours(self.lookup(lookup)?), input.filter),
            });
        }
        let units = (0..).zip(&pass.inputs);
        let units =
            units.map(|(unit, input)| (pass.sampler_of(input), Uniform::Float(unit as f32)));
        let values = pass.uniforms.iter();
        let values =
            values.map(|(name, given)| (name.clone(), given.value(frame.source, frame.output)));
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
            taps: if overridden { pass.taps.max(64.0) } else { pass.taps },
        })
    }

    fn program(&mut self, shader: &Shader) -> Result<Arc<Program>> {
        self.programs.get_or_compile(shader, || {
            let [vertex, fragment] = self.overrides.stages(shader, self.device.caps.on_cpu);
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

    pub fn run(&mut self, source: &Source, target: &Target) {
        let target_of =
            |planned: &Planned| planned.output.map_or(*target, |it| whole(&self.buffers[it]));
        let work = |planned: &Planned| {
            target_of(planned).viewport.size.pixels() as f64 * planned.step.taps
        };
        let mut pace = Pace::new(self.steps.iter().map(work).sum());
        for planned in &self.steps {
            self.draw(&planned.step, source.texture, &target_of(planned), &mut pace);
        }
        self.steps.retain(|planned| !planned.is_constant);
    }

    /// Draws `plan` to a new FBO, and holds each texture only from its pass to its last reader. That
    /// halves the memory that a large picture takes, and leaves nothing loaded.
    pub fn run_once(
        &mut self,
        plan: &Plan,
        frame: Frame,
        source: Texture,
        format: Format,
    ) -> Result<Framebuffer> {
        (self.steps, self.buffers, self.lookups) = Default::default();
        self.programs.begin_plan(self.most_spare_programs);
        let work = |pass: &Pass| self.shape_of(pass, frame).0.pixels() as f64 * pass.taps;
        let mut pace = Pace::new(plan.passes.iter().map(work).sum());
        let (source_name, mut source) = (source.raw, Some(source));
        let (mut results, mut alive) = (Vec::new(), Vec::<(usize, Framebuffer)>::new());
        for (index, pass) in plan.passes.iter().enumerate() {
            let is_last = index + 1 == plan.passes.len();
            let (size, format) =
                if is_last { (frame.output, format) } else { self.shape_of(pass, frame) };
            let buffer = Framebuffer::new(&self.device, size, format)?;
            let target = if is_last { Target::ours(&buffer) } else { whole(&buffer) };
            let step = self.resolve(pass, frame, &results)?;
            self.draw(&step, source_name, &target, &mut pace);
            self.device.finish();
            self.device.check(|| format!("rendering a {} picture", frame.output))?;

            let later = plan.passes[index + 1..].iter().flat_map(|pass| &pass.inputs);
            let is_needed = |image: Image| later.clone().any(|input| input.image == image);
            alive.retain(|(writer, _)| is_needed(Image::Pass(*writer)));
            source.take_if(|_| !is_needed(Image::Source));
            self.displace_bindings()?;
            if is_last {
                return Ok(buffer);
            }
            results.push(buffer.texture.raw);
            alive.push((index, buffer));
        }
        Err(crate::Error::Invalid("a plan has no passes".into()))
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

/// An FBO between passes, whose first row is the bottom of the picture.
fn whole(buffer: &Framebuffer) -> Target {
    Target::new(Some(buffer.raw), buffer.size())
}
