//! The built-in picture, which shaders draw for any moment.

use std::ops::Range;
use std::sync::Arc;

use super::lettering;
use crate::demo::quad_shader::QuadShader;
use crate::gl::{Device, Filter, Format, Framebuffer, Placement, Texture, bind_target};
use crate::{Rect, Result, Size};

pub(super) const LINES: [&str; 2] = [
    "LEDWALL",
    "PRESS N FOR NIGHT * DRAG TO WALK AROUND * 1-9 FOR THE TUTORIALS * H FOR ALL KEYS * ",
];

/// The poster's grid, at the default `pixelSize`.
const LEDS: Size = Size::new(112, 56);
const PIXEL_SIZE: u32 = 8;
pub(crate) const SIZE: Size = Size::new(LEDS.width * PIXEL_SIZE, LEDS.height * PIXEL_SIZE);
const TICKER_COLUMNS_A_SECOND: f64 = 20.0;

pub(in crate::demo) struct Poster {
    device: Arc<Device>,
    /// Each with the rows of LEDs that it spans.
    bands: [(QuadShader, Range<u32>); 3],
    lettering: Texture,
    pub canvas: Framebuffer,
}

impl Poster {
    pub fn new(device: &Arc<Device>) -> Result<Self> {
        Ok(Self {
            device: device.clone(),
            bands: [
                (quad_shader!(device, "poster-sky")?, 0..33),
                (quad_shader!(device, "poster-grid")?, 33..47),
                (quad_shader!(device, "poster-ticker")?, 47..LEDS.height),
            ],
            lettering: Texture::from_picture(device, &lettering::set(&LINES).into())?,
            canvas: Framebuffer::new(device, SIZE, Format::Unorm8)?,
        })
    }

    pub fn draw(&self, seconds: f64) {
        // Starting again each hour keeps the shader's floats fine enough.
        let seconds = seconds % 3600.0;
        let scrolled = (seconds * TICKER_COLUMNS_A_SECOND).floor() as u32 + LEDS.width / 2 - 5;
        let width = LEDS.width as f32;
        for (shader, rows) in &self.bands {
            let (top, height) = (rows.start * PIXEL_SIZE, rows.len() as u32 * PIXEL_SIZE);
            let band = Rect::new(0, top as i32, self.canvas.size().width, height);
            let window = [-width / 2.0, rows.start as f32, width, rows.len() as f32];
            bind_target(&self.device, Some(self.canvas.raw), band);
            shader
                .load(&[("lettering", &self.lettering, Filter::Nearest)])
                .set("letteringSize", self.lettering.size.to_f32())
                .set("top", rows.start as f32)
                .set("bottom", rows.end as f32)
                .set("time", seconds as f32)
                .set("scrolled", (scrolled % self.lettering.size.width) as f32)
                .draw(&Placement { window, ..Placement::FULL });
        }
    }
}
