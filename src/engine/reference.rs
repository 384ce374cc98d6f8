//! The reference planner: the tutorials' shaders, one pass for each of their steps.

use super::assembly::{LedSteps, Link};
use super::led::{Scene, Wall};
use super::plan::{Frame, Image, Pass, Plan, Table};
use super::shaders::{self, File};
use crate::effect::{Blend, Bloom, Blur, Value};
use crate::gl::{Caps, Filter, Placement};
use crate::{Chain, Effect, Result, Size};

/// Wide enough that a step from 0 to 1 between neighbours of a 256-pixel ramp is within a level.
const RAMP_TEXELS: u32 = 16384;

/// Effects before the first LED wall run at the source's size, and the wall is drawn at the
/// output's. A chain with no wall is resized first.
pub(super) fn plan(chain: &Chain, frame: Frame, caps: &Caps) -> Result<Plan> {
    let mut planner = Planner {
        plan: Plan::default(),
        frame,
        caps,
        image: Image::Source,
        size: frame.source,
        opaque: frame.opaque,
    };
    if frame.window != Placement::FULL.window {
        planner.advance(frame.scene_pass(caps));
    }
    if frame.output != frame.source && !chain.effects.iter().any(Effect::is_wall) {
        planner.resize();
    }
    for link in Link::all(chain) {
        planner.effect(link)?;
    }
    if planner.plan.passes.is_empty() {
        planner.advance(frame.scene_pass(caps));
    }
    Ok(planner.plan)
}

struct Planner<'a> {
    plan: Plan,
    frame: Frame,
    caps: &'a Caps,
    /// The picture so far, with its size and whether its alpha is all 1.
    image: Image,
    size: Size,
    opaque: bool,
}

impl Planner<'_> {
    fn effect(&mut self, link: Link) -> Result<()> {
        let effect = link.effect;
        let pass = match effect {
            Effect::Billboard1(_) => self.wall(effect, shaders::BILLBOARD1),
            Effect::Billboard2(_) => self.wall(effect, shaders::BILLBOARD2),
            Effect::Billboard3(_) => self.wall(effect, shaders::BILLBOARD3),
            Effect::Billboard4(wall) => {
                let noise = Table::noise_of(wall);
                self.wall(effect, shaders::BILLBOARD4).reads(
                    "noiseTexture",
                    Image::Table(noise),
                    Filter::Nearest,
                )
            }
            Effect::Levels(_) => self.per_pixel(effect.name(), shaders::LEVELS),
            Effect::BrightnessContrast(_) => {
                self.per_pixel(effect.name(), shaders::BRIGHTNESS_CONTRAST)
            }
            Effect::Curves(curves) => {
                let ramp = Table::Ramp(curves.ramp.clone(), RAMP_TEXELS.min(self.caps.max_side));
                self.per_pixel(effect.name(), shaders::CURVES).reads(
                    "ramp",
                    Image::Table(ramp),
                    Filter::Linear,
                )
            }
            Effect::Bloom(bloom) => return self.bloom(bloom),
            Effect::Led(led) => return self.led(LedSteps { link, led }),
        };
        // Parameters carry their uniforms' names.
        self.advance(effect.settings().fold(pass, |pass, (param, value)| match value {
            Value::Int(n) => pass.with(param.name, n as f32),
            Value::Float(x) => pass.with(param.name, x),
            _ => pass,
        }));
        Ok(())
    }

    fn resize(&mut self) {
        let shader = if self.opaque {
            shaders::COPY
        } else {
            self.advance(self.per_pixel("premultiplied", shaders::PREMULTIPLY));
            shaders::UNPREMULTIPLY
        };
        let pass = Pass::new("resized", shader, self.frame.output, self.caps.precise());
        self.advance(pass.reads("scene", self.image.clone(), Filter::Linear));
    }

    fn wall(&mut self, effect: &Effect, shader: File) -> Pass {
        if !self.opaque {
            self.advance(self.per_pixel("over black", shaders::OVER_BLACK));
            self.opaque = true;
        }
        Pass::new(effect.name(), shader, self.frame.output, self.caps.precise())
            .reads("billboardTexture", self.image.clone(), Filter::Linear)
            .with("billboardSize", self.frame.source.to_f32())
    }

    /// No tutorial has it, so it comes from glsl/lib/, in its plainest form.
    fn led(&mut self, steps: LedSteps) -> Result<()> {
        let scene = Scene { image: self.image.clone(), size: self.size, opaque: self.opaque };
        let face = Wall::new(&mut self.plan, steps, scene, self.frame, self.caps)?.face();
        self.opaque = true;
        self.advance(face.into());
        Ok(())
    }

    fn bloom(&mut self, bloom: &Bloom) -> Result<()> {
        let extract = self.per_pixel("highlights", shaders::BLOOM_EXTRACT);
        let mut highlights = self.plan.push(extract.with("threshold", bloom.threshold));

        let (drawn, source) = (self.size.to_f32(), self.frame.source.to_f32());
        for _ in 0..bloom.passes {
            for (axis, label) in ["horizontal blur", "vertical blur"].into_iter().enumerate() {
                let scale = drawn[axis] / source[axis];
                let mut direction = [0.0; 2];
                direction[axis] = 1.0 / drawn[axis];
                highlights = self.plan.push(
                    Pass::new(label, shaders::BLOOM_BLUR, self.size, self.caps.precise())
                        .reads("highlights", highlights, Filter::Nearest)
                        .with("direction", direction)
                        .with("radius", bloom.radius(scale)?)
                        .with("sigma", bloom.sigma * scale)
                        .with("box", bloom.filter == Blur::Box),
                );
            }
        }
        self.advance(
            self.per_pixel("composite", shaders::BLOOM_COMPOSITE)
                .reads("highlights", highlights, self.frame.one_to_one())
                .with("intensity", bloom.intensity)
                .with("screen", bloom.blend == Blend::Screen),
        );
        Ok(())
    }

    /// A pass that reads the picture so far as `scene`, and keeps its size.
    fn per_pixel(&self, label: &str, shader: File) -> Pass {
        let pass = Pass::new(label, shader, self.size, self.caps.precise());
        pass.reads("scene", self.image.clone(), self.frame.one_to_one())
    }

    fn advance(&mut self, pass: Pass) {
        self.size = pass.size;
        self.image = self.plan.push(pass);
    }
}
