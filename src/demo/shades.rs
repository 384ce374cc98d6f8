//! The shades that part III leaves of white and of pure red, found by running its shader.

use image::Rgba;

use crate::effect::Billboard3;
use crate::picture::{Pixels, Rgba16Image};
use crate::{Chain, Picture, Renderer, Result};

const HUES: [(&str, [u16; 3]); 2] = [("white", [1, 1, 1]), ("pure red", [1, 0, 0])];

/// A region of this side has each of its nine samples on a pixel.
const SIDE: u32 = 3;

/// Two results that are no further apart than this differ only by the driver's rounding.
const SAME: f32 = 0.001;

pub(super) struct Shades {
    /// The settings that they are for.
    pub wall: Billboard3,
    /// Each hue's name, and its shades from dark to light.
    pub rows: Vec<(&'static str, Vec<[u8; 3]>)>,
}

impl Shades {
    /// Each hue's 255 levels above black go through the shader, one to an LED.
    pub fn of(wall: &Billboard3, renderer: &mut Renderer) -> Result<Self> {
        let levels = Rgba16Image::from_fn(255 * SIDE, HUES.len() as u32 * SIDE, |x, y| {
            let [r, g, b] = HUES[(y / SIDE) as usize].1.map(|on| on * 257 * (x / SIDE + 1) as u16);
            Rgba([r, g, b, u16::MAX])
        });
        let levels = Picture::from(Pixels::Sixteen(levels));
        let squares = wall.clone().pixel_size(SIDE).columns(0).pixel_radius(1.0).tolerance(0.0);
        let lit = renderer.render(&Chain::new().then(squares), &levels, levels.size())?;

        let rows = HUES.iter().zip(0..).map(|(&(name, _), row)| {
            let mut shades: Vec<_> =
                (0..255).map(|led| lit.pixel(led * SIDE + 1, row * SIDE + 1)).collect();
            shades.dedup_by(|a, b| a.iter().zip(b).all(|(a, b)| (a - *b).abs() <= SAME));
            let bytes = |[r, g, b, _]: [f32; 4]| [r, g, b].map(|it| (it * 255.0).round() as u8);
            (name, shades.into_iter().map(bytes).collect())
        });
        Ok(Self { wall: wall.clone(), rows: rows.collect() })
    }
}

#[test]
fn at_7_steps_white_has_seven_shades_and_red_three() {
    use crate::{Api, Engine, Headless};

    let mut headless = Headless::new(Api::Auto, Engine::Reference).unwrap();
    let wall = Billboard3::default().luminance_steps(7);
    let Shades { rows, .. } = Shades::of(&wall, headless.renderer().unwrap()).unwrap();
    let sevenths = |count: u8| (255.0 * f32::from(count.min(7)) / 7.0).round() as u8;
    assert_eq!(rows[0].1, [1, 2, 3, 4, 5, 6, 7].map(|count| [sevenths(count); 3]));
    assert_eq!(rows[1].1, [3, 6, 9].map(|count| [sevenths(count), 0, 0]));
}
