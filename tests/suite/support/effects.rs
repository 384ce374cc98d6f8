//! Effects with random parameters.

use ledwall::Effect;
use ledwall::effect::*;

use super::Random;

pub const WALLS: [&str; 4] = ["billboard1", "billboard2", "billboard3", "billboard4"];
pub const COLORS: [&str; 3] = ["levels", "brightness-contrast", "curves"];

impl Random {
    pub fn effect(&mut self, name: &str) -> Effect {
        let (size, radius) = (self.int(1..=13), self.float(0.1..=1.0));
        let soft = self.float(0.01..=0.5);
        let tolerance = self.pick(&[0.0, soft, soft, soft]);
        let (steps, boost) = (self.int(4..=16), self.float(-0.05..=0.25));
        match name {
            "billboard1" => Billboard1::default().pixel_size(size).into(),
            "billboard2" => Billboard2::default()
                .pixel_size(size)
                .pixel_radius(radius)
                .tolerance(tolerance)
                .into(),
            "billboard3" => {
                let dots = Billboard3::default()
                    .pixel_size(size)
                    .pixel_radius(radius)
                    .tolerance(tolerance);
                dots.luminance_steps(steps).luminance_boost(boost).into()
            }
            "billboard4" => {
                let noise_size = self.odd_size();
                let noise = Pattern::from(self.picture(noise_size));
                Billboard4::default()
                    .pixel_size(size)
                    .pixel_radius(radius)
                    .tolerance(tolerance)
                    .luminance_steps(steps)
                    .luminance_boost(boost)
                    .color_boost(self.float(0.0..=0.2))
                    .burnt_out_percent(self.float(0.0..=0.45))
                    .noise(self.pick(&[None, Some(noise)]))
                    .seed(self.int(0..=999))
                    .into()
            }
            "levels" => Levels::default()
                .min_input(self.float(0.0..=0.3))
                .max_input(self.float(0.7..=1.0))
                .gamma(self.float(0.5..=1.6))
                .min_output(self.float(0.0..=0.6))
                .max_output(self.float(0.4..=1.0))
                .into(),
            "brightness-contrast" => BrightnessContrast::default()
                .brightness(self.float(-0.3..=0.3))
                .contrast(self.float(0.0..=2.0))
                .into(),
            "curves" => {
                let colors = (0..self.int(2..=4)).map(|_| [(); 3].map(|()| self.float(0.0..=1.0)));
                Curves::default().ramp(Ramp::new(colors).unwrap()).into()
            }
            "bloom" => Bloom::default()
                .threshold(self.float(0.0..=0.8))
                .sigma(self.float(0.0..=7.0))
                .intensity(self.float(0.0..=2.0))
                .filter(self.pick(&[Blur::Gaussian, Blur::Box]))
                .passes(self.int(1..=3))
                .blend(self.pick(&[Blend::Add, Blend::Screen]))
                .into(),
            _ => panic!("no random parameters for {name}"),
        }
    }
}
