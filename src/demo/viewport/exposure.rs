//! Keeps bloom from washing out the daylit scenery. See glsl/demo/expose.frag.

use std::sync::Arc;

use crate::demo::quad_shader::{QuadShader, sized};
use crate::effect::Blend;
use crate::gl::{Device, Filter, Framebuffer, Placement, Texture};
use crate::{Chain, Effect, Result};

/// What bloom does to a flat colour.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(super) struct Glow {
    threshold: f32,
    slope: f32,
    screen: bool,
}

pub(super) struct Exposure {
    device: Arc<Device>,
    shader: QuadShader,
    result: Option<Framebuffer>,
    drawn: Option<Glow>,
}

impl Glow {
    /// Of the strongest bloom. After sunset it fades out, so that lit windows do glow.
    pub fn of(chain: &Chain, night: f32) -> Self {
        let glows = chain.effects.iter().filter_map(|effect| match effect {
            Effect::Bloom(bloom) => Some(Self {
                threshold: bloom.threshold,
                slope: bloom.intensity / (1.0 - bloom.threshold).max(0.01),
                screen: bloom.blend == Blend::Screen,
            }),
            _ => None,
        });
        let glow = glows.max_by(|a, b| a.slope.total_cmp(&b.slope)).unwrap_or_default();
        Self { slope: glow.slope * (2.0 - 2.0 * night).min(1.0), ..glow }
    }
}

impl Exposure {
    pub fn new(device: &Arc<Device>) -> Result<Self> {
        let shader = quad_shader!(device, "expose")?;
        Ok(Self { device: device.clone(), shader, result: None, drawn: None })
    }

    /// Takes and gives the scenery, with whether it has changed since the last call.
    pub fn apply(
        &mut self,
        (scenery, changed): (&Texture, bool),
        glow: Glow,
    ) -> Result<(&Texture, bool)> {
        let changed = self.drawn.take() != Some(glow) || changed;
        let result = sized(&mut self.result, &self.device, scenery.size)?;
        if changed {
            result.bind();
            self.shader
                .reading(scenery, Filter::Nearest)
                .set("threshold", glow.threshold)
                .set("slope", glow.slope)
                .set("screen", glow.screen)
                .draw(&Placement::FULL);
        }
        self.drawn = Some(glow);
        Ok((&result.texture, changed))
    }
}
