//! A picture made smaller with no moire: every pixel of it counts.

use std::sync::Arc;

use crate::demo::quad_shader::{QuadShader, sized};
use crate::gl::{Device, Filter, Framebuffer, Placement, Texture};
use crate::shader::{REDUCE, Shader};
use crate::{Result, Size};

/// In pixels of the result. Any less lets the LEDs' rims beat against its grid.
const SIGMA: f32 = 0.45;

/// This leaves under a level of the dots' pattern.
const SIGMA_IN_LEDS: f32 = 0.53;

/// With so many pixels to an LED, dots go from being blurred away to being shown.
const FADES_IN: [f32; 2] = [2.5, 3.5];

pub(super) struct Reduction {
    device: Arc<Device>,
    /// Compiled when it is first needed.
    shader: Option<QuadShader>,
    narrow: Option<Framebuffer>,
    pub result: Option<Framebuffer>,
}

impl Reduction {
    pub fn new(device: &Arc<Device>) -> Self {
        Self { device: device.clone(), shader: None, narrow: None, result: None }
    }

    /// `pitch` is the side of an LED in pixels of the result, if the picture has LEDs.
    pub fn draw(&mut self, picture: &Texture, size: Size, pitch: Option<f32>) -> Result<()> {
        let sigma = pitch.map_or(SIGMA, |pitch| {
            let shown = ((pitch - FADES_IN[0]) / (FADES_IN[1] - FADES_IN[0])).clamp(0.0, 1.0);
            let blurred = SIGMA_IN_LEDS * pitch.max(1.1);
            blurred + (SIGMA - blurred) * shown
        });
        let compile = || {
            let mut shader = Shader::from(REDUCE);
            shader.snippets[0].defines.push("GAUSSIAN");
            QuadShader::of_pass(&self.device, &shader)
        };
        let shader = self.shader.take().map_or_else(compile, Ok)?;
        let shader = self.shader.insert(shader);
        let narrow = Size::new(size.width, picture.size.height);
        let narrow = sized(&mut self.narrow, &self.device, narrow)?;
        let result = sized(&mut self.result, &self.device, size)?;
        for (axis, (from, to)) in [(picture, narrow), (&narrow.texture, result)].iter().enumerate()
        {
            let count = from.size.to_f32()[axis];
            to.bind();
            shader
                .reading(from, Filter::Linear)
                .set("axis", [[1.0, 0.0], [0.0, 1.0]][axis])
                .set("pixels", count)
                .set("sigma", (sigma * count / size.to_f32()[axis]).min(300.0))
                .draw(&Placement::FULL);
        }
        Ok(())
    }
}
