//! Gives a plan its programs, FBOs and textures, and draws it.

use std::collections::HashMap;
use std::sync::Arc;

use super::strips::{self, MOST_TAPS};
use super::{Source, Target};
use crate::gl::{
    self, Device, Filter, Format, Framebuffer, Placement, Program, Quad, Slot, Texture, Uniform,
};
use crate::plan::{Extent, Frame, Image, Lookup, Pass, Plan};
use crate::shader::{self, Overrides, Shader};
use crate::{Rect, Result, Size};

pub(super) struct Runner {
    device: Arc<Device>,
    quad: Quad,
    overrides: Overrides,
    programs: HashMap<Shader, Arc<Program>>,
    buffers: Vec<Framebuffer>,
    lookups: Vec<(Lookup, Texture)>,
    steps: Vec<Step>,
    /// Hears what share of a heavy run is drawn, after each strip.
    pub on_progress: Option<Box<dyn Fn(f64) + Send + Sync>>,
}

/// A pass with every name resolved, so that drawing it looks nothing up.
struct Step {
    program: Arc<Program>,
    /// Drawn first to supply the alpha, under a user's shader that writes only `.rgb`.
    underlay: Option<Arc<Program>>,
    /// By texture unit.
    inputs: Vec<(Binding, Filter)>,
    uniforms: Vec<(Slot, Uniform)>,
    window: [f32; 4],
    /// For each pixel.
    taps: f64,
    /// An index into `buffers`. None is the target.
    output: Option<usize>,
    /// Whether its buffer stays good from frame to frame, so that it runs only once.
    is_constant: bool,
}

enum Binding {
    Source,
    Ours(glow::Texture),
}

impl Runner {
    pub fn new(device: &Arc<Device>) -> Result<Self> {
        Ok(Self {
            device: device.clone(),
            quad: Quad::new(device)?,
            overrides: Overrides::default(),
            programs: HashMap::new(),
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
        self.programs.clear();
    }

    /// Makes ready to draw `plan`, keeping whatever the plan before it can hand on.
    pub fn load(&mut self, plan: &Plan, frame: Frame) -> Result<()> {
        self.steps.clear();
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

        for (index, (pass, constant)) in plan.passes.iter().zip(plan.constant_passes()).enumerate()
        {
            let step = self.resolve(pass, frame, &assigned, assigned.get(index).copied())?;
            self.steps.push(Step { is_constant: constant && step.output.is_some(), ..step });
        }
        let shaders = plan.passes.iter().map(|pass| &pass.shader).chain(&plan.precompiled);
        // One that is too large for an old driver is no fault until it is needed.
        let variants = shaders.flat_map(Shader::variants);
        let compiled =
            variants.map(|shader| self.program(&shader).map(drop)).fold(Ok(()), Result::and);
        if self.device.caps.is_old { Ok(()) } else { compiled }
    }

    fn shape_of(&self, pass: &Pass, frame: Frame) -> (Size, Format) {
        let (size, caps) = (pass.extent.size(frame.source, frame.output), &self.device.caps);
        match pass.extent {
            _ if pass.eight_bit => (size, Format::Unorm8),
            Extent::Full(_) => (size, caps.precise()),
            Extent::Derived(_) => (size, caps.quick(size)),
        }
    }

    fn resolve(
        &mut self,
        pass: &Pass,
        frame: Frame,
        assigned: &[usize],
        output: Option<usize>,
    ) -> Result<Step> {
        let program = self.program(&pass.shader)?;
        let theirs = self.overrides.get(&pass.shader);
        let (overridden, needs_alpha) =
            (theirs.is_some(), theirs.is_some_and(|code| !gl::dialect::writes_alpha(&code.text)));

        let mut inputs = Vec::new();
        for input in &pass.inputs {
            // A user's shader may sample between texels, and expects that to be bilinear.
            let filter = if overridden { Filter::Linear } else { input.filter };
            inputs.push(match &input.image {
                Image::Source => (Binding::Source, filter),
                Image::Pass(pass) => {
                    (Binding::Ours(self.buffers[assigned[*pass]].texture.raw), filter)
                }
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
            inputs,
            uniforms,
            window: pass.window,
            // Nothing is known of a user's shader.
            taps: if overridden { pass.taps.max(64.0) } else { pass.taps },
            output,
            is_constant: false,
        })
    }

    fn program(&mut self, shader: &Shader) -> Result<Arc<Program>> {
        if let Some(program) = self.programs.get(shader) {
            return Ok(program.clone());
        }
        let [vertex, fragment] = self.overrides.stages(shader, self.device.caps.on_cpu);
        let program = Arc::new(Program::new(&self.device, &vertex, &fragment)?);
        self.programs.insert(shader.clone(), program.clone());
        Ok(program)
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
        let mirrored = self.device.mirrors_y();
        let area =
            |step: &Step| step.output.map_or(target.viewport, |it| self.buffers[it].size().into());
        let work = |rect: Rect, step: &Step| rect.size.pixels() as f64 * step.taps;
        let total: f64 = self.steps.iter().map(|step| work(area(step), step)).sum();
        let (mut done, mut submitted) = (0.0, 0.0);
        for step in &self.steps {
            let placement = match step.output {
                Some(buffer) => {
                    self.buffers[buffer].bind();
                    Placement { window: step.window, ..Placement::FULL }
                }
                None => {
                    gl::bind_target(&self.device, target.framebuffer, target.viewport);
                    target.placement(step.window)
                }
            };
            // A matrix from the host is made for the host's own clip space.
            let is_ours = step.output.is_some() || target.matrix.is_none();
            let placement = if mirrored && is_ours { placement.upside_down() } else { placement };
            for (unit, (binding, filter)) in (0..).zip(&step.inputs) {
                let texture = match binding {
                    Binding::Source => source.texture,
                    Binding::Ours(texture) => *texture,
                };
                gl::bind_texture(&self.device, unit, texture, *filter);
            }
            for strip in strips::cut(area(step), step.taps) {
                // A watchdog times all that is submitted together.
                if done + work(strip, step) - submitted > MOST_TAPS {
                    self.submit(done / total);
                    submitted = done;
                }
                let draw = || self.draw(step, &placement, target);
                if strip == area(step) {
                    draw()
                } else {
                    self.device.within(strip, draw)
                }
                done += work(strip, step);
            }
        }
        self.steps.retain(|step| !step.is_constant);
    }

    fn submit(&self, share_done: f64) {
        match &self.on_progress {
            Some(report) => {
                self.device.finish();
                report(share_done);
            }
            None => self.device.flush(),
        }
    }

    fn draw(&self, step: &Step, placement: &Placement, target: &Target) {
        if let Some(underlay) = &step.underlay {
            underlay.bind();
            self.quad.draw(underlay, placement);
        }
        step.program.bind();
        for (slot, value) in &step.uniforms {
            step.program.set(slot, *value);
        }
        let draw = || match step.underlay {
            Some(_) => self.quad.draw_keeping_alpha(&step.program, placement),
            None => self.quad.draw(&step.program, placement),
        };
        if target.depth_tested && step.output.is_none() {
            self.device.depth_tested(draw);
        } else {
            draw();
        }
    }
}
