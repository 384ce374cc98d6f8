//! Drawing one pass.

use std::sync::Arc;

use super::Target;
use super::strips::{self, MOST_TAPS};
use crate::gl::{self, Device, Filter, Placement, Program, Quad, Slot, Uniform};
use crate::plan::{Pass, Sizes};

/// A pass with every name resolved, so that drawing it looks nothing up.
#[derive(Clone)]
pub(super) struct Step {
    pub program: Arc<Program>,
    /// Whether to empty the target first, under a user's shader that may leave pixels out.
    pub clears: bool,
    /// By texture unit.
    pub inputs: Vec<(Input, Filter)>,
    pub uniforms: Vec<(Slot, Uniform)>,
    pub window: [f32; 4],
    /// For each pixel.
    pub taps: f64,
    /// For all of its pixels.
    pub work: f64,
    /// One of the runner's buffers, or else the host's target.
    pub output: Option<usize>,
    /// Whether its result stays good from frame to frame, so that it runs only once.
    pub is_constant: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Input {
    /// It may be another texture in each frame.
    Source,
    /// By its place among the runner's buffers.
    Buffer(usize),
    Lookup(glow::Texture),
}

impl Step {
    /// A pass's uniforms and samplers, as `program` has them.
    pub fn uniforms_of(pass: &Pass, sizes: Sizes, program: &Program) -> Vec<(Slot, Uniform)> {
        let units = (0..).zip(&pass.inputs);
        let units =
            units.map(|(unit, input)| (pass.sampler_of(input), Uniform::Float(unit as f32)));
        let values = pass.uniforms.iter().map(|(name, value)| (name.clone(), value.at(sizes)));
        // A driver drops the uniforms that a shader declares and never reads.
        let slots = units.chain(values).map(|(name, it)| Some((program.slot(&name)?.clone(), it)));
        slots.flatten().collect()
    }

    pub fn reads(&self, wanted: Input) -> bool {
        self.inputs.iter().any(|(input, _)| *input == wanted)
    }

    /// `before_strip` hears how many lookups each draw will make.
    pub fn draw(
        &self,
        device: &Device,
        quad: &Quad,
        texture_of: impl Fn(Input) -> Option<glow::Texture>,
        target: &Target,
        mut before_strip: impl FnMut(f64),
    ) {
        gl::bind_target(device, target.framebuffer, target.viewport);
        if self.clears && target.matrix.is_none() {
            device.clear([0.0; 4]);
        }
        let placement = target.placement(self.window);
        // A matrix from the host is made for the host's own clip space.
        let placement = if target.matrix.is_none() && device.mirrors_y() {
            placement.upside_down()
        } else {
            placement
        };
        for (unit, &(input, filter)) in (0..).zip(&self.inputs) {
            if let Some(texture) = texture_of(input) {
                gl::bind_texture(device, unit, texture, filter);
            }
        }
        for strip in strips::cut(target.viewport, self.taps) {
            before_strip(strip.size.pixels() as f64 * self.taps);
            let draw = || self.draw_quad(device, quad, &placement, target.depth_tested);
            if strip == target.viewport { draw() } else { device.within(strip, draw) }
        }
    }

    fn draw_quad(&self, device: &Device, quad: &Quad, placement: &Placement, depth_tested: bool) {
        self.program.bind();
        for (slot, value) in &self.uniforms {
            self.program.set(slot, *value);
        }
        let draw = || quad.draw(&self.program, placement);
        if depth_tested { device.depth_tested(draw) } else { draw() }
    }
}

/// Counts a run's lookups, since a watchdog times all that is submitted together.
pub(super) struct Pace {
    total: f64,
    done: f64,
    submitted: f64,
}

impl Pace {
    pub fn new(total: f64) -> Self {
        Self { total, done: 0.0, submitted: 0.0 }
    }

    /// The share that is done, if that must be submitted before so much more is drawn.
    pub fn before(&mut self, work: f64) -> Option<f64> {
        let done = self.done;
        self.done += work;
        (self.done - self.submitted > MOST_TAPS).then(|| {
            self.submitted = done;
            (done / self.total).min(1.0)
        })
    }
}
